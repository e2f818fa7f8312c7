// What changes the meaning of a column's numbers from outside its header: another column, a note, or a cell of the
// header that was not understood. Each is used or refused, since ignoring it would misread the numbers.
import { COLUMNS_OPTION, filledOf, quoted } from "../table";
import { ask } from "./choices";
import { isUnread, nameOf, valuesOf, type Column } from "./column";
import { unitsIn } from "./column-header";
import { IGNORED } from "./column-map";
import { readHeader, takesUnit, wordsOf } from "./headers";
import { meaningNamed } from "./meanings";
import { isUnit, unitNamed } from "./units";
import { mentions, squeezed, wordValue } from "./words";

const SAMPLED_VALUES = 200;
const LEAVE_OUT = `give it the meaning "ignore" with ${COLUMNS_OPTION}`;

/** What a power or a height can be counted from, other than what its meaning supposes. */
const REFERENCES = [
  { value: "eirp", changes: /^erp/, instead: "eirp", says: "powers are e.i.r.p." },
  { value: "sea", changes: /^antenna-height$/, instead: "ignore", says: "heights are above sea level" },
];

const isMeasured = ({ meaning }: Column): boolean => ![undefined, "position"].includes(meaningNamed(meaning).quantity);

/** The columns, with each column of units tied to those that it is for. What cannot be tied is added to `errors`. */
export function withUnitColumns(columns: readonly Column[], errors: string[]): Column[] {
  const tied = new Map<Column, Column>();
  for (const [at, column] of columns.entries()) {
    if (column.meaning !== "unit" && !isUnread(column)) continue;
    const targets = targetsOf(column, columns, columns[at - 1]);
    const unclear = `${nameOf(column)} holds units, but it is not clear for which column`;
    if (!targets) errors.push(`${unclear}. Name that in its header, or ${LEAVE_OUT}`);
    const note = targets?.length ? `of ${targets.map(({ header }) => quoted(header)).join(", ")}` : column.note;
    tied.set(column, { ...column, meaning: targets?.length ? "unit" : IGNORED, note });
    for (const target of targets ?? []) {
      const rival = tied.get(target)?.unitColumn;
      if (rival)
        errors.push(`${nameOf(column)} and ${quoted(rival.header)} both give the unit of ${quoted(target.header)}`);
      tied.set(target, { ...target, unitColumn: column, note: `in the unit of ${quoted(column.header)}` });
    }
  }
  return columns.map((column) => tied.get(column) ?? column);
}

/** The columns whose unit a column gives: none if it is not one of units, and undefined if that is unclear. */
function targetsOf(column: Column, columns: readonly Column[], previous?: Column): Column[] | undefined {
  const words = wordsOf(column.header.replace(/(?<=\p{Ll})(?=Unit)/u, " "));
  const subject = words.filter((word) => !/^(unit|of)$/.test(wordValue("header", word) ?? "") && !/^\d+$/.test(word));
  const isHeaded = column.meaning === "unit" || words.some((word) => wordValue("header", word) === "unit");
  if (!isHeaded && column.header !== "") return [];
  const values = valuesOf(column, SAMPLED_VALUES);
  const named = column.mapped || values.length === 0 ? [] : columnsNamed(subject, columns);
  if (named.length > 0) return named;
  const units = values.flatMap((value) => unitNamed(String(value)) ?? []);
  const suits = (other: Column): boolean => isMeasured(other) && units.some((unit) => takesUnit(other.meaning, unit));
  if (previous && suits(previous) && (subject.length === 0 || column.mapped || previous.multiplex)) return [previous];
  const isForUnread = subject.length > 0 && previous?.meaning === IGNORED && isNamed(previous, subject);
  return isForUnread || !columns.some((other) => suits(other) && !other.unit) ? [] : undefined;
}

function isNamed({ header }: Column, subject: readonly string[]): boolean {
  return squeezed(header) === squeezed(subject.join(""));
}

/** "ERP unit" is for the e.r.p., and "Height unit" for every height whose header gives none. */
function columnsNamed(subject: readonly string[], columns: readonly Column[]): Column[] {
  if (subject.length === 0) return [];
  const exact = columns.filter((column) => isNamed(column, subject));
  if (exact.length > 0) return exact.filter(isMeasured);
  const [meaning, quantity] = [readHeader(subject.join(" "))?.meaning, wordValue("quantity", subject.join(""))];
  const fitting = columns
    .filter(isMeasured)
    .filter((column) => (quantity ? meaningNamed(column.meaning).quantity === quantity : column.meaning === meaning));
  const bare = fitting.filter(({ unit }) => !unit);
  return bare.length > 0 ? bare : fitting;
}

/** Errors for unread columns whose values say from what a power or a height is counted. */
export function unreadReferences(columns: readonly Column[]): string[] {
  return columns.filter(isUnread).flatMap((column) => {
    if (!wordValue("reference", String(valuesOf(column, 1)))) return [];
    const values = new Set(valuesOf(column).map((value) => wordValue("reference", String(value))));
    return REFERENCES.filter(
      ({ value, changes }) => values.has(value) && columns.some(({ meaning }) => changes.test(meaning)),
    ).map(({ says }) => `${nameOf(column)} says that ${says}. Give those in a column of their own, and ${LEAVE_OUT}`);
  });
}

/** The question that arises where a note, or the rest of its header, gives a column another unit or reference. */
export function contradictionOf(column: Column, columns: readonly Column[]): string | undefined {
  const { meaning, table, index, unread = [] } = column;
  const { quantity = "" } = meaningNamed(meaning);
  if (column.mapped || column.unitColumn || !isMeasured(column)) return undefined;
  const notes = (table.notes ?? []).flatMap(({ cells }) => {
    const [own, text] = [String(cells[index]), filledOf(cells).join(" ")];
    return isUnit(own) ? own : !column.unit || mentions("quantity", text).includes(quantity) ? text : [];
  });
  const unit = column.unit ?? (quantity === "height" ? "m" : undefined);
  const named = (name: string, as = unit): string => (as && name !== "ignore" ? `${name} ${as}` : name);
  for (const text of [...unread, ...notes]) {
    const other = unit && unitsIn(text, meaning).find((each) => each !== unit);
    if (other) return ask(column, `is in ${other} by ${quoted(text)}`, [named(meaning), named(meaning, other)]);
    // A note on heights above the sea is about the sites, where the table gives those.
    const isForSites = !unread.includes(text) && columns.some((each) => each.meaning === "site-altitude");
    const said = mentions("reference", text).filter((value) => value !== "sea" || !isForSites);
    const reference = REFERENCES.find(({ value, changes }) => said.includes(value) && changes.test(meaning));
    if (reference) return ask(column, `goes with ${quoted(text)}`, [named(meaning), named(reference.instead)]);
  }
  return undefined;
}
