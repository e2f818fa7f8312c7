// The highest field along lines on the ground, without the steps of 10 km and 1° that a contour has.
import {
  bearingDeg,
  combine,
  compassAt,
  normalise,
  RADIANS_PER_DEGREE,
  toVector,
  type Vector,
} from "../../geography/vectors";
import type { Position } from "../../model/records";
import { SHORTEST_PATH_KM } from "../../propagation/ge06";
import { FIRST_SEA_ZONE, ZONES } from "../../propagation/zones";
import type { Context } from "../../records/context";
import { separationKm } from "../fields/paths";
import type { FieldSource } from "../fields/sources";
import type { Transmitter } from "../fields/transmitters";
import { coordinationDistancesKm } from "./radial-search";

/** Points joined by short great-circle arcs. One point alone is a line too. */
export type Line = readonly Vector[];

export interface Peak {
  readonly point: Vector;
  readonly dbuvm: number;
}

/** A part of a line, from `halfKm` before its middle to as far after it. */
interface Stretch {
  readonly pointAt: (km: number) => Vector;
  readonly middleKm: number;
  readonly halfKm: number;
  /** How much of the path to it is sea, measured once for the stretch that it was split from. */
  readonly seaFraction?: number;
}

const LONGEST_STRETCH_KM = 60;
/** A stretch is split no further once it is this share of its distance: the field then varies by 0.01 dB. */
const FINEST_SHARE = 2e-4;
/** Once the trigger is known to be reached, only so many stretches are followed, to find the highest field. */
const STRETCHES_FOLLOWED = 24;

/** What the field may gain within a stretch. These exceed the steepest slopes of the curves. */
const GAIN_DB = { perDecade: 100, perKm: 0.1 };
/** What it may gain on a path up to `withinDeg` aside that crosses more sea. Tried against dense sampling, not proven. */
const SEA_GAIN = { overLandDb: 3, overSeaDb: 24, withinDeg: 2 };
/** One station's field is taken to be nowhere this much above that on the radials to each side. */
const BETWEEN_RADIALS_DB = 18;

/** A pattern that falls faster than this may be a beam whose flanks lie between whole degrees. */
const NARROW_BEAM_DB_PER_DEG = 4;

/** Looks for the places at which one source's field reaches one trigger, within the reach of a contour. */
export class PeakSearch {
  readonly referencePoint: Position;
  /** The sites that the field comes from. It peaks there, on no boundary. */
  readonly sites: readonly Position[];
  /** No place further than this from the reference point can reach the trigger. */
  readonly radiusKm: number;
  private readonly limitKm: number;
  private readonly steepestDbPerDeg: number;
  /** The same on each radial, for one antenna. */
  readonly radialReachKm?: readonly number[];
  private readonly origin: Vector;
  private readonly compass: ReturnType<typeof compassAt>;
  private readonly kmByZone = new Float64Array(ZONES.length);

  constructor(
    private readonly source: FieldSource,
    transmitters: readonly Transmitter[],
    readonly triggerDbuvm: number,
    private readonly ctx: Context,
  ) {
    const { footprint, paths, loneTransmitter } = source;
    const inAir = paths.conditions.airborne || (transmitters.length > 0 && transmitters.every((t) => t.airborne));
    this.limitKm = ctx.criteria.value(inAir ? "propagation.aircraft-range" : "contour.reach");
    this.steepestDbPerDeg = Math.max(0, ...transmitters.map((each) => steepestDbPerDeg(each)));
    this.referencePoint = footprint.referencePoint;
    this.sites = transmitters.flatMap(({ place }) => (place.shape === "point" ? [place] : []));
    this.origin = toVector(footprint.referencePoint);
    this.compass = compassAt(footprint.referencePoint);
    if (loneTransmitter) {
      const stepKm = ctx.criteria.value("contour.step");
      const distancesKm = coordinationDistancesKm(source, triggerDbuvm - BETWEEN_RADIALS_DB, ctx);
      this.radialReachKm = distancesKm.map((km) => km + stepKm);
    }
    this.radiusKm = Math.min(footprint.radiusKm + this.limitKm, Math.max(...(this.radialReachKm ?? [Infinity])));
  }

  /** False if nothing within `withinKm` of a point can reach the trigger. It costs far less than a field. */
  mayReach(point: Vector, withinKm: number): boolean {
    const km = separationKm(this.origin, point);
    if (km - withinKm > this.radiusKm) return false;
    if (!this.radialReachKm || km <= 2 * withinKm) return true;
    const deg = bearingDeg(point, this.compass) + 720;
    const asideDeg = withinKm / (km - withinKm) / RADIANS_PER_DEGREE;
    for (let radial = Math.floor(deg - asideDeg); radial <= Math.ceil(deg + asideDeg); radial++) {
      if (km - withinKm <= this.radialReachKm[radial % 360]) return true;
    }
    return false;
  }

  dbuvmAt(point: Vector): number {
    return this.source.dbuvmAt(point);
  }

  /** The highest field on the lines, if it reaches the trigger. Each stretch that may hold it is halved in turn. */
  peakOn(lines: readonly Line[]): Peak | undefined {
    let peak: Peak | undefined;
    for (let stretches = lines.flatMap(stretchesOf); stretches.length > 0;) {
      const open: { stretch: Stretch; mostDbuvm: number }[] = [];
      for (const stretch of stretches) {
        const tried = this.tried(stretch);
        if (!tried) continue;
        if (tried.km <= this.limitKm && tried.dbuvm >= (peak?.dbuvm ?? this.triggerDbuvm)) peak = tried;
        if (stretch.halfKm > FINEST_SHARE * Math.max(tried.km, SHORTEST_PATH_KM)) open.push(tried);
      }
      const promising = open.filter(({ mostDbuvm }) => mostDbuvm >= (peak?.dbuvm ?? this.triggerDbuvm));
      if (peak) promising.sort((a, b) => b.mostDbuvm - a.mostDbuvm).splice(STRETCHES_FOLLOWED);
      stretches = promising.flatMap(({ stretch }) => halvesOf(stretch));
    }
    return peak && { point: peak.point, dbuvm: peak.dbuvm };
  }

  /** The field in the middle of a stretch, and the most that it can be on it. Undefined if that is too little. */
  private tried(stretch: Stretch) {
    const { halfKm } = stretch;
    const point = stretch.pointAt(stretch.middleKm);
    const nearest = this.nearestSource(point);
    const km = separationKm(nearest, point);
    if (km - halfKm > this.limitKm) return undefined;
    const isNew = stretch.seaFraction === undefined;
    if (isNew && !this.source.loneTransmitter) {
      // A network's bounds cost less than its field. They are kept by trigger, so that is a whole number.
      const leastDbuvm = Math.floor(this.triggerDbuvm - this.gainDb(km, halfKm, 1));
      if (km <= this.limitKm && leastDbuvm > -Infinity && !this.source.reaches(point, leastDbuvm)) return undefined;
    }
    const dbuvm = this.source.dbuvmAt(point);
    // An aircraft's range ends abruptly, so the middle says nothing of the part that is within it.
    const middleDbuvm = dbuvm === -Infinity ? Infinity : dbuvm;
    if (middleDbuvm + this.gainDb(km, halfKm, 1) < this.triggerDbuvm) return undefined;
    const seaFraction = stretch.seaFraction ?? this.seaFraction(nearest, point, km);
    const mostDbuvm = middleDbuvm + this.gainDb(km, halfKm, seaFraction);
    return { point, km, dbuvm, mostDbuvm, stretch: isNew ? { ...stretch, seaFraction } : stretch };
  }

  private nearestSource(point: Vector): Vector {
    if (this.source.loneTransmitter) return this.origin;
    return this.source.footprint.nearestPoint(point);
  }

  private gainDb(km: number, halfKm: number, seaFraction: number): number {
    if (halfKm >= km) return halfKm > 0 ? Infinity : 0;
    const nearerDb = GAIN_DB.perDecade * Math.log10(km / (km - halfKm)) + GAIN_DB.perKm * halfKm;
    const asideDeg = Math.asin(halfKm / km) / RADIANS_PER_DEGREE;
    const seaDb = SEA_GAIN.overLandDb + (SEA_GAIN.overSeaDb - SEA_GAIN.overLandDb) * seaFraction;
    return nearerDb + this.steepestDbPerDeg * asideDeg + seaDb * Math.min(1, asideDeg / SEA_GAIN.withinDeg) ** 0.75;
  }

  private seaFraction(from: Vector, to: Vector, km: number): number {
    if (km < SHORTEST_PATH_KM) return 1;
    this.ctx.zones.measure(from, to, this.kmByZone);
    return this.kmByZone.reduce((sum, zoneKm, zone) => (zone < FIRST_SEA_ZONE ? sum : sum + zoneKm), 0) / km;
  }
}

/** How fast an antenna's pattern and effective height can change the field with azimuth. */
function steepestDbPerDeg(transmitter: Transmitter, stepDeg = 1): number {
  const { place, erpDbwAt, effectiveHeightMAt } = transmitter;
  if (place.shape !== "point") return 0;
  // The field rises no faster with height than this, also through 0 m.
  const heightDb = (deg: number): number => 12 * Math.asinh(effectiveHeightMAt(deg) / 10);
  let steepest = 0;
  for (let deg = stepDeg, erpDbw = erpDbwAt(0), gainDb = heightDb(0); deg <= 360; deg += stepDeg) {
    const [nextDbw, nextDb] = [erpDbwAt(deg), heightDb(deg)];
    steepest = Math.max(steepest, (Math.abs(nextDbw - erpDbw) + Math.abs(nextDb - gainDb)) / stepDeg);
    [erpDbw, gainDb] = [nextDbw, nextDb];
  }
  return stepDeg === 1 && steepest > NARROW_BEAM_DB_PER_DEG ? steepestDbPerDeg(transmitter, 1 / 8) : steepest;
}

function stretchesOf(line: Line): Stretch[] {
  const endsKm = [0];
  for (let at = 1; at < line.length; at++) endsKm.push(endsKm[at - 1] + separationKm(line[at - 1], line[at]));
  const lengthKm = endsKm[line.length - 1];
  const pointAt = (km: number): Vector => {
    let [before, after] = [0, line.length - 1];
    while (after - before > 1) {
      const middle = (before + after) >> 1;
      if (endsKm[middle] <= km) before = middle;
      else after = middle;
    }
    if (endsKm[after] === endsKm[before]) return line[before];
    return normalise(combine(line[before], endsKm[after] - km, line[after], km - endsKm[before]));
  };
  const count = Math.ceil(lengthKm / LONGEST_STRETCH_KM) || 1;
  const halfKm = lengthKm / count / 2;
  return Array.from({ length: count }, (_, at) => ({ pointAt, middleKm: (2 * at + 1) * halfKm, halfKm }));
}

function halvesOf({ pointAt, middleKm, halfKm, seaFraction }: Stretch): Stretch[] {
  return [-1, 1].map((side) => ({
    pointAt,
    middleKm: middleKm + (side * halfKm) / 2,
    halfKm: halfKm / 2,
    seaFraction,
  }));
}
