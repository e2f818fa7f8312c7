// The report on a screened issue of the BR IFIC.
import {
  captioned,
  figureBlocks,
  heading,
  notes,
  paragraph,
  smallPrint,
  type Block,
} from "../../present/document/blocks";
import { characteristics } from "../../present/document/characteristics";
import { criteriaUsedTable } from "../../present/document/criteria-used";
import { CRITERION_COLUMNS, tableWithAllColumns } from "../../present/document/result-tables";
import * as words from "../../present/document/screening";
import { factsTable, type Characteristic } from "../../present/document/table";
import { contourMap } from "../../present/figures/maps/contour-map";
import { screeningMap } from "../../present/figures/maps/screening-map";
import { administrationsText, decimal } from "../../present/formatting";
import type { ScreenedNotice, Screening } from "../../rules/screening/screening-types";
import { labelOf } from "../../rules/wording";
import { toolkitVersion } from "../../runtime/package-files";
import { Additions } from "./additions";
import { inputsTable, problemsTable } from "./basis";
import type { ReportOptions } from "./options";
import { numbered, type ReportDocument } from "./outline";
import { particularsOf, STANDINGS, STATUS } from "./statements";
import { notesSheet, workbookOf } from "./workbook";

/** A map takes a second to draw, and an issue can have hundreds of notices. */
const MOST_NOTICES_DRAWN = 10;

export function screeningDocument(screening: Screening, options: ReportOptions): ReportDocument {
  const { notices, administration } = screening;
  const { boundaries, figures, documentNumber, author } = options;
  if (
    figures !== false &&
    screening.inputs.find(({ role }) => role === "boundaries")?.sha256 !== boundaries?.source?.sha256
  ) {
    throw new RangeError("Give saveReport the `boundaries` that you gave to screenIfic, or `figures: false`");
  }
  const drawn = figures ?? notices.length <= MOST_NOTICES_DRAWN;
  const detailed = administration ? notices : [];
  const parts: Block[] = [
    heading(1, "Summary"),
    ...words.screeningSummary(screening),
    ...words.screeningTables(screening),
    ...figureBlocks(figures === false ? [] : screeningMap(screening, { boundaries })),
    paragraph(STATUS, "Status."),
    ...new Additions([], options).at(1),
    heading(1, "Our lists against the Bureau's"),
    ...words.bureauComparison(screening),
    ...(detailed.length > 0 ? [{ ...heading(1, `The notices that concern ${administration}`), newPage: true }] : []),
    ...(detailed.length > 0 && !drawn && figures !== false
      ? [smallPrint("The maps of so many notices are left out.")]
      : []),
    ...detailed.flatMap((notice) => [
      ...noticeSection(notice, screening),
      ...figureBlocks(drawn && notice.contours ? [contourMap(notice.contours, { boundaries })] : []),
    ]),
    { ...heading(1, "Basis of the analysis"), annex: true, newPage: true },
    paragraph(STANDINGS),
    ...captioned("Criteria used, by standing", criteriaUsedTable(screening.criteria)),
    ...captioned("Problems met", problemsTable({ problems: problemsOf(screening, options) })),
    ...captioned("Toolkit and options", factsTable(settingsOf(screening, options), "Setting")),
    ...captioned("Input files", inputsTable([screening])),
  ];
  return {
    title: options.subject || words.screeningTitle(screening),
    subtitle: "Screening of the notices under the GE06 Agreement",
    particulars: particularsOf(options),
    documentNumber,
    author,
    parts: numbered(parts),
  };
}

function noticeSection(notice: ScreenedNotice, screening: Screening): Block[] {
  const { record, part, publication, affectedPerBureau, contours, harm } = notice;
  const facts = {
    Publication: `${publication}, Part ${part}`,
    "The Bureau's list": affectedPerBureau && administrationsText(affectedPerBureau),
    "Our list": words.oursText(notice),
    "Greatest harm": harm && `${decimal(harm.increaseDb, 2)} dB more usable field strength at ${harm.id}`,
    "Last day to ask to be included": notice.askToBeIncluded && words.dateText(screening.dates, "inclusion"),
    "Last day to reply": notice.replyBy && words.dateText(screening.dates, "reply"),
  };
  const given = Object.entries(facts).flatMap(([name, value]) => (value ? [{ name, value }] : []));
  return [
    heading(2, labelOf(record)),
    ...captioned(`Status and characteristics of ${notice.id}`, factsTable([...given, ...characteristics(record)])),
    ...notes("Warnings", contours?.warnings ?? record.warnings),
  ];
}

export function screeningWorkbook(screening: Screening, options: ReportOptions): Promise<Uint8Array> {
  const { notices, undecided, published } = screening;
  const title = options.subject || words.screeningTitle(screening);
  const said = [...words.screeningSummary(screening), ...words.bureauComparison(screening)].flatMap((block) => {
    if (block.kind === "notes") return block.items.map((value) => ({ name: "Warning", value }));
    return "text" in block ? [{ name: ("lead" in block && block.lead) || "Summary", value: block.text }] : [];
  });
  const columns = words.noticeColumns(screening);
  const about = [...particularsOf(options), { name: "Status", value: STATUS }, ...settingsOf(screening, options)];
  const warnings = published.flatMap(({ id, contours, record }) =>
    ((contours ?? record).warnings ?? []).map((text) => [id, text]),
  );
  const optional = {
    "Not ruled out": tableWithAllColumns(undecided, columns),
    "Against the Bureau": words.listsTable(screening),
    Differences: words.differencesTable(screening),
    Dates: words.datesTable(screening.dates),
    Criteria: tableWithAllColumns(screening.criteria, CRITERION_COLUMNS),
    Warnings: { columns: ["Notice", "Warning"], rows: warnings },
    Problems: problemsTable({ problems: problemsOf(screening, options) }),
    Notes: notesSheet(new Additions([], options)),
    Inputs: inputsTable([screening]),
  };
  return workbookOf(title, options.author, {
    Summary: factsTable([{ name: "Subject", value: title }, ...said, ...about], "Item"),
    Notices: tableWithAllColumns(notices, columns),
    ...Object.fromEntries(Object.entries(optional).filter(([, { rows }]) => rows.length > 0)),
  });
}

function problemsOf(screening: Screening, { problems = [] }: ReportOptions): Screening["problems"] {
  return [...new Set([...screening.problems, ...problems])];
}

function settingsOf({ asOf }: Screening, { settings = {} }: ReportOptions): Characteristic[] {
  const lines = { Toolkit: `ge06, version ${toolkitVersion()}`, "Examined as of": asOf, ...settings };
  return Object.entries(lines).flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, value: String(value) }],
  );
}
