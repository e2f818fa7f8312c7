export type { ReportAddition, ReportOptions } from "./options";
export { saveReport } from "./save-report";
export { robustness } from "../../analysis/robustness";
export type { Margin, Robustness, TriggerMargins } from "../../analysis/robustness";
export { compare } from "../../rules/comparison";
export type { Comparison, Difference, FindingComparison } from "../../rules/comparison";
export { checkAnswer } from "../exercises";
export type { Answer, Exercise } from "../exercises";
