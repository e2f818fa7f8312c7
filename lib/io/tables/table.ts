/** A cell as the file holds it. Text is trimmed, and an empty cell is undefined. */
export type Cell = string | number | undefined;

export interface Row {
  /** Line of a text file, or row of a sheet. */
  readonly line: number;
  readonly cells: readonly Cell[];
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
  /** What separates the cells of a text table. */
  readonly delimiter?: string;
  /** What the user may not see in it. */
  readonly warnings?: readonly string[];
}

/** A header and the rows under it, whatever the format was. Nothing in it is interpreted yet. */
export interface Block extends Sheet {
  readonly headerLine: number;
  readonly headers: readonly string[];
  /** For each column, the cells of its header from the top down. */
  readonly parts?: readonly (readonly string[])[];
  /** The sheet's titles, sub-headings and footnotes. */
  readonly notes?: readonly Row[];
  /** The coordinate reference system that a GeoJSON file declares. */
  readonly crs?: string;
  /** In nested JSON, the headers that several rows take from one parent. */
  readonly inherited?: ReadonlySet<string>;
}

export interface Table extends Block {
  readonly file: string;
  readonly sha256: string;
}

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

export const filledOf = (cells: readonly Cell[]): (string | number)[] => cells.filter((cell) => cell !== undefined);

/** A footnote or a sub-heading fills one cell. */
export function isNote(cells: readonly Cell[]): boolean {
  const filled = filledOf(cells);
  return filled.length === 1 || /^#\s/.test(String(filled[0]));
}

const LONGEST_QUOTE = 60;

/** A user's value for a message. */
export function quoted(value: Cell): string {
  const text = String(value ?? "");
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** Text as a cell: without the spaces, visible or not, that copying leaves around it. */
export function textCell(text: string): Cell {
  const trimmed = text.trim();
  return (
    (/[\u200b\u200e\u200f]/.test(trimmed) ? trimmed.replace(/[\u200b\u200e\u200f]/g, "").trim() : trimmed) || undefined
  );
}

export const COLUMNS_OPTION = "the columns option (--columns)";
export const ONE_OF_TWO = `Correct one, or give it the meaning "ignore" with ${COLUMNS_OPTION}`;
