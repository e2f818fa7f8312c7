import type { MultiPolygon, Polygon } from "geojson";
import { destination } from "../../../geography/geodesy";
import type { Position } from "../../../model/records";
import { legendName } from "../kit/compose";
import type { PlotlyObject } from "../kit/figure";
import { coordinates } from "../kit/marks";
import { label } from "../kit/typesetting";
import { COLOURS, DASHES, lineOf, translucent } from "../kit/theme";
import { positionsOf, projectArea, simplified, type Outline } from "./outlines";
import type { MapView } from "./view";

/** GeoJSON, or open rings of positions. */
export type Shape = Polygon | MultiPolygon | readonly (readonly Position[])[];

/** A contour or an area on a map. Its name, in plain text, is its entry in the legend. */
export interface AreaLayer {
  readonly name: string;
  readonly shapes: readonly Shape[];
  readonly colour: string;
  readonly dash?: string;
  readonly widthPx?: number;
  /** Of the fill, from 0 (the default) to 1. */
  readonly opacity?: number;
  readonly hatch?: string;
  /** The finest detail to keep, in pixels. */
  readonly detailPx?: number;
}

export interface Site extends Position {
  /** Written beside the mark if there is room. */
  readonly label?: string;
  readonly hover?: string;
}

/** Marks of one kind on a map. */
export interface SiteLayer {
  readonly name: string;
  readonly sites: readonly Site[];
  readonly colour: string;
  readonly symbol: string;
  readonly sizePx?: number;
}

const DETAIL_PX = 0.3;
const MAX_SITES = 1000;

export function circle(centre: Position, radiusKm: number): Position[] {
  return Array.from({ length: 120 }, (_, index) => destination(centre, index * 3, radiusKm));
}

export function placesOf(areas: readonly AreaLayer[], sites: readonly SiteLayer[]): Position[] {
  const shapes = areas.flatMap((layer) => layer.shapes);
  return [
    ...shapes.flatMap((shape) => ("type" in shape ? positionsOf(shape) : shape.flat())),
    ...sites.flatMap((layer) => layer.sites),
  ];
}

export function outlineOf({ shapes, detailPx = DETAIL_PX }: AreaLayer, view: MapView): Outline {
  const outlines = shapes.map((shape): Outline => {
    if ("type" in shape) return projectArea(shape, view);
    return { rings: shape.map((ring) => [...ring, ring[0]].map((point) => view.project(point))) };
  });
  return simplified(merged(outlines), detailPx * view.kmPerPx);
}

export function merged(outlines: readonly Outline[]): Outline {
  const rings = outlines.flatMap((outline) => outline.rings);
  if (outlines.every(({ edges }) => !edges)) return { rings };
  return { rings, edges: outlines.flatMap((outline) => outline.edges ?? outline.rings) };
}

/** One trace, or a fill and a line apart where the area was cut at 180°. */
export function areaTraces(layer: AreaLayer, { rings, edges }: Outline, view: MapView): PlotlyObject[] {
  const { name, colour, dash = DASHES.solid, widthPx = 2, opacity = 0, hatch } = layer;
  const fillcolor = translucent(colour, opacity);
  const fillpattern = { shape: hatch, fgcolor: colour, bgcolor: fillcolor, size: 7, solidity: 0.15, fgopacity: 1 };
  const fill = opacity > 0 || hatch ? { fill: "toself", fillcolor, ...(hatch && { fillpattern }) } : {};
  const line = lineOf({ colour, dash }, widthPx);
  const decimals = view.decimals + (layer.detailPx ? 0 : 1);
  const shared = { mode: "lines", name: legendName(name), hoverinfo: "name", hoveron: "points" };
  // Plotly leaves a trace with no points out of the legend, and an empty contour must still be named.
  const points = rings.length > 0 ? coordinates(rings, decimals) : { type: "scatter", x: [null], y: [null] };
  if (!edges) return [{ ...points, ...shared, ...fill, line }];
  const grouped = { ...shared, legendgroup: shared.name };
  return [
    ...("fill" in fill ? [{ ...points, ...grouped, ...fill, line: { width: 0 }, showlegend: false }] : []),
    { ...coordinates(edges, decimals), ...grouped, line, showlegend: false },
    { type: "scatter", x: [null], y: [null], ...grouped, ...fill, line },
  ];
}

/** The layer with one site to a cell of the plot, the cells as small as keeps it to a number that can be drawn. */
export function uncrowded(layer: SiteLayer, view: MapView): SiteLayer {
  let { sites } = layer;
  for (let cellPx = 2; sites.length > MAX_SITES; cellPx++) {
    const cellOf = (site: Site): string => String(view.toPx(view.project(site)).map((px) => Math.floor(px / cellPx)));
    sites = [...new Map(sites.map((site) => [cellOf(site), site])).values()];
  }
  return sites === layer.sites ? layer : { ...layer, sites };
}

export function siteTrace({ name, sites, colour, symbol, sizePx = 11 }: SiteLayer, view: MapView): PlotlyObject {
  const hover = sites.map((site) => label(site.hover ?? site.label ?? ""));
  return {
    ...coordinates([sites.map((site) => view.project(site))], view.decimals + 1),
    mode: "markers",
    name: legendName(name),
    marker: { symbol, size: sizePx, color: colour, line: { color: COLOURS.paper, width: sizePx > 6 ? 1 : 0 } },
    ...(hover.some(Boolean) ? { hovertext: hover, hoverinfo: "text" } : { hoverinfo: "name" }),
  };
}
