import type { Criterion } from "../../criteria/criteria";
import { listed } from "../../model/wording";
import { byStanding, folded } from "../../present/document/criteria-used";
import type { Characteristic } from "../../present/document/table";
import type { Case } from "../../rules/finding";
import { labelOf } from "../../rules/wording";
import type { ReportOptions } from "./options";

// What every report says, in whatever form.

export const SUBTITLE = "Analysis under the GE06 Agreement and its Rules of Procedure";

export const STATUS = [
  "This document is an analysis. It is no finding of the Radiocommunication Bureau.",
  "It implements the draft Rules of Procedure of circular CCRR/30 (20 September 2006); the rules in force may differ.",
  "Boundaries are approximate, and imply no opinion on the status of any territory.",
].join(" ");

export const STANDINGS =
  "A figure is primary if the circular states it or it reproduces ITU-R's own tables; secondary if it agrees with " +
  "another implementation or with a document that restates it; unconfirmed if no source was opened for it; and " +
  "user if the analyst set it.";

export function titleOf(cases: readonly Case[], { subject }: ReportOptions): string {
  return subject || `Examination of ${cases.length === 1 ? labelOf(cases[0].record) : `${cases.length} notices`}`;
}

export function particularsOf({ documentNumber, meeting, date, author }: ReportOptions): Characteristic[] {
  const lines = { Document: documentNumber, Meeting: meeting, Date: date, Author: author };
  return Object.entries(lines).flatMap(([name, value]) => (value ? [{ name, value }] : []));
}

/** "12 criteria (2 unconfirmed and 10 secondary)". */
export function criteriaCount(used: readonly Criterion[]): string {
  const criteria = folded(used);
  const groups = byStanding(criteria).map((group) => `${group.criteria.length} ${group.standing}`);
  return `${criteria.length} ${criteria.length === 1 ? "criterion" : "criteria"} (${listed(groups)})`;
}

/** Tells of input that did not load, whose notices or entries are missing from the analysis. */
export function unreadInput({ problems = [] }: ReportOptions): string | undefined {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  if (errors === 0) return undefined;
  return `The input files had ${errors} ${errors === 1 ? "error" : "errors"}. What could not be read has no part in this analysis.`;
}
