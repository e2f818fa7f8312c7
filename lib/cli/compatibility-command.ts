import type { Command } from "commander";
import { assumedOf } from "../analysis/interference/basis";
import type { Compatibility } from "../analysis/interference/compatibility-types";
import { JOBS } from "../batch/jobs";
import { causeOf } from "../io/files/read-file";
import { checkReportSize } from "../output/reports/limits";
import { inputPaths, loadAnalysisInputs } from "./analysis-inputs";
import { gathered, jsonAroundList, print, printTexts, reportProblems, resultsOf } from "./analysis-run";
import { checkReportCall, reportOptionsOf, writeReport, type ReportFlags } from "./papers";

export type CompatibilityFlags = ReportFlags & {
  readonly planningConfiguration?: string;
  readonly maxIncrease?: number;
};

export async function runCompatibility(files: string[], flags: CompatibilityFlags, command: Command): Promise<void> {
  const { json, out, maxIncrease: maxIncreaseDb } = flags;
  if (!flags.plan) command.error("error: compatibility needs the entries to examine against; add --plan <file>");
  const planningConfiguration = flags.planningConfiguration?.split(/\s*,\s*/);
  try {
    assumedOf({ planningConfiguration });
  } catch (error) {
    command.error(`error: ${causeOf(error).replace("planningConfiguration", "--planning-configuration")}`);
  }
  const paths = inputPaths(files, flags);
  await checkReportCall(command, flags, paths);
  const inputs = await loadAnalysisInputs(files, flags);
  const { problems } = inputs;
  const options = { ...inputs.options, planningConfiguration, maxIncreaseDb };
  const results = resultsOf(JOBS.compatibility, { ...inputs, options }, flags);
  try {
    if (json) await print(jsonAroundList({}, ["cases", withoutPictures(results)], () => ({ problems })));
    else if (out === undefined) {
      const { cardText } = await import("../output/terminal");
      const { compatibilityCard } = await import("../present/document/harm-cards");
      await printTexts(results, (result) => cardText(compatibilityCard(result)));
    } else {
      checkReportSize(inputs.records.length, flags);
      const cases = await gathered(results, (result) => result);
      const report = reportOptionsOf(flags, inputs, paths);
      const own = { "--planning-configuration": flags.planningConfiguration, "--max-increase": maxIncreaseDb };
      await writeReport(cases, out, { ...report, settings: { ...report.settings, ...own } });
    }
  } finally {
    reportProblems(problems, flags);
  }
}

async function* withoutPictures(results: AsyncIterable<Compatibility>): AsyncGenerator<object> {
  for await (const { kind, sources, victims, contributions, ...result } of results) yield result;
}
