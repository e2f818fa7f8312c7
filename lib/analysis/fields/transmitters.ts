import {
  type Antenna,
  AZIMUTHS_DEG,
  currentComponents,
  fedErpDbw,
  type Polarisation,
  type Radiation,
  valueAtAzimuth,
} from "../../model/antenna";
import { dbToPower, powerSumDb } from "../../model/decibels";
import { BadValueError, MissingDataError } from "../../model/missing-data";
import { checkRange, round } from "../../model/numbers";
import type { OtherServiceAntenna, Place } from "../../model/records";
import { checkErp, MAX_HEIGHT_M } from "../../propagation/limits";
import type { Context } from "../../records/context";
import { nearestBand } from "../../records/spectrum/emission";
import type { Station } from "../../records/networks";
import { transmitsFromAircraft, transmittingPlaces } from "../../records/other-service";

/** A value that depends on the azimuth, in degrees clockwise from true north. */
export type ByAzimuth = (azimuthDeg: number) => number;

/** One antenna at one place, with everything that a field calculation needs. */
export interface Transmitter {
  readonly place: Place;
  readonly erpDbwAt: ByAzimuth;
  readonly effectiveHeightMAt: ByAzimuth;
  readonly airborne?: boolean;
  /** The share of the power that is polarised vertically, where the record tells. */
  readonly verticalShareAt?: ByAzimuth;
}

/** One of a record, and what none of its azimuths exceeds. */
export interface NotifiedTransmitter extends Transmitter {
  readonly mostErpDbw: number;
  readonly mostHeightM: number;
}

/** The vertical share of each polarisation. What is mixed or unspecified has half in each component. */
export const VERTICAL_SHARES: Readonly<Record<Polarisation, number>> = { H: 0, V: 1, M: 0.5, U: 0.5 };

/** The transmitters of a station. Every stand-in is noted in `ctx.warnings`; what has none is refused. */
export function transmittersOf(record: Station, ctx: Context): NotifiedTransmitter[] {
  record.warnings?.forEach((warning) => ctx.warnings.add(warning));
  const airborne = record.kind === "other-service" && transmitsFromAircraft(record);
  const antennas = placedAntennas(record, ctx);
  const missing = new Set(antennas.flatMap(({ antenna, places }) => whatIsMissing(record, antenna, places, airborne)));
  if (antennas.length === 0) missing.add("an antenna with its power (<ANTENNA>)");
  if (missing.size > 0) throw new MissingDataError(record.id, [...missing]);
  if (antennas.length > 1) ctx.readings.add("several-antennas");
  return antennas.flatMap(({ antenna, places }) => {
    checkAntenna(record.id, antenna);
    const erpDbwAt = erpOf(record, antenna, ctx);
    const effectiveHeightMAt = airborne ? () => 0 : heightOf(record.id, antenna, ctx);
    const verticalShareAt = verticalShareOf(antenna);
    const mostErpDbw = (antenna.erpDbw ?? NaN) - Math.min(0, ...(antenna.attenuationDb ?? []));
    const mostHeightM = Math.max(...(antenna.effectiveHeightsM ?? [effectiveHeightMAt(0)]));
    return places.map((place) => ({
      place,
      erpDbwAt,
      effectiveHeightMAt,
      airborne,
      mostErpDbw,
      mostHeightM,
      verticalShareAt,
    }));
  });
}

function placedAntennas(record: Station, ctx: Context): { antenna: OtherServiceAntenna; places: readonly Place[] }[] {
  if (record.kind === "other-service") {
    return record.antennas.map((antenna) => ({
      antenna: withErp(record.id, antenna, ctx),
      places: transmittingPlaces(record, antenna),
    }));
  }
  const { latitude, longitude } = record;
  checkRange(`${record.id}: latitude`, latitude, -90, 90, "degrees");
  checkRange(`${record.id}: longitude`, longitude, -180, 180, "degrees");
  return [{ antenna: record, places: [{ shape: "point", latitude, longitude }] }];
}

/** The power into an antenna and its gain give the e.r.p. that a notice leaves out. */
function withErp(id: string, antenna: OtherServiceAntenna, ctx: Context): OtherServiceAntenna {
  const fedDbw = antenna.erpDbw === undefined ? fedErpDbw(antenna) : undefined;
  if (fedDbw === undefined) return antenna;
  const derivedDbw = round(fedDbw, 6);
  ctx.warnings.add(
    `${id} gives no radiated power (t_pwr_dbw); its antenna power and gain make ${derivedDbw} dBW e.r.p.`,
  );
  return { ...antenna, erpDbw: derivedDbw };
}

function whatIsMissing(
  record: Station,
  antenna: OtherServiceAntenna,
  places: readonly Place[],
  airborne: boolean,
): string[] {
  const broadcasting = record.kind === "assignment";
  const missing: string[] = [];
  if (places.length === 0) {
    missing.push(
      record.noticeType === "G13" ? "where the signal comes from (<TX_STATION>)" : "the site or service area",
    );
  }
  if (antenna.erpDbw === undefined)
    missing.push(`the e.r.p. (${broadcasting ? "t_erp_h_dbw, t_erp_v_dbw" : "t_pwr_dbw"})`);
  if (antenna.directional && !antenna.attenuationDb && !hasBeam(antenna)) {
    const orBeam = broadcasting ? "" : ", or t_azm_max_e with t_bmwdth";
    missing.push(`the pattern of the directional antenna (<ANT_DIAGR_H>, <ANT_DIAGR_V>${orBeam})`);
  }
  if (!airborne && (antenna.effectiveHeightsM ?? antenna.maxEffectiveHeightM ?? antenna.antennaHeightM) === undefined) {
    missing.push("the effective heights (<ANT_HGT>, t_eff_hgtmax or t_hgt_agl)");
  }
  return missing;
}

/** Records are edited by hand in notebooks, so the readers' checks are not enough. */
function checkAntenna(id: string, antenna: Antenna): void {
  const checkTable = (name: string, values: readonly number[] | undefined, limit: number, unit: string): void => {
    if (values === undefined) return;
    if (values.length !== AZIMUTHS_DEG.length) {
      throw new BadValueError(`${id}: ${name} has ${values.length} values; expected 36, one for every 10°`);
    }
    const bad = values.findIndex((value) => !(typeof value === "number" && Math.abs(value) <= limit));
    if (bad >= 0) checkRange(`${id}: ${name} at ${AZIMUTHS_DEG[bad]}°`, values[bad], -limit, limit, unit);
  };
  checkErp(`${id}: erpDbw`, antenna.erpDbw ?? NaN);
  checkTable("attenuationDb", antenna.attenuationDb, 200, "dB");
  checkTable("effectiveHeightsM", antenna.effectiveHeightsM, MAX_HEIGHT_M, "m");
}

function hasBeam({ azimuthDeg, beamwidthDeg }: OtherServiceAntenna): boolean {
  return azimuthDeg !== undefined && beamwidthDeg !== undefined && beamwidthDeg > 0;
}

function patternOf({ erpDbw = NaN, attenuationDb }: Radiation): ByAzimuth {
  return attenuationDb ? (deg) => erpDbw - valueAtAzimuth(attenuationDb, deg) : () => erpDbw;
}

function erpOf(record: Station, antenna: OtherServiceAntenna, ctx: Context): ByAzimuth {
  const components = currentComponents(antenna);
  if (components) {
    if (antenna.directional && !(components.horizontal.attenuationDb && components.vertical.attenuationDb)) {
      ctx.warnings.add(`${record.id} has a pattern for one polarisation only; the other is taken as non-directional.`);
    }
    const [horizontal, vertical] = [patternOf(components.horizontal), patternOf(components.vertical)];
    return (deg) => powerSumDb([horizontal(deg), vertical(deg)]);
  }
  if (antenna.attenuationDb || antenna.directional === false) return patternOf(antenna);
  if (hasBeam(antenna)) return beamOf(record, antenna, ctx);
  ctx.warnings.add(`${record.id} gives no antenna pattern, so its maximum e.r.p. is taken on every azimuth.`);
  return patternOf(antenna);
}

function verticalShareOf(antenna: Antenna): ByAzimuth | undefined {
  const { polarisation } = antenna;
  const components = currentComponents(antenna);
  if (!components) return polarisation && (() => VERTICAL_SHARES[polarisation]);
  const [horizontal, vertical] = [patternOf(components.horizontal), patternOf(components.vertical)];
  return (deg) => 1 / (1 + dbToPower(horizontal(deg) - vertical(deg)));
}

/** A main lobe that is 3 dB down at half the beamwidth, and falls no further than the receiving antenna of BT.419. */
function beamOf(record: Station, antenna: OtherServiceAntenna, ctx: Context): ByAzimuth {
  const { erpDbw = NaN, azimuthDeg = 0, beamwidthDeg = 360 } = antenna;
  if (beamwidthDeg >= 360) return () => erpDbw;
  ctx.readings.add("beamwidth-pattern");
  const table = `receiving-antenna.${nearestBand(record.frequencyMhz, ctx.criteria)}`;
  const floorDb = Math.max(...ctx.criteria.points(table, ["discrimination"]).flat());
  ctx.warnings.add(
    `${record.id} gives a beamwidth and no pattern; outside the main lobe ${floorDb} dB of attenuation stands in. Ask for the pattern.`,
  );
  return (deg) => {
    const offAxisDeg = Math.abs(((((deg - azimuthDeg) % 360) + 540) % 360) - 180);
    return erpDbw - Math.min(floorDb, 3 * (offAxisDeg / (beamwidthDeg / 2)) ** 2);
  };
}

function heightOf(id: string, antenna: Antenna, ctx: Context): ByAzimuth {
  const { effectiveHeightsM, maxEffectiveHeightM, antennaHeightM } = antenna;
  if (effectiveHeightsM) return (deg) => valueAtAzimuth(effectiveHeightsM, deg);
  const heightM = maxEffectiveHeightM ?? antennaHeightM ?? NaN;
  const standIn = maxEffectiveHeightM === undefined ? "antenna height" : "maximum effective height";
  checkRange(`${id}: the ${standIn}`, heightM, -MAX_HEIGHT_M, MAX_HEIGHT_M, "m");
  ctx.warnings.add(`${id} lacks the 36 effective heights; its ${standIn}, ${heightM} m, stands in on every azimuth.`);
  return () => heightM;
}
