import { round } from "../../../model/numbers";
import { legendName } from "./compose";
import type { PlotlyObject } from "./figure";
import { COLOURS, DASHES, lineOf, translucent, type SeriesStyle } from "./theme";
import { decimal, FIELD_UNIT } from "../../formatting";

// The pieces that charts and maps share.

export type Xy = readonly [x: number, y: number];

/** The coordinates of a trace. Each run of points is a line or a ring of its own. */
export function coordinates(runs: readonly (readonly Xy[])[], decimals = 4): PlotlyObject {
  const along = (part: 0 | 1): (number | null)[] =>
    runs.flatMap((run, index) => [...(index > 0 ? [null] : []), ...run.map((xy) => round(xy[part], decimals))]);
  return { type: "scatter", x: along(0), y: along(1) };
}

export function curve(
  name: string,
  points: readonly Xy[],
  style: Omit<SeriesStyle, "symbol">,
  more: PlotlyObject = {},
): PlotlyObject {
  return { ...coordinates([points]), mode: "lines", name: legendName(name), line: lineOf(style), ...more };
}

export function markers(
  name: string,
  points: readonly Xy[],
  { colour, symbol }: Omit<SeriesStyle, "dash">,
  more: PlotlyObject = {},
): PlotlyObject {
  const marker = { symbol, size: 10, color: colour, line: { color: COLOURS.paper, width: 1 } };
  return { ...coordinates([points]), mode: "markers", name: legendName(name), marker, ...more };
}

/** The trigger, as a level line between two x. */
export function triggerLine(triggerDbuvm: number, [fromX, toX]: readonly number[]): PlotlyObject {
  const points: Xy[] = [
    [fromX, triggerDbuvm],
    [toX, triggerDbuvm],
  ];
  const style = { colour: COLOURS.ink, dash: DASHES.solid };
  return curve(`Trigger, ${decimal(triggerDbuvm)} ${FIELD_UNIT}`, points, style, { line: lineOf(style, 1) });
}

/** The closed outline of a rectangle. */
export function rectangle([left, right]: readonly number[], [bottom, top]: readonly number[]): Xy[] {
  return [
    [left, bottom],
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}

/** How a bar or an area is painted. A hatch keeps its meaning in greyscale. */
export interface Paint {
  readonly colour: string;
  readonly opacity: number;
  readonly hatch?: string;
}

/** Filled rings as one entry of the legend, or no trace if there are none. */
export function areas(
  name: string,
  rings: readonly (readonly Xy[])[],
  { colour, opacity, hatch }: Paint,
  more: PlotlyObject = {},
): PlotlyObject[] {
  if (rings.length === 0) return [];
  const fillcolor = translucent(colour, opacity);
  const fillpattern = { shape: hatch, fgcolor: colour, bgcolor: fillcolor, size: 6, solidity: 0.2, fgopacity: 1 };
  return [
    {
      ...coordinates(rings),
      mode: "lines",
      name: legendName(name),
      line: { color: colour, width: 1 },
      fill: "toself",
      fillcolor,
      ...(hatch && { fillpattern }),
      hoverinfo: "name",
      ...more,
    },
  ];
}

/** A line from the bottom of the plot to its top. */
export function upright(x: number, colour: string = COLOURS.muted): PlotlyObject {
  const line = lineOf({ colour, dash: DASHES.dotted }, 1);
  return { type: "line", x0: x, x1: x, yref: "paper", y0: 0, y1: 1, line, layer: "below" };
}

/** The smallest step of 1, 2 or 5 times a power of ten that cuts `span` into at most `count` parts. */
export function roundStep(span: number, count: number): number {
  const power = 10 ** Math.floor(Math.log10(span / count));
  return power * ([1, 2, 5].find((factor) => factor * power * count >= span) ?? 10);
}

/** The range of some values, widened below and above by shares of its span, or of `leastSpan` where that is more. */
export function paddedRange(values: readonly number[], below: number, above: number, leastSpan = 1): [number, number] {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const span = Math.max(high - low, leastSpan);
  return [low - below * span, high + above * span].map((end) => Number(end.toPrecision(9))) as [number, number];
}

/** A list cut into runs, wherever an item does not continue the one before it. */
export function runs<T>(items: readonly T[], continues: (before: T, item: T) => boolean): T[][] {
  const all: T[][] = [];
  items.forEach((item, index) => {
    if (index === 0 || !continues(items[index - 1], item)) all.push([]);
    all[all.length - 1].push(item);
  });
  return all;
}
