// What implements an entry together with a notice, and so is summed with it.
import { isAnalogue, isProposal, usesEnvelope } from "../model/kinds";
import type { Assignment, BroadcastingRecord, Ge06Record } from "../model/records";
import { familyOf } from "./changes";
import type { Context } from "./context";
import { ownUpTo, ownUpToFrequency } from "./doubtful-entries";
import { type PlanEntry, referredTo } from "./entries";
import { membersOf, type Network, networkOf, standsInPlanningArea, type Station, warnIfRepeated } from "./networks";
import { modifies } from "./record-index";
import { bandAround, emissionBand, overlapMhz, sameChannel } from "./spectrum/emission";
import { areTied } from "./ties";

/** The notice, then every notified or recorded assignment that shares its SFN or implements the same entry. */
export function implementationOf(notice: Station, entry: PlanEntry, ctx: Context): Station[] {
  const implementsEntry = (other: Station): boolean =>
    (sameChannel(other, notice) && (areTied(other, notice) || areTied(other, entry.record))) ||
    refersTo(entry, other, ctx);
  const sharesChannel = (other: Station): boolean => {
    if (sameChannel(other, entry.record)) return true;
    // An emission other than the entry's, as under § 5.1.3, may lie anywhere in its channel.
    const band = bandAround(other.frequencyMhz, other.bandwidthMhz ?? 0);
    if (overlapMhz(band, emissionBand(entry.record, ctx)) >= 0) return true;
    ctx.warnings.add(`${other.id} refers to the same Plan entry but is not on its channel, so it is not summed.`);
    ownUpToFrequency(other, entry.record, ctx);
    return false;
  };
  warnIfRepeated(notice, ctx);
  const beside = stationsBeside(notice, ctx).filter((other) => implementsEntry(other) && sharesChannel(other));
  ownUpTo(beside, ctx);
  const others = beside.filter((other) => standsInPlanningArea(other, ctx));
  for (const other of others) ctx.records.checkUsable(other);
  return [notice, ...others];
}

function refersTo(entry: PlanEntry, record: Ge06Record, ctx: Context): boolean {
  const found = referredTo(record, "plan", ctx);
  if (!found) return false;
  return [entry.record, ...membersOf(entry)].includes(found) || entry.allotments.some((each) => areTied(found, each));
}

/** The other notified or recorded assignments on a notice's channel for which the Plan has no entry. */
export function withoutEntry(notice: Station, entry: PlanEntry, ctx: Context): Station[] {
  const couldUse = (other: Station): boolean =>
    usesEnvelope(other) ? !isAnalogue(entry.record) : familyOf(other) === familyOf(entry.record);
  return stationsBeside(notice, ctx).filter(
    (other) => sameChannel(other, notice) && couldUse(other) && !referredTo(other, "plan", ctx),
  );
}

/** Whether a proposal is a MODIFY, or an assignment that stems from an allotment, and so has an entry to stay within. */
export function mayStayWithinEntry(notice: Ge06Record): boolean {
  const stemsFromAllotment =
    notice.kind === "assignment" && (notice.allotmentId !== undefined || /^[CL]$/i.test(notice.assignmentCode ?? ""));
  return isProposal(notice) && (modifies(notice) || stemsFromAllotment);
}

/**
 * What would stand in an entry's place if a proposal were agreed: the proposal's network, the other proposals that
 * refer to the entry, and those of the entry's assignments that none of them replaces.
 */
export function proposedImplementation(
  proposal: BroadcastingRecord,
  entry: PlanEntry,
  ctx: Context,
): Network<Assignment> {
  const { records } = ctx;
  const { allotments, stations } = networkOf(proposal, ctx);
  const filed = records.filedWith(proposal);
  const left = new Set(records.leftIn(records.plan, proposal.administration, [proposal, ...filed]));
  const sharers = filed.filter(
    (other): other is Assignment =>
      other.kind === "assignment" && sameChannel(other, proposal) && refersTo(entry, other, ctx),
  );
  for (const other of sharers) records.checkUsable(other);
  return {
    allotments: allotments.filter((each) => !left.has(each)),
    stations: [...new Set([...stations, ...sharers, ...entry.stations.filter((each) => left.has(each))])],
  };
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
