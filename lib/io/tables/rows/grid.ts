import { gridOf, onDatum, positionOfXY, swissGridFitting, type Grid } from "../../geo/grids/grids";
import type { Position } from "../../../model/records";
import { checkAxis } from "../../positions/angles";
import type { Column } from "../columns/column";
import type { RowReader } from "./row-reader";

const ADVICE = "the crs option (--crs), with its name, its EPSG code or a proj string";

/** The grid that the row, the header or file, or else the `crs` option names. */
export function gridFor(row: RowReader, declared?: string): Grid | undefined {
  const own = gridsOfRow(row);
  const grids = [...own, ...[declared, row.conventions.options.crs].flatMap((crs) => (crs ? gridNamed(row, crs) : []))];
  const [datum, projected] = [grids.find(({ geographic }) => geographic), grids.find(({ geographic }) => !geographic)];
  if (!datum || !projected) return grids[0];
  return row.conventions.remembered(`${projected.name} on ${datum.name}`, () => onDatum(projected, datum));
}

/** The grid for a row's degrees. A datum that the row names comes before any projection. */
export function datumFor(row: RowReader, declared?: string): Grid | undefined {
  const own = gridsOfRow(row);
  const datum = own.find(({ geographic }) => geographic);
  const hasOnlyDegrees = !row.layout.has("easting", "grid-reference");
  if (!datum && hasOnlyDegrees && own.some(({ name }) => !/UTM|^(EPSG:?)?(32[67]|258)/i.test(name))) {
    row.fail(
      row.filled("crs") as Column,
      "it is a grid. Give its eastings and northings, or degrees on WGS 84 or ED50",
    );
  }
  const crs = declared ?? row.conventions.options.crs;
  return datum ?? (crs === undefined ? own[0] : gridNamed(row, crs));
}

function gridsOfRow(row: RowReader): Grid[] {
  return row.layout.of("crs").flatMap((column) => {
    const cell = row.cell(column);
    if (cell === undefined) return [];
    // A column of UTM zones may give the latitude band. S is taken as south, and the bands from N on are northern.
    const crs = String(cell).replace(
      /^(\d\d?) ?([NP-X])$/i,
      (_, zone, band) => `UTM ${zone}${/s/i.test(band) ? "S" : "N"}`,
    );
    return row.attempt(column, () => gridNamed(row, crs));
  });
}

function gridNamed(row: RowReader, crs: string): Grid {
  return row.conventions.remembered(`grid ${crs}`, () => gridOf(crs));
}

/** The position of an easting and a northing. Throws a RangeError if their grid is not known. */
export function fromGrid(
  row: RowReader,
  columns: readonly [Column, Column],
  x: number,
  y: number,
  area?: string,
): Position {
  const inDegrees = Math.abs(x) <= 180 && Math.abs(y) <= 90;
  const named = gridFor(row, columns[0].crs ?? columns[1].crs);
  if (!named && inDegrees) {
    row.warn(`Column "${columns[0].header}" was taken as the longitude and "${columns[1].header}" as the latitude`);
    return { latitude: checkAxis({ degrees: y }, "latitude"), longitude: checkAxis({ degrees: x }, "longitude") };
  }
  const grid = named ?? evidentGrid(row, x, y, area);
  if (inDegrees && !grid.geographic) throw new RangeError(`it looks like degrees, but the grid is ${grid.name}`);
  if (columns[0].trust !== "axis" && !grid.name.startsWith("LV")) return grid.toPosition(x, y);
  const { position, doubt } = positionOfXY(grid, x, y);
  if (doubt) row.warn(doubt);
  return position;
}

/** No other grid has LV95's ranges. LV03's are also those of southern England, so they need the area as well. */
function evidentGrid(row: RowReader, x: number, y: number, area?: string): Grid {
  const swiss = swissGridFitting(x, y);
  if (!swiss || (swiss === "LV03" && area !== "SUI" && area !== "LIE")) {
    throw new RangeError(`nothing says which grid it is on${swiss ? " (it would fit LV03)" : ""}. Give ${ADVICE}`);
  }
  row.warn(
    `No grid is stated, so the Swiss ${swiss} was taken from the size of the coordinates. If that is wrong, give the crs option (--crs)`,
  );
  return gridFor(row, swiss) as Grid;
}
