import { HIGHEST_LAND_M } from "../../../geography/terrain";
import type { Position } from "../../../model/records";

/** The part of a terrain file that has been read. */
export interface Raster {
  readonly file: string;
  /** The height in m at a position: undefined beyond the raster, and NaN at a void. */
  heightAt(position: Position): number | undefined;
}

/** Files that declare no void value mostly mark voids with -9999 or -32768. */
const VOID_BELOW_M = -9000;

/** A height interpolated between the four samples round a point of a grid, or NaN if one that counts is a void. */
export function bilinear(
  sampleAt: (index: number) => number,
  width: number,
  height: number,
  [x, y]: readonly [column: number, row: number],
): number {
  const column = Math.min(Math.max(x, 0), width - 1);
  const row = Math.min(Math.max(y, 0), height - 1);
  let sum = 0;
  for (let j = Math.floor(row); j <= Math.ceil(row); j++) {
    for (let i = Math.floor(column); i <= Math.ceil(column); i++) {
      const sample = sampleAt(j * width + i);
      if (!(sample > VOID_BELOW_M && sample < HIGHEST_LAND_M)) return NaN;
      sum += sample * (1 - Math.abs(column - i)) * (1 - Math.abs(row - j));
    }
  }
  return sum;
}
