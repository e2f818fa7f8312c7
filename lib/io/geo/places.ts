import type { InhabitedPlace } from "../../analysis/coverage/coverage-types";
import { causeOf, readInput } from "../files/read-file";
import { type Axis, parseCoordinate } from "../positions/angles";
import { type DecimalMark, numberReadings } from "../tables/cells/numbers";
import { type Block, quoted, type RawCell, TableError } from "../tables/table";

const HEADERS = {
  name: ["name", "place", "town", "city", "municipality"],
  latitude: ["latitude", "lat"],
  longitude: ["longitude", "lon", "long", "lng"],
  inhabitants: ["inhabitants", "population", "people", "pop"],
} as const;

type Column = keyof typeof HEADERS;

const columnOf = (header: string): Column | undefined =>
  (Object.keys(HEADERS) as Column[]).find((column) =>
    HEADERS[column].some((word) => word === header.trim().toLowerCase()),
  );

/**
 * Your own table of places, for `coverage(record, { places })`. It is a CSV or Excel file with the columns `latitude`,
 * `longitude` (WGS84), `inhabitants` and, if you wish, `name`. Other columns are passed over. A row that cannot be read
 * is an error, since a count without it would be too low.
 */
export async function loadPlaces(path: string): Promise<InhabitedPlace[]> {
  if (typeof path !== "string") throw new TypeError("loadPlaces takes the path of one file");
  try {
    const { bytes } = await readInput(path);
    const score = (headers: readonly string[]): number => new Set(headers.flatMap((each) => columnOf(each) ?? [])).size;
    const { blocksIn } = await import("../tables/formats/blocks-in");
    const blocks = blocksIn(bytes, score);
    if (blocks.length === 0) throw new TableError("The file holds no rows of places");
    return blocks.flatMap(placesOf);
  } catch (error) {
    const line = error instanceof TableError && error.line ? `, line ${error.line}` : "";
    throw new RangeError(`${path}${line}: ${causeOf(error)}`, { cause: error });
  }
}

function placesOf(block: Block): InhabitedPlace[] {
  const [name, latitude, longitude, inhabitants] = (Object.keys(HEADERS) as Column[]).map((each) =>
    indexOf(each, block),
  );
  // The positions show the decimal mark, which settles what 12.500 people are.
  const shown = block.rows.map(({ cells }) => cells[latitude]).filter((cell) => typeof cell === "string");
  const marks = ([".", ","] as const).filter((mark) => shown.some((cell) => cell.includes(mark)));
  return block.rows.map(({ cells, line, fault, doubt }) => {
    if (fault ?? doubt) throw new TableError(fault ?? doubt ?? "", line);
    return {
      ...(cells[name] !== undefined && { name: String(cells[name]) }),
      latitude: degreesOf(cells[latitude], "latitude", line),
      longitude: degreesOf(cells[longitude], "longitude", line),
      inhabitants: countOf(cells[inhabitants], marks, line),
    };
  });
}

function indexOf(column: Column, { headers, headerLine, sheet }: Block): number {
  const found = headers.filter((header) => columnOf(header) === column);
  const where = sheet ? ` in the sheet ${quoted(sheet)}` : "";
  if (found.length > 1)
    throw new TableError(`${found.map(quoted).join(" and ")}${where} both give the ${column}; keep one`, headerLine);
  if (found.length === 0 && column !== "name")
    throw new TableError(`No column${where} is headed ${HEADERS[column].map(quoted).join(" or ")}`, headerLine);
  return headers.indexOf(found[0]);
}

function degreesOf(cell: RawCell, axis: Axis, line: number): number {
  try {
    return parseCoordinate(String(cell ?? ""), axis);
  } catch (error) {
    throw new TableError(`The ${axis} is ${quoted(cell)}: ${causeOf(error)}`, line);
  }
}

function countOf(cell: RawCell, marks: readonly DecimalMark[], line: number): number {
  if (typeof cell === "number" && cell >= 0) return cell;
  const all = numberReadings(String(cell ?? "")).filter(({ value, unit }) => value >= 0 && !unit);
  const readings = all.length > 1 && marks.length === 1 ? all.filter(({ mark }) => mark === marks[0]) : all;
  if (readings.length === 1) return readings[0].value;
  const why = all.length > 1 ? `it may mean ${all.map(({ value }) => value).join(" or ")}` : "expected a number";
  throw new TableError(`The inhabitants are ${quoted(cell)}; ${why}`, line);
}
