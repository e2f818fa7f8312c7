// A BR IFIC database as records: the GE06 rows are chosen first, and only what is joined to them is kept.
import { setImmediate } from "node:timers/promises";
import { IFIC_SETS, type Ific, type IficSet } from "../../model/ific";
import type { Ge06Record, Problem, Source } from "../../model/records";
import { doubtsAbout } from "../../records/checks/doubts";
import { duplicateIds } from "../duplicate-ids";
import { BEYOND_LIMIT, hasMemoryFor, MAX_RECORDS } from "../files/limits";
import { withWarnings } from "../files/problems";
import { aboutRequest } from "../notices/read-notices";
import { date as dateCodec } from "../notices/values";
import { openContainer } from "./containers";
import { Refusal } from "./database";
import { ESSENTIAL_TO_OTHER_SERVICES, familyOf, LAYOUT, type Family, type TableLayout, type TableName } from "./layout";
import { lacksPublication, publicationOf, readRow, type Issue } from "./read-row";
import { idOf, RowError } from "./sections";
import { DECIDING_COLUMNS, isOutsideGe06, mayBeGe06, setOf } from "./selection";
import { codeOf, dayOf, Tables, type Row } from "./tables";

export interface ReadOptions {
  /** The sets that are wanted. By default, all. */
  readonly sets?: readonly IficSet[];
  /** Is told the share that is done, from 0 to 1, if the database is large. */
  readonly onProgress?: (share: number) => void;
}

export interface IficFile {
  readonly issue: number;
  readonly date: string;
  readonly isExtract: boolean;
  readonly source: Source;
  /** Those of the database as a whole. */
  readonly problems: Problem[];
  /** Those of them that can change a result. */
  readonly warnings: string[];
  /** The rows of this issue's notices that gave no record. */
  readonly unread: Ific["unread"];
  readonly sets: Record<IficSet, { readonly records: Ge06Record[]; readonly problems: Problem[] }>;
}

const FAMILIES: readonly Family[] = ["fmtv", "fxm"];
/** A smaller database is read before a progress bar could be. */
const ROWS_WORTH_A_BAR = 100_000;
/** Going through the tables takes about this share of the time, and making the records the rest. */
const SHARE_OF_TABLES = 0.6;
const RECORDS_BETWEEN_PAUSES = 1000;

/** @throws Refusal, or the file system's error. */
export async function readIfic(path: string, file: string, options: ReadOptions = {}): Promise<IficFile> {
  const { database, isExtract, source: sourceOf } = await openContainer(path, file);
  let isLarge = false;
  const tell = (share: number): void => void (isLarge && options.onProgress?.(share));
  try {
    const tables = new Tables(database, (done, total) => {
      isLarge = total > ROWS_WORTH_A_BAR;
      tell((done / total) * SHARE_OF_TABLES);
    });
    const { issue, date, publications } = await readIssue(tables);
    const { families, problems, warnings } = sortGaps(tables, file);
    const chosen: (readonly [Family, number])[][] = [];
    for (const family of families) {
      const keys = await keepRowsOf(family, tables, options.sets ?? IFIC_SETS, { file, problems });
      chosen.push(keys.map((key) => [family, key]));
    }
    const source = await sourceOf();
    const empty = (): IficFile["sets"][IficSet] => ({ records: [], problems: [] });
    const sets = { notices: empty(), plan: empty(), list: empty(), register: empty() };
    const result: IficFile = {
      issue,
      date,
      isExtract,
      source,
      problems,
      warnings: Object.values(warnings).flat(),
      unread: [],
      sets,
    };
    const all = chosen.flat();
    for (const [index, [family, key]] of all.entries()) {
      addRecord(result, { tables, family, key, warnings: warnings[family] }, { source, publications });
      if (index % RECORDS_BETWEEN_PAUSES > 0) continue;
      if (!hasMemoryFor()) throw new Refusal(BEYOND_LIMIT.memory);
      tell(SHARE_OF_TABLES + (index / all.length) * (1 - SHARE_OF_TABLES));
      await setImmediate();
    }
    // A notice and its target can share an id, so each set is checked by itself.
    for (const { records, problems } of Object.values(result.sets)) {
      for (const problem of duplicateIds(records.filter(({ action }) => action !== "SUPPRESS"))) problems.push(problem);
    }
    tell(1);
    return result;
  } finally {
    database.close();
  }
}

async function readIssue(tables: Tables): Promise<{ issue: number; date: string; publications: Set<string> }> {
  const issues: { issue: number; date?: string }[] = [];
  await tables.each("pub_current_circ", LAYOUT.pub_current_circ.needs, ({ circ_no, d_pub }) =>
    issues.push({ issue: Number(circ_no), date: dateCodec.read(dayOf(d_pub) ?? "") }),
  );
  if (issues.length !== 1)
    throw new Refusal(`The table pub_current_circ has ${issues.length} rows; expected one, for this issue`);
  const [{ issue, date }] = issues;
  if (!Number.isInteger(issue) || !date) {
    throw new Refusal(
      `The column ${date ? "circ_no" : "d_pub"} of pub_current_circ does not give the ${date ? "number" : "date"} of the issue`,
    );
  }
  await tables.keep("pub", new Set([issue]));
  const publications = new Set(tables.rows("pub", issue).map(publicationOf));
  if (publications.size === 0) throw new Refusal(`The table pub does not say what issue ${issue} publishes`);
  return { issue, date, publications };
}

/** What the database lacks: told once as a problem, and on each record whose results it could change. */
function sortGaps(
  { gaps }: Tables,
  file: string,
): { families: Family[]; problems: Problem[]; warnings: Record<Family, string[]> } {
  const fatal = gaps.filter(({ table, isTotal }) => isTotal && ESSENTIAL_TO_OTHER_SERVICES.includes(table));
  const families = FAMILIES.filter((family) => family === "fmtv" || fatal.length === 0);
  const problems = fatal.map(({ what }): Problem => ({
    severity: "error",
    file,
    message: `${what}, so no record of another service is read`,
  }));
  const warnings: Record<Family, string[]> = { fmtv: [], fxm: problems.map(({ message }) => message) };
  for (const { table, what, isTotal } of gaps.filter(({ table }) => families.includes(familyOf(table)))) {
    const { holds, isAside }: TableLayout = LAYOUT[table];
    const message = `${what}, so the records are without ${isTotal ? holds : "those values"}`;
    problems.push({ severity: "warning", file, message });
    if (!isAside) warnings[familyOf(table)].push(message);
  }
  return { families, problems, warnings };
}

/** Keeps the GE06 rows of one family and all that is joined to them. Gives their keys in rising order. */
async function keepRowsOf(
  family: Family,
  tables: Tables,
  sets: readonly IficSet[],
  { file, problems }: { file: string; problems: Problem[] },
): Promise<number[]> {
  const [ge06, wanted, requests] = [new Set<number>(), new Set<number>(), [] as number[]];
  await tables.each(`${family}_terra`, DECIDING_COLUMNS, (row) => {
    const key = Number(row.terrakey);
    if (!mayBeGe06(row)) return void (row.intent === "SUPPRESS" && row.fragment === "NTFD_RR" && requests.push(key));
    if (!Number.isInteger(key)) {
      return void problems.push({
        severity: "error",
        file,
        message: `A row of ${family}_terra at ${row.freq_assgn} MHz has no terrakey`,
      });
    }
    if (ge06.add(key).size > MAX_RECORDS) throw new Refusal(`${BEYOND_LIMIT.records.split(". ")[0]}`);
    // Rule 11 protects an assignment from the start of its Article 4 procedure, so those come with the List.
    const isBegun = codeOf(row.fragment) === "GE06L" && ["ADD", "MODIFY"].includes(codeOf(row.intent) ?? "");
    if (sets.includes(setOf(row)) || (isBegun && sets.includes("list"))) wanted.add(key);
  });
  await tables.keep(`${family}_target`);
  const targetOf = (key: number): number => Number(tables.rows(`${family}_target`, key)[0]?.target);
  // Whatever its own type, a SUPPRESS belongs to GE06 if its target does.
  if (sets.includes("notices")) for (const key of requests) if (ge06.has(targetOf(key))) wanted.add(key);

  const keys = new Set([...wanted, ...[...wanted].map(targetOf).filter((key) => ge06.has(key))]);
  for (const name of Object.keys(LAYOUT) as TableName[]) {
    const isJoined = familyOf(name) === family && LAYOUT[name].needs[0] === "terrakey" && name !== `${family}_target`;
    if (isJoined) await tables.keep(name, keys);
  }
  const [links, column, places] =
    family === "fmtv"
      ? ([
          ["fmtv_ge06_sub_area_xref"],
          "ge06_sub_area_key",
          ["ge06_sub_area", "ge06_sub_area_adm", "ge06_sub_area_pt"],
        ] as const)
      : ([["fxm_terra", "fxm_rx", "fxm_tx"], "geo_key", ["fxm_geo", "fxm_geo_pt"]] as const);
  const placeKeys = new Set(links.flatMap((name) => tables.keysIn(name, column)));
  for (const name of places) await tables.keep(name, placeKeys);
  return [...wanted].sort((a, b) => a - b);
}

function addRecord(
  { sets, unread, source: { file } }: IficFile,
  { tables, family, key, warnings: ofDatabase }: { tables: Tables; family: Family; key: number; warnings: string[] },
  issue: Issue,
): void {
  const rows = tables.rows(`${family}_terra`, key);
  const [row, twin] = rows;
  if (isOutsideGe06(row)) return;
  const { records, problems } = sets[setOf(row)];
  const report = (severity: Problem["severity"], message: string): void =>
    void problems.push({ severity, file, message: `${idOf(row)} (${family}_terra, terrakey ${key}): ${message}` });
  const lose = (cause: string): void => {
    report("error", cause);
    for (const each of rows)
      if (setOf(each) === "notices") unread.push(...asUnread(each, cause, tables, family, issue));
  };
  if (codeOf(row.intent) === "WITHDRAW") return report("warning", aboutRequest("WITHDRAW"));
  if (twin) return lose("Several rows have this terrakey; expected one");
  const warnings = [...ofDatabase];
  try {
    const record = readRow({ tables, family, row, warnings }, issue);
    for (const warning of warnings.slice(ofDatabase.length)) report("warning", warning);
    records.push(withWarnings(record, doubtsAbout(record), problems));
  } catch (error) {
    if (!(error instanceof RowError)) throw error;
    lose(error.message);
  }
}

/** What can still be told of a notice that gave no record, or nothing if it is not of this issue. */
function asUnread(row: Row, cause: string, tables: Tables, family: Family, { publications }: Issue): Ific["unread"] {
  const history = tables.rows(`${family}_pub_hist`, row.terrakey);
  const published = history.filter((each) => publications.has(publicationOf(each)));
  const isUndated = history.some(lacksPublication);
  if (published.length === 0 && !isUndated) return [];
  // Of two Parts the earlier is taken, and a blank one before both, so that a new notice is never overlooked.
  const [part] = published.map(({ pub_part }) => codeOf(pub_part) ?? "").sort();
  const named = tables
    .rows(`${family}_coord`, row.terrakey)
    .flatMap(({ decl_affct, adm }) => (codeOf(decl_affct) === "ITU" && codeOf(adm)) || []);
  return [
    {
      id: idOf(row),
      administration: codeOf(row.adm),
      ...(part && { part }),
      isPublished: published.length > 0,
      ...(named.length > 0 && { affectedPerBureau: named }),
      cause,
    },
  ];
}
