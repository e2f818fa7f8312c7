import { lazyModule } from "../runtime/lazy";
import type { Position as Coordinates, Feature, FeatureCollection, MultiPolygon, Polygon } from "geojson";
import { round } from "../model/numbers";
import type { Position } from "../model/records";
import { checkedVector } from "./geodesy";
import { coordinatesOf, ringOf } from "./patches";
import { radialLoops } from "./radial-outline";
import { toPosition } from "./vectors";
import type { Vector } from "./vectors";

/** Turf is slow to load, so nothing on the way to a single station's contour uses it. */
export const turf = lazyModule<typeof import("@turf/turf")>("@turf/turf");

type Shape = Polygon | MultiPolygon;

/** How two areas lie: one wholly within the other, partly over it, or apart. */
export type Relation = "nested" | "overlapping" | "disjoint";

/** Coordinates are kept to about a centimetre. */
const DECIMALS = 7;
/** Outlines that coincide but for their vertices leave slivers. Less than this share of the smaller area is one. */
const SLIVER_SHARE = 1e-6;

/**
 * The polygon through 360 distances in km from a centre, at 0°, 1°, ... 359°, as RFC 7946 asks: anticlockwise and cut
 * at 180°. Distances of 0 part it into lobes; if all are 0 it has no coordinates.
 */
export function radialPolygon(centre: Position, distancesKm: ArrayLike<number>): Shape {
  checkedVector(centre);
  return shapeOf(radialLoops(centre, distancesKm).flatMap(polygonsWithin));
}

/** Areas that lie apart, each as open rings of short edges: its outline, and then its holes. */
export function shapeWithin(areas: readonly (readonly (readonly Vector[])[])[]): Shape {
  const polygonsOf = (loops: (typeof areas)[number]): Coordinates[][][] => {
    const parts = loops.map(polygonsWithin);
    if (parts.length === 1) return parts[0];
    if (parts.every(({ length }) => length === 1)) return [coordinatesOf(parts.flat(2).map(ringOf))];
    return polygonsIn(turf().difference(collectionOf(parts.map(shapeOf)))?.geometry ?? shapeOf([]));
  };
  return shapeOf(areas.flatMap(polygonsOf));
}

export function unionOf(geometries: readonly Shape[]): Shape {
  const present = geometries.filter((geometry) => polygonsIn(geometry).length > 0);
  if (present.length < 2) return present[0] ?? shapeOf([]);
  return turf().union(collectionOf(present))?.geometry ?? shapeOf([]);
}

/** An area with no extent is nested in any other. */
export function relationOf(a: Shape, b: Shape): Relation {
  const smallerKm2 = Math.min(areaKm2(a), areaKm2(b));
  if (smallerKm2 === 0) return "nested";
  const shared = turf().intersect(collectionOf([a, b]));
  const share = shared ? areaKm2(shared.geometry) / smallerKm2 : 0;
  if (share < SLIVER_SHARE) return "disjoint";
  if (share < 0.99) return "overlapping";
  // The area formula is not exact enough to tell "nearly all" from "all", but what is left over shows it.
  const left = turf().difference(collectionOf(areaKm2(a) === smallerKm2 ? [a, b] : [b, a]));
  return left && areaKm2(left.geometry) / smallerKm2 >= SLIVER_SHARE ? "overlapping" : "nested";
}

export function areaKm2(geometry: Shape): number {
  return turf().area(geometry) / 1e6;
}

/** Whether two areas share any point. */
export function intersects(a: Shape, b: Shape): boolean {
  return polygonsIn(a).length > 0 && polygonsIn(b).length > 0 && turf().booleanIntersects(a, b);
}

/** The coordinates of each polygon of a geometry. */
export function polygonsIn(geometry: Shape): Coordinates[][][] {
  const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
  return polygons.filter((rings) => rings.length > 0);
}

function shapeOf(polygons: Coordinates[][][]): Shape {
  if (polygons.length > 1) return { type: "MultiPolygon", coordinates: polygons };
  return { type: "Polygon", coordinates: polygons[0] ?? [] };
}

function collectionOf(geometries: readonly Shape[]): FeatureCollection<Shape> {
  return turf().featureCollection(geometries.map((geometry): Feature<Shape> => turf().feature(geometry)));
}

/** The smaller part of the globe within an open ring of short edges, as polygons that do not cross 180°. */
function polygonsWithin(loop: readonly Vector[]): Coordinates[][][] {
  const ring = unwrapped(loop);
  const [start, end] = [ring[0], ring[ring.length - 1]];
  if (Math.abs(end[0] - start[0]) > 180) return cutAtAntimeridian(closedOverPole(ring));
  if (ring.some(([longitude]) => Math.abs(longitude) > 180)) return cutAtAntimeridian(ring);
  return [coordinatesOf([ringOf(ring)])];
}

/** A closed ring whose longitudes run on past ±180° and do not jump. Round a pole, it ends a whole turn further on. */
function unwrapped(loop: readonly Vector[]): Coordinates[] {
  const positions = [...loop, loop[0]].map(toPosition);
  let previous = positions[0].longitude;
  return positions.map(({ latitude, longitude }) => {
    previous = round(longitude, DECIMALS) + 360 * Math.round((previous - longitude) / 360);
    return [round(previous, DECIMALS), round(latitude, DECIMALS)];
  });
}

/** Closes a ring that goes round a pole. From its point nearest to the pole, the meridian cannot cross it again. */
function closedOverPole(ring: readonly Coordinates[]): Coordinates[] {
  const turn = 360 * Math.sign(ring[ring.length - 1][0] - ring[0][0]);
  const pole = 90 * Math.sign(ring.reduce((sum, [, latitude]) => sum + latitude, 0));
  const nearest = ring.reduce((best, [, latitude], at) => (latitude * pole > ring[best][1] * pole ? at : best), 0);
  const [x] = ring[nearest];
  const rest = ring.slice(1, nearest + 1).map(([longitude, latitude]) => [longitude + turn, latitude]);
  return [...ring.slice(nearest), ...rest, [x + turn, pole], [x, pole], ring[nearest]];
}

function cutAtAntimeridian(ring: readonly Coordinates[]): Coordinates[][][] {
  const world = turf().bboxPolygon([-180, -90, 180, 90]).geometry;
  const parts = [-720, -360, 0, 360, 720].flatMap((turn) => {
    const coordinates = [ring.map(([longitude, latitude]) => [round(longitude + turn, DECIMALS), latitude])];
    return turf().intersect(collectionOf([{ type: "Polygon", coordinates }, world]))?.geometry ?? [];
  });
  return polygonsIn(unionOf(parts));
}
