// The reports and letters that the commands write.
import type { Command } from "commander";
import { causeOf } from "../io/files/read-file";
import { counted } from "../model/wording";
import type { ReportOptions } from "../output/reports/options";
import type { saveLetters } from "../output/reports/save-letters";
import type { saveReport } from "../output/reports/save-report";
import type { AnalysisFlags, AnalysisInputs } from "./analysis-inputs";
import { checkOutput } from "./inputs";

const SHARED_FLAGS = ["date", "template"] as const;
const REPORT_FLAGS = [
  ...SHARED_FLAGS,
  "documentNumber",
  "meeting",
  "subject",
  "author",
  "figures",
  "contents",
  "omit",
] as const;
const LETTER_FLAGS = [...SHARED_FLAGS, "sender", "signatory", "reference", "agree", "object"] as const;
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

export type ReportFlags = AnalysisFlags &
  Pick<ReportOptions, (typeof REPORT_FLAGS)[number]> &
  Partial<Record<"letters" | "sender" | "signatory" | "reference", string> & Record<"agree" | "object", string[]>>;

/** Finds a wrong call before the work that it would waste. */
export async function checkReportCall(command: Command, flags: ReportFlags, inputs: readonly string[]): Promise<void> {
  const { out, letters, template, omit } = flags;
  const used: readonly string[] = out !== undefined ? REPORT_FLAGS : letters !== undefined ? LETTER_FLAGS : [];
  const unused = [...REPORT_FLAGS, ...LETTER_FLAGS].find((name) => flags[name] !== undefined && !used.includes(name));
  if (unused) {
    const flag = flags[unused] === false ? "--no-figures" : spelt(unused);
    const isForReport = REPORT_FLAGS.some((name) => name === unused);
    command.error(`error: ${flag} is for ${isForReport ? "a report; add --out" : "letters; add --letters"}`);
  }
  if (letters !== undefined && !flags.sender?.trim()) command.error("error: --letters needs --sender");
  const both = flags.agree?.find((id) => flags.object?.includes(id));
  if (both) command.error(`error: ${both} is under both --agree and --object`);
  if (out !== undefined) {
    const { REPORT_FORMATS } = await import("../output/reports/save-report");
    await checkOutput(command, out, {
      formats: REPORT_FORMATS,
      content: "reports",
      inputs: [...inputs, ...(template ? [template] : [])],
    });
    if (template !== undefined && !/\.docx$/i.test(out))
      command.error("error: --template is for a Word report; end --out in .docx");
  }
  try {
    if (omit) (await import("../output/reports/checks")).checkOptions({ omit }, []);
    if (template !== undefined) {
      await (
        await import("../output/reports/word/template")
      ).openTemplate(template, { marks: {}, header: "", footer: "" });
    }
  } catch (error) {
    command.error(`error: ${causeOf(error).replace("saveReport: omit", "--omit")}`);
  }
}

function given<Name extends keyof ReportFlags>(
  flags: ReportFlags,
  names: readonly Name[],
): [Name, ReportFlags[Name]][] {
  return names.flatMap((name) => (flags[name] === undefined ? [] : [[name, flags[name]]]));
}

export function reportOptionsOf(flags: ReportFlags, inputs: AnalysisInputs, paths: readonly string[]): ReportOptions {
  return {
    ...Object.fromEntries(given(flags, REPORT_FLAGS)),
    settings: Object.fromEntries(given(flags, SETTING_FLAGS).map(([name, value]) => [spelt(name), value])),
    boundaries: inputs.options.boundaries,
    criteria: inputs.options.criteria,
    problems: inputs.problems,
    inputs: paths,
  };
}

export async function writeReport(
  subject: Parameters<typeof saveReport>[0],
  out: string,
  options: ReportOptions,
): Promise<void> {
  if ("length" in subject && subject.length === 0) throw new Error(`There are no cases, so ${out} was not written`);
  await (await import("../output/reports/save-report")).saveReport(subject, out, options);
  const count =
    "notices" in subject ? counted(subject.notices.length, "notice") : counted([subject].flat().length, "case");
  console.error(`Wrote ${count} to ${out}`);
}

export async function writeLetters(
  subject: Parameters<typeof saveLetters>[0],
  folder: string,
  flags: ReportFlags,
  { options: { boundaries, criteria } }: AnalysisInputs,
  inputs: readonly string[],
): Promise<void> {
  if ("length" in subject && subject.length === 0) throw new Error("There are no cases, so no letter was written");
  const { sender = "", signatory, reference, date, template } = flags;
  const decided = (["agree", "object"] as const).flatMap((decision) =>
    (flags[decision] ?? []).map((id) => [id, decision]),
  );
  const decisions = decided.length > 0 ? Object.fromEntries(decided) : undefined;
  const options = { sender, signatory, reference, date, template, decisions, boundaries, criteria, inputs };
  const paths = await (await import("../output/reports/save-letters")).saveLetters(subject, folder, options);
  for (const path of paths) console.error(`Wrote ${path}`);
}

/** `dateOrder` as `--date-order`. */
function spelt(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
