import type DanfoFrame from "danfojs-node/dist/danfojs-base/core/frame";
import { Criteria } from "../criteria/criteria";
import { lazyModule, once } from "../runtime/lazy";
import {
  arrayOf,
  described,
  has,
  isCase,
  isContours,
  isCriterion,
  isFinding,
  isLoaded,
  isPlainObject,
  isProblem,
  isRecord,
} from "./kinds";
import { cellOf, tableOfRows, type Cell, type Table } from "./table";
import {
  CASE_COLUMNS,
  CONTOUR_COLUMNS,
  CRITERION_COLUMNS,
  FINDING_COLUMNS,
  PROBLEM_COLUMNS,
  RECORD_COLUMNS,
  tableWithAllColumns,
  type Column,
} from "./tables";

/** A danfo.js data frame. */
export type DataFrame = DanfoFrame;

const danfo = once(() => {
  // Outside production mode, TensorFlow.js prints an advert when danfo first uses it.
  lazyModule<{ enableProdMode(): void }>("@tensorflow/tfjs")().enableProdMode();
  return lazyModule<{ DataFrame: new (rows: unknown[][], options: object) => DataFrame }>("danfojs-node")();
});

/**
 * A danfo.js data frame with a row for each record, contour, case, finding, criterion, problem or plain object. It takes
 * one of those or an array, the result of `load` (its records), or `Criteria`. One case gives its findings. danfo.js is
 * loaded by the first call, which takes about a second.
 */
export function toDataFrame(things: object): DataFrame {
  const { columns, rows } = rowsOf(things);
  const dtypes = columns.map((_, at) => typeOf(rows.map((row) => row[at]).filter((cell) => cell !== null)));
  // Left to guess, danfo.js would take an id such as "007" for a number.
  const cells = rows.map((row) =>
    row.map((cell, at) => (dtypes[at] === "string" ? String(cell ?? "") : (cell ?? NaN))),
  );
  return new (danfo().DataFrame)(cells, rows.length > 0 ? { columns, dtypes } : { columns });
}

function typeOf(cells: readonly Cell[]): string {
  if (cells.every(Number.isInteger) && cells.length > 0) return "int32";
  if (cells.every((cell) => typeof cell === "number")) return "float32";
  return cells.every((cell) => typeof cell === "boolean") ? "boolean" : "string";
}

function rowsOf(things: unknown): Table {
  if (things instanceof Criteria) return named(things.all(), CRITERION_COLUMNS);
  if (isCase(things)) return named(things.findings, FINDING_COLUMNS);
  if (isLoaded(things)) return named(things.records, RECORD_COLUMNS);
  const all: unknown = Array.isArray(things) ? things : [things];
  if (arrayOf(isRecord)(all)) return named(all, RECORD_COLUMNS);
  if (arrayOf(isContours)(all))
    return named(
      all.flatMap(({ features }) => features),
      CONTOUR_COLUMNS,
    );
  if (arrayOf(isCase)(all)) return named(all, CASE_COLUMNS);
  if (arrayOf(isFinding)(all)) return named(all, FINDING_COLUMNS);
  if (arrayOf(isCriterion)(all)) return named(all, CRITERION_COLUMNS);
  if (arrayOf(isProblem)(all)) return named(all, PROBLEM_COLUMNS);
  if (Array.isArray(all) && all.every(isPlainObject)) return tableOfRows(all);
  throw new TypeError(
    `toDataFrame takes records, contours, cases, findings, criteria, problems or plain objects. This is ${described(things)}`,
  );
}

function named<T>(things: readonly T[], columns: readonly Column<T>[]): Table {
  return { ...tableWithAllColumns(things, columns), columns: columns.map(([name]) => name) };
}

/** Whether a value is a danfo.js data frame or series, without loading danfo.js to ask. */
export function isFrame(value: unknown): value is DataFrame {
  return has(value, "$isSeries", "values", "columns", "index");
}

/** A data frame or series as a table. Its index is a column unless it only counts rows. */
export function frameTable({ columns, values, index }: DataFrame): Table {
  const rows = values.map((row) => (Array.isArray(row) ? row : [row]).map(cellOf));
  if (index.every((label) => typeof label === "number")) return { caption: "", columns, rows };
  return { caption: "", columns: ["", ...columns], rows: rows.map((row, at) => [index[at], ...row]) };
}
