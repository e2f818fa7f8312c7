import type { BBox } from "geojson";
import type { PlotlyObject } from "../kit/figure";
import { coordinates, type Xy } from "../kit/marks";
import { axis, COLOURS, TEXT_PX } from "../kit/theme";
import { decimal } from "../../formatting";
import { projectClipped, simplifiedLine } from "./outlines";
import { KM_PER_DEGREE, type MapView } from "./view";

const STEPS_DEG = [0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30];
const ANTIPODE_KM = 179 * KM_PER_DEGREE;
const LEAST_SPACING_PX = 80;
const LEAST_TICK_GAP_PX = 48;

interface GridLine {
  readonly text: string;
  readonly parts: Xy[][];
}

/** Meridians and parallels, and axes that name them where they meet the bottom and the left of the frame. */
export function graticule(view: MapView): { trace: PlotlyObject; xaxis: PlotlyObject; yaxis: PlotlyObject } {
  const stepFor = (kmPerDegree: number): number =>
    STEPS_DEG.find((deg) => (deg * kmPerDegree) / view.kmPerPx >= LEAST_SPACING_PX) ?? 30;
  const frame: BBox = [view.x[0], view.y[0], view.x[1], view.y[1]];
  const line = (from: number[], to: number[], text: string): GridLine => ({
    text,
    parts: projectClipped([from, to], view, frame),
  });
  const { west, south, east, north } = extentOf(view);
  const meridianStep = stepFor(KM_PER_DEGREE * Math.cos((view.centre.latitude * Math.PI) / 180));
  const meridians = multiples(meridianStep, west, Math.min(east, west + 359.9)).map((deg) =>
    line([deg, south], [deg, north], degreesText(wrapped(deg), "E", "W")),
  );
  const parallels = multiples(stepFor(KM_PER_DEGREE), south, north).map((deg) =>
    line([west, deg], [east, deg], degreesText(deg, "N", "S")),
  );
  const parts = [...meridians, ...parallels].flatMap((one) => one.parts);
  return {
    trace: {
      ...coordinates(
        parts.map((part) => simplifiedLine(part, view.kmPerPx / 3)),
        view.decimals + 1,
      ),
      mode: "lines",
      line: { color: "rgba(70,90,110,0.16)", width: 0.6 },
      hoverinfo: "skip",
    },
    xaxis: edgeAxis(meridians, 0, view),
    yaxis: { ...edgeAxis(parallels, 1, view), scaleanchor: "x" },
  };
}

/** A longitude from -180° to 180°. */
function wrapped(deg: number): number {
  return deg - 360 * Math.round(deg / 360);
}

/** A little more than the longitudes and latitudes in view. Longitudes run on past 180°. */
function extentOf(view: MapView): { west: number; south: number; east: number; north: number } {
  const [left, bottom, right, top] = view.clipBox;
  const shares = Array.from({ length: 21 }, (_, index) => index / 20);
  const points = shares.flatMap((up) =>
    shares.map((across): Xy => [left + across * (right - left), bottom + up * (top - bottom)]),
  );
  const places = points.filter((point) => Math.hypot(...point) < ANTIPODE_KM).map((point) => view.unproject(point));
  const latitudes = places.map(({ latitude }) => latitude);
  const offsets = places.map(({ longitude }) => wrapped(longitude - view.centre.longitude));
  const [south, north] = [-90, 90].map((latitude) => {
    const isInView = view.holds(view.toPx(view.project({ latitude, longitude: 0 })));
    return isInView ? latitude : latitude < 0 ? Math.min(...latitudes) : Math.max(...latitudes);
  });
  const [from, to] = south === -90 || north === 90 ? [-180, 180] : [Math.min(...offsets), Math.max(...offsets)];
  return { west: view.centre.longitude + from, south, east: view.centre.longitude + to, north };
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}

function degreesText(degrees: number, positive: string, negative: string): string {
  const side = degrees % 180 === 0 ? "" : ` ${degrees > 0 ? positive : negative}`;
  return `${decimal(Math.abs(degrees), 2)}°${side}`;
}

function edgeAxis(lines: readonly GridLine[], along: 0 | 1, view: MapView): PlotlyObject {
  const range = along === 0 ? view.x : view.y;
  const crossings = lines
    .flatMap(({ text, parts }) =>
      parts
        .flatMap((part) => [part[0], part[part.length - 1]])
        .filter((end) => view.toPx(end)[1 - along] < 0.01)
        .map((end) => ({ text, at: end[along] })),
    )
    .sort((a, b) => a.at - b.at);
  const ticks: typeof crossings = [];
  for (const tick of crossings) {
    if (tick.at - (ticks.at(-1)?.at ?? -Infinity) >= LEAST_TICK_GAP_PX * view.kmPerPx) ticks.push(tick);
  }
  return axis("", {
    range,
    minallowed: range[0],
    maxallowed: range[1],
    showgrid: false,
    ticklen: 3,
    tickmode: "array",
    tickvals: ticks.map(({ at }) => Number(at.toFixed(view.decimals + 1))),
    ticktext: ticks.map(({ text }) => text),
    tickfont: { size: TEXT_PX.note, color: COLOURS.muted },
  });
}
