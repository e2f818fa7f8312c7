import type { Position } from "../model/records";
import { angleBetween, combine, compassAt, dot, RADIANS_PER_DEGREE, toPosition, toVector } from "./vectors";
import type { Vector } from "./vectors";

/** Distances are great circles on a sphere of this radius. */
export const EARTH_RADIUS_KM = 6371;

/** The great-circle distance in km. */
export function distanceKm(a: Position, b: Position): number {
  return angleBetween(toVector(a), toVector(b)) * EARTH_RADIUS_KM;
}

/** The azimuth on which the great circle leaves `from`, in degrees clockwise from true north, 0 to under 360. */
export function azimuthDeg(from: Position, to: Position): number {
  const { north, east } = compassAt(from);
  const offset = combine(toVector(to), 1, toVector(from), -1);
  return (Math.atan2(dot(offset, east), dot(offset, north)) / RADIANS_PER_DEGREE + 360) % 360;
}

/** The position `km` along the great circle that leaves `from` on an azimuth, in degrees clockwise from true north. */
export function destination(from: Position, azimuthDeg: number, km: number): Position {
  const { north, east } = compassAt(from);
  const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
  const heading = combine(north, Math.cos(azimuth), east, Math.sin(azimuth));
  const angle = km / EARTH_RADIUS_KM;
  return toPosition(combine(toVector(from), Math.cos(angle), heading, Math.sin(angle)));
}

/** The centre of gravity of equal weights at the positions, brought to the surface. */
export function centreOfGravity(positions: readonly Position[]): Position {
  if (positions.length === 0) throw new RangeError("A centre of gravity needs at least one position");
  if (positions.length === 1) return { latitude: positions[0].latitude, longitude: positions[0].longitude };
  return toPosition(positions.reduce<Vector>((sum, position) => combine(sum, 1, toVector(position), 1), [0, 0, 0]));
}
