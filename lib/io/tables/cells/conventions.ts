import { valuesOf, type Column, type Layout } from "../columns/column";
import { allows, meaningNamed } from "../columns/meanings";
import { converterOf } from "../columns/units";
import type { Table } from "../table";
import type { TableOptions } from "../types";
import { dateReadings } from "./dates";
import { numberReadings, type DecimalMark, type NumberReading } from "./numbers";

/** Beyond Band V in MHz and below Band I in kHz, so a bare frequency shows its unit by its size. */
function bareFrequencyUnit(value: number): string {
  return value < 3 ? "GHz" : value < 30_000 ? "MHz" : value < 30_000_000 ? "kHz" : "Hz";
}

/** A number in the model's unit. The cell's unit comes before the header's. */
export function inModelUnit(column: Column, { value, unit = column.unit }: NumberReading): number {
  const { quantity, needsUnit } = meaningNamed(column.meaning);
  if (!unit && needsUnit) return NaN;
  const taken = unit ?? (/frequency|carrier/.test(column.meaning) ? bareFrequencyUnit(value) : undefined);
  return taken ? ((quantity && converterOf(quantity, taken)?.(value)) ?? NaN) : value;
}

/** How a table writes numbers and dates, learnt from the cells that leave no doubt. */
export class Conventions {
  /** The columns that a row has been asked for. */
  readonly used = new Set<Column>();
  private readonly learnt = new Map<object | string, unknown>();

  constructor(
    readonly layout: Layout,
    readonly options: TableOptions,
    private readonly wording: (column: Column, cause: string, choices: readonly string[]) => string,
  ) {}

  /** A question about a column, with what each choice of meaning makes of the first rows. */
  ask(column: Column, cause: string, choices: readonly string[]): string {
    return this.remembered(`${column.header} ${cause}`, () => this.wording(column, cause, choices));
  }

  /** The decimal mark that the column's other values show. */
  markOfColumn(column: Column): DecimalMark | undefined {
    return this.options.decimal ?? only(this.marksIn(column));
  }

  /** The decimal mark that the other columns show. With no sign of either, commas between cells imply points. */
  markOfTable(table: Table): DecimalMark | undefined {
    return this.remembered(table, () => {
      const columns = this.layout.columns.filter((column) => column.table === table);
      const marks = new Set(columns.flatMap((column) => [...this.marksIn(column)]));
      return marks.size === 0 && table.delimiter === "," ? "." : only(marks);
    });
  }

  /** Nobody gives watts or metres to three decimals that end in 0, or writes `500` beside a decimal `20.000`. */
  mayGroupThousands(column: Column): boolean {
    return this.remembered(`thousands ${column.header}`, () => {
      const cells = valuesOf(column).map(String);
      const marked = cells.filter((cell) => /[.,]/.test(cell));
      const isCoarse = (column.unit ?? meaningNamed(column.meaning).quantity ?? "").match(/^(W|m|ft|height)$/);
      const isOpen =
        marked.every((cell) => numberReadings(cell).length > 1) && marked.some((cell) => /0\D*$/.test(cell));
      return (
        isOpen && (isCoarse !== null || marked.length < cells.length || marked.some((cell) => /\d ?W$/.test(cell)))
      );
    });
  }

  dateOrderOf(column: Column): TableOptions["dateOrder"] {
    return (
      this.options.dateOrder ??
      this.remembered(column, () => {
        const readings = valuesOf(column).map((cell) => dateReadings(String(cell)));
        return only(new Set(readings.flatMap((each) => (each.length === 1 && each[0].order ? [each[0].order] : []))));
      })
    );
  }

  /** Something about the whole table that is worked out once, when a row first needs it. */
  remembered<T>(key: object | string, work: () => T): T {
    if (!this.learnt.has(key)) this.learnt.set(key, work());
    return this.learnt.get(key) as T;
  }

  private marksIn(column: Column): ReadonlySet<DecimalMark> {
    const { type, quantity, codec } = meaningNamed(column.meaning);
    if (type !== "number" && type !== "pattern" && quantity !== "position") return new Set();
    return this.remembered(column, () => {
      const [shown, implied] = [new Set<DecimalMark>(), new Set<DecimalMark>()];
      const possible = (reading: NumberReading): boolean =>
        quantity === "position" ? Math.abs(reading.value) <= 180 : allows(codec, inModelUnit(column, reading));
      for (const { index } of column.run ?? [column]) {
        for (const cell of valuesOf({ table: column.table, index })) {
          const all = typeof cell === "string" && /[.,]/.test(cell) ? numberReadings(cell) : [];
          const [reading, other] = all.length > 1 ? all.filter(possible) : all;
          if (reading?.mark && !other) (all.length > 1 ? implied : shown).add(reading.mark);
        }
      }
      // What a value must be to lie in range counts only where no value shows its mark.
      return shown.size > 0 ? shown : implied;
    });
  }
}

function only<T>(values: ReadonlySet<T>): T | undefined {
  return values.size === 1 ? [...values][0] : undefined;
}
