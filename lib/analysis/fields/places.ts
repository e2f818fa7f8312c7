// The ground that an allotment or a place of another primary service covers.
import { destination, distanceKm, EARTH_RADIUS_KM } from "../../geography/geodesy";
import { dot, toVector, type Vector } from "../../geography/vectors";
import { MissingDataError } from "../../model/missing-data";
import type { Allotment, Place, Position, SubArea } from "../../model/records";
import type { Context } from "../../records/context";
import { originsOf } from "../../records/origin";
import type { Rings } from "./footprint";

export const RADIALS_DEG: readonly number[] = Array.from({ length: 360 }, (_, azimuthDeg) => azimuthDeg);

/** As many test points as a sub-area may have, unless that would leave them further apart than `WIDEST_SPACING_KM`. */
const MOST_TEST_POINTS = 99;
const WIDEST_SPACING_KM = 50;
/** Beside the middle of a side this long, the field falls short by about a step of the contour. */
const LONG_SIDE_KM = 80;

/** The polygons of a place; none for a point. */
export function areasOfPlace(place: Place, ctx: Context): Rings[] {
  switch (place.shape) {
    case "point":
      return [];
    case "circle":
      return [[RADIALS_DEG.map((azimuthDeg) => destination(place, azimuthDeg, place.radiusKm))]];
    case "polygon":
      return [[place.points]];
    case "zone":
      return wholeArea(place.area, ctx);
  }
}

function wholeArea(symbol: string, { boundaries }: Context): Rings[] {
  const polygons = boundaries.polygonsOf(symbol).coordinates;
  if (polygons.length === 0) throw new MissingDataError(symbol, [`a boundary: the map has no area ${symbol}`]);
  return polygons.map((rings) =>
    rings.map((ring) => ring.slice(1).map(([longitude, latitude]) => ({ latitude, longitude }))),
  );
}

export function areasOfAllotment(allotment: Allotment, ctx: Context): Rings[] {
  const subAreas = subAreasOf(allotment, ctx);
  if (subAreas.length > 0) return subAreas.map(({ points }) => [points]);
  if (allotment.wholeArea) return wholeArea(allotment.wholeArea, ctx);
  throw new MissingDataError(allotment.id, ["the allotment's area (t_contour_id with its GA1 notice, or t_geo_area)"]);
}

/** A notice may name a sub-area that was filed earlier. An id is unique only within an area, and often only in a filing. */
function subAreasOf(allotment: Allotment, { records, warnings, unexamined }: Context): readonly SubArea[] {
  const { missingSubAreaIds = [], administration, area = administration } = allotment;
  if (missingSubAreaIds.length === 0) return allotment.subAreas;
  const targets = records.plan?.replacedBy(allotment) ?? [];
  const others = [records.proposals, records.notifications, records.plan].flatMap(
    (set) => set?.of(administration) ?? [],
  );
  const known = [...targets, ...others].flatMap((lender) =>
    lender.kind === "allotment"
      ? lender.subAreas
          .filter((each) => (each.area ?? lender.area ?? area) === area)
          .map((subArea) => ({ subArea, lender }))
      : [],
  );
  const found = missingSubAreaIds.map((id) => known.find(({ subArea }) => subArea.id === id));
  const missing = missingSubAreaIds.filter((_, index) => !found[index]).map((id) => `the GA1 notice of sub-area ${id}`);
  if (missing.length > 0) throw new MissingDataError(allotment.id, missing);
  const borrowed = found.flatMap((each) => each ?? []);
  // A GA1 that could not be read may have been a new outline.
  const isWhollyRead = originsOf([allotment]).every(({ unread }) => !unread?.length);
  for (const { subArea, lender } of borrowed) {
    const taken = `was taken from ${lender.id}, since no GA1 notice was read for it`;
    if (isWhollyRead && targets.includes(lender)) warnings.add(`Sub-area ${subArea.id} of ${allotment.id} ${taken}.`);
    else unexamined.add(`the outline of sub-area ${subArea.id} of ${allotment.id} (which ${taken})`);
  }
  return [...allotment.subAreas, ...borrowed.map(({ subArea }) => subArea)];
}

/** The notified boundary points, or for a whole geographical area an even choice of its vertices on the map. */
export function testPointsOf(allotment: Allotment, ctx: Context): Position[] {
  const points = areasOfAllotment(allotment, ctx).flatMap(([outer]) => outer);
  if (subAreasOf(allotment, ctx).length > 0) {
    warnOfLongSides(allotment, ctx);
    return points;
  }
  ctx.readings.add("whole-area-test-points");
  let chosen = points;
  for (let spacingKm = 2; chosen.length > MOST_TEST_POINTS && spacingKm <= WIDEST_SPACING_KM; spacingKm += 2) {
    chosen = thinned(points, spacingKm);
  }
  return chosen;
}

/** The reference network stands only at the test points, so it falls short beside the middle of a side this long. */
export function longSideKm(allotment: Allotment, ctx: Context): number | undefined {
  const sidesKm = subAreasOf(allotment, ctx).flatMap(({ points }) =>
    points.map((point, at) => distanceKm(point, points[(at + 1) % points.length])),
  );
  const longestKm = Math.max(...sidesKm);
  return longestKm > LONG_SIDE_KM ? longestKm : undefined;
}

function warnOfLongSides(allotment: Allotment, ctx: Context): void {
  const longestKm = longSideKm(allotment, ctx);
  if (longestKm === undefined) return;
  ctx.warnings.add(
    `${allotment.id} has long sides, of up to ${Math.round(longestKm)} km between test points. Its field is worked out from ` +
      "those points alone, and may be far too low beside a long side. Add points along them.",
  );
}

function thinned(points: readonly Position[], spacingKm: number): Position[] {
  const cosine = Math.cos(spacingKm / EARTH_RADIUS_KM);
  const kept: Vector[] = [];
  return points.filter((point) => {
    const vector = toVector(point);
    // The last one kept is the likeliest neighbour.
    for (let index = kept.length - 1; index >= 0; index--) if (dot(kept[index], vector) > cosine) return false;
    kept.push(vector);
    return true;
  });
}
