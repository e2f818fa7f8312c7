// Simplifying and rounding can make a ring cross or touch itself, which a GIS refuses.
import { unite } from "./shapes.mjs";

const MOST_REPAIRS = 6;

/** A polygon in whole units, as one or more polygons that are valid. */
export function snapped(polygon, repairs = 0) {
  const [outer, ...holes] = polygon.map(rounded);
  if (!hasArea(outer)) return [];
  const rings = [outer, ...holes.filter(hasArea)];
  const meeting = whereEdgesMeet(rings);
  if (!meeting) return [rings];
  if (repairs === MOST_REPAIRS) throw new Error(`An outline still meets itself at ${meeting}`);
  return unite([rings], [rings]).flatMap((part) => snapped(part, repairs + 1));
}

function rounded(ring) {
  const points = ring.map((point) => point.map(Math.round));
  return points.filter((point, index) => String(point) !== String(points[index - 1]));
}

function hasArea(ring) {
  return ring.some((point, index) => index > 1 && turn(ring[0], ring[index - 1], point) !== 0);
}

/** A point near which two edges meet that may not. Two rings may touch, but not cross; a ring may do neither. */
export function whereEdgesMeet(rings) {
  const edges = rings
    .flatMap((ring) => ring.slice(1).map((to, index) => ({ ring, index, from: ring[index], to })))
    .map((edge) => ({ ...edge, west: Math.min(edge.from[0], edge.to[0]), east: Math.max(edge.from[0], edge.to[0]) }))
    .sort((a, b) => a.west - b.west);
  for (let first = 0; first < edges.length; first++) {
    for (let second = first + 1; edges[second]?.west <= edges[first].east; second++) {
      if (meet(edges[first], edges[second])) return edges[first].from;
    }
  }
  return undefined;
}

function meet(a, b) {
  if (Math.min(a.from[1], a.to[1]) > Math.max(b.from[1], b.to[1])) return false;
  if (Math.min(b.from[1], b.to[1]) > Math.max(a.from[1], a.to[1])) return false;
  const apart = Math.abs(a.index - b.index);
  if (a.ring === b.ring && (apart === 1 || apart === a.ring.length - 2)) return false;
  const sides = Math.max(
    turn(a.from, a.to, b.from) * turn(a.from, a.to, b.to),
    turn(b.from, b.to, a.from) * turn(b.from, b.to, a.to),
  );
  return a.ring === b.ring ? sides <= 0 : sides < 0;
}

function turn([ax, ay], [bx, by], [cx, cy]) {
  return Math.sign((bx - ax) * (cy - ay) - (by - ay) * (cx - ax));
}
