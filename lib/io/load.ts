import { resolve } from "node:path";
import type { Ge06Record, Problem, Source } from "../model/records";
import { noteOrigin } from "../records/origin";
import { BEYOND_LIMIT, MAX_RECORDS } from "./files/limits";
import { readNotices, type NoticeFile, type NoticeRemainder } from "./notices/read-notices";
import { isNoticeText } from "./notices/recognise";
import { foldSubAreas } from "./notices/sub-areas";
import { withWarnings } from "./files/problems";
import { causeOf, readInput, type InputFile } from "./files/read-file";
import { doubtsAbout } from "../records/checks/doubts";
import { duplicateIds } from "./duplicate-ids";
import type { ColumnUse, TableOptions, TableResult } from "./tables/types";
import { checkEncoding } from "./files/text";

/** What files leave unsaid. Notice files use only `encoding`, and `administration` where they have no `t_adm`. */
export type LoadOptions = TableOptions;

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

/**
 * Reads notice files and tables (CSV, TSV, XLSX, JSON, GeoJSON), recognising each from its content. Whatever is wrong
 * with a file comes back in `problems`, and the good records still load. Files given together can complete each other:
 * an allotment and its sub-areas, or two tables that share an id.
 */
export async function load(paths: string | readonly string[], options: LoadOptions = {}): Promise<LoadResult> {
  const list: readonly unknown[] = Array.isArray(paths) ? paths : [paths];
  if (!list.every((path) => typeof path === "string")) throw new TypeError("load takes a path or a list of paths");
  // A file that is named twice is read once, or each of its stations would add its power twice to a network.
  const files = new Map(list.map((path) => [resolve(path), { path, file: path }]));
  return loadNamed([...files.values()], options);
}

/** `load`, for files whose records should name them otherwise than by their path. */
export async function loadNamed(
  files: readonly { path: string; file: string }[],
  options: LoadOptions = {},
): Promise<LoadResult> {
  if (options.encoding !== undefined) checkEncoding(options.encoding);
  const problems: Problem[] = [];
  const sources: Source[] = [];
  const noticeFiles: NoticeFile[] = [];
  const tableFiles: InputFile[] = [];
  let room = MAX_RECORDS;
  for (const { path, file } of files) {
    try {
      const input = await readInput(path, file);
      sources.push({ file, sha256: input.sha256 });
      const notices = isNoticeText(input.bytes) ? readNotices(input, options, room) : undefined;
      if (notices) noticeFiles.push(notices);
      else tableFiles.push(input);
      room -= notices?.records.length ?? 0;
    } catch (error) {
      problems.push({ severity: "error", file, message: causeOf(error) });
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
  const records = folded.records.sort((a, b) => rank(a.source?.file) - rank(b.source?.file));
  const found = [
    ...noticeFiles.map((each) => each.problems),
    tables.problems,
    problems,
    folded.problems,
    duplicateIds(records),
  ];
  const all = found.flat().sort((a, b) => rank(a.file) - rank(b.file) || (a.line ?? 0) - (b.line ?? 0));
  noteOrigin(records, {
    suppressions: noticeFiles.flatMap((each) => each.suppressions),
    unread: all.filter(({ severity }) => severity === "error"),
  });
  return {
    kind: "loaded",
    records,
    problems: all,
    columns: tables.columns,
    sources,
    remainder: {
      preamble: noticeFiles.flatMap((each) => each.preamble),
      sections: [...noticeFiles.flatMap((each) => each.sections), ...folded.unused.map(({ notice }) => notice)],
    },
  };
}

async function readTableFiles(files: readonly InputFile[], options: LoadOptions, room: number): Promise<TableResult> {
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
