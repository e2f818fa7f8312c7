// A network of the Plan or an assignment of the List. Its place costs little to know; its fields are set up on demand.
import { EARTH_RADIUS_KM } from "../../geography/geodesy";
import { combine, dot, normalise, toVector, type Vector } from "../../geography/vectors";
import { type MissingDataError, unlessFaulty } from "../../model/missing-data";
import type { Ge06Record, Place } from "../../model/records";
import type { Context } from "../../records/context";
import { asNetwork, membersOf } from "../../records/networks";
import { transmittingPlaces } from "../../records/other-service";
import type { Footprint } from "../fields/footprint";
import { separationKm } from "../fields/paths";
import { areasOfAllotment, areasOfPlace } from "../fields/places";
import { footprintOf } from "../fields/sources";
import { signatureOf } from "../protection/ratios";
import { Emitter, type Models } from "./emitter";

export interface Circle {
  readonly centre: Vector;
  readonly radiusKm: number;
}

/** What cannot be placed may be anywhere. */
const ANYWHERE: Circle = { centre: [0, 0, 1], radiusKm: Math.PI * EARTH_RADIUS_KM };

export class Source implements Circle {
  readonly centre: Vector;
  readonly radiusKm: number;
  readonly signature: string;
  private readonly points: readonly Circle[];
  private built?: { readonly emitter?: Emitter; readonly faults: readonly MissingDataError[] };
  private outline?: Footprint;

  constructor(
    readonly members: readonly Ge06Record[],
    private readonly ctx: Context,
    private readonly models: Pick<Models, "at">,
    /** A proposal's, which has been set up already. */
    emitter?: Emitter,
  ) {
    if (emitter) this.built = { emitter, faults: [] };
    this.signature = signatureOf(members[0]);
    const placed = members.flatMap((member) => unlessFaulty(member.id, [], () => circlesOf(member, ctx)) ?? []);
    this.points = placed.length > 0 ? placed : [ANYWHERE];
    ({ centre: this.centre, radiusKm: this.radiusKm } = circleRound(this.points));
  }

  /** A network with a faulty member interferes with its other members. */
  get emitter(): Emitter | undefined {
    return this.build().emitter;
  }

  get faults(): readonly MissingDataError[] {
    return this.build().faults;
  }

  /** Whether any of its sites or boundary points is within `km` of one of the other's. */
  isWithin(other: Source, km: number, centresKm = separationKm(this.centre, other.centre)): boolean {
    if (centresKm - this.radiusKm - other.radiusKm > km) return false;
    if (centresKm + this.radiusKm + other.radiusKm <= km || centresKm <= km / 2) return true;
    return this.points.some((a) =>
      other.points.some((b) => separationKm(a.centre, b.centre) - a.radiusKm - b.radiusKm <= km),
    );
  }

  /** Between the circles that hold the two. */
  gapKm(other: Circle): number {
    return separationKm(this.centre, other.centre) - this.radiusKm - other.radiusKm;
  }

  /** The member that stands for the network: its allotment, or else its sound station nearest to another source. */
  nearestMember(other: Circle): Ge06Record {
    const members = this.emitter ? membersOf(this.emitter.network) : this.members;
    const kmOf = (member: Ge06Record): number =>
      member.kind === "assignment" ? separationKm(toVector(member), other.centre) : -1;
    return members.reduce((nearest, member) => (kmOf(member) < kmOf(nearest) ? member : nearest));
  }

  /** The shortest distance between the sites and areas of the two. Both must be sound. */
  distanceKm(other: Source): number {
    if (this.radiusKm + other.radiusKm === 0) return separationKm(this.centre, other.centre);
    const from = (a: Footprint, b: Footprint): number =>
      a.positions.reduce((km, position) => Math.min(km, b.distanceKm(position)), Infinity);
    return Math.min(from(this.footprint, other.footprint), from(other.footprint, this.footprint));
  }

  get footprint(): Footprint {
    return (this.outline ??= footprintOf(this.emitter?.network ?? asNetwork(this.members), this.ctx));
  }

  private build(): NonNullable<Source["built"]> {
    if (this.built) return this.built;
    const { ctx, members, models } = this;
    const emitterOf = (some: readonly Ge06Record[]): Emitter => {
      for (const member of some) ctx.records.checkUsable(member);
      return new Emitter(asNetwork(some), ctx, models);
    };
    const faults: MissingDataError[] = [];
    const whole = unlessFaulty(members[0].id, [], () => emitterOf(members));
    const sound = whole ? [] : members.filter((member) => unlessFaulty(member.id, faults, () => emitterOf([member])));
    return (this.built = { emitter: sound.length > 0 ? emitterOf(sound) : whole, faults });
  }
}

export function circleRound(circles: readonly Circle[]): Circle {
  if (circles.length === 1) return circles[0];
  const sum = circles.reduce<Vector>((vector, { centre }) => combine(vector, 1, centre, 1), [0, 0, 0]);
  if (!(dot(sum, sum) > 0)) return ANYWHERE;
  const centre = normalise(sum);
  return {
    centre,
    radiusKm: circles.reduce((km, each) => Math.max(km, separationKm(centre, each.centre) + each.radiusKm), 0),
  };
}

/** A record's sites, circles and boundary points. */
function circlesOf(record: Ge06Record, ctx: Context): Circle[] {
  const ofPlace = (place: Place): Circle[] => {
    if (place.shape === "circle") return [{ centre: toVector(place), radiusKm: place.radiusKm }];
    return place.shape === "point" ? [pointAt(place)] : areasOfPlace(place, ctx).flat(2).map(pointAt);
  };
  let circles: Circle[];
  if (record.kind === "assignment") circles = [pointAt(record)];
  else if (record.kind === "allotment") circles = areasOfAllotment(record, ctx).flat(2).map(pointAt);
  else circles = record.antennas.flatMap((antenna) => transmittingPlaces(record, antenna)).flatMap(ofPlace);
  return circles.filter(({ centre, radiusKm }) => Number.isFinite(centre[0] + radiusKm));
}

function pointAt(position: { readonly latitude: number; readonly longitude: number }): Circle {
  return { centre: toVector(position), radiusKm: 0 };
}
