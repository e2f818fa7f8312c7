import { normalise } from "./vectors";
import type { Vector } from "./vectors";

/** Cells along one side of a face. They are 24 to 50 km wide. */
const SIDE = 256;
const HALF = SIDE / 2;
export const CELL_COUNT = 6 * SIDE * SIDE;
/** Every range is widened by this fraction of a cell, so that rounding cannot hide an edge. */
const MARGIN = 1e-5;
/** A face's own coordinate is at least 1/√3 on it; a short edge that touches the face stays above this. */
const FACE_THRESHOLD = 0.5;

/**
 * An index of short great-circle edges, on a cube projected from the Earth's centre. Great circles are straight on its
 * faces, and the poles and 180° are nothing special. Face f looks along axis f >> 1, backwards if f is odd.
 *
 * Edges are stored cell after cell, so a run of cells in a row is one span of `entries`, and empty cells cost nothing.
 * A search leaves its spans in `spans`, as pairs of start and end, until the next search. They may repeat an edge.
 */
export class CubeGrid {
  readonly entries: Uint32Array;
  readonly spans = new Uint32Array(2 * 6 * SIDE);
  private readonly starts = new Uint32Array(CELL_COUNT + 1);
  private spanEnd = 0;

  /** @param edges The first vertex of each edge, which runs to the next vertex of `xyz`. */
  constructor(xyz: Float64Array, edges: Uint32Array) {
    const pairs = cellsOfEdges(xyz, edges);
    const { starts } = this;
    for (let at = 0; at < pairs.length; at += 2) starts[pairs[at]]++;
    accumulate(starts);
    this.entries = new Uint32Array(pairs.length / 2);
    for (let at = 0; at < pairs.length; at += 2) this.entries[--starts[pairs[at]]] = pairs[at + 1];
  }

  isEmpty(cell: number): boolean {
    return this.starts[cell] === this.starts[cell + 1];
  }

  /** Finds every edge that may cross the arc between two points, and returns the length used of `spans`. */
  searchAlong(from: Float64Array, to: Float64Array): number {
    this.spanEnd = 0;
    const face = faceOf(from[0], from[1], from[2]);
    if (face === faceOf(to[0], to[1], to[2])) this.addArc(face, from, to);
    else for (let each = 0; each < 6; each++) this.addArc(each, from, to);
    return this.spanEnd;
  }

  /** Finds every edge that may come within an angle, in radians, of a point, and returns the length used of `spans`. */
  searchAround(centre: Vector, radius: number): number {
    this.spanEnd = 0;
    for (let face = 0; face < 6; face++) {
      const axis = face >> 1;
      const w = face & 1 ? -centre[axis] : centre[axis];
      const columns = cellRange(centre[(axis + 1) % 3], w, radius);
      const rows = cellRange(centre[(axis + 2) % 3], w, radius);
      if (!columns || !rows) continue;
      for (let row = rows[0]; row <= rows[1]; row++) this.addSpan(face, row, columns[0], columns[1]);
    }
    return this.spanEnd;
  }

  /** Adds the cells under the part of an arc that lies on one face. */
  private addArc(face: number, from: Float64Array, to: Float64Array): void {
    const axis = face >> 1;
    const sign = face & 1 ? -1 : 1;
    const w = sign * from[axis];
    const dw = sign * to[axis] - w;
    if (w <= 0 && w + dw <= 0) return;
    const u = from[(axis + 1) % 3];
    const v = from[(axis + 2) % 3];
    const du = to[(axis + 1) % 3] - u;
    const dv = to[(axis + 2) % 3] - v;
    let enter = 0;
    let leave = 1;
    for (let wall = 0; wall < 4; wall++) {
      const facing = wall & 1 ? -1 : 1;
      const height = w + facing * (wall < 2 ? u : v);
      const slope = dw + facing * (wall < 2 ? du : dv);
      if (slope > 0) enter = Math.max(enter, -height / slope);
      else if (slope < 0) leave = Math.min(leave, -height / slope);
      else if (height < 0) return;
    }
    if (enter > leave) return;
    const scale0 = HALF / (w + enter * dw);
    const scale1 = HALF / (w + leave * dw);
    const x0 = HALF + (u + enter * du) * scale0;
    const y0 = HALF + (v + enter * dv) * scale0;
    const x1 = HALF + (u + leave * du) * scale1;
    const y1 = HALF + (v + leave * dv) * scale1;
    const low = Math.min(y0, y1);
    const high = Math.max(y0, y1);
    const level = high - low < MARGIN;
    const xPerY = level ? 0 : (x1 - x0) / (y1 - y0);
    for (let row = clamp(low), last = clamp(high); row <= last; row++) {
      const xa = level ? x0 : x0 + (Math.max(row, low) - y0) * xPerY;
      const xb = level ? x1 : x0 + (Math.min(row + 1, high) - y0) * xPerY;
      if (xa < xb) this.addSpan(face, row, clamp(xa), clamp(xb));
      else this.addSpan(face, row, clamp(xb), clamp(xa));
    }
  }

  private addSpan(face: number, row: number, firstColumn: number, lastColumn: number): void {
    const rowStart = (face * SIDE + row) * SIDE;
    const start = this.starts[rowStart + firstColumn];
    const end = this.starts[rowStart + lastColumn + 1];
    if (start === end) return;
    this.spans[this.spanEnd++] = start;
    this.spans[this.spanEnd++] = end;
  }
}

export function cellAt(x: number, y: number, z: number): number {
  const face = faceOf(x, y, z);
  const scale = HALF / Math.abs(face < 2 ? x : face < 4 ? y : z);
  const u = face < 2 ? y : face < 4 ? z : x;
  const v = face < 2 ? z : face < 4 ? x : y;
  return (face * SIDE + clamp(HALF + v * scale)) * SIDE + clamp(HALF + u * scale);
}

/** A point of a cell, at a fraction of its width and height. */
export function pointInCell(cell: number, across: number, up: number): Vector {
  const face = Math.floor(cell / (SIDE * SIDE));
  const w = face & 1 ? -1 : 1;
  const u = ((cell % SIDE) + across) / HALF - 1;
  const v = ((Math.floor(cell / SIDE) % SIDE) + up) / HALF - 1;
  return normalise(face < 2 ? [w, u, v] : face < 4 ? [v, w, u] : [u, v, w]);
}

/** The first cell of the block of 16 by 16 that a cell is in. */
export function blockOf(cell: number): number {
  return cell & ~(15 * SIDE + 15);
}

function faceOf(x: number, y: number, z: number): number {
  const ax = Math.abs(x);
  const ay = Math.abs(y);
  const az = Math.abs(z);
  if (ax >= ay && ax >= az) return x < 0 ? 1 : 0;
  if (ay >= az) return y < 0 ? 3 : 2;
  return z < 0 ? 5 : 4;
}

function clamp(coordinate: number): number {
  return coordinate <= 0 ? 0 : coordinate >= SIDE ? SIDE - 1 : coordinate | 0;
}

function accumulate(counts: Uint32Array): void {
  for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
}

/** The rows or columns of a face that a cap reaches, from its centre's coordinates across and along the face's axis. */
function cellRange(across: number, along: number, radius: number): [first: number, last: number] | undefined {
  const ratio = Math.sin(radius) / Math.sqrt(across * across + along * along);
  if (radius >= Math.PI / 2 || !(ratio < 1)) return [0, SIDE - 1];
  const middle = Math.atan2(across, along);
  const from = Math.max(middle - Math.asin(ratio), -Math.PI / 4);
  const to = Math.min(middle + Math.asin(ratio), Math.PI / 4);
  return from > to ? undefined : [clamp(HALF + HALF * Math.tan(from)), clamp(HALF + HALF * Math.tan(to))];
}

/** Pairs of cell and edge, for every cell that an edge's bounding box meets. */
function cellsOfEdges(xyz: Float64Array, edges: Uint32Array): Uint32Array {
  let pairs = new Uint32Array(4 * edges.length + 64);
  let length = 0;
  for (let index = 0; index < edges.length; index++) {
    const a = 3 * edges[index];
    for (let axis = 0; axis < 3; axis++) {
      if (Math.abs(xyz[a + axis]) < FACE_THRESHOLD) continue;
      const face = 2 * axis + (xyz[a + axis] < 0 ? 1 : 0);
      const scale0 = HALF / Math.abs(xyz[a + axis]);
      const scale1 = HALF / Math.abs(xyz[a + 3 + axis]);
      const x0 = HALF + xyz[a + ((axis + 1) % 3)] * scale0;
      const y0 = HALF + xyz[a + ((axis + 2) % 3)] * scale0;
      const x1 = HALF + xyz[a + 3 + ((axis + 1) % 3)] * scale1;
      const y1 = HALF + xyz[a + 3 + ((axis + 2) % 3)] * scale1;
      const left = Math.max(0, Math.floor(Math.min(x0, x1) - MARGIN));
      const right = Math.min(SIDE - 1, Math.floor(Math.max(x0, x1) + MARGIN));
      const top = Math.min(SIDE - 1, Math.floor(Math.max(y0, y1) + MARGIN));
      for (let row = Math.max(0, Math.floor(Math.min(y0, y1) - MARGIN)); row <= top; row++) {
        for (let column = left; column <= right; column++) {
          if (length === pairs.length) pairs = doubled(pairs);
          pairs[length++] = (face * SIDE + row) * SIDE + column;
          pairs[length++] = edges[index];
        }
      }
    }
  }
  return pairs.subarray(0, length);
}

function doubled(values: Uint32Array): Uint32Array<ArrayBuffer> {
  const longer = new Uint32Array(2 * values.length);
  longer.set(values);
  return longer;
}
