// One list, which may be joined from several tables, as records.
import type { Ge06Record } from "../../model/records";
import { frequencyDoubts } from "../../records/checks/frequencies";
import { aboutRequest } from "../notices/read-notices";
import { attribute, withPalestinianArea } from "./administrations";
import { doubtsOf, leftOver } from "./columns/account";
import { ask } from "./columns/choices";
import { Layout, type Column } from "./columns/column";
import { FREQUENCY, needsUnit } from "./columns/meanings";
import { wordValue } from "./columns/words";
import { givesSite, joinedRows, type List } from "./join";
import type { Report } from "./report";
import { readRow, readSuppression, requestOf, type Draft } from "./rows/read-row";
import { RowReader } from "./rows/row-reader";
import { checkRoom, defined, filledOf, isNote, quoted, TableError, type Row } from "./table";
import type { TableOptions } from "./types";

interface Read {
  readonly draft: Draft;
  readonly line: number;
  readonly warnings: readonly string[];
  /** The id to give it, if the row has none of its own. */
  readonly label?: string;
}

/** A row of totals fills no more cells than this. */
const TOTAL_CELLS = 2;

export function readList(list: List, options: TableOptions, report: Report): Ge06Record[] {
  const { table, supplements } = list;
  const columns = [list, ...supplements].flatMap((part) => part.columns);
  const layouts = layoutsOf(columns, options);
  const partners = new Set<Row>();
  const readersOf = (row: Row) => {
    const rows = joinedRows(list, row, partners);
    const readers = layouts.map((layout) => new RowReader(layout, rows));
    const present = readers.length > 1 ? readers.filter(hasOwnValues) : readers;
    return present.length > 0 ? present : [readers[0]];
  };
  const read = table.rows.flatMap((row, at) => {
    checkRoom(at);
    const readers = report.attempt(table, () => readersOf(row), row.line);
    return readers.flatMap((reader) => report.attempt(table, () => readOne(reader, list, row, report), row.line));
  });
  const keys = supplements.flatMap((part) => part.keys);
  const isUsed = (column: Column) =>
    read.length === 0 || keys.includes(column) || layouts.some(({ used }) => used.has(column));
  for (const { table, columns } of [list, ...supplements])
    for (const warning of leftOver(columns, isUsed)) report.add("warning", table, warning, table.headerLine);
  for (const part of supplements) {
    const absence = `No row of ${table.file} has this row's id in its column ${quoted(part.keys[0].header)}`;
    for (const row of part.table.rows)
      if (!partners.has(row)) report.add("error", part.table, row.fault ?? absence, row.line);
  }
  return complete(read, list, doubtsOf(columns), options, report);
}

/** One layout for each multiplex, with the columns that they share. */
function layoutsOf(columns: readonly Column[], options: TableOptions): Layout[] {
  const labels = new Set(columns.flatMap(({ multiplex }) => multiplex ?? []));
  const columnsOf = (label?: string) => columns.filter(({ multiplex = label }) => multiplex === label);
  return (labels.size > 0 ? [...labels] : [undefined]).map(
    (label) => new Layout(columnsOf(label), options, ask, label),
  );
}

/** A multiplex that a site does not carry has empty cells, or zeros. */
function hasOwnValues(reader: RowReader): boolean {
  const says = (column: Column) => !/^0([.,]0*)?$/.test(`${reader.cell(column) ?? 0}`);
  const telling = ({ meaning }: Column) => FREQUENCY.test(meaning) || needsUnit(meaning);
  return reader.layout.columns.some((column) => column.multiplex && telling(column) && says(column));
}

function readOne(reader: RowReader, list: List, { line, cells }: Row, report: Report): Read[] {
  const { table } = list;
  const request = requestOf(reader);
  const suppression = request === "SUPPRESS" ? readSuppression(reader) : undefined;
  if (suppression)
    report.suppressions.push({ ...suppression, source: { file: table.file, line, sha256: table.sha256 } });
  const [first, ...rest] = filledOf(cells);
  const isBare =
    rest.length < TOTAL_CELLS &&
    !reader.layout.columns.some((each) => FREQUENCY.test(each.meaning) && reader.cell(each));
  if (request || isBare || isNote(cells) || wordValue("cell", String(first)) === "total") {
    const why = request ? aboutRequest(request, suppression) : `${quoted(first)} is no station, and was passed over`;
    report.add("warning", table, why, line);
    return [];
  }
  for (const part of list.supplements.filter((each) => !reader.rows.has(each.table))) {
    const absence = `No row of ${part.table.file} has this row's ${quoted(part.keys[0].header)}`;
    if (givesSite(part))
      throw new TableError(`${absence}, ${quoted(reader.cell(part.keys[0]))}, so it has no position`);
    reader.warn(absence);
  }
  for (const { doubt, merges } of reader.rows.values()) {
    if (doubt) reader.warn(doubt);
    if (merges) reader.warn("The row has a cell merged over several columns, which counts for the first");
  }
  const draft = withPalestinianArea(reader, readRow(reader));
  for (const doubt of frequencyDoubts(draft as Ge06Record)) reader.warn(doubt);
  for (const remark of reader.remarks) report.warnOfRow(table, line, remark);
  return [{ draft, line, warnings: reader.warnings, label: labelOf(reader, draft) }];
}

/** An id that belongs to a site is shared by its emissions, so the channel is added to it, as it is to a name. */
function labelOf(reader: RowReader, { id, name = "row", frequencyMhz }: Draft): string | undefined {
  const column = reader.filled("id");
  if (column && !column.table.inherited?.has(column.header) && column.multiplex === reader.layout.multiplex) return;
  const words =
    name
      .normalize()
      .toUpperCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return `${id ?? words.join("-")}-${reader.text("channel")?.replace(/\s+|[.,]0+$/g, "") ?? frequencyMhz}`;
}

/** Adds what only the whole list can give: ids, administrations, and the doubts about its columns. */
function complete(
  read: Read[],
  { table }: List,
  doubts: string[],
  options: TableOptions,
  report: Report,
): Ge06Record[] {
  const drafts = read.map(({ draft }) => draft as Ge06Record);
  const attributionOf = attribute(drafts, options.administration?.toUpperCase());
  const taken = new Set(read.map(({ draft, label }) => label === undefined && draft.id));
  const repeats = new Map<string, number>();
  const unique = (label: string) => {
    let id = label;
    while (taken.has(id)) id = `${label}-${repeats.set(label, (repeats.get(label) ?? 1) + 1).get(label)}`;
    taken.add(id);
    return id;
  };
  return read.flatMap(({ draft, line, warnings: ofRow, label }, at) => {
    checkRoom(at);
    const { administration, area, messages } = attributionOf(at);
    if (!administration) {
      report.add("error", table, messages.join(". "), line);
      return [];
    }
    const fresh = [...doubts, ...ofRow, ...messages].filter((warning) => !draft.warnings?.includes(warning));
    for (const warning of fresh) report.warnOfRow(table, line, warning);
    const warnings = fresh.length > 0 ? [...(draft.warnings ?? []), ...fresh] : draft.warnings;
    const id = label && unique(label);
    const source = {
      file: table.file,
      line,
      sha256: table.sha256,
      ...(id && { madeUpId: id }),
      ...(id && table.sheet && { sheet: table.sheet }),
    };
    // The copy is compact, unlike an object that grew field by field.
    const record = { ...defined(draft, { id, administration, area, warnings, source }) };
    if ((draft.id ?? draft.name) === undefined) report.nameless.push(record as Ge06Record);
    return record as Ge06Record;
  });
}
