import { Boundaries } from "../../geography/boundaries";
import { ZoneMap } from "../../geography/zone-map";
import type { Source } from "../../model/records";
import { causeOf, readInput } from "../files/read-file";
import { parseJson } from "../tables/formats/json-text";
import { TableError } from "../tables/table";
import { decodeText } from "../files/text";

/** Your own boundaries, from GeoJSON polygons that carry ITU symbols. Throws an error that names the file. */
export function loadBoundaries(path: string): Promise<Boundaries> {
  return loadMap(path, (json, source) => Boundaries.fromGeoJson(json, source));
}

/** Your own propagation zones, from GeoJSON polygons that carry zone names. Throws an error that names the file. */
export function loadZones(path: string): Promise<ZoneMap> {
  return loadMap(path, (json, source) => ZoneMap.fromGeoJson(json, source));
}

async function loadMap<Map>(path: string, build: (json: unknown, source: Source) => Map): Promise<Map> {
  try {
    const { bytes, ...source } = await readInput(path);
    const values = parseJson(decodeText(bytes).text);
    return build(values.length === 1 ? values[0] : { type: "FeatureCollection", features: values }, source);
  } catch (error) {
    const place = error instanceof TableError && error.line ? `${path}:${error.line}` : path;
    const cause = causeOf(error);
    throw new Error(cause.startsWith(path) ? cause : `${place}: ${cause}`, { cause: error });
  }
}
