// Which records are taken together: as one proposal, as one Plan entry, or as the implementation of one.
import { MissingDataError } from "../model/missing-data";
import { procedureOf } from "../model/kinds";
import type { Allotment, Assignment, BroadcastingRecord, Ge06Record, OtherService } from "../model/records";
import type { Context } from "./context";
import { bandAround, emissionBand, overlapMhz, sameChannel } from "./spectrum/emission";
import { filedAndRecorded, onceEach, standsInPlanningArea } from "./companions";
import { findEntry, referenceIds } from "./entries";

/** A record that has transmitters of its own. */
export type Station = Assignment | OtherService;

/** Stations whose fields are power-summed, and the allotment that they are linked to, if any. */
export interface Network<Member extends Station = Station> {
  readonly allotment?: Allotment;
  readonly stations: readonly Member[];
}

export interface PlanEntry extends Network<Assignment> {
  /** 1 one assignment; 2 an SFN; 3 an allotment; 4 and 5 an allotment with linked assignments, with and without an SFN. */
  readonly code: 1 | 2 | 3 | 4 | 5;
  /** The record that the notice's reference found. It gives the entry's frequency, system and mask. */
  readonly record: BroadcastingRecord;
}

export function membersOf({ allotment, stations }: Network): Ge06Record[] {
  return allotment ? [allotment, ...stations] : [...stations];
}

function isBroadcasting(record: Ge06Record): record is BroadcastingRecord {
  return record.kind !== "other-service";
}

function sfnIdOf(record: Ge06Record): string | undefined {
  return isBroadcasting(record) ? record.sfnId : undefined;
}

function standsAlone(
  record: BroadcastingRecord,
): record is Assignment & { sfnId?: undefined; allotmentId?: undefined } {
  return record.kind === "assignment" && !record.sfnId && !record.allotmentId;
}

/** The network that a record forms with other broadcasting records of its administration among `peers`. */
export function networkAmong(
  record: BroadcastingRecord,
  peers: readonly Ge06Record[],
  ctx: Context,
): Network<Assignment> {
  if (standsAlone(record)) return { stations: [record] };
  const others = peers.filter(
    (peer): peer is BroadcastingRecord =>
      peer.administration === record.administration && peer.id !== record.id && isBroadcasting(peer),
  );
  const allotment = record.kind === "allotment" ? record : allotmentOf(record, others);
  const sfnId = record.sfnId ?? allotment?.sfnId;
  const stations = [record, ...others].filter((member): member is Assignment => {
    if (member.kind !== "assignment") return false;
    if (member === record) return true;
    const linked = allotment !== undefined && member.allotmentId === allotment.id;
    if (!linked && !(sfnId && member.sfnId === sfnId)) return false;
    if (sameChannel(member, record)) return true;
    ctx.warnings.add(`${member.id} names the same network as ${record.id} but another frequency, so it is not summed.`);
    return false;
  });
  return { ...(allotment && { allotment }), stations: onceEach(stations, ctx) };
}

function allotmentOf(record: Assignment, others: readonly BroadcastingRecord[]): Allotment | undefined {
  const allotments = others.filter((other) => other.kind === "allotment");
  return (
    allotments.find(({ id }) => id === record.allotmentId) ??
    allotments.find((allotment) => record.sfnId && allotment.sfnId === record.sfnId && sameChannel(allotment, record))
  );
}

/** The network whose contour a proposal has. An entry taken from the Plan itself has the Plan's network. */
export function networkOf(record: BroadcastingRecord, ctx: Context): Network<Assignment> {
  if (standsAlone(record)) return { stations: [record] };
  const { plan = [], notices = [] } = ctx;
  if (plan.includes(record) && !notices.includes(record)) return networkAmong(record, plan, ctx);
  const filed = networkAmong(record, filedAndRecorded(record, notices, ctx), ctx);
  const network = {
    ...filed,
    stations: filed.stations.filter((each) => each === record || standsInPlanningArea(each, ctx)),
  };
  const taken = new Set(membersOf(network).flatMap(({ id, targetId, planEntryId }) => [id, targetId, planEntryId]));
  const onlyPlanned = membersOf(networkAmong(record, plan, ctx)).filter(({ id }) => !taken.has(id));
  if (onlyPlanned.length > 0) {
    const ids = onlyPlanned.map(({ id }) => id).join(", ");
    ctx.warnings.add(
      `The Plan has more of the network of ${record.id}, which is not summed unless it is filed with it: ${ids}.`,
    );
  }
  return network;
}

/** The whole Plan entry that a notice refers to, if there is one. */
export function planEntryOf(notice: Ge06Record, ctx: Context): PlanEntry | undefined {
  const record = findEntry(notice, ownPlanRecords(notice, ctx));
  if (record && notice.planEntryId && record.id !== notice.planEntryId) {
    ctx.warnings.add(
      `The Plan has no entry ${notice.planEntryId}, which ${notice.id} names; ${record.id} was found instead.`,
    );
  }
  return record && planEntryAround(record, ctx);
}

function ownPlanRecords({ administration }: Ge06Record, { plan = [] }: Context): BroadcastingRecord[] {
  return plan.filter(
    (entry): entry is BroadcastingRecord => entry.administration === administration && isBroadcasting(entry),
  );
}

/** The entry that a record of the Plan belongs to. Its code follows from what the Plan holds. */
export function planEntryAround(record: BroadcastingRecord, ctx: Context): PlanEntry {
  const { allotment, stations: all } = networkAmong(record, ctx.plan ?? [], ctx);
  // An assignment converted from an allotment implements it, and adds nothing to its envelope.
  const stations = allotment ? all.filter(({ assignmentCode }) => assignmentCode?.toUpperCase() !== "C") : all;
  const code = entryCode({ allotment, stations });
  const declared = (allotment ?? record).planEntryCode;
  if (declared !== undefined && declared >= 3 && !allotment) {
    throw new MissingDataError(record.id, [`the allotment of this Plan entry, whose code is ${declared}`]);
  }
  if (declared === 5 && stations.length === 0) {
    throw new MissingDataError(record.id, ["the linked assignment of this Plan entry, whose code is 5"]);
  }
  if (declared !== undefined && declared !== code) {
    ctx.warnings.add(
      `Plan entry ${record.id} states code ${declared}, but its records in the Plan make it code ${code}.`,
    );
  }
  return { code, record, ...(allotment && { allotment }), stations };
}

function entryCode({ allotment, stations }: Network<Assignment>): PlanEntry["code"] {
  if (!allotment) return stations[0].sfnId ? 2 : 1;
  if (stations.length === 0) return 3;
  return stations.length === 1 && !allotment.sfnId && !stations[0].sfnId ? 5 : 4;
}

/** The notice, then every notified or recorded assignment that shares its SFN or implements the same entry. */
export function implementationOf(notice: Station, entry: PlanEntry, ctx: Context): Station[] {
  const memberIds = new Set([entry.record, ...membersOf(entry)].map(({ id }) => id));
  const sfnIds = [sfnIdOf(notice), sfnIdOf(entry.record)].filter((id) => id !== undefined);
  const plan = ownPlanRecords(notice, ctx);
  const implementsEntry = (other: Station): boolean => {
    if (sfnIds.includes(sfnIdOf(other) ?? "") && sameChannel(other, notice)) return true;
    if (!referenceIds(other).some((id) => memberIds.has(id))) return false;
    const found = findEntry(other, plan);
    const converted =
      found?.kind === "assignment" && found.allotmentId !== undefined && memberIds.has(found.allotmentId);
    return converted || memberIds.has(found?.id ?? "");
  };
  const sharesChannel = (other: Station): boolean => {
    if (sameChannel(other, entry.record)) return true;
    // An emission other than the entry's, as under § 5.1.3, may lie anywhere in its channel.
    const band = bandAround(other.frequencyMhz, other.bandwidthMhz ?? 0);
    if (overlapMhz(band, emissionBand(entry.record, ctx)) >= 0) return true;
    ctx.warnings.add(`${other.id} refers to the same Plan entry but is not on its channel, so it is not summed.`);
    return false;
  };
  // A proposal to change the Plan is not on the air, and replaces nothing in the register.
  const notified = (ctx.notices ?? []).filter((other) => procedureOf(other) !== "article-4");
  const others = filedAndRecorded(notice, notified, ctx)
    .filter((other) => other.kind !== "allotment")
    .filter((other) => implementsEntry(other) && sharesChannel(other) && standsInPlanningArea(other, ctx));
  return onceEach([notice, ...others], ctx);
}
