import type { Criteria } from "../criteria/criteria";
import { checkChoice } from "../model/numbers";
import {
  CURVE_RX_HEIGHT_M,
  landFieldDbuvm,
  type LowLandMethod,
  type Medium,
  seaFieldDbuvm,
  tabulatedDbuvm,
} from "./curve-field";
import {
  type Bracket,
  distanceBracket,
  frequencyBracket,
  isBetween,
  neverRises,
  NOMINAL_FREQUENCIES_MHZ,
  NOMINAL_TIMES_PERCENT,
  readCurve,
} from "./curves";
import {
  DEGREES_PER_RADIAN,
  heightGainDbPerDecade,
  horizonKm,
  knifeEdgeLossDb,
  mixedPathBoundDbuvm,
  mixedPathCeilingDbuvm,
  mixedPathDbuvm,
} from "./formulas";
import { type ZoneCurves, zoneCurves, zoneMaximumDbuvm } from "./zone-curves";
import { FIRST_SEA_ZONE, ZONES } from "./zones";

/** What stays the same over all the paths of one calculation. */
export interface Conditions {
  readonly frequencyMhz: number;
  readonly timePercent: number;
  readonly rxHeightM: number;
}

const EFFECTIVE_EARTH_RADIUS_KM = (6370 * 4) / 3;
/** Without terrain, the obstruction is taken to stand this far from the antenna. */
const OBSTRUCTION_M = 9000;
const CLEARANCE_ANGLES_DEG = { least: 0.55, most: 40 };

/** What an antenna below its surroundings loses: by diffraction over them, or by tropospheric scatter if that is less. */
function shelterDb(heightM: number, frequencyIndex: number, km: number): number {
  const { least, most } = CLEARANCE_ANGLES_DEG;
  const clearanceDeg = Math.min(most, Math.max(least, Math.atan(-heightM / OBSTRUCTION_M) * DEGREES_PER_RADIAN));
  const rootMhz = Math.sqrt(NOMINAL_FREQUENCIES_MHZ[frequencyIndex]);
  const diffractionDb = knifeEdgeLossDb(0.036 * rootMhz) - knifeEdgeLossDb(0.065 * clearanceDeg * rootMhz);
  const pathDeg = (km / EFFECTIVE_EARTH_RADIUS_KM) * DEGREES_PER_RADIAN;
  return Math.max(diffractionDb, 30 * Math.log10(pathDeg / (pathDeg + clearanceDeg)));
}

/** Below 10 m over land, the Agreement moves along the 10 m curve by the difference of the two horizons. */
const lowLandByHorizon: LowLandMethod = (figure, frequencyIndex, heightM, distance) => {
  const curve = (km: number): number => readCurve(figure, 0, distanceBracket(km));
  const ownKm = horizonKm(Math.max(heightM, 0));
  const dbuvm =
    distance.value < ownKm
      ? curve(horizonKm(10)) + readCurve(figure, 0, distance) - curve(ownKm)
      : curve(horizonKm(10) + distance.value - ownKm);
  return heightM < 0 ? dbuvm + shelterDb(heightM, frequencyIndex, distance.value) : dbuvm;
};

class ZoneMedium implements Medium {
  readonly lowLand = lowLandByHorizon;

  /** Both figures that the frequency is read from fall with distance. */
  readonly falls: boolean;

  constructor(
    readonly frequency: Bracket,
    readonly curves: ZoneCurves,
  ) {
    this.falls = isBetween(frequency) && curves.family.slice(frequency.index, frequency.index + 2).every(neverRises);
  }

  seaMaximumDbuvm(distance: Bracket): number {
    return zoneMaximumDbuvm(this.curves, distance);
  }
}

/**
 * The Agreement's propagation model (Annex 2 Chapter 2), set up once for many paths. Fields are for 1 kW, zones are
 * indices into `ZONES`, and nothing is checked for each path.
 */
export class Ge06Model {
  private readonly frequency: Bracket;
  private readonly rxGainDb: number;
  private readonly zones: (ZoneMedium | undefined)[] = ZONES.map(() => undefined);

  constructor(
    private readonly conditions: Conditions,
    private readonly criteria: Criteria,
  ) {
    checkChoice("timePercent", conditions.timePercent, NOMINAL_TIMES_PERCENT);
    this.frequency = frequencyBracket(conditions.frequencyMhz);
    this.rxGainDb = heightGainDbPerDecade(this.frequency.log) * Math.log10(conditions.rxHeightM / CURVE_RX_HEIGHT_M);
  }

  /** The field over a path that lies wholly in one zone. */
  zoneDbuvm(zone: number, height: Bracket, distance: Bracket): number {
    const medium = (this.zones[zone] ??= this.mediumOf(zone));
    const maximumDbuvm = zoneMaximumDbuvm(medium.curves, distance);
    const dbuvm =
      zone < FIRST_SEA_ZONE
        ? landFieldDbuvm(medium.curves.family, medium, height, distance, maximumDbuvm)
        : seaFieldDbuvm(medium.curves.family, medium, height, distance, maximumDbuvm);
    return dbuvm + this.rxGainDb;
  }

  /**
   * The field over a mixed path. Each zone's field is taken at the whole distance and weighted by its length.
   * @param floorDbuvm A field that is sure to be under this may be given as -Infinity.
   */
  pathDbuvm(kmByZone: Float64Array, height: Bracket, distance: Bracket, floorDbuvm = -Infinity): number {
    let landKm = 0;
    let seaKm = 0;
    let landSum = 0;
    let seaSum = 0;
    for (let zone = 0; zone < kmByZone.length; zone++) {
      const km = kmByZone[zone];
      if (km <= 0) continue;
      const weighted = km * this.zoneDbuvm(zone, height, distance);
      if (zone < FIRST_SEA_ZONE) {
        landKm += km;
        landSum += weighted;
      } else {
        seaKm += km;
        seaSum += weighted;
      }
    }
    if (seaKm === 0) return landSum / landKm;
    if (landKm === 0) return seaSum / seaKm;
    const landDbuvm = landSum / landKm;
    const seaDbuvm = seaSum / seaKm;
    const seaFraction = seaKm / (landKm + seaKm);
    if (mixedPathCeilingDbuvm(landDbuvm, seaDbuvm, seaFraction) < floorDbuvm) return -Infinity;
    return mixedPathDbuvm(landDbuvm, seaDbuvm, seaFraction);
  }

  /** The most that any path through some of `zones` can give, if at most `seaFraction` of it is sea. */
  boundDbuvm(zones: readonly number[], height: Bracket, distance: Bracket, seaFraction: number): number {
    let landDbuvm = -Infinity;
    let seaDbuvm = -Infinity;
    for (const zone of zones) {
      if (zone < FIRST_SEA_ZONE) landDbuvm = Math.max(landDbuvm, this.zoneDbuvm(zone, height, distance));
      else if (seaFraction > 0) seaDbuvm = Math.max(seaDbuvm, this.zoneDbuvm(zone, height, distance));
    }
    return landDbuvm === -Infinity ? seaDbuvm : mixedPathBoundDbuvm(landDbuvm, seaDbuvm, seaFraction);
  }

  /**
   * The most that a path can give anywhere from `near` to its end. A reading between curves that all fall, falls too;
   * where that cannot be said, there is no bound.
   */
  stretchBoundDbuvm(kmByZone: Float64Array, height: Bracket, near: Bracket): number {
    if (!isBetween(height)) return Infinity;
    let landDbuvm = -Infinity;
    let seaDbuvm = -Infinity;
    let seaKm = 0;
    for (let zone = 0; zone < kmByZone.length; zone++) {
      if (kmByZone[zone] <= 0) continue;
      const medium = (this.zones[zone] ??= this.mediumOf(zone));
      if (!medium.falls) return Infinity;
      const dbuvm = tabulatedDbuvm(medium.curves.family, this.frequency, height, near, Infinity) + this.rxGainDb;
      if (zone < FIRST_SEA_ZONE) landDbuvm = Math.max(landDbuvm, dbuvm);
      else {
        seaDbuvm = Math.max(seaDbuvm, dbuvm);
        seaKm += kmByZone[zone];
      }
    }
    return landDbuvm === -Infinity ? seaDbuvm : mixedPathBoundDbuvm(landDbuvm, seaDbuvm, seaKm / near.value);
  }

  private mediumOf(zone: number): ZoneMedium {
    return new ZoneMedium(this.frequency, zoneCurves(ZONES[zone], this.conditions.timePercent, this.criteria));
  }
}
