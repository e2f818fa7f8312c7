// Cells that hold JSON: a feature's geometry, and the parts of a record that fit no single cell, in the model's shape.
import { objectOf } from "../../../model/object-shape";
import type { Allotment, Assignment, OtherService, OtherServiceAntenna, Position } from "../../../model/records";
import { inspect, isObject, listOf, required, text, type Fault, type Shape } from "../../../model/shapes";
import * as fields from "../../../records/checks/fields";
import { CONTINUED } from "../columns/meanings";
import { jsonIn } from "../table";
import { gridFor, inDegrees } from "./grid";
import type { RowReader } from "./row-reader";

type Structures = Required<
  Pick<Allotment, "subAreas"> & Pick<Assignment, "components"> & OtherService & OtherServiceAntenna
>;

/** A feature's geometry: a site, or the outer rings of an area, left open. */
export interface Geometry {
  readonly point?: Position;
  readonly rings?: Position[][];
}

const section: Shape = { ...text, isType: isObject, inspectParts: (...given) => kept.inspectParts?.(...given) };
const kept = objectOf({ name: text, keys: required(listOf(listOf(text, 2))), sections: required(listOf(section)) });
const SHAPES: Partial<Record<keyof Structures, Shape>> = {
  ...fields.ALLOTMENT_FIELDS,
  ...fields.OTHER_ANTENNA_FIELDS,
  ...fields.OTHER_SERVICE_FIELDS,
  antennas: listOf(objectOf({ ...fields.OTHER_ANTENNA_FIELDS, uninterpreted: kept }, { closed: true })),
  uninterpreted: kept,
};

export function readStructure<Name extends keyof Structures>(row: RowReader, name: Name): Structures[Name] | undefined {
  const column = row.filled(name.replace("A", "-a"));
  if (!column) return undefined;
  const pieces = row.layout.of(CONTINUED).filter(({ header }) => header.startsWith(`${column.header}_`));
  const value = jsonIn([column, ...pieces].map((each) => row.cell(each) ?? "").join(""));
  const faults: Fault[] = [];
  inspect(value, name, required(SHAPES[name] as Shape), faults);
  return faults.length > 0 ? row.fail(column, faults[0].message) : (value as Structures[Name]);
}

/** A `geometry` cell that is not JSON is left to the reader of positions. */
export function readGeometry(row: RowReader): Geometry {
  const [geometry] = row.each("geometry", (cell, { table }): Geometry => {
    if (!String(cell).startsWith("{")) return {};
    const { type, coordinates } = (jsonIn(`${cell}`) ?? {}) as Record<string, unknown>;
    const positionOf = (pair: unknown) => toPosition(row, pair, table.crs);
    if (type === "Point") return { point: positionOf(coordinates) };
    if (type === "MultiPoint" && itemsOf(coordinates).length === 1)
      return { point: positionOf(itemsOf(coordinates)[0]) };
    if (type !== "Polygon" && type !== "MultiPolygon")
      throw new RangeError("expected a Point, a Polygon or a MultiPolygon");
    const polygons = (type === "Polygon" ? [coordinates] : itemsOf(coordinates)).map(itemsOf);
    if (polygons.some((rings) => rings.length > 1))
      row.warn("The polygon has holes, which a notice cannot describe. They were filled in");
    return { rings: polygons.map(([outer]) => openRing(itemsOf(outer).map(positionOf))) };
  });
  return geometry ?? {};
}

function itemsOf(value: unknown): unknown[] {
  if (Array.isArray(value) && value.length > 0) return value;
  throw new RangeError("expected coordinates nested as GeoJSON prescribes");
}

function toPosition(row: RowReader, pair: unknown, declared?: string): Position {
  const [x, y] = itemsOf(pair).map((value) =>
    typeof value !== "object" && /\d/.test(`${value}`) ? Number(value) : NaN,
  );
  if (!Number.isFinite(x + y)) throw new RangeError("expected a longitude and a latitude as numbers");
  const projected = Math.abs(x) > 360 || Math.abs(y) > 360;
  const grid = gridFor(row, declared);
  if (grid && (projected || grid.geographic)) return grid.toPosition(x, y);
  if (projected) throw new RangeError("its coordinates are not degrees. Name their grid with the crs option (--crs)");
  return inDegrees(x, y);
}

function openRing(ring: readonly Position[]): Position[] {
  const differs = (a: Position, b: Position) => a.latitude !== b.latitude || a.longitude !== b.longitude;
  const points = ring.filter((point, at) => differs(point, ring[(at + 1) % ring.length]));
  if (points.length < 3) throw new RangeError("expected at least three different points in each polygon");
  return points;
}
