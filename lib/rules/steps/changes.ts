import { hoursText } from "../../model/hours";
import { visionOffsetKhz } from "../../records/spectrum/emission";
import type { Criteria } from "../../criteria/criteria";
import { AZIMUTHS_DEG, currentComponents } from "../../model/antenna";
import { round } from "../../model/numbers";
import type { Assignment } from "../../model/records";

/** A characteristic that differs between a recorded assignment and its notice. */
export type Change = { readonly characteristic: string; readonly old: string | number; readonly new: string | number };

interface Characteristic {
  readonly name: string;
  readonly value?: string | number;
  /** For one value of a table by azimuth: the name of the whole table. */
  readonly table?: string;
}

const NO_PATTERN = AZIMUTHS_DEG.map(() => 0);

/** What has changed, and the characteristics that cannot be compared because only one of the two gives them. */
export function changesBetween(
  recorded: Assignment,
  notice: Assignment,
  criteria: Criteria,
): { changes: Change[]; oneSided: string[] } {
  const [before, after] = [characteristicsOf(recorded, criteria), characteristicsOf(notice, criteria)];
  const changes: Change[] = [];
  const oneSided = new Set<string>();
  before.forEach(({ name, value: old, table = name }, index) => {
    const { value } = after[index];
    if (old === value) return;
    if (old !== undefined && value !== undefined) changes.push({ characteristic: name, old, new: value });
    else oneSided.add(`the ${table} of the ${old === undefined ? "register record" : "notice"}`);
  });
  return { changes, oneSided: [...oneSided] };
}

function characteristicsOf(station: Assignment, criteria: Criteria): Characteristic[] {
  const components = currentComponents(station);
  const byAzimuth = (name: string, unit: string, values?: readonly number[]) =>
    AZIMUTHS_DEG.map(
      (azimuth, index) =>
        [`${name} at ${azimuth}° (${unit})`, values?.[index], `${name}s by azimuth (${unit})`] as const,
    );
  // No pattern means no attenuation, unless the antenna is said to be directional.
  const attenuationDb = station.attenuationDb ?? (station.directional ? undefined : NO_PATTERN);
  const entries = [
    ["assigned frequency (MHz)", station.frequencyMhz],
    ["frequency offset (kHz)", station.offsetKhz ?? 0],
    ["latitude", sexagesimal(station.latitude, "NS")],
    ["longitude", sexagesimal(station.longitude, "EW")],
    ["site altitude (m)", station.siteAltitudeM],
    ["television system", station.televisionSystem?.toUpperCase()],
    ["colour system", station.colourSystem],
    ["vision carrier offset (kHz)", round(visionOffsetKhz(station, criteria), 2)],
    ["vision-to-sound power ratio (dB)", station.visionSoundRatioDb],
    ["hours of operation (UTC)", station.hours && hoursText(station.hours)],
    ["polarisation", station.polarisation],
    ["e.r.p. (dBW)", station.erpDbw],
    ["horizontal e.r.p. (dBW)", components?.horizontal.erpDbw],
    ["vertical e.r.p. (dBW)", components?.vertical.erpDbw],
    ["antenna height (m)", station.antennaHeightM],
    ["maximum effective height (m)", station.maxEffectiveHeightM],
    ...byAzimuth("effective height", "m", station.effectiveHeightsM),
    ...byAzimuth("attenuation", "dB", attenuationDb),
    ...(["horizontal", "vertical"] as const).flatMap((plane) =>
      byAzimuth(`${plane} attenuation`, "dB", components && (components[plane].attenuationDb ?? NO_PATTERN)),
    ),
  ] as const;
  const comparable = (value: number): number | undefined => (Number.isFinite(value) ? round(value, 6) : undefined);
  return entries.map(([name, value, table]) => ({
    name,
    table,
    value: typeof value === "number" ? comparable(value) : value,
  }));
}

/** To the second of arc, as a notice holds it, so that a site from a table equals the same site from a notice. */
function sexagesimal(degrees: number, signs: string): string {
  const seconds = Math.round(Math.abs(degrees) * 3600);
  const sign = signs[degrees < 0 && seconds > 0 ? 1 : 0];
  return `${Math.floor(seconds / 3600)}° ${Math.floor(seconds / 60) % 60}′ ${seconds % 60}″ ${sign}`;
}
