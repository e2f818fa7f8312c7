// One list, which may be joined from several tables, as records.
import type { Ge06Record } from "../../model/records";
import { frequencyDoubts } from "../../records/checks/frequencies";
import { aboutRequest } from "../notices/read-notices";
import { attribute, withPalestinianArea } from "./administrations";
import { Conventions } from "./cells/conventions";
import { leftOver, nearMisses } from "./columns/account";
import { ask } from "./columns/choices";
import { Layout } from "./columns/column";
import { FREQUENCY_MEANINGS } from "./columns/meanings";
import { wordValue } from "./columns/words";
import { idKey, layoutOf, type Joined } from "./join";
import { checkRoomAtRow } from "./memory";
import type { Report } from "./report";
import { defined } from "./rows/defined";
import { readRow, readSuppression, requestOf, type Draft } from "./rows/read-row";
import { RowReader } from "./rows/row-reader";
import { filledOf, isNote, quoted, TableError, type Cell, type Row, type Table } from "./table";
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

export function readList(list: Joined, options: TableOptions, report: Report): Ge06Record[] {
  const { table } = list.leader;
  const parts = [list.leader, ...list.supplements.map(({ part }) => part)];
  const emissions = layoutsOf(layoutOf(parts)).map((layout) => new Conventions(layout, options, ask));
  const standing = [
    ...parts.flatMap(({ warnings }) => warnings),
    ...nearMisses(parts.flatMap(({ columns }) => columns)),
  ];
  const used = new Set<Row>();
  const readersOf = (row: Row): RowReader[] => {
    const rows = joinedRows(list, row, used);
    const readers = emissions.map((conventions) => new RowReader(conventions, rows));
    const present = readers.length > 1 ? readers.filter(hasOwnValues) : readers;
    return present.length > 0 ? present : readers.slice(0, 1);
  };
  const read = table.rows.flatMap((row, at): Read[] => {
    checkRoomAtRow(at);
    return report
      .attempt(table, () => readersOf(row), row.line)
      .flatMap((reader) => report.attempt(table, () => readOne(reader, list, row, standing, report), row.line));
  });
  const asked = new Set(emissions.flatMap((conventions) => [...conventions.used]));
  for (const { table, columns } of parts) {
    for (const warning of leftOver(columns, read.length > 0 ? asked : undefined))
      report.add("warning", table, warning, table.headerLine);
  }
  for (const { part, key } of list.supplements) {
    for (const row of part.table.rows.filter((each) => !used.has(each))) {
      report.add(
        "error",
        part.table,
        row.fault ?? `No row of ${table.file} has this row's id in its column ${quoted(key.header)}`,
        row.line,
      );
    }
  }
  return complete(read, table, options, report);
}

/** One layout for each multiplex, with the columns that they share. */
function layoutsOf(whole: Layout): Layout[] {
  const labels = [...new Set(whole.columns.flatMap(({ multiplex }) => multiplex ?? []))];
  const layoutFor = (label: string): Layout =>
    new Layout(
      whole.columns.filter(({ multiplex = label }) => multiplex === label),
      label,
    );
  return labels.length > 0 ? labels.map(layoutFor) : [whole];
}

/** A multiplex that a site does not carry has empty cells, or zeros. */
function hasOwnValues(reader: RowReader): boolean {
  const isGiven = (cell: Cell = 0): boolean => !/^0([.,]0*)?$/.test(String(cell));
  return reader.layout.columns.some((column) => column.multiplex && isGiven(reader.cell(column)));
}

function joinedRows({ leader, supplements }: Joined, row: Row, used: Set<Row>): Map<Table, Row> {
  const rows = new Map([[leader.table, row]]);
  for (const { part, key, rowsById } of supplements) {
    const id = row.cells[key.index];
    const matches = (id !== undefined && rowsById.get(idKey(id))) || [];
    for (const match of matches) used.add(match);
    const rival = matches.find(({ cells }) => cells !== matches[0].cells && String(cells) !== String(matches[0].cells));
    if (rival)
      throw new TableError(
        `The id ${quoted(id)} is on lines ${matches[0].line} and ${rival.line} of ${part.table.file}; expected one row for it`,
      );
    if (matches.length > 0) rows.set(part.table, matches[0]);
  }
  for (const [table, { fault, line }] of rows) if (fault) throw new TableError(fault, line, table);
  return rows;
}

function readOne(reader: RowReader, list: Joined, row: Row, standing: readonly string[], report: Report): Read[] {
  const { table } = list.leader;
  const request = requestOf(reader);
  const suppression = request === "SUPPRESS" ? readSuppression(reader) : undefined;
  const { file, sha256 } = table;
  if (suppression) report.suppressions.push({ ...suppression, source: { file, line: row.line, sha256 } });
  const skipped = request ? aboutRequest(request, suppression) : reasonToSkip(reader, row);
  if (skipped) {
    report.add("warning", table, skipped, row.line);
    return [];
  }
  for (const { part, key } of list.supplements.filter(({ part }) => !reader.rows.has(part.table))) {
    const absence = `No row of ${part.table.file} has this row's ${quoted(key.header)}`;
    if (!list.leader.layout.givesSite && part.layout.givesSite)
      throw new TableError(`${absence}, ${quoted(reader.cell(key))}, so it has no position`);
    reader.warn(absence);
  }
  for (const { doubt } of reader.rows.values()) if (doubt) reader.warn(doubt);
  const draft = withPalestinianArea(reader, readRow(reader));
  for (const doubt of frequencyDoubts(draft as Ge06Record)) reader.warn(doubt);
  for (const remark of reader.remarks) report.warnOfRow(table, row.line, remark);
  return [{ draft, line: row.line, warnings: [...standing, ...reader.warnings], label: labelOf(reader, draft) }];
}

function reasonToSkip(reader: RowReader, { cells }: Row): string | undefined {
  const filled = filledOf(cells);
  const isBare = filled.length <= TOTAL_CELLS && !FREQUENCY_MEANINGS.some((meaning) => reader.filled(meaning));
  const isTotal = isBare || wordValue("cell", String(filled[0])) === "total";
  return isTotal || isNote(cells) ? `${quoted(filled[0])} is no station, and was passed over` : undefined;
}

/** An id that belongs to a site is shared by its emissions, so the channel is added to it, as it is to a name. */
function labelOf(reader: RowReader, { id, name, frequencyMhz }: Draft): string | undefined {
  const column = reader.filled("id");
  const isShared = column?.table.inherited?.has(column.header) || column?.multiplex !== reader.layout.multiplex;
  if (column && !isShared) return undefined;
  const channel = reader.text("channel")?.replace(/\s+|[.,]0+$/g, "") ?? frequencyMhz;
  return `${
    id ??
    name
      ?.normalize()
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim()
      .replaceAll(" ", "-")
      .toUpperCase() ??
    "ROW"
  }-${channel}`;
}

function complete(read: readonly Read[], table: Table, options: TableOptions, report: Report): Ge06Record[] {
  const attributions = attribute(
    read.map(({ draft }) => draft),
    options.administration?.toUpperCase(),
  );
  const taken = new Set(read.flatMap(({ draft, label }) => (label ? [] : [draft.id])));
  const repeats = new Map<string, number>();
  const unique = (label: string): string => {
    let id = label;
    while (taken.has(id)) id = `${label}-${repeats.set(label, (repeats.get(label) ?? 1) + 1).get(label)}`;
    taken.add(id);
    return id;
  };
  return read.flatMap(({ draft, line, warnings: ofRow, label }, at) => {
    checkRoomAtRow(at);
    const { administration, area, messages } = attributions[at];
    if (!administration) {
      report.add("error", table, messages[0], line);
      return [];
    }
    const fresh = [...ofRow, ...messages].filter((warning) => !draft.warnings?.includes(warning));
    for (const warning of fresh) report.warnOfRow(table, line, warning);
    const warnings = fresh.length > 0 ? [...(draft.warnings ?? []), ...fresh] : draft.warnings;
    const source = { file: table.file, line, sha256: table.sha256 };
    const id = label ? unique(label) : draft.id;
    // The copy is compact, unlike an object that grew field by field.
    return { ...defined(draft, { id, administration, area, warnings, source }) } as Ge06Record;
  });
}
