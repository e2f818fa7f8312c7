import type { Cell } from "../../present/document/table";
import { lazyModule } from "../../runtime/lazy";

const papa = lazyModule<typeof import("papaparse")>("papaparse");
const xlsx = lazyModule<typeof import("@e965/xlsx")>("@e965/xlsx");

/** The header, and then the rows under it. */
export type Rows = readonly (readonly (Cell | undefined)[])[];

/** Text that a spreadsheet would run, and text that already looks protected, so that the inverse is exact. */
const FORMULA_START = /^'*[\t\r\n ]*[=+\-@]/;

const COLUMN_WIDTH = { min: 8, max: 70, rowsMeasured: 1000 };

/** Puts an apostrophe before text that a spreadsheet would take for a formula when it opens a CSV file. */
export function protectText(text: string): string {
  return FORMULA_START.test(text) ? `'${text}` : text;
}

/** The inverse of `protectText`, for cells of a CSV or TSV file. A workbook marks text as text and needs neither. */
export function unprotectText(text: string): string {
  return text.startsWith("'") && FORMULA_START.test(text) ? text.slice(1) : text;
}

/** Rows as CSV text. Numbers stay numbers, negative ones too. */
export function toCsv(rows: Rows, delimiter = ","): string {
  const safe = rows.map((row) => row.map((cell) => (typeof cell === "string" ? protectText(cell) : cell)));
  return `${papa().unparse(safe, { delimiter, newline: "\r\n" })}\r\n`;
}

/** Rows as a workbook of one sheet. A string is stored as text, never as a formula. */
export function toXlsx(rows: Rows, sheetName: string): Buffer {
  const { utils, write } = xlsx();
  const sheet = utils.aoa_to_sheet(rows as Cell[][], { dense: true });
  const measured = rows.slice(0, COLUMN_WIDTH.rowsMeasured);
  sheet["!cols"] = rows[0]?.map((_, column) => {
    const longest = Math.max(COLUMN_WIDTH.min, ...measured.map((row) => String(row[column] ?? "").length));
    return { wch: Math.min(longest + 2, COLUMN_WIDTH.max) };
  });
  if (sheet["!ref"]) sheet["!autofilter"] = { ref: sheet["!ref"] };
  return write(utils.book_new(sheet, sheetName), { type: "buffer", compression: true, bookSST: true }) as Buffer;
}

/** The file for each extension. Without the byte-order mark, Excel would read UTF-8 as the local code page. */
export const SPREADSHEET_FORMATS: Readonly<Record<string, (rows: Rows, sheetName: string) => string | Buffer>> = {
  ".csv": (rows) => `\ufeff${toCsv(rows)}`,
  ".tsv": (rows) => `\ufeff${toCsv(rows, "\t")}`,
  ".xlsx": toXlsx,
};
