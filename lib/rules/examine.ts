import { optionsCheck } from "../model/options";
import type { Ge06Record } from "../model/records";
import { badValueOf } from "../records/checks/check";
import { warningsOf } from "../records/checks/doubts";
import { contextOf } from "../records/context";
import { inputsOf } from "../records/input-files";
import { WHAT_IFS } from "../records/options";
import { suppresses } from "../records/record-index";
import { calculatedOn } from "./boundaries-used";
import { concluded } from "./conclusion";
import type { Case, FindingOf } from "./finding";
import { type AnyRule, type CaseMemory, type Decision, EXAMINE_OPTIONS, type ExamineOptions, Reasoning } from "./rule";
import { RULES, RULES_OF_ANY_NOTICE } from "./rules";
import type { RuleId } from "./values";

const checkOptions = optionsCheck<ExamineOptions>(EXAMINE_OPTIONS, WHAT_IFS);

/**
 * Examines one notice by every rule that applies to it, and concludes. What the notice or an entry lacks makes a
 * finding `incomplete`, with `values.missing`; it is never guessed.
 *
 *     const { conclusion, findings } = examine(notice, { plan, list, register });
 */
export function examine(record: Ge06Record, options: ExamineOptions = {}): Case {
  const ownWarnings = badValueOf(record) ? (record.warnings ?? []) : warningsOf(record);
  checkOptions("examine", options);
  const memory: CaseMemory = new Map();
  const ctx = contextOf(options);
  const apply = (rules: readonly AnyRule[]): Decision[] =>
    rules
      .filter((rule) => rule.applies(record, ctx))
      .map((rule) => new Reasoning(record, options, ctx, memory).decide(rule));

  const decisions = apply(RULES_OF_ANY_NOTICE);
  if (decisions[0].verdict.outcome !== "unfavourable" && !suppresses(record)) decisions.push(...apply(RULES));
  const findings = decisions.map(({ finding }) => finding);
  const fromFindings = (name: "affected" | "summedWith"): string[] => [
    ...new Set(decisions.flatMap(({ values }) => values[name] ?? [])),
  ];
  const affected = fromFindings("affected").sort();
  return calculatedOn<Case>(options.boundaries, {
    kind: "case",
    id: record.id,
    ...concluded(record, decisions, affected),
    affected,
    alsoReached: findingIn({ findings }, "coordination")?.values.alsoReached ?? [],
    summedWith: fromFindings("summedWith"),
    findings,
    warnings: [...new Set([...ownWarnings, ...findings.flatMap(({ warnings }) => warnings)])],
    record,
    inputs: inputsOf(record, options, ctx),
  });
}

/** The finding of one rule in a case, such as `findingOf(result, "envelope")`. Refuses a rule that did not apply. */
export function findingOf<Rule extends RuleId>(examined: Case, rule: Rule): FindingOf<Rule> {
  const found = findingIn(examined, rule);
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

/** The same, where the rule may not have applied. */
export function findingIn<Rule extends RuleId>(
  { findings }: Pick<Case, "findings">,
  rule: Rule,
): FindingOf<Rule> | undefined {
  return findings.find((finding): finding is FindingOf<Rule> => finding.rule === rule);
}
