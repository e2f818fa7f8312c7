import { readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { dependencyPath, loadModule } from "../../runtime/host";
import { once } from "../../runtime/lazy";
import { causeOf, readInput } from "../files/read-file";
import { isZip, unzipped, zipListing } from "../files/zip";

interface Shpjs {
  parseShp(shp: Buffer): unknown[];
  parseDbf(dbf: Buffer): object[];
}

/** A shapefile's features as GeoJSON, in the coordinates of its .prj if it has one. */
export interface Layer {
  readonly json: unknown;
  readonly crs?: string;
}

/** The entry that shpjs offers to `require` runs only in a browser. */
const shpjs = once(() => loadModule(join(dirname(dependencyPath("shpjs")), "..", "lib", "index.js")) as Shpjs);

const SHP_MARK = 9994;
const DELETED = "*".charCodeAt(0);

export function isShapefile(bytes: Buffer): boolean {
  return isZip(bytes) || (bytes.length >= 4 && bytes.readInt32BE(0) === SHP_MARK);
}

/** Reads a .shp with the .dbf and .prj beside it, or a zip of them. */
export async function readShapefile(path: string, bytes: Buffer): Promise<Layer> {
  const zipped = isZip(bytes);
  const names = zipped ? [...zipListing(bytes).keys()] : await readdir(dirname(path));
  const shapes = (zipped ? names : [basename(path)]).filter((name) => /\.shp$/i.test(name));
  if (shapes.length !== 1) {
    throw new RangeError(`it holds ${shapes.join(", ") || "no .shp file"}; expected one .shp, with its .dbf and .prj`);
  }
  const part = async (extension: string): Promise<Buffer | undefined> => {
    const wanted = shapes[0].replace(/shp$/i, extension).toLowerCase();
    const name = names.find((each) => each.toLowerCase() === wanted);
    if (name === undefined) return undefined;
    return zipped ? unzipped(bytes, name) : (await readInput(join(dirname(path), name))).bytes;
  };
  const [shp, dbf, prj] = [zipped ? unzipped(bytes, shapes[0]) : bytes, await part("dbf"), await part("prj")];
  if (!dbf) throw new RangeError("its .dbf file is missing, which names its polygons");
  const features = featuresOf(shp, dbf);
  return { json: { type: "FeatureCollection", features }, crs: prj?.toString().trim() || undefined };
}

function featuresOf(shp: Buffer, dbf: Buffer): object[] {
  try {
    // The library stops quietly where a file ends.
    if (2 * shp.readInt32BE(24) > shp.length) throw new RangeError("the .shp is cut short");
    const [count, start, length] = [dbf.readUInt32LE(4), dbf.readUInt16LE(8), dbf.readUInt16LE(10)];
    if (length === 0 || start + count * length > dbf.length) throw new RangeError("the .dbf is cut short");
    const [geometries, rows] = [shpjs().parseShp(shp), shpjs().parseDbf(dbf)];
    if (geometries.length !== rows.length) {
      throw new RangeError(`the .shp has ${geometries.length} shapes, and the .dbf ${rows.length} rows`);
    }
    return geometries
      .map((geometry, at) => ({ type: "Feature", geometry, properties: rows[at] }))
      .filter((_, at) => dbf[start + at * length] !== DELETED);
  } catch (error) {
    throw new RangeError(`the shapefile is damaged (${causeOf(error)})`, { cause: error });
  }
}
