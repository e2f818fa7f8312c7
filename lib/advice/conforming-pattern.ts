import { checkIsRecord } from "../model/check-record";
import { MissingDataError } from "../model/missing-data";
import { procedureOf } from "../model/kinds";
import type { Assignment, OtherService } from "../model/records";
import { envelopeOf } from "../analysis/conformity/calculation-points";
import { checkConformity, roundedDbuvm } from "../analysis/conformity/conformity";
import { type AnalysisOptions, contextOf } from "../records/context";
import { sameChannel } from "../records/spectrum/emission";
import { entryOf, implementationOf, planEntryAround } from "../records/entries";
import { CLEAR_DB, noRemedy, powerLimits, type Remedy, remedyWithin } from "./remedy";

/**
 * For a notice that implements a Plan entry: the largest e.r.p. on each of the 36 azimuths that passes Annex 4
 * Section II, and the notice cut down to it. The other stations of the implementation stay as they are.
 * @throws MissingDataError if `plan` holds no entry for the notice.
 */
export function conformingPattern<Notice extends Assignment | OtherService>(
  notice: Notice,
  options: AnalysisOptions,
): Remedy<Notice> {
  checkIsRecord(notice);
  const ctx = contextOf(options);
  const planned = entryOf(notice, "plan", ctx);
  if (!planned)
    throw new MissingDataError(notice.id, ["a Plan entry to conform to: none in `plan` matches its references"]);
  const entry = planEntryAround(planned, ctx);
  const aim = `conform to Plan entry ${entry.record.id}`;
  if (procedureOf(notice) === "article-5.1.3") {
    ctx.warnings.add("Under § 5.1.3 the power density is examined as well, and this pattern does not address it.");
  } else if (!sameChannel(notice, entry.record)) {
    return noRemedy(
      notice,
      aim,
      `it is on ${notice.frequencyMhz} MHz and the entry on ${entry.record.frequencyMhz} MHz`,
      ctx,
    );
  }
  const implementation = implementationOf(notice, entry, ctx);
  const envelope = envelopeOf(entry, ctx);
  if (!checkConformity(implementation, entry, ctx, envelope).placeHolds) {
    return noRemedy(
      notice,
      aim,
      "a station lies too far from its place in the Plan, or there are more than the Plan has",
      ctx,
    );
  }
  const stepDb = ctx.criteria.value("conformity.rounding");
  const limits = envelope.points.map(({ point, limitDbuvm }) => {
    const dbuvm = limitDbuvm();
    // Up to where the field would round up, and never so little that the entry itself would be cut.
    return { point, maxDbuvm: Math.max(roundedDbuvm(dbuvm, stepDb) + stepDb / 2 - CLEAR_DB, dbuvm + CLEAR_DB) };
  });
  return remedyWithin(notice, aim, powerLimits(notice, implementation.slice(1), limits, envelope.conditions, ctx), ctx);
}
