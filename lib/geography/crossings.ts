import type { CubeGrid } from "./cube-grid";
import type { Edges } from "./edges";

/** Finds where an arc crosses a map's edges. The result stands until the next search, so that nothing is allocated. */
export class Crossings {
  /** The length of the arc, in radians. */
  length = 0;
  count = 0;
  /** The angle from the arc's start to each crossing, in ascending order. */
  angles = new Float64Array(256);
  /** The edge that is crossed there. */
  crossed = new Uint32Array(256);

  constructor(
    private readonly edges: Edges,
    private readonly grid: CubeGrid,
  ) {}

  search(from: Float64Array, to: Float64Array): void {
    const fx = from[0];
    const fy = from[1];
    const fz = from[2];
    // The normal of the arc's plane, from the difference of its ends so that a short arc keeps its precision.
    const nx = fy * (to[2] - fz) - fz * (to[1] - fy);
    const ny = fz * (to[0] - fx) - fx * (to[2] - fz);
    const nz = fx * (to[1] - fy) - fy * (to[0] - fx);
    const sine = Math.sqrt(nx * nx + ny * ny + nz * nz);
    const length = (this.length = Math.atan2(sine, fx * to[0] + fy * to[1] + fz * to[2]));
    this.count = 0;
    if (sine === 0) return;
    const aheadX = (ny * fz - nz * fy) / sine;
    const aheadY = (nz * fx - nx * fz) / sine;
    const aheadZ = (nx * fy - ny * fx) / sine;

    const { xyz } = this.edges;
    const { spans, entries } = this.grid;
    for (let span = 0, spanEnd = this.grid.searchAlong(from, to); span < spanEnd; span += 2) {
      for (let entry = spans[span], end = spans[span + 1]; entry < end; entry++) {
        const a = 3 * entries[entry];
        // A vertex gets the same side from both its edges, so a path through it crosses the outline once or not at all.
        const sideA = nx * xyz[a] + ny * xyz[a + 1] + nz * xyz[a + 2];
        const sideB = nx * xyz[a + 3] + ny * xyz[a + 4] + nz * xyz[a + 5];
        if (sideA > 0 === sideB > 0) continue;
        const fraction = sideA / (sideA - sideB);
        const x = xyz[a] + fraction * (xyz[a + 3] - xyz[a]);
        const y = xyz[a + 1] + fraction * (xyz[a + 4] - xyz[a + 1]);
        const z = xyz[a + 2] + fraction * (xyz[a + 5] - xyz[a + 2]);
        const ahead = x * aheadX + y * aheadY + z * aheadZ;
        if (ahead <= 0) continue;
        const angle = Math.atan2(ahead, x * fx + y * fy + z * fz);
        if (angle >= length) continue;
        const place = this.placeFor(angle, entries[entry]);
        if (place >= 0) this.angles[place] = angle;
      }
    }
  }

  /** Makes room for a crossing in its order, or gives -1 if another cell has already yielded it. */
  private placeFor(angle: number, edge: number): number {
    if (this.count === this.angles.length) this.grow();
    const { angles, crossed } = this;
    let place = this.count;
    for (; place > 0 && angles[place - 1] >= angle; place--) if (crossed[place - 1] === edge) return -1;
    for (let at = this.count++; at > place; at--) {
      angles[at] = angles[at - 1];
      crossed[at] = crossed[at - 1];
    }
    crossed[place] = edge;
    return place;
  }

  private grow(): void {
    const { angles, crossed } = this;
    this.angles = new Float64Array(2 * this.count);
    this.crossed = new Uint32Array(2 * this.count);
    this.angles.set(angles);
    this.crossed.set(crossed);
  }
}
