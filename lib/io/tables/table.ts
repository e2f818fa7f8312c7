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
}

/** Headers and rows, whatever the format was. Nothing in it is interpreted yet. */
export interface Table {
  readonly file: string;
  readonly sha256: string;
  readonly sheet?: string;
  readonly headerLine: number;
  readonly headers: readonly string[];
  readonly rows: readonly Row[];
  /** What separates the cells of a text table. */
  readonly delimiter?: string;
  /** The coordinate reference system that a GeoJSON file declares. */
  readonly crs?: string;
  /** In nested JSON, the headers that several rows take from one parent. */
  readonly inherited?: ReadonlySet<string>;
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

/** A footnote or a sub-heading fills one cell. */
export function isNote(cells: readonly Cell[]): boolean {
  const filled = cells.filter((cell) => cell !== undefined);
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

/** How to spell a column's meaning in the option and on the command line. */
export function mapAdvice(header: string, meaning: string): string {
  return `the columns option (--columns), as in { ${quoted(header)}: "${meaning}" }`;
}
