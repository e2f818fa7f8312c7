import type { Command } from "commander";
import { assumedOf } from "../analysis/interference/basis";
import { loadIfic } from "../batch/load-ific";
import { screenIfic } from "../batch/screen-ific";
import { causeOf } from "../io/files/read-file";
import type { Problem } from "../model/records";
import { checkedAdministration } from "../rules/screening/screened";
import type { ScreenedNotice, Screening } from "../rules/screening/screening-types";
import { inputPaths, loadAnalysisInputs } from "./analysis-inputs";
import { print, reportProblems } from "./analysis-run";
import { checkReportCall, reportOptionsOf, writeLetters, writeReport, type ReportFlags } from "./papers";

export type IficFlags = ReportFlags & {
  readonly for?: string;
  readonly planningConfiguration?: string[];
};

export async function runIfic(file: string, flags: IficFlags, command: Command): Promise<void> {
  const { json, out, threads, progress, planningConfiguration } = flags;
  const paths = inputPaths([file], flags);
  await checkReportCall(command, flags, paths);
  if (flags.letters !== undefined && (flags.for === undefined || !(flags.agree ?? flags.object))) {
    command.error("error: a reply needs --for, and your decision with --agree or --object");
  }
  try {
    if (flags.for !== undefined) checkedAdministration(flags.for);
    assumedOf({ planningConfiguration });
  } catch (error) {
    command.error(`error: ${causeOf(error)}`);
  }
  const refused = (problems: readonly Problem[]): Promise<void> => {
    reportProblems(problems, flags);
    return print(json ? [`${JSON.stringify({ notices: [], problems })}\n`] : []);
  };
  const issue = await loadIfic(file, { progress }).catch((error: Error) => error);
  if (issue instanceof Error) return refused([{ severity: "error", file, message: causeOf(issue.cause) }]);
  const inputs = await loadAnalysisInputs([], flags);
  const { notices: loaded, vouchForRegister, ...options } = inputs.options;
  // The user's own criteria or maps could not be read.
  if (!loaded) return refused(inputs.problems);

  const found = await screenIfic(issue, {
    ...options,
    administration: flags.for,
    planningConfiguration,
    threads,
    progress,
  });
  const screening = { ...found, problems: [...found.problems, ...inputs.problems] };
  try {
    if (json) await print([`${JSON.stringify(asJson(screening))}\n`]);
    else if (flags.letters !== undefined) await writeLetters(screening, flags.letters, flags, inputs, paths);
    else if (out === undefined) await print([`${(await import("../output/terminal")).screeningText(screening)}\n`]);
    else await writeReport(screening, out, reportOptionsOf(flags, inputs, paths));
  } finally {
    reportProblems(screening.problems, flags);
  }
}

function asJson({ kind, issue, date, notices, undecided, published, againstBureau, ...screening }: Screening): object {
  const replyByStanding = screening.dates.find(({ step }) => step === "reply")?.standing;
  const plain = ({ record, contours, ...notice }: ScreenedNotice): object => ({
    ...notice,
    ...(notice.replyBy && { replyByStanding }),
    frequencyMhz: record.frequencyMhz,
    warnings: (contours ?? record).warnings ?? [],
  });
  const lists = published
    .filter(({ differences }) => differences)
    .map(({ id, administration, affected, affectedPerBureau, differences }) => ({
      id,
      administration,
      affected,
      affectedPerBureau,
      differences,
    }));
  return {
    issue,
    date,
    notices: notices.map(plain),
    undecided: undecided.map(plain),
    againstBureau: { ...againstBureau, lists },
    ...screening,
  };
}
