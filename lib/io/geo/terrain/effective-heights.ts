import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { Criteria } from "../../../criteria/criteria";
import { azimuthDeg, distanceKm } from "../../../geography/geodesy";
import { effectiveHeightsOver } from "../../../geography/terrain";
import type { AntennaSite } from "../../../geography/terrain";
import type { Position } from "../../../model/records";
import { causeOf } from "../../files/read-file";
import { readGeoTiff } from "./geotiff";
import { readHgt, TILE_NAME, tileOf } from "./hgt";
import type { Raster } from "./raster";

export interface TerrainOptions {
  /** Tiles that you know to be all sea, such as `N50W007`. SRTM has no files for them; they are taken as 0 m. */
  readonly seaTiles?: readonly string[];
  /** Your own figures for the 3 and 15 km. */
  readonly criteria?: Criteria;
}

const HGT = /\.hgt$/i;
const TIFF = /\.tiff?$/i;

/**
 * A station's 36 effective heights in m, at 0°, 10°, ... 350°: its antenna's altitude less the mean ground height from
 * 3 to 15 km. Use them as `{ ...station, effectiveHeightsM }`. A missing tile or a void is refused by name.
 * @param paths SRTM .hgt tiles (1″ or 3″), GeoTIFFs in longitude and latitude, or folders of them. Where they overlap,
 * the first that has a height is used, so a later one can fill voids.
 */
export async function effectiveHeights(
  station: AntennaSite,
  paths: string | readonly string[],
  { seaTiles = [], criteria = Criteria.standard() }: TerrainOptions = {},
): Promise<number[]> {
  const sea = new Set(seaTiles.map(checkedTile));
  const files = (await Promise.all([paths].flat().map(filesAt))).flat();
  return effectiveHeightsOver(station, (positions) => groundHeights(files, positions, sea, station), criteria);
}

function checkedTile(name: string): string {
  const tile = TILE_NAME.exec(name)?.[0];
  if (!tile) throw new RangeError(`seaTiles holds ${JSON.stringify(name)}; expected a tile's name, such as N50W007`);
  return tile.toUpperCase();
}

async function filesAt(path: string): Promise<string[]> {
  const isTerrain = (name: string): boolean => HGT.test(name) || TIFF.test(name);
  const expected = "expected .hgt, .tif or .tiff files (unpack a .zip or .gz first)";
  return naming(path, async () => {
    if (!(await stat(path)).isDirectory()) {
      if (isTerrain(path)) return [path];
      throw new RangeError(`it is no terrain file; ${expected}`);
    }
    // macOS leaves a hidden ._name beside each file on other systems' disks.
    const names = (await readdir(path)).filter((name) => isTerrain(name) && !name.startsWith("."));
    if (names.length === 0) throw new RangeError(`the folder holds no terrain; ${expected}`);
    return names.sort().map((name) => join(path, name));
  });
}

async function groundHeights(
  files: readonly string[],
  positions: readonly Position[],
  seaTiles: ReadonlySet<string>,
  site: Position,
): Promise<number[]> {
  const heightsM = new Map<Position, number>();
  const voidIn = new Map<Position, string>();
  let open = positions;
  for (const file of files) {
    const raster = await readRaster(file, open);
    if (!raster) continue;
    for (const position of open) {
      const heightM = raster.heightAt(position);
      if (Number.isNaN(heightM)) voidIn.set(position, raster.file);
      else if (heightM !== undefined) heightsM.set(position, heightM);
    }
    open = open.filter((position) => !heightsM.has(position));
  }
  const voids = open.filter((position) => voidIn.has(position));
  const uncovered = open.filter((position) => !voidIn.has(position) && !seaTiles.has(tileOf(position)));
  const faults = [...describeGaps(uncovered, site), ...describeVoids(voids, voidIn, site)];
  if (faults.length > 0) throw new RangeError(faults.join(" "));
  return positions.map((position) => heightsM.get(position) ?? 0);
}

function readRaster(file: string, positions: readonly Position[]): Promise<Raster | undefined> {
  return naming(file, () => (HGT.test(file) ? readHgt : readGeoTiff)(file, positions));
}

function describeGaps(uncovered: readonly Position[], site: Position): string[] {
  if (uncovered.length === 0) return [];
  const tiles = [...new Set(uncovered.map(tileOf))].sort();
  return [
    `The terrain is missing in ${tiles.join(", ")}, first at ${placeOf(uncovered[0], site)}. ` +
      "Add the files that cover it, or list a tile that is all sea in the option seaTiles.",
  ];
}

function describeVoids(voids: readonly Position[], voidIn: ReadonlyMap<Position, string>, site: Position): string[] {
  return [...new Set(voids.map((position) => voidIn.get(position)))].map((file) => {
    const own = voids.filter((position) => voidIn.get(position) === file);
    return (
      `${file} has a void under ${own.length} of the points, first at ${placeOf(own[0], site)}. ` +
      "Use a void-filled edition, or add a file that fills it."
    );
  });
}

function placeOf(position: Position, site: Position): string {
  const km = distanceKm(site, position);
  const where = km === 0 ? "the site" : `${km.toFixed(1)} km out at ${Math.round(azimuthDeg(site, position)) % 360}°`;
  return `latitude ${position.latitude.toFixed(4)}, longitude ${position.longitude.toFixed(4)} (${where})`;
}

/** Runs a step on a path, and puts the path in front of whatever goes wrong. */
async function naming<T>(path: string, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw new Error(`${path}: ${causeOf(error)}`, { cause: error });
  }
}
