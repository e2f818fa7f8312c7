// danfo.js compares a missing number as if it had a place, which misorders the rest. These sorts put it last.
import type DanfoFrame from "danfojs-node/dist/danfojs-base/core/frame";
import type DanfoSeries from "danfojs-node/dist/danfojs-base/core/series";

interface SortOptions {
  readonly ascending?: boolean;
  readonly inplace?: boolean;
}

/**
 * Replaces `sortValues` on danfo's own classes, because a query or a column of one of our frames is made from those,
 * and has to sort as well.
 */
export function mendSorting(Frame: typeof DanfoFrame, Series: typeof DanfoSeries): void {
  const frameSort = function (this: DanfoFrame, column: string, options?: SortOptions): unknown {
    if (!this.columns.includes(column)) {
      throw new RangeError(`sortValues: there is no column "${column}"; expected one of ${this.columns.join(", ")}`);
    }
    const at = this.columns.indexOf(column);
    const keys = (this.values as unknown[][]).map((row) => row[at]);
    return sorted(this, keys, Frame, options);
  };
  const seriesSort = function (this: DanfoSeries, options?: SortOptions): unknown {
    return sorted(this, this.values, Series, options);
  };
  Object.assign(Frame.prototype, { sortValues: frameSort });
  Object.assign(Series.prototype, { sortValues: seriesSort });
}

function sorted(
  data: DanfoFrame | DanfoSeries,
  keys: readonly unknown[],
  Class: typeof DanfoFrame | typeof DanfoSeries,
  { ascending = true, inplace = false }: SortOptions = {},
): unknown {
  const order = orderOf(keys, ascending);
  const values = order.map((at) => data.values[at]) as typeof data.values;
  const index = order.map((at) => data.index[at]);
  if (order.length === 0) return inplace ? undefined : data;
  if (!inplace)
    return new Class(values, { index, columns: [...data.columns], dtypes: [...data.dtypes], config: data.config });
  data.$setValues(values);
  data.$setIndex(index);
  return undefined;
}

/** Rows with equal keys keep their order, so that two sorts give an order by two columns. */
function orderOf(keys: readonly unknown[], ascending: boolean): number[] {
  const isMissing = (at: number): boolean => (keys[at] ?? "") === "" || Number.isNaN(keys[at]);
  const comparable = keys.map((key) => (typeof key === "string" ? key.toUpperCase() : key)) as number[];
  const rising = (a: number, b: number): number =>
    Number(comparable[a] > comparable[b]) - Number(comparable[a] < comparable[b]);
  const all = [...keys.keys()];
  const present = all.filter((at) => !isMissing(at)).sort((a, b) => (ascending ? rising(a, b) : rising(b, a)));
  return [...present, ...all.filter(isMissing)];
}
