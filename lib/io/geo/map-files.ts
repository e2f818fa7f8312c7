import { Boundaries } from "../../geography/boundaries";
import { declaredCrs } from "../../geography/geojson-patches";
import { ZoneMap } from "../../geography/zone-map";
import type { Source } from "../../model/records";
import { isObject } from "../../model/shapes";
import { causeOf, readInput } from "../files/read-file";
import { decodeText } from "../files/text";
import { parseJson } from "../tables/formats/json-text";
import { TableError } from "../tables/table";
import { gridOf, type Grid } from "./grids/grids";
import { isShapefile, readShapefile, type Layer } from "./shapefile";

/** An edge that is straight on a grid is a curve in degrees. Cut to this length, it strays by a few metres. */
const LONGEST_EDGE_M = 10_000;
const MOST_STEPS = 500;

/**
 * Your own boundaries, from polygons that carry ITU symbols: GeoJSON, or a shapefile (a `.zip`, or a `.shp` beside its
 * `.dbf`). A `crs` or `.prj` is obeyed. Throws an error that names the file.
 */
export function loadBoundaries(path: string): Promise<Boundaries> {
  return loadMap(path, (json, source) => Boundaries.fromGeoJson(json, source));
}

/** Your own propagation zones, from polygons that carry zone names, in the same formats as `loadBoundaries`. */
export function loadZones(path: string): Promise<ZoneMap> {
  return loadMap(path, (json, source) => ZoneMap.fromGeoJson(json, source));
}

async function loadMap<Map>(path: string, build: (json: unknown, source: Source) => Map): Promise<Map> {
  try {
    if (/\.(dbf|shx|prj)$/i.test(path)) throw new RangeError("it is one part of a shapefile; give the .shp");
    const { bytes, ...source } = await readInput(path);
    const { json, crs } = isShapefile(bytes) ? await readShapefile(path, bytes) : geoJsonLayer(bytes);
    return build(crs === undefined ? json : onWgs84(json, gridOf(crs)), source);
  } catch (error) {
    const place = error instanceof TableError && error.line ? `${path}:${error.line}` : path;
    const cause = causeOf(error);
    throw new Error(cause.startsWith(path) ? cause : `${place}: ${cause}`, { cause: error });
  }
}

function geoJsonLayer(bytes: Buffer): Layer {
  const values = parseJson(decodeText(bytes).text);
  const json = values.length === 1 ? values[0] : { type: "FeatureCollection", features: values };
  return { json, crs: declaredCrs(json) };
}

/** GeoJSON with its polygons in degrees. Whatever is malformed stays as it is, for the map's own checks to name. */
function onWgs84(json: unknown, grid: Grid): unknown {
  if (!isObject(json)) return json;
  const { crs, ...members } = json;
  if (grid.name === "WGS 84") return members;
  const { features, geometry, coordinates } = members;
  if (Array.isArray(features)) return { ...members, features: features.map((feature) => onWgs84(feature, grid)) };
  if (geometry) return { ...members, geometry: onWgs84(geometry, grid) };
  return { ...members, coordinates: ringsOnWgs84(coordinates, grid) };
}

function ringsOnWgs84(nested: unknown, grid: Grid): unknown {
  if (!Array.isArray(nested)) return nested;
  if (!nested.every(isPoint)) return nested.map((each) => ringsOnWgs84(each, grid));
  return nested.flatMap(([x, y], at) => {
    const [nextX, nextY] = nested[at + 1] ?? [x, y];
    // A damaged point could ask for millions of steps.
    const steps = Math.min(Math.ceil(Math.hypot(nextX - x, nextY - y) / LONGEST_EDGE_M), MOST_STEPS) || 1;
    return Array.from({ length: steps }, (_, step) => {
      const { longitude, latitude } = grid.toPosition(
        x + ((nextX - x) * step) / steps,
        y + ((nextY - y) * step) / steps,
      );
      return [longitude, latitude];
    });
  });
}

function isPoint(value: unknown): value is number[] {
  return Array.isArray(value) && typeof value[0] === "number" && typeof value[1] === "number";
}
