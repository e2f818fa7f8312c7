// Tells the user what became of each column.
import { someOf } from "../../../model/wording";
import { COLUMNS_OPTION, defined, quoted } from "../table";
import type { ColumnUse } from "../types";
import { ask } from "./choices";
import { gives, isUnread, nameOf, valuesOf, type Column } from "./column";
import { unitsIn } from "./headers";
import { IGNORED, inPowerUnits, meaningNamed, PATTERN_CHOICES } from "./meanings";
import { goesRound } from "./runs";
import { mentions } from "./words";

const SIDES: Readonly<Record<string, string>> = { S: "counted southwards", W: "counted westwards" };

/** For each quantity that changes results: the meanings that give it, and those that a column of it could have. */
const NEEDED: readonly [quantity: string, given: RegExp, choices: string[]][] = [
  ["height", /^antenna-height|effective-height/, ["antenna-height", "site-altitude", "max-effective-height"]],
  ["power", /^ei?rp/, ["erp", "eirp"]],
  ["pattern", /pattern|^attenuation|^relative-field/, PATTERN_CHOICES],
];

/** What is used without being asked for, or what another column, such as the notice type, may say as well. */
const IMPLIED = ["unit", "kind", "station-class", "band"];

/** A column as `load` reports it. */
export function describeColumn({ table, header, meaning, unit, crs, hemisphere, multiplex, note }: Column): ColumnUse {
  note ??= SIDES[hemisphere ?? ""] ?? ((!unit && meaningNamed(meaning).unstated) || (multiplex && `for ${multiplex}`));
  return defined({ file: table.file, sheet: table.sheet, column: header, meaning, unit: unit ?? crs, note });
}

/** What every record has to carry: a column that was taken, or left out, without being sure. */
export function doubtsOf(columns: readonly Column[]): string[] {
  const unread = columns.filter((column) => isUnread(column) && /^\W*\d/.test(String(valuesOf(column, 1))));
  const nearMisses = NEEDED.flatMap(([quantity, given, meanings]) => {
    const column = unread.find(({ header }) => mentions("quantity", header).includes(quantity));
    if (!column || gives(columns, given)) return [];
    const [unit] = unitsIn(column.header, meanings[0]);
    const spelt = (each: string) => (unit ? `${each} ${unit}` : quantity === "power" ? inPowerUnits(each) : each);
    return ask(column, "was not read, since its header leaves open what it holds", meanings.flatMap(spelt));
  });
  const ofHeaders = new Set(columns.flatMap(({ table }) => table.doubts ?? []));
  return [...ofHeaders, ...columns.flatMap((column) => doubtOf(column) ?? []), ...nearMisses];
}

function doubtOf(column: Column): string | undefined {
  const { meaning, unit = "", run, note, unread, table, index } = column;
  if (run && meaning === IGNORED && !column.mapped && goesRound(run))
    return ask(column, "looks like values by azimuth but was not read", [...PATTERN_CHOICES, "effective-heights"]);
  if (run && note && meaning !== IGNORED) return `${nameOf(column)} was ${note}`;
  if (column.trust === "doubtful")
    return ask(column, "was taken as the e.r.p., not the transmitter's output", [`${meaning} ${unit}`, "ignore"]);
  // What stands under the name of a quantity narrows it, while what stands above only groups it with others.
  const below = meaningNamed(meaning).quantity && unread?.find((part) => table.parts?.[index].at(-1) === part);
  return below && `${nameOf(column)} was taken as ${meaning}, but its ${quoted(below)} is not understood`;
}

/** The filled columns that nothing was taken from, unless the user left them out. */
export function unusedOf(columns: readonly Column[], isUsed: (column: Column) => boolean = () => true): string {
  const isUnused = (column: Column) =>
    column.meaning === IGNORED ? !column.mapped : !IMPLIED.includes(column.meaning) && !isUsed(column);
  const unused = columns.filter((column) => isUnused(column) && valuesOf(column, 1).length > 0);
  return someOf(unused.map(({ header, index }) => (header ? quoted(header) : `column ${index + 1} (no header)`)));
}

/** One warning for the columns that were not used, and one for the cells of the header that no column used. */
export function leftOver(columns: readonly Column[], isUsed: (column: Column) => boolean): string[] {
  const read = columns.filter(({ meaning }) => meaning !== IGNORED);
  const isLost = (part: string) =>
    read.every(({ table, index, unread }) => !table.parts?.[index]?.includes(part) || unread?.includes(part));
  const parts = someOf([...new Set(read.flatMap(({ unread = [] }) => unread))].filter(isLost).map(quoted));
  const unused = unusedOf(columns, isUsed);
  return [
    unused && `Not used: ${unused}. To use a column, give its meaning with ${COLUMNS_OPTION}`,
    parts && `Not understood in the header, and passed over: ${parts}`,
  ].filter(Boolean);
}
