import { inPlanningArea, planningAreaOutline, type GeographyOptions } from "../../../geography/planning-area";
import { CRITERIA, optionsCheck } from "../../../model/options";
import type { Position } from "../../../model/records";
import type { PlaceEvidence } from "../../../rules/evidence";
import { counted } from "../../../model/wording";
import type { Figure } from "../kit/figure";
import { COLOURS } from "../kit/theme";
import type { Site } from "./layers";
import { MAP_OPTIONS, drawMap, type MapContent, type MapOptions } from "./map";

export type { GeographyOptions };

/** The whole area lies within a quarter of the globe of here, so its shape stays familiar. */
const CENTRE = { latitude: 30, longitude: 35 };

const checkOptions = optionsCheck<MapOptions & GeographyOptions>({ ...MAP_OPTIONS, criteria: CRITERIA });

/** The GE06 planning area, with any places that you give marked as inside or outside it. A record with a site is a place. */
export function planningAreaMap(
  places: readonly (Position & { readonly name?: string; readonly area?: string })[] = [],
  options: MapOptions & GeographyOptions = {},
): Figure {
  checkOptions("planningAreaMap", options);
  const sites = places.map(({ latitude, longitude, name, area }) => {
    const position = { latitude, longitude };
    return { ...position, label: name, inside: inPlanningArea(position, options, area) };
  });
  const title = "The GE06 planning area";
  return drawMap({ title, caption: `${title}.`, ...layers(sites, options) }, options);
}

/** A notice's site or area over the planning area; close up if it lies across the edge. */
export function placeMap({ label, points }: PlaceEvidence, options: GeographyOptions): Figure {
  const outside = points.filter(({ inside }) => !inside).length;
  const isAcross = outside > 0 && outside < points.length;
  const verdict = isAcross
    ? `${label} has ${outside} of its ${counted(points.length, "boundary point")} outside the planning area`
    : `${label} lies ${outside > 0 ? "outside" : "inside"} the planning area`;
  const sites = isAcross ? points : points.slice(0, 1).map((point) => ({ ...point, label }));
  return drawMap(
    {
      title: `${label} and the GE06 planning area`,
      subtitle: verdict,
      caption: `The GE06 planning area. ${verdict}.`,
      ...layers(sites, options),
      ...(isAcross && { framing: { places: points, margin: 0.4 } }),
    },
    options,
  );
}

function layers(sites: readonly (Site & { inside: boolean })[], geography: GeographyOptions): Partial<MapContent> {
  const outline = planningAreaOutline(geography);
  return {
    framing: { centre: CENTRE, margin: 0.04 },
    areas: [
      { name: "Planning area", shapes: [outline], colour: COLOURS.blue, widthPx: 1.5, opacity: 0.16, detailPx: 0.6 },
    ],
    sites: [
      { name: "Inside", sites: sites.filter(({ inside }) => inside), symbol: "circle", colour: COLOURS.ink, sizePx: 9 },
      { name: "Outside", sites: sites.filter(({ inside }) => !inside), symbol: "x", colour: COLOURS.vermilion },
    ],
  };
}
