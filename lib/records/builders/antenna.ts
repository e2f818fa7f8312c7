// An antenna after a change of its power, pattern, polarisation or height.
import { AZIMUTHS_DEG, combineComponents, currentComponents, fedErpDbw, type Antenna } from "../../model/antenna";
import { powerToDb } from "../../model/decibels";
import { agrees } from "../../model/look-alikes";
import { round } from "../../model/numbers";
import type { OtherServiceAntenna } from "../../model/records";
import type { AntennaInput, Notch } from "./inputs";
import { NOTES } from "./warnings";

export type AntennaChanges = OtherServiceAntenna & AntennaInput;

/** Enough to take the binary noise out of a sum. */
const DECIMALS = 9;

/** The e.r.p. in dBW, whichever way it is given. */
export function erpDbwOf({ erpDbw, erpKw, erpW }: AntennaChanges): number | undefined {
  const given = Object.entries({ erpDbw, erpKw, erpW }).filter(
    (each): each is [string, number] => each[1] !== undefined,
  );
  const watts = erpKw === undefined ? erpW : erpKw * 1000;
  const dbw = erpDbw ?? (watts === undefined ? undefined : round(powerToDb(watts), DECIMALS));
  if (given.every(([key, value]) => agrees(key, value, "erpDbw", dbw))) return dbw;
  throw new RangeError(`${given.map(([key, value]) => `${key} is ${value}`).join(" and ")}, which differ. Give one`);
}

export function changedAntenna(
  before: OtherServiceAntenna,
  changes: AntennaChanges,
  notes: Set<string>,
): OtherServiceAntenna {
  const { erpKw, erpW, effectiveHeightM, notches, ...fields } = changes;
  const totals = changes.components && combineComponents(changes.components.horizontal, changes.components.vertical);
  const given = {
    ...before,
    ...(totals && { polarisation: "M" as const, attenuationDb: undefined, ...totals }),
    ...fields,
  };
  const powered = { ...given, ...powers(before, given, changes) };
  const shaped = { ...powered, ...pattern(powered, changes, notes), ...heights(before, changes, notes) };
  return { ...shaped, components: componentsOf(shaped, "attenuationDb" in changes && !totals) };
}

/** The e.r.p., the power into the antenna and the power density rise and fall together. */
function powers(before: OtherServiceAntenna, given: OtherServiceAntenna, changes: AntennaChanges): OtherServiceAntenna {
  const rise = (key: "inputPowerDbw" | "gainDb"): number => difference(given[key], before[key]) ?? 0;
  const followed = plus(given.erpDbw, changes.components ? 0 : rise("inputPowerDbw") + rise("gainDb"));
  // A power or gain that was not known before has no rise to follow. The two then give the e.r.p. themselves.
  const isNew = (["inputPowerDbw", "gainDb"] as const).some((key) => key in changes && before[key] === undefined);
  const fedDbw = isNew && before.erpDbw !== undefined && erpDbwOf(changes) === undefined ? fedErpDbw(given) : undefined;
  if (fedDbw !== undefined) return { erpDbw: fedDbw };
  const erpDbw = erpDbwOf(changes) ?? followed;
  const radiatedRiseDb = difference(erpDbw, before.erpDbw);
  const fedRiseDb =
    changes.inputPowerDbw === undefined && radiatedRiseDb !== undefined
      ? radiatedRiseDb - rise("gainDb")
      : rise("inputPowerDbw");
  return {
    erpDbw,
    inputPowerDbw: changes.inputPowerDbw ?? plus(given.inputPowerDbw, fedRiseDb),
    powerDensityDbwHz: changes.powerDensityDbwHz ?? plus(given.powerDensityDbwHz, fedRiseDb),
  };
}

function pattern(antenna: OtherServiceAntenna, changes: AntennaChanges, notes: Set<string>): OtherServiceAntenna {
  const { notches, directional } = changes;
  const beam = changes.azimuthDeg !== undefined || changes.beamwidthDeg !== undefined;
  const givesPattern = "attenuationDb" in changes || changes.components !== undefined;
  if (!givesPattern && !beam && !notches?.length && (notches || directional === false)) {
    return { directional: false, attenuationDb: undefined, azimuthDeg: undefined, beamwidthDeg: undefined };
  }
  if (beam && !givesPattern && antenna.attenuationDb) {
    throw new RangeError(
      "The antenna's pattern would count, and not the beam. Give attenuationDb too, or set it to undefined",
    );
  }
  if (notches?.length && !antenna.attenuationDb && !givesPattern && (antenna.directional || antenna.beamwidthDeg)) {
    throw new RangeError("The antenna is directional and has no pattern to cut notches into. Give attenuationDb too");
  }
  if (!givesPattern && !beam && !notches) return {};
  const attenuationDb = notches?.length ? notched(antenna.attenuationDb, notches, notes) : antenna.attenuationDb;
  const shaped = attenuationDb ? attenuationDb.some((db) => db > 0) : antenna.beamwidthDeg !== undefined;
  return { attenuationDb, directional: directional ?? shaped };
}

function notched(before: readonly number[] | undefined, notches: readonly Notch[], notes: Set<string>): number[] {
  const attenuationDb = AZIMUTHS_DEG.map((_, at) => before?.[at] ?? 0);
  for (const { fromDeg, toDeg, db } of notches) {
    const widthDeg = toDeg - fromDeg >= 360 ? 360 : clockwiseDeg(fromDeg, toDeg);
    const inside = AZIMUTHS_DEG.flatMap((deg, at) => (clockwiseDeg(fromDeg, deg) <= widthDeg ? [at] : []));
    if (inside.length === 0) {
      throw new RangeError(
        `The notch from ${fromDeg}° to ${toDeg}° holds none of a pattern's azimuths, 0°, 10°, ... 350°`,
      );
    }
    if (db > 0 && inside.every((at) => (before?.[at] ?? 0) > db)) notes.add(NOTES.idleNotch.text);
    for (const at of inside) attenuationDb[at] = Math.max(attenuationDb[at], db);
  }
  return attenuationDb;
}

function clockwiseDeg(fromDeg: number, toDeg: number): number {
  return (((toDeg - fromDeg) % 360) + 360) % 360;
}

/** Raising the antenna, or its greatest effective height, raises all 36 alike. */
function heights(before: Antenna, changes: AntennaChanges, notes: Set<string>): Antenna {
  const { effectiveHeightM, effectiveHeightsM: listedM, maxEffectiveHeightM, antennaHeightM } = changes;
  if (effectiveHeightM !== undefined && listedM?.some((heightM) => heightM !== effectiveHeightM)) {
    throw new RangeError("effectiveHeightM and effectiveHeightsM are both given, and differ. Give one");
  }
  const givenM = effectiveHeightM === undefined ? listedM : AZIMUTHS_DEG.map(() => effectiveHeightM);
  if (givenM) return { effectiveHeightsM: givenM, maxEffectiveHeightM: maxEffectiveHeightM ?? Math.max(...givenM) };

  const keptM = "effectiveHeightsM" in changes ? undefined : before.effectiveHeightsM;
  const riseM =
    maxEffectiveHeightM === undefined
      ? difference(antennaHeightM, before.antennaHeightM)
      : difference(maxEffectiveHeightM, before.maxEffectiveHeightM ?? (keptM && Math.max(...keptM)));
  if (riseM === undefined) {
    const outranked = keptM ?? before.maxEffectiveHeightM;
    if (antennaHeightM !== undefined && outranked !== undefined) notes.add(NOTES.idleAntennaHeight.text);
    return {};
  }
  return {
    effectiveHeightsM: keptM?.map((heightM) => round(heightM + riseM, DECIMALS)),
    maxEffectiveHeightM:
      "maxEffectiveHeightM" in changes ? maxEffectiveHeightM : plus(before.maxEffectiveHeightM, riseM),
  };
}

/**
 * Only mixed polarisation has components. They keep their shares of the power on each azimuth, unless a new pattern would
 * lift one above its own maximum: then both take that pattern.
 */
function componentsOf(antenna: Antenna, newPattern: boolean): Antenna["components"] {
  const { components, polarisation, erpDbw, attenuationDb } = antenna;
  if (!components || polarisation !== "M") return undefined;
  const lifted = Object.values(currentComponents(antenna) ?? {}).some((part) =>
    part.attenuationDb?.some((db) => db < 0),
  );
  const patterned = attenuationDb && !(newPattern && (lifted || erpDbw === undefined)) ? {} : { attenuationDb };
  const [horizontal, vertical] = [components.horizontal, components.vertical].map((part) => ({
    ...part,
    ...patterned,
  }));
  // Components that have their powers would bring back an e.r.p. that was taken away.
  if (erpDbw === undefined)
    return combineComponents(horizontal, vertical).erpDbw === undefined ? components : undefined;
  return currentComponents({ ...antenna, components: { horizontal, vertical } });
}

export function difference(after: number | undefined, before: number | undefined): number | undefined {
  return after === undefined || before === undefined ? undefined : after - before;
}

export function plus(value: number | undefined, rise: number): number | undefined {
  return value === undefined || rise === 0 ? value : round(value + rise, DECIMALS);
}
