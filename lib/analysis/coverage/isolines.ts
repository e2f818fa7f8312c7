// Where a level that is dear to work out crosses a value. Marching squares follow the line, and ask only along it.
import type { Ring, Xy } from "./sheet";

export interface Search {
  readonly cellKm: number;
  /** The level is under the value beyond this distance east, west, north or south. */
  readonly extentKm: number;
  /** The spacing of the lattice on which lines are looked for. */
  readonly latticeKm: number;
  /** Places round which a line may be too small for the lattice to find: the transmitters. */
  readonly seeds: readonly Xy[];
}

/** Keeps a corner of a ring off the grid's nodes, where two rings could touch. */
const OFF_NODE = 1e-3;
const KEY_SPAN = 2 ** 24;

/** The level on a square grid, each node worked out when it is first asked for. */
export class Grid {
  private readonly levels = new Map<number, number>();
  private readonly half: number;

  constructor(
    private readonly levelAt: (place: Xy) => number,
    private readonly search: Search,
  ) {
    this.half = Math.ceil(search.extentKm / search.cellKm) + 1;
  }

  /** The rings round all that reaches a value. */
  ringsAt(value: number): Ring[] {
    const { cellKm, latticeKm, seeds } = this.search;
    const isIn = (i: number, j: number): boolean => this.at(i, j) >= value;
    const visited = new Set<string>();
    const rings: Ring[] = [];
    /** Follows a line that passes between two nodes of a row, if they differ. */
    const between = (west: number, east: number, j: number): boolean => {
      if (isIn(west, j) === isIn(east, j)) return false;
      while (east - west > 1) {
        const middle = Math.floor((west + east) / 2);
        if (isIn(middle, j) === isIn(west, j)) west = middle;
        else east = middle;
      }
      const [inner, outer] = isIn(west, j) ? [west, east] : [east, west];
      if (!visited.has(`${inner} ${j} ${outer} ${j}`)) rings.push(this.follow([inner, j], [outer, j], value, visited));
      return true;
    };
    const step = Math.max(1, Math.round(latticeKm / cellKm));
    const last = Math.ceil(this.half / step) * step;
    for (let j = -last; j <= last; j += step) for (let i = -last; i < last; i += step) between(i, i + step, j);
    for (const [x, y] of seeds) {
      const [i, j] = [Math.round(x / cellKm), Math.round(y / cellKm)];
      for (let reach = 1; reach <= 2 * step && !between(i, i + reach, j);) reach *= 2;
    }
    return rings;
  }

  private at(i: number, j: number): number {
    if (Math.abs(i) >= this.half || Math.abs(j) >= this.half) return -Infinity;
    let level = this.levels.get(i * KEY_SPAN + j);
    if (level === undefined) {
      const { cellKm } = this.search;
      this.levels.set(i * KEY_SPAN + j, (level = this.levelAt([i * cellKm, j * cellKm])));
    }
    return level;
  }

  /** Walks from edge to edge of the grid with the inner node on the left, until it is back. */
  private follow(inner: Xy, outer: Xy, value: number, visited: Set<string>): Ring {
    const { cellKm } = this.search;
    const ring: Xy[] = [];
    const keyOf = (): string => `${inner[0]} ${inner[1]} ${outer[0]} ${outer[1]}`;
    while (!visited.has(keyOf())) {
      visited.add(keyOf());
      const [high, low] = [this.at(...inner), this.at(...outer)];
      const share = Math.min(1 - OFF_NODE, Math.max(OFF_NODE, (high - value) / (high - low) || 0));
      const [dx, dy] = [outer[0] - inner[0], outer[1] - inner[1]];
      ring.push([(inner[0] + share * dx) * cellKm, (inner[1] + share * dy) * cellKm]);
      const [left, right] = [inner, outer].map(([i, j]): Xy => [i - dy, j + dx]);
      if (this.at(...left) < value) outer = left;
      else if (this.at(...right) < value) [inner, outer] = [left, right];
      else inner = right;
    }
    return ring;
  }
}
