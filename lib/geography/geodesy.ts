import { checkRange } from "../model/numbers";
import type { Position } from "../model/records";
import { angleBetween, combine, compassAt, dot, RADIANS_PER_DEGREE, toPosition, toVector } from "./vectors";
import type { Vector } from "./vectors";

/** Distances are great circles on a sphere of this radius. */
export const EARTH_RADIUS_KM = 6371;

/** Near the antipodes, two points no longer fix one great circle. */
export const LONGEST_PATH_KM = 20000;

/** A contour has one radial for each whole degree, clockwise from true north. */
export const RADIAL_COUNT = 360;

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
  return toPosition(radialPoints(from)(azimuthDeg, km));
}

/** `destination` for many points from one centre, as vectors. */
export function radialPoints(centre: Position): (azimuthDeg: number, km: number) => Vector {
  const origin = toVector(centre);
  const { north, east } = compassAt(centre);
  return (azimuthDeg, km) => {
    const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
    const angle = km / EARTH_RADIUS_KM;
    return combine(
      origin,
      Math.cos(angle),
      combine(north, Math.cos(azimuth), east, Math.sin(azimuth)),
      Math.sin(angle),
    );
  };
}

/** The vector of a position that a user gave. One that is not on the globe is refused by name. */
export function checkedVector(position: Position): Vector {
  checkRange("latitude", position.latitude, -90, 90, "°");
  checkRange("longitude", position.longitude, -360, 360, "°");
  return toVector(position);
}

/** The centre of gravity of equal weights at the positions, brought to the surface. */
export function centreOfGravity(positions: readonly Position[]): Position {
  if (positions.length === 0) throw new RangeError("A centre of gravity needs at least one position");
  if (positions.length === 1) return { latitude: positions[0].latitude, longitude: positions[0].longitude };
  return toPosition(positions.reduce<Vector>((sum, position) => combine(sum, 1, toVector(position), 1), [0, 0, 0]));
}
