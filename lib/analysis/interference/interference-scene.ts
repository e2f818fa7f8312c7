// What the Plan's entries on one frequency suffer already. It does not depend on the proposal, so it is kept.
import { distanceKm } from "../../geography/geodesy";
import { toVector, type Vector } from "../../geography/vectors";
import { dbToPower } from "../../model/decibels";
import type { BroadcastingRecord, Ge06Record, Position } from "../../model/records";
import { boundedCache } from "../../runtime/cache";
import { type Context, freshContext } from "../../records/context";
import { type MissingDataError, unlessFaulty } from "../../model/missing-data";
import { Emitter, wantedTestPoints } from "./interference-sources";
import { asNetwork, membersOf, networksOf } from "../../records/networks";
import { versionOf } from "../../records/record-index";

/** The nuisance field of one interferer at a point, in dB(µV/m). */
export type Nuisance = (point: Vector) => number;

/** How one Plan entry is protected. */
export interface Protection {
  readonly minimumFieldDbuvm: number;
  /** Undefined for an interferer on a frequency for which there is no protection ratio. */
  nuisanceOf(interferer: Emitter): Nuisance | undefined;
}

/** How a kind of wanted service is protected, and from what. */
export interface WantedService<Entry extends BroadcastingRecord> {
  readonly name: string;
  /** The records that could interfere with an entry on this frequency. */
  interferingRecords(frequencyMhz: number, ctx: Context): Ge06Record[];
  protectionOf(entry: Entry, ctx: Context): Protection;
}

/** Something worked out from a record, or the faults that prevented it. Its context holds what it read. */
export interface Prepared<Result> {
  readonly ctx: Context;
  readonly faults: readonly MissingDataError[];
  readonly result?: Result;
}

/** One network of the Plan, or one assignment of the List, as an interferer. */
export interface Interferer {
  readonly members: readonly Ge06Record[];
  /** Where it is. A record that does not tell has none, and `usable` gives the fault. */
  readonly placed: Prepared<Emitter>;
  usable?: Prepared<Emitter>;
}

export interface TestPoint {
  readonly position: Position;
  readonly vector: Vector;
  /** The nuisance powers of the victim's first few interferers: as many as any sum has needed so far. */
  readonly powers: number[];
}

export interface Victim {
  readonly protection: Protection;
  readonly points: readonly TestPoint[];
  /** Those within reach and outside its own network, the nearest first. */
  readonly interferers: readonly { readonly interferer: Interferer; readonly nuisance?: Nuisance }[];
}

const SCENES_KEPT = 12;
const slots = boundedCache<{ restsOn?: readonly unknown[]; scene?: unknown }>(SCENES_KEPT);

/** The scene of a frequency. One that is kept serves only while its records, figures and maps are the very same. */
export function sceneOf<Entry extends BroadcastingRecord>(
  service: WantedService<Entry>,
  frequencyMhz: number,
  ctx: Context,
): Scene<Entry> {
  const records = service.interferingRecords(frequencyMhz, ctx);
  const restsOn = [ctx.zones, ctx.boundaries, ...ctx.criteria.all(), ...records.map(versionOf)];
  const slot = slots(`${service.name} ${frequencyMhz}`, () => ({}));
  if (
    !slot.restsOn ||
    slot.restsOn.length !== restsOn.length ||
    slot.restsOn.some((each, at) => each !== restsOn[at])
  ) {
    Object.assign(slot, { restsOn, scene: new Scene(service, records, ctx) });
  }
  return slot.scene as Scene<Entry>;
}

export class Scene<Entry extends BroadcastingRecord> {
  private readonly interferers: readonly Interferer[];
  private readonly sites = new WeakMap<object, Prepared<Emitter>>();
  private readonly victims = new WeakMap<object, Prepared<Victim>>();
  private readonly shared: Context;

  constructor(
    private readonly service: WantedService<Entry>,
    records: readonly Ge06Record[],
    ctx: Context,
  ) {
    this.shared = freshContext(ctx);
    this.interferers = networksOf(records).map((network) => {
      const members = membersOf(network);
      return { members, placed: this.prepare(members[0].id, (ctx) => new Emitter(network, ctx)) };
    });
  }

  /** An entry by itself, without its network. */
  siteOf(entry: Entry): Prepared<Emitter> {
    let site = this.sites.get(versionOf(entry));
    if (!site)
      this.sites.set(versionOf(entry), (site = this.prepare(entry.id, (ctx) => new Emitter(asNetwork([entry]), ctx))));
    return site;
  }

  victimOf(entry: Entry): Prepared<Victim> {
    let victim = this.victims.get(versionOf(entry));
    if (!victim)
      this.victims.set(versionOf(entry), (victim = this.prepare(entry.id, (ctx) => this.victim(entry, ctx))));
    return victim;
  }

  private victim(entry: Entry, ctx: Context): Victim {
    ctx.records.checkUsable(entry);
    const protection = this.service.protectionOf(entry, ctx);
    const own = new Emitter(asNetwork([entry]), ctx);
    const positions = wantedTestPoints(entry, own, protection.minimumFieldDbuvm);
    const reachKm = ctx.criteria.value("interference.reach");
    const interferers = this.interferers
      .filter(({ members }) => !members.includes(entry))
      .map((interferer) => ({ interferer, km: gapKm(own, interferer.placed.result, reachKm) }))
      .filter(({ km }) => km <= reachKm)
      .sort((a, b) => a.km - b.km)
      .map(({ interferer }) => {
        const emitter = this.usable(interferer).result;
        return { interferer, nuisance: emitter && protection.nuisanceOf(emitter) };
      });
    return {
      protection,
      interferers,
      points: positions.map((position) => ({ position, vector: toVector(position), powers: [] })),
    };
  }

  /** A network with a faulty member interferes with its other members. */
  private usable(interferer: Interferer): Prepared<Emitter> {
    if (interferer.usable) return interferer.usable;
    const ctx = freshContext(this.shared);
    const faults: MissingDataError[] = [];
    const sound = interferer.members.filter((member) =>
      unlessFaulty(member.id, faults, () => {
        ctx.records.checkUsable(member);
        return new Emitter(asNetwork([member]), ctx).field("tropospheric");
      }),
    );
    return (interferer.usable = {
      ctx,
      faults,
      result: sound.length > 0 ? new Emitter(asNetwork(sound), ctx) : undefined,
    });
  }

  private prepare<Result>(id: string, build: (ctx: Context) => Result): Prepared<Result> {
    const ctx = freshContext(this.shared);
    const faults: MissingDataError[] = [];
    return { ctx, faults, result: unlessFaulty(id, faults, () => build(ctx)) };
  }
}

/**
 * The power of the minimum field and of all nuisance fields at a test point, but for those `leftOut`. The sum stops
 * early once it reaches `enough`.
 */
export function usablePower(
  victim: Victim,
  point: TestPoint,
  leftOut: (interferer: Interferer) => boolean,
  enough = Infinity,
): number {
  let power = dbToPower(victim.protection.minimumFieldDbuvm);
  for (let index = 0; index < victim.interferers.length && power < enough; index++) {
    const { interferer, nuisance } = victim.interferers[index];
    if (index === point.powers.length) point.powers.push(nuisance ? dbToPower(nuisance(point.vector)) : 0);
    if (!leftOut(interferer)) power += point.powers[index];
  }
  return power;
}

/** Near enough to sort by, and exact where it decides who is within reach. What cannot be placed may be anywhere. */
function gapKm(own: Emitter, other: Emitter | undefined, reachKm: number): number {
  if (!other) return reachKm;
  const centresKm = distanceKm(own.footprint.referencePoint, other.footprint.referencePoint);
  return centresKm <= reachKm ? centresKm : (own.distanceWithin(other, reachKm) ?? Infinity);
}
