// A database's tables as rows that are found by their key, with a word on whatever the database lacks.
import { setImmediate } from "node:timers/promises";
import { listed } from "../../model/wording";
import { BEYOND_LIMIT, hasMemoryFor } from "../files/limits";
import { Refusal, type Database } from "./database";
import { ESSENTIAL, LAYOUT, type TableLayout, type TableName } from "./layout";

/** An absent or blank value is undefined. */
export type Value = string | number | undefined;
export type Row = Readonly<Record<string, Value>>;

/** What a table lacks, as the start of a sentence. */
export interface Gap {
  readonly table: TableName;
  readonly what: string;
  /** Whether the table is of no use at all. */
  readonly isTotal: boolean;
}

const NAMES = Object.keys(LAYOUT) as TableName[];

function namedRow(values: readonly unknown[], first: number, names: readonly string[]): Row {
  const row: Record<string, Value> = {};
  for (let at = 0; at < names.length; at++) row[names[at]] = valueOf(values[first + at]);
  return row;
}

/** Nine rows in ten are of these two tables, whose columns are fixed, and a literal is far quicker to make. */
const QUICK_ROWS: Partial<Record<TableName, typeof namedRow>> = {
  fmtv_ant_hgt: (values, at) => ({ azm: valueOf(values[at + 1]), eff_hgt: valueOf(values[at + 2]) }),
  fmtv_ant_diag: (values, at) => ({
    azm: valueOf(values[at + 1]),
    polar: valueOf(values[at + 2]),
    attn: valueOf(values[at + 3]),
  }),
};

export class Tables {
  readonly gaps: Gap[] = [];
  private readonly columns = new Map<TableName, readonly string[]>();
  /** For each key, the values of its rows end to end: a Plan has millions of rows, too many for an object each. */
  private readonly kept = new Map<TableName, Map<number, unknown[]>>();
  private readonly rowCounts = new Map<TableName, number>();
  private readonly shares = new Map<TableName, number>();

  /** @param onProgress Is told how many rows have been gone through, of how many. */
  constructor(
    private readonly database: Database,
    private readonly onProgress: (done: number, total: number) => void,
  ) {
    refuseOldLayout(database);
    for (const name of NAMES) this.look(name);
    const lacking = this.gaps.filter(({ table, isTotal }) => isTotal && ESSENTIAL.includes(table));
    if (this.columns.size === 0) throw new Refusal("The database has no table fmtv_terra, nor any other of a BR IFIC");
    if (lacking.length > 0) throw new Refusal(`${lacking.map(({ what }) => what).join(". ")}, so it cannot be read`);
    for (const name of this.columns.keys()) this.rowCounts.set(name, database.rowCount(name));
  }

  /** Shows every row of a table to `visit`, with those of `wanted` that it has. The row is reused, so do not keep it. */
  async each(name: TableName, wanted: readonly string[], visit: (row: Row) => void): Promise<void> {
    const names = wanted.filter((column) => this.columns.get(name)?.includes(column));
    const row: Record<string, Value> = {};
    for (const { columns } of names.length > 0 ? this.database.scan(name, names) : []) {
      for (let at = 0; at < columns[0].length; at++) {
        for (let column = 0; column < names.length; column++) row[names[column]] = valueOf(columns[column][at]);
        visit(row);
      }
      await setImmediate();
    }
  }

  /** Keeps the rows of a table whose key is among `keys`, or all of them. */
  async keep(name: TableName, keys?: ReadonlySet<number>): Promise<void> {
    const names = this.columns.get(name);
    const kept = new Map<number, unknown[]>();
    this.kept.set(name, kept);
    for (const { columns, share } of names && keys?.size !== 0 ? this.database.scan(name, names, keys) : []) {
      for (let at = 0; at < columns[0].length; at++) {
        const key = Number(columns[0][at] ?? NaN);
        let values = kept.get(key);
        if (!values && (keys?.has(key) ?? true)) kept.set(key, (values = []));
        if (values) for (const column of columns) values.push(column[at]);
      }
      if (!hasMemoryFor()) throw new Refusal(BEYOND_LIMIT.memory);
      await this.report(name, share);
    }
    await this.report(name, 1);
  }

  /** The kept rows with this key. */
  rows(name: TableName, key: Value): Row[] {
    const names = this.columns.get(name) ?? [];
    const values = (key !== undefined && this.kept.get(name)?.get(Number(key))) || [];
    const rows: Row[] = [];
    const rowAt = QUICK_ROWS[name] ?? namedRow;
    for (let at = 0; at < values.length; at += names.length) rows.push(rowAt(values, at, names));
    return rows;
  }

  /** The numbers in one column of the kept rows, which are the keys of another table. */
  keysIn(name: TableName, column: string): number[] {
    const names = this.columns.get(name) ?? [];
    const isWanted = (_: unknown, at: number): boolean => names[at % names.length] === column;
    return [...(this.kept.get(name)?.values() ?? [])].flatMap((values) => values.filter(isWanted).map(Number));
  }

  private look(table: TableName): void {
    const { needs, reads = [], repeats = [] }: TableLayout = LAYOUT[table];
    const present = this.database.columnsOf(table);
    if (!present) return void this.gaps.push({ table, what: `The database has no table ${table}`, isTotal: true });
    const wanted = [...needs, ...reads];
    const absent = wanted.filter((column) => !present.includes(column));
    const isTotal = absent.some((column) => needs.includes(column));
    const what = `The table ${table} lacks the column${absent.length > 1 ? "s" : ""} ${listed(absent)}`;
    if (absent.length > 0) this.gaps.push({ table, what, isTotal });
    if (!isTotal)
      this.columns.set(
        table,
        [...wanted, ...repeats].filter((column) => present.includes(column)),
      );
  }

  private async report(name: TableName, share: number): Promise<void> {
    this.shares.set(name, share);
    let [done, total] = [0, 0];
    for (const [table, count] of this.rowCounts) {
      done += count * (this.shares.get(table) ?? 0);
      total += count;
    }
    this.onProgress(done, total);
    // A pause lets an interruption, and the progress bar, through.
    await setImmediate();
  }
}

function refuseOldLayout(database: Database): void {
  const old = (["fmtv_terra", "fxm_terra"] as const).flatMap((table) =>
    (database.columnsOf(table) ?? [])
      .filter((column) => ["long_deg", "long_ew", "target"].includes(column))
      .map((column) => `the column ${column} in ${table}`),
  );
  const sign = database.columnsOf("ge06_allot_terra") ? "the table ge06_allot_terra" : old[0];
  if (!sign) return;
  throw new Refusal(
    `The database has the old layout of before 2025 (it has ${sign}), which is not read. Use BR IFIC 3042 or a later issue`,
  );
}

function valueOf(stored: unknown): Value {
  if (typeof stored === "number") return stored;
  if (typeof stored === "string") return stored.trim() || undefined;
  if (stored === null || stored === undefined) return undefined;
  if (typeof stored === "boolean") return stored ? "TRUE" : "FALSE";
  // Access dates come as UTC, which leaves their day as it was stored.
  if (stored instanceof Date) return stored.toJSON() ?? "(no date)";
  return typeof stored === "bigint" ? Number(stored) : "(bytes)";
}

/** A code, as the Bureau writes it. */
export function codeOf(value: Value): string | undefined {
  return value === undefined ? undefined : String(value).toUpperCase();
}

export function isTrue(value: Value): boolean {
  return value === "TRUE" || ["TRUE", "1", "-1"].includes(codeOf(value) ?? "");
}

export function isFalse(value: Value): boolean {
  return ["FALSE", "0"].includes(codeOf(value) ?? "");
}

/** The day of a date and time. */
export function dayOf(value: Value): string | undefined {
  return value === undefined ? undefined : String(value).replace(/^(\d{4}-\d\d-\d\d)[ T].*/, "$1");
}
