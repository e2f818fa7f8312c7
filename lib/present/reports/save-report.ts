import { formatFor } from "../../io/formats";
import { checkNotInput, writeFileSafely, type FileContent } from "../../io/write-file";
import type { Case } from "../../rules/finding";
import { withCompared } from "./basis";
import { checkedCases, checkOptions } from "./checks";
import { htmlReport } from "./html";
import { markdownReport } from "./markdown";
import type { ReportOptions } from "./options";
import { documentOf } from "./report";
import { wordReport } from "./word";
import { workbookReport } from "./workbook";

/** The files of a report by their paths, the report itself last. */
type Format = (cases: readonly Case[], options: ReportOptions, path: string) => Promise<[string, FileContent][]>;

/** The kinds of report, by extension. */
export const REPORT_FORMATS: Readonly<Record<string, Format>> = {
  ".docx": async (cases, options, path) => [[path, await wordReport(documentOf(cases, options))]],
  ".html": async (cases, options, path) => [[path, await htmlReport(documentOf(cases, options))]],
  ".md": (cases, options, path) => markdownReport(documentOf(cases, options), path),
  ".xlsx": async (cases, options, path) => [[path, await workbookReport(cases, options)]],
};

/**
 * Writes a report on one case or many: Word (`.docx`), one self-contained page (`.html`), Markdown (`.md`, with its
 * figures in a folder beside it) or a workbook (`.xlsx`). It never overwrites a file that the cases rest on.
 *
 *     await saveReport(examine(notice, files), "out/paper.docx", { subject: "Conformity of Dover" });
 */
export async function saveReport(
  caseOrCases: Case | readonly Case[],
  path: string,
  options: ReportOptions = {},
): Promise<void> {
  const cases = checkedCases(caseOrCases);
  if (typeof path !== "string") throw new TypeError('saveReport needs the path of the file, such as "report.docx"');
  const format = formatFor(path, REPORT_FORMATS, "reports");
  checkOptions(options, cases);
  const inputs = [...(options.inputs ?? []), ...withCompared(cases, options).flatMap((one) => one.inputs)];
  await checkNotInput(path, inputs);
  for (const [file, content] of await format(cases, options, path)) await writeFileSafely(file, content, inputs);
}
