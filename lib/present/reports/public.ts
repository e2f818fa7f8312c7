export type { ReportAddition, ReportOptions } from "./options";
export { saveReport } from "./save-report";
