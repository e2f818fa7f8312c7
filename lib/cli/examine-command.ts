import type { Command } from "commander";
import { JOBS } from "../batch/jobs";
import { checkReportSize, drawsFigures } from "../output/reports/limits";
import { inputPaths, loadAnalysisInputs } from "./analysis-inputs";
import { gathered, jsonAroundList, print, reportProblems, resultsOf } from "./analysis-run";
import { checkReportCall, reportOptionsOf, writeLetters, writeReport, type ReportFlags } from "./papers";
import { failedConformity, remedyAdditions, remedyJson, withRemedies, type RemediedCase } from "./remedies";

export type ExamineFlags = ReportFlags & { readonly remedies?: boolean };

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
    else if (out !== undefined) {
      checkReportSize(inputs.records.length, flags);
      const all = await gathered(cases, drawsFigures(inputs.records.length, flags) ? (each) => each : withoutPoints);
      await writeReport(all, out, { ...reportOptionsOf(flags, inputs, paths), additions: remedyAdditions(all) });
    } else if (flags.letters !== undefined) {
      await writeLetters(await gathered(cases, (examined) => examined), flags.letters, flags, inputs, paths);
    } else await printCases(cases, flags);
  } finally {
    reportProblems(problems, flags);
  }
}

/** The calculation points of a conformity take over a megabyte, and serve its figures alone. */
function withoutPoints(examined: RemediedCase): RemediedCase {
  const findings = examined.findings.map((finding) => ({
    ...finding,
    evidence: finding.evidence.map((one) =>
      one.kind === "conformity" ? { ...one, conformity: { ...one.conformity, points: [] } } : one,
    ),
  }));
  return Object.assign(examined, { findings });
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
