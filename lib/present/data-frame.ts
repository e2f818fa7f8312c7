import type DanfoFrame from "danfojs-node/dist/danfojs-base/core/frame";
import type DanfoSeries from "danfojs-node/dist/danfojs-base/core/series";
import { lazyModule, once } from "../runtime/lazy";
import { cellOf, type Cell, type Table } from "./document/table";
import { mendSorting } from "./frame-sorting";
import { has } from "./result-kinds";

/** A danfo.js data frame. */
export type DataFrame = DanfoFrame;

const danfo = once(() => {
  // Outside production mode, TensorFlow.js prints an advert when danfo first uses it.
  lazyModule<{ enableProdMode(): void }>("@tensorflow/tfjs")().enableProdMode();
  const loaded = lazyModule<{ DataFrame: typeof DanfoFrame; Series: typeof DanfoSeries }>("danfojs-node")();
  mendSorting(loaded.DataFrame, loaded.Series);
  return loaded;
});

export function frameOf({ columns, rows }: Table): DataFrame {
  const dtypes = columns.map((_, at) => typeOf(rows.map((row) => row[at]).filter((cell) => cell !== null)));
  // Left to guess, danfo.js would take an id such as "007" for a number.
  const cells = rows.map((row) =>
    row.map((cell, at) => (dtypes[at] === "string" ? String(cell ?? "") : (cell ?? NaN))),
  );
  return new (danfo().DataFrame)(cells, { columns: [...columns], ...(rows.length > 0 && { dtypes }) });
}

function typeOf(cells: readonly Cell[]): string {
  if (cells.every(Number.isInteger) && cells.length > 0) return "int32";
  if (cells.every((cell) => typeof cell === "number")) return "float32";
  return cells.every((cell) => typeof cell === "boolean") ? "boolean" : "string";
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
