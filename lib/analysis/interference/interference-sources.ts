// The two sides of an interference calculation: what interferes, and where a wanted service is tested.
import { destination, distanceKm } from "../../geography/geodesy";
import { AZIMUTHS_DEG } from "../../model/antenna";
import type { Assignment, BroadcastingRecord, Position } from "../../model/records";
import { SHORTEST_PATH_KM } from "../../propagation/ge06";
import type { Context } from "../../records/context";
import type { Footprint } from "../fields/footprint";
import { membersOf, type Network } from "../../records/networks";
import { testPointsOf } from "../fields/places";
import { type FieldSource, fieldSourceOf, footprintOf } from "../fields/sources";

/** A test point is where the field is this close to the minimum, which a few steps of the search reach. */
const EDGE_TOLERANCE_DB = 0.005;
const MOST_SEARCH_STEPS = 30;

/** A station or network whose fields are set up when they are first asked for. */
export class Emitter {
  readonly footprint: Footprint;
  readonly radiusKm: number;
  private readonly sources = new Map<number, FieldSource>();

  constructor(
    readonly network: Network,
    readonly ctx: Context,
  ) {
    this.footprint = footprintOf(network, ctx);
    this.radiusKm = this.footprint.radiusKm;
  }

  get frequencyMhz(): number {
    return membersOf(this.network)[0].frequencyMhz;
  }

  /** Its field at a broadcasting receiver, for the time of tropospheric or of continuous interference. */
  field(time: "tropospheric" | "continuous"): FieldSource {
    const { criteria } = this.ctx;
    const timePercent = criteria.value(`interference.time.${time}`);
    let source = this.sources.get(timePercent);
    if (!source) {
      const rxHeightM = criteria.value("contour.broadcasting.receiver-height");
      source = fieldSourceOf(this.network, { frequencyMhz: this.frequencyMhz, timePercent, rxHeightM }, this.ctx);
      this.sources.set(timePercent, source);
    }
    return source;
  }

  /** The shortest distance between the sites and areas of the two, or undefined if that is more than `reachKm`. */
  distanceWithin(other: Emitter, reachKm: number): number | undefined {
    const centresKm = distanceKm(this.footprint.referencePoint, other.footprint.referencePoint);
    if (centresKm - this.radiusKm - other.radiusKm > reachKm) return undefined;
    const from = (a: Emitter, b: Emitter): number =>
      a.footprint.positions.reduce((km, position) => Math.min(km, b.footprint.distanceKm(position)), Infinity);
    const km =
      this.radiusKm + other.radiusKm < SHORTEST_PATH_KM ? centresKm : Math.min(from(this, other), from(other, this));
    return km <= reachKm ? km : undefined;
  }
}

/** An allotment's boundary points, or the 36 points where an assignment's own field falls to its minimum. */
export function wantedTestPoints(entry: BroadcastingRecord, own: Emitter, minimumDbuvm: number): Position[] {
  if (entry.kind === "allotment") return testPointsOf(entry, own.ctx);
  const source = own.field("continuous");
  const reachKm = own.ctx.criteria.value("interference.reach");
  return AZIMUTHS_DEG.map((azimuthDeg) => serviceEdge(entry, azimuthDeg, source, minimumDbuvm, reachKm));
}

/** Doubles the distance until the field is too weak, then closes in, the field being nearly straight in log distance. */
function serviceEdge(
  site: Assignment,
  azimuthDeg: number,
  source: FieldSource,
  minimumDbuvm: number,
  reachKm: number,
): Position {
  const at = (km: number) => ({ km, spareDb: source.dbuvmAt(source.footprint.pointAt(azimuthDeg, km)) - minimumDbuvm });
  let near = at(SHORTEST_PATH_KM);
  let far = near;
  while (far.spareDb > 0 && far.km < reachKm) [near, far] = [far, at(Math.min(2 * far.km, reachKm))];
  let edge = far;
  const bracketed = near.spareDb > 0 && far.spareDb < 0;
  for (let step = 0; bracketed && step < MOST_SEARCH_STEPS && Math.abs(edge.spareDb) > EDGE_TOLERANCE_DB; step++) {
    edge = at(near.km * (far.km / near.km) ** (near.spareDb / (near.spareDb - far.spareDb)));
    if (edge.spareDb > 0) near = edge;
    else far = edge;
  }
  return destination(site, azimuthDeg, edge.km);
}
