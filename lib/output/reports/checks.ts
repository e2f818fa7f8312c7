import { checkChoice } from "../../model/numbers";
import type { MisplacedKey } from "../../model/object-shape";
import { BOUNDARIES, CRITERIA, optionsCheck } from "../../model/options";
import * as is from "../../model/shapes";
import { listed } from "../../model/wording";
import { described, isKind, kindOf } from "../../present/result-kinds";
import type { Case } from "../../rules/finding";
import { allRules } from "../../rules/rules";
import type { ReportAddition, ReportOptions } from "./options";

function insteadOf(ours: string): MisplacedKey {
  return { shape: is.text, advice: `Did you mean ${ours}?`, agrees: (_value, options: is.Fields) => ours in options };
}

const ANNEX: MisplacedKey = {
  shape: is.flag,
  advice: 'To leave it out, give omit: ["annex"].',
  agrees: (wanted) => wanted === true,
};

const checkKeys = optionsCheck<ReportOptions>(
  {
    documentNumber: is.text,
    meeting: is.text,
    date: is.text,
    subject: is.text,
    author: is.text,
    template: is.text,
    contents: is.flag,
    omit: is.listOf(is.oneOf(["annex", "characteristics", ...allRules().map(({ id }) => id)])),
    additions: is.listOf(is.anything),
    figures: is.flag,
    problems: is.listOf(is.anything),
    settings: is.anyObject,
    inputs: is.listOf(is.anything),
    boundaries: BOUNDARIES,
    criteria: CRITERIA,
  },
  { misplaced: { title: insteadOf("subject"), number: insteadOf("documentNumber"), annex: ANNEX } },
);

export function checkedCases(given: unknown): readonly Case[] {
  const cases: readonly unknown[] = Array.isArray(given) ? given : [given];
  if (cases.length === 0) throw new RangeError("saveReport was given no case to report on");
  if (cases.every(isKind("case"))) return cases;
  const wrong = cases.find((one) => kindOf(one) !== "case");
  throw new TypeError(`saveReport takes a case from examine, or a list of cases. This is ${described(wrong)}`);
}

/** A misspelt option or place would otherwise drop the analyst's words from the paper in silence. */
export function checkOptions(options: ReportOptions, cases: readonly Case[]): void {
  checkKeys("saveReport", options);
  options.additions?.forEach((addition, at) => checkAddition(addition, `Addition ${at + 1}`, cases));
}

function checkAddition(addition: ReportAddition, name: string, cases: readonly Case[]): void {
  if (!Array.isArray(addition?.content)) {
    throw new TypeError(`${name} needs a list as its content, as in { content: ["A paragraph.", figure] }`);
  }
  for (const key of Object.keys(addition))
    checkChoice(`A member of ${name.toLowerCase()}`, key, ["case", "rule", "heading", "content"]);
  if (typeof (addition.heading ?? "") !== "string") throw new TypeError(`${name} must have text as its heading`);
  if (addition.case === undefined && addition.rule === undefined) return;
  const meant = cases.filter(({ id }) => id === (addition.case ?? id));
  if (meant.length !== 1) {
    const fault =
      addition.case === undefined
        ? "names a rule and no case"
        : `is for the case "${addition.case}", which is ${meant.length > 1 ? "not the only one with that id" : "not in the report"}`;
    throw new RangeError(
      `${name} ${fault}. The cases are ${listed(
        cases.map(({ id }) => id),
        6,
      )}`,
    );
  }
  const rules = meant[0].findings.map(({ rule }) => rule);
  if (addition.rule !== undefined) checkChoice(`The rule of ${name.toLowerCase()}`, addition.rule, rules);
}
