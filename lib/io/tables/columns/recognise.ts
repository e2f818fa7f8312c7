// Gives every column of a table its meaning, or says why it cannot.
import { areaSymbol, systemNamed } from "../cells/names";
import { numberReadings } from "../cells/numbers";
import { COLUMNS_OPTION, isNote, LEAVE_OUT, quoted, type Table } from "../table";
import { ask } from "./choices";
import { gives, nameOf, valuesOf, type Column } from "./column";
import type { CheckedMap } from "./column-map";
import { readHeader, readParts, type HeaderReading } from "./headers";
import { byAzimuth, CONTINUED, IGNORED, inPowerUnits, KEPT_KEY, needsUnit, UNREAD } from "./meanings";
import { withMultiplexes } from "./multiplexes";
import { contradictionOf, withUnitColumns } from "./qualifiers";
import { goesRound, runsOf } from "./runs";
import { wordValue } from "./words";

export interface Recognised {
  readonly table: Table;
  /** Every column, the ignored ones too. */
  readonly columns: readonly Column[];
  /** Why no row of the table can be read. */
  readonly errors: string[];
}

const SAMPLED_VALUES = 200;

/** Whether a value bears out a header that has other uses too, such as "Type" or "Area". */
const BEARS_OUT: Readonly<Record<string, (text: string) => unknown>> = {
  area: areaSymbol,
  system: systemNamed,
  // In German and Dutch, a "Datum" is a date.
  crs: (text) => /^[\p{L}+]|^(4\d{3}|[23]\d{4})$/u.test(text) && !/^\p{L}{3,9}[.,]?[ -](\d\d?,? )?20\d\d$/u.test(text),
  "described-as": (text) => wordValue("direction", text),
  "sfn-id": (text) => !wordValue("direction", text) && wordValue("cell", text) !== "flag",
  name: (text) => /\p{L}{3}/u.test(text),
  position: (text) => /\d.*[\s,;].*\d/.test(text),
  easting: (text) => numberReadings(text).length,
  northing: (text) => numberReadings(text).length,
};

export function recognise(table: Table, map: CheckedMap): Recognised {
  const width = table.rows.reduce((most, { cells }) => Math.max(most, cells.length), table.headers.length);
  const headers = Array.from({ length: width }, (_, at) => table.parts?.[at] ?? table.headers.slice(at, at + 1));
  const found = runsOf(table, headers, map);
  const inRuns = new Set(found.flatMap(({ run = [] }) => run.map(({ index }) => index)));
  for (const [index, parts] of headers.entries()) {
    const column = { table, index, header: parts.join(" "), ...UNREAD };
    if (inRuns.has(index) || (parts.length === 0 && valuesOf(column, 1).length === 0)) continue;
    found.push({ ...column, ...(map.read(parts) ?? readColumn(column, readParts(parts), found.at(-1))) });
  }
  const errors: string[] = [];
  const labelled = withMultiplexes(found.sort((a, b) => a.index - b.index)).map(settled);
  const columns = withUnitColumns(withoutRivals(labelled), errors);
  errors.push(...columns.flatMap((column) => errorOf(column, columns) ?? contradictionOf(column, columns) ?? []));
  return { table, columns, errors };
}

/** A bare "min" or "sec" belongs to the angle before it. So does a column with no header, if its values are such. */
function readColumn(column: Column, own?: HeaderReading, previous = column): HeaderReading {
  const { header, table } = column;
  const as = (meaning: string) => ({ meaning, rank: 0 });
  const holdsOnly = (pattern: RegExp, of = column) => {
    const values = own ? [] : valuesOf(of);
    return values.length > 0 && values.every((value) => pattern.test(value));
  };
  const [, axis, before] = /^((?:rx-)?l\w+itude)(-minutes|-seconds)?$/.exec(previous.meaning) ?? [];
  if (axis && holdsOnly(axis.endsWith("latitude") ? /^[NS]$/i : /^[EWO]$/i)) return as(`${axis}-hemisphere`);
  if (header === "") {
    if (axis && before !== "-seconds" && holdsOnly(/^[+-]?\d{1,3}\D?$/, previous) && holdsOnly(/^-?[0-6]?\d(\D|$)/))
      return as(axis + (before ? "-seconds" : "-minutes"));
    if (holdsOnly(/^[NS]$/)) return as("latitude-hemisphere");
    if (holdsOnly(/^[EW]$/) && !previous.meaning.startsWith("erp")) return as("longitude-hemisphere");
  }
  const part =
    wordValue(
      "header",
      header
        .replace(/\d$/, "")
        .replace(/''|["″]/, "sec")
        .replace(/['′]/, "min"),
    ) ?? "";
  if (axis && /^(minutes|seconds|hemisphere)$/.test(part)) return as(`${axis}-${part}`);
  if (own?.hemisphere === "S" && !own.unit) {
    // The S of "Lat S" is for seconds where the table has minutes but no other seconds, and otherwise for south.
    const has = (part: string) => table.headers.some((each) => readHeader(each)?.meaning === own.meaning + part);
    if (before === "-minutes" || (has("-minutes") && !has("-seconds"))) return as(`${own.meaning}-seconds`);
  }
  if (/_continued_\d+$/.test(header)) return as(CONTINUED);
  return own ?? as(/^[tx]_[\w@]+$/i.test(header) ? KEPT_KEY : IGNORED);
}

/** The column with the meaning that its values and its shape bear out. */
function settled(column: Column): Column {
  const { meaning, trust, run, mapped } = column;
  if (run) return { ...column, meaning: byAzimuth(meaning) ?? IGNORED };
  if (meaning === "offset" && !mapped && valuesOf(column).includes("+"))
    return { ...column, ...UNREAD, note: "it gives the offset's sign, but not its size" };
  const bearsOut = trust && BEARS_OUT[meaning];
  const values = bearsOut ? valuesOf(column, SAMPLED_VALUES) : [];
  if (!bearsOut || values.filter(bearsOut).length * 2 >= Math.max(1, values.length)) return column;
  return { ...column, ...UNREAD, note: `its values do not read as ${meaning}` };
}

/** Sets aside a column where another says the same thing better, or the user's map has chosen another. */
function withoutRivals(columns: readonly Column[]): Column[] {
  const byRank = [...columns].sort((a, b) => a.rank - b.rank);
  const statesErp = columns.some(({ meaning, trust }) => /^(eirp|erp(-[hv])?)$/.test(meaning) && !trust);
  return columns.map((column) => {
    const { meaning, multiplex, table, header, index } = column;
    const displaced = (note: string) => ({ table, header, index, ...UNREAD, displaced: meaning, note });
    if (meaning === IGNORED || meaning === KEPT_KEY) return column;
    if (column.trust === "doubtful" && statesErp) return displaced("another column gives the e.r.p.");
    const rival = byRank.find((each) => each.meaning === meaning && each.multiplex === multiplex) ?? column;
    // A second id or name is another label, and not the same fact in other units.
    const isSecondLabel = () =>
      /^(id|name)$/.test(meaning) && table.rows.every(({ cells }) => cells[rival.index] !== undefined || isNote(cells));
    // A list may give British and Irish references side by side.
    const isOverruled = rival.mapped && !column.mapped && meaning !== "grid-reference";
    const yields = rival !== column && (isOverruled || isSecondLabel());
    return yields ? displaced(`${quoted(rival.header)} gives the ${meaning}`) : column;
  });
}

/** Why a column stops its table. */
function errorOf(column: Column, columns: readonly Column[]): string | undefined {
  const { header, meaning, unit, run, table } = column;
  if (run && meaning !== IGNORED && !goesRound(run))
    return `The ${run.length} columns ${quoted(header)} do not go right round in even steps. Fill the run, or ${LEAVE_OUT}`;
  if (/-(minutes|seconds)$/.test(meaning)) {
    // Minutes that were found for one axis only were missed for the other, which would move every site.
    const across = meaning.replace(/l\w+itude/, (axis) => (axis === "latitude" ? "longitude" : "latitude"));
    const missing = [across, meaning.replace("seconds", "minutes")].find((each) => !gives(columns, RegExp(`^${each}`)));
    if (missing) return `${nameOf(column)} gives ${meaning}, but no column gives ${missing}. Use ${COLUMNS_OPTION}`;
  }
  if (!needsUnit(meaning)) return undefined;
  const inCapitals = table.headers.every((each) => each === each.toUpperCase());
  if (unit ? unit === "MW" && !column.mapped && inCapitals : /(?<![a-z])mw(?![a-z])/i.test(header))
    return ask(column, "could be in megawatts or milliwatts", [`${meaning} MW`, `${meaning} mW`]);
  const values = unit || column.unitColumn || meaning === "input-power" ? [] : valuesOf(column);
  if (values.length === 0 || values.some((value) => /\d ?\p{L}+(\W|$)/u.test(value.replace(/e[+-]/i, "")))) return;
  return ask(column, "gives a power with no unit", inPowerUnits(meaning));
}
