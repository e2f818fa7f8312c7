import type { MultiPolygon, Polygon } from "geojson";
import { administrationOf, areaName } from "../../../geography/areas";
import { Boundaries } from "../../../geography/boundaries";
import { intersects } from "../../../geography/polygons";
import { legendName } from "../kit/compose";
import type { PlotlyObject } from "../kit/figure";
import { runs } from "../kit/marks";
import { COLOURS } from "../kit/theme";
import { merged } from "./layers";
import type { NamedArea } from "./lettering";
import { pathOf, projectArea, simplified, type Outline } from "./outlines";
import type { MapView } from "./view";

/** Administrations whose territory has a colour of its own, and an entry in the legend. */
export interface Tint {
  readonly name: string;
  readonly colour: string;
  readonly administrations: readonly string[];
  /** The contours that earn them the colour. An area of theirs that none reaches is not lettered in bold. */
  readonly reachedBy?: readonly (Polygon | MultiPolygon)[];
}

/** What lies under a map's contours and marks. */
export interface Ground {
  readonly shapes: readonly PlotlyObject[];
  /** Traces with no points, which give the colours their entries in the legend. */
  readonly keys: readonly PlotlyObject[];
}

/** A notebook holds every map twice, as JSON and as SVG. This many points of coast and border make about 40 kB. */
const MAX_POINTS = 2200;
const DETAIL_PX = { finest: 0.35, coarsest: 1.5 };
const BORDER = { color: "#7d8893", width: 0.6 };
const NO_LINE = { width: 0 };

/** The land in view, and its areas for lettering. With `fill` off, only its coasts and borders. */
export function landOf(
  view: MapView,
  boundaries: Boundaries,
  tints: readonly Tint[],
  fill: boolean,
): Ground & { areas: NamedArea[] } {
  const near = boundaries.outlinesNear(view.centre, view.radiusKm);
  const inView = outlinesBy(near, ({ properties }) => properties.area, view);
  const tintOf = (administration: string): Tint | undefined =>
    tints.find(({ administrations }) => administrations.includes(administration));
  const areas = inView.map(({ key: symbol, outline }) => ({ symbol, outline, tint: tintOf(administrationOf(symbol)) }));
  // The user's areas may overlap the toolkit's, and then each must hide the border that it covers.
  const isStandard = boundaries === Boundaries.standard();
  const alike = runsOf(areas, (area) => `${area.tint?.name} ${!area.outline.edges} ${isStandard || area.symbol}`);
  const shapes = alike.flatMap((run) => {
    const { tint } = run[0];
    const paint = { fillcolor: fill ? (tint?.colour ?? COLOURS.land) : undefined, name: tint && legendName(tint.name) };
    return shapesOf(merged(run.map(({ outline }) => outline)), paint, view, BORDER);
  });
  const isReached = (symbol: string, { reachedBy }: Tint): boolean =>
    !reachedBy ||
    // The only area of an administration in view must be the one that is reached.
    !areas.some((other) => other.symbol !== symbol && administrationOf(other.symbol) === administrationOf(symbol)) ||
    reachedBy.some((contour) => intersects(contour, boundaries.polygonsOf(symbol)));
  return {
    shapes,
    keys: tints
      .filter((tint) => tint.administrations.some((administration) => tintOf(administration) === tint))
      .map(({ name, colour }) => colourKey(name, colour)),
    areas: [...new Set(areas.map(({ symbol }) => symbol))]
      .map((symbol) => {
        const parts = areas.filter((area) => area.symbol === symbol);
        const outline = merged(parts.map((part) => part.outline));
        const [{ tint }] = parts;
        const administration = administrationOf(symbol);
        return {
          symbol: administration === symbol ? symbol : `${symbol} of ${administration}`,
          name: areaName(symbol),
          outline,
          important: tint !== undefined && isReached(symbol, tint),
        };
      })
      .sort((a, b) => Number(b.important) - Number(a.important)),
  };
}

/** Polygons in the order of painting, neighbours with one key joined, simplified until they fit a notebook. */
export function outlinesBy<T extends { geometry: Polygon }, Key extends string>(
  features: readonly T[],
  keyOf: (feature: T) => Key,
  view: MapView,
): { key: Key; outline: Outline }[] {
  let outlines = runsOf(features, keyOf)
    .map((run) => ({ key: keyOf(run[0]), outline: merged(run.map(({ geometry }) => projectArea(geometry, view))) }))
    .filter(({ outline }) => outline.rings.length > 0);
  for (let detailPx = DETAIL_PX.finest; ; detailPx *= 1.3) {
    outlines = outlines.map(({ key, outline }) => ({ key, outline: simplified(outline, detailPx * view.kmPerPx) }));
    const points = outlines.reduce(
      (sum, { outline }) => sum + outline.rings.flat().length + (outline.edges?.flat().length ?? 0),
      0,
    );
    if (points <= MAX_POINTS || detailPx > DETAIL_PX.coarsest) return outlines;
  }
}

function runsOf<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  return runs(items, (before, item) => keyOf(before) === keyOf(item));
}

/** An outline as Plotly shapes, whose paths hold a coast in less JSON than a trace does. */
export function shapesOf(
  { rings, edges }: Outline,
  paint: PlotlyObject,
  { decimals }: MapView,
  line: PlotlyObject = NO_LINE,
): PlotlyObject[] {
  const under = { type: "path", layer: "below" };
  const filled = { ...under, ...paint, path: pathOf(rings, decimals, true), fillrule: "nonzero" };
  if (!edges || line === NO_LINE) return [{ ...filled, line }];
  const lined = { ...under, path: pathOf(edges, decimals, false), line };
  return paint.fillcolor ? [{ ...filled, line: NO_LINE }, lined] : [lined];
}

export function colourKey(name: string, colour: string): PlotlyObject {
  const marker = { symbol: "square", size: 13, color: colour, line: BORDER };
  return { type: "scatter", mode: "markers", x: [null], y: [null], name: legendName(name), marker };
}
