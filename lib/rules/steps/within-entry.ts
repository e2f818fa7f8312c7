// §§ 4.1.2.4 b) and 4.1.2.7, as recalled: a change that stays within its Plan entry may need no agreement.
import { otherChannel } from "../../analysis/conformity/channel";
import { checkConformity } from "../../analysis/conformity/conformity";
import { type MissingDataError, unlessFaulty } from "../../model/missing-data";
import type { Assignment, BroadcastingRecord } from "../../model/records";
import { entryOf, planEntryAround } from "../../records/entries";
import { mayStayWithinEntry, proposedImplementation } from "../../records/implementation";
import { networkOf } from "../../records/networks";
import { modifies } from "../../records/record-index";
import type { Reasoning } from "../rule";
import { db } from "../wording";
import { envelopeFor } from "./section-ii";

/** Runs Section II on a MODIFY, or on an assignment that stems from an allotment. Gives the sentence for the summary. */
export function examineWithinEntry(
  notice: BroadcastingRecord,
  work: Reasoning<{ readonly withinEntry?: boolean }>,
): string | undefined {
  const { ctx } = work;
  if (!mayStayWithinEntry(notice)) return undefined;

  const faults: MissingDataError[] = [];
  const tried = unlessFaulty(notice.id, faults, () => {
    const planned =
      entryOf(notice, "plan", ctx) ?? networkOf(notice, ctx).allotments.find((each) => isPlanned(each, work));
    if (!planned) return undefined;
    const entry = planEntryAround(planned, ctx);
    if (otherChannel(notice, planned, ctx)) return { id: planned.id, failure: "it is on another channel" };
    const implementation = proposedImplementation(notice, entry, ctx);
    const { placeHolds, fieldHolds, worst } = checkConformity(
      implementation,
      entry,
      ctx,
      envelopeFor(entry, ctx).envelope,
    );
    const failure = !fieldHolds
      ? `its field exceeds the envelope by up to ${db(worst?.excessDb ?? 0)}`
      : !placeHolds && "its place is not the entry's";
    return { id: planned.id, failure, isReceivedOtherwise: receptionOf(notice) !== receptionOf(planned) };
  });
  if (!tried) {
    const cause = faults[0]?.message ?? (ctx.records.plan ? "the Plan has no entry for it" : "no Plan was given");
    work.step(`Whether the proposal stays within its Plan entry was not tested, because ${cause}.`);
    return undefined;
  }

  const provision = modifies(notice) ? "§ 4.1.2.4 b)" : "§ 4.1.2.7";
  const claim =
    modifies(notice) && tried.isReceivedOtherwise
      ? " Its kind of reception differs from the entry's, and that provision spares no change that claims more protection."
      : "";
  const sentence = tried.failure
    ? `The proposal does not stay within the Plan entry ${tried.id}: ${tried.failure}.`
    : `The proposal stays within the Plan entry ${tried.id}, so by ${provision} it may need no agreement; that provision is unconfirmed.${claim}`;
  work.follows("within-entry");
  work.record({ withinEntry: !tried.failure });
  work.step("Annex 4 Section II is applied to the proposal and its Plan entry.", sentence);
  return sentence;
}

/** What the protection that a record claims depends on. */
function receptionOf(record: BroadcastingRecord): string {
  const { systemVariant, receptionMode } = record.kind === "assignment" ? record : ({} as Partial<Assignment>);
  return `${record.planningConfiguration} ${systemVariant} ${receptionMode}`.toUpperCase();
}

function isPlanned(record: BroadcastingRecord, { ctx }: Reasoning): boolean {
  return ctx.records.plan?.withId(record.administration, record.id).includes(record) ?? false;
}
