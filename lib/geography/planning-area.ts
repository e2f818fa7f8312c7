import type { BBox, MultiPolygon, Polygon } from "geojson";
import { Criteria } from "../criteria/criteria";
import { BOUNDARIES, CRITERIA, optionsCheck } from "../model/options";
import type { Position } from "../model/records";
import { administrationOf, allAreas } from "./areas";
import { Boundaries } from "./boundaries";
import { checkedVector } from "./geodesy";
import { densified } from "./outlines";
import { longitudeAt, PlanningLimits, WHOLE_AREAS } from "./planning-limits";
import { polygonsIn, turf, unionOf } from "./polygons";
import { toPosition } from "./vectors";

/** Your own boundaries and criteria. Give maps and figures those that you gave to the analysis. */
export interface GeographyOptions {
  readonly boundaries?: Boundaries;
  readonly criteria?: Criteria;
}

export const checkGeographyOptions = optionsCheck<GeographyOptions>({ boundaries: BOUNDARIES, criteria: CRITERIA });

function geographyOf({ boundaries = Boundaries.standard(), criteria = Criteria.standard() }: GeographyOptions) {
  return { boundaries, limits: new PlanningLimits(criteria) };
}

/** The map can be this far out, so within it a notice is believed about its own geographical area. */
export const MAP_TOLERANCE_KM = 5;
/** East of Region 1's line, the sea within 12 nautical miles goes with the nearest land. */
const COASTAL_WATERS_KM = 22.2;

/** Seas east of Region 1's line that count whole: north of Russia; the Caspian and the end of the Black Sea. */
const WHOLE_SEAS: readonly BBox[] = [
  [40, 64, 180, 90],
  [40, 36.5, 55, 47.5],
];

/** Uniting Russia with its neighbours takes a second or two. */
const lastOutlines = new WeakMap<Boundaries, { readonly key: string; readonly outline: MultiPolygon }>();

/**
 * Whether a position lies in the GE06 planning area.
 * @param statedArea The ITU symbol that the notice gives (`t_ctry`). Within 5 km of that area, it is believed.
 */
export function inPlanningArea(position: Position, options: GeographyOptions = {}, statedArea?: string): boolean {
  checkGeographyOptions("inPlanningArea", options);
  const place = Math.abs(position.longitude) > 180 ? toPosition(checkedVector(position)) : position;
  const { boundaries, limits } = geographyOf(options);
  const believed =
    statedArea !== undefined && boundaries.distanceToAreaKm(place, statedArea, MAP_TOLERANCE_KM) < Infinity;
  const area = believed ? statedArea : boundaries.nearestArea(place, COASTAL_WATERS_KM);
  if (area !== undefined || !WHOLE_SEAS.some((sea) => boxHolds(sea, place))) return limits.covers(place, area);
  return limits.isWithinLimits(place);
}

/** Whether any of an administration's territory lies in the planning area. XGZ, XWB and AOE stand for themselves. */
export function hasTerritoryInPlanningArea(administration: string, options: GeographyOptions = {}): boolean {
  checkGeographyOptions("hasTerritoryInPlanningArea", options);
  const { boundaries, limits } = geographyOf(options);
  return allAreas()
    .filter(({ symbol }) => administrationOf(symbol) === administration)
    .some(({ symbol }) => boundaries.someVertexOf(symbol, (position) => limits.covers(position, symbol)));
}

/** The planning area as GeoJSON, for a map. It leaves out the coastal waters east of Region 1's line. */
export function planningAreaOutline(options: GeographyOptions = {}): MultiPolygon {
  const { boundaries, limits } = geographyOf(options);
  const key = JSON.stringify([limits.westLine(), limits.eastLine(), limits.eastLimitDeg(), limits.southLimitDeg()]);
  const last = lastOutlines.get(boundaries);
  const outline = last?.key === key ? last.outline : outlineOf(boundaries, limits);
  lastOutlines.set(boundaries, { key, outline });
  return structuredClone(outline);
}

function outlineOf(boundaries: Boundaries, limits: PlanningLimits): MultiPolygon {
  const latitudes = Array.from({ length: 361 }, (_, step) => 90 - step / 2);
  const [west, east] = [limits.westLine(), limits.eastLine()].map((line) =>
    latitudes.map((latitude) => [longitudeAt(line, latitude), latitude]),
  );
  const betweenLines: Polygon = { type: "Polygon", coordinates: [[...west, ...east.reverse(), west[0]]] };
  const { bboxPolygon, feature, featureCollection, intersect } = turf();
  const whole = unionOf([
    betweenLines,
    ...WHOLE_SEAS.map((sea) => bboxPolygon(sea).geometry),
    ...[...WHOLE_AREAS].map((symbol) => boundaries.polygonsOf(symbol)),
  ]);
  const window = bboxPolygon([-90, limits.southLimitDeg(), limits.eastLimitDeg(), 90]);
  const within = intersect(featureCollection<Polygon | MultiPolygon>([feature(whole), window]));
  const polygons = within ? polygonsIn(within.geometry) : [];
  return { type: "MultiPolygon", coordinates: polygons.map((rings) => rings.map(densified)) };
}

function boxHolds([west, south, east, north]: BBox, { latitude, longitude }: Position): boolean {
  return longitude >= west && longitude <= east && latitude >= south && latitude <= north;
}
