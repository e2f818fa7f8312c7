// The Plan and the List round a place and a frequency. What they suffer already is kept for the next proposal there.
import { EARTH_RADIUS_KM } from "../../geography/geodesy";
import { dot, toPosition, toVector } from "../../geography/vectors";
import { isOtherService } from "../../model/kinds";
import { unlessFaulty } from "../../model/missing-data";
import type { BroadcastingRecord, Ge06Record, Position } from "../../model/records";
import { type Context, freshContext } from "../../records/context";
import { ownUpToPlaces } from "../../records/doubtful-entries";
import { membersOf, networksOf } from "../../records/networks";
import { groupedBy, versionOf } from "../../records/record-index";
import { boundedCache } from "../../runtime/lazy";
import { areasOfAllotment } from "../fields/places";
import { sieveOf, signatureOf } from "../protection/ratios";
import { configurationOf } from "../protection/reception";
import { Ceilings } from "./ceilings";
import { type Effort, Models } from "./emitter";
import { Protection, type Sum } from "./protection";
import { type Circle, Source } from "./source";
import { Victim } from "./victim";

const SCENES_KEPT = 4;
const FEW_SOURCES = 50;
/** A scene serves all proposals in a cell of this size, whose corners are within `CELL_KM` of its centre. */
const CELL_DEG = 2;
const CELL_KM = 160;
const RADIUS_STEP_KM = 100;
/** Half the width of the widest emission of another service that is looked for. */
const WIDEST_HALF_MHZ = 20;

const slots = boundedCache<{ restsOn?: readonly unknown[]; scene?: Scene }>(SCENES_KEPT);

export interface Setting {
  readonly frequencyMhz: number;
  readonly place: Circle;
  /** The entries that count neither as victims nor as interferers. */
  readonly leftOut: ReadonlySet<Ge06Record>;
  /** The notices that stand in the place of some of those. */
  readonly added: readonly Ge06Record[];
  /** The configurations to take for records that give none. */
  readonly assumed: readonly string[];
}

/** A scene that is kept serves only while its records, figures and maps are the very same. */
export function sceneOf({ frequencyMhz, place, leftOut, added, assumed }: Setting, ctx: Context): Scene {
  const { plan, list } = ctx.records;
  const middle = (deg: number): number => Math.round(deg / CELL_DEG) * CELL_DEG;
  const { latitude, longitude } = toPosition(place.centre);
  const centre = toVector({ latitude: middle(latitude), longitude: middle(longitude) });
  // A victim is within reach of the proposal, and an interferer within reach of the victim.
  const extentKm = Math.ceil(place.radiusKm / RADIUS_STEP_KM + 1) * RADIUS_STEP_KM;
  const radiusKm = 2 * ctx.criteria.value("interference.reach") + CELL_KM + extentKm;
  const cosine = Math.cos(Math.min(Math.PI, radiusKm / EARTH_RADIUS_KM));
  const isNear = (site: Position): boolean => !(dot(toVector(site), centre) < cosine);
  const isInReach = (record: Ge06Record): boolean => {
    const hasOneSite = record.kind === "assignment" || record.noticeType === "G11" || record.noticeType === "G12";
    const { latitude = NaN, longitude = NaN } = hasOneSite && !("serviceArea" in record) ? record : {};
    return isNear({ latitude, longitude });
  };
  const sieveMhz = sieveOf(ctx.criteria);
  const [withinMhz, otherWithinMhz] = [2 * sieveMhz, 2 * sieveMhz + WIDEST_HALF_MHZ];
  const entries = [
    ...(plan?.near(frequencyMhz, withinMhz).filter((record) => !isOtherService(record)) ?? []),
    ...(list?.near(frequencyMhz, otherWithinMhz).filter(isOtherService) ?? []),
  ];
  const onChannel = [
    ...entries.filter((record) => !leftOut.has(record)),
    ...added.filter(
      (each) => Math.abs(each.frequencyMhz - frequencyMhz) < (isOtherService(each) ? otherWithinMhz : withinMhz),
    ),
  ];
  const isAtHomeHere = (home: string): boolean =>
    ctx.boundaries.distanceToAreaKm(toPosition(centre), home, radiusKm) <= radiusKm;
  ownUpToPlaces(onChannel, ctx, ({ site, home }) => isNear(site) || isAtHomeHere(home));
  const records = onChannel.filter(isInReach);

  // What a record means also depends on its rivals, and on the sub-areas that other notices hold for it.
  const dependents = records.filter(
    (record) =>
      (isOtherService(record) ? list : plan)?.conflictOf(record) ||
      (record.kind === "allotment" && record.missingSubAreaIds?.length),
  );
  const others = dependents.flatMap((record) => [
    record,
    record.kind === "allotment" && unlessFaulty(record.id, [], () => JSON.stringify(areasOfAllotment(record, ctx))),
  ]);
  const restsOn = [ctx.zones, ctx.boundaries, ...ctx.criteria.all(), ...others, ...records.map(versionOf)];
  const slot = slots(`${frequencyMhz} ${centre} ${radiusKm} ${assumed}`, () => ({}));
  const isSame = slot.restsOn?.length === restsOn.length && slot.restsOn.every((each, at) => each === restsOn[at]);
  if (!slot.scene || !isSame) Object.assign(slot, { restsOn, scene: new Scene(records, assumed, sieveMhz, ctx) });
  return slot.scene as Scene;
}

export class Scene {
  /** Nothing that is noted here reaches a result, which reads again what it rests on. */
  readonly ctx: Context;
  readonly models: Models;
  readonly reachKm: number;
  readonly bySignature: ReadonlyMap<string, readonly Source[]>;
  readonly sources: readonly Source[];
  private readonly protections = new Map<string, Protection>();
  private readonly tables = new Map<string, Ceilings>();
  private readonly victims = { all: new Map<Ge06Record, Victim>(), "co-block": new Map<Ge06Record, Victim>() };

  constructor(
    records: readonly Ge06Record[],
    readonly assumed: readonly string[],
    readonly sieveMhz: number,
    ctx: Context,
  ) {
    // Through `with`, the scene does not note its figures in the result that first asked for it.
    this.ctx = freshContext({ ...ctx, criteria: ctx.criteria.with({}) });
    this.models = new Models(this.ctx);
    this.reachKm = this.ctx.criteria.value("interference.reach");
    this.sources = networksOf(records.map((record) => configured(record, assumed))).map((each) =>
      this.sourceOf(membersOf(each)),
    );
    this.bySignature = groupedBy(this.sources, ({ signature }) => signature);
  }

  /** How a proposal's allotment is worked out: in a small scene, exactly. */
  get effort(): Effort {
    return this.sources.length > FEW_SOURCES ? "ranked" : "exact";
  }

  sourceOf(members: readonly Ge06Record[]): Source {
    return new Source(members, this.ctx, this.models);
  }

  /** @throws MissingDataError */
  protectionOf(record: BroadcastingRecord, sum: Sum): Protection {
    const key = `${sum} ${signatureOf(record)}`;
    let protection = this.protections.get(key);
    if (!protection) this.protections.set(key, (protection = new Protection({ ...record }, this, sum)));
    return protection;
  }

  /** An entry of one of the scene's sources, as a victim. @throws MissingDataError */
  victimOf(entry: BroadcastingRecord, network: Source, sum: Sum): Victim {
    let victim = this.victims[sum].get(entry);
    if (!victim) {
      this.ctx.records.checkUsable(entry);
      const own = network.members.length === 1 ? network : this.sourceOf([entry]);
      this.victims[sum].set(entry, (victim = new Victim(entry, own, network, this.protectionOf(entry, sum))));
    }
    return victim;
  }

  ceilings(frequencyMhz: number, time: "tropospheric" | "continuous", zones: readonly number[]): Ceilings {
    const key = `${frequencyMhz} ${time} ${zones}`;
    let table = this.tables.get(key);
    if (!table) this.tables.set(key, (table = new Ceilings(this.models.at(frequencyMhz)[time], zones)));
    return table;
  }
}

const copies = new WeakSet<Ge06Record>();

/** An allotment's field, too, needs the configuration that the user assumes. */
export function configured(record: Ge06Record, assumed: readonly string[]): Ge06Record {
  const assumption = record.kind === "allotment" && !record.planningConfiguration && configurationOf(record, assumed);
  if (!assumption) return record;
  const copy = { ...record, planningConfiguration: assumption };
  copies.add(copy);
  return copy;
}

export function wasConfigured(record: Ge06Record): boolean {
  return copies.has(record);
}
