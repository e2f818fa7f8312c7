import { basename } from "node:path";
import { Criteria, type Criterion, type CriterionChange } from "../criteria/criteria";
import { optionsCheck } from "../model/options";
import * as is from "../model/shapes";
import { once } from "../runtime/lazy";
import { readDataFolder } from "../runtime/package-files";
import { formatFor, writeFileSafely } from "./files/write-file";
import { quote } from "./notices/tree";
import { parseNumber } from "./notices/values";
import { describeProblem } from "./files/problems";
import { causeOf, readInput, type InputFile } from "./files/read-file";
import { SPREADSHEET_FORMATS, type Rows } from "./files/spreadsheet";
import { TableError, type RawCell as Cell } from "./tables/table";

const COLUMNS = ["id", "value", "unit", "standing", "source", "description"] as const;
const MAX_FAULTS = 20;
/** 1,000 and 1.000 are one or a thousand, depending on who saved them. */
const ONE_OR_THOUSAND = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

type Row = { readonly line: number; readonly fault?: string } & Partial<Record<(typeof COLUMNS)[number], Cell>>;

/** The figures of earlier releases, which an analyst's file may still hold. */
const released = once(() => readDataFolder<"id" | "value" | "source">("released-criteria"));

const checkOptions = optionsCheck({ encoding: is.checkedLater(is.text) });

/**
 * Your own figures, from a CSV file or workbook as `saveCriteria` writes it. It may hold any subset of the rows. A row
 * whose value or source differs from the toolkit's gets the standing `user`, unless it is as an earlier release shipped it:
 * then today's figure holds. Throws if any row is wrong, naming each.
 */
export async function loadCriteria(path: string, options: { readonly encoding?: string } = {}): Promise<Criteria> {
  checkOptions("loadCriteria", options);
  const { encoding } = options;
  const faults: TableError[] = [];
  try {
    const input = await readInput(path);
    const changes = changesOf(await rowsOf(input, encoding), basename(path), faults);
    if (faults.length === 0)
      return Criteria.standard().with(changes, basename(path), { file: path, sha256: input.sha256 });
  } catch (error) {
    faults.push(error instanceof TableError ? error : new TableError(causeOf(error)));
  }
  const lines = faults.map(({ line, message }) => describeProblem({ severity: "error", file: path, line, message }));
  throw new Error(["The criteria were not loaded.", ...lines].join("\n"));
}

/** Writes every figure with its unit, standing and source to `.csv`, `.tsv` or `.xlsx`, for you to check and edit. */
export async function saveCriteria(criteria: Criteria, path: string): Promise<void> {
  if (!(criteria instanceof Criteria))
    throw new TypeError('Give the criteria first: saveCriteria(Criteria.standard(), "criteria.csv")');
  const write = formatFor(path, SPREADSHEET_FORMATS, "criteria");
  await writeFileSafely(path, write(criteriaRows(criteria), "Criteria"), [criteria.file]);
}

export function criteriaRows(criteria: Criteria): Rows {
  return [COLUMNS, ...criteria.all().map((criterion) => COLUMNS.map((column) => criterion[column]))];
}

async function rowsOf({ bytes }: InputFile, encoding?: string): Promise<Row[]> {
  const named = (headers: readonly string[], column: string): number[] =>
    headers.flatMap((header, at) => (header.toLowerCase() === column ? [at] : []));
  const score = (headers: readonly string[]): number =>
    COLUMNS.filter((column) => named(headers, column).length > 0).length;
  const tables = (await import("./tables/formats/blocks-in")).blocksIn(bytes, score, { encoding, headerRows: 1 });
  const fitting = tables.filter(({ headers }) => named(headers, "id").length > 0 && named(headers, "value").length > 0);
  if (fitting.length === 0)
    throw new TableError(`No header has the columns id and value; expected ${COLUMNS.join(",")}`);

  return fitting.flatMap(({ headers, headerLine, rows }) => {
    const places = COLUMNS.map((column) => {
      const [at, again] = named(headers, column);
      if (again !== undefined) throw new TableError(`There are two columns called ${column}; expected one`, headerLine);
      return [column, at] as const;
    });
    return rows.map(({ line, fault, cells }) => ({
      line,
      fault,
      ...Object.fromEntries(places.map(([c, at]) => [c, cells[at]])),
    }));
  });
}

function changesOf(rows: readonly Row[], fileName: string, faults: TableError[]): Record<string, CriterionChange> {
  const standard = Criteria.standard();
  const mark = decimalMarkOf(rows);
  const changes = new Map<string, CriterionChange & { line: number }>();
  const attempt = (line: number, step: () => unknown): void => {
    try {
      if (faults.length < MAX_FAULTS) step();
    } catch (error) {
      faults.push(new TableError(causeOf(error), line));
    }
  };
  for (const row of rows) {
    attempt(row.line, () => {
      if (row.fault) throw new Error(row.fault);
      const id = String(row.id ?? "").toLowerCase();
      if (isAsReleased(row, id)) return;
      const change = changeOf(row, templateOf(id, standard), mark, fileName);
      const earlier = changes.get(id);
      if (earlier && (earlier.value !== change.value || earlier.source !== change.source)) {
        throw new Error(`${id} is also on line ${earlier.line}, with another value or source; expected one row`);
      }
      changes.set(id, { ...change, line: row.line });
    });
  }
  // A point that is added to a table is right or wrong only together with the others that are added.
  const added = [...changes].filter(([id]) => !standard.has(id));
  if (added.length > 0 && faults.length === 0)
    attempt(added[0][1].line, () => standard.with(Object.fromEntries(added)));
  return Object.fromEntries(changes);
}

/** The toolkit's figure with this id. For a point that is added to a table, its first point stands in. */
function templateOf(id: string, standard: Criteria): Criterion {
  if (id === "") throw new Error("The row has no id");
  const first = id.replace(/\.point-\d+\./, ".point-1.");
  return standard.has(id) || !standard.has(first)
    ? standard.get(id.slice(0, 200))
    : { ...standard.get(first), id, value: NaN };
}

function changeOf(row: Row, ours: Criterion, mark: string | undefined, fileName: string): CriterionChange {
  const unit = String(row.unit ?? ours.unit);
  if (!sameText(unitSpelling(unit), unitSpelling(ours.unit))) {
    throw new Error(`${ours.id} is given in the unit ${quote(unit)}; expected "${ours.unit}"`);
  }
  const isOurs = [ours, ...released().filter(({ id }) => id === ours.id)].some((each) => hasSourceOf(row, each));
  const source = isOurs ? undefined : String(row.source);
  return { value: valueOf(row.value, ours, mark), source: source ?? (isConfirmed(row) ? fileName : undefined) };
}

/** Whether a row is one that an earlier release shipped, and that has since got another value or been withdrawn. */
function isAsReleased(row: Row, id: string): boolean {
  const today = Criteria.standard();
  const value = parseNumber(String(row.value ?? ""));
  if (isConfirmed(row) || (today.has(id) && today.value(id) === value)) return false;
  return released().some((old) => old.id === id && Number(old.value) === value && hasSourceOf(row, old));
}

function hasSourceOf(row: Row, { source }: Pick<Criterion, "source">): boolean {
  return row.source === undefined || sameText(String(row.source), source);
}

function isConfirmed(row: Row): boolean {
  return String(row.standing).toLowerCase() === "user";
}

function valueOf(cell: Cell, ours: Criterion, mark: string | undefined): number {
  const text = String(cell ?? "");
  const value = typeof cell === "number" ? cell : parseNumber(text.replace(/(?<=\d)\s(?=\d{3}\b)/g, ""));
  const refuse = (expected: string): Error =>
    new Error(`${ours.id} has the value ${quote(text)}; expected ${expected}`);
  if (!Number.isFinite(value)) throw refuse(`a number, in ${ours.unit}`);
  if (Math.abs(value - ours.value) <= 1e-9 * Math.abs(ours.value)) return ours.value;
  const [, separator] = (typeof cell === "string" && ONE_OR_THOUSAND.exec(text)) || [];
  const thousands = Math.round(value * 1000);
  if (separator && thousands === ours.value) return ours.value;
  if (separator && separator !== (mark ?? "."))
    throw refuse(`${value} or ${thousands}, written so that it cannot be the other`);
  if (!Number.isInteger(ours.value) && value === Math.round(ours.value * 1000)) {
    throw refuse(
      `about ${ours.value}. A spreadsheet seems to have dropped the decimal point: edit an .xlsx export instead`,
    );
  }
  return value;
}

/** The decimal mark that the file's unmistakable values use. */
function decimalMarkOf(rows: readonly Row[]): string | undefined {
  const values = rows.map(({ value }) => (typeof value === "string" ? value : ""));
  return /[.,]/.exec(values.find((value) => /\d[.,]\d/.test(value) && !ONE_OR_THOUSAND.test(value)) ?? "")?.[0];
}

/** People type dBuV/m for dB(µV/m), and deg for °. */
function unitSpelling(unit: string): string {
  return unit
    .replace(/[()\s]/g, "")
    .replace(/^dbuv/i, "dBµV")
    .replace(/^deg(rees?)?/i, "°");
}

/** Equal but for letter case, spacing and what a code page may have done to µ, ° and §. */
function sameText(a: string, b: string): boolean {
  const skeleton = (text: string): string =>
    text
      .replace(/\s/g, "")
      .replace(/[?\P{ASCII}]+/gu, "?")
      .toLowerCase();
  return skeleton(a) === skeleton(b);
}
