import type { Criteria } from "../criteria/criteria";
import { boundedCache } from "../runtime/lazy";
import {
  type Bracket,
  distanceBracket,
  type Family,
  type Figure,
  NOMINAL_DISTANCES_KM,
  NOMINAL_HEIGHTS_M,
  NOMINAL_TIMES_PERCENT,
  tabulatedCurves,
} from "./curves";
import { freeSpaceDbuvm, fullSeaEnhancementDb, seaEnhancementShare } from "./formulas";
import { isSea, type Zone } from "./zones";

/** How far a zone's maximum field Emax′ lies above free space on a long path. */
export interface Enhancement {
  readonly seaDb: number;
  readonly ductingDb: number;
}

/** A zone's curves at one percentage of time (GE06 Annex 2 Chapter 2). */
export interface ZoneCurves extends Enhancement {
  readonly family: Family;
}

/** Within this of the maximum, a 10 m curve leaves no room to place the other heights. */
const AT_MAXIMUM_DB = 0.001;

const derivedFamilies = boundedCache<Family>(64);

/** Zones 1, 4 and 5 have the curves of P.1546. The others are derived from them by their refractivity gradient. */
export function zoneCurves(zone: Zone, timePercent: number, criteria: Criteria): ZoneCurves {
  const surface = !isSea(zone) ? "land" : zone === "5" ? "cold-sea" : "warm-sea";
  const family = tabulatedCurves()[surface][NOMINAL_TIMES_PERCENT.indexOf(timePercent)];
  const seaDb = isSea(zone) ? fullSeaEnhancementDb(timePercent) : 0;
  if (zone === "1" || zone === "4" || zone === "5") return { family, seaDb, ductingDb: 0 };

  const gradient = criteria.value(`propagation.gradient.zone-${zone.toLowerCase()}.${timePercent}`);
  const difference = criteria.value(`propagation.gradient.zone-1.${timePercent}`) - gradient;
  const shiftDb = difference > 0 ? 14.94 - 6.693e-6 * (1494 - difference) ** 2 : 0.08 * difference;
  const ductingDb = 0.007 * Math.max(0, criteria.value("propagation.gradient.zone-1.1") - gradient);
  const derived = derivedFamilies(`${zone} ${timePercent} ${shiftDb} ${ductingDb}`, () =>
    family.map((figure) => shifted(figure, shiftDb, { seaDb, ductingDb })),
  );
  return { family: derived, seaDb, ductingDb };
}

/** The maximum field Emax′ for 1 kW. */
export function zoneMaximumDbuvm({ seaDb, ductingDb }: Enhancement, distance: Bracket): number {
  const overSeaDb = seaDb === 0 ? 0 : seaDb * seaEnhancementShare(distance.value);
  return freeSpaceDbuvm(distance.log) + overSeaDb + (ductingDb === 0 ? 0 : ductingDb * distanceWeight(distance.value));
}

function distanceWeight(distanceKm: number): number {
  return (1 - Math.exp(-distanceKm / 50)) * Math.exp(-distanceKm / 6000);
}

/** Moves the 10 m curve; every other height keeps its place between that curve and the maximum. */
function shifted(figure: Figure, shiftDb: number, enhancement: Enhancement): Figure {
  const rows = NOMINAL_DISTANCES_KM.flatMap((km, row) => {
    const old = [...figure.subarray(row * NOMINAL_HEIGHTS_M.length, (row + 1) * NOMINAL_HEIGHTS_M.length)];
    const maximum = zoneMaximumDbuvm(enhancement, distanceBracket(km));
    const lowest = Math.min(old[0] + shiftDb * distanceWeight(km), maximum);
    const oldRoomDb = zoneMaximumDbuvm({ ...enhancement, ductingDb: 0 }, distanceBracket(km)) - old[0];
    const stretch = Math.abs(oldRoomDb) <= AT_MAXIMUM_DB ? 0 : (maximum - lowest) / oldRoomDb;
    return old.map((dbuvm) => lowest + (dbuvm - old[0]) * stretch);
  });
  return Float64Array.from(rows);
}
