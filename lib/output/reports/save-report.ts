import { formatFor } from "../../io/files/formats";
import { checkNotInput, writeFileSafely, type FileContent } from "../../io/files/write-file";
import type { Case } from "../../rules/finding";
import type { ReportOptions } from "./options";

/** The files of a report by their paths, the report itself last. */
type Format = (cases: readonly Case[], options: ReportOptions, path: string) => Promise<[string, FileContent][]>;

const documentOf = async (cases: readonly Case[], options: ReportOptions) =>
  (await import("./report")).documentOf(cases, options);

/** The kinds of report, by extension. Their code is loaded when one is written, so that the toolkit starts quickly. */
export const REPORT_FORMATS: Readonly<Record<string, Format>> = {
  ".docx": async (cases, options, path) => [
    [path, await (await import("./word")).wordReport(await documentOf(cases, options))],
  ],
  ".html": async (cases, options, path) => [
    [path, await (await import("./html")).htmlReport(await documentOf(cases, options))],
  ],
  ".md": async (cases, options, path) =>
    (await import("./markdown")).markdownReport(await documentOf(cases, options), path),
  ".xlsx": async (cases, options, path) => [[path, await (await import("./workbook")).workbookReport(cases, options)]],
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
  const [{ checkedCases, checkOptions }, { withCompared }] = await Promise.all([import("./checks"), import("./basis")]);
  const cases = checkedCases(caseOrCases);
  if (typeof path !== "string") throw new TypeError('saveReport needs the path of the file, such as "report.docx"');
  const format = formatFor(path, REPORT_FORMATS, "reports");
  checkOptions(options, cases);
  const inputs = [...(options.inputs ?? []), ...withCompared(cases, options).flatMap((one) => one.inputs)];
  await checkNotInput(path, inputs);
  for (const [file, content] of await format(cases, options, path)) await writeFileSafely(file, content, inputs);
}
