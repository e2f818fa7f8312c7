import { checkNotInput, type FileContent, formatFor, writeFileSafely } from "../../io/files/write-file";
import type { Source } from "../../model/records";
import { isKind } from "../../present/result-kinds";
import type { Screening } from "../../rules/screening/screening-types";
import type { Case } from "../../rules/finding";
import type { HarmResult } from "./harm-report";
import { checkReportSize } from "./limits";
import type { ReportOptions } from "./options";
import type { Paper } from "./outline";

/** What a report says, in the form that each kind of file takes. */
interface Content {
  readonly inputs: readonly Source[];
  paper(): Promise<Paper>;
  workbook(): Promise<Uint8Array>;
}

/** The files of a report by their paths, the report itself last. */
type Format = (content: Content, path: string, template?: string) => Promise<[string, FileContent][]>;

/** The kinds of report, by extension. Their code is loaded when one is written, so that the toolkit starts quickly. */
export const REPORT_FORMATS: Readonly<Record<string, Format>> = {
  ".docx": async ({ paper }, path, template) => {
    const { bytes, warnings } = await (await import("./word")).wordPaper(await paper(), template);
    for (const warning of warnings) console.warn(`warning: ${warning}`);
    return [[path, bytes]];
  },
  ".html": async ({ paper }, path) => [[path, await (await import("./html")).htmlReport(await paper())]],
  ".md": async ({ paper }, path) => (await import("./markdown")).markdownReport(await paper(), path),
  ".xlsx": async ({ workbook }, path) => [[path, await workbook()]],
};

/**
 * Writes a report on one case or many, on a screened BR IFIC, or on what `compatibility`, `coverage`,
 * `compare` of coverages, `rankChannels` or `maximumErp` gave: Word (`.docx`), one self-contained page (`.html`), Markdown (`.md`, with its
 * figures in a folder beside it) or a workbook (`.xlsx`). It never overwrites a file that the cases rest on.
 *
 *     await saveReport(examine(notice, files), "out/paper.docx", { subject: "Conformity of Dover" });
 */
export async function saveReport(
  subject: Case | readonly Case[] | Screening | HarmResult | readonly HarmResult[],
  path: string,
  options: ReportOptions = {},
): Promise<void> {
  if (typeof path !== "string") throw new TypeError('saveReport needs the path of the file, such as "report.docx"');
  const content = await contentOf(subject, options);
  const format = formatFor(path, REPORT_FORMATS, "reports");
  const { template } = options;
  if (template !== undefined && format !== REPORT_FORMATS[".docx"]) {
    throw new RangeError(`A template is for a Word report, and ${path} is none. End its name in .docx`);
  }
  const inputs = [...(options.inputs ?? []), template, ...content.inputs];
  await checkNotInput(path, inputs);
  for (const [file, data] of await format(content, path, template)) await writeFileSafely(file, data, inputs);
}

async function contentOf(
  subject: Case | readonly Case[] | Screening | HarmResult | readonly HarmResult[],
  options: ReportOptions,
): Promise<Content> {
  const [{ checkedCases, checkOptions }, { withCompared }] = await Promise.all([import("./checks"), import("./basis")]);
  if (isKind("screening")(subject)) {
    checkOptions(options, []);
    const { screeningPaper, screeningWorkbook } = await import("./screening-report");
    return {
      inputs: subject.inputs,
      paper: async () => screeningPaper(subject, options),
      workbook: () => screeningWorkbook(subject, options),
    };
  }
  const { areHarmResults, harmBasis, harmPaper, harmWorkbook } = await import("./harm-report");
  const results = [subject].flat();
  checkReportSize(results.length, options ?? {});
  if (areHarmResults(results)) {
    checkOptions(options, []);
    return {
      inputs: harmBasis(results).inputs,
      paper: async () => harmPaper(results, options),
      workbook: () => harmWorkbook(results, options),
    };
  }
  const cases = checkedCases(subject);
  checkOptions(options, cases);
  return {
    inputs: withCompared(cases, options).flatMap((one) => one.inputs),
    paper: async () => (await import("./report")).casePaper(cases, options),
    workbook: async () => (await import("./workbook")).workbookReport(cases, options),
  };
}
