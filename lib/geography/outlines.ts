import type { BBox, Position as Coordinates, Polygon } from "geojson";
import type { Position } from "../model/records";
import { EARTH_RADIUS_KM } from "./geodesy";
import { coordinatesOf } from "./patches";
import type { Patch, Ring } from "./patches";
import { turf } from "./polygons";
import { RADIANS_PER_DEGREE } from "./vectors";

/** Short enough for an edge to keep its course when a map projects only its ends. */
const LONGEST_EDGE_DEG = 1;

/** The parts of patches near a point, for a map. They are cut off along meridians and parallels at least `km` away. */
export function clipNear<Label extends string>(
  patches: readonly Patch<Label>[],
  centre: Position,
  km: number,
): { label: Label; geometry: Polygon }[] {
  const boxes = boxesAround(centre, km);
  return patches.flatMap(({ label, rings }) =>
    boxes
      .filter((box) => mayMeet(rings[0], box))
      .map((box) => turf().bboxClip({ type: "Polygon", coordinates: coordinatesOf(rings) }, box).geometry as Polygon)
      .filter(({ coordinates }) => coordinates.length > 0)
      .map(({ coordinates }) => ({ label, geometry: { type: "Polygon", coordinates: coordinates.map(densified) } })),
  );
}

/** A ring with points added along its long edges. */
export function densified(ring: readonly Coordinates[]): Coordinates[] {
  return ring.flatMap(([x, y], index) => {
    const [nextX, nextY] = ring[index + 1] ?? [x, y];
    const length = Math.ceil(Math.max(Math.abs(nextX - x), Math.abs(nextY - y)) / LONGEST_EDGE_DEG) || 1;
    return Array.from({ length }, (_, at) => [x + ((nextX - x) * at) / length, y + ((nextY - y) * at) / length]);
  });
}

/** One box that holds a circle, or two if it crosses 180°. */
function boxesAround({ latitude, longitude }: Position, km: number): BBox[] {
  const radius = km / EARTH_RADIUS_KM;
  const south = latitude - radius / RADIANS_PER_DEGREE;
  const north = latitude + radius / RADIANS_PER_DEGREE;
  if (south <= -90 || north >= 90) return [[-180, Math.max(south, -90), 180, Math.min(north, 90)]];
  const halfWidth = Math.asin(Math.sin(radius) / Math.cos(latitude * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE;
  return [-360, 0, 360]
    .map((turn): BBox => {
      const middle = longitude + turn;
      return [Math.max(middle - halfWidth, -180), south, Math.min(middle + halfWidth, 180), north];
    })
    .filter(([west, , east]) => west < east);
}

/** False if the whole ring lies beyond one side of the box. */
function mayMeet(ring: Ring, [west, south, east, north]: BBox): boolean {
  let beyond = 0b1111;
  for (let at = 0; at < ring.length && beyond; at += 2) {
    beyond &=
      (ring[at] < west ? 1 : ring[at] > east ? 2 : 0) | (ring[at + 1] < south ? 4 : ring[at + 1] > north ? 8 : 0);
  }
  return !beyond;
}
