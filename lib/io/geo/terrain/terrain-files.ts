// Finds the terrain in files, folders and archives.
import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { boundedCache, once } from "../../../runtime/lazy";
import { BEYOND_LIMIT, MAX_FILE_BYTES } from "../../files/limits";
import { causeOf } from "../../files/read-file";
import { unzipped, zipListing } from "../../files/zip";
import { geoTiffRaster } from "./geotiff";
import { hgtRaster, TILE_NAME } from "./hgt";
import type { Content, Raster } from "./raster";

export interface TerrainFile {
  /** With the name inside after it, if it is an archive of several. */
  readonly path: string;
  raster(): Promise<Raster>;
}

type Unpacked = (key: string, unpack: () => Buffer) => Buffer;

const HGT = /\.hgt$/i;
const TERRAIN = /\.(hgt|tiff?)$/i;
const PACKED = /\.zip$|\.(hgt|tiff?)\.gz$/i;
/** The quality layers that ASTER, ALOS and Copernicus ship beside their heights. */
const NO_HEIGHTS = /_(num|msk|stk|edm|flm|hem|wbm)\.tiff?$/i;
const EXPECTED = "expected .hgt, .tif or .tiff files, as they are or in a .zip or .gz";
/** A site can lie at the corner of four tiles. */
const UNPACKED_KEPT = 4;

/** The terrain files at the paths, in their order and by name within a folder. */
export async function findTerrain(paths: readonly string[]): Promise<TerrainFile[]> {
  const unpacked = boundedCache<Buffer>(UNPACKED_KEPT);
  const found: TerrainFile[][] = [];
  for (const path of paths) {
    const files = await naming(path, async () => {
      if (statSync(path).isDirectory()) return undefined;
      const own = filesIn(path, unpacked);
      if (own.length > 0) return own;
      throw new RangeError(`it is no terrain file; ${EXPECTED}`);
    });
    found.push(files ?? (await filesOfFolder(path, unpacked)));
    if (found[found.length - 1].length === 0) throw new Error(`${path}: the folder holds no terrain; ${EXPECTED}`);
  }
  return found.flat();
}

/** Runs a step on a path, and puts the path in front of whatever goes wrong. */
export async function naming<T>(path: string, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw new Error(`${path}: ${causeOf(error)}`, { cause: error });
  }
}

/** Downloads often unpack to a folder for each tile, so a folder with no terrain of its own gives that of its folders. */
async function filesOfFolder(folder: string, unpacked: Unpacked): Promise<TerrainFile[]> {
  // macOS leaves a hidden ._name beside each file on other systems' disks.
  const entries = (await naming(folder, async () => readdirSync(folder, { withFileTypes: true })))
    .filter(({ name }) => !name.startsWith(".") && !NO_HEIGHTS.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const [own, nested]: TerrainFile[][] = [[], []];
  for (const { name } of entries.filter((entry) => !entry.isDirectory())) {
    own.push(...(await naming(join(folder, name), async () => filesIn(join(folder, name), unpacked))));
  }
  if (own.length > 0) return own;
  for (const { name } of entries.filter((entry) => entry.isDirectory())) {
    nested.push(...(await filesOfFolder(join(folder, name), unpacked)));
  }
  return nested;
}

function filesIn(path: string, unpacked: Unpacked): TerrainFile[] {
  if (TERRAIN.test(path)) return [terrainFile(path, path, onDisk(path))];
  if (!PACKED.test(path)) return [];
  const packed = (): Buffer => wholeOf(onDisk(path));
  if (/\.gz$/i.test(path)) {
    const bytes = (): Buffer => unpacked(path, () => gunzipped(packed()));
    return [terrainFile(path, path.slice(0, -".gz".length), inMemory(bytes))];
  }
  const member = (name: () => string): Content =>
    inMemory(() => unpacked(join(path, name()), () => unzipped(packed(), name())));
  const names = once(() => [...zipListing(packed()).keys()].sort());
  // A folder can hold thousands of zipped tiles, so one that is named as a tile is opened only when it is needed.
  const tile = /hgt/i.test(basename(path)) ? TILE_NAME.exec(basename(path))?.[0] : undefined;
  if (tile)
    return [
      terrainFile(
        path,
        `${tile}.hgt`,
        member(() => tileAmong(names(), tile)),
      ),
    ];
  return names()
    .filter((name) => TERRAIN.test(name) && !NO_HEIGHTS.test(name))
    .map((name) => {
      const beside = (suffix: string): Content | undefined =>
        names().includes(name + suffix) ? member(() => name + suffix) : undefined;
      return terrainFile(join(path, name), name, { ...member(() => name), beside });
    });
}

function tileAmong(names: readonly string[], tile: string): string {
  const found = names.find((name) => HGT.test(name) && basename(name).toUpperCase().includes(tile.toUpperCase()));
  if (found) return found;
  throw new RangeError(`it does not hold ${tile}.hgt, as its name says`);
}

function terrainFile(path: string, name: string, content: Content): TerrainFile {
  return { path, raster: once(async () => (HGT.test(name) ? hgtRaster(name, content) : geoTiffRaster(content))) };
}

/** The file is opened for each read, so that none is ever left open. */
function onDisk(path: string): Content {
  const read = (offset: number, length: number): Buffer => {
    const [bytes, descriptor] = [Buffer.alloc(length), openSync(path, "r")];
    try {
      readSync(descriptor, bytes, 0, length, offset);
      return bytes;
    } finally {
      closeSync(descriptor);
    }
  };
  const beside = (suffix: string): Content | undefined =>
    existsSync(path + suffix) ? onDisk(path + suffix) : undefined;
  return { size: () => statSync(path).size, read, beside };
}

function inMemory(bytes: () => Buffer): Content {
  const read = (offset: number, length: number): Buffer => Buffer.concat([bytes().subarray(offset)], length);
  return { size: () => bytes().length, read, beside: () => undefined };
}

function wholeOf(content: Content): Buffer {
  if (content.size() > MAX_FILE_BYTES) throw new RangeError(BEYOND_LIMIT.fileSize);
  return content.read(0, content.size());
}

function gunzipped(bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES });
  } catch (error) {
    const isTooLarge = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
    throw new RangeError(isTooLarge ? BEYOND_LIMIT.fileSize : `it is damaged (${causeOf(error)})`, { cause: error });
  }
}
