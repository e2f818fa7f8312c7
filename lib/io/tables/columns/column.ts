import { quoted, type Cell, type Table } from "../table";
import type { WholeReading } from "./column-header";
import { IGNORED } from "./column-map";
import { FREQUENCY_MEANINGS } from "./meanings";

/** A column whose meaning is known, or a run of columns that hold one value for each azimuth. */
export interface Column extends WholeReading {
  readonly table: Table;
  readonly header: string;
  /** The header, less the azimuths of a run. */
  readonly stem: string;
  readonly index: number;
  /** For a run: the index and azimuth of each of its columns. */
  readonly run?: readonly { readonly index: number; readonly azimuthDeg: number }[];
  /** The meaning that an ignored column would have, if another did not say it better. */
  readonly displaced?: string;
  /** The label of the one emission that it is about, where a row describes several. */
  readonly multiplex?: string;
  /** The column that gives its unit, row by row. */
  readonly unitColumn?: Column;
  readonly note?: string;
}

/** The understood columns of one table, or of several that are joined. */
export class Layout {
  private readonly byMeaning = new Map<string, Column[]>();

  /** @param multiplex The label of the emission that these columns describe. */
  constructor(
    readonly columns: readonly Column[],
    readonly multiplex?: string,
  ) {
    for (const column of [...columns].sort((a, b) => a.rank - b.rank)) {
      if (!this.byMeaning.get(column.meaning)?.push(column)) this.byMeaning.set(column.meaning, [column]);
    }
  }

  /** The columns of a meaning, the most telling first. */
  of(meaning: string): readonly Column[] {
    return this.byMeaning.get(meaning) ?? NONE;
  }

  has(...meanings: string[]): boolean {
    return meanings.some((meaning) => this.byMeaning.has(meaning));
  }

  get givesFrequency(): boolean {
    return this.has(...FREQUENCY_MEANINGS);
  }

  get givesSite(): boolean {
    const inOneColumn = ["position", "latitude-longitude", "longitude-latitude", "grid-reference", "geometry"];
    const inTwo = (this.has("latitude") && this.has("longitude")) || (this.has("easting") && this.has("northing"));
    return inTwo || this.has(...inOneColumn);
  }

  get givesPlace(): boolean {
    return (
      this.givesSite ||
      this.has("sub-areas", "missing-sub-area-ids", "whole-area", "service-area", "zone", "notice-type")
    );
  }
}

const NONE: readonly Column[] = [];

/** A column as a message names it. */
export function nameOf(column: Column): string {
  return `Column ${quoted(column.header)}`;
}

/** Neither understood, nor set aside for a reason. */
export function isUnread({ meaning, mapped, run, displaced }: Column): boolean {
  return meaning === IGNORED && !mapped && !run && !displaced;
}

/** What people and programs write for "no value". */
const PLACEHOLDER = /^(?:[-–—?.]|--+|n\/a|n\.a\.|null|nan|none|unknown|\\N)$/i;

export function isPlaceholder(cell: Cell): boolean {
  return typeof cell === "string" && cell.length <= 7 && PLACEHOLDER.test(cell);
}

/** The values of a column, or the first of them. */
export function valuesOf({ table, index }: Pick<Column, "table" | "index">, limit = Infinity): (string | number)[] {
  const values: (string | number)[] = [];
  for (const { cells } of table.rows) {
    const cell = cells[index];
    if (cell !== undefined && !isPlaceholder(cell) && values.push(cell) >= limit) break;
  }
  return values;
}
