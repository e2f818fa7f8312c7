import { checkRange } from "../model/numbers";
import type { Position } from "../model/records";
import { Crossings } from "./crossings";
import { blockOf, CELL_COUNT, cellAt, CubeGrid, pointInCell } from "./cube-grid";
import { cosineWithin, Edges } from "./edges";
import { checkedVector, EARTH_RADIUS_KM, LONGEST_PATH_KM, RADIAL_COUNT, radialPoints } from "./geodesy";
import { ringsContain } from "./patches";
import type { Patch } from "./patches";
import { toPosition } from "./vectors";
import type { Vector } from "./vectors";

/** Sections along 360 radials. Radial r has sections `offsets[r]` to `offsets[r + 1] - 1`, each ending at `endsKm`. */
export interface RadialSections {
  readonly offsets: Uint32Array;
  readonly endsKm: Float64Array;
  readonly codes: Uint16Array;
}

/** A point is moved by 6 mm in no particular direction, so that one given on an edge is on a definite side of it. */
const NUDGE: Vector = [-3.6443e-10, -5.6117e-10, -7.4315e-10];
/** A shorter section is rounding where two outlines coincide, and joins its neighbour. */
const SLIVER_KM = 0.001;
/** Where in a cell its reference point lies: off the round numbers on which people draw edges. */
const REFERENCE = [0.5037, 0.4971] as const;

/**
 * Patches painted one over another, each with a numeric code: the engine under the zone map and the boundaries.
 * A path enters or leaves a patch at every edge that it crosses, and the last-painted patch that it is in gives the
 * code. So winding does not matter, and patches may overlap.
 */
export class PatchMap {
  readonly edges: Edges;
  /** The sections of the last `trace`: where each ends, and its code. */
  endsKm = new Float64Array(256);
  codes = new Uint16Array(256);

  private readonly grid: CubeGrid;
  private readonly crossings: Crossings;
  /** The patches that the walk is in, in painting order. */
  private readonly within: Uint32Array;
  private depth = 0;
  /** The patches at each cell's reference point, as 1 + an index into `stacks`; 0 until first needed. */
  private readonly stackOfCell = new Uint32Array(CELL_COUNT);
  private readonly stacks: number[][] = [];
  private readonly stackIndex = new Map<string, number>();
  private readonly references = new Float64Array(3 * CELL_COUNT);
  private readonly anchor: { readonly point: Vector; readonly stack: readonly number[] };
  private readonly start = new Float64Array(3);
  private readonly from = new Float64Array(3);
  private readonly to = new Float64Array(3);

  /** @param background The code of whatever no patch covers. */
  constructor(
    patches: readonly Patch[],
    private readonly patchCodes: Uint16Array,
    private readonly background: number,
  ) {
    this.edges = new Edges(patches);
    this.grid = new CubeGrid(this.edges.xyz, this.edges.all);
    this.crossings = new Crossings(this.edges, this.grid);
    this.within = new Uint32Array(patches.length);
    // All walks descend from one point, far from any edge, whose patches are found as GeoJSON defines them.
    let cell = 0;
    while (cell < CELL_COUNT - 1 && !this.grid.isEmpty(cell)) cell++;
    const point = pointInCell(cell, 0.3719, 0.3541);
    const position = toPosition(point);
    const stack = patches.flatMap(({ rings }, index) => (ringsContain(rings, position) ? [index] : []));
    this.anchor = { point, stack };
  }

  codeAt(point: Vector): number {
    this.locate(point);
    return this.topCode();
  }

  /** The code that a point would have without some of the patches. */
  codeBeneath(point: Vector, ignored: ReadonlySet<number>): number {
    this.locate(point);
    while (this.depth > 0 && ignored.has(this.within[this.depth - 1])) this.depth--;
    return this.topCode();
  }

  /** The code of the patch that an edge outlines, whether or not another covers it. */
  codeOfEdge(edge: number): number {
    return this.patchCodes[this.edges.patchOf[edge]];
  }

  /** Splits the great circle between two points into `endsKm` and `codes`, and returns the number of sections. */
  trace(from: Vector, to: Vector): number {
    this.locate(from);
    const { crossings } = this;
    copy(to, this.to);
    crossings.search(this.start, this.to);
    if (crossings.count >= this.codes.length) {
      this.endsKm = new Float64Array(2 * crossings.count);
      this.codes = new Uint16Array(2 * crossings.count);
    }
    const { endsKm, codes } = this;
    let count = 0;
    let startKm = 0;
    for (let index = 0; index <= crossings.count; index++) {
      const isLast = index === crossings.count;
      const endKm = (isLast ? crossings.length : crossings.angles[index]) * EARTH_RADIUS_KM;
      if (endKm - startKm >= SLIVER_KM || (isLast && count === 0)) {
        const code = this.topCode();
        if (count === 0 || codes[count - 1] !== code) codes[count++] = code;
      }
      if (count > 0) endsKm[count - 1] = endKm;
      if (!isLast) this.cross(crossings.crossed[index]);
      startKm = endKm;
    }
    return count;
  }

  radials(centre: Position, reachKm: number): RadialSections {
    checkRange("reachKm", reachKm, 0, LONGEST_PATH_KM, "km");
    const from = checkedVector(centre);
    const pointAt = radialPoints(centre);
    const offsets = new Uint32Array(RADIAL_COUNT + 1);
    const endsKm: number[] = [];
    const codes: number[] = [];
    for (let radial = 0; radial < RADIAL_COUNT; radial++) {
      const count = this.trace(from, pointAt(radial, reachKm));
      for (let section = 0; section < count; section++) {
        endsKm.push(section === count - 1 ? reachKm : this.endsKm[section]);
        codes.push(this.codes[section]);
      }
      offsets[radial + 1] = codes.length;
    }
    return { offsets, endsKm: new Float64Array(endsKm), codes: new Uint16Array(codes) };
  }

  /** Visits every edge within `km` of a point, some of them twice, and some that are up to 40 km further. */
  forEdgesNear(centre: Vector, km: number, visit: (edge: number) => void): void {
    const { edges, grid } = this;
    const cosine = cosineWithin(km / EARTH_RADIUS_KM);
    // The visitor may search the grid too.
    const spans = grid.spans.slice(0, grid.searchAround(centre, km / EARTH_RADIUS_KM));
    for (let span = 0; span < spans.length; span += 2) {
      for (let entry = spans[span]; entry < spans[span + 1]; entry++) {
        if (edges.cosineTo(grid.entries[entry], centre) >= cosine) visit(grid.entries[entry]);
      }
    }
  }

  /** The patches of those edges. */
  patchesNear(centre: Vector, km: number): Set<number> {
    const { edges, grid } = this;
    const cosine = cosineWithin(km / EARTH_RADIUS_KM);
    const patches = new Set<number>();
    let found = -1;
    for (let span = 0, end = grid.searchAround(centre, km / EARTH_RADIUS_KM); span < end; span += 2) {
      for (let entry = grid.spans[span]; entry < grid.spans[span + 1]; entry++) {
        const edge = grid.entries[entry];
        if (edges.patchOf[edge] !== found && edges.cosineTo(edge, centre) >= cosine)
          patches.add((found = edges.patchOf[edge]));
      }
    }
    return patches;
  }

  /** The nearest edge that passes a test, if one lies within `limitKm`. */
  nearestEdge(
    point: Vector,
    limitKm: number,
    accepts: (edge: number) => boolean,
  ): { edge: number; km: number } | undefined {
    for (let searchKm = Math.min(limitKm, 25); ; searchKm = Math.min(limitKm, 3 * searchKm)) {
      const best = { edge: -1, km: searchKm };
      let cosine = -2;
      this.forEdgesNear(point, searchKm, (edge) => {
        if (this.edges.cosineTo(edge, point) < cosine || !accepts(edge)) return;
        const angle = this.edges.angleTo(edge, point);
        if (angle * EARTH_RADIUS_KM > best.km) return;
        best.edge = edge;
        best.km = angle * EARTH_RADIUS_KM;
        cosine = cosineWithin(angle);
      });
      if (best.edge >= 0) return best;
      if (!(searchKm < Math.min(limitKm, Math.PI * EARTH_RADIUS_KM))) return undefined;
    }
  }

  /** Brings the walk to a point, and leaves the nudged point in `start`. */
  private locate(point: Vector): void {
    const { start, from, references } = this;
    for (let axis = 0; axis < 3; axis++) start[axis] = point[axis] + NUDGE[axis];
    const cell = cellAt(start[0], start[1], start[2]);
    this.enterCell(cell);
    if (this.grid.isEmpty(cell)) return;
    for (let axis = 0; axis < 3; axis++) from[axis] = references[3 * cell + axis];
    this.walk(from, start);
  }

  /** Brings the walk to a cell's reference point: the first time by way of its block's, and that from the anchor. */
  private enterCell(cell: number): void {
    if (this.stackOfCell[cell] > 0) return this.restore(this.stacks[this.stackOfCell[cell] - 1]);
    const block = blockOf(cell);
    if (block === cell) this.restore(this.anchor.stack);
    else this.enterCell(block);
    copy(block === cell ? this.anchor.point : pointInCell(block, ...REFERENCE), this.from);
    copy(pointInCell(cell, ...REFERENCE), this.to);
    this.walk(this.from, this.to);
    this.references.set(this.to, 3 * cell);
    const stack = Array.from(this.within.subarray(0, this.depth));
    const key = stack.join();
    this.stackOfCell[cell] = this.stackIndex.get(key) ?? this.stacks.push(stack);
    this.stackIndex.set(key, this.stackOfCell[cell]);
  }

  private restore(stack: readonly number[]): void {
    for (let at = 0; at < stack.length; at++) this.within[at] = stack[at];
    this.depth = stack.length;
  }

  private walk(from: Float64Array, to: Float64Array): void {
    this.crossings.search(from, to);
    for (let index = 0; index < this.crossings.count; index++) this.cross(this.crossings.crossed[index]);
  }

  /** Leaves the edge's patch if the walk is in it, and enters it otherwise. */
  private cross(edge: number): void {
    const { within } = this;
    const patch = this.edges.patchOf[edge];
    let place = this.depth;
    while (place > 0 && within[place - 1] > patch) place--;
    if (place > 0 && within[place - 1] === patch) {
      for (let at = place; at < this.depth; at++) within[at - 1] = within[at];
      this.depth--;
    } else {
      for (let at = this.depth++; at > place; at--) within[at] = within[at - 1];
      within[place] = patch;
    }
  }

  private topCode(): number {
    return this.depth === 0 ? this.background : this.patchCodes[this.within[this.depth - 1]];
  }
}

function copy(vector: Vector, into: Float64Array): void {
  into[0] = vector[0];
  into[1] = vector[1];
  into[2] = vector[2];
}
