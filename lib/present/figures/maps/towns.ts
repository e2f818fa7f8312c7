import { townsNear } from "../../../geography/towns";
import type { PlotlyObject } from "../kit/figure";
import { coordinates, type Xy } from "../kit/marks";
import { annotation, COLOURS, TEXT_PX } from "../kit/theme";
import { textWidthPx } from "../kit/typesetting";
import { placeOf } from "./lettering";
import { boxesAround, COST, type Space } from "./space";
import type { MapView } from "./view";

const MOST_TOWNS = 9;
const MOST_TRIED = 150;
const APART_PX = 75;
const DOT_PX = 4;
/** On a map of a continent, a town would help nobody to find the place. */
const COARSEST_KM_PER_PX = 6;

/** A few of the largest towns in view, well apart, where their names hide nothing. */
export function townsOn(
  view: MapView,
  space: Space,
): { data: PlotlyObject[]; lettering: PlotlyObject[]; notes: string[] } {
  const shown: { point: Xy; px: Xy; name: PlotlyObject }[] = [];
  let tried = 0;
  for (const town of view.kmPerPx > COARSEST_KM_PER_PX ? [] : townsNear(view.centre, view.radiusKm)) {
    if (shown.length === MOST_TOWNS || tried === MOST_TRIED) break;
    const point = view.project(town);
    const px = view.toPx(point);
    if (!view.holds(px)) continue;
    tried++;
    if (shown.some((other) => Math.hypot(px[0] - other.px[0], px[1] - other.px[1]) < APART_PX)) continue;
    const dot = { centre: px, width: DOT_PX, height: DOT_PX };
    const box = space.cheapest(boxesAround(px, textWidthPx(town.name, TEXT_PX.note) + 2, TEXT_PX.note, DOT_PX));
    if (space.cost(dot) >= COST.mark || space.cost(box) > 3 * COST.border) continue;
    space.take(box);
    const [xshift, yshift] = [0, 1].map((part) => Math.round(box.centre[part] - px[part]));
    const font = { size: TEXT_PX.note, color: COLOURS.muted };
    shown.push({
      point,
      px,
      name: annotation(town.name, { ...placeOf(point, view), xshift, yshift, font, borderpad: 0 }),
    });
  }
  if (shown.length === 0) return { data: [], lettering: [], notes: [] };
  const dots = coordinates([shown.map(({ point }) => point)], view.decimals + 1);
  return {
    data: [{ ...dots, mode: "markers", marker: { size: DOT_PX, color: COLOURS.muted }, hoverinfo: "skip" }],
    lettering: shown.map(({ name }) => name),
    notes: ["Towns from GeoNames, CC BY 4.0."],
  };
}
