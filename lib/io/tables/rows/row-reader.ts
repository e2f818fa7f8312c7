import { deepEqual } from "fast-equals";
import type { Codec } from "../../notices/values";
import { amountOf } from "../cells/amounts";
import { dateOf } from "../cells/dates";
import { isValue, nameOf, type Column, type Layout } from "../columns/column";
import { allows, expectedBy, meaningNamed, takesUnit, unitsOf, type Field } from "../columns/meanings";
import { unitNamed } from "../columns/units";
import { jsonIn, ONE_OF_TWO, quoted, TableError, type RawCell, type Row, type Table, type Value } from "../table";

/** Meanings in which a dash or the word "none" is somebody's text. */
const VERBATIM = new Set(["id", "name", "remarks"]);
/** Two columns in different units are each rounded in their own way. */
const TOLERANCES: Readonly<Record<string, number>> = { power: 0.5, height: 1, frequency: 0.006 };

/** Takes typed values out of one row. What cannot be read throws a TableError that names the column and the value. */
export class RowReader {
  /** What stays on the record. */
  readonly warnings: string[] = [];
  /** What is reported, but does not bear on the record. */
  readonly remarks: string[] = [];

  /** @param rows The row of each joined table, the leading one first. */
  constructor(
    readonly layout: Layout,
    readonly rows: ReadonlyMap<Table, Row>,
  ) {}

  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }

  cell(column: Column, index = column.index): RawCell {
    const cell = this.rows.get(column.table)?.cells[index];
    this.layout.used.add(column);
    return isValue(cell) || VERBATIM.has(column.meaning) ? cell : undefined;
  }

  /** The most telling column of a meaning in which this row has a value. */
  filled(meaning: string): Column | undefined {
    return this.layout.of(meaning).find((column) => this.cell(column) !== undefined);
  }

  /** The text of that column, or nothing. */
  text(meaning: string): string | undefined {
    const column = this.filled(meaning);
    return column && String(this.cell(column));
  }

  /** "Column X holds Y", to start a message. */
  holds(column: Column, index = column.index): string {
    return `Column ${quoted(column.table.headers[index])} holds ${quoted(this.rows.get(column.table)?.cells[index])}`;
  }

  refuse({ table }: Column, message: string): never {
    throw new TableError(message, this.rows.get(table)?.line, table);
  }

  fail(column: Column, cause: string, index = column.index): never {
    return this.refuse(column, `${this.holds(column, index)}: ${cause}`);
  }

  /** What a column leaves open, with what each choice of meaning makes of the first rows. */
  question(column: Column, cause: string, choices: readonly string[]): string {
    return this.layout.remembered(column.header + cause, () => this.layout.ask(column, cause, choices));
  }

  ask(column: Column, cause: string, choices: readonly string[]): never {
    return this.refuse(column, this.question(column, cause, choices));
  }

  /** Runs a parser, and gives a RangeError of its the column and the value. */
  attempt<T>(column: Column, parse: () => T, index = column.index): T {
    try {
      return parse();
    } catch (error) {
      if (error instanceof RangeError) this.fail(column, error.message, index);
      throw error;
    }
  }

  /** The value in each filled column of a meaning. */
  each<T>(meaning: string, parse: (cell: Value, column: Column) => T): T[] {
    const values: T[] = [];
    for (const column of this.layout.of(meaning)) {
      const cell = this.cell(column);
      if (cell !== undefined) values.push(this.attempt(column, () => parse(cell, column)));
    }
    return values;
  }

  /** The value of a meaning. Where several columns give one, they have to agree. */
  read<T>(
    meaning: string,
    parse: (cell: Value, column: Column) => T,
    same: (a: T, b: T) => boolean = deepEqual,
  ): T | undefined {
    const [first, ...others] = this.each(meaning, (cell, column) => ({ cell, column, value: parse(cell, column) }));
    for (const { column } of others.filter(({ value }) => !same(first.value, value))) {
      const other = `${quoted(first.cell)} in column ${quoted(first.column.header)}`;
      this.fail(column, `it disagrees with ${other}. ${ONE_OF_TWO}`);
    }
    return first?.value;
  }

  /** A number in the model's unit. */
  number(meaning: string, codec = meaningNamed(meaning).codec): number | undefined {
    const parse = (cell: Value, column: Column) => this.checked(amountOf(this, cell, column), column, codec);
    return this.read(
      meaning,
      parse,
      (a, b) => Math.abs(a - b) <= (TOLERANCES[meaningNamed(meaning).quantity ?? ""] ?? 0),
    );
  }

  /** The unit that the header gives, or this row's cell in a column of units. */
  unitOf({ meaning, header, unit, unitColumn }: Column): string | undefined {
    const cell = unitColumn && this.cell(unitColumn);
    if (!unitColumn || cell === undefined) return unit;
    const own = unitNamed(String(cell));
    if (!takesUnit(meaning, own)) this.fail(unitColumn, `expected one of ${unitsOf(meaning).join(", ")}`);
    if (unit && unit !== own) this.fail(unitColumn, `it disagrees with the unit of ${quoted(header)}. Correct one`);
    return own;
  }

  checked(value: number, column: Column, codec?: Codec<unknown>): number {
    if (!Number.isFinite(value)) throw new RangeError("expected a number above 0, with a unit that suits it");
    if (codec && !allows(codec, value)) throw new RangeError(`that is ${+value.toPrecision(6)}; ${expectedBy(codec)}`);
    return this.doubted(value, column, codec);
  }

  /** A code, in the notice's spelling or the model's. */
  code<T>(meaning: string, codec: Codec<T>): T | undefined {
    return this.read(meaning, (cell, column) => this.decoded(String(cell), column, codec));
  }

  list<T>(meaning: string, codec: Codec<T>): T[] | undefined {
    const isProse = meaning === "remarks" || meaning === "warnings";
    const lists = this.each(meaning, (cell, column) =>
      itemsOf(String(cell), isProse).map((text) => this.decoded(text, column, codec)),
    );
    return lists.some(({ length }) => length > 0) ? lists.flat() : undefined;
  }

  /** The properties of some plain fields. Those that the row does not give are left out. */
  fields(fields: readonly Field[]): Record<string, unknown> {
    const values: Record<string, unknown> = {};
    for (const { meaning, property, type, key } of fields) {
      if (!this.layout.has(meaning)) continue;
      let value: unknown;
      if (type === "number") value = this.number(meaning);
      else if (type === "list") value = this.list(meaning, key.codec);
      else if (type === "date") value = this.read(meaning, (cell, column) => dateOf(String(cell), column, this.layout));
      else value = meaning === "name" ? this.text(meaning) : this.code(meaning, key.codec);
      if (value !== undefined) values[property] = value;
    }
    return values;
  }

  /** A record that was saved with its warnings does not earn the same one again. */
  private doubted<T>(value: T, column: Column, codec?: Codec<unknown>): T {
    const doubt = codec?.doubt?.(value);
    if (!doubt || this.text("warnings")?.includes(doubt)) return value;
    this.warn(
      `${nameOf(column)} gives ${typeof value === "number" ? +value.toFixed(2) : quoted(`${value}`)}, ${doubt}`,
    );
    return value;
  }

  private decoded<T>(text: string, column: Column, codec: Codec<T>): T {
    // Spreadsheets and data frames turn the code 1 into 1.0.
    const value = codec.read(text) ?? codec.read(codec.write(text.toLowerCase().replace(/[.,]0+$/, "") as T));
    if (value === undefined) throw new RangeError(expectedBy(codec));
    return this.doubted(value, column, codec);
  }
}

/** A list in one cell: a JSON array, or codes between spaces, commas or semicolons. Prose stays in one piece. */
function itemsOf(text: string, isProse: boolean): string[] {
  const items = jsonIn(text);
  if (Array.isArray(items) && items.every((item) => typeof item !== "object")) return items.map(String);
  return isProse ? [text] : text.split(/[\s,;]+/).filter(Boolean);
}
