import type { Position as Coordinates } from "geojson";
import type { Position } from "../model/records";
import { readDataBytes, readDataText } from "../runtime/package-files";

/** A closed ring as longitude, latitude, longitude, latitude, ... in degrees. Its edges are straight in both. */
export type Ring = Float64Array;

/** One polygon of a map, with the zone or ITU symbol that it stands for. Rings after the first are holes. */
export interface Patch<Label extends string = string> {
  readonly label: Label;
  readonly rings: readonly Ring[];
}

/** A map of data/geography. Its .bin file holds the points of these rings, as 32-bit integers. */
interface MapIndex<Label> {
  readonly unitsPerDegree: number;
  /** Each patch's label, then the number of points in each of its rings. */
  readonly patches: readonly (readonly [Label, ...number[]])[];
}

export function readPatches<Label extends string>(name: string): Patch<Label>[] {
  const { unitsPerDegree, patches } = JSON.parse(readDataText("geography", `${name}.json`)) as MapIndex<Label>;
  const degrees = toDegrees(readDataBytes("geography", `${name}.bin`), unitsPerDegree);
  let end = 0;
  const nextRing = (points: number): Ring => degrees.subarray(end, (end += 2 * points));
  return patches.map((patch) => ({ label: patch[0], rings: (patch.slice(1) as number[]).map(nextRing) }));
}

function toDegrees(bytes: Uint8Array, unitsPerDegree: number): Float64Array {
  const degrees = new Float64Array(new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4));
  for (let at = 0; at < degrees.length; at++) degrees[at] /= unitsPerDegree;
  return degrees;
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
