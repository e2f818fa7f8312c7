import type { PlotlyObject } from "../kit/figure";
import type { Xy } from "../kit/marks";
import { annotation, COLOURS, LINE_HEIGHT, TEXT_PX, translucent } from "../kit/theme";
import { label, shortened, textWidthPx } from "../kit/typesetting";
import type { Outline } from "./outlines";
import { boxesAround, CELL_PX, COST, type Box, type Space } from "./space";
import type { MapView } from "./view";

/** An area to be named on a map. */
export interface NamedArea {
  /** "F", or with its administration "GRL of DNK". */
  readonly symbol: string;
  readonly name?: string;
  readonly outline: Outline;
  /** Set in bold, and named from outside if it is too small to hold its symbol. */
  readonly important: boolean;
}

const SITE_NAME_PX = 170;
const LINE_PX = TEXT_PX.small * LINE_HEIGHT;
/** More room than this round a name makes a place no better. */
const AMPLE_PX = 70;
/** A symbol would hide an island narrower than twice this. */
const LEAST_ROOM_PX = 6;
const RING_PX = 140;
const MAX_TRIED = 600;

/** A name beside a point, where it hides least. It is left out if every side is taken by marks and other names. */
export function siteName(text: string, point: Xy, view: MapView, space: Space): PlotlyObject[] {
  const name = shortened(text, SITE_NAME_PX, TEXT_PX.small);
  const [x, y] = view.toPx(point);
  const box = space.cheapest(boxesAround([x, y], textWidthPx(name, TEXT_PX.small) + 4, LINE_PX, 11));
  if (space.cost(box) >= COST.mark) return [];
  space.take(box);
  const [xshift, yshift] = [box.centre[0] - x, box.centre[1] - y].map(Math.round);
  const bgcolor = translucent(COLOURS.paper, 0.75);
  return [annotation(name, { ...placeOf(point, view), xshift, yshift, bgcolor, borderpad: 0 })];
}

/** Takes the roomiest place inside an area for its symbol, with its name under it if that fits too. */
export function areaSpot(area: NamedArea, view: MapView, space: Space): { centre: Xy; withName: boolean } | undefined {
  const roomy = spotsInside(area.outline, view).filter(({ roomPx }) => roomPx >= LEAST_ROOM_PX);
  const symbolPx = symbolWidthPx(area);
  const full = area.name && {
    withName: true,
    width: Math.max(symbolPx, textWidthPx(area.name, TEXT_PX.small)) + 8,
    height: 2 * LINE_PX + 4,
    allowedCost: 0,
  };
  const bare = { withName: false, width: symbolPx, height: TEXT_PX.small - 3 };
  const forms = [...(full ? [full] : []), { ...bare, allowedCost: 0 }, { ...bare, allowedCost: 3 * COST.border }];
  for (const { withName, width, height, allowedCost } of forms) {
    const centre = roomy.find(({ spot }) => space.cost({ centre: spot, width, height }) <= allowedCost)?.spot;
    if (!centre) continue;
    space.take({ centre, width: width + 4, height: height + 4 });
    return { centre, withName };
  }
  return undefined;
}

function symbolWidthPx({ symbol, important }: NamedArea): number {
  return textWidthPx(symbol, TEXT_PX.small, important ? "bold" : "regular");
}

/** An area's symbol and name inside it, or else its symbol on a leader if it is important. */
export function areaLettering(area: NamedArea, view: MapView, space: Space): PlotlyObject[] {
  const symbol = area.important ? `<b>${label(area.symbol)}</b>` : label(area.symbol);
  const style = {
    showarrow: false,
    font: { size: TEXT_PX.small, color: area.important ? COLOURS.ink : COLOURS.muted },
    ...(area.name && { hovertext: label(area.name) }),
  };
  const inside = areaSpot(area, view, space);
  if (inside) {
    const text = inside.withName ? `${symbol}<br>${label(area.name ?? "")}` : symbol;
    return [{ text, ...style, ...placeOf(view.fromPx(inside.centre), view) }];
  }
  if (!area.important) return [];
  const anchor =
    spotsInside(area.outline, view)[0]?.spot ??
    area.outline.rings
      .flat()
      .map((point) => view.toPx(point))
      .find((px) => view.holds(px));
  if (!anchor) return [];
  const box = space.cheapest([14, 24, 36].flatMap((gap) => boxesAround(anchor, symbolWidthPx(area) + 4, LINE_PX, gap)));
  space.take(box);
  return [{ text: symbol, ...style, ...placeOf(view.fromPx(anchor), view), ...leader(anchor, box) }];
}

function leader([x, y]: Xy, { centre }: Box): PlotlyObject {
  const [ax, ay] = [centre[0] - x, y - centre[1]].map(Math.round);
  return { showarrow: true, ax, ay, arrowhead: 0, arrowwidth: 0.8, arrowcolor: COLOURS.ink, borderpad: 0 };
}

export function placeOf([x, y]: Xy, view: MapView): PlotlyObject {
  return {
    x: Number(x.toFixed(view.decimals)),
    y: Number(y.toFixed(view.decimals)),
    xanchor: "center",
    yanchor: "middle",
  };
}

/** Points inside an area, in pixels, those farthest from its edge and from the frame first. */
function spotsInside({ rings }: Outline, view: MapView): { spot: Xy; roomPx: number }[] {
  const edges = rings.flatMap((ring) => ring.slice(1).map((to, at) => [view.toPx(ring[at]), view.toPx(to)]));
  const spots: Xy[] = [];
  for (let y = CELL_PX / 2; y < view.heightPx; y += CELL_PX) {
    const crossings = edges
      .filter(([from, to]) => from[1] > y !== to[1] > y)
      .map(([from, to]) => from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]))
      .sort((a, b) => a - b);
    for (let at = 0; at + 1 < crossings.length; at += 2) {
      for (let x = Math.ceil(crossings[at] / CELL_PX) * CELL_PX; x < crossings[at + 1]; x += CELL_PX)
        spots.push([x, y]);
    }
  }
  const every = Math.ceil(spots.length / MAX_TRIED);
  const tried = spots.filter((spot, index) => index % every === 0 && view.holds(spot));
  const room = (spot: Xy): number =>
    edges.reduce((least, [from, to]) => Math.min(least, distanceToEdge(spot, from, to)), Infinity);
  // In the middle of the map, where the station is, an area's name would be taken for the station's.
  const offRing = ([x, y]: Xy): number => Math.abs(Math.hypot(x - view.widthPx / 2, y - view.heightPx / 2) - RING_PX);
  const score = ({ spot, roomPx }: { spot: Xy; roomPx: number }): number =>
    Math.min(roomPx, AMPLE_PX) - offRing(spot) / 100;
  return tried.map((spot) => ({ spot, roomPx: room(spot) })).sort((a, b) => score(b) - score(a));
}

function distanceToEdge([x, y]: Xy, [fromX, fromY]: Xy, [toX, toY]: Xy): number {
  const [dx, dy] = [toX - fromX, toY - fromY];
  const share = Math.min(1, Math.max(0, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - fromX - share * dx, y - fromY - share * dy);
}
