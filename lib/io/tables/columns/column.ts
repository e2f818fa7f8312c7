import { groupedBy } from "../../../records/record-index";
import { quoted, type RawCell, type Table, type Value } from "../table";
import type { TableOptions } from "../types";
import type { HeaderReading } from "./headers";
import { IGNORED } from "./meanings";

/** A column, or a run of columns that hold one value for each azimuth. */
export interface Column extends HeaderReading {
  readonly table: Table;
  readonly header: string;
  readonly index: number;
  /** For a run: the index and azimuth of each of its columns. */
  readonly run?: readonly { readonly index: number; readonly azimuthDeg: number }[];
  /** For a run: its header without the azimuths. */
  readonly stem?: string;
  /** The meaning that an ignored column would have, if another did not say it better. */
  readonly displaced?: string;
  /** The label of the one emission that it is about, where a row describes several. */
  readonly multiplex?: string;
  /** The column that gives its unit, row by row. */
  readonly unitColumn?: Column;
  readonly note?: string;
}

/** Words a question about a column, with what each choice of meaning makes of the first rows. */
export type Ask = (column: Column, cause: string, choices: readonly string[]) => string;

/** The columns that describe one emission, from one table or from several that are joined, and what they share. */
export class Layout {
  /** The columns that a row has been asked for. */
  readonly used = new Set<Column>();
  private readonly byMeaning: Map<string, Column[]>;
  private readonly learnt = new Map<string, unknown>();

  constructor(
    readonly columns: readonly Column[],
    readonly options: TableOptions,
    readonly ask: Ask,
    readonly multiplex?: string,
  ) {
    const byRank = [...columns].sort((a, b) => a.rank - b.rank);
    this.byMeaning = groupedBy(byRank, ({ meaning }) => meaning);
  }

  /** The columns of a meaning, the most telling first. */
  of(meaning: string): readonly Column[] {
    return this.byMeaning.get(meaning) ?? NONE;
  }

  has(...meanings: string[]): boolean {
    return meanings.some((meaning) => this.byMeaning.has(meaning));
  }

  /** Something about the whole table that is worked out once, when a row first needs it. */
  remembered<T>(key: string, work: () => T): T {
    if (!this.learnt.has(key)) this.learnt.set(key, work());
    return this.learnt.get(key) as T;
  }
}

const NONE: readonly Column[] = [];
/** What people and programs write for "no value". */
const PLACEHOLDER = /^(?:[-–—?.]|--+|n\/a|n\.a\.|null|nan|none|unknown|\\N)$/i;

/** A column as a message names it. */
export const nameOf = (column: Column): string => `Column ${quoted(column.header)}`;

export const gives = (columns: readonly Column[], meanings: RegExp): boolean =>
  columns.some(({ meaning }) => meanings.test(meaning));

/** Neither understood, nor set aside for a reason. */
export const isUnread = ({ meaning, mapped, run, displaced }: Column): boolean =>
  meaning === IGNORED && !mapped && !run && !displaced;

export const isValue = (cell: RawCell): cell is Value =>
  typeof cell === "string" ? cell.length > 7 || !PLACEHOLDER.test(cell) : cell !== undefined;

/** The values of a column as text, or the first of them. */
export function valuesOf({ table, index }: Pick<Column, "table" | "index">, limit = Infinity): string[] {
  const values: string[] = [];
  for (const { cells } of table.rows) if (isValue(cells[index]) && values.push(String(cells[index])) >= limit) break;
  return values;
}
