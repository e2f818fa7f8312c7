// A row's site, from whichever forms it gives. The most exact form is used, and the others check it.
import { distanceKm } from "../../../geography/geodesy";
import { gridReferenceSquare } from "../../geo/grids/grid-references";
import type { Position } from "../../../model/records";
import type { Axis } from "../../positions/angles";
import { parsePair } from "../../positions/pairs";
import { inAscii } from "../cells/numbers";
import { nameOf, valuesOf, type Column, type Layout } from "../columns/column";
import { COLUMNS_OPTION, quoted, TableError } from "../table";
import { readCoordinate, unpointed } from "./coordinate";
import { datumFor, fromGrid } from "./grid";
import type { RowReader } from "./row-reader";

/** One way in which a table gives positions. */
interface Form {
  readonly column: Column;
  read(row: RowReader, area?: string): Position | undefined;
}

/** The columns of one angle: whole, or degrees with minutes, seconds and hemisphere beside them. */
type AngleColumns = readonly [Column, ...Column[]];

/** Further apart than rounding to a second, or a six-figure grid reference, can explain. */
const DISAGREEMENT_KM = 0.5;
const COARSEST_SQUARE_M = 100;
const WHOLE_NUMBER = /^[+-]?\d+$/;

/**
 * @param point The feature's own geometry, if it has one.
 * @param area The row's stated area or administration, which can tell a national grid.
 */
export function readSite(row: RowReader, point?: Position, area?: string): Position | undefined {
  const forms = row.conventions.remembered("forms", () => formsOf(row.layout));
  let site = point && { position: point, source: "the geometry" };
  for (const form of forms) {
    const position = site ? readIfPossible(form, row, site.source, area) : form.read(row, area);
    if (!position) continue;
    site ??= { position, source: `column ${quoted(form.column.header)}` };
    const km = distanceKm(site.position, position);
    if (km > DISAGREEMENT_KM) {
      row.warn(
        `${row.holds(form.column)}, which is ${km.toFixed(1)} km from the site by ${site.source}. The latter was used`,
      );
    }
  }
  return site && { latitude: site.position.latitude, longitude: site.position.longitude };
}

/** The far end of a link, from the columns "Rx lat" and "Rx lon", or the site of the record that a notice changes. */
export function readOtherSite(row: RowReader, of: "rx" | "target"): Position | undefined {
  const form = row.conventions.remembered(of, () => {
    const [[latitude], [longitude]] = [anglesOf(row.layout, `${of}-latitude`), anglesOf(row.layout, `${of}-longitude`)];
    return latitude && longitude ? twoAngles(latitude, longitude) : undefined;
  });
  const lone = form ? undefined : (row.filled(`${of}-latitude`) ?? row.filled(`${of}-longitude`));
  if (lone) row.fail(lone, `expected columns for both ${of}-latitude and ${of}-longitude`);
  return form?.read(row);
}

/** A second form only checks the first, so its faults and assumptions do not touch the record. */
function readIfPossible(form: Form, row: RowReader, source: string, area?: string): Position | undefined {
  const { length } = row.warnings;
  try {
    return form.read(row, area);
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    row.remarks.push(`${nameOf(form.column)} could not be read, so it does not confirm the site by ${source}`);
    return undefined;
  } finally {
    row.warnings.length = length;
  }
}

function formsOf(layout: Layout): Form[] {
  const [latitudes, longitudes] = [anglesOf(layout, "latitude"), anglesOf(layout, "longitude")];
  const [eastings, northings] = [layout.of("easting"), layout.of("northing")];
  const inOneCell = ["latitude-longitude", "longitude-latitude", "position", "geometry"].flatMap((each) =>
    layout.of(each),
  );
  return [
    ...latitudes.slice(0, longitudes.length).map((latitude, at) => twoAngles(latitude, longitudes[at])),
    ...inOneCell.map(oneCell),
    ...eastings.slice(0, northings.length).map((easting, at) => projected(easting, northings[at])),
    ...layout.of("grid-reference").map((column) => ({ column, read: (row: RowReader) => gridReference(row, column) })),
  ];
}

function anglesOf(layout: Layout, axis: string): AngleColumns[] {
  const wholes = layout.of(axis);
  const parts = ["minutes", "seconds", "hemisphere"].flatMap((part) => layout.of(`${axis}-${part}`));
  // Minutes belong to the column of degrees, and failing that to the nearest column of their axis.
  const cost = (whole: Column, part: Column): number =>
    Math.abs(whole.index - part.index) - (whole.unit === "deg" ? 1000 : 0);
  const owner = (part: Column): Column => wholes.reduce((a, b) => (cost(b, part) < cost(a, part) ? b : a));
  return wholes.map((whole) => [whole, ...parts.filter((part) => owner(part) === whole)]);
}

function twoAngles(latitude: AngleColumns, longitude: AngleColumns): Form {
  const [column] = latitude;
  const inOneColumn = (angle: AngleColumns): boolean => angle.every(({ meaning }) => !/minutes/.test(meaning));
  const stated = column.unit === "dms";
  const packed = inOneColumn(latitude) && (stated || looksPacked([column, longitude[0]]));
  const read = (row: RowReader): Position | undefined => {
    const [north, east] = [textOfAngle(row, latitude), textOfAngle(row, longitude)];
    if (north === undefined && east === undefined) return undefined;
    if (north === undefined || east === undefined) {
      return row.fail(
        north === undefined ? column : longitude[0],
        "expected a value, since the other coordinate has one",
      );
    }
    if (packed && !stated && !/^[+-]\d{6}$/.test(north) && WHOLE_NUMBER.test(north)) {
      row.warn(`${nameOf(column)} holds whole numbers, which were read as DDMMSS, since no degrees are that large`);
    } else if (!packed && /^-?\d\d?$/.test(north) && /^-?\d{1,3}$/.test(east) && !row.layout.has("notice-type")) {
      row.warn(`The position is in whole degrees. If other columns give minutes, name them with ${COLUMNS_OPTION}`);
    }
    const position = {
      latitude: row.attempt(column, () => readCoordinate(row, north, column, "latitude", packed)),
      longitude: row.attempt(longitude[0], () => readCoordinate(row, east, longitude[0], "longitude", packed)),
    };
    return onWgs84(row, column, position);
  };
  return { column, read };
}

/** A spreadsheet turns +0185707 into 185707. No number of degrees is that large. */
function looksPacked(columns: readonly Column[]): boolean {
  const values = columns.flatMap((column) => valuesOf(column).map(String));
  return (
    values.some((value) => /^[+-]?\d{5,7}$/.test(value)) && !values.some((value) => /^[+-]?\d{1,3}[.,]\d+$/.test(value))
  );
}

function textOfAngle(row: RowReader, [whole, ...parts]: AngleColumns): string | undefined {
  const degrees = row.cell(whole);
  if (degrees === undefined) return undefined;
  const text = typeof degrees === "number" && Math.abs(degrees) < 1e-6 ? degrees.toFixed(20) : String(degrees);
  if (parts.length === 0) return text;
  const missing = parts.find((part) => !part.meaning.endsWith("hemisphere") && row.cell(part) === undefined);
  if (missing) row.fail(missing, "expected a number, since the degrees are given. Write 0 for none");
  const [hemisphere = ""] = parts.filter(({ meaning }) => meaning.endsWith("hemisphere")).map((part) => row.cell(part));
  const rest = parts.filter(({ meaning }) => !meaning.endsWith("hemisphere")).map((part) => String(row.cell(part)));
  // A spreadsheet cannot hold -0°, so the sign may stand on the minutes or seconds instead.
  const west = [text, ...rest].some((part) => part.startsWith("-")) || hemisphere === "-";
  const numbers = [text, ...rest].map((part) => part.replace(/^[+-]/, "").replace(/[.,]0+$/, ""));
  return `${west ? "-" : ""}${numbers.join(" ")} ${/^[+-]$/.test(String(hemisphere)) ? "" : hemisphere}`;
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
  const first = column.meaning.includes("-") ? (column.meaning.split("-")[0] as Axis) : undefined;
  const read = (row: RowReader): Position | undefined => {
    const text = inAscii(String(row.cell(column) ?? ""));
    if (text === "" || text.startsWith("{")) return undefined;
    if (/^[A-Z]{2} ?\d{2,5} ?\d{2,5}$/i.test(text)) return gridReference(row, column);
    const pair = row.attempt(column, () => parsePair(unpointed(text, column), first));
    if (pair.orderAssumed) {
      const cause = "does not say which number is which, so the first was taken as the latitude";
      row.warn(row.conventions.ask(column, cause, ["latitude-longitude", "longitude-latitude"]));
    }
    return onWgs84(row, column, pair);
  };
  return { column, read };
}

function projected(easting: Column, northing: Column): Form {
  const read = (row: RowReader, area?: string): Position | undefined => {
    const cells = [row.cell(easting), row.cell(northing)];
    if (cells.every((cell) => cell === undefined)) return undefined;
    const [x, y] = [easting, northing].map((column, at) =>
      row.attempt(column, () => row.quantity(cells[at] ?? "", column)),
    );
    return row.attempt(easting, () => fromGrid(row, [easting, northing], x, y, area));
  };
  return { column: easting, read };
}

function gridReference(row: RowReader, column: Column): Position | undefined {
  const cell = row.cell(column);
  const square = cell === undefined ? undefined : row.attempt(column, () => gridReferenceSquare(String(cell)));
  if (square && square.sideM > COARSEST_SQUARE_M) {
    row.warn(`${nameOf(column)} names only a square of ${square.sideM / 1000} km. Its south-west corner was taken`);
  }
  return square;
}
