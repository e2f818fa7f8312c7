// The greatest harm that one notice of an issue does to the user's own stations.
import { assumedOf, contextFor } from "../../analysis/interference/basis";
import { protectedToday } from "../../analysis/interference/compatibility";
import type { CompatibilityOptions } from "../../analysis/interference/compatibility-types";
import { atPoint } from "../../analysis/interference/effects";
import { Study } from "../../analysis/interference/study";
import type { Criterion } from "../../criteria/criteria";
import type { BroadcastingRecord, Ge06Record } from "../../model/records";
import { entryKey } from "./screened";
import type { ScreenedNotice } from "./screening-types";

export interface HarmOptions extends CompatibilityOptions {
  /** The user's stations, each by its `entryKey`. The rest of the Plan counts only as what they suffer already. */
  readonly victims?: ReadonlySet<string>;
}

export interface HarmDone extends Pick<ScreenedNotice, "harm" | "harmNotExamined"> {
  readonly criteria: readonly Criterion[];
}

/** Half of the last digit that is shown. */
const LEAST_INCREASE_DB = 0.005;

export function harmOf(notice: Ge06Record, { victims, ...options }: HarmOptions): HarmDone {
  const ctx = contextFor(notice, options);
  const isProtected = protectedToday(ctx);
  // The notifier's own entries include the one that a notice under Article 5 puts into use.
  const counts = (entry: BroadcastingRecord): boolean =>
    entry.administration !== notice.administration && victims?.has(entryKey(entry)) === true && isProtected(entry);
  const study = new Study(notice, ctx, assumedOf(options));
  const { harms, passedOver } = study.caused(counts, LEAST_INCREASE_DB, true);
  const [harm] = harms.map(({ victim: { entry }, worst }) => ({
    id: entry.id,
    administration: entry.administration,
    ...atPoint(worst),
  }));
  return {
    ...(harm && { harm }),
    ...(passedOver.length > 0 && { harmNotExamined: passedOver.map(({ fault }) => fault.message) }),
    criteria: ctx.criteria.used(),
  };
}
