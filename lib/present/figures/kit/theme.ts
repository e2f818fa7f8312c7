import type { Zone } from "../../../propagation/zones";
import type { PlotlyObject } from "./figure";
import { label } from "./typesetting";

/** At the width of a page's text, 16 cm, the smallest lettering of a figure this wide is 7 points. */
export const WIDTH_PX = 720;

export const TEXT_PX = { title: 16, body: 13, small: 12, note: 11 } as const;

/** Plotly's distance between lines, in ems. */
export const LINE_HEIGHT = 1.3;

/** The hues are Okabe and Ito's, which stay apart under the common kinds of colour blindness. */
export const COLOURS = {
  blue: "#0072b2",
  vermilion: "#d55e00",
  green: "#009e73",
  purple: "#a8508a",
  orange: "#e69f00",
  sky: "#56b4e9",
  ink: "#1f2933",
  muted: "#5c6773",
  frame: "#98a2ad",
  grid: "#e3e7eb",
  paper: "#ffffff",
  sea: "#dcebf5",
  land: "#fbfaf5",
  tint: "#f3cd8a",
} as const;

/** What the Plan holds, and a station as it was notified, beside the station as it is now. */
export const PLAN_COLOUR = COLOURS.green;
export const NOTIFIED_COLOUR = "#7b8794";

/** Land in warm and green tones, sea in blues that deepen as propagation improves. */
export const ZONE_COLOURS: Readonly<Record<Zone, string>> = {
  1: "#f7f4e3",
  2: "#f0d9a0",
  3: "#b5d6ae",
  D: "#dd9a5b",
  5: "#c9e0f1",
  4: "#9dc8e8",
  B: "#82b4dc",
  A: "#8f9fd6",
  C: "#4f8fc4",
};

/** How one series is told from the others: by dash and marker as well, for greyscale print. */
export interface SeriesStyle {
  readonly colour: string;
  readonly dash: string;
  readonly symbol: string;
}

const HUES = [COLOURS.blue, COLOURS.vermilion, COLOURS.green, COLOURS.purple, COLOURS.ink, COLOURS.orange, COLOURS.sky];
export const DASHES = {
  solid: "solid",
  dashed: "8px,4px",
  dotted: "2px,3px",
  dashDot: "9px,3px,2px,3px",
  long: "15px,5px",
} as const;
const SYMBOLS = ["circle", "square", "diamond", "triangle-up", "x", "triangle-down", "cross", "star", "pentagon"];

export function seriesStyle(index: number): SeriesStyle {
  const pick = (choices: readonly string[]): string => choices[index % choices.length];
  return { colour: pick(HUES), dash: pick(Object.values(DASHES)), symbol: pick(SYMBOLS) };
}

export function lineOf({ colour, dash }: Omit<SeriesStyle, "symbol">, width = 2): PlotlyObject {
  return { color: colour, dash, width };
}

/** A `#rrggbb` colour made translucent. */
export function translucent(colour: string, opacity: number): string {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return `rgba(${channels.join(",")},${opacity})`;
}

/** A cartesian axis. Its title carries the unit. */
export function axis(title: string, more: PlotlyObject = {}): PlotlyObject {
  return {
    title: { text: label(title), font: { size: TEXT_PX.body }, standoff: 10 },
    tickfont: { size: TEXT_PX.small },
    ticks: "outside",
    ticklen: 4,
    tickangle: 0,
    tickcolor: COLOURS.frame,
    ticklabeloverflow: "allow",
    exponentformat: "none",
    showline: true,
    mirror: true,
    linecolor: COLOURS.frame,
    gridcolor: COLOURS.grid,
    zeroline: false,
    ...more,
  };
}

/** Plain text at a place in a figure. */
export function annotation(text: string, place: PlotlyObject, colour: string = COLOURS.ink): PlotlyObject {
  return { text: label(text), showarrow: false, font: { size: TEXT_PX.small, color: colour }, ...place };
}
