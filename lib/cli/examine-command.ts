import type { Command } from "commander";
import { JOBS } from "../batch/jobs";
import type { ReportOptions } from "../output/reports/options";
import { counted } from "../model/wording";
import { inputPaths, loadAnalysisInputs, type AnalysisFlags, type AnalysisInputs } from "./analysis-inputs";
import { gathered, jsonAroundList, print, reportProblems, resultsOf } from "./analysis-run";
import { EXIT_WRONG_CALL } from "./exit-status";
import { checkOutput } from "./inputs";
import { failedConformity, remedyAdditions, remedyJson, withRemedies, type RemediedCase } from "./remedies";

const REPORT_FLAGS = ["documentNumber", "meeting", "date", "subject", "author", "figures"] as const;
/** What changes a result and is no file with a checksum, so the report's annex must name it. */
const SETTING_FLAGS = [
  "asOf",
  "analogueEnded",
  "vouchForRegister",
  "adm",
  "system",
  "columns",
  "crs",
  "sheet",
  "decimal",
  "dateOrder",
  "encoding",
] as const;

export type ExamineFlags = AnalysisFlags &
  Pick<ReportOptions, (typeof REPORT_FLAGS)[number]> & { readonly remedies?: boolean };

export async function runExamine(files: string[], flags: ExamineFlags, command: Command): Promise<void> {
  const { out } = flags;
  const paths = inputPaths(files, flags);
  await checkReportCall(command, flags, paths);
  const inputs = await loadAnalysisInputs(files, flags);
  const { problems } = inputs;
  const results = resultsOf(JOBS.cases, inputs, flags);
  const cases = flags.remedies ? withRemedies(results, inputs) : results;
  try {
    if (flags.json) await print(jsonAroundList({}, ["cases", asJson(cases)], () => ({ problems })));
    else if (out !== undefined) await writeReport(cases, out, reportOptionsOf(flags, inputs, paths));
    else await printCases(cases, flags);
  } finally {
    reportProblems(problems, flags);
  }
}

export async function checkReportCall(command: Command, flags: ExamineFlags, inputs: readonly string[]): Promise<void> {
  if (flags.out !== undefined) {
    const { REPORT_FORMATS } = await import("../output/reports/save-report");
    return checkOutput(command, flags.out, { formats: REPORT_FORMATS, content: "reports", inputs });
  }
  const unused = REPORT_FLAGS.find((name) => flags[name] !== undefined);
  if (!unused) return;
  const flag = flags[unused] === false ? "--no-figures" : spelt(unused);
  command.error(`error: ${flag} is for a report; add --out`, { exitCode: EXIT_WRONG_CALL });
}

async function printCases(cases: AsyncIterable<RemediedCase>, { remedies }: ExamineFlags): Promise<void> {
  const { caseText, conclusionRow, conclusionsText } = await import("../output/terminal");
  const all = await gathered(cases, (examined) => {
    const fieldFails = Boolean(failedConformity(examined)?.values.failingPoints);
    const hint = fieldFails && !remedies ? "\n\nAdd --remedies for the pattern that would pass." : "";
    return { text: `${caseText(examined, examined.remedy)}${hint}\n\n`, row: conclusionRow(examined) };
  });
  const closing = all.length > 1 ? [`${conclusionsText(all.map(({ row }) => row))}\n`] : [];
  await print([...all.map(({ text }) => text), ...closing]);
}

async function* asJson(cases: AsyncIterable<RemediedCase>): AsyncGenerator<object> {
  for await (const { id, record, findings, remedy, ...rest } of cases) {
    const { name, administration } = record;
    yield {
      id,
      name,
      administration,
      ...rest,
      findings: findings.map(({ evidence, ...finding }) => finding),
      remedy: remedy && remedyJson(remedy),
    };
  }
}

export function reportOptionsOf(flags: ExamineFlags, inputs: AnalysisInputs, paths: readonly string[]): ReportOptions {
  const given = <Name extends keyof ExamineFlags>(names: readonly Name[]): [Name, ExamineFlags[Name]][] =>
    names.flatMap((name) => (flags[name] === undefined ? [] : [[name, flags[name]]]));
  return {
    ...Object.fromEntries(given(REPORT_FLAGS)),
    settings: Object.fromEntries(given(SETTING_FLAGS).map(([name, value]) => [spelt(name), value])),
    boundaries: inputs.options.boundaries,
    criteria: inputs.options.criteria,
    problems: inputs.problems,
    inputs: paths,
  };
}

async function writeReport(results: AsyncIterable<RemediedCase>, out: string, options: ReportOptions): Promise<void> {
  const cases = await gathered(results, (examined) => examined);
  if (cases.length === 0) throw new Error(`There are no cases, so ${out} was not written`);
  const { saveReport } = await import("../output/reports/save-report");
  await saveReport(cases, out, { ...options, additions: remedyAdditions(cases) });
  console.error(`Wrote ${counted(cases.length, "case")} to ${out}`);
}

/** `dateOrder` as `--date-order`. */
function spelt(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
