import { MissingDataError } from "../model/missing-data";
import { procedureOf } from "../model/kinds";
import type { Assignment, OtherService } from "../model/records";
import { otherChannel } from "../analysis/conformity/channel";
import type { EnvelopePoint } from "../analysis/conformity/calculation-points";
import { checkConformity, comparedPoints, roundedDbuvm } from "../analysis/conformity/conformity";
import { checkRecord } from "../records/checks/check";
import { type AnalysisOptions, type Context, contextOf, freshContext } from "../records/context";
import { checkAnalysisOptions } from "../records/options";
import { sameChannel } from "../records/spectrum/emission";
import { entryOf, planEntryAround } from "../records/entries";
import { implementationOf, mayStayWithinEntry, proposedImplementation } from "../records/implementation";
import { CLEAR_DB, noRemedy, powerLimits, type Remedy, remedyWithin, withPattern } from "./remedy";
import { asNetwork, type Station } from "../records/networks";
import { groupedBy } from "../records/record-index";
import { bandOutside } from "../rules/steps/envelope-density";
import { envelopeFor } from "../rules/steps/section-ii";
import type { PowerLimit } from "./pattern-solver";

const MOST_ROUNDS = 12;

/**
 * For a notice that implements a Plan entry: the largest e.r.p. on each of the 36 azimuths that passes Annex 4
 * Section II, and the notice cut down to it. The other stations of the implementation stay as they are.
 * @throws MissingDataError if `plan` holds no entry for the notice.
 */
export function conformingPattern<Notice extends Assignment | OtherService>(
  notice: Notice,
  options: AnalysisOptions,
): Remedy<Notice> {
  checkRecord(notice);
  checkAnalysisOptions("conformingPattern", options);
  const ctx = contextOf(options);
  const planned = entryOf(notice, "plan", ctx);
  if (!planned)
    throw new MissingDataError(notice.id, ["a Plan entry to conform to: none in `plan` matches its references"]);
  const entry = planEntryAround(planned, ctx);
  const aim = `conform to Plan entry ${entry.record.id}`;
  if (procedureOf(notice) === "article-5.1.3") {
    if (bandOutside(notice, entry.record, ctx))
      return noRemedy(notice, aim, "its emission does not overlap the entry's channel", ctx);
    ctx.warnings.add("Under § 5.1.3 the power density is examined as well, and this pattern does not address it.");
  } else if (notice.kind === "other-service" || otherChannel(notice, entry.record, ctx)) {
    const apart = `: it is on ${notice.frequencyMhz} MHz and the entry on ${entry.record.frequencyMhz} MHz`;
    return noRemedy(
      notice,
      aim,
      `it is not on the entry's channel${sameChannel(notice, entry.record) ? "" : apart}`,
      ctx,
    );
  }
  const implementation =
    notice.kind === "assignment" && mayStayWithinEntry(notice)
      ? proposedImplementation(notice, entry, ctx).stations
      : implementationOf(notice, entry, ctx);
  const others = implementation.filter((station) => station !== notice);
  const { envelope, faults } = envelopeFor(entry, ctx);
  for (const { message } of faults) ctx.warnings.add(`${message}, so the pattern takes no account of it.`);
  if (!checkConformity(asNetwork([notice, ...others]), entry, ctx, envelope).placeHolds) {
    return noRemedy(
      notice,
      aim,
      "a station lies too far from its place in the Plan, or there are more than the Plan has",
      ctx,
    );
  }
  const limits = limitsAt(envelope.points, notice, others, ctx);
  // A territory between two radials gets its point only from a pattern that reaches it.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const remedy = remedyWithin(notice, aim, limits, ctx);
    if (!remedy.record || !remedy.maxErpDbw) return remedy;
    const failing = [remedy.record, withPattern(notice, remedy.maxErpDbw)]
      .flatMap((tried) => comparedPoints(asNetwork([tried, ...others]), envelope, freshContext(ctx)))
      .filter(({ result }) => result.excessDb > 0);
    if (failing.length === 0) return remedy;
    limits.push(
      ...limitsAt(
        failing.map(({ at }) => at),
        notice,
        others,
        ctx,
      ),
    );
  }
  return noRemedy(notice, aim, "none was found that passes at every point", ctx);
}

function limitsAt(
  points: readonly EnvelopePoint[],
  notice: Station,
  others: readonly Station[],
  ctx: Context,
): PowerLimit[] {
  const stepDb = ctx.criteria.value("conformity.rounding");
  return [...groupedBy(points, ({ conditions }) => conditions)].flatMap(([conditions, group]) => {
    const limits = group.map(({ point, limitDbuvm }) => {
      const dbuvm = limitDbuvm();
      // Up to where the field would round up, and never so little that the entry itself would be cut.
      return { point, maxDbuvm: Math.max(roundedDbuvm(dbuvm, stepDb) + stepDb / 2 - CLEAR_DB, dbuvm + CLEAR_DB) };
    });
    return powerLimits(notice, others, limits, conditions, ctx);
  });
}
