// The entry that a notice refers to, and what else implements it.
import { distanceKm } from "../geography/geodesy";
import { isAnalogue, isDigital, isProposal, usesEnvelope } from "../model/kinds";
import { someOf } from "../model/wording";
import { MissingDataError } from "../model/missing-data";
import type { Assignment, BroadcastingRecord, Ge06Record, Position } from "../model/records";
import { siteOf, standsAt } from "./changes";
import type { Context } from "./context";
import { ownUpTo, ownUpToFrequency } from "./doubtful-entries";
import {
  areTied,
  membersOf,
  type Network,
  networkAmong,
  standsInPlanningArea,
  type Station,
  warnIfRepeated,
} from "./networks";
import { bandAround, emissionBand, overlapMhz, sameChannel } from "./spectrum/emission";

export interface PlanEntry extends Network<Assignment> {
  /** 1 one assignment; 2 an SFN; 3 an allotment; 4 and 5 an allotment with linked assignments, with and without an SFN. */
  readonly code: 1 | 2 | 3 | 4 | 5;
  /** The record that the notice's reference found. It gives the entry's frequency, system and mask. */
  readonly record: BroadcastingRecord;
}

/** The ids by which a notice looks for its entry, in order of precedence. */
export function referenceIds(record: Ge06Record): string[] {
  const allotmentId = record.kind === "assignment" ? record.allotmentId : undefined;
  return [...new Set([record.planEntryId, record.targetId, record.id, allotmentId])].filter((id) => id !== undefined);
}

/** The entries that a notice can refer to. Under § 5.1.3 any service uses a digital one. */
function canBeEntryOf(notice: Ge06Record, set: "plan" | "list"): (entry: Ge06Record) => boolean {
  if (set === "list") return ({ kind }) => kind === "other-service";
  return isAnalogue(notice) && !usesEnvelope(notice) ? isAnalogue : isDigital;
}

/** The record in force that the first of a notice's references finds. */
function referredTo(notice: Ge06Record, name: "plan" | "list", { records }: Context): Ge06Record | undefined {
  const set = records[name];
  if (!set) return undefined;
  const withId = (id?: string): Ge06Record[] => (id === undefined ? [] : set.withId(notice.administration, id));
  return [
    ...withId(notice.planEntryId),
    ...withId(notice.targetId),
    ...set.replacedBy(notice),
    ...referenceIds(notice).flatMap(withId),
  ].find(canBeEntryOf(notice, name));
}

type EntryOf<Name> = Name extends "plan" ? BroadcastingRecord : Exclude<Ge06Record, BroadcastingRecord>;

/** A notice's entry in the Plan or the List. @throws MissingDataError if the files hold rival records of it. */
export function entryOf<Name extends "plan" | "list">(
  notice: Ge06Record,
  name: Name,
  ctx: Context,
): EntryOf<Name> | undefined {
  const entry = referredTo(notice, name, ctx);
  if (!entry) return undefined;
  ctx.records.checkUsable(entry);
  ownUpTo([entry], ctx);
  const set = name === "plan" ? "Plan" : "List";
  if (!isProposal(entry)) {
    ctx.warnings.add(
      `The ${set} entry ${entry.id} is a notification under Article 5. The wrong file may have been given.`,
    );
    ctx.unexamined.add(`whether ${entry.id} is in the ${set} (its record is a notification under Article 5)`);
  }
  const lost = ctx.records[name]?.changesWithoutTarget(notice.administration) ?? [];
  if (lost.length > 0) {
    ctx.warnings.add(
      `The ${set} has no ${someOf(lost.map(({ targetId, id }) => targetId ?? id))}, which a MODIFY or SUPPRESS in it names. If that was meant for ${entry.id}, it has not been applied.`,
    );
  }
  const wanted = name === "plan" ? notice.planEntryId : notice.targetId;
  if (wanted && wanted !== entry.id) {
    const renamed = ctx.records[name]?.withId(notice.administration, wanted).includes(entry);
    ctx.warnings.add(
      renamed
        ? `The ${set} entry ${wanted}, which ${notice.id} names, has been replaced by ${entry.id}.`
        : `The ${set} has no entry ${wanted}, which ${notice.id} names; ${entry.id} was found instead.`,
    );
  }
  return entry as EntryOf<Name>;
}

/** When no entry matches: the administration's likeliest ones, nearest in frequency and then in distance. */
export function nearestCandidates(notice: Ge06Record, name: "plan" | "list", { records }: Context): Ge06Record[] {
  const site = somePosition(notice);
  return (records[name]?.of(notice.administration) ?? [])
    .filter(canBeEntryOf(notice, name))
    .map((entry) => {
      const position = somePosition(entry);
      const km = site && position ? distanceKm(site, position) : Number.MAX_VALUE;
      return { entry, km, mhz: Math.abs(entry.frequencyMhz - notice.frequencyMhz) };
    })
    .sort((a, b) => a.mhz - b.mhz || a.km - b.km)
    .slice(0, 3)
    .map(({ entry }) => entry);
}

function somePosition(record: Ge06Record): Position | undefined {
  return record.kind === "allotment" ? record.subAreas[0]?.points[0] : siteOf(record);
}

/** The whole entry that a record of the Plan belongs to. Its code follows from what the Plan holds. */
export function planEntryAround(record: BroadcastingRecord, ctx: Context): PlanEntry {
  if (isAnalogue(record)) return { code: 1, record, allotments: [], stations: [record] };
  const network = networkAmong(record, ctx.records.plan?.of(record.administration) ?? [], ctx);
  // Allotments that share an SFN id are one network, but each is an entry of its own.
  const named = network.allotments.find(
    ({ id }) => id === (record.kind === "allotment" ? record.id : record.allotmentId),
  );
  const allotments = named ? [named] : network.allotments;
  const isOfAnother = ({ allotmentId }: Assignment): boolean =>
    network.allotments.some((each) => each.id === allotmentId && !allotments.includes(each));
  // An assignment converted from an allotment implements it, and adds nothing to its envelope.
  const isConverted = ({ assignmentCode }: Assignment): boolean =>
    allotments.length > 0 && assignmentCode?.toUpperCase() === "C";
  const stations = network.stations.filter((station) => !isOfAnother(station) && !isConverted(station));

  const code = entryCode({ allotments, stations });
  const declared = (allotments[0] ?? record).planEntryCode;
  if (declared !== undefined && declared >= 3 && allotments.length === 0) {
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
  return { code, record, allotments, stations };
}

function entryCode({ allotments: [allotment], stations }: Network<Assignment>): PlanEntry["code"] {
  if (!allotment) return stations[0].sfnId || stations.length > 1 ? 2 : 1;
  if (stations.length === 0) return 3;
  return stations.length === 1 && !allotment.sfnId && !stations[0].sfnId ? 5 : 4;
}

/** The entry's assignment that a station names, if it names one. */
export function plannedStationOf(station: Station, entry: PlanEntry, ctx: Context): Assignment | undefined {
  const named = referredTo(station, "plan", ctx);
  return entry.stations.find((planned) => planned === named);
}

/** The notice, then every notified or recorded assignment that shares its SFN or implements the same entry. */
export function implementationOf(notice: Station, entry: PlanEntry, ctx: Context): Station[] {
  const members = new Set([entry.record, ...membersOf(entry)]);
  const site = siteOf(notice);
  const implementsEntry = (other: Station): boolean => {
    if (sameChannel(other, notice) && (areTied(other, notice) || areTied(other, entry.record))) return true;
    const found = referredTo(other, "plan", ctx);
    if (found) return members.has(found) || entry.allotments.some((each) => areTied(found, each));
    if (site && sameChannel(other, notice) && standsAt(other, site))
      ctx.warnings.add(
        `${other.id} has the site and frequency of ${notice.id}, but names no Plan entry and is not summed.`,
      );
    return false;
  };
  const sharesChannel = (other: Station): boolean => {
    if (sameChannel(other, entry.record)) return true;
    // An emission other than the entry's, as under § 5.1.3, may lie anywhere in its channel.
    const band = bandAround(other.frequencyMhz, other.bandwidthMhz ?? 0);
    if (overlapMhz(band, emissionBand(entry.record, ctx)) >= 0) return true;
    ctx.warnings.add(`${other.id} refers to the same Plan entry but is not on its channel, so it is not summed.`);
    ownUpToFrequency(other, ctx);
    return false;
  };
  warnIfRepeated(notice, ctx);
  const beside = stationsBeside(notice, ctx).filter((other) => implementsEntry(other) && sharesChannel(other));
  ownUpTo(beside, ctx);
  const others = beside.filter((other) => standsInPlanningArea(other, ctx));
  for (const other of others) ctx.records.checkUsable(other);
  return [notice, ...others];
}

/** The other notified or recorded assignments that refer to a notice's entry in the List. */
export function sharersOf(notice: Station, entry: Ge06Record, ctx: Context): Station[] {
  return stationsBeside(notice, ctx).filter(
    (other) => other.kind === "other-service" && referredTo(other, "list", ctx) === entry,
  );
}

/** The administration's other notifications and recorded assignments. A proposal is not on the air, and replaces none. */
function stationsBeside(notice: Station, { records }: Context): Station[] {
  const filed = records.filedWith(notice, "notifications");
  const recorded = records.leftIn(records.register, notice.administration, [notice, ...filed]);
  return [...filed, ...recorded].filter((other) => other.kind !== "allotment");
}
