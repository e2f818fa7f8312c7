import * as turf from "@turf/turf";
import fc from "fast-check";

export const at = (latitude, longitude) => ({ latitude, longitude });
export const lonLat = ({ latitude, longitude }) => [longitude, latitude];

/** Turf's own Earth is 9 m larger, so it is asked in radians. */
export const turfKm = (a, b) => turf.distance(lonLat(a), lonLat(b), { units: "radians" }) * 6371;

export function turfDestination(from, azimuthDeg, km) {
  const [x, y] = turf.destination(lonLat(from), km / 6371, azimuthDeg, { units: "radians" }).geometry.coordinates;
  return at(y, ((x + 540) % 360) - 180);
}

export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((n) => low + ((high - low) * n) / 1e9);
export const positionIn = (west, south, east, north) =>
  fc.tuple(between(south, north), between(west, east)).map(([latitude, longitude]) => at(latitude, longitude));
export const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 2006, numRuns });

export const ANYWHERE = positionIn(-180, -90, 180, 90);
export const EUROPE = positionIn(-10, 35, 40, 71);

/** Turf's answer to "which is the last of these features that holds a position?". */
export function turfLookUp(features) {
  const boxed = features.map((feature) => ({ ...feature, bbox: turf.bbox(feature) }));
  return (position) => boxed.findLast((feature) => turf.booleanPointInPolygon(lonLat(position), feature))?.properties;
}

export const box = (west, south, east, north, properties = {}) =>
  turf.bboxPolygon([west, south, east, north], { properties });
export const collection = (...features) => ({ type: "FeatureCollection", features });
export const circle = (km) => Array(360).fill(km);

/** The sections of one radial, as `[end in km, label]`. */
export function sectionsOf({ offsets, endsKm }, labels, radial) {
  return [...endsKm.slice(offsets[radial], offsets[radial + 1])].map((km, n) => [km, labels[offsets[radial] + n]]);
}
