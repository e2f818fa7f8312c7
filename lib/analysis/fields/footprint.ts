import { centreOfGravity, EARTH_RADIUS_KM } from "../../geography/geodesy";
import {
  angleBetween,
  combine,
  compassAt,
  cross,
  dot,
  normalise,
  RADIANS_PER_DEGREE,
  toPosition,
  toVector,
  type Vector,
} from "../../geography/vectors";
import type { Position } from "../../model/records";

/** An outer ring and its holes, each left open. */
export type Rings = readonly (readonly Position[])[];

interface Edge {
  readonly from: Vector;
  readonly to: Vector;
  /** The pole of the edge's great circle. */
  readonly normal: Vector;
  /** The directions along the edge, from each end towards the other. */
  readonly onwards: Vector;
  readonly backwards: Vector;
}

/** Some edges, all within an angle of the first one's start. A search passes over a far run at once. */
interface Run {
  readonly edges: readonly Edge[];
  readonly start: Vector;
  readonly cosine: number;
  readonly sine: number;
}

const EDGES_IN_A_RUN = 16;
/** Long edges are cut to this, so that distances from the vertices stand for distances from the boundary. */
const LONGEST_EDGE_KM = 20;
/** Shorter edges, in radians, have no direction. */
const SHORTEST_EDGE = 1e-9;

/** The sites and areas that a field comes from, and the radials from their reference point. */
export class Footprint {
  /** One site; the centre of gravity of several; an area's centroid, or the nearest boundary point if that is outside. */
  readonly referencePoint: Position;
  private readonly origin: Vector;
  private readonly compass: ReturnType<typeof compassAt>;
  private readonly polygons: readonly (readonly Edge[])[];
  private readonly edges: readonly Edge[];
  private readonly vertices: readonly Vector[];
  private readonly runs: readonly Run[];
  private readonly whole?: Run;
  /** The vertices at which no edge starts, and one of each run. */
  private readonly landmarks: readonly Vector[];

  constructor(sites: readonly Position[], areas: readonly Rings[] = [], longestEdgeKm = LONGEST_EDGE_KM) {
    const rings = areas.map((area) => area.map((ring) => edgesOf(ring, longestEdgeKm)));
    this.polygons = rings.map((polygon) => polygon.flat());
    this.edges = this.polygons.flat();
    const corners = this.edges.length > 0 ? this.edges.map(({ from }) => from) : areas.flat(2).map(toVector);
    this.vertices = [...corners, ...sites.map(toVector)];
    this.runs = runsOf(this.edges, EDGES_IN_A_RUN);
    [this.whole] = runsOf(this.edges, this.edges.length || 1);
    this.landmarks = [...this.runs.map(({ start }) => start), ...this.vertices.slice(this.edges.length)];
    this.referencePoint =
      this.edges.length > 0 ? this.areaCentre(rings) : centreOfGravity([...sites, ...areas.flat(2)]);
    this.origin = toVector(this.referencePoint);
    this.compass = compassAt(this.referencePoint);
  }

  /** The sites, and the boundary in short steps. */
  get positions(): Position[] {
    return this.vertices.map(toPosition);
  }

  /** How far the furthest site or boundary point lies from the reference point. */
  get radiusKm(): number {
    return this.vertices.reduce((km, vertex) => Math.max(km, angleBetween(this.origin, vertex) * EARTH_RADIUS_KM), 0);
  }

  /** The point `km` out on a radial. */
  pointAt(azimuthDeg: number, km: number): Vector {
    const angle = km / EARTH_RADIUS_KM;
    return combine(this.origin, Math.cos(angle), this.heading(azimuthDeg), Math.sin(angle));
  }

  /** Where a radial leaves the areas for the last time; 0 if it is never inside. */
  boundaryKm(azimuthDeg: number): number {
    const heading = this.heading(azimuthDeg);
    const side = cross(this.origin, heading);
    let furthest = 0;
    for (const { from, to } of this.edges) {
      const [before, after] = [dot(side, from), dot(side, to)];
      if (before > 0 === after > 0) continue;
      const crossing = combine(from, Math.abs(after), to, Math.abs(before));
      furthest = Math.max(furthest, Math.atan2(dot(crossing, heading), dot(crossing, this.origin)));
    }
    return furthest * EARTH_RADIUS_KM;
  }

  /** The furthest point of a radial that is within `km` of a site or the boundary; 0 if none is. */
  offsetKm(azimuthDeg: number, km: number): number {
    const heading = this.heading(azimuthDeg);
    const cosine = Math.cos(km / EARTH_RADIUS_KM);
    let furthest = 0;
    for (const vertex of this.vertices) {
      const [along, ahead] = [dot(vertex, this.origin), dot(vertex, heading)];
      const cosineAbeam = Math.sqrt(along * along + ahead * ahead);
      if (cosineAbeam >= cosine)
        furthest = Math.max(furthest, Math.atan2(ahead, along) + Math.acos(cosine / cosineAbeam));
    }
    return Math.max(furthest * EARTH_RADIUS_KM, this.edges.length > 0 ? this.boundaryKm(azimuthDeg) + km : 0);
  }

  /** The point itself if it lies in an area, else the nearest site or boundary point. */
  nearestPoint(point: Vector): Vector {
    // A circle of less than a hemisphere that holds every edge holds the areas too.
    const mayBeInside = this.whole && (this.whole.cosine <= 0 || dot(this.whole.start, point) >= this.whole.cosine);
    if (mayBeInside && this.polygons.some((edges) => encloses(edges, point))) return point;
    let nearest = this.vertices[0];
    let cosine = -1;
    for (const vertex of this.landmarks) {
      const closeness = dot(vertex, point);
      if (closeness <= cosine) continue;
      nearest = vertex;
      cosine = closeness;
    }
    for (const run of this.runs) {
      const sine = Math.sqrt(Math.max(0, 1 - cosine * cosine));
      if (cosine > -run.cosine && dot(run.start, point) < cosine * run.cosine - sine * run.sine) continue;
      for (const { from, normal, onwards, backwards } of run.edges) {
        // The foot of the perpendicular counts only between the edge's ends.
        const isAbeam = dot(onwards, point) >= 0 && dot(backwards, point) >= 0;
        const candidate = isAbeam ? normalise(combine(point, 1, normal, -dot(normal, point))) : from;
        const closeness = dot(candidate, point);
        if (!(closeness > cosine)) continue;
        nearest = candidate;
        cosine = closeness;
      }
    }
    return nearest;
  }

  /** 0 inside an area. */
  distanceKm(position: Position): number {
    const point = toVector(position);
    return angleBetween(point, this.nearestPoint(point)) * EARTH_RADIUS_KM;
  }

  private heading(azimuthDeg: number): Vector {
    const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
    return combine(this.compass.north, Math.cos(azimuth), this.compass.east, Math.sin(azimuth));
  }

  private areaCentre(polygons: readonly (readonly (readonly Edge[])[])[]): Position {
    let sum: Vector = [0, 0, 0];
    for (const rings of polygons) {
      for (const [index, ring] of rings.entries()) sum = combine(sum, 1, moment(ring), index === 0 ? 1 : -1);
    }
    const centroid = dot(sum, sum) > 1e-24 ? normalise(sum) : toVector(centreOfGravity(this.positions));
    return toPosition(this.nearestPoint(centroid));
  }
}

function edgesOf(ring: readonly Position[], longestEdgeKm: number): Edge[] {
  const corners = ring.map(toVector);
  return corners.flatMap((start, index) => {
    const end = corners[(index + 1) % corners.length];
    const angle = angleBetween(start, end);
    if (angle < SHORTEST_EDGE) return [];
    const normal = normalise(cross(start, end));
    const count = Math.ceil((angle * EARTH_RADIUS_KM) / longestEdgeKm);
    const at = (part: number): Vector =>
      part === 0 ? start : part === count ? end : normalise(combine(start, count - part, end, part));
    return Array.from({ length: count }, (_, part) => {
      const [from, to] = [at(part), at(part + 1)];
      return { from, to, normal, onwards: cross(normal, from), backwards: cross(to, normal) };
    });
  });
}

function runsOf(all: readonly Edge[], length: number): Run[] {
  return Array.from({ length: Math.ceil(all.length / length) }, (_, at) => {
    const edges = all.slice(at * length, (at + 1) * length);
    const start = edges[0].from;
    const angle = edges.reduce(
      (most, { from, to }) => Math.max(most, angleBetween(start, from), angleBetween(start, to)),
      0,
    );
    return { edges, start, cosine: Math.cos(angle), sine: Math.sin(angle) };
  });
}

/** The first moment of the surface inside a ring, however it is wound. It points at the centroid. */
function moment(ring: readonly Edge[]): Vector {
  const sum = ring.reduce<Vector>(
    (v, { from, to, normal }) => combine(v, 1, normal, angleBetween(from, to)),
    [0, 0, 0],
  );
  return ring.length > 0 && dot(sum, ring[0].from) < 0 ? combine(sum, -1, sum, 0) : sum;
}

/** Counts the edges that a half great circle from the point crosses. An area is smaller than a hemisphere. */
function encloses(edges: readonly Edge[], point: Vector): boolean {
  if (edges.length === 0 || dot(edges[0].from, point) <= 0) return false;
  const side = cross(point, Math.abs(point[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]);
  let inside = false;
  for (const { from, to, normal } of edges) {
    const startsLeft = dot(side, from) > 0;
    if (startsLeft !== dot(side, to) > 0 && startsLeft === dot(normal, point) > 0) inside = !inside;
  }
  return inside;
}
