import { basename } from "node:path";
import type { Position } from "../../../model/records";
import { bilinear } from "./raster";
import type { Content, Raster } from "./raster";

/** Samples along a side of a 3″ and of a 1″ tile. The outer rows and columns repeat the neighbours'. */
const SIDES = [1201, 3601];
export const TILE_NAME = /[NS]\d\d[EW]\d\d\d/i;

/** The name of the SRTM tile that holds a position, such as `N51E001`. */
export function tileOf({ latitude, longitude }: Position): string {
  const part = (degrees: number, signs: string, digits: number): string =>
    signs[degrees < 0 ? 1 : 0] + String(Math.abs(Math.floor(degrees))).padStart(digits, "0");
  return part(latitude, "NS", 2) + part(longitude === 180 ? -180 : longitude, "EW", 3);
}

/** An SRTM tile. Only its name says where it lies, so its content is not touched until a height is asked for. */
export function hgtRaster(name: string, content: Content): Raster {
  const tile = TILE_NAME.exec(basename(name))?.[0].toUpperCase();
  if (!tile) throw new RangeError("its name does not say where it lies; expected a name such as N51E001.hgt");
  const south = Number(tile.slice(1, 3)) * (tile[0] === "S" ? -1 : 1);
  const west = Number(tile.slice(4)) * (tile[3] === "W" ? -1 : 1);
  const degreesEast = (longitude: number): number => (longitude - west + 720) % 360;
  const holds = ({ latitude, longitude }: Position): boolean =>
    Math.abs(latitude - south - 0.5) <= 0.5 && degreesEast(longitude) <= 1;

  const heightsAt = async (positions: readonly Position[]): Promise<(number | undefined)[]> => {
    const held = positions.filter(holds);
    if (held.length === 0) return [];
    const side = sideOf(content.size());
    const rowOf = ({ latitude }: Position): number => (south + 1 - latitude) * (side - 1);
    const top = Math.floor(Math.min(...held.map(rowOf)));
    const bottom = Math.ceil(Math.max(...held.map(rowOf))) + 1;
    const bytes = content.read(2 * side * top, 2 * side * (bottom - top));
    const sampleAt = (column: number, row: number): number => bytes.readInt16BE(2 * ((row - top) * side + column));
    return positions.map((position) =>
      holds(position)
        ? bilinear(sampleAt, side, side, [degreesEast(position.longitude) * (side - 1), rowOf(position)], position)
        : undefined,
    );
  };
  return {
    mayHold: ([boxWest, boxSouth, boxEast, boxNorth]) =>
      boxNorth >= south && boxSouth <= south + 1 && degreesEast(boxEast) <= 1 + boxEast - boxWest,
    heightsAt,
  };
}

function sideOf(bytes: number): number {
  const side = SIDES.find((each) => 2 * each * each === bytes);
  if (side) return side;
  const sizes = SIDES.map((each) => 2 * each * each);
  throw new RangeError(`it has ${bytes} bytes; expected ${sizes[0]} for a 3″ tile or ${sizes[1]} for a 1″ tile`);
}
