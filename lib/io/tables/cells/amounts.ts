// A cell's number in the model's unit. What the cell leaves open, its column and its table settle.
import { nameOf, valuesOf, type Column, type Layout } from "../columns/column";
import { readHeader } from "../columns/headers";
import { allows, converted, inPowerUnits, meaningNamed, needsUnit, takesUnit, unitsOf } from "../columns/meanings";
import type { RowReader } from "../rows/row-reader";
import type { Value } from "../table";
import { numberReadings, type DecimalMark, type NumberReading } from "./numbers";

/** No height of a site or an antenna runs to more. */
const HIGHEST_M = 5000;
/** Ofcom groups the decimals of its kilowatts: "0.340,000". Read the continental way, the same text is watts. */
const OFCOM_POWER = { header: /^in.?use.?erp.?total$/i, cell: /^(\d{1,3})\.(\d{3}),(\d{3})$/ };

/** Not yet checked against its range. Throws a RangeError for what is no number. */
export function amountOf(row: RowReader, cell: Value, column: Column): number {
  const { meaning, unitColumn } = column;
  let readings = typeof cell === "number" ? [{ value: cell }] : readingsOf(cell, column);
  if (readings.length === 0) throw new RangeError("expected a number");
  if (unitColumn && !readings[0].unit) {
    const unit = row.unitOf(column) ?? row.fail(unitColumn, `expected the unit of ${nameOf(column)}`);
    readings = readings.map((reading) => ({ ...reading, unit }));
  }
  const reading = readings.length === 1 ? readings[0] : chosen(row, readings, String(cell), column);
  const value = inModelUnit(column, reading);
  if (!Number.isNaN(value) || reading.value < 0) return value + 0;
  if (!reading.unit || takesUnit(meaning, reading.unit))
    row.ask(column, "has a power with no unit", inPowerUnits(meaning));
  const units = unitsOf(meaning).join(", ");
  throw new RangeError(units ? `expected one of the units ${units}` : "expected a number with no unit");
}

function readingsOf(text: string, { header, meaning }: Column): NumberReading[] {
  const readings = numberReadings(
    OFCOM_POWER.header.test(header) ? text.replace(OFCOM_POWER.cell, "$1$2.$3e0 W") : text,
  );
  // What follows the number may repeat the header, as in "100 m AGL".
  const [, number, rest] = (readings.length === 0 && /^(\P{L}+)(\p{L}.*)$/u.exec(text)) || [];
  const again = rest ? readHeader(`${meaning} ${rest}`) : undefined;
  return again?.meaning === meaning && again.unit ? numberReadings(number + again.unit) : readings;
}

/** The cell's unit comes before the header's. A bare frequency shows its unit by its size. */
function inModelUnit({ meaning, unit: stated }: Column, { value, unit = stated }: NumberReading): number {
  if (/frequency|carrier/.test(meaning)) unit ??= value < 3 ? "GHz" : value < 3e4 ? "MHz" : value < 3e7 ? "kHz" : "Hz";
  if (unit) return converted(meaning, value, unit);
  return needsUnit(meaning) ? NaN : value;
}

/** Settles `1.234` by the column, then by what is possible, then by the rest of the table. */
function chosen(row: RowReader, readings: NumberReading[], text: string, column: Column): NumberReading {
  const { layout } = row;
  const values = readings.map((reading) => inModelUnit(column, reading));
  const withMark = (marks: unknown[]) => readings.find(({ mark }) => marks.length === 1 && mark === marks[0]);
  const stated = Object.is(values[0], values[1]) ? readings[0] : withMark([layout.options.decimal]);
  if (stated) return stated;
  const { codec, quantity } = meaningNamed(column.meaning);
  const possible = readings.filter((_, at) => allows(codec, values[at]));
  const usual = possible.filter((reading) => !codec?.doubt?.(inModelUnit(column, reading)));
  const advice = `Give the decimal option (--decimal): "." makes it ${readings[0].value}, and "," ${readings[1].value}`;
  const byColumn = withMark(marksIn(layout, column));
  if (byColumn && usual.length === 1 && usual[0] !== byColumn)
    throw new RangeError(`the column's other values make it more than a notice allows. ${advice}`);
  const evident = byColumn ?? (possible.length < 2 ? (possible[0] ?? readings[0]) : undefined);
  const found = evident ?? withMark(marksOfTable(layout, column));
  const isDecimal = text.includes(found?.mark ?? "");
  const isOpen = quantity === "height" ? Math.max(...values) < HIGHEST_M : possible.length > 1;
  if (!found || (isOpen && isDecimal && mayGroupThousands(layout, column)))
    throw new RangeError(`it could be ${readings[0].value} or ${readings[1].value}. ${advice}`);
  // Coordinates are often pasted with points into a table that has decimal commas.
  if (!evident && (!isDecimal || (found.mark === "." && column.table.delimiter === ";"))) {
    const taken = `${text.includes(",") ? "comma" : "point"} was taken as ${isDecimal ? "the decimal mark" : "a thousands separator"}`;
    row.warn(`${nameOf(column)}: its ${taken}, to suit the other columns. If that is wrong, use --decimal`);
  }
  return found;
}

/** The decimal marks that a column's values show, or else those that they must have to lie in range. */
function marksIn(layout: Layout, column: Column): DecimalMark[] {
  const { type, quantity, codec } = meaningNamed(column.meaning);
  if (type !== "number" && type !== "pattern" && quantity !== "position") return [];
  return layout.remembered(`marks of ${column.header}`, () => {
    const [shown, implied] = [new Set<DecimalMark>(), new Set<DecimalMark>()];
    const possible = (reading: NumberReading) =>
      quantity === "position" ? Math.abs(reading.value) <= 180 : allows(codec, inModelUnit(column, reading));
    for (const { cells } of column.table.rows) {
      for (const cell of (column.run ?? [column]).map(({ index }) => cells[index])) {
        const all = typeof cell === "string" && /[.,]/.test(cell) ? numberReadings(cell) : [];
        const [reading, other] = all.length > 1 ? all.filter(possible) : all;
        if (reading?.mark && !other) (all.length > 1 ? implied : shown).add(reading.mark);
      }
    }
    return [...(shown.size > 0 ? shown : implied)];
  });
}

/** With no sign of either mark, commas between the cells imply points. */
function marksOfTable(layout: Layout, { table }: Column): DecimalMark[] {
  const marks = new Set(layout.columns.flatMap((column) => (column.table === table ? marksIn(layout, column) : [])));
  return marks.size === 0 && table.delimiter === "," ? ["."] : [...marks];
}

/** Nobody gives watts or metres to three decimals that end in 0, or writes `500` beside a decimal `20.000`. */
function mayGroupThousands(layout: Layout, column: Column): boolean {
  return layout.remembered(`thousands in ${column.header}`, () => {
    const cells = valuesOf(column);
    const marked = cells.filter((cell) => /[.,]/.test(cell));
    const isCoarse = (cell: string) =>
      (numberReadings(cell)[0].unit ?? column.unit) === "W" || meaningNamed(column.meaning).quantity === "height";
    const isSuspect = (cell: string) => /0\D*$/.test(cell) && (marked.length < cells.length || isCoarse(cell));
    return marked.every((cell) => numberReadings(cell).length > 1) && marked.some(isSuspect);
  });
}
