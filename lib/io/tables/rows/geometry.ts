import type { Position } from "../../../model/records";
import { checkAxis } from "../../positions/angles";
import { parseCell } from "../cells/structures";
import { isObject } from "../formats/json-text";
import type { RowReader } from "./row-reader";
import { gridFor } from "./grid";

/** A feature's geometry: a site, or the outer rings of an area, left open. */
export interface Shape {
  readonly point?: Position;
  readonly rings?: Position[][];
}

/** Reads the GeoJSON geometry of a row. A `geometry` cell that is not JSON is left to the reader of positions. */
export function readGeometry(row: RowReader): Shape {
  const column = row.filled("geometry");
  const text = row.text("geometry");
  if (!column || !text?.startsWith("{")) return {};
  return row.attempt(column, () => {
    const geometry = parseCell(text);
    const { type, coordinates } = isObject(geometry) ? geometry : { type: undefined, coordinates: undefined };
    const positionOf = (pair: unknown): Position => toPosition(row, pair, column.table.crs);
    if (type === "Point") return { point: positionOf(coordinates) };
    if (type === "MultiPoint" && listOf(coordinates).length === 1) return { point: positionOf(listOf(coordinates)[0]) };
    if (type !== "Polygon" && type !== "MultiPolygon")
      throw new RangeError("expected a Point, a Polygon or a MultiPolygon");
    const polygons = (type === "Polygon" ? [coordinates] : listOf(coordinates)).map(listOf);
    if (polygons.some((rings) => rings.length > 1))
      row.warn("The polygon has holes, which a notice cannot describe. They were filled in");
    return { rings: polygons.map(([outer]) => openRing(listOf(outer).map(positionOf))) };
  });
}

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value) && value.length > 0) return value;
  throw new RangeError("expected coordinates nested as GeoJSON prescribes");
}

function toPosition(row: RowReader, pair: unknown, declared?: string): Position {
  const [x, y] = listOf(pair).map((value) =>
    typeof value === "string" && value.trim() !== "" ? Number(value) : value,
  );
  if (typeof x !== "number" || typeof y !== "number" || !Number.isFinite(x + y)) {
    throw new RangeError("expected a longitude and a latitude as numbers");
  }
  const projected = Math.abs(x) > 360 || Math.abs(y) > 360;
  const grid = gridFor(row, declared);
  if (grid && (projected || grid.geographic)) return grid.toPosition(x, y);
  if (projected) throw new RangeError("its coordinates are not degrees. Name their grid with the crs option (--crs)");
  return { latitude: checkAxis({ degrees: y }, "latitude"), longitude: checkAxis({ degrees: x }, "longitude") };
}

function openRing(ring: readonly Position[]): Position[] {
  const differs = (a: Position, b: Position): boolean => a.latitude !== b.latitude || a.longitude !== b.longitude;
  const points = ring.filter((point, at) => differs(point, ring[(at + 1) % ring.length]));
  if (points.length < 3) throw new RangeError("expected at least three different points in each polygon");
  return points;
}
