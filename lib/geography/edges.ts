import { EARTH_RADIUS_KM } from "./geodesy";
import type { Patch, Ring } from "./patches";
import { angleBetween, combine, cross, dot, normalise, RADIANS_PER_DEGREE } from "./vectors";
import type { Vector } from "./vectors";

/** A longer edge is cut into pieces. A great circle then stays within 10 m of the line that GeoJSON means. */
const LONGEST_EDGE_DEG = 0.25;
/** No edge is longer than this, in radians. */
const LONGEST_EDGE = Math.SQRT2 * LONGEST_EDGE_DEG * RADIANS_PER_DEGREE;

/** The outlines of patches as short great-circle edges. An edge has the number of its first vertex. */
export class Edges {
  /** The vertices as unit vectors, ring after ring. */
  readonly xyz: Float64Array;
  /** The index of the patch that each vertex belongs to. */
  readonly patchOf: Uint32Array;
  /** The vertices at which an edge starts: all but the last of each ring. */
  readonly all: Uint32Array;
  private vertexCount = 0;
  private edgeCount = 0;

  constructor(patches: readonly Pick<Patch, "rings">[]) {
    const rings = patches.flatMap((patch) => patch.rings);
    const edgeCount = rings.reduce((sum, ring) => sum + countEdges(ring), 0);
    this.all = new Uint32Array(edgeCount);
    this.patchOf = new Uint32Array(edgeCount + rings.length);
    this.xyz = new Float64Array(3 * this.patchOf.length);
    patches.forEach((patch, index) => patch.rings.forEach((ring) => this.addRing(ring, index)));
  }

  vertex(index: number): Vector {
    return [this.xyz[3 * index], this.xyz[3 * index + 1], this.xyz[3 * index + 2]];
  }

  /** An edge is short, so its chord will do. */
  lengthKm(edge: number): number {
    const { xyz } = this;
    const x = xyz[3 * edge + 3] - xyz[3 * edge];
    const y = xyz[3 * edge + 4] - xyz[3 * edge + 1];
    const z = xyz[3 * edge + 5] - xyz[3 * edge + 2];
    return Math.sqrt(x * x + y * y + z * z) * EARTH_RADIUS_KM;
  }

  /** The vertices of each run of edges that follow one another. */
  joined(some: ReadonlySet<number>): Vector[][] {
    const lines: Vector[][] = [];
    for (const edge of Uint32Array.from(some).sort()) {
      if (!some.has(edge - 1)) lines.push([this.vertex(edge)]);
      lines[lines.length - 1].push(this.vertex(edge + 1));
    }
    return lines;
  }

  /** The cosine of the angle from a point to an edge's first vertex: a quick way to rule the edge out. */
  cosineTo(edge: number, point: Vector): number {
    return this.xyz[3 * edge] * point[0] + this.xyz[3 * edge + 1] * point[1] + this.xyz[3 * edge + 2] * point[2];
  }

  /** The angle in radians from a point to the nearest point of an edge. */
  angleTo(edge: number, point: Vector): number {
    const a = this.vertex(edge);
    const b = this.vertex(edge + 1);
    const normal = cross(a, combine(b, 1, a, -1));
    const abeam = dot(cross(a, point), normal) > 0 && dot(cross(point, b), normal) > 0;
    if (abeam) return Math.asin(Math.min(1, Math.abs(dot(point, normalise(normal)))));
    return Math.min(angleBetween(point, a), angleBetween(point, b));
  }

  private addRing(ring: Ring, patch: number): void {
    const { xyz, all } = this;
    const first = this.vertexCount;
    let vertex = first;
    for (let at = 0; at < ring.length - 2; at += 2) {
      const pieces = countPieces(ring, at);
      for (let piece = 0; piece < pieces; piece++) {
        const lambda = (ring[at] + ((ring[at + 2] - ring[at]) * piece) / pieces) * RADIANS_PER_DEGREE;
        const phi = (ring[at + 1] + ((ring[at + 3] - ring[at + 1]) * piece) / pieces) * RADIANS_PER_DEGREE;
        const cosPhi = Math.cos(phi);
        xyz[3 * vertex] = cosPhi * Math.cos(lambda);
        xyz[3 * vertex + 1] = cosPhi * Math.sin(lambda);
        xyz[3 * vertex + 2] = Math.sin(phi);
        all[this.edgeCount++] = vertex++;
      }
    }
    xyz.copyWithin(3 * vertex, 3 * first, 3 * first + 3);
    this.vertexCount = vertex + 1;
    this.patchOf.fill(patch, first, this.vertexCount);
  }
}

/** The cosine that `cosineTo` exceeds for every edge that comes within an angle of the point. */
export function cosineWithin(angle: number): number {
  return angle + LONGEST_EDGE >= Math.PI ? -2 : Math.cos(angle + LONGEST_EDGE);
}

function countPieces(ring: Ring, at: number): number {
  const spanDeg = Math.max(Math.abs(ring[at + 2] - ring[at]), Math.abs(ring[at + 3] - ring[at + 1]));
  return Math.ceil(spanDeg / LONGEST_EDGE_DEG);
}

function countEdges(ring: Ring): number {
  let count = 0;
  for (let at = 0; at < ring.length - 2; at += 2) count += countPieces(ring, at);
  return count;
}
