// Columns that change what another column's numbers mean. Each is used or refused, since ignoring it would misread them.
import { mapAdvice, quoted } from "../table";
import { nameOf, valuesOf, type Column } from "./column";
import { IGNORED } from "./column-map";
import { readHeader, takesUnit, wordsOf } from "./headers";
import { meaningNamed } from "./meanings";
import { unitNamed } from "./units";
import { squeezed, wordValue } from "./words";

const SAMPLED_VALUES = 200;

/** Values that an unread column may hold, those among them that change a reading, and the meanings that they change. */
const REFERENCES = [
  {
    usual: /^erp$/,
    other: /^eirp$/,
    changes: /^erp/,
    cause: "says that powers are e.i.r.p. Give those in a column of their own, headed EIRP",
  },
  {
    usual: /^(agl|ground)$/,
    other: /^(a?msl|asl|sealevel)$/,
    changes: /^antenna-height$/,
    cause: "says that heights are above sea level. Give the antenna's height above ground",
  },
];

const isUnread = ({ meaning, mapped, run, displaced }: Column): boolean =>
  meaning === IGNORED && !mapped && !run && !displaced;

/** The columns, with each column of units tied to those that it is for. What cannot be tied is added to `errors`. */
export function withUnitColumns(columns: readonly Column[], errors: string[]): Column[] {
  const tied = new Map<Column, Column>();
  for (const [at, column] of columns.entries()) {
    if (column.meaning !== "unit" && !isUnread(column)) continue;
    const targets = targetsOf(column, columns, columns[at - 1]);
    if (!targets) {
      errors.push(
        `${nameOf(column)} holds units, but it is not clear for which column. Name that in its header, as in "ERP unit", or leave it out with ${mapAdvice(column.header, "ignore")}`,
      );
    }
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
  const subject = words.filter((word) => wordValue("header", word) !== "unit" && !/^(of|de|\d+)$/i.test(word));
  const isHeaded = column.meaning === "unit" || words.some((word) => wordValue("header", word) === "unit");
  if (!isHeaded && column.header !== "") return [];
  const values = valuesOf(column, SAMPLED_VALUES);
  const named = column.mapped || values.length === 0 ? [] : columnsNamed(subject, columns);
  if (named.length > 0) return named;
  const units = values.flatMap((value) => unitNamed(String(value)) ?? []);
  const suits = (other: Column): boolean => isMeasured(other) && units.some((unit) => takesUnit(other.meaning, unit));
  if (previous && suits(previous) && (subject.length === 0 || column.mapped)) return [previous];
  const isForUnread = subject.length > 0 && previous?.meaning === IGNORED && isNamed(previous, subject);
  return isForUnread || !columns.some((other) => suits(other) && !other.unit) ? [] : undefined;
}

function isMeasured({ meaning }: Column): boolean {
  return ![undefined, "position"].includes(meaningNamed(meaning).quantity);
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
  const fitting = columns.filter(
    (column) =>
      isMeasured(column) &&
      (quantity ? meaningNamed(column.meaning).quantity === quantity : column.meaning === meaning),
  );
  const bare = fitting.filter(({ unit }) => !unit);
  return bare.length > 0 ? bare : fitting;
}

/** Errors for unread columns that say from what a power or a height is counted. */
export function unreadReferences(columns: readonly Column[]): string[] {
  return columns.filter(isUnread).flatMap((column) => {
    const isKnown = (value: string): boolean =>
      REFERENCES.some(({ usual, other }) => usual.test(value) || other.test(value));
    if (!isKnown(squeezed(String(valuesOf(column, 1))))) return [];
    const values = valuesOf(column, Infinity).map((value) => squeezed(String(value)));
    return REFERENCES.filter(
      ({ other, changes }) =>
        values.some((value) => other.test(value)) && columns.some(({ meaning }) => changes.test(meaning)),
    ).map(
      ({ cause }) => `${nameOf(column)} ${cause}, and leave this one out with ${mapAdvice(column.header, "ignore")}`,
    );
  });
}
