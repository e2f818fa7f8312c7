import { resolve } from "node:path";
import { IFIC_SETS, type IficSet } from "../model/ific";
import { checkChoice } from "../model/numbers";
import { optionsCheck } from "../model/options";
import type { Ge06Record, Problem, Source } from "../model/records";
import * as is from "../model/shapes";
import { noteOrigin, originsOf } from "../records/origin";
import { BEYOND_LIMIT, MAX_RECORDS } from "./files/limits";
import { isDatabase } from "./ific/containers";
import type { DatabaseRecords } from "./ific/results";
import { XmlError } from "./notices/parse-xml";
import type { NoticeFile, NoticeRemainder } from "./notices/read-notices";
import { isNoticeText } from "./notices/recognise";
import { foldSubAreas } from "./notices/sub-areas";
import { withWarnings } from "./files/problems";
import { causeOf, readInput, type InputFile } from "./files/read-file";
import { doubtsAbout } from "../records/checks/doubts";
import { duplicateIds } from "./duplicate-ids";
import type { ColumnUse, TableOptions, TableResult } from "./tables/types";
import { checkEncoding } from "./files/text";

/** What files leave unsaid. Notice files use only `encoding`, and `administration` where they have no `t_adm`. */
export interface LoadOptions extends TableOptions {
  /** The one set of records to take from a BR IFIC database. By default its notices and its entries all come together. */
  readonly set?: IficSet;
  /** Is told how much of a large database has been read, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

export interface LoadResult {
  readonly kind?: "loaded";
  /** In the order of the files, and of the lines within each. */
  readonly records: Ge06Record[];
  /** After an `error` a record was left out; after a `warning` it was loaded. */
  readonly problems: Problem[];
  /** Which column of each table was taken for what. */
  readonly columns: ColumnUse[];
  /** The files that were read, with their checksums. */
  readonly sources: Source[];
  readonly remainder: NoticeRemainder;
}

/** The reader of tables checks the values. */
const tableOption = is.checkedLater(is.text);

const checkOptions = optionsCheck<LoadOptions>({
  administration: tableOption,
  system: tableOption,
  columns: is.checkedLater(is.anyObject),
  crs: tableOption,
  sheet: is.either(is.text, is.number),
  decimal: tableOption,
  dateOrder: tableOption,
  encoding: tableOption,
  set: tableOption,
  onProgress: is.callback,
});

/**
 * Reads notice files, tables and BR IFIC databases, recognising each from its content. Whatever is wrong
 * with a file comes back in `problems`, and the good records still load. Files given together can complete each other:
 * an allotment and its sub-areas, or two tables that share an id.
 */
export async function load(paths: string | readonly string[], options: LoadOptions = {}): Promise<LoadResult> {
  const loaded = await loadPaths(paths, options);
  // A SUPPRESS travels with the records that were read with it, so here a spread would lose it without a trace.
  if (loaded.records.length === 0 && originsOf(loaded.records).some(({ suppressions }) => suppressions?.length)) {
    process.emitWarning(
      `${[paths].flat().join(", ")} gave SUPPRESS notices and no station, so joining its records to others takes nothing out. Load it in one call with the file that it changes: load([first, second])`,
    );
  }
  return loaded;
}

/** `load`, for a caller that passes the records on as they are. */
export async function loadPaths(paths: string | readonly string[], options: LoadOptions = {}): Promise<LoadResult> {
  checkOptions("load", options);
  const list: readonly unknown[] = Array.isArray(paths) ? paths : [paths];
  if (!list.every((path) => typeof path === "string")) throw new TypeError("load takes a path or a list of paths");
  // A file that is named twice is read once, or each of its stations would add its power twice to a network.
  const files = new Map(list.map((path) => [resolve(path), { path, file: path }]));
  return loadNamed([...files.values()], options);
}

/** `load`, for files whose records should name them otherwise than by their path. */
export async function loadNamed(
  files: readonly { path: string; file: string }[],
  { set, onProgress, ...options }: LoadOptions = {},
): Promise<LoadResult> {
  if (set !== undefined) checkChoice("set", set, IFIC_SETS);
  if (options.encoding !== undefined) checkEncoding(options.encoding);
  const { readNotices } = await import("./notices/read-notices");
  const problems: Problem[] = [];
  const sources: Source[] = [];
  const noticeFiles: NoticeFile[] = [];
  const tableFiles: InputFile[] = [];
  const databases: DatabaseRecords[] = [];
  let room = MAX_RECORDS;
  for (const { path, file } of files) {
    try {
      if (await isDatabase(path)) {
        const [{ readIfic }, { asRecords }] = await Promise.all([import("./ific/read-ific"), import("./ific/results")]);
        const database = await readIfic(path, file, { sets: set && [set], onProgress });
        sources.push(database.source);
        databases.push(asRecords(database));
        continue;
      }
      const input = await readInput(path, file);
      sources.push({ file, sha256: input.sha256 });
      const notices = isNoticeText(input.bytes) ? readNotices(input, options, room) : undefined;
      if (notices) noticeFiles.push(notices);
      else tableFiles.push(input);
      room -= notices?.records.length ?? 0;
    } catch (error) {
      const line = error instanceof XmlError ? error.line : undefined;
      problems.push({ severity: "error", file, ...(line && { line }), message: causeOf(error) });
    }
  }
  const tables = await readTableFiles(tableFiles, options, room);
  const fromNotices = noticeFiles.flatMap((each) => each.records);
  const checked = fromNotices.map((record) => withWarnings(record, doubtsAbout(record), problems));
  const folded = foldSubAreas(
    [...checked, ...tables.records],
    noticeFiles.flatMap((each) => each.subAreas),
  );

  const order = new Map(files.map(({ file }, index) => [file, index]));
  const rank = (file = ""): number => order.get(file) ?? 0;
  const inOrder = (a: Ge06Record, b: Ge06Record): number => rank(a.source?.file) - rank(b.source?.file);
  const duplicates = duplicateIds(folded.records.sort(inOrder));
  const records = [folded.records, ...databases.map((each) => each.records)].flat().sort(inOrder);
  const found = [
    ...[...noticeFiles, ...databases].map((each) => each.problems),
    tables.problems,
    problems,
    folded.problems,
    duplicates,
  ];
  const all = found.flat().sort((a, b) => rank(a.file) - rank(b.file) || (a.line ?? 0) - (b.line ?? 0));
  noteOrigin(records, {
    suppressions: [...noticeFiles, ...databases, tables].flatMap((each) => each.suppressions ?? []),
    unread: all.filter(({ severity }) => severity === "error"),
    extract: databases.find((each) => each.extract)?.extract,
  });
  return {
    kind: "loaded",
    records,
    problems: all,
    columns: tables.columns,
    sources,
    remainder: {
      preamble: noticeFiles.flatMap((each) => each.preamble),
      sections: [
        ...[...noticeFiles, ...databases].flatMap((each) => each.sections),
        ...folded.unused.map(({ notice }) => notice),
      ],
    },
  };
}

async function readTableFiles(files: readonly InputFile[], options: TableOptions, room: number): Promise<TableResult> {
  // The table reader also checks the options.
  const hasOptions = Object.values(options).some((value) => value !== undefined);
  if (files.length === 0 && !hasOptions) return { records: [], problems: [], columns: [] };
  const { readTables } = await import("./tables/read-tables");
  const tables = await readTables(files, options);
  if (tables.records.length <= room) return tables;
  return {
    ...tables,
    records: [],
    problems: [{ severity: "error", file: files[0].file, message: BEYOND_LIMIT.records }],
  };
}
