import type { Criteria } from "../criteria/criteria";
import { boundedCache } from "../runtime/cache";
import {
  type Family,
  type Figure,
  NOMINAL_DISTANCES_KM,
  NOMINAL_HEIGHTS_M,
  NOMINAL_TIMES_PERCENT,
  tabulatedCurves,
} from "./curves";
import { freeSpaceDbuvm, seaEnhancementDb } from "./formulas";
import { isSea, type Zone } from "./zones";

/** A zone's curves at one percentage of time (GE06 Annex 2 Chapter 2). */
export interface ZoneCurves {
  readonly family: Family;
  /** The zone's maximum field Emax′ for 1 kW. */
  maximumDbuvm(distanceKm: number): number;
}

/** Within this of the maximum, a 10 m curve leaves no room to place the other heights. */
const AT_MAXIMUM_DB = 0.001;

const derivedFamilies = boundedCache<Family>(64);

/** Zones 1, 4 and 5 have the curves of P.1546. The others are derived from them by their refractivity gradient. */
export function zoneCurves(zone: Zone, timePercent: number, criteria: Criteria): ZoneCurves {
  const sea = isSea(zone);
  const surface = !sea ? "land" : zone === "5" ? "cold-sea" : "warm-sea";
  const family = tabulatedCurves()[surface][NOMINAL_TIMES_PERCENT.indexOf(timePercent)];
  const baseMaximum = (km: number): number =>
    freeSpaceDbuvm(Math.log10(km)) + (sea ? seaEnhancementDb(km, timePercent) : 0);
  if (zone === "1" || zone === "4" || zone === "5") return { family, maximumDbuvm: baseMaximum };

  const gradient = criteria.value(`propagation.gradient.zone-${zone.toLowerCase()}.${timePercent}`);
  const difference = criteria.value(`propagation.gradient.zone-1.${timePercent}`) - gradient;
  const shiftDb = difference > 0 ? 14.94 - 6.693e-6 * (1494 - difference) ** 2 : 0.08 * difference;
  const ductingDb = 0.007 * Math.max(0, criteria.value("propagation.gradient.zone-1.1") - gradient);
  const maximumDbuvm = (km: number): number => baseMaximum(km) + ductingDb * distanceWeight(km);
  return {
    family: derivedFamilies(`${zone} ${timePercent} ${shiftDb} ${ductingDb}`, () =>
      family.map((figure) => shifted(figure, shiftDb, baseMaximum, maximumDbuvm)),
    ),
    maximumDbuvm,
  };
}

function distanceWeight(distanceKm: number): number {
  return (1 - Math.exp(-distanceKm / 50)) * Math.exp(-distanceKm / 6000);
}

/** Moves the 10 m curve; every other height keeps its place between that curve and the maximum. */
function shifted(
  figure: Figure,
  shiftDb: number,
  oldMaximum: (km: number) => number,
  newMaximum: (km: number) => number,
): Figure {
  return figure.map((dbuvm, at) => {
    const row = Math.floor(at / NOMINAL_HEIGHTS_M.length);
    const km = NOMINAL_DISTANCES_KM[row];
    const oldLowest = figure[row * NOMINAL_HEIGHTS_M.length];
    const newLowest = Math.min(oldLowest + shiftDb * distanceWeight(km), newMaximum(km));
    const oldRoomDb = oldMaximum(km) - oldLowest;
    if (Math.abs(oldRoomDb) <= AT_MAXIMUM_DB) return newLowest;
    return newLowest + ((dbuvm - oldLowest) * (newMaximum(km) - newLowest)) / oldRoomDb;
  });
}
