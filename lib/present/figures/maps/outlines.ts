import type { BBox, MultiPolygon, Polygon, Position as Coordinates } from "geojson";
import { densified } from "../../../geography/outlines";
import { polygonsIn, turf } from "../../../geography/polygons";
import { round } from "../../../model/numbers";
import type { Position } from "../../../model/records";
import { runs, type Xy } from "../kit/marks";
import { KM_PER_DEGREE, type MapView } from "./view";

/** An area as a map draws it, in km. */
export interface Outline {
  /** Closed rings to fill. Holes wind the other way. */
  readonly rings: readonly (readonly Xy[])[];
  /** Set where GeoJSON cut the area at 180° or at a pole: the lines to draw, without those cuts. */
  readonly edges?: readonly (readonly Xy[])[];
}

export function positionsOf(geometry: Polygon | MultiPolygon): Position[] {
  return polygonsIn(geometry)
    .flat(2)
    .filter((point) => !isOnCut(point))
    .map(([longitude, latitude]) => ({ longitude, latitude }));
}

/** The part of an area that is in view. */
export function projectArea(geometry: Polygon | MultiPolygon, view: MapView): Outline {
  const wound = polygonsIn(geometry).flatMap((rings) =>
    rings.map((ring, index) => (signedArea(ring) > 0 === (index === 0) ? ring : [...ring].reverse())),
  );
  const rings = wound.flatMap((ring) => clipRing(projectLine(ring, view), view.clipBox)) as unknown as Xy[][];
  const uncut = wound.flatMap((ring) => runs(ring, (from, to) => !isCut(from, to)));
  if (uncut.length === wound.length || rings.length === 0) return { rings };
  return { rings, edges: uncut.filter((line) => line.length > 1).flatMap((line) => projectClipped(line, view)) };
}

/** The parts of a line of longitudes and latitudes that are in view. */
export function projectClipped(line: readonly Coordinates[], view: MapView, box = view.clipBox): Xy[][] {
  const { geometry } = turf().bboxClip({ type: "LineString", coordinates: projectLine(line, view) }, box);
  const parts = (geometry.type === "LineString" ? [geometry.coordinates] : geometry.coordinates) as unknown as Xy[][];
  return parts.filter((part) => part.length > 1);
}

/** The outline without detail finer than `toleranceKm`. Specks go, but never the whole area. */
export function simplified({ rings, edges }: Outline, toleranceKm: number): Outline {
  const sizes = rings.map((ring) => Math.abs(signedArea(ring)));
  const least = Math.min(
    12 * toleranceKm ** 2,
    sizes.reduce((a, b) => Math.max(a, b), 0),
  );
  return {
    rings: rings.filter((_, at) => sizes[at] >= least).map((ring) => simplifiedLine(ring, toleranceKm)),
    ...(edges && {
      edges: edges
        .filter((line) => String(line[0]) !== String(line.at(-1)) || Math.abs(signedArea(line)) >= least)
        .map((line) => simplifiedLine(line, toleranceKm)),
    }),
  };
}

export function simplifiedLine(line: readonly Xy[], toleranceKm: number): Xy[] {
  // Turf treats a line's two ends apart, so a ring is simplified as an open line and gets its last point back.
  const open = line.slice(0, -1) as unknown as Coordinates[];
  if (open.length < 4) return [...line];
  const { coordinates } = turf().simplify(
    { type: "LineString", coordinates: open },
    { tolerance: toleranceKm, highQuality: true },
  );
  return [...(coordinates as unknown as Xy[]), line[line.length - 1]];
}

/** Lines as an SVG path. */
export function pathOf(lines: readonly (readonly Xy[])[], decimals: number, close: boolean): string {
  const point = ([x, y]: Xy): string => `${round(x, decimals)},${round(y, decimals)}`;
  return lines.map((line) => `M${(close ? line.slice(0, -1) : line).map(point).join("L")}${close ? "Z" : ""}`).join("");
}

function signedArea(ring: readonly (readonly number[])[]): number {
  return ring.reduce((sum, [x, y], at) => (at === 0 ? 0 : sum + ring[at - 1][0] * y - x * ring[at - 1][1]), 0) / 2;
}

function clipRing(ring: Coordinates[], box: BBox): Coordinates[][] {
  return turf().bboxClip({ type: "Polygon", coordinates: [ring] }, box).geometry.coordinates as Coordinates[][];
}

function projectLine(line: readonly Coordinates[], view: MapView): Coordinates[] {
  // A map of the world needs few of the points of a coast, and projecting them all would take seconds.
  const leastDeg = (0.1 * view.kmPerPx) / KM_PER_DEGREE;
  let last = [Infinity, Infinity];
  const kept = line.filter((point, at) => {
    const isApart = Math.abs(point[0] - last[0]) + Math.abs(point[1] - last[1]) > leastDeg;
    if (isApart) last = point;
    return isApart || at === line.length - 1;
  });
  return densified(kept).map(([longitude, latitude]) => [...view.project({ longitude, latitude })]);
}

function isOnCut([longitude, latitude]: Coordinates): boolean {
  return Math.abs(longitude) > 179.999 || Math.abs(latitude) > 89.999;
}

function isCut(from: Coordinates, to: Coordinates): boolean {
  return isOnCut(from) && isOnCut(to);
}
