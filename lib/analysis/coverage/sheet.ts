import type { MultiPolygon, Polygon } from "geojson";
import { EARTH_RADIUS_KM } from "../../geography/geodesy";
import { shapeWithin } from "../../geography/polygons";
import { combine, compassAt, dot, toPosition, type Vector } from "../../geography/vectors";

/** Km east and north of a sheet's centre. */
export type Xy = readonly [x: number, y: number];
/** Left open. What it bounds lies on its left, so a hole runs clockwise. */
export type Ring = readonly Xy[];

/** The plane round a place, in Lambert's azimuthal projection, which keeps areas. */
export class Sheet {
  private readonly compass: ReturnType<typeof compassAt>;

  constructor(private readonly centre: Vector) {
    this.compass = compassAt(toPosition(centre));
  }

  pointAt([x, y]: Xy): Vector {
    const squared = (x * x + y * y) / EARTH_RADIUS_KM ** 2;
    const aside = combine(this.compass.east, x, this.compass.north, y);
    return combine(this.centre, 1 - squared / 2, aside, Math.sqrt(1 - squared / 4) / EARTH_RADIUS_KM);
  }

  placeOf(point: Vector): Xy {
    const scale = EARTH_RADIUS_KM * Math.sqrt(2 / (1 + dot(point, this.centre)));
    return [scale * dot(point, this.compass.east), scale * dot(point, this.compass.north)];
  }

  /** What rings bound, as RFC 7946 asks. */
  geometryOf(rings: readonly Ring[]): Polygon | MultiPolygon {
    const outers = rings.filter((ring) => signedAreaKm2(ring) > 0).sort((a, b) => signedAreaKm2(a) - signedAreaKm2(b));
    const holes = rings.filter((ring) => signedAreaKm2(ring) < 0);
    const owners = holes.map(([point]) => outers.find((outer) => holds([outer], point)));
    const onGlobe = (ring: Ring): Vector[] => ring.map((xy) => this.pointAt(xy));
    return shapeWithin(
      outers.reverse().map((outer) => [outer, ...holes.filter((_, index) => owners[index] === outer)].map(onGlobe)),
    );
  }
}

export function signedAreaKm2(ring: Ring): number {
  return ring.reduce((sum, [x, y], at) => {
    const [nextX, nextY] = ring[(at + 1) % ring.length];
    return sum + (x * nextY - nextX * y) / 2;
  }, 0);
}

/** Whether a place lies in what some rings bound. */
export function holds(rings: readonly Ring[], [x, y]: Xy): boolean {
  let inside = false;
  for (const ring of rings) {
    for (let at = 0, from = ring[ring.length - 1]; at < ring.length; from = ring[at++]) {
      const to = ring[at];
      if (from[1] > y !== to[1] > y && x < from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]))
        inside = !inside;
    }
  }
  return inside;
}
