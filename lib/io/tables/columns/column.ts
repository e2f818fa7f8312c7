import { quoted, type Cell, type Table } from "../table";
import type { HeaderReading } from "./headers";
import { FREQUENCY_MEANINGS } from "./meanings";

/** A column whose meaning is known, or a run of columns that hold one value for each azimuth. */
export interface Column extends HeaderReading {
  readonly table: Table;
  readonly header: string;
  readonly index: number;
  /** For a run: the index and azimuth of each of its columns. */
  readonly run?: readonly { readonly index: number; readonly azimuthDeg: number }[];
  /** The meaning that an ignored column would have, if another did not say it better. */
  readonly displaced?: string;
  /** The user's column map gave its meaning. */
  readonly mapped?: boolean;
  /** The column that gives its unit, row by row. */
  readonly unitColumn?: Column;
  readonly note?: string;
}

/** The understood columns of one table, or of several that are joined. */
export class Layout {
  private readonly byMeaning = new Map<string, Column[]>();

  constructor(readonly columns: readonly Column[]) {
    for (const column of [...columns].sort((a, b) => a.rank - b.rank)) {
      const others = this.byMeaning.get(column.meaning);
      if (others) others.push(column);
      else this.byMeaning.set(column.meaning, [column]);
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

/** What people and programs write for "no value". */
const PLACEHOLDER = /^(?:[-–—?.]|--+|n\/a|n\.a\.|null|nan|none|unknown|\\N)$/i;

export function isPlaceholder(cell: Cell): boolean {
  return typeof cell === "string" && cell.length <= 7 && PLACEHOLDER.test(cell);
}

/** The first values of a column. */
export function valuesOf({ table, index }: Pick<Column, "table" | "index">, limit: number): (string | number)[] {
  const values: (string | number)[] = [];
  for (const { cells } of table.rows) {
    const cell = cells[index];
    if (cell !== undefined && !isPlaceholder(cell) && values.push(cell) >= limit) break;
  }
  return values;
}
