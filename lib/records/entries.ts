// The entry that a notice refers to.
import { distanceKm } from "../geography/geodesy";
import { isAnalogue, isDigital, isProposal, usesEnvelope } from "../model/kinds";
import { someOf } from "../model/wording";
import { MissingDataError } from "../model/missing-data";
import type { Allotment, Assignment, BroadcastingRecord, Ge06Record } from "../model/records";
import { apartKm, siteOf } from "./changes";
import type { Context } from "./context";
import { ownUpTo } from "./doubtful-entries";
import { type Network, networkAmong, type Station } from "./networks";
import { sameChannel } from "./spectrum/emission";
import { areTied, sfnOf } from "./ties";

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
export function referredTo(notice: Ge06Record, name: "plan" | "list", { records }: Context): Ge06Record | undefined {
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
  ownUpToLostChanges(entry, name, ctx);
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

/** A change that found no target may have been meant for this entry, and likely was if it lies where the entry does. */
function ownUpToLostChanges(entry: Ge06Record, name: "plan" | "list", ctx: Context): void {
  const set = name === "plan" ? "Plan" : "List";
  const lost = ctx.records[name]?.changesWithoutTarget(entry.administration).filter((change) => change !== entry) ?? [];
  const isNear = (km: number): boolean => km <= ctx.criteria.value("conformity.site-tolerance");
  const site = siteOf(entry);
  const likely = lost.filter((change) => {
    const { targetId, targetSite, targetFrequencyMhz } = change;
    if (targetId && String(targetId).trim().toUpperCase() === entry.id.toUpperCase()) return true;
    if (site && targetSite && targetFrequencyMhz === entry.frequencyMhz) return isNear(distanceKm(site, targetSite));
    return (
      change.kind === entry.kind &&
      sameChannel(change, entry) &&
      !areTied(change, entry) &&
      isNear(apartKm(change, entry))
    );
  });
  if (likely.length > 0)
    ctx.unexamined.add(
      `whether ${entry.id} is changed by ${someOf(likely.map(({ id }) => id))} (whose target is not in the ${set})`,
    );
  const named = lost.flatMap(({ kind, id, targetId }) => targetId ?? (kind === "suppression" ? id : []));
  if (named.length > 0) {
    ctx.warnings.add(
      `The ${set} has no ${someOf(named)}, which a MODIFY or SUPPRESS in it names. If that was meant for ${entry.id}, it has not been applied.`,
    );
  }
}

/** When no entry matches: the administration's likeliest ones, nearest in frequency and then in distance. */
export function nearestCandidates(notice: Ge06Record, name: "plan" | "list", { records }: Context): Ge06Record[] {
  return (records[name]?.of(notice.administration) ?? [])
    .filter(canBeEntryOf(notice, name))
    .map((entry) => {
      const apart = apartKm(notice, entry);
      const km = Number.isNaN(apart) ? Number.MAX_VALUE : apart;
      return { entry, km, mhz: Math.abs(entry.frequencyMhz - notice.frequencyMhz) };
    })
    .sort((a, b) => a.mhz - b.mhz || a.km - b.km)
    .slice(0, 3)
    .map(({ entry }) => entry);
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

  const declared = [...allotments, ...(allotments.length > 0 ? stations : []), record].find(
    (each) => each.planEntryCode,
  )?.planEntryCode;
  const formed = entryCode({ allotments, stations });
  // Of two envelopes that the records leave open, that of the one assignment is never the larger.
  const code = declared === 5 && formed === 4 && stations.length === 1 ? 5 : formed;
  if (declared !== undefined && declared >= 3 && allotments.length === 0) {
    throw new MissingDataError(record.id, [`the allotment of this Plan entry, whose code is ${declared}`]);
  }
  if (declared === 5 && stations.length === 0) {
    throw new MissingDataError(record.id, ["the linked assignment of this Plan entry, whose code is 5"]);
  }
  if (declared !== undefined && declared !== formed) {
    ctx.warnings.add(
      `Plan entry ${record.id} states code ${declared}, but its records in the Plan make it code ${formed}. Code ${code} counted.`,
    );
  }
  return { code, record, allotments, stations };
}

function entryCode({ allotments: [allotment], stations }: Network<Assignment>): PlanEntry["code"] {
  if (!allotment) return sfnOf(stations[0]) || stations.length > 1 ? 2 : 1;
  if (stations.length === 0) return 3;
  return stations.length === 1 && !sfnOf(allotment) && !sfnOf(stations[0]) ? 5 : 4;
}

/** The entry's assignment that a station names, if it names one. */
export function plannedStationOf(station: Station, entry: PlanEntry, ctx: Context): Assignment | undefined {
  const named = referredTo(station, "plan", ctx);
  return entry.stations.find((planned) => planned === named);
}

/** The Plan's allotment that a station refers to, where that is another entry of the same network. */
export function otherAllotmentOf(station: Ge06Record, entry: PlanEntry, ctx: Context): Allotment | undefined {
  const found = referredTo(station, "plan", ctx);
  const isOther = found?.kind === "allotment" && entry.allotments.length > 0 && !entry.allotments.includes(found);
  return isOther ? found : undefined;
}
