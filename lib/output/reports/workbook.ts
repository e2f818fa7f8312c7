import type { Workbook } from "exceljs";
import { areaName } from "../../geography/areas";
import { captionOf } from "../../present/document/blocks";
import { characteristics } from "../../present/document/characteristics";
import {
  CASE_COLUMNS,
  CRITERION_COLUMNS,
  RECORD_COLUMNS,
  tableWithAllColumns,
  type Column,
} from "../../present/document/result-tables";
import { cellOf, factsTable, type Cell, type Table } from "../../present/document/table";
import { printable } from "../../present/formatting";
import { findingIn } from "../../rules/examine";
import type { Case } from "../../rules/finding";
import { lazyModule } from "../../runtime/lazy";
import { Additions } from "./additions";
import type { Grounds } from "./annex";
import { groundsOf, inputsTable, problemsTable, readingsTable, settingsOf } from "./basis";
import { plain } from "./from-markdown";
import type { ReportOptions } from "./options";
import type { Part } from "./outline";
import { particularsOf, STANDINGS, STATUS, titleOf, unreadInput } from "./statements";

// The other spreadsheets are written by a library that can neither freeze a header nor wrap a cell.
const exceljs = lazyModule<typeof import("exceljs")>("exceljs");

type Sheet = Omit<Table, "caption">;

const WIDTH = { least: 9, most: 80, forFilterButton: 4, lostToWrapping: 6 };
const HEIGHT_PT = { line: 15, most: 409 };
const MOST_CHARACTERS_IN_A_CELL = 32_767;

/** The findings as sheets to sort and filter. Every text is stored as text, never as a formula. */
export function workbookReport(cases: readonly Case[], options: ReportOptions): Promise<Uint8Array> {
  return workbookOf(titleOf(cases, options), options.author, sheetsOf(cases, options));
}

export async function workbookOf(
  title: string,
  author: string | undefined,
  sheets: Record<string, Sheet | undefined>,
): Promise<Uint8Array> {
  const book = new (exceljs().Workbook)();
  book.title = printable(title);
  book.creator = book.lastModifiedBy = printable(author || "ge06");
  for (const [name, sheet] of Object.entries(sheets)) if (sheet) addSheet(book, name, sheet);
  return new Uint8Array(await book.xlsx.writeBuffer());
}

function sheetsOf(cases: readonly Case[], options: ReportOptions): Record<string, Sheet | undefined> {
  const additions = new Additions(cases, options);
  const grounds = groundsOf(cases, options, additions.criteria());
  const perCase = (columns: string[], rows: (one: Case) => readonly (readonly Cell[])[]): Sheet => ({
    columns: ["Case", ...columns],
    rows: cases.flatMap((one) => rows(one).map((row) => [one.id, ...row])),
  });
  const ifAny = (sheet: Sheet): Sheet | undefined => (sheet.rows.length > 0 ? sheet : undefined);
  return {
    Cases: tableWithAllColumns(cases, [...CASE_COLUMNS, ...recordColumns()]),
    Findings: perCase(["Rule", "Title", "Provision", "Outcome", "Summary"], ({ findings }) =>
      findings.map(({ rule, title, provision, outcome, summary }) => [rule, title, provision, outcome, summary]),
    ),
    Steps: perCase(["Rule", "Step", "Reasoning"], ({ findings }) =>
      findings.flatMap(({ rule, steps }) => steps.map((step, at) => [rule, at + 1, step])),
    ),
    Values: perCase(["Rule", "Name", "Value"], ({ findings }) =>
      findings.flatMap(({ rule, values }) =>
        Object.entries(values).map(([name, value]) => [rule, name, cellOf(value)]),
      ),
    ),
    Affected: perCase(["Symbol", "Administration", "Contours that reach it", "Its assignments inside"], affectedRows),
    Characteristics: perCase(["Characteristic", "Value"], ({ record }) => factsTable(characteristics(record)).rows),
    Criteria: tableWithAllColumns(grounds.criteria, CRITERION_COLUMNS),
    Readings: readingsTable(grounds.readings),
    Warnings: perCase(["Warning"], ({ warnings }) => warnings.map((warning) => [warning])),
    Problems: ifAny(problemsTable(options)),
    Notes: ifAny(notesSheet(additions)),
    Inputs: inputsTable(grounds.inputs),
    About: aboutSheet(cases, grounds, options),
  };
}

function affectedRows(examined: Case): Cell[][] {
  const reasons = findingIn(examined, "coordination")?.values.reasons ?? [];
  const identified = examined.affected.map((symbol) => {
    const reason = reasons.find(({ administration }) => administration === symbol);
    return [symbol, areaName(symbol), reason?.contours, reason?.assignments].map(cellOf);
  });
  const others = examined.alsoReached.map(({ administration: symbol, fieldDbuvm, triggerDbuvm }) =>
    [symbol, areaName(symbol), `none, but also reached: ${fieldDbuvm} dB(µV/m) against ${triggerDbuvm}`, undefined].map(
      cellOf,
    ),
  );
  return [...identified, ...others];
}

/** The columns of a record that those of a case lack. */
function recordColumns(): Column<Case>[] {
  return RECORD_COLUMNS.filter(([name]) => !CASE_COLUMNS.some(([other]) => other === name)).map(
    ([name, heading, value]) => [name, heading, ({ record }) => value(record)],
  );
}

function aboutSheet(cases: readonly Case[], { settings }: Grounds, options: ReportOptions): Sheet {
  const unread = unreadInput(options);
  const facts = [
    { name: "Subject", value: titleOf(cases, options) },
    ...particularsOf(options),
    { name: "Status", value: STATUS },
    ...(unread ? [{ name: "Input not read", value: unread }] : []),
    { name: "Standing of criteria", value: STANDINGS },
    ...settingsOf(settings, options),
  ];
  return factsTable(facts, "Item");
}

export function notesSheet(additions: Additions): Sheet {
  const rows = additions
    .listed()
    .flatMap((one) =>
      one.parts.flatMap(linesOf).map((line) => [one.case ?? null, one.rule ?? null, one.heading ?? null, ...line]),
    );
  const further = rows.reduce((most, row) => Math.max(most, row.length - 4), 0);
  return {
    columns: ["Case", "Rule", "Heading", "Text", ...Array.from({ length: further }, (_, at) => `Column ${at + 2}`)],
    rows,
  };
}

function linesOf(part: Part): (readonly Cell[])[] {
  if (part.kind === "figure") return [[`A figure, which a workbook leaves out: ${captionOf(part.figure)}`]];
  if (part.kind === "table") return [[part.table.caption], part.table.columns, ...part.table.rows];
  if (part.kind === "list") return part.items.flat().flatMap(linesOf);
  if (part.kind === "prose") {
    return [
      [plain(part.spans.map(({ text, link }) => ({ text: link && link !== text ? `${text} (${link})` : text })))],
    ];
  }
  if ("items" in part) return [...("title" in part ? [part.title] : []), ...part.items].map((item) => [item]);
  return [[`${("lead" in part && part.lead) || ""} ${part.text}`.trim()]];
}

function addSheet(book: Workbook, name: string, { columns, rows }: Sheet): void {
  const sheet = book.addWorksheet(name, {
    views: [{ state: "frozen", ySplit: 1 }],
    pageSetup: { paperSize: 9, orientation: "landscape", fitToPage: true, fitToHeight: 0, printTitlesRow: "1:1" },
  });
  sheet.columns = columns.map((header, at) => {
    const longest = rows.reduce(
      (most, row) => Math.max(most, String(row[at] ?? "").length + 2),
      header.length + WIDTH.forFilterButton,
    );
    return {
      header,
      width: Math.min(Math.max(longest, WIDTH.least), WIDTH.most),
      style: { alignment: { horizontal: "left", vertical: "top", wrapText: true } },
    };
  });
  for (const row of rows) {
    // Not every program fits a row to its wrapped text on opening.
    const lines = Math.max(
      1,
      ...row.map((cell) => Math.ceil(String(cell).length / (WIDTH.most - WIDTH.lostToWrapping))),
    );
    const added = sheet.addRow(row.map((cell) => (typeof cell === "string" ? cellText(cell) : cell)));
    added.height = Math.min(lines * HEIGHT_PT.line, HEIGHT_PT.most);
  }
  sheet.getRow(1).eachCell((cell) => {
    cell.font = { name: "Calibri", size: 11, bold: true };
    cell.fill = { type: "pattern", pattern: "solid", fgColor: { argb: "FFE4EBF1" } };
  });
  sheet.autoFilter = { from: { row: 1, column: 1 }, to: { row: 1, column: columns.length } };
}

function cellText(text: string): string {
  const cut = " … (cut short: a cell holds no more)";
  const fitted =
    text.length > MOST_CHARACTERS_IN_A_CELL ? text.slice(0, MOST_CHARACTERS_IN_A_CELL - cut.length) + cut : text;
  // Excel reads _x0041_ as a character's code.
  return printable(fitted).replace(/_(?=x[0-9a-f]{4}_)/gi, "_x005F_");
}
