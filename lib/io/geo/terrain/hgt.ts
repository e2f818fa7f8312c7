import { basename } from "node:path";
import type { Position } from "../../../model/records";
import { readInput } from "../../files/read-file";
import { bilinear } from "./raster";
import type { Raster } from "./raster";

/** Samples along a side of a 3″ and of a 1″ tile. The outer rows and columns repeat the neighbours'. */
const SIDES = [1201, 3601];
export const TILE_NAME = /^[NS]\d\d[EW]\d\d\d/i;

/** The name of the SRTM tile that holds a position, such as `N51E001`. */
export function tileOf({ latitude, longitude }: Position): string {
  const part = (degrees: number, signs: string, digits: number): string =>
    signs[degrees < 0 ? 1 : 0] + String(Math.abs(Math.floor(degrees))).padStart(digits, "0");
  return part(latitude, "NS", 2) + part(longitude === 180 ? -180 : longitude, "EW", 3);
}

/** Reads an SRTM tile, unless it holds none of the positions. Only its name says where it lies. */
export async function readHgt(file: string, positions: readonly Position[]): Promise<Raster | undefined> {
  const tile = TILE_NAME.exec(basename(file))?.[0].toUpperCase();
  if (!tile) throw new RangeError("its name does not say where it lies; expected a name such as N51E001.hgt");
  const south = Number(tile.slice(1, 3)) * (tile[0] === "S" ? -1 : 1);
  const west = Number(tile.slice(4)) * (tile[3] === "W" ? -1 : 1);
  const degreesEast = (longitude: number): number => (longitude - west + 360) % 360;
  const holds = ({ latitude, longitude }: Position): boolean =>
    Math.abs(latitude - south - 0.5) <= 0.5 && degreesEast(longitude) <= 1;
  if (!positions.some(holds)) return undefined;

  const { bytes } = await readInput(file);
  const side = SIDES.find((each) => 2 * each * each === bytes.length);
  if (!side) {
    const sizes = SIDES.map((each) => 2 * each * each);
    throw new RangeError(
      `it has ${bytes.length} bytes; expected ${sizes[0]} for a 3″ tile or ${sizes[1]} for a 1″ tile`,
    );
  }
  const heightAt = (position: Position): number | undefined => {
    if (!holds(position)) return undefined;
    const column = degreesEast(position.longitude) * (side - 1);
    const row = (south + 1 - position.latitude) * (side - 1);
    return bilinear((index) => bytes.readInt16BE(2 * index), side, side, [column, row]);
  };
  return { file, heightAt };
}
