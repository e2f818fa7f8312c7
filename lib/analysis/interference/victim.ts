// One wanted assignment or allotment at its test points.
import { radialPoints } from "../../geography/geodesy";
import { toVector, type Vector } from "../../geography/vectors";
import { AZIMUTHS_DEG } from "../../model/antenna";
import { dbToPower, powerToDb } from "../../model/decibels";
import type { Assignment, BroadcastingRecord } from "../../model/records";
import { SHORTEST_PATH_KM } from "../../propagation/ge06";
import { once } from "../../runtime/lazy";
import { separationKm } from "../fields/paths";
import { testPointsOf } from "../fields/places";
import { Background } from "./background";
import { zonesRound } from "./ceilings";
import type { Emitter, Viewer, Weights } from "./emitter";
import type { Protection } from "./protection";
import { circleRound, type Source } from "./source";

/** A test point is where the field is this close to the minimum, which a few steps of the search reach. */
const EDGE_TOLERANCE_DB = 0.002;
const MOST_SEARCH_STEPS = 30;
/** Among many interferers, the worst point is sought until no other can be worse by more than this: 0.002 dB. */
const NEAR_ENOUGH = dbToPower(0.002);

export interface TestPoint {
  readonly vector: Vector;
  /** The transmitter that a fixed antenna there points at. */
  readonly pointedAt: Vector;
  /** Lower bounds on the usable power: with no interferer, with the first, with the first two... */
  readonly bounds: number[];
  usable?: number;
}

/** A nuisance field at a test point, and the usable field without it, as powers. */
export interface Effect {
  readonly point: TestPoint;
  readonly nuisance: number;
  readonly before: number;
}

export class Victim {
  readonly points = once(() => this.testPoints());
  readonly background = once(() => {
    const area = circleRound(this.points().map(({ vector }) => ({ centre: vector, radiusKm: 0 })));
    return new Background(this.protection, this.own, this.network, area);
  });

  /** @throws MissingDataError when the entry has no test points. */
  constructor(
    readonly entry: BroadcastingRecord,
    /** The entry by itself. */
    readonly own: Source,
    readonly network: Source,
    readonly protection: Protection,
  ) {
    // An allotment is protected whether or not its own field is known.
    if (entry.kind === "allotment") this.points();
    else if (!own.emitter) throw own.faults[0];
  }

  /** Whether a bound leaves it open that a source's nuisance field reaches a share of the minimum field. */
  mayFeel(source: Source, emitter: Emitter, weights: Weights, share: number): boolean {
    const { scene, frequencyMhz, minimumPower } = this.protection;
    const zones = zonesRound(this.own.centre, scene.reachKm, scene.ctx.zones);
    const radiusKm =
      this.entry.kind === "allotment"
        ? this.own.radiusKm
        : scene.ceilings(frequencyMhz, "continuous", zones).rangeKm(this.own.emitter as Emitter, minimumPower);
    const km = separationKm(source.centre, this.own.centre) - source.radiusKm - radiusKm;
    const ceiling = scene.ceilings(frequencyMhz, "tropospheric", zones).of(emitter, km);
    return ceiling * Math.max(weights.tropospheric, weights.continuous) >= share * minimumPower;
  }

  viewerAt({ vector, pointedAt }: TestPoint): Viewer {
    return this.protection.viewerAt(vector, pointedAt, this.entry.polarisation);
  }

  usableAt(point: TestPoint): number {
    return (point.usable ??= this.background().usablePower(this.viewerAt(point)));
  }

  /**
   * The test point where a nuisance field is the greatest share of the usable field, unless that share stays under
   * `leastShare`. The point that could still be worst takes in one more interferer, until one has them all.
   */
  worstOf(nuisances: readonly number[], leastShare: number): Effect | undefined {
    const points = this.points();
    const shares = nuisances.map((nuisance) => nuisance / this.protection.minimumPower);
    const taken = points.map(() => 0);
    let worst: Effect | undefined;
    for (;;) {
      const most = Math.max(...shares);
      if (!(most > 0 && most >= leastShare)) return worst;
      const background = this.background();
      const tolerance = background.effort === "exact" ? 1 : NEAR_ENOUGH;
      if (worst && 1 + most <= (1 + worst.nuisance / worst.before) * tolerance) return worst;
      const index = shares.indexOf(most);
      const [point, nuisance] = [points[index], nuisances[index]];
      if (taken[index] < background.leaders) {
        const { bounds } = point;
        const count = ++taken[index];
        bounds[count] ??= bounds[count - 1] + background.nuisanceOf(count - 1, this.viewerAt(point), "least");
        shares[index] = nuisance / bounds[count];
      } else {
        const before = this.usableAt(point);
        const toBeat = worst ? worst.nuisance / worst.before : leastShare;
        if (nuisance / before > toBeat) worst = { point, nuisance, before };
        shares[index] = 0;
      }
    }
  }

  /** An allotment's boundary points, or the 36 points where an assignment's own field falls to its minimum. */
  private testPoints(): TestPoint[] {
    const { entry, network, protection } = this;
    const vectors =
      entry.kind === "allotment" ? testPointsOf(entry, protection.scene.ctx).map(toVector) : this.serviceEdge(entry);
    const sfn = protection.antenna && network.members.length > 1 ? network.emitter : undefined;
    return vectors.map((vector) => ({
      vector,
      pointedAt: sfn ? sfn.wantedAt(vector).strongest : this.own.centre,
      bounds: [protection.minimumPower],
    }));
  }

  /** Brackets the edge from where the last azimuth had it, then closes in: the field is nearly straight in log distance. */
  private serviceEdge(site: Assignment): Vector[] {
    const { scene, minimumPower } = this.protection;
    const emitter = this.own.emitter as Emitter;
    const pointAt = radialPoints(site);
    let startKm = SHORTEST_PATH_KM;
    return AZIMUTHS_DEG.map((azimuthDeg) => {
      const at = (km: number) => ({
        km,
        spareDb: powerToDb(emitter.wantedAt(pointAt(azimuthDeg, km)).power / minimumPower),
      });
      let edge = at(startKm);
      let [near, far] = [edge, edge];
      const isOpen = (): boolean => Math.abs(edge.spareDb) > EDGE_TOLERANCE_DB;
      for (let factor = 1.15; isOpen() && far.spareDb > 0 && far.km < scene.reachKm; factor = 2) {
        [near, far] = [far, (edge = at(Math.min(factor * far.km, scene.reachKm)))];
      }
      for (let factor = 1.15; isOpen() && near.spareDb < 0 && near.km > SHORTEST_PATH_KM; factor = 2) {
        [near, far] = [(edge = at(Math.max(near.km / factor, SHORTEST_PATH_KM))), near];
      }
      for (let step = 0; near.spareDb > 0 && far.spareDb < 0 && step < MOST_SEARCH_STEPS && isOpen(); step++) {
        edge = at(near.km * (far.km / near.km) ** (near.spareDb / (near.spareDb - far.spareDb)));
        if (edge.spareDb > 0) near = edge;
        else far = edge;
      }
      startKm = edge.km;
      return pointAt(azimuthDeg, edge.km);
    });
  }
}
