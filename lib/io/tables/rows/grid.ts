import { gridOf, onDatum, positionOfXY, swissGridFitting, type Grid } from "../../geo/grids/grids";
import type { Position } from "../../../model/records";
import { checkAxis } from "../../positions/angles";
import type { Column } from "../columns/column";
import type { RowReader } from "./row-reader";

/** The grid that the row, the header or file, or else the `crs` option names. */
export function gridFor(row: RowReader, declared?: string): Grid | undefined {
  const grids = [...gridsOfRow(row), ...gridsNamed(row, declared, row.layout.options.crs)];
  const [datum, projected] = [grids.find(({ geographic }) => geographic), grids.find(({ geographic }) => !geographic)];
  if (!datum || !projected) return grids[0];
  return row.layout.remembered(`${projected.name} on ${datum.name}`, () => onDatum(projected, datum));
}

/** The grid for a row's degrees. A datum that the row names comes before any projection. */
export function datumFor(row: RowReader, declared?: string): Grid | undefined {
  const own = gridsOfRow(row);
  const datum = own.find(({ geographic }) => geographic);
  const hasOnlyDegrees = !row.layout.has("easting", "grid-reference");
  if (!datum && hasOnlyDegrees && own.some(({ name }) => !/UTM|^(EPSG:?)?(32[67]|258)/i.test(name)))
    row.fail(row.filled("crs") as Column, "it is a grid. Give its eastings and northings, or name the datum");
  return datum ?? gridsNamed(row, declared, row.layout.options.crs)[0];
}

/** A column of UTM zones may give the latitude band. S is taken as south, and the bands from N on are northern. */
function gridsOfRow(row: RowReader): Grid[] {
  const inZone = (_: string, zone: string, band: string) => `UTM ${zone}${/s/i.test(band) ? "S" : "N"}`;
  return row.each("crs", (cell) => gridsNamed(row, `${cell}`.replace(/^(\d\d?) ?([NP-X])$/i, inZone))[0]);
}

function gridsNamed(row: RowReader, ...names: (string | undefined)[]): Grid[] {
  return names.flatMap((crs) => (crs ? row.layout.remembered(`grid ${crs}`, () => gridOf(crs)) : []));
}

export function inDegrees(x: number, y: number): Position {
  return { latitude: checkAxis({ degrees: y }, "latitude"), longitude: checkAxis({ degrees: x }, "longitude") };
}

/** The position of an easting and a northing. Throws a RangeError if their grid is not known. */
export function fromGrid(row: RowReader, columns: Column[], x: number, y: number, area?: string): Position {
  const areDegrees = Math.abs(x) <= 180 && Math.abs(y) <= 90;
  const named = gridFor(row, columns[0].crs ?? columns[1].crs);
  if (!named && areDegrees) {
    row.warn(`Column "${columns[0].header}" was taken as the longitude and "${columns[1].header}" as the latitude`);
    return inDegrees(x, y);
  }
  const grid = named ?? evidentGrid(row, x, y, area);
  if (areDegrees && !grid.geographic) throw new RangeError(`it looks like degrees, but the grid is ${grid.name}`);
  if (columns[0].trust !== "axis" && !grid.name.startsWith("LV")) return grid.toPosition(x, y);
  const { position, doubt } = positionOfXY(grid, x, y);
  if (doubt) row.warn(doubt);
  return position;
}

/** No other grid has LV95's ranges. LV03's are also those of southern England, so they need the area as well. */
function evidentGrid(row: RowReader, x: number, y: number, area?: string): Grid {
  const swiss = swissGridFitting(x, y);
  if (!swiss || (swiss === "LV03" && area !== "SUI" && area !== "LIE"))
    throw new RangeError("nothing says which grid it is on. Give the crs option (--crs)");
  row.warn(`No grid is stated (--crs), so the Swiss ${swiss} was taken from the size of the coordinates`);
  return gridFor(row, swiss) as Grid;
}
