// Our addition to Annex 4 Section I: the territory and receivers that its steps miss, though the trigger is reached there.
import { administrationOf } from "../../geography/areas";
import { destination } from "../../geography/geodesy";
import { PlanningLimits } from "../../geography/planning-limits";
import { toPosition, toVector } from "../../geography/vectors";
import { round } from "../../model/numbers";
import type { Place, Position } from "../../model/records";
import type { Context } from "../../records/context";
import { Footprint } from "../fields/footprint";
import { areasOfPlace } from "../fields/places";
import type { AlsoReached } from "./contour-types";
import type { Line, Peak, PeakSearch } from "./peak-search";

/** A place on a border is reported this far inside it. */
const INSIDE_KM = 0.005;
const COMPASS_DEG = [0, 45, 90, 135, 180, 225, 270, 315];

/**
 * The administrations, other than `known`, on whose territory in the planning area the field reaches the trigger. Over
 * land a field falls with distance, so it is highest on a border or coast, or at a site.
 */
export function territoryAlsoReached(search: PeakSearch, known: readonly string[], ctx: Context): AlsoReached[] {
  return [...territoryLines(search, (symbol) => !known.includes(symbol), ctx)]
    .flatMap(([administration, lines]) => {
      const peak = search.peakOn(lines);
      return peak ? [described(administration, justInside(peak, administration, search, ctx), search)] : [];
    })
    .sort(bySymbol);
}

/** By administration, the borders, coasts and sites at which the trigger may be reached. */
function territoryLines(
  search: PeakSearch,
  isWanted: (administration: string) => boolean,
  { boundaries, criteria }: Context,
): Map<string, Line[]> {
  const limits = new PlanningLimits(criteria);
  const lines = boundaries.bordersNear(
    search.referencePoint,
    search.radiusKm,
    isWanted,
    (point, edgeKm, area) => search.mayReach(point, edgeKm) && limits.covers(toPosition(point), area),
  );
  for (const site of search.sites) {
    const area = boundaries.areaAt(site);
    if (area === undefined || !isWanted(administrationOf(area)) || !limits.covers(site, area)) continue;
    lines.set(administrationOf(area), [...(lines.get(administrationOf(area)) ?? []), [toVector(site)]]);
  }
  return lines;
}

/** Whether the field reaches the trigger at a receiving station or anywhere in a service area. */
export function placesAlsoReached(
  search: PeakSearch,
  administration: string,
  places: readonly Place[],
  ctx: Context,
): AlsoReached | undefined {
  const peak = search.peakOn(places.flatMap((place) => placeLines(search, place, ctx)));
  return peak && described(administration, peak, search);
}

/** A receiver's site; or the boundary of its area, and the sites of the source that lie in it. */
function placeLines(search: PeakSearch, place: Place, ctx: Context): Line[] {
  if (place.shape === "point" || place.shape === "circle") {
    const point = toVector(place);
    if (!search.mayReach(point, place.shape === "circle" ? place.radiusKm : 0)) return [];
    if (place.shape === "point") return [[point]];
  }
  const areas = areasOfPlace(place, ctx);
  const ground = new Footprint([], areas);
  return [
    ...areas.flat().map((ring) => [...ring, ring[0]].map(toVector)),
    ...search.sites.filter((site) => ground.distanceKm(site) < INSIDE_KM).map((site) => [toVector(site)]),
  ];
}

/** Each administration once, where its trigger is most exceeded, but for those that are affected anyway. */
export function worstOfEach(all: readonly AlsoReached[], affected: readonly string[]): AlsoReached[] {
  const excessDb = ({ fieldDbuvm, triggerDbuvm }: AlsoReached): number => fieldDbuvm - triggerDbuvm;
  const worstLast = all
    .filter((each) => !affected.includes(each.administration))
    .sort((a, b) => excessDb(a) - excessDb(b));
  return [...new Map(worstLast.map((each) => [each.administration, each])).values()].sort(bySymbol);
}

function justInside(peak: Peak, administration: string, search: PeakSearch, { boundaries }: Context): Peak {
  const isInside = (position: Position): boolean =>
    administrationOf(boundaries.areaAt(position) ?? "") === administration;
  const around = COMPASS_DEG.map((deg) => rounded(destination(toPosition(peak.point), deg, INSIDE_KM)));
  const point = around.filter(isInside).map(toVector)[0] ?? peak.point;
  const dbuvm = search.dbuvmAt(point);
  return dbuvm >= search.triggerDbuvm ? { point, dbuvm } : peak;
}

function described(administration: string, { point, dbuvm }: Peak, { triggerDbuvm }: PeakSearch): AlsoReached {
  return { administration, fieldDbuvm: round(dbuvm, 2), triggerDbuvm, ...rounded(toPosition(point)) };
}

function rounded({ latitude, longitude }: Position): Position {
  return { latitude: round(latitude, 5), longitude: round(longitude, 5) };
}

function bySymbol(a: AlsoReached, b: AlsoReached): number {
  return a.administration < b.administration ? -1 : 1;
}
