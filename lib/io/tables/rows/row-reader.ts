import type { Codec } from "../../notices/values";
import { inModelUnit, type Conventions } from "../cells/conventions";
import { dateReadings } from "../cells/dates";
import { numberReadings, type NumberReading } from "../cells/numbers";
import { isPlaceholder, nameOf, type Column, type Layout } from "../columns/column";
import { allows, expectedBy, meaningNamed, POWER_UNITS, type Field } from "../columns/meanings";
import { converterOf, unitNamed, unitsOf } from "../columns/units";
import { ONE_OF_TWO, quoted, TableError, type Cell, type Row, type Table } from "../table";

export type Value = string | number;

/** Meanings in which a dash or the word "none" is somebody's text. */
const VERBATIM = new Set(["id", "name", "remarks"]);

/** No height of a site or an antenna runs to more. */
const HIGHEST_M = 5000;

/** Ofcom groups the decimals of its kilowatts: "0.340,000". Read the continental way, the same text is watts. */
const OFCOM_POWER = { header: /^in.?use.?erp.?total$/i, cell: /^(\d{1,3})\.(\d{3}),(\d{3})$/ };

/** Takes typed values out of one row. What cannot be read throws a TableError that names the column and the value. */
export class RowReader {
  /** What stays on the record. */
  readonly warnings: string[] = [];
  /** What is reported, but does not bear on the record. */
  readonly remarks: string[] = [];

  /** @param rows The row of each joined table, the leading one first. */
  constructor(
    readonly conventions: Conventions,
    readonly rows: ReadonlyMap<Table, Row>,
  ) {}

  get layout(): Layout {
    return this.conventions.layout;
  }

  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }

  cell(column: Column, index = column.index): Cell {
    const cell = this.rows.get(column.table)?.cells[index];
    this.conventions.used.add(column);
    return isPlaceholder(cell) && !VERBATIM.has(column.meaning) ? undefined : cell;
  }

  /** The most telling column of a meaning in which this row has a value. */
  filled(meaning: string): Column | undefined {
    return this.layout.of(meaning).find((column) => this.cell(column) !== undefined);
  }

  /** "Column X holds Y", to start a message. */
  holds(column: Column, index = column.index): string {
    return `Column ${quoted(column.table.headers[index])} holds ${quoted(this.rows.get(column.table)?.cells[index])}`;
  }

  fail(column: Column, cause: string, index = column.index): never {
    throw new TableError(`${this.holds(column, index)}: ${cause}`, this.rows.get(column.table)?.line, column.table);
  }

  /** Refuses the row over a question that the column leaves open. */
  ask(column: Column, cause: string, choices: readonly string[]): never {
    throw new TableError(this.conventions.ask(column, cause, choices), this.rows.get(column.table)?.line, column.table);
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

  /** The value of a meaning. Where several columns give one, they have to agree. */
  read<T>(meaning: string, parse: (cell: Value, column: Column) => T, same = sameValue<T>): T | undefined {
    let first: { value: T; column: Column } | undefined;
    for (const column of this.layout.of(meaning)) {
      const cell = this.cell(column);
      if (cell === undefined) continue;
      const value = this.attempt(column, () => parse(cell, column));
      if (first && !same(first.value, value)) {
        const other = `${quoted(this.cell(first.column))} in column ${quoted(first.column.header)}`;
        this.fail(column, `it disagrees with ${other}. ${ONE_OF_TWO}`);
      }
      first ??= { value, column };
    }
    return first?.value;
  }

  /** The text of the most telling column. */
  text(meaning: string): string | undefined {
    const column = this.filled(meaning);
    return column && String(this.cell(column));
  }

  /** A number in the model's unit. */
  number(meaning: string, codec = meaningNamed(meaning).codec): number | undefined {
    const { quantity } = meaningNamed(meaning);
    // Two columns in different units are each rounded in their own way.
    const tolerance = { power: 0.5, height: 1, frequency: 0.006 }[quantity as string] ?? 0;
    const parse = (cell: Value, column: Column): number => this.checked(this.quantity(cell, column), column, codec);
    return this.read(meaning, parse, (a, b) => Math.abs(a - b) <= tolerance);
  }

  /** One number of a column in the model's unit, not yet checked against its range. */
  quantity(cell: Value, column: Column): number {
    const reading = this.reading(cell, column);
    const value = inModelUnit(column, reading);
    if (!Number.isNaN(value) || reading.value < 0) return value + 0;
    const { quantity } = meaningNamed(column.meaning);
    const units = quantity ? unitsOf(quantity).join(", ") : "";
    if (reading.unit && !(quantity && converterOf(quantity, reading.unit))) {
      throw new RangeError(quantity ? `expected one of the units ${units}` : "expected a number with no unit");
    }
    return this.ask(
      column,
      "has a power with no unit",
      POWER_UNITS.map((unit) => `${column.meaning} ${unit}`),
    );
  }

  /** The unit that the header gives, or this row's cell in a column of units. */
  unitOf({ meaning, header, unit, unitColumn }: Column): string | undefined {
    const cell = unitColumn && this.cell(unitColumn);
    if (!unitColumn || cell === undefined) return unit;
    const [own, { quantity }] = [unitNamed(String(cell)), meaningNamed(meaning)];
    if (!own || !quantity || !converterOf(quantity, own)) {
      this.fail(unitColumn, `expected a unit of ${quoted(header)}: ${quantity && unitsOf(quantity).join(", ")}`);
    }
    if (unit && unit !== own) this.fail(unitColumn, `it disagrees with the unit of ${quoted(header)}. Correct one`);
    return own;
  }

  checked(value: number, column: Column, codec?: Codec<unknown>): number {
    if (!allows(codec, value)) {
      if (!Number.isFinite(value)) throw new RangeError("expected a number above 0, with a unit that suits it");
      throw new RangeError(`that is ${Number(value.toPrecision(6))}; ${codec && expectedBy(codec)}`);
    }
    const doubt = codec?.doubt?.(value);
    if (doubt) this.doubt(column, Number(value.toFixed(2)), doubt);
    return value;
  }

  /** A code, in the notice's spelling or the model's. */
  code<T>(meaning: string, codec: Codec<T>): T | undefined {
    return this.read(meaning, (cell, column) => this.decoded(String(cell), column, codec));
  }

  list<T>(meaning: string, codec: Codec<T>): T[] | undefined {
    const items = this.layout.of(meaning).flatMap((column) => {
      const cell = this.cell(column);
      const texts = cell === undefined ? [] : itemsOf(String(cell), meaning === "remarks" || meaning === "warnings");
      return texts.map((text) => this.attempt(column, () => this.decoded(text, column, codec)));
    });
    return items.length > 0 ? items : undefined;
  }

  /** The properties of some plain fields. Those that the row does not give are left out. */
  fields(fields: readonly Field[]): Record<string, unknown> {
    const values: Record<string, unknown> = {};
    for (const { meaning, property, type, key } of fields) {
      if (!this.layout.has(meaning)) continue;
      let value: unknown;
      if (type === "number") value = this.number(meaning);
      else if (type === "list") value = this.list(meaning, key.codec);
      else if (type === "date") value = this.read(meaning, (cell, column) => this.date(String(cell), column));
      else value = meaning === "name" ? this.text(meaning) : this.code(meaning, key.codec);
      if (value !== undefined) values[property] = value;
    }
    return values;
  }

  /** A record that was saved with its warnings does not earn the same one again. */
  private doubt(column: Column, value: Value, doubt: string): void {
    if (!this.text("warnings")?.includes(doubt)) this.warn(`${nameOf(column)} gives ${value}, ${doubt}`);
  }

  private decoded<T>(text: string, column: Column, codec: Codec<T>): T {
    // Spreadsheets and data frames turn the code 1 into 1.0.
    const value = codec.read(text) ?? codec.read(codec.write(text.toLowerCase().replace(/[.,]0+$/, "") as T));
    if (value === undefined) throw new RangeError(expectedBy(codec));
    const doubt = codec.doubt?.(value);
    if (doubt) this.doubt(column, quoted(text), doubt);
    return value;
  }

  private date(text: string, column: Column): string {
    const readings = dateReadings(text);
    if (readings.length === 0)
      throw new RangeError("expected a date such as 2024-12-31, with all four digits of the year");
    const order = readings.length > 1 ? this.conventions.dateOrderOf(column) : readings[0].order;
    const chosen = readings.find((reading) => reading.order === order);
    if (chosen) return chosen.date;
    throw new RangeError(
      `it could be ${readings[0].date} or ${readings[1].date}. Give the dateOrder option (--date-order): day-first or month-first`,
    );
  }

  private reading(cell: Value, column: Column): NumberReading {
    const text = String(cell);
    const [, ...ofcom] = (OFCOM_POWER.header.test(column.header) && OFCOM_POWER.cell.exec(text)) || [];
    if (ofcom.length > 0) return { value: Number(`${ofcom[0]}${ofcom[1]}.${ofcom[2]}`), unit: "W" };
    const found = typeof cell === "number" ? [{ value: cell }] : numberReadings(text);
    if (found.length === 0) throw new RangeError("expected a number");
    const readings = column.unitColumn ? this.inUnitBeside(found, column, column.unitColumn) : found;
    return readings.length === 1 ? readings[0] : this.chosen(readings, text, column);
  }

  private inUnitBeside(readings: readonly NumberReading[], column: Column, unitColumn: Column): NumberReading[] {
    const unit = readings[0].unit ?? this.unitOf(column);
    if (!unit) this.fail(unitColumn, `expected the unit of ${quoted(column.header)}`);
    return readings.map((reading) => ({ ...reading, unit }));
  }

  /** Settles `1.234` by the column, then by what is possible, then by the rest of the table. */
  private chosen(readings: readonly NumberReading[], text: string, column: Column): NumberReading {
    const values = readings.map((reading) => inModelUnit(column, reading));
    if (Object.is(values[0], values[1])) return readings[0];
    const byColumn = readings.find(({ mark }) => mark === this.conventions.markOfColumn(column));
    const { codec, quantity } = meaningNamed(column.meaning);
    const possible = readings.filter((_, at) => allows(codec, values[at]));
    const usual = possible.filter((reading) => !codec?.doubt?.(inModelUnit(column, reading)));
    const advice = `the decimal option (--decimal): "." makes it ${readings[0].value}, and "," ${readings[1].value}`;
    if (byColumn && this.conventions.options.decimal) return byColumn;
    if (byColumn && usual.length === 1 && usual[0] !== byColumn) {
      throw new RangeError(
        `the column's other values make it ${byColumn.value}, which is beyond what a notice allows. Write it like the others, or give ${advice}`,
      );
    }
    const evident = byColumn ?? (possible.length < 2 ? (possible[0] ?? readings[0]) : undefined);
    const byTable = evident ?? readings.find(({ mark }) => mark === this.conventions.markOfTable(column.table));
    const isOpen = quantity === "height" ? Math.max(...values) < HIGHEST_M : possible.length > 1;
    if (!byTable?.mark || (isOpen && text.includes(byTable.mark) && this.conventions.mayGroupThousands(column)))
      throw new RangeError(`it could be ${readings[0].value} or ${readings[1].value}. Give ${advice}`);
    if (evident) return evident;
    // Coordinates are often pasted with points into a table that has decimal commas.
    if (!text.includes(byTable.mark) || (byTable.mark === "." && column.table.delimiter === ";")) {
      const taken = text.includes(byTable.mark) ? "the decimal mark" : "a thousands separator";
      this.warn(
        `${nameOf(column)} has values like 1${text.includes(",") ? "," : "."}234, in which the mark was taken as ${taken} to suit the other columns. If that is wrong, give the decimal option (--decimal)`,
      );
    }
    return byTable;
  }
}

function sameValue<T>(a: T, b: T): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** A list in one cell: a JSON array, or codes between spaces, commas or semicolons. Prose stays in one piece. */
function itemsOf(text: string, prose: boolean): string[] {
  try {
    const items: unknown = text.startsWith("[") && JSON.parse(text);
    if (Array.isArray(items) && items.every((item) => typeof item !== "object")) return items.map(String);
  } catch {
    // It only starts like JSON.
  }
  return prose ? [text] : text.split(/[\s,;]+/).filter(Boolean);
}
