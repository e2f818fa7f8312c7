import { BEYOND_LIMIT, MAX_RECORDS } from "../../files/limits";
import { wordsOf } from "../columns/headers";
import { isUnit } from "../columns/units";
import { TableError, type Row, type Table } from "../table";

/** How many of these headers are understood. */
export type HeaderScore = (headers: readonly string[]) => number;

/** Titles and notes above the header take fewer rows than this. */
export const ROWS_SEARCHED = 40;

const headersOf = (row: Row): string[] => row.cells.map((cell) => String(cell ?? "").replace(/\s+/g, " "));

export const isFilled = (row: Row): boolean => row.fault !== undefined || row.cells.some((cell) => cell !== undefined);

/** The row that reads best as a header. With nothing understood, it is the first of the fullest rows. */
export function findHeader(rows: readonly Row[], score: HeaderScore): { index: number; score: number } {
  return rows
    .slice(0, ROWS_SEARCHED)
    .map((row, index) => {
      const filled = row.cells.filter((cell) => cell !== undefined).length;
      return { index, score: score(headersOf(row)) + filled / (filled + 1) };
    })
    .reduce((best, each) => (each.score > best.score ? each : best), { index: 0, score: 0 });
}

/** Splits rows into the header, with the row of units that may follow it, and the data. */
export function splitAtHeader(
  rows: readonly Row[],
  score: HeaderScore,
): Pick<Table, "headerLine" | "headers" | "rows"> {
  const { index } = findHeader(rows, score);
  if (rows.length === 0) return { headerLine: 1, headers: [], rows };
  const names = headersOf(rows[index]);
  const units = rows[index + 1] ? headersOf(rows[index + 1]) : [];
  const hasUnits = units.some(Boolean) && units.every((unit) => unit === "" || unit === "-" || isUnit(unit));
  const headers = hasUnits ? names.map((name, at) => withUnit(name, units[at] ?? "")) : names;
  const repeatsHeader = (row: Row): boolean => names.every((name, at) => name === String(row.cells[at] ?? ""));
  const data = rows.slice(index + (hasUnits ? 2 : 1)).filter((row) => !repeatsHeader(row));
  if (data.length > MAX_RECORDS) throw new TableError(BEYOND_LIMIT.records);
  return { headerLine: rows[index].line, headers, rows: data };
}

function withUnit(name: string, unit: string): string {
  const saysIt = wordsOf(name.toLowerCase()).includes(wordsOf(unit.toLowerCase()).join(""));
  return isUnit(unit) && !saysIt ? `${name} ${unit}` : name;
}
