import { readFileSync } from "node:fs";
import type { Position as Coordinates } from "geojson";
import type { Position } from "../model/records";
import { packagePath } from "../runtime/package-files";

/** A closed ring as longitude, latitude, longitude, latitude, ... in degrees. Its edges are straight in both. */
export type Ring = Float64Array;

/** One polygon of a map, with the zone or ITU symbol that it stands for. Rings after the first are holes. */
export interface Patch<Label extends string = string> {
  readonly label: Label;
  readonly rings: readonly Ring[];
}

/** The maps of data/geography: each ring is its first point and then its steps, in units of `degrees`. */
interface PackedMap<Label> {
  readonly degrees: number;
  readonly patches: readonly (readonly [Label, ...number[][]])[];
}

export function readPatches<Label extends string>(file: string): Patch<Label>[] {
  const map = JSON.parse(readFileSync(packagePath("data", "geography", file), "utf8")) as PackedMap<Label>;
  const perDegree = Math.round(1 / map.degrees);
  return map.patches.map(([label, ...rings]) => ({ label, rings: rings.map((steps) => unpack(steps, perDegree)) }));
}

function unpack(steps: readonly number[], perDegree: number): Ring {
  const ring = new Float64Array(steps.length);
  for (let at = 0, x = 0, y = 0; at < steps.length; at += 2) {
    ring[at] = (x += steps[at]) / perDegree;
    ring[at + 1] = (y += steps[at + 1]) / perDegree;
  }
  return ring;
}

export function ringOf(coordinates: readonly Coordinates[]): Ring {
  const ring = new Float64Array(2 * coordinates.length);
  coordinates.forEach(([longitude, latitude], index) => {
    ring[2 * index] = longitude;
    ring[2 * index + 1] = latitude;
  });
  return ring;
}

/** GeoJSON polygon coordinates, wound as RFC 7946 asks: anticlockwise outside, clockwise round holes. */
export function coordinatesOf(rings: readonly Ring[]): Coordinates[][] {
  return rings.map((ring, index) => {
    const points: Coordinates[] = [];
    for (let at = 0; at < ring.length; at += 2) points.push([ring[at], ring[at + 1]]);
    return isAnticlockwise(ring) === (index === 0) ? points : points.reverse();
  });
}

function isAnticlockwise(ring: Ring): boolean {
  let sum = 0;
  for (let at = 2; at < ring.length; at += 2) sum += (ring[at - 2] - ring[at]) * (ring[at - 1] + ring[at + 1]);
  return sum > 0;
}

/** Whether a position lies inside an odd number of the rings, whichever way they wind. */
export function ringsContain(rings: readonly Ring[], { latitude, longitude }: Position): boolean {
  let inside = false;
  for (const ring of rings) {
    for (let at = 2; at < ring.length; at += 2) {
      if (ring[at - 1] > latitude === ring[at + 1] > latitude) continue;
      const fraction = (latitude - ring[at - 1]) / (ring[at + 1] - ring[at - 1]);
      if (longitude < ring[at - 2] + fraction * (ring[at] - ring[at - 2])) inside = !inside;
    }
  }
  return inside;
}
