// A row's site, from whichever forms it gives. The most exact form is used, and the others check it.
import { distanceKm } from "../../../geography/geodesy";
import { gridReferenceSquare } from "../../geo/grids/grid-references";
import type { Position } from "../../../model/records";
import { parsePair } from "../../positions/pairs";
import { amountOf } from "../cells/amounts";
import { inAscii } from "../cells/numbers";
import { gives, nameOf, type Column, type Layout } from "../columns/column";
import { COLUMNS_OPTION, quoted, TableError } from "../table";
import { looksPacked, readCoordinate, textOfAngle, unpointed, type AngleColumns } from "./angles";
import { datumFor, fromGrid } from "./grid";
import type { RowReader } from "./row-reader";

/** One way in which a table gives positions, with its first column. */
type Form = readonly [Column, (row: RowReader, area?: string) => Position | undefined];

/** Further apart than rounding to a second, or a six-figure grid reference, can explain. */
const DISAGREEMENT_KM = 0.5;
const COARSEST_SQUARE_M = 100;

/** @param area The row's stated area or administration, which can tell a national grid. */
export function readSite(row: RowReader, point?: Position, area?: string): Position | undefined {
  const forms = row.layout.remembered("forms", () => formsOf(row.layout));
  let site = point && { position: point, source: "the geometry" };
  for (const [column, read] of forms) {
    const position = site ? ifPossible(row, column, () => read(row, area)) : read(row, area);
    if (!position) continue;
    site ??= { position, source: `column ${quoted(column.header)}` };
    const km = distanceKm(site.position, position);
    const apart = km > DISAGREEMENT_KM && `${row.holds(column)}, which is ${km.toFixed(1)} km from the site`;
    if (apart) row.warn(`${apart} by ${site.source}. The latter was used`);
  }
  return site && { latitude: site.position.latitude, longitude: site.position.longitude };
}

/** The far end of a link, from the columns "Rx lat" and "Rx lon", or the site of the record that a notice changes. */
export function readOtherSite(row: RowReader, of: "rx" | "target"): Position | undefined {
  const form = row.layout.remembered(of, () => {
    const [[latitude], [longitude]] = [anglesOf(row.layout, `${of}-latitude`), anglesOf(row.layout, `${of}-longitude`)];
    return latitude && longitude ? twoAngles(latitude, longitude) : undefined;
  });
  const half = form ? undefined : (row.filled(`${of}-latitude`) ?? row.filled(`${of}-longitude`));
  if (half) row.fail(half, `expected columns for both ${of}-latitude and ${of}-longitude`);
  return form?.[1](row);
}

/** A second form only checks the first, so its faults and assumptions do not touch the record. */
function ifPossible(row: RowReader, column: Column, read: () => Position | undefined): Position | undefined {
  const { length } = row.warnings;
  try {
    return read();
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    row.remarks.push(`${nameOf(column)} could not be read, so it does not confirm the site`);
    return undefined;
  } finally {
    row.warnings.length = length;
  }
}

function formsOf(layout: Layout): Form[] {
  const [latitudes, longitudes] = [anglesOf(layout, "latitude"), anglesOf(layout, "longitude")];
  const [eastings, northings] = [layout.of("easting"), layout.of("northing")];
  const inOneCell = ["latitude-longitude", "longitude-latitude", "position", "geometry"];
  return [
    ...latitudes.slice(0, longitudes.length).map((latitude, at) => twoAngles(latitude, longitudes[at])),
    ...inOneCell.flatMap((meaning) => layout.of(meaning).map(oneCell)),
    ...eastings.slice(0, northings.length).map((easting, at) => projected(easting, northings[at])),
    ...layout.of("grid-reference").map((column): Form => [column, (row) => gridReference(row, column)]),
  ];
}

function anglesOf(layout: Layout, axis: string): AngleColumns[] {
  const wholes = layout.of(axis);
  const parts = ["minutes", "seconds", "hemisphere"].flatMap((part) => layout.of(`${axis}-${part}`));
  // Minutes belong to the column of degrees, and failing that to the nearest column of their axis.
  const cost = (whole: Column, part: Column) => Math.abs(whole.index - part.index) - (whole.unit === "deg" ? 1000 : 0);
  const owner = (part: Column) => wholes.reduce((a, b) => (cost(b, part) < cost(a, part) ? b : a));
  return wholes.map((whole) => [whole, ...parts.filter((part) => owner(part) === whole)]);
}

function twoAngles(latitude: AngleColumns, longitude: AngleColumns): Form {
  const [column] = latitude;
  const stated = column.unit === "dms";
  const packed = !gives(latitude, /minutes/) && (stated || looksPacked([column, longitude[0]]));
  const read = (row: RowReader) => {
    const [north, east] = [textOfAngle(row, latitude), textOfAngle(row, longitude)];
    if (!north && !east) return undefined;
    if (!north || !east)
      return row.fail(north ? longitude[0] : column, "expected a value, since the other coordinate has one");
    if (packed && !stated && !/^[+-]\d{6}$/.test(north) && /^[+-]?\d+$/.test(north))
      row.warn(`${nameOf(column)} holds whole numbers, which were read as DDMMSS`);
    if (!packed && /^-?\d\d?$/.test(north) && /^-?\d{1,3}$/.test(east) && !row.layout.has("notice-type"))
      row.warn(`The position is in whole degrees. If other columns give minutes, name them with ${COLUMNS_OPTION}`);
    const degrees = (text: string, of: Column) => readCoordinate(row, text, of, packed);
    return onWgs84(row, column, { latitude: degrees(north, column), longitude: degrees(east, longitude[0]) });
  };
  return [column, read];
}

/** Latitudes and longitudes are shifted only when their row, their header or the `crs` option names another datum. */
function onWgs84(row: RowReader, column: Column, position: Position): Position {
  const grid = row.attempt(column, () => datumFor(row, column.crs));
  if (!grid || grid.name === "WGS 84") return position;
  if (grid.geographic) return row.attempt(column, () => grid.toPosition(position.longitude, position.latitude));
  if (column.crs)
    row.fail(column, `its datum is that of ${grid.name}. Give its eastings and northings, or degrees on WGS 84`);
  return position;
}

function oneCell(column: Column): Form {
  const first = (["latitude", "longitude"] as const).find((axis) => column.meaning.startsWith(axis));
  const read = (row: RowReader) => {
    const text = inAscii(String(row.cell(column) ?? ""));
    if (text === "" || text.startsWith("{")) return undefined;
    if (/^[A-Z]{2} ?\d{2,5} ?\d{2,5}$/i.test(text)) return gridReference(row, column);
    const pair = row.attempt(column, () => parsePair(unpointed(text, column), first));
    if (pair.orderAssumed) {
      const cause = "does not say which number is which, so the first was taken as the latitude";
      row.warn(row.question(column, cause, ["latitude-longitude", "longitude-latitude"]));
    }
    return onWgs84(row, column, pair);
  };
  return [column, read];
}

function projected(easting: Column, northing: Column): Form {
  const read = (row: RowReader, area?: string) => {
    const columns = [easting, northing];
    if (columns.every((column) => row.cell(column) === undefined)) return undefined;
    const [x, y] = columns.map((column) => row.attempt(column, () => amountOf(row, row.cell(column) ?? "", column)));
    return row.attempt(easting, () => fromGrid(row, columns, x, y, area));
  };
  return [easting, read];
}

function gridReference(row: RowReader, column: Column): Position | undefined {
  const cell = row.cell(column);
  const square = cell === undefined ? undefined : row.attempt(column, () => gridReferenceSquare(String(cell)));
  if (square && square.sideM > COARSEST_SQUARE_M)
    row.warn(`${nameOf(column)} names only a square of ${square.sideM / 1000} km. Its south-west corner was taken`);
  return square;
}
