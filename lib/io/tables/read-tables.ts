import { isArea } from "../../geography/areas";
import { gridOf } from "../geo/grids/grids";
import { checkChoice } from "../../model/numbers";
import { someOf } from "../../model/wording";
import { decodeText } from "../files/text";
import { systemNamed } from "./cells/systems";
import { describeColumn, unusedHeaders } from "./columns/account";
import { CheckedMap, IGNORED } from "./columns/column-map";
import { readHeader } from "./columns/headers";
import { FREQUENCY_MEANINGS, meaningNamed } from "./columns/meanings";
import { recognise, scoreHeaders } from "./columns/recognise";
import { readDelimited } from "./formats/delimited";
import { blocksOf } from "./formats/header-block";
import { isJson, readJson, type JsonKeys } from "./formats/json";
import { isWorkbook, readWorkbook } from "./formats/workbook";
import { join, layoutOf, type Recognised } from "./join";
import { readList } from "./read-list";
import { Report } from "./report";
import { COLUMNS_OPTION, quoted, TableError, type Block, type Table } from "./table";
import type { TableFile, TableOptions, TableResult } from "./types";

/**
 * Reads the tables of one `load` call, joining those that complete each other. Whatever is wrong with a file comes back
 * in `problems`. A wrong option throws a RangeError.
 */
export async function readTables(files: readonly TableFile[], options: TableOptions = {}): Promise<TableResult> {
  checkOptions(options);
  const map = new CheckedMap(options.columns);
  const report = new Report();
  const parts = files
    .flatMap((file) => tablesOf(file, map, options, report))
    .map((table): Recognised => {
      const recognition = recognise(table, map);
      return { ...recognition, table, layout: layoutOf([recognition]) };
    });
  const { joined, strays } = join(parts);
  const records = joined.flatMap((list) => {
    const members = [list.leader, ...list.supplements.map(({ part }) => part)];
    const errors = members.flatMap(({ table, errors }) => errors.map((message) => ({ table, message })));
    if (!layoutOf(members).givesPlace)
      errors.push({ table: list.leader.table, message: lacking(list.leader, "a position") });
    for (const { table, message } of errors) report.add("error", table, message, table.headerLine);
    return errors.length > 0 ? [] : report.attempt(list.leader.table, () => readList(list, options, report));
  });
  for (const stray of strays) {
    const { table, layout } = stray;
    // A workbook often has a sheet of notes beside its list.
    const sheets = joined.flatMap(({ leader }) => (leader.table.file === table.file ? [leader.table.sheet] : []));
    const isAside = !layout.givesSite && sheets.length > 0 && !sheets.includes(table.sheet);
    if (isAside) report.add("warning", table, "It lists no stations, and was passed over");
    else report.add("error", table, lacking(stray, "a frequency or channel"), table.headerLine);
  }
  for (const header of parts.length > 0 ? map.unused() : []) {
    report.add(
      "warning",
      { file: files[0].file },
      `The column map names ${quoted(header)}, but no table has that column`,
    );
  }
  const columns = parts.flatMap((part) => part.columns.map(describeColumn));
  return { records, suppressions: report.suppressions, problems: report.finish(), columns };
}

function checkOptions({ administration, system, crs, decimal, dateOrder }: TableOptions): void {
  if (administration !== undefined && !isArea(String(administration).toUpperCase())) {
    throw new RangeError(
      `administration is ${quoted(administration)}; expected an ITU symbol such as D, F, G, HOL or POL`,
    );
  }
  if (system !== undefined && ["sound", undefined].includes(systemNamed(String(system)))) {
    throw new RangeError(`system is ${quoted(system)}; expected DVB-T, T-DAB, analogue-tv or OPS`);
  }
  if (crs !== undefined) gridOf(String(crs));
  if (decimal !== undefined) checkChoice("decimal", decimal, [".", ","]);
  if (dateOrder !== undefined) checkChoice("dateOrder", dateOrder, ["day-first", "month-first"]);
}

function tablesOf({ file, sha256, bytes }: TableFile, map: CheckedMap, options: TableOptions, report: Report): Table[] {
  const score = (headers: readonly string[]): number => scoreHeaders(headers, map);
  const fromText = (): Block[] => {
    const { text, warning } = decodeText(bytes, options);
    if (/^\s*(<|%PDF)|\0[^]*\0/.test(text.slice(0, 2000))) {
      throw new TableError("The file is not a notice file, CSV, TSV, XLSX, JSON or GeoJSON. Save it as one of those");
    }
    if (warning) report.add("warning", { file }, warning);
    return isJson(text) ? [readJson(text, jsonKeys(map))] : blocksOf(readDelimited(text, score), score);
  };
  const fromWorkbook = (): Block[] => readWorkbook(bytes, options.sheet).flatMap((sheet) => blocksOf(sheet, score));
  return report.attempt({ file }, () => {
    const blocks = (isWorkbook(bytes) ? fromWorkbook() : fromText()).filter(({ rows }) => rows.length > 0);
    if (blocks.length === 0) throw new TableError("The file holds no rows of stations");
    for (const { sheet, warnings = [] } of blocks)
      warnings.forEach((each) => report.add("warning", { file, sheet }, each));
    return blocks.map((block) => ({ ...block, file, sha256 }));
  });
}

function jsonKeys(map: CheckedMap): JsonKeys {
  const meanings = new Map<string, string>();
  const meaningOf = (key: string): string => {
    if (!meanings.has(key)) meanings.set(key, (map.get(key) ?? readHeader(key))?.meaning ?? IGNORED);
    return meanings.get(key) as string;
  };
  return {
    isFrequency: (key) => FREQUENCY_MEANINGS.includes(meaningOf(key)),
    isLabel: (key) => ["id", "name", "remarks"].includes(meaningOf(key)),
    isWhole: (key) => meaningOf(key) === "hours" || ["json", "pattern"].includes(meaningNamed(meaningOf(key)).type),
  };
}

function lacking({ columns }: Recognised, what: string): string {
  const unread = someOf(unusedHeaders(columns));
  const advice = `Name it with ${COLUMNS_OPTION}, or load this file together with the table that has it under the same ids`;
  return `No column gives ${what}, so no row was read. ${advice}${unread && `. Not understood: ${unread}`}`;
}
