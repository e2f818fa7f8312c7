import { isGroundAt } from "../../../geography/terrain";
import type { Position } from "../../../model/records";
import type { Box } from "../grids/definitions";

/** The bytes of a file, on disk or in an archive. */
export interface Content {
  size(): number;
  /** Zeros stand for whatever lies beyond the end. */
  read(offset: number, length: number): Buffer;
  /** The file whose name is this one's with a suffix, where GDAL keeps masks and scales. */
  beside(suffix: string): Content | undefined;
}

/** A terrain file that knows where it lies. */
export interface Raster {
  /** False only if it holds nothing of a box of longitudes and latitudes. East may pass 180°. */
  mayHold(box: Box): boolean;
  /** The height in m at each position: undefined beyond the raster, and NaN at a void. */
  heightsAt(positions: readonly Position[]): Promise<(number | undefined)[]>;
  /** What a user of its heights should know. */
  readonly doubt?: string;
}

/** A place among the samples, whole at their centres. */
export type Pixel = readonly [column: number, row: number];

/** Files that declare no void value mostly mark voids with -9999 or -32768. */
export const VOID_BELOW_M = -9000;

/** A height interpolated between the four samples round a point of a grid, or NaN if one that counts is a void. */
export function bilinear(
  sampleAt: (column: number, row: number) => number,
  width: number,
  height: number,
  [x, y]: Pixel,
  position: Position,
): number {
  const column = Math.min(Math.max(x, 0), width - 1);
  const row = Math.min(Math.max(y, 0), height - 1);
  let sum = 0;
  for (let j = Math.floor(row); j <= Math.ceil(row); j++) {
    for (let i = Math.floor(column); i <= Math.ceil(column); i++) {
      const sample = sampleAt(i, j);
      if (!(sample > VOID_BELOW_M && isGroundAt(position, sample))) return NaN;
      sum += sample * (1 - Math.abs(column - i)) * (1 - Math.abs(row - j));
    }
  }
  return sum;
}
