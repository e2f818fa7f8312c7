import type { Contours } from "../analysis/contours/contour-types";
import { optionsCheck } from "../model/options";
import type { Ge06Record, Source } from "../model/records";
import * as is from "../model/shapes";
import { counted, someOf } from "../model/wording";
import { checkKeys } from "../records/checks/check";
import { originsOf } from "../records/origin";
import { type FileContent, formatFor, writeFileSafely } from "./files/write-file";
import { contoursToKml } from "./geo/kml";
import type { LoadResult } from "./load";
import type { NoticeRemainder } from "./notices/read-notices";
import { SPREADSHEET_FORMATS, type Rows } from "./files/spreadsheet";

export interface SaveOptions {
  /** Further files that must not be overwritten. Those that the records were read from never are. */
  readonly inputs?: readonly (string | Source)[];
  /** Is told what the file could not hold, such as a SUPPRESS notice in a table. By default it is a warning of Node's. */
  readonly onWarning?: (message: string) => void;
}

type RecordFormat = (records: readonly Ge06Record[], remainder?: NoticeRemainder) => FileContent | Promise<FileContent>;

const spreadsheets = Object.entries(SPREADSHEET_FORMATS).map(([extension, write]): [string, RecordFormat] => [
  extension,
  async (records) => write(await rowsOf(records), "Records"),
]);

export const RECORD_FORMATS: Readonly<Record<string, RecordFormat>> = {
  ".txt": async (records, remainder) => (await import("./notices/write-notices")).writeNotices(records, remainder),
  ...Object.fromEntries(spreadsheets),
  ".geojson": recordsAsGeoJson,
  ".json": recordsAsGeoJson,
};

export const CONTOUR_FORMATS: Readonly<Record<string, (all: readonly Contours[]) => FileContent>> = {
  ".geojson": contoursAsGeoJson,
  ".json": contoursAsGeoJson,
  ".kml": contoursToKml,
};

const checkOptions = optionsCheck<SaveOptions>({ inputs: is.listOf(is.anything), onWarning: is.callback });

/**
 * Writes records as notices (`.txt`), a table (`.csv`, `.tsv`, `.xlsx`) or `.geojson`, and contours as `.geojson` or
 * `.kml`. Given the whole result of `load`, notice text also keeps what was in the files besides records. The file is
 * written whole or not at all, and never replaces one that the records came from.
 */
export async function save(
  content: Ge06Record | readonly Ge06Record[] | LoadResult | Contours | readonly Contours[],
  path: string,
  options: SaveOptions = {},
): Promise<void> {
  checkOptions("save", options);
  const { inputs = [], onWarning = (message) => process.emitWarning(message) } = options;
  const loaded = content instanceof Object && "records" in content ? content : undefined;
  const items: readonly unknown[] = loaded?.records ?? [content].flat();
  if (items.every(isContours) && (items.length > 0 || (!loaded && /\.kml$/i.test(path)))) {
    return writeFileSafely(path, formatFor(path, CONTOUR_FORMATS, "contours")(items), inputs);
  }
  if (!items.every(isRecord)) {
    throw new TypeError(
      "save takes records, the result of load, or the result of coordinationContours, and then a path",
    );
  }
  items.forEach(checkKeys);
  const data = await formatFor(path, RECORD_FORMATS, "records")(items, loaded?.remainder);
  await writeFileSafely(path, data, [...inputs, ...(loaded?.sources ?? []), ...items.map(({ source }) => source)]);
  const lost = lostNotices(items, loaded?.remainder, path);
  if (lost) onWarning(lost);
  const unsplit = /\.txt$/i.test(path) ? items.filter(hasOnlyTotalErp).map(({ id }) => id) : [];
  if (unsplit.length > 0) {
    onWarning(
      `${path} gives the e.r.p. of ${someOf(unsplit)} as x_erp_dbw, which is no key of the Bureau's. To file it, give the polarisation H or V, or M with its components`,
    );
  }
}

/** A file without the SUPPRESS notices that came with its records would put their targets back in force. */
function lostNotices(
  records: readonly Ge06Record[],
  remainder: NoticeRemainder | undefined,
  path: string,
): string | undefined {
  if (remainder && /\.txt$/i.test(path)) return undefined;
  const suppressions = originsOf(records).flatMap((origin) => origin.suppressions ?? []).length;
  const others = Math.max(suppressions, remainder?.sections.filter(({ name }) => name === "NOTICE").length ?? 0);
  if (others === 0) return undefined;
  const keeps = remainder ? "Only notice text (.txt)" : "Only the whole result of load, saved as .txt,";
  const effect =
    suppressions > 0 ? `. The file lets stand what ${counted(suppressions, "SUPPRESS notice")} took out` : "";
  return `${path} lacks ${counted(others, "notice")} without a record. ${keeps} keeps those${effect}`;
}

function hasOnlyTotalErp(record: Ge06Record): boolean {
  if (record.kind !== "assignment" || record.erpDbw === undefined) return false;
  return record.polarisation === "U" || (record.polarisation === "M" && !record.components);
}

function isContours(item: unknown): item is Contours {
  return typeof item === "object" && item !== null && "features" in item && "affected" in item;
}

function isRecord(item: unknown): item is Ge06Record {
  return typeof item === "object" && item !== null && "kind" in item && "noticeType" in item;
}

async function rowsOf(records: readonly Ge06Record[]): Promise<Rows> {
  const rows = (await import("./tables/write-tables")).recordsToRows(records);
  const headers = Object.keys(rows[0] ?? {});
  return [headers, ...rows.map((row) => headers.map((header) => row[header]))];
}

async function recordsAsGeoJson(records: readonly Ge06Record[]): Promise<FileContent> {
  const { features, ...members } = (await import("./tables/write-tables")).recordsToGeoJson(records);
  return jsonWithList(members, "features", features);
}

/** One record's contours keep all their members. Several become one collection, with each record's members listed. */
function contoursAsGeoJson(all: readonly Contours[]): Iterable<string> {
  const each = all.map(({ type, features, ...members }) => members);
  const members = all.length === 1 ? each[0] : { records: each };
  return jsonWithList(
    { type: "FeatureCollection", ...members },
    "features",
    all.flatMap(({ features }) => features),
  );
}

/** A JSON object whose last member is a long list: an item to a line, in pieces, since one string has a limit. */
export function* jsonWithList(members: object, name: string, items: readonly unknown[]): Generator<string> {
  let piece = JSON.stringify({ ...members, [name]: [] }).slice(0, -"]}".length);
  for (const [index, item] of items.entries()) {
    piece += `${index === 0 ? "" : ","}\n${JSON.stringify(item)}`;
    if (piece.length < 1_000_000) continue;
    yield piece;
    piece = "";
  }
  yield `${piece}\n]}\n`;
}
