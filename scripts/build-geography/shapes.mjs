// Polygons here are GeoJSON coordinates: an outer ring, then holes.
import * as turf from "@turf/turf";

export function polygonsIn(geometry) {
  if (!geometry) return [];
  return geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
}

function operate(operation, a, b) {
  return polygonsIn(operation(turf.featureCollection([turf.multiPolygon(a), turf.multiPolygon(b)]))?.geometry);
}

export const intersect = (a, b) => operate(turf.intersect, a, b);
export const subtract = (a, b) => operate(turf.difference, a, b);
export const unite = (a, b) => operate(turf.union, a, b);

const bounds = new WeakMap();

export function boundsOf(polygon) {
  if (!bounds.has(polygon)) bounds.set(polygon, turf.bbox({ type: "Polygon", coordinates: polygon }));
  return bounds.get(polygon);
}

export function areaKm2(polygon) {
  return turf.area(turf.polygon(polygon)) / 1e6;
}

export function boundsMeet(a, b) {
  const [west, south, east, north] = boundsOf(a);
  const other = boundsOf(b);
  return west <= other[2] && other[0] <= east && south <= other[3] && other[1] <= north;
}

export function box(west, south, east, north) {
  return turf.bboxPolygon([west, south, east, north]).geometry.coordinates;
}

/** Whether a polygon of any size shares ground with a small one. */
export function overlap(polygon, small) {
  const near = turf.bboxClip(turf.polygon(polygon), boundsOf(small)).geometry;
  return near.coordinates.length > 0 && turf.booleanIntersects(near, turf.polygon(small));
}

/** A polygon from "longitude latitude" pairs. */
export function region(text) {
  const points = text.split(",").map((pair) => pair.trim().split(" ").map(Number));
  return [[...points, points[0]]];
}

/** An octagon of a given width and height. */
export function oval(latitude, longitude, eastWestKm, northSouthKm = eastWestKm) {
  const halfHeightDeg = turf.lengthToDegrees(northSouthKm / 2);
  const halfWidthDeg = turf.lengthToDegrees(eastWestKm / 2) / Math.cos(turf.degreesToRadians(latitude));
  const corners = [0, 1, 2, 3, 4, 5, 6, 7, 0].map((corner) => (corner * Math.PI) / 4);
  return [
    corners.map((angle) => [longitude + halfWidthDeg * Math.cos(angle), latitude + halfHeightDeg * Math.sin(angle)]),
  ];
}

/** The atlas is spherical: its rings step across 180°, and Antarctica's goes round the pole. */
export function cutAtAntimeridian(polygon) {
  const steps = (ring) => ring.some(([x], index) => index > 0 && Math.abs(x - ring[index - 1][0]) > 180);
  if (!polygon.some(steps)) return [polygon];
  const rings = polygon.map(unwrap).filter((ring) => ring.some(([, y]) => y > -89.9));
  const [outer] = rings;
  if (Math.abs(outer.at(-1)[0] - outer[0][0]) > 180) outer.push([outer.at(-1)[0], -90], [outer[0][0], -90], outer[0]);
  // A hole may have been unwrapped by another turn than its outer ring.
  const [solid, ...holes] = rings.map((ring) => [-360, 0, 360].flatMap((turn) => windowOf(ring, turn)));
  return holes.length > 0 ? subtract(solid, holes.flat()) : unite(solid, solid);
}

function unwrap(ring) {
  let previous = ring[0][0];
  return ring.map(([x, y]) => [(previous = x + 360 * Math.round((previous - x) / 360)), y]);
}

function windowOf(ring, turn) {
  const shifted = ring.map(([x, y]) => [turf.round(x + turn, 8), y]);
  return intersect([[shifted]], [box(-180, -90, 180, 90)]);
}
