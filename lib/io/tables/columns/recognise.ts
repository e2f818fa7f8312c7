// Gives every column of a table its meaning, or says why it cannot.
import { areaSymbol } from "../cells/areas";
import { numberReadings } from "../cells/numbers";
import { systemNamed } from "../cells/systems";
import { COLUMNS_OPTION, isNote, quoted, type Table } from "../table";
import { ask } from "./choices";
import { isUnread, nameOf, valuesOf, type Column } from "./column";
import { readMapped, readParts } from "./column-header";
import { IGNORED, type CheckedMap } from "./column-map";
import { anglePart, readHeader, wordsOf, type HeaderReading } from "./headers";
import { byAzimuth, CONTINUED, KEPT_KEY, meaningNamed, PATTERN_CHOICES, POWER_UNITS } from "./meanings";
import { withMultiplexes } from "./multiplexes";
import { contradictionOf, unreadReferences, withUnitColumns } from "./qualifiers";
import { findRuns, goesRound, readStem, type Run } from "./runs";
import { squeezed, wordValue } from "./words";

/** What the headers of a table say. */
export interface Recognition {
  /** Every column, the ignored ones too. */
  readonly columns: Column[];
  /** Why no row of the table can be read. */
  readonly errors: string[];
  /** What every record of the table has to carry. */
  readonly warnings: string[];
}

/** Meanings for which a second column is another label, and not the same fact in other units. */
const LABELS = ["id", "name"];
const SAMPLED_VALUES = 200;
const UNREAD = { meaning: IGNORED, rank: 0 };

/** Whether a value bears out a header that has other uses too, such as "Type" or "Area". */
const BEARS_OUT: Readonly<Record<string, (text: string) => boolean>> = {
  area: (text) => areaSymbol(text) !== undefined,
  system: (text) => systemNamed(text) !== undefined,
  // In German and Dutch, a "Datum" is a date.
  crs: (text) => /^[\p{L}+]|^(4\d{3}|[23]\d{4})$/u.test(text) && !/^\p{L}{3,9}[.,]?[ -](\d\d?,? )?20\d\d$/u.test(text),
  "described-as": (text) => wordValue("direction", text) !== undefined,
  "sfn-id": (text) => wordValue("direction", text) === undefined && wordValue("cell", text) !== "flag",
  name: (text) => /\p{L}{3}/u.test(text),
  position: (text) => /\d.*[\s,;].*\d/.test(text),
  easting: (text) => numberReadings(text).length > 0,
  northing: (text) => numberReadings(text).length > 0,
};

/** How many different things a row's cells name, as headers. */
export function scoreHeaders(headers: readonly string[], map: CheckedMap): number {
  return new Set(headers.map((header) => (map.get(header) ?? readHeader(header))?.meaning).filter(Boolean)).size;
}

export function recognise(table: Table, map: CheckedMap): Recognition {
  const result: Recognition = { columns: [], errors: [], warnings: [] };
  const width = table.rows.reduce((most, { cells }) => Math.max(most, cells.length), table.headers.length);
  const parts = Array.from({ length: width }, (_, at) => table.parts?.[at] ?? table.headers.slice(at, at + 1));
  const found = findRuns(parts).flatMap((run) => runColumn(table, run, map, result) ?? []);
  const inRuns = new Set(found.flatMap(({ run = [] }) => run.map(({ index }) => index)));
  let previous: Column | undefined;
  for (const [index, own] of parts.entries()) {
    if (inRuns.has(index) || (own.length === 0 && valuesOf({ table, index }, 1).length === 0)) continue;
    const base = { table, index, header: own.join(" "), stem: own.join(" ") };
    previous = { ...base, ...(readMapped(own, map) ?? readColumn({ ...base, ...UNREAD }, own, previous)) };
    found.push(previous);
  }
  const labelled = withMultiplexes(found.sort((a, b) => a.index - b.index)).map(settled);
  const columns = withUnitColumns(withoutRivals(labelled), result.errors);
  result.errors.push(...unreadReferences(columns));
  for (const column of columns) {
    const error = errorOf(column, columns) ?? contradictionOf(column, columns);
    if (error) result.errors.push(error);
    else result.warnings.push(...doubtsOf(column));
  }
  return { ...result, columns };
}

function runColumn(table: Table, run: Run, map: CheckedMap, { warnings }: Recognition): Column | undefined {
  const { members, parts } = run;
  const [first, last] = [members[0], members[members.length - 1]];
  const header = parts.join(" ");
  const names = [parts, [`${table.headers[first.index]} … ${table.headers[last.index]}`], [table.headers[first.index]]];
  const reading = names.reduce<ReturnType<typeof readMapped>>(
    (found, each) => found ?? readMapped(each, map),
    undefined,
  );
  const column = { table, header, stem: run.stem.join(" "), index: first.index, run: members };
  // A few numbered columns, such as "ERP 1" to "ERP 4", are no pattern.
  const isPattern = goesRound(members) || last.azimuthDeg >= 90;
  if (reading && reading.meaning !== IGNORED && !(isPattern && byAzimuth(reading.meaning))) return undefined;
  if (!isPattern && !reading && header.length < 80 && readStem(run) !== undefined) return undefined;
  if (run.countedFromOne) warnings.push(`The columns ${quoted(header)} were taken as 0°, 10°, ... 350°`);
  return isPattern || reading ? { ...column, ...(reading ?? readStem(run) ?? UNREAD) } : undefined;
}

function readColumn(column: Column, parts: readonly string[], previous?: Column): HeaderReading {
  const { header, table } = column;
  const own = readParts(parts);
  const reading = partOfAngleBefore(column, own, previous) ?? own;
  if (reading?.hemisphere === "S" && !reading.unit) {
    // The S of "Lat S" is for seconds where the table has minutes but no other seconds, and otherwise for south.
    const has = (part: string): boolean =>
      table.headers.some((each) => readHeader(each)?.meaning === `${reading.meaning}-${part}`);
    const isSeconds = previous?.meaning === `${reading.meaning}-minutes` || (has("minutes") && !has("seconds"));
    if (isSeconds) return { meaning: `${reading.meaning}-seconds`, rank: 0 };
  }
  if (/_continued_\d+$/.test(header)) return { meaning: CONTINUED, rank: 0 };
  return reading ?? { meaning: /^[tx]_[\w@]+$/i.test(header) ? KEPT_KEY : IGNORED, rank: 0 };
}

/** A bare "min" or "sec" belongs to the angle before it. So does a column with no header, if its values are such. */
function partOfAngleBefore(column: Column, own?: HeaderReading, previous?: Column): HeaderReading | undefined {
  const [, axis, before] = /^((?:rx-)?(?:latitude|longitude))(-minutes|-seconds)?$/.exec(previous?.meaning ?? "") ?? [];
  const all = (of: Column | undefined, pattern: RegExp): boolean =>
    !own && !!of && /\S/.test(String(valuesOf(of, 1))) && valuesOf(of).every((cell) => pattern.test(String(cell)));
  let part = axis && anglePart(squeezed(wordsOf(column.header).join("")).replace(/\d$/, ""));
  if (axis && all(column, axis.endsWith("latitude") ? /^[NS]$/i : /^[EWO]$/i)) part = "hemisphere";
  if (column.header === "" && !part) {
    const isNext =
      axis && before !== "-seconds" && all(previous, /^[+-]?\d{1,3}\D?$/) && all(column, /^-?[0-6]?\d(\D|$)/);
    if (isNext) part = before ? "seconds" : "minutes";
    else if (all(column, /^[NS]$/)) return { meaning: "latitude-hemisphere", rank: 0 };
    else if (all(column, /^[EW]$/) && !/^erp/.test(previous?.meaning ?? ""))
      return { meaning: "longitude-hemisphere", rank: 0 };
  }
  return part && part !== "degrees" ? { meaning: `${axis}-${part}`, rank: 0 } : undefined;
}

/** The column with the meaning that its values and its shape bear out. */
function settled(column: Column): Column {
  const { meaning, trust, run, mapped } = column;
  if (run) return { ...column, meaning: byAzimuth(meaning) ?? IGNORED };
  if (meaning === "offset" && !mapped && valuesOf(column).includes("+"))
    return { ...column, ...UNREAD, note: "it gives the offset's sign, but not its size" };
  const bearsOut = trust === "weak" || trust === "axis" ? BEARS_OUT[meaning] : undefined;
  const values = bearsOut ? valuesOf(column, SAMPLED_VALUES).map(String) : [];
  if (!bearsOut || values.filter(bearsOut).length * 2 >= Math.max(1, values.length)) return column;
  return { ...column, ...UNREAD, note: `its values do not read as ${meaning}` };
}

/** Sets aside a column where another says the same thing better, or the user's map has chosen another. */
function withoutRivals(columns: readonly Column[]): Column[] {
  const byRank = [...columns].sort((a, b) => a.rank - b.rank);
  const statesErp = columns.some(({ meaning, trust }) => /^(eirp|erp(-[hv])?)$/.test(meaning) && trust !== "doubtful");
  return columns.map((column) => {
    const { meaning, multiplex, table, header, stem, index } = column;
    const displaced = (note: string): Column => ({ table, header, stem, index, ...UNREAD, displaced: meaning, note });
    if (meaning === IGNORED || meaning === KEPT_KEY) return column;
    if (column.trust === "doubtful" && statesErp) return displaced("another column gives the e.r.p.");
    const rival = byRank.find((each) => each.meaning === meaning && each.multiplex === multiplex) ?? column;
    const hasNoGaps = (): boolean => table.rows.every(({ cells }) => cells[rival.index] !== undefined || isNote(cells));
    // A list may give British and Irish references side by side.
    const isOverruled = rival.mapped && !column.mapped && meaning !== "grid-reference";
    const yields = rival !== column && ((LABELS.includes(meaning) && hasNoGaps()) || isOverruled);
    return yields ? displaced(`${quoted(rival.header)} gives the ${meaning}`) : column;
  });
}

/** Why a column stops its table. */
function errorOf(column: Column, columns: readonly Column[]): string | undefined {
  const { header, meaning, unit, run, table } = column;
  if (run && meaning !== IGNORED && !goesRound(run)) {
    return `The ${run.length} columns ${quoted(header)} do not go right round in even steps. Add the missing azimuths, or give them the meaning "ignore" with ${COLUMNS_OPTION}`;
  }
  if (/-(minutes|seconds)$/.test(meaning)) {
    // Minutes that were found for one axis only were missed for the other, which would move every site.
    const across = meaning.replace(/latitude|longitude/, (axis) => (axis === "latitude" ? "longitude" : "latitude"));
    const missing = [across, meaning.replace("seconds", "minutes")].find(
      (is) => !columns.some((c) => c.meaning === is),
    );
    return (
      missing && `${nameOf(column)} gives ${meaning}, but no column gives ${missing}. Name it with ${COLUMNS_OPTION}`
    );
  }
  if (!meaningNamed(meaning).needsUnit) return undefined;
  const inCapitals = table.headers.every((each) => each === each.toUpperCase());
  if (unit ? unit === "MW" && !column.mapped && inCapitals : /(?<![a-z])mw(?![a-z])/i.test(header))
    return ask(column, "could be in megawatts or milliwatts", [`${meaning} MW`, `${meaning} mW`]);
  if (unit || column.unitColumn || meaning === "input-power") return undefined;
  const values = valuesOf(column);
  if (values.length === 0 || values.some((cell) => /\d ?\p{L}+[\s;,]|\d ?\p{L}+$/u.test(String(cell))))
    return undefined;
  return ask(
    column,
    `gives a power with no unit`,
    POWER_UNITS.map((each) => `${meaning} ${each}`),
  );
}

/** What was taken, or left out, without being sure. */
function doubtsOf(column: Column): string[] {
  const { meaning, unit, run, unread = [], table, index } = column;
  if (run && isUnread({ ...column, run: undefined }) && goesRound(run))
    return [ask(column, "looks like values by azimuth but was not read", [...PATTERN_CHOICES, "effective-heights"])];
  const choices = [unit ? `erp ${unit}` : "erp", "ignore"];
  const taken =
    column.trust === "doubtful" && ask(column, "was taken as the e.r.p., not the transmitter's output", choices);
  // What stands under the name of a quantity narrows it, while what stands above only groups it with others.
  const below = meaningNamed(meaning).quantity && unread.find((part) => table.parts?.[index].at(-1) === part);
  return [
    taken,
    below && `${nameOf(column)} was taken as ${meaning}, but its ${quoted(below)} is not understood`,
  ].flatMap((doubt) => doubt || []);
}
