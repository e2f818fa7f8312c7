import { contextOf } from "../records/context";
import { filesOf } from "../records/record-index";
import { checkIsRecord } from "../model/check-record";
import type { Ge06Record } from "../model/records";
import { concluded } from "./conclusion";
import type { Case, CaseInput, Finding, RuleId } from "./finding";
import { Reasoning, type CaseMemory, type ExamineOptions, type Rule } from "./rule";
import { RULES, RULES_OF_ANY_NOTICE } from "./rules";

const RECORD_SETS = ["notices", "plan", "list", "register"] as const;

/**
 * Examines one notice by every rule that applies to it, and concludes. What the notice or an entry lacks makes a
 * finding `incomplete`, with `values.missing`; it is never guessed.
 *
 *     const { conclusion, findings } = examine(notice, { plan, list, register });
 */
export function examine(record: Ge06Record, options: ExamineOptions = {}): Case {
  checkArguments(record, options);
  const memory: CaseMemory = new Map();
  const ctx = contextOf(options);
  const apply = (rules: readonly Rule[]): Finding[] =>
    rules
      .filter((rule) => rule.applies(record, ctx))
      .map((rule) => new Reasoning(record, options, memory).finding(rule));

  const findings = apply(RULES_OF_ANY_NOTICE);
  if (findings[0].outcome !== "unfavourable") findings.push(...apply(RULES));
  const fromFindings = (name: string): string[] => [
    ...new Set(findings.flatMap(({ values }) => (values[name] ?? []) as string[])),
  ];
  const affected = fromFindings("affected").sort();
  return {
    kind: "case",
    id: record.id,
    ...concluded(findings, affected),
    affected,
    summedWith: fromFindings("summedWith"),
    findings,
    warnings: [...new Set([...(record.warnings ?? []), ...findings.flatMap(({ warnings }) => warnings)])],
    record,
    inputs: inputsOf(record, options),
  };
}

/** The finding of one rule in a case, such as `findingOf(result, "envelope")`. Refuses a rule that did not apply. */
export function findingOf(examined: Case, rule: RuleId): Finding {
  const found = examined.findings.find((finding) => finding.rule === rule);
  if (found) return found;
  const known = [...RULES_OF_ANY_NOTICE, ...RULES].find(({ id }) => id === rule);
  const why = !known
    ? "There is no such rule"
    : examined.conclusion === "not-receivable"
      ? "The notice is not receivable"
      : `That rule applies to: ${known.appliesTo}`;
  const held = examined.findings.map((finding) => finding.rule).join(", ");
  throw new RangeError(`The case ${examined.id} has no finding "${rule}". ${why}. Its findings are: ${held}`);
}

/** Catches the slips of a notebook cell, such as passing all that `load` gave, or the result of a failed search. */
function checkArguments(record: Ge06Record, options: ExamineOptions): void {
  checkIsRecord(record);
  for (const name of RECORD_SETS) {
    if (options[name] === undefined || Array.isArray(options[name])) continue;
    throw new TypeError(`${name} must be a list of records, such as (await load(file)).records`);
  }
}

function inputsOf(record: Ge06Record, options: ExamineOptions): CaseInput[] {
  const inputs = new Map<string, CaseInput>();
  const add = (role: CaseInput["role"], source?: { file: string; sha256: string }): void => {
    if (source)
      inputs.set(`${role} ${source.sha256} ${source.file}`, { role, file: source.file, sha256: source.sha256 });
  };
  add("notices", record.source);
  for (const role of RECORD_SETS) for (const file of filesOf(options[role] ?? [])) add(role, file);
  add("criteria", options.criteria?.file);
  add("boundaries", options.boundaries?.source);
  add("zones", options.zones?.source);
  return [...inputs.values()];
}
