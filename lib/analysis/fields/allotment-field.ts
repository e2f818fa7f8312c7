import { EARTH_RADIUS_KM } from "../../geography/geodesy";
import type { LandRaster } from "../../geography/land-raster";
import { combine, cross, dot, normalise, toVector, type Vector } from "../../geography/vectors";
import { powerSumDb } from "../../model/decibels";
import type { Position } from "../../model/records";
import { type Bracket, heightBracket } from "../../propagation/curves";
import { type Field, pathDistance, type Paths, type Ray, separationKm } from "./paths";
import { erpTowardsDbw, type NetworkTransmitter, type ReferenceNetwork } from "./reference-network";

/** Bounds are kept for distances and lengths of land in steps of this size, each rounded the safe way. */
const BOUND_STEP_KM = 5;
/** More steps than half the earth's circumference has. */
const STEPS_PER_ROW = 4096;

/** A transmitter as weights of the network's centre and of the unit vectors ahead and to the right. */
type Placed = NetworkTransmitter & { readonly weights: Vector };

/** The field of an allotment: its reference network at each test point in turn, and the largest of these. */
export class AllotmentField implements Field {
  private readonly testPoints: readonly Vector[];
  private readonly transmitters: readonly Placed[];
  private readonly height: Bracket;
  private readonly enoughByTrigger = new Map<number, number[]>();
  private readonly bounds = new Map<number, number>();

  constructor(
    testPoints: readonly Position[],
    private readonly network: ReferenceNetwork,
    private readonly paths: Paths,
  ) {
    this.testPoints = testPoints.map(toVector);
    this.height = heightBracket(network.effectiveHeightM);
    this.transmitters = network.transmitters.map((transmitter) => {
      const offsetKm = Math.hypot(transmitter.aheadKm, transmitter.rightKm);
      const perKm = offsetKm === 0 ? 0 : Math.sin(offsetKm / EARTH_RADIUS_KM) / offsetKm;
      const weights: Vector = [
        Math.cos(offsetKm / EARTH_RADIUS_KM),
        transmitter.aheadKm * perKm,
        transmitter.rightKm * perKm,
      ];
      return { ...transmitter, weights };
    });
  }

  dbuvmAt(point: Vector): number {
    const land = this.paths.roughLand();
    const landKm = land.landKmAround(point);
    const nearestFirst = this.testPoints
      .map((testPoint) => ({ testPoint, km: separationKm(testPoint, point) }))
      .sort((a, b) => a.km - b.km);
    let largest = -Infinity;
    for (const { testPoint, km } of nearestFirst) {
      if (this.boundDbuvm(km, landKm) < largest) continue;
      if (this.boundDbuvm(km, this.landKmOnEveryRay(land, testPoint, point, km)) < largest) continue;
      largest = Math.max(largest, this.paths.sumDbuvm(this.rays(testPoint, point, km), point));
    }
    return largest;
  }

  reaches(point: Vector, triggerDbuvm: number): boolean {
    const land = this.paths.land();
    const aroundKm = land.landKmAround(point);
    const enoughByStep = this.enoughByTrigger.get(triggerDbuvm) ?? [];
    this.enoughByTrigger.set(triggerDbuvm, enoughByStep);
    return this.testPoints.some((testPoint) => {
      const km = separationKm(testPoint, point);
      const step = Math.floor(km / BOUND_STEP_KM);
      const enoughKm = (enoughByStep[step] ??= this.enoughLandKm(km, triggerDbuvm));
      if (aroundKm >= enoughKm || this.landKmOnEveryRay(land, testPoint, point, km, enoughKm) >= enoughKm) return false;
      return this.paths.sumReaches(this.rays(testPoint, point, km), point, triggerDbuvm, enoughKm);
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
    const { radiusKm, setbackKm } = this.network;
    const sine = Math.sin(radiusKm / EARTH_RADIUS_KM) / Math.sin((km + setbackKm) / EARTH_RADIUS_KM);
    if (km < radiusKm || sine >= 1) return 0;
    return land.landKmTowards(point, testPoint, Math.asin(sine), km + setbackKm - radiusKm, enoughKm);
  }

  /** The network with its centre behind the test point, on the line from the calculation point. */
  private rays(testPoint: Vector, point: Vector, km: number): Ray[] {
    // On the test point itself every direction is as good as another.
    const target: Vector = km > 1e-3 ? point : [0, 0, 1];
    const outwards = normalise(combine(target, 1, testPoint, -dot(target, testPoint)));
    const setback = this.network.setbackKm / EARTH_RADIUS_KM;
    const centre = combine(testPoint, Math.cos(setback), outwards, -Math.sin(setback));
    const ahead = combine(testPoint, Math.sin(setback), outwards, Math.cos(setback));
    const right = cross(ahead, centre);
    return this.transmitters.map((transmitter) => {
      const { weights } = transmitter;
      const from = combine(combine(centre, weights[0], ahead, weights[1]), 1, right, weights[2]);
      const erpDbw = erpTowardsDbw(this.network, transmitter, km + this.network.setbackKm);
      return { from, erpDbw, height: this.height, distance: pathDistance(separationKm(from, point)) };
    });
  }

  /** The most that the network can give `km` from a test point, when each of its paths crosses `landKm` of land. */
  private boundDbuvm(km: number, landKm: number): number {
    const step = Math.floor(km / BOUND_STEP_KM);
    const landStep = Math.floor(landKm / BOUND_STEP_KM);
    const key = step * STEPS_PER_ROW + landStep;
    let bound = this.bounds.get(key);
    if (bound === undefined) {
      const each = this.transmitters.map((placed) => this.stepBoundDbuvm(placed, step, landStep * BOUND_STEP_KM));
      this.bounds.set(key, (bound = powerSumDb(each)));
    }
    return bound;
  }

  /** No curve rises with distance, so a step's near end bounds the field, and its far end the share of sea. */
  private stepBoundDbuvm(transmitter: Placed, step: number, landKm: number): number {
    const [near, far] = [step, step + 1].map((end) => {
      const centreKm = end * BOUND_STEP_KM + this.network.setbackKm;
      const [cosine, sine] = [Math.cos(centreKm / EARTH_RADIUS_KM), Math.sin(centreKm / EARTH_RADIUS_KM)];
      const km = separationKm(transmitter.weights, [cosine, sine, 0]);
      return { km, erpDbw: erpTowardsDbw(this.network, transmitter, centreKm) };
    });
    const ray = { erpDbw: Math.max(near.erpDbw, far.erpDbw), height: this.height, distance: pathDistance(near.km) };
    return this.paths.boundDbuvm(ray, 1 - landKm / far.km);
  }
}
