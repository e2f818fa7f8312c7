// Tells the user what became of each column.
import { someOf } from "../../../model/wording";
import { COLUMNS_OPTION, quoted } from "../table";
import type { ColumnUse } from "../types";
import { defined } from "../rows/defined";
import { ask } from "./choices";
import { isUnread, valuesOf, type Column } from "./column";
import { unitsIn } from "./column-header";
import { IGNORED } from "./column-map";
import { PATTERN_CHOICES, POWER_UNITS } from "./meanings";
import { mentions } from "./words";

/** What is done about a unit that the header does not give. */
const UNSTATED: Readonly<Record<string, string>> = {
  frequency: "the unit follows from each cell or its size",
  pattern: "numbers are taken as attenuations in dB",
  "antenna-height": "taken as m",
  "site-altitude": "taken as m",
};

const SIDES: Readonly<Record<string, string>> = { S: "counted southwards", W: "counted westwards" };

/** A column as `load` reports it. */
export function describeColumn({ table, header, meaning, unit, crs, hemisphere, multiplex, note }: Column): ColumnUse {
  const remark = SIDES[hemisphere ?? ""] ?? (multiplex && `for ${multiplex}`) ?? (unit ? undefined : UNSTATED[meaning]);
  const { file, sheet } = table;
  return defined({ file, sheet, column: header, meaning, unit: unit ?? crs, note: note ?? remark });
}

/** For each quantity that changes results: the meanings that give it, and those that a column of it could have. */
const NEEDED = [
  {
    quantity: "height",
    given: /^antenna-height|effective-height/,
    choices: ["antenna-height", "site-altitude", "max-effective-height"],
  },
  { quantity: "power", given: /^ei?rp/, choices: ["erp", "eirp"] },
  { quantity: "pattern", given: /pattern|^attenuation|^relative-field/, choices: PATTERN_CHOICES },
];

/** Warnings for unread columns that seem to hold what the list otherwise lacks. */
export function nearMisses(columns: readonly Column[]): string[] {
  const unread = columns.filter((column) => isUnread(column) && /^\W*\d/.test(String(valuesOf(column, 1))));
  return NEEDED.flatMap(({ quantity, given, choices }) => {
    const column = unread.find(({ header }) => mentions("quantity", header).includes(quantity));
    if (!column || columns.some(({ meaning }) => given.test(meaning))) return [];
    const stated = unitsIn(column.header, choices[0]).slice(0, 1);
    const units = quantity === "power" && stated.length === 0 ? POWER_UNITS : stated;
    const spelt = choices.flatMap((choice) => (units.length > 0 ? units.map((unit) => `${choice} ${unit}`) : choice));
    return ask(column, "was not read, since its header leaves open what it holds", spelt);
  });
}

/** What another column, such as the notice type, may say as well. */
const IMPLIED = ["unit", "kind", "station-class", "band"];

/** The headers of the filled columns that nothing was taken from, unless the user left them out. */
export function unusedHeaders(columns: readonly Column[], used?: ReadonlySet<Column>): string[] {
  const isUnused = (column: Column): boolean =>
    column.meaning === IGNORED ? !column.mapped : !IMPLIED.includes(column.meaning) && used?.has(column) === false;
  return columns
    .filter((column) => isUnused(column) && valuesOf(column, 1).length > 0)
    .map(({ header, index }) => (header ? quoted(header) : `column ${index + 1}, which has no header`));
}

/** One warning for the columns that were not used, and one for the cells of the header that no column used. */
export function leftOver(columns: readonly Column[], used?: ReadonlySet<Column>): string[] {
  const read = columns.filter(({ meaning }) => meaning !== IGNORED);
  const isUsed = (part: string): boolean =>
    read.some(({ table, index, unread }) => table.parts?.[index]?.includes(part) && !unread?.includes(part));
  const parts = [...new Set(read.flatMap(({ unread = [] }) => unread))].filter((part) => !isUsed(part)).map(quoted);
  const headers = unusedHeaders(columns, used);
  return [
    headers.length > 0 && `Not used: ${someOf(headers)}. To use a column, give its meaning with ${COLUMNS_OPTION}`,
    parts.length > 0 && `Not understood in the header, and passed over: ${someOf(parts)}`,
  ].flatMap((warning) => warning || []);
}
