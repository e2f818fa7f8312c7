// The explorer's map as SVG. A Plotly map takes ten times as long, as it lays out its land and lettering every time.
import { administrationOf, areaName } from "../geography/areas";
import type { Boundaries } from "../geography/boundaries";
import { destination } from "../geography/geodesy";
import { townsNear } from "../geography/towns";
import type { Position } from "../model/records";
import { roundStep, type Xy } from "../present/figures/kit/marks";
import { COLOURS, TEXT_PX } from "../present/figures/kit/theme";
import { textWidthPx } from "../present/figures/kit/typesetting";
import { outlinesBy } from "../present/figures/maps/ground";
import { outlineOf, type AreaLayer, type SiteLayer } from "../present/figures/maps/layers";
import { areaSpot } from "../present/figures/maps/lettering";
import { pathOf, type Outline } from "../present/figures/maps/outlines";
import { COST, Space } from "../present/figures/maps/space";
import { MapView } from "../present/figures/maps/view";
import { safeHtml } from "../present/formatting";
import type { Scene } from "./map-scene";
import { MAP_PX, type MapFrame, type Viewport } from "./protocol";
import { keyHtml, lineKey, svgOf, tag } from "./svg";

const LEAST_SPAN_KM = 80;
const MOST_SPAN_KM = 6000;
const ROOM = 1.3;
const TOWNS = { tried: 14, apartPx: 50 };

/** What changes only with the viewport. */
interface Ground {
  readonly view: MapView;
  readonly land: readonly { readonly administration: string; readonly fill: string; readonly edge?: string }[];
  readonly lettering: string;
}

export class LiveMap {
  private kept?: { readonly key: string; readonly ground: Ground };

  constructor(private readonly boundaries: Boundaries) {}

  draw({ tints, areas, sites, focus }: Scene, wanted?: Viewport): MapFrame {
    const fitting = focus.length > 0 ? viewportOf(focus) : (wanted ?? WHOLE_AREA);
    const viewport = wanted ?? fitting;
    const key = JSON.stringify(viewport);
    if (this.kept?.key !== key) this.kept = { key, ground: groundOf(viewport, this.boundaries, focus.at(-1)) };
    const { view, land, lettering } = this.kept.ground;
    const border = { stroke: "#8d98a3", "stroke-width": 0.6 };
    const painted = land.map(({ administration, fill: d, edge }) => {
      const fill =
        tints.find(({ administrations }) => administrations.includes(administration))?.colour ?? COLOURS.land;
      return edge
        ? tag("path", { d, fill }) + tag("path", { d: edge, fill: "none", ...border })
        : tag("path", { d, fill, ...border });
    });
    const parts = [
      tag("rect", { ...MAP_PX, fill: COLOURS.sea }),
      ...painted,
      ...areas.map((layer) => areaSvg(layer, view)),
      lettering,
      ...sites.flatMap((layer) => layer.sites.map((site) => markSvg(layer, pixelOf(view.project(site), view)))),
    ];
    const keys = [
      ...tints
        .filter(({ administrations }) => administrations.length > 0)
        .map(({ name, colour }) =>
          keyHtml(name, tag("rect", { x: 4, y: 1, width: 16, height: 12, rx: 2, fill: colour, ...border })),
        ),
      ...areas.map(({ name, colour, dash }) => lineKey(name, colour, dash)),
      ...sites.map((layer) => keyHtml(layer.name, markSvg(layer, [12, 7]))),
    ];
    return {
      svg: svgOf(MAP_PX, "Map of the station, its contours and the administrations round it", parts),
      legend: keys.join(" "),
      viewport,
      fitting,
      fits: focus.every((place) => view.holds(view.toPx(view.project(place)))),
    };
  }
}

const WHOLE_AREA: Viewport = { centre: { latitude: 35, longitude: 20 }, spanKm: MOST_SPAN_KM };

function viewportOf(places: readonly Position[]): Viewport {
  const view = new MapView({ places, leastKm: 1, margin: 0 });
  const points = places.map((place) => view.project(place));
  const [across, up] = [0, 1].map((part) => {
    const all = points.map((point) => point[part]);
    return all.reduce((a, b) => Math.max(a, b)) - all.reduce((a, b) => Math.min(a, b));
  });
  const spanKm = ROOM * Math.max(up, (across * MAP_PX.height) / MAP_PX.width);
  return {
    centre: view.unproject([(view.x[0] + view.x[1]) / 2, (view.y[0] + view.y[1]) / 2]),
    spanKm: Math.round(places.length === 1 ? 400 : Math.min(Math.max(spanKm, LEAST_SPAN_KM), MOST_SPAN_KM)),
  };
}

/** @param site Where the station stands, which no name may hide. */
function groundOf({ centre, spanKm }: Viewport, boundaries: Boundaries, site?: Position): Ground {
  const places = [0, 90, 180, 270].map((deg) => destination(centre, deg, spanKm / 2));
  const view = new MapView({ centre, places, leastKm: 0, margin: 0, heightPx: MAP_PX.height });
  const outlines = outlinesBy(
    boundaries.outlinesNear(centre, view.radiusKm),
    ({ properties }) => properties.area,
    view,
  );
  const space = new Space(view);
  for (const { outline } of outlines)
    for (const line of outline.edges ?? outline.rings) space.takeLine(line, COST.border);
  if (site) space.take({ centre: view.toPx(view.project(site)), width: 36, height: 36 });
  const towns = townsSvg(view, space);
  const names = [...new Set(outlines.map(({ key }) => key))].map((symbol) => {
    const rings = outlines.flatMap(({ key, outline }) => (key === symbol ? outline.rings : []));
    return areaNameSvg(symbol, { rings }, view, space);
  });
  return {
    view,
    land: outlines.map(({ key, outline: { rings, edges } }) => ({
      administration: administrationOf(key),
      fill: pathIn(rings, view, true),
      edge: edges && pathIn(edges, view, false),
    })),
    lettering: [...names, ...towns, scaleSvg(view)].join(""),
  };
}

/** From km east and north to pixels from the top left. */
function pixelOf(point: Xy, view: MapView): Xy {
  const [x, y] = view.toPx(point);
  return [x, view.heightPx - y];
}

function pathIn(lines: Outline["rings"], view: MapView, close: boolean): string {
  return pathOf(
    lines.map((line) => line.map((point) => pixelOf(point, view))),
    1,
    close,
  );
}

function areaSvg(layer: AreaLayer, view: MapView): string {
  const { rings, edges } = outlineOf(layer, view);
  const { colour, dash, widthPx = 1.8, opacity = layer.hatch ? 0.15 : 0 } = layer;
  const stroke = {
    fill: "none",
    stroke: colour,
    "stroke-width": widthPx,
    "stroke-dasharray": dash,
    "stroke-linejoin": "round",
  };
  const fill = opacity > 0 ? tag("path", { d: pathIn(rings, view, true), fill: colour, "fill-opacity": opacity }) : "";
  return fill + tag("path", { d: pathIn(edges ?? rings, view, !edges), ...stroke });
}

function markSvg({ symbol, colour, sizePx = 11 }: SiteLayer, [x, y]: Xy): string {
  const r = sizePx / 2;
  const paint = { fill: colour, stroke: COLOURS.paper, "stroke-width": sizePx > 6 ? 1.2 : 0 };
  if (symbol === "circle") return tag("circle", { cx: x, cy: y, r, ...paint });
  if (symbol === "square") return tag("rect", { x: x - r, y: y - r, width: sizePx, height: sizePx, ...paint });
  return tag("path", {
    d: pathOf(
      [
        [
          [x, y - 1.35 * r],
          [x + 1.2 * r, y + 0.8 * r],
          [x - 1.2 * r, y + 0.8 * r],
          [0, 0],
        ],
      ],
      1,
      true,
    ),
    ...paint,
  });
}

function areaNameSvg(symbol: string, outline: Outline, view: MapView, space: Space): string {
  const name = areaName(symbol);
  const found = areaSpot({ symbol, name, outline, important: true }, view, space);
  if (!found) return "";
  const [x, y] = [found.centre[0], view.heightPx - found.centre[1]];
  const style = { x, "text-anchor": "middle", fill: "#47525e" };
  const bold = tag("text", { ...style, y: y + (found.withName ? -3 : 4), "font-weight": 700 }, safeHtml(symbol));
  return found.withName ? bold + tag("text", { ...style, y: y + 12 }, safeHtml(name ?? "")) : bold;
}

/** The largest towns. One that has no room still keeps its suburbs off the map. */
function townsSvg(view: MapView, space: Space): string[] {
  const largest: { name: string; at: Xy }[] = [];
  for (const town of townsNear(view.centre, view.radiusKm)) {
    const at = view.toPx(view.project(town));
    const isApart = largest.every((other) => Math.hypot(other.at[0] - at[0], other.at[1] - at[1]) > TOWNS.apartPx);
    if (view.holds(at) && isApart && largest.push({ name: town.name, at }) === TOWNS.tried) break;
  }
  return largest.flatMap(({ name, at }) => {
    const width = textWidthPx(name, TEXT_PX.note) + 12;
    const [east, west] = [1, -1].map((side) => ({
      side,
      centre: [at[0] + side * (width / 2 - 3), at[1]] as Xy,
      width,
      height: 14,
    }));
    const box = space.cheapest([east, west]);
    if (space.cost(box) >= COST.mark) return [];
    space.take(box);
    const [x, y] = [at[0], view.heightPx - at[1]];
    const style = { "font-size": TEXT_PX.note - 1, fill: COLOURS.muted, "text-anchor": box === east ? "start" : "end" };
    return (
      tag("circle", { cx: x, cy: y, r: 1.8, fill: COLOURS.muted }) +
      tag("text", { x: x + 5 * box.side, y: y + 3.5, ...style }, safeHtml(name))
    );
  });
}

function scaleSvg({ kmPerPx, heightPx }: MapView): string {
  const km = roundStep(60 * kmPerPx, 1);
  const lengthPx = Math.round(km / kmPerPx);
  return (
    tag("path", { d: `M14,${heightPx - 19}v5h${lengthPx}v-5`, fill: "none", stroke: COLOURS.ink }) +
    tag(
      "text",
      { x: 14 + lengthPx / 2, y: heightPx - 19, "text-anchor": "middle", "font-size": TEXT_PX.note },
      `${km} km`,
    )
  );
}
