import { AZIMUTHS_DEG } from "../../model/antenna";
import { round } from "../../model/numbers";

/** A table as plain data, for any medium to lay out. Units stand in the column headings. */
export interface Table {
  /** May be left out of a table of your own. */
  readonly kind?: "table";
  readonly caption: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** `null` is a value that is not given. */
export type Cell = string | number | boolean | null;

/** A name and its value in words, with the unit. */
export interface Characteristic {
  readonly name: string;
  readonly value: string;
}

/** Objects as a table, with a column for every member that any of them has. */
export function tableOfRows(objects: readonly object[], caption = ""): Table {
  const columns = new Set<string>();
  for (const object of objects) for (const key of Object.keys(object)) columns.add(key);
  const valueOf = (object: object, key: string): unknown => Object.getOwnPropertyDescriptor(object, key)?.value;
  return {
    caption,
    columns: [...columns],
    rows: objects.map((object) => [...columns].map((key) => cellOf(valueOf(object, key)))),
  };
}

export function cellOf(value: unknown): Cell {
  if (value === undefined || value === null || Number.isNaN(value)) return null;
  if (typeof value === "number" || typeof value === "string" || typeof value === "boolean") return value;
  if (Array.isArray(value)) return value.map(cellOf).join(", ");
  return typeof value === "object" ? JSON.stringify(value).replace(/^"(.*)"$/, "$1") : String(value);
}

/** The table without the columns that hold nothing. */
export function withoutEmptyColumns(table: Table): Table {
  const kept = table.columns.map((_, at) => table.rows.some((row) => row[at] !== null && row[at] !== ""));
  const keep = <T>(row: readonly T[]): T[] => row.filter((_, at) => kept[at]);
  return { ...table, columns: keep(table.columns), rows: table.rows.map(keep) };
}

/** For each column, whether it holds only numbers, and so is set flush right. */
export function numericColumns({ columns, rows }: Table): boolean[] {
  return columns.map((_, at) => rows.every((row) => typeof row[at] === "number" || row[at] === null || row[at] === ""));
}

/** A number that was written with up to six decimals keeps them. The result of a calculation gets four. */
function decimalsOf(cell: Cell): number {
  if (typeof cell !== "number") return 0;
  const short = [6, 4].map((decimals) => Number(cell.toFixed(decimals)));
  return String(short[0] === cell ? cell : short[1]).split(".")[1]?.length ?? 0;
}

/** The cells as text. The numbers of a column get the same decimals, so that their points line up. */
export function cellTexts(table: Table): string[][] {
  const decimals = table.columns.map((_, at) =>
    table.rows.reduce((most, row) => Math.max(most, decimalsOf(row[at])), 0),
  );
  const numeric = numericColumns(table);
  return table.rows.map((row) =>
    row.map((cell, at) => {
      if (typeof cell === "boolean") return cell ? "yes" : "no";
      if (typeof cell !== "number") return cell ?? "";
      if (cell !== 0 && Math.abs(cell) < 1e-3) return String(Number(cell.toPrecision(4)));
      return cell.toFixed(numeric[at] ? decimals[at] : decimalsOf(cell));
    }),
  );
}

const AZIMUTH_ROWS = 12;
export const AZIMUTH_HEADING = "Azimuth (°)";

/** Whether it is a long table of values by azimuth, which a paper leaves to its annex. */
export function isByAzimuth({ columns, rows }: Table): boolean {
  return columns[0] === AZIMUTH_HEADING && rows.length >= AZIMUTH_ROWS;
}

/** Values on the 36 azimuths, under their headings. Three blocks stand side by side, to take a third of a page. */
export function byAzimuthTable(caption: string, series: Readonly<Record<string, readonly number[]>>): Table {
  const lines = AZIMUTHS_DEG.map((deg, at) => [deg, ...Object.values(series).map((values) => round(values[at], 2))]);
  const rows = lines.slice(0, AZIMUTH_ROWS).map((_, row) => lines.filter((_, at) => at % AZIMUTH_ROWS === row).flat());
  const headings = [AZIMUTH_HEADING, ...Object.keys(series)];
  return { caption, columns: rows[0].map((_, at) => headings[at % headings.length]), rows };
}

const MAX_ROWS = 60;

/** The rows that a screen can take, with a line that says so if there are more. */
export function firstRows(table: Table, most = MAX_ROWS): { shown: Table; rest?: string } {
  if (table.rows.length <= most) return { shown: table };
  return {
    shown: { ...table, rows: table.rows.slice(0, most) },
    rest: `The first ${most} of ${table.rows.length} rows.`,
  };
}

export function factsTable(facts: readonly Characteristic[], name = "Characteristic"): Omit<Table, "caption"> {
  return { columns: [name, "Value"], rows: facts.map((fact) => [fact.name, fact.value]) };
}

/** A table that a user typed. */
export function checkedTable({ caption = "", columns, rows }: Table): Table {
  if (!Array.isArray(columns) || !Array.isArray(rows) || columns.length === 0 || rows.length === 0) {
    throw new TypeError("a table needs a list of columns and a list of rows, and neither may be empty");
  }
  const uneven = rows.findIndex((row) => !Array.isArray(row) || row.length !== columns.length);
  if (uneven >= 0)
    throw new TypeError(`row ${uneven + 1} of the table "${caption}" is not a list of ${columns.length} cells`);
  return { caption: String(caption), columns: columns.map(String), rows: rows.map((row) => row.map(cellOf)) };
}
