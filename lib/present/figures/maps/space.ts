import type { Xy } from "../kit/marks";
import type { MapView } from "./view";

/** A rectangle on the plot, in pixels from its bottom left corner. */
export interface Box {
  readonly centre: Xy;
  readonly width: number;
  readonly height: number;
}

export const CELL_PX = 4;

/** What it costs to write over something. */
export const COST = { border: 1, line: 4, mark: 200 } as const;

/** Which parts of a map are taken, so that lettering can go elsewhere. */
export class Space {
  private readonly columns: number;
  private readonly rows: number;
  private readonly costs: Uint8Array;

  constructor(private readonly view: MapView) {
    this.columns = Math.ceil(view.widthPx / CELL_PX);
    this.rows = Math.ceil(view.heightPx / CELL_PX);
    this.costs = new Uint8Array(this.columns * this.rows);
  }

  take(box: Box, cost: number = COST.mark): void {
    for (const cell of this.cellsOf(box)) if (cell >= 0) this.costs[cell] = Math.max(this.costs[cell], cost);
  }

  /** @param line In km. */
  takeLine(line: readonly Xy[], cost: number): void {
    const points = line.map((point) => this.view.toPx(point));
    points.slice(1).forEach(([x, y], at) => {
      const [dx, dy] = [points[at][0] - x, points[at][1] - y];
      const steps = Math.ceil((2 * Math.hypot(dx, dy)) / CELL_PX) || 1;
      for (let step = 0; step <= steps; step++) {
        this.take({ centre: [x + (dx * step) / steps, y + (dy * step) / steps], width: 0, height: 0 }, cost);
      }
    });
  }

  /** 0 where a box covers nothing. Beyond the frame counts as taken. */
  cost(box: Box): number {
    return this.cellsOf(box).reduce((sum, cell) => sum + (cell < 0 ? COST.mark : this.costs[cell]), 0);
  }

  /** The first of the boxes that cost least. */
  cheapest<T extends Box>(boxes: readonly T[]): T {
    const costs = boxes.map((box) => this.cost(box));
    return boxes[costs.indexOf(Math.min(...costs))];
  }

  private cellsOf({ centre: [x, y], width, height }: Box): number[] {
    const cellAt = (px: number): number => Math.floor(px / CELL_PX);
    const cells: number[] = [];
    for (let row = cellAt(y - height / 2); row <= cellAt(y + height / 2); row++) {
      for (let column = cellAt(x - width / 2); column <= cellAt(x + width / 2); column++) {
        const inside = row >= 0 && row < this.rows && column >= 0 && column < this.columns;
        cells.push(inside ? row * this.columns + column : -1);
      }
    }
    return cells;
  }
}

/** Places for a box round a point, `gap` pixels clear of it: the sides first, then the corners. */
export function boxesAround([x, y]: Xy, width: number, height: number, gap: number): Box[] {
  const sides = [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
    [1, 1],
    [-1, 1],
    [1, -1],
    [-1, -1],
  ];
  return sides.map(([east, north]) => {
    const clear = gap / Math.hypot(east, north);
    return { centre: [x + east * (width / 2 + clear), y + north * (height / 2 + clear)], width, height };
  });
}
