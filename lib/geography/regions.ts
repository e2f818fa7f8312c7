import type { MultiPolygon, Polygon } from "geojson";
import type { Position } from "../model/records";
import { Edges } from "./edges";
import { checkedVector, EARTH_RADIUS_KM } from "./geodesy";
import { ringOf, ringsContain } from "./patches";
import { polygonsIn } from "./polygons";
import { distanceAtKm, radialLoops } from "./radial-outline";
import { angleBetween, combine, compassAt, dot, normalise, RADIANS_PER_DEGREE, toPosition } from "./vectors";
import type { Vector } from "./vectors";

/** A part of the globe, in the form needed to find the territories that it reaches. */
export interface Region {
  /** Its outline, as great-circle arcs. */
  readonly arcs: readonly (readonly [from: Vector, to: Vector])[];
  /** A circle that holds all of it. */
  readonly centre: Vector;
  readonly radiusKm: number;
  contains(point: Vector): boolean;
}

/** The inside of a contour. Between two radials its distance is linear in azimuth, as `radialPolygon` draws it. */
export function radialRegion(centre: Position, distancesKm: ArrayLike<number>): Region {
  const origin = checkedVector(centre);
  const { north, east } = compassAt(centre);
  const arcs = radialLoops(centre, distancesKm).flatMap((loop) =>
    loop.map((point, at) => [point, loop[(at + 1) % loop.length]] as const),
  );
  return {
    arcs,
    centre: origin,
    radiusKm: Math.max(...Array.from(distancesKm)),
    contains(point) {
      const [x, y] = [dot(point, east), dot(point, north)];
      const km = Math.atan2(Math.sqrt(x * x + y * y), dot(point, origin)) * EARTH_RADIUS_KM;
      return km < distanceAtKm(distancesKm, Math.atan2(x, y) / RADIANS_PER_DEGREE + 360);
    },
  };
}

export function polygonRegion(geometry: Polygon | MultiPolygon): Region {
  const patches = polygonsIn(geometry).map((polygon) => ({ rings: polygon.map(ringOf) }));
  const edges = new Edges(patches);
  const arcs = Array.from(edges.all, (edge) => [edges.vertex(edge), edges.vertex(edge + 1)] as const);
  const centre = normalise(arcs.reduce<Vector>((sum, [from]) => combine(sum, 1, from, 1), [0, 0, 1e-9]));
  const contains = (point: Vector): boolean => {
    const position = toPosition(point);
    return patches.some(({ rings }) => ringsContain(rings, position));
  };
  const radius = arcs.reduce((widest, [from]) => Math.max(widest, angleBetween(centre, from)), 0);
  const holdsFarSide = contains([-centre[0], -centre[1], -centre[2]]);
  return { arcs, centre, radiusKm: (holdsFarSide ? Math.PI : radius) * EARTH_RADIUS_KM, contains };
}
