// What every report says, in whatever form.
import type { Criterion, Standing } from "../../criteria/criteria";
import { counted, listed } from "../../model/wording";
import { byStanding, folded } from "../../present/document/criteria-used";
import type { Characteristic } from "../../present/document/table";
import type { Case } from "../../rules/finding";
import { labelOf } from "../../rules/wording";
import type { ReportOptions } from "./options";

export const STATUS = [
  "This document is an analysis. It is no finding of the Radiocommunication Bureau.",
  "It implements the draft Rules of Procedure of circular CCRR/30 (20 September 2006); the rules in force may differ.",
  "Boundaries are approximate, and imply no opinion on the status of any territory.",
].join(" ");

export const FOOTER = "An analysis, and no finding of the Bureau";

export const STANDINGS =
  "We did not have the official text of the Agreement before us. A figure from a primary source is stated in an ITU " +
  "text that we consulted, or reproduces ITU-R's own tables. One from a secondary source agrees with a document that " +
  "restates the Agreement, or with an independent implementation of it. An unconfirmed figure has been checked against neither.";

export const STANDING_WORDS: Readonly<Record<Standing, string>> = {
  primary: "primary source",
  secondary: "secondary source",
  unconfirmed: "unconfirmed",
  user: "set by the author",
};

const COUNTED_AS: Readonly<Record<Standing, readonly [one: string, several: string]>> = {
  primary: ["comes from a primary source", "come from primary sources"],
  secondary: ["is known at second hand", "are known at second hand"],
  unconfirmed: ["remains unconfirmed", "remain unconfirmed"],
  user: ["was set by the author", "were set by the author"],
};

export function titleOf(cases: readonly Case[], { subject }: ReportOptions): string {
  return subject || `Examination of ${cases.length === 1 ? labelOf(cases[0].record) : `${cases.length} notices`}`;
}

export function particularsOf({ documentNumber, meeting, date, author }: ReportOptions): Characteristic[] {
  return givenLines({ Document: documentNumber, Meeting: meeting, Date: date, Author: author });
}

export function givenLines(lines: NonNullable<ReportOptions["settings"]>): Characteristic[] {
  return Object.entries(lines).flatMap(([name, value = ""]) => (value === "" ? [] : [{ name, value: String(value) }]));
}

/** How many figures a result rests on, and how far they are confirmed. */
export function confirmationText(used: readonly Criterion[]): string {
  const criteria = folded(used);
  const groups = byStanding(criteria)
    .reverse()
    .map((group) => counted(group.criteria.length, ...COUNTED_AS[group.standing]));
  return `The analysis rests on ${counted(criteria.length, "regulatory figure")}, of which ${listed(groups)}.`;
}

/** Tells of input that did not load, whose notices or entries are missing from the analysis. */
export function unreadInput({ problems = [] }: ReportOptions): string | undefined {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  if (errors === 0) return undefined;
  return `The input files had ${counted(errors, "error")}. What could not be read has no part in this analysis.`;
}
