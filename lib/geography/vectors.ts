import type { Position } from "../model/records";

/** A point on the unit sphere: x towards 0° N 0° E, y towards 0° N 90° E, z towards the North Pole. */
export type Vector = readonly [x: number, y: number, z: number];

export const RADIANS_PER_DEGREE = Math.PI / 180;

export function toVector({ latitude, longitude }: Position): Vector {
  const phi = latitude * RADIANS_PER_DEGREE;
  const lambda = longitude * RADIANS_PER_DEGREE;
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

/** The position that a vector of any length points at. */
export function toPosition([x, y, z]: Vector): Position {
  return {
    latitude: Math.atan2(z, Math.sqrt(x * x + y * y)) / RADIANS_PER_DEGREE,
    longitude: Math.atan2(y, x) / RADIANS_PER_DEGREE,
  };
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function normalise(vector: Vector): Vector {
  const length = Math.sqrt(dot(vector, vector));
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}

/** The weighted sum of two vectors. */
export function combine(a: Vector, weightA: number, b: Vector, weightB: number): Vector {
  return [a[0] * weightA + b[0] * weightB, a[1] * weightA + b[1] * weightB, a[2] * weightA + b[2] * weightB];
}

/** The angle between two vectors in radians, accurate from a millimetre to the antipodes. */
export function angleBetween(a: Vector, b: Vector): number {
  const normal = cross(a, b);
  return Math.atan2(Math.sqrt(dot(normal, normal)), dot(a, b));
}

/** The azimuth of a point from where a compass stands, from -180° to 180°. */
export function bearingDeg(point: Vector, { north, east }: ReturnType<typeof compassAt>): number {
  return Math.atan2(dot(point, east), dot(point, north)) / RADIANS_PER_DEGREE;
}

/** The unit vectors towards true north and east at a position. At a pole they follow its stated longitude. */
export function compassAt({ latitude, longitude }: Position): { readonly north: Vector; readonly east: Vector } {
  const phi = latitude * RADIANS_PER_DEGREE;
  const lambda = longitude * RADIANS_PER_DEGREE;
  return {
    north: [-Math.sin(phi) * Math.cos(lambda), -Math.sin(phi) * Math.sin(lambda), Math.cos(phi)],
    east: [-Math.sin(lambda), Math.cos(lambda), 0],
  };
}
