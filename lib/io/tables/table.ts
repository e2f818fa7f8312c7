import { BEYOND_LIMIT, hasMemoryFor, MAX_ROWS } from "../files/limits";

export type Value = string | number;
/** A cell as the file holds it. Text is trimmed, and an empty cell is undefined. */
export type RawCell = Value | undefined;

export interface Row {
  /** Line of a text file, or row of a sheet. */
  readonly line: number;
  readonly cells: readonly RawCell[];
  /** Why the row's cells cannot be trusted to stand under their headers. */
  readonly fault?: string;
  /** The same, where it is only a doubt. */
  readonly doubt?: string;
  /** For each cell that is merged sideways, the last column that it covers. */
  readonly merges?: ReadonlyMap<number, number>;
}

/** The rows of a text file or of one sheet, before a header is found. */
export interface Sheet {
  readonly sheet?: string;
  readonly rows: readonly Row[];
  readonly delimiter?: string;
  readonly warnings?: readonly string[];
}

/** A header and the rows under it, whatever the format was. Nothing in it is interpreted yet. */
export interface Block extends Sheet {
  readonly headerLine: number;
  readonly headers: readonly string[];
  /** For each column, the cells of its header from the top down. */
  readonly parts?: readonly (readonly string[])[];
  /** What the header's rows do not show, such as a comment. It bears on every row. */
  readonly doubts?: readonly string[];
  /** The sheet's titles, sub-headings and footnotes. */
  readonly notes?: readonly Row[];
  /** The coordinate reference system that a GeoJSON file declares. */
  readonly crs?: string;
  /** In nested JSON, the headers that several rows take from one parent. */
  readonly inherited?: ReadonlySet<string>;
}

export type Table = Block & { readonly file: string; readonly sha256: string };

/** A file, or one row of it, cannot be read. The message is for the user. */
export class TableError extends Error {
  constructor(
    message: string,
    readonly line?: number,
    /** The table that holds the line, where a row was joined from several. */
    readonly table?: Table,
  ) {
    super(message);
  }
}

/** A row is for a service that GE06 does not cover, which is no fault of the file's. */
export class NotCovered extends TableError {}

export const COLUMNS_OPTION = "the columns option (--columns)";
export const LEAVE_OUT = `give it the meaning "ignore" with ${COLUMNS_OPTION}`;
export const ONE_OF_TWO = `Correct one, or ${LEAVE_OUT}`;

const LONGEST_QUOTE = 60;
const ROWS_BETWEEN_CHECKS = 10_000;

export const filledOf = (cells: readonly RawCell[]): Value[] => cells.filter((cell) => cell !== undefined);

/** A footnote or a sub-heading fills one cell. */
export function isNote(cells: readonly RawCell[]): boolean {
  const filled = filledOf(cells);
  return filled.length === 1 || /^#\s/.test(String(filled[0]));
}

/** A user's value for a message. */
export function quoted(value: RawCell): string {
  const text = String(value ?? "");
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** Text as a cell: without the spaces, visible or not, that copying leaves around it. */
export function textCell(text: string): RawCell {
  return text.replace(/[\u200b\u200e\u200f]/g, "").trim() || undefined;
}

/** The value of a cell that holds a JSON list or object. */
export function jsonIn(text: string): object | undefined {
  try {
    return /^[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** Refuses in good time what would end Node. @param count The rows so far, of which only some are checked. */
export function checkRoom(count: number, neededBytes = 0): void {
  if (count > MAX_ROWS + 1) throw new TableError(BEYOND_LIMIT.rows);
  if (count % ROWS_BETWEEN_CHECKS === 0 && !hasMemoryFor(neededBytes)) throw new TableError(BEYOND_LIMIT.memory);
}

/** The properties of some objects that are not undefined, since a record leaves out what its file does not give. */
export function defined<T extends object>(values: T, ...more: readonly (object | false)[]): T {
  const copy: Record<string, unknown> = {};
  for (const part of [values, ...more] as Record<string, unknown>[]) {
    for (const key in part) if (part[key] !== undefined) copy[key] = part[key];
  }
  return copy as T;
}
