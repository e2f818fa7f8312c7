import { EARTH_RADIUS_KM } from "../../geography/geodesy";
import type { LandRaster } from "../../geography/land-raster";
import type { Vector } from "../../geography/vectors";
import { powerSumDb } from "../../model/decibels";
import { type Field, pathDistance, type Paths, separationKm } from "./paths";
import type { PlacedNetwork, PlacedTransmitter } from "./placed-network";
import { erpTowardsDbw } from "./reference-network";

/** Bounds are kept for distances and lengths of land in steps of this size, each rounded the safe way. */
const BOUND_STEP_KM = 5;
/** More steps than half the earth's circumference has. */
const STEPS_PER_ROW = 4096;

/** The field of an allotment: its reference network at each test point in turn, and the largest of these. */
export class AllotmentField implements Field {
  private readonly enoughByTrigger = new Map<number, number[]>();
  private readonly bounds = new Map<number, number>();

  constructor(
    private readonly placed: PlacedNetwork,
    private readonly paths: Paths,
  ) {}

  dbuvmAt(point: Vector): number {
    const land = this.paths.roughLand();
    const landKm = land.landKmAround(point);
    const nearestFirst = this.placed.testPoints
      .map((testPoint) => ({ testPoint, km: separationKm(testPoint, point) }))
      .sort((a, b) => a.km - b.km);
    let largest = -Infinity;
    for (const { testPoint, km } of nearestFirst) {
      if (this.boundDbuvm(km, landKm) < largest) continue;
      if (this.boundDbuvm(km, this.landKmOnEveryRay(land, testPoint, point, km)) < largest) continue;
      largest = Math.max(largest, this.paths.sumDbuvm(this.placed.rays(testPoint, point), point));
    }
    return largest;
  }

  reaches(point: Vector, triggerDbuvm: number): boolean {
    const land = this.paths.land();
    const aroundKm = land.landKmAround(point);
    const enoughByStep = this.enoughByTrigger.get(triggerDbuvm) ?? [];
    this.enoughByTrigger.set(triggerDbuvm, enoughByStep);
    return this.placed.testPoints.some((testPoint) => {
      const km = separationKm(testPoint, point);
      const step = Math.floor(km / BOUND_STEP_KM);
      const enoughKm = (enoughByStep[step] ??= this.enoughLandKm(km, triggerDbuvm));
      if (aroundKm >= enoughKm || this.landKmOnEveryRay(land, testPoint, point, km, enoughKm) >= enoughKm) return false;
      return this.paths.sumReaches(this.placed.rays(testPoint, point), point, triggerDbuvm, enoughKm);
    });
  }

  /** The land on every path that is sure to hold the network under a trigger, `km` from its test point. */
  private enoughLandKm(km: number, triggerDbuvm: number): number {
    for (let landKm = 0; landKm <= km; landKm += BOUND_STEP_KM) {
      if (this.boundDbuvm(km, landKm) < triggerDbuvm) return landKm;
    }
    return Infinity;
  }

  private landKmOnEveryRay(land: LandRaster, testPoint: Vector, point: Vector, km: number, enoughKm?: number): number {
    const { radiusKm, setbackKm } = this.placed.network;
    const sine = Math.sin(radiusKm / EARTH_RADIUS_KM) / Math.sin((km + setbackKm) / EARTH_RADIUS_KM);
    if (km < radiusKm || sine >= 1) return 0;
    return land.landKmTowards(point, testPoint, Math.asin(sine), km + setbackKm - radiusKm, enoughKm);
  }

  /** The most that the network can give `km` from a test point, when each of its paths crosses `landKm` of land. */
  private boundDbuvm(km: number, landKm: number): number {
    const step = Math.floor(km / BOUND_STEP_KM);
    const landStep = Math.floor(landKm / BOUND_STEP_KM);
    const key = step * STEPS_PER_ROW + landStep;
    let bound = this.bounds.get(key);
    if (bound === undefined) {
      const each = this.placed.transmitters.map((one) => this.stepBoundDbuvm(one, step, landStep * BOUND_STEP_KM));
      this.bounds.set(key, (bound = powerSumDb(each)));
    }
    return bound;
  }

  /** No curve rises with distance, so a step's near end bounds the field, and its far end the share of sea. */
  private stepBoundDbuvm(transmitter: PlacedTransmitter, step: number, landKm: number): number {
    const [near, far] = [step, step + 1].map((end) => {
      const centreKm = end * BOUND_STEP_KM + this.placed.network.setbackKm;
      const [cosine, sine] = [Math.cos(centreKm / EARTH_RADIUS_KM), Math.sin(centreKm / EARTH_RADIUS_KM)];
      const km = separationKm(transmitter.weights, [cosine, sine, 0]);
      return { km, erpDbw: erpTowardsDbw(this.placed.network, transmitter, centreKm) };
    });
    const ray = {
      erpDbw: Math.max(near.erpDbw, far.erpDbw),
      height: this.placed.height,
      distance: pathDistance(near.km),
    };
    return this.paths.boundDbuvm(ray, 1 - landKm / far.km);
  }
}
