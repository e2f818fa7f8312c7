export type { Evidence } from "./evidence";
export { examine, findingOf } from "./examine";
export type { Case, CaseInput, Conclusion, Finding, Outcome, RuleId, Value } from "./finding";
export type { ExamineOptions, RuleDescription } from "./rule";
export { allRules } from "./rules";
