import { AZIMUTHS_DEG } from "../../../model/antenna";
import { round } from "../../../model/numbers";
import { legendName, type Drawing } from "./compose";
import type { PlotlyObject } from "./figure";
import { COLOURS, lineOf, seriesStyle, TEXT_PX, translucent } from "./theme";
import { decimal } from "../../formatting";

/** A quantity at even steps round the compass, from 0°. */
export interface AzimuthSeries {
  readonly name: string;
  readonly values: readonly number[];
}

export interface RadialScale {
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly unit: string;
}

const COMPASS: Readonly<Record<number, string>> = { 0: "N", 90: "E", 180: "S", 270: "W" };
const SPOKES_DEG = Array.from({ length: 12 }, (_, index) => index * 30);

export const POLAR_ROOM = { left: 66, right: 66, above: 26, below: 30 };

/** An angular axis that starts at the top and runs clockwise. */
export function clockwiseAxis(tickvals: readonly number[], ticktext: readonly string[]): PlotlyObject {
  return {
    direction: "clockwise",
    rotation: 90,
    tickvals,
    ticktext,
    tickfont: { size: TEXT_PX.small },
    ticks: "outside",
    ticklen: 4,
    tickcolor: COLOURS.frame,
    linecolor: COLOURS.frame,
    gridcolor: COLOURS.grid,
  };
}

/** A diagram by azimuth: north at the top, clockwise. */
export function azimuthDiagram(
  series: readonly AzimuthSeries[],
  scale: RadialScale,
): Pick<Drawing, "data" | "layout" | "plotHeightPx" | "room"> {
  const ringCount = Math.round((scale.max - scale.min) / scale.step);
  const rings = Array.from({ length: ringCount - 1 }, (_, index) => scale.min + (index + 1) * scale.step);
  const angle = 90 - clearestAzimuthDeg(series, rings);
  const spokeLabels = SPOKES_DEG.map((deg) => (COMPASS[deg] ? `<b>${COMPASS[deg]}</b>` : `${deg}°`));
  return {
    data: series.map((one, index) => closedTrace(one, index, scale.unit, series.length)),
    plotHeightPx: 390,
    room: POLAR_ROOM,
    layout: {
      polar: {
        angularaxis: clockwiseAxis(SPOKES_DEG, spokeLabels),
        radialaxis: {
          range: [scale.min, scale.max],
          tickvals: rings,
          ticktext: rings.map((value) => `${decimal(value)} ${scale.unit}`),
          tickfont: { size: TEXT_PX.note, color: COLOURS.muted, shadow: "auto" },
          angle,
          tickangle: angle,
          ticks: "",
          showline: false,
          gridcolor: "#cfd5db",
        },
      },
    },
  };
}

function closedTrace({ name, values }: AzimuthSeries, index: number, unit: string, count: number): PlotlyObject {
  const style = seriesStyle(index);
  const closed = [...values, values[0]];
  return {
    type: "scatterpolar",
    mode: values.length === AZIMUTHS_DEG.length ? "lines+markers" : "lines",
    name: legendName(name),
    showlegend: count > 1,
    theta: closed.map((_, at) => ((at % values.length) * 360) / values.length),
    r: closed.map((value) => round(value, 2)),
    line: lineOf(style),
    marker: { symbol: style.symbol, size: 5, color: style.colour },
    ...(index === 0 && { fill: "toself", fillcolor: translucent(style.colour, 0.1), hoveron: "points" }),
    hovertemplate: `%{theta}: %{r:.1f} ${unit}`,
  };
}

/** Up or down, whichever keeps the labels of the rings further from the curves. */
function clearestAzimuthDeg(series: readonly AzimuthSeries[], rings: readonly number[]): number {
  const clearance = (azimuthDeg: number): number => {
    const nearby = series.flatMap(({ values }) =>
      [-10, 0, 10].map((by) => values.at(Math.round(((azimuthDeg + by) * values.length) / 360)) ?? 0),
    );
    return Math.min(...nearby.flatMap((value) => rings.map((ring) => Math.abs(value - ring))));
  };
  return clearance(180) > clearance(0) ? 180 : 0;
}
