// The explorer's polar plot as SVG, and the way back from a point on it to a level.
import { AZIMUTH_STEP_DEG, AZIMUTHS_DEG } from "../model/antenna";
import { round } from "../model/numbers";
import { COLOURS, DASHES, NOTIFIED_COLOUR, PLAN_COLOUR } from "../present/figures/kit/theme";
import { decimal } from "../present/formatting";
import type { Patterns } from "./protocol";
import { lineKey, svgOf, tag } from "./svg";

export const PATTERN_PX = 280;
/** The deepest null that can be drawn by hand. */
export const MOST_ATTENUATION_DB = 40;

const RADIUS_PX = 122;
const HEADROOM_DB = 3;
const COMPASS = ["N", "E", "S", "W"];

/** The levels at the centre and at the rim. They follow the maximum, and hold still while the pattern is dragged. */
function scaleOf({ maximumDbw, plannedDbw = [] }: Patterns): [number, number] {
  return [maximumDbw - MOST_ATTENUATION_DB - HEADROOM_DB, Math.max(maximumDbw, ...plannedDbw) + HEADROOM_DB];
}

function pointAt(azimuthDeg: number, radiusPx: number): { x: number; y: number } {
  const angle = (azimuthDeg * Math.PI) / 180;
  return {
    x: round(PATTERN_PX / 2 + radiusPx * Math.sin(angle), 1),
    y: round(PATTERN_PX / 2 - radiusPx * Math.cos(angle), 1),
  };
}

/** Which of the 36 azimuths a pixel of the plot is nearest to, and the attenuation there, to 0.5 dB. */
export function levelAt(x: number, y: number, patterns: Patterns): { index: number; attenuationDb: number } {
  const [east, north] = [x - PATTERN_PX / 2, PATTERN_PX / 2 - y];
  const [centreDbw, rimDbw] = scaleOf(patterns);
  const dbw = centreDbw + ((rimDbw - centreDbw) * Math.hypot(east, north)) / RADIUS_PX;
  const steps = Math.round((Math.atan2(east, north) * 180) / Math.PI / AZIMUTH_STEP_DEG);
  return {
    index: (steps + AZIMUTHS_DEG.length) % AZIMUTHS_DEG.length,
    attenuationDb: Math.min(Math.max(Math.round(2 * (patterns.maximumDbw - dbw)) / 2, 0), MOST_ATTENUATION_DB),
  };
}

/** @param chosen The index of the azimuth that the keyboard changes. */
export function patternSvg(patterns: Patterns, chosen?: number): string {
  const [centreDbw, rimDbw] = scaleOf(patterns);
  const radiusOf = (dbw: number): number =>
    RADIUS_PX * Math.min(Math.max((dbw - centreDbw) / (rimDbw - centreDbw), 0), 1);
  const pointsOf = (levelsDbw: readonly number[]) =>
    levelsDbw.map((dbw, at) => pointAt(AZIMUTHS_DEG[at], radiusOf(dbw)));
  const curve = (levelsDbw: readonly number[], stroke: string, more: object): string =>
    tag("polygon", {
      points: pointsOf(levelsDbw)
        .map(({ x, y }) => `${x},${y}`)
        .join(" "),
      fill: "none",
      stroke,
      ...more,
    });
  const ring = (r: number, more: object): string =>
    tag("circle", { cx: PATTERN_PX / 2, cy: PATTERN_PX / 2, r, ...more });
  const ringsDbw = [0, 10, 20, 30]
    .map((db) => 10 * Math.floor((rimDbw - 2) / 10) - db)
    .filter((dbw) => radiusOf(dbw) > 20);
  const spoke = (deg: number, stroke: string): string => {
    const { x, y } = pointAt(deg, RADIUS_PX);
    return tag("line", { x1: PATTERN_PX / 2, y1: PATTERN_PX / 2, x2: x, y2: y, stroke });
  };
  const text = (deg: number, radiusPx: number, words: string, more: object): string =>
    tag("text", { ...pointAt(deg, radiusPx), dy: 4, "text-anchor": "middle", ...more }, words);
  const halo = {
    "font-size": 10,
    fill: COLOURS.muted,
    stroke: COLOURS.paper,
    "stroke-width": 2.5,
    "paint-order": "stroke",
  };
  return svgOf({ width: PATTERN_PX, height: PATTERN_PX }, "Power by azimuth, with north at the top", [
    ring(RADIUS_PX, { fill: COLOURS.paper, stroke: COLOURS.frame }),
    ...ringsDbw.map((dbw) => ring(radiusOf(dbw), { fill: "none", stroke: COLOURS.grid })),
    ...AZIMUTHS_DEG.filter((deg) => deg % 30 === 0).map((deg) => spoke(deg, COLOURS.grid)),
    ...(chosen === undefined ? [] : [spoke(AZIMUTHS_DEG[chosen], COLOURS.sky)]),
    ...COMPASS.map((letter, at) => text(90 * at, RADIUS_PX + 10, letter, { "font-weight": 700, "font-size": 11 })),
    curve(patterns.notifiedDbw, NOTIFIED_COLOUR, { "stroke-dasharray": DASHES.dotted, "stroke-width": 1.3 }),
    curve(patterns.nowDbw, COLOURS.blue, {
      fill: COLOURS.blue,
      "fill-opacity": 0.12,
      "stroke-width": 2,
      "stroke-linejoin": "round",
    }),
    patterns.plannedDbw
      ? curve(patterns.plannedDbw, PLAN_COLOUR, { "stroke-dasharray": DASHES.dashed, "stroke-width": 1.8 })
      : "",
    ...ringsDbw.map((dbw, at) => text(195, radiusOf(dbw), `${decimal(dbw)}${at === 0 ? " dBW" : ""}`, halo)),
    ...pointsOf(patterns.nowDbw).map(({ x, y }, at) =>
      tag("circle", {
        cx: x,
        cy: y,
        r: at === chosen ? 5 : 2.6,
        fill: at === chosen ? COLOURS.blue : COLOURS.paper,
        stroke: COLOURS.blue,
        "stroke-width": 1.3,
      }),
    ),
  ]);
}

export function patternLegend({ plannedDbw }: Patterns): string {
  const planned = plannedDbw ? lineKey("In the Plan", PLAN_COLOUR, DASHES.dashed) : "";
  return `${lineKey("Now", COLOURS.blue)} ${lineKey("As notified", NOTIFIED_COLOUR, DASHES.dotted)} ${planned}`;
}
