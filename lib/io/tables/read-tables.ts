import { isArea } from "../../geography/areas";
import { siteOf } from "../../records/changes";
import { groupedBy } from "../../records/record-index";
import { checkChoice } from "../../model/numbers";
import { isPatternFile } from "../antennas/load-pattern";
import type { InputFile } from "../files/read-file";
import { decodeText } from "../files/text";
import { gridOf } from "../geo/grids/grids";
import { kmlTable } from "../geo/kml-stations";
import { systemNamed } from "./cells/names";
import { describeColumn, unusedOf } from "./columns/account";
import { gives } from "./columns/column";
import { CheckedMap } from "./columns/column-map";
import { recognise, type Recognised } from "./columns/recognise";
import { readDelimited } from "./formats/delimited";
import { blocksOf } from "./formats/header-block";
import { isJson, readJson } from "./formats/json";
import { isWorkbook, readWorkbook } from "./formats/workbook";
import { givesSite, join } from "./join";
import { readList } from "./read-list";
import { Report } from "./report";
import { COLUMNS_OPTION, quoted, TableError, type Block } from "./table";
import type { TableOptions, TableResult } from "./types";

/** The meanings by which a row can do without a site. */
const AREAS = /^(sub-areas|missing-sub-area-ids|whole-area|service-area|zone|notice-type|target-id)$/;

/**
 * Reads the tables of one `load` call, joining those that complete each other. Whatever is wrong with a file comes back
 * in `problems`. A wrong option throws a RangeError.
 */
export async function readTables(files: readonly InputFile[], options: TableOptions = {}): Promise<TableResult> {
  checkOptions(options);
  const map = new CheckedMap(options.columns);
  const report = new Report();
  const parts = files.flatMap(({ file, sha256, bytes }) =>
    report.attempt({ file }, () => {
      if (isPatternFile(file, bytes)) throw new TableError("It is an antenna pattern. Read it with loadPattern");
      const tables = blocksIn(bytes, map, options).map((block) => ({ ...block, file, sha256 }));
      if (tables.every(({ rows }) => rows.length === 0)) throw new TableError("The file holds no rows of stations");
      for (const table of tables) table.warnings?.forEach((warning) => report.add("warning", table, warning));
      return tables.filter(({ rows }) => rows.length > 0).map((table) => recognise(table, map));
    }),
  );
  const { lists, strays } = join(parts);
  const records = lists.flatMap((list) => {
    const members = [list, ...list.supplements];
    const columns = members.flatMap((part) => part.columns);
    if (!givesSite({ columns }) && !gives(columns, AREAS)) list.errors.push(lacking(list, "a position"));
    for (const { table, errors } of members)
      errors.forEach((error) => report.add("error", table, error, table.headerLine));
    return members.some(({ errors }) => errors.length > 0)
      ? []
      : report.attempt(list.table, () => readList(list, options, report));
  });
  // Rows without a name get the same id in each table, yet are different stations unless they share a site.
  for (const twins of groupedBy(report.nameless, ({ id }) => id).values())
    for (const twin of twins[1] ? twins : [])
      Object.assign(twin, { id: [twin.id, ...Object.values(siteOf(twin) ?? {})].join("_") });
  for (const stray of strays) {
    const { table } = stray;
    // A workbook often has a sheet of notes beside its list.
    const sheets = lists.filter((list) => list.table.file === table.file).map((list) => list.table.sheet);
    const isAside = !givesSite(stray) && sheets.length > 0 && !sheets.includes(table.sheet);
    if (isAside) report.add("warning", table, "It lists no stations, and was passed over");
    else report.add("error", table, lacking(stray, "a frequency or channel"), table.headerLine);
  }
  for (const header of parts.length > 0 ? map.unused.values() : [])
    report.add("warning", files[0], `The column map names ${quoted(header)}, but no table has that column`);
  const columns = parts.flatMap((part) => part.columns.map(describeColumn));
  return { records, suppressions: report.suppressions, problems: report.finish(), columns };
}

function checkOptions({ administration, system, crs, decimal, dateOrder }: TableOptions): void {
  if (administration !== undefined && !isArea(String(administration).toUpperCase()))
    throw new RangeError(
      `administration is ${quoted(administration)}; expected an ITU symbol such as D, F, G, HOL or POL`,
    );
  if (system !== undefined && ["sound", undefined].includes(systemNamed(String(system))))
    throw new RangeError(`system is ${quoted(system)}; expected DVB-T, T-DAB, analogue-tv or OPS`);
  if (crs !== undefined) gridOf(String(crs));
  checkChoice("decimal", decimal ?? ".", [".", ","]);
  checkChoice("dateOrder", dateOrder ?? "day-first", ["day-first", "month-first"]);
}

function blocksIn(bytes: Buffer, map: CheckedMap, options: TableOptions): Block[] {
  const score = (headers: readonly string[]) => new Set(headers.flatMap((each) => map.meaningOf(each) || [])).size;
  const placemarks = kmlTable(bytes);
  if (placemarks) return [placemarks];
  if (isWorkbook(bytes)) return readWorkbook(bytes, options.sheet).flatMap((sheet) => blocksOf(sheet, score));
  const { text, warning } = decodeText(bytes, options);
  if (/^\s*(<|%PDF)|\0[^]*\0/.test(text.slice(0, 2000)))
    throw new TableError(
      "The file is not a notice file, CSV, TSV, XLSX, JSON, GeoJSON or KML. Save it as one of those",
    );
  const warnings = warning ? [warning] : [];
  return isJson(text)
    ? [{ ...readJson(text, map), warnings }]
    : blocksOf({ ...readDelimited(text, score), warnings }, score);
}

function lacking({ columns }: Recognised, what: string): string {
  const unread = unusedOf(columns);
  const advice = `Name it with ${COLUMNS_OPTION}, or load this file together with the table that has it under the same ids`;
  return `No column gives ${what}, so no row was read. ${advice}${unread && `. Not understood: ${unread}`}`;
}
