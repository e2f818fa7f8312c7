import type { Source } from "../model/records";
import { ringOf } from "./patches";
import type { Patch, Ring } from "./patches";

type Members = Readonly<Record<string, unknown>>;

/** Gives a feature's label from its properties, whose names are in lower case, or throws the reason that it has none. */
export type LabelReader<Label> = (properties: Members) => Label;

/** Exports of world maps overshoot ±180° and ±90° by rounding. */
const ROUNDING_DEG = 1e-6;
/** An edge that spans more longitude than this is a ring that steps across 180°, not a line round the world. */
const WIDEST_EDGE_DEG = 270;

/** The polygons of a user's GeoJSON, in the order of the file. A fault is refused with its feature and its cause. */
export function patchesFromGeoJson<Label extends string>(
  json: unknown,
  labelOf: LabelReader<Label>,
  source?: Source,
): Patch<Label>[] {
  const file = source ? `${source.file}: ` : "";
  const crs = declaredCrs(json);
  if (crs !== undefined && !/(CRS84|\b(4326|4258|4979|4937))$/.test(crs)) {
    throw new RangeError(`${file}it is in ${brief(crs)}; expected WGS 84. loadBoundaries and loadZones convert a file`);
  }
  const { type, features } = membersOf(json);
  const list = type === "Feature" ? [json] : type === "FeatureCollection" ? features : undefined;
  if (!Array.isArray(list)) throw new RangeError(`${file}expected a GeoJSON FeatureCollection of polygons`);
  if (list.length === 0) throw new RangeError(`${file}the FeatureCollection has no features`);
  return list.flatMap((feature: unknown, index) => {
    const { properties, geometry } = membersOf(feature);
    const named = Object.fromEntries(Object.entries(membersOf(properties)).map(([k, v]) => [k.toLowerCase(), v]));
    try {
      const label = labelOf(named);
      return polygonsOf(geometry).map((rings) => ({ label, rings }));
    } catch (error) {
      const name = typeof named.name === "string" ? ` (${brief(named.name)})` : "";
      throw new RangeError(`${file}feature ${index + 1}${name}: ${(error as Error).message}`, { cause: error });
    }
  });
}

/** GeoJSON from before RFC 7946 can be in any system, and says so. */
export function declaredCrs(json: unknown): string | undefined {
  const { crs } = membersOf(json);
  if (crs === undefined || crs === null || typeof crs === "string") return crs ?? undefined;
  const { name, code, href } = membersOf(membersOf(crs).properties);
  return String(name ?? code ?? href ?? JSON.stringify(crs));
}

/** A value from a user's file, short enough for a message. */
export function brief(value: unknown): string {
  const text = JSON.stringify(value) ?? "missing";
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

function membersOf(value: unknown): Members {
  return typeof value === "object" && value !== null ? (value as Members) : {};
}

function polygonsOf(geometry: unknown): Ring[][] {
  const { type, coordinates } = membersOf(geometry);
  if (type !== "Polygon" && type !== "MultiPolygon") {
    throw new RangeError(`its geometry is ${brief(type)}; expected a Polygon or MultiPolygon`);
  }
  const polygons = type === "Polygon" ? [coordinates] : filled(coordinates, "polygons");
  return polygons.map((polygon) => filled(polygon, "rings").map(checkedRing));
}

function filled(list: unknown, what: string): unknown[] {
  if (Array.isArray(list) && list.length > 0) return list;
  throw new RangeError(`its coordinates hold ${brief(list)}; expected a list of ${what}`);
}

function checkedRing(ring: unknown): Ring {
  const points = filled(ring, "points").map(checkedPoint);
  const [first, last] = [points[0], points[points.length - 1]];
  if (first[0] !== last[0] || first[1] !== last[1]) points.push(first);
  if (points.length < 4) throw new RangeError(`the ring at ${brief(first)} has fewer than three corners`);
  for (let at = 1; at < points.length; at++) checkEdge(points[at - 1], points[at]);
  return ringOf(points);
}

function checkedPoint(point: unknown): number[] {
  const [longitude, latitude] = Array.isArray(point) ? (point as unknown[]) : [];
  if (typeof longitude !== "number" || typeof latitude !== "number") {
    throw new RangeError(`a point is ${brief(point)}; expected [longitude, latitude] as numbers`);
  }
  if (!(Math.abs(longitude) <= 180 + ROUNDING_DEG && Math.abs(latitude) <= 90 + ROUNDING_DEG)) {
    throw new RangeError(
      `a point is ${brief(point)}; expected a longitude from -180 to 180 and then a latitude from -90 to 90. ` +
        "If the file is projected, it has to name its grid in a crs or a .prj",
    );
  }
  return [longitude, latitude];
}

function checkEdge(from: number[], to: number[]): void {
  const spanDeg = Math.abs(to[0] - from[0]);
  const alongPole = Math.abs(from[1] + to[1]) >= 180 - ROUNDING_DEG;
  if (spanDeg <= WIDEST_EDGE_DEG || spanDeg >= 360 - ROUNDING_DEG || alongPole) return;
  throw new RangeError(
    `the edge from ${brief(from)} to ${brief(to)} steps across 180°. Cut the polygon there, as RFC 7946 asks; ` +
      "or, if the edge is meant to go the long way round, add a point on it",
  );
}
