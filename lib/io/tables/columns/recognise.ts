import { areaSymbol } from "../cells/areas";
import { numberReadings } from "../cells/numbers";
import { systemNamed } from "../cells/systems";
import { mapAdvice, isNote, quoted, type Table } from "../table";
import type { ColumnUse } from "../types";
import { nameOf, valuesOf, type Column } from "./column";
import { IGNORED, type CheckedMap } from "./column-map";
import { anglePart, readHeader, wordsOf, type HeaderReading } from "./headers";
import { meaningNamed } from "./meanings";
import { unreadReferences, withUnitColumns } from "./qualifiers";
import { byAzimuth, findRuns, type Run } from "./runs";
import { squeezed, wordValue } from "./words";

/** The meaning of a column headed by a notice key that the toolkit does not interpret. */
export const KEPT_KEY = "kept";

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

/** Whether a value bears out a header that has other uses too, such as "Type" or "Area". */
const BEARS_OUT: Readonly<Record<string, (text: string) => boolean>> = {
  area: (text) => areaSymbol(text) !== undefined,
  system: (text) => systemNamed(text) !== undefined,
  // In German and Dutch, a "Datum" is a date.
  crs: (text) => /^[\p{L}+]|^(4\d{3}|[23]\d{4})$/u.test(text) && !/^\p{L}{3,9}[.,]?[ -](\d\d?,? )?20\d\d$/u.test(text),
  "described-as": (text) => wordValue("direction", text) !== undefined,
  "sfn-id": (text) => wordValue("direction", text) === undefined && !/^([yn01]|[sm]fn|ja|nein|oui|non)$/i.test(text),
  name: (text) => /\p{L}{3}/u.test(text),
  position: (text) => /\d.*[\s,;].*\d/.test(text),
  easting: (text) => numberReadings(text).length > 0,
  northing: (text) => numberReadings(text).length > 0,
};

/** How many of a row's cells read as headers. */
export function scoreHeaders(headers: readonly string[], map: CheckedMap): number {
  return new Set(headers.map((header) => (map.get(header) ?? readHeader(header))?.meaning).filter(Boolean)).size;
}

export function recognise(table: Table, map: CheckedMap): Recognition {
  const result: Recognition = { columns: [], errors: [], warnings: [] };
  const inRuns = new Set<number>();
  for (const run of findRuns(table.headers)) {
    const column = runColumn(table, run, map, result);
    if (!column) continue;
    result.columns.push(column);
    for (const { index } of run.members) inRuns.add(index);
  }
  let previous: Column | undefined;
  table.headers.forEach((header, index) => {
    if (inRuns.has(index) || (header === "" && !table.rows.some(({ cells }) => cells[index] !== undefined))) return;
    previous = singleColumn(table, index, map, previous);
    result.columns.push(previous);
  });
  const columns = withUnitColumns(withoutRivals(result.columns.sort((a, b) => a.index - b.index)), result.errors);
  result.errors.push(...unreadReferences(columns));
  for (const column of columns) checkColumn(column, result);
  checkAngleParts(columns, result);
  return { ...result, columns };
}

function runColumn(table: Table, run: Run, map: CheckedMap, { errors, warnings }: Recognition): Column | undefined {
  const { header, members, complete } = run;
  const mapped = map.get(header) ?? map.get(table.headers[members[0].index]);
  const reading = mapped ?? run.reading;
  const base = { table, header, index: members[0].index, run: members, mapped: mapped !== undefined };
  const meaning = reading && byAzimuth(reading.meaning);
  if (!reading || !meaning) {
    if (mapped && mapped.meaning !== IGNORED) return undefined;
    if (!mapped && complete) {
      warnings.push(
        `The columns ${quoted(header)} look like values by azimuth but were not read. Say what they hold with ${mapAdvice(header, "attenuation")}`,
      );
    }
    return { ...base, meaning: IGNORED, rank: 0 };
  }
  // A few numbered columns, such as "ERP 1" to "ERP 4", are no pattern.
  if (!complete && members[members.length - 1].azimuthDeg < 90) return { ...base, meaning: IGNORED, rank: 0 };
  if (!complete) {
    errors.push(
      `The ${members.length} columns ${quoted(header)} do not go right round in even steps. Add the missing azimuths, or leave them out with ${mapAdvice(header, "ignore")}`,
    );
  }
  if (run.countedFromOne) warnings.push(`The columns ${quoted(header)} were taken as 0°, 10°, ... 350°`);
  return { ...base, ...reading, meaning };
}

function singleColumn(table: Table, index: number, map: CheckedMap, previous?: Column): Column {
  const header = table.headers[index];
  const base = { table, header, index };
  const mapped = map.get(header);
  const own = readHeader(header);
  if (mapped) {
    const hemisphere = mapped.hemisphere ?? (own?.meaning === mapped.meaning ? own.hemisphere : undefined);
    return { ...base, ...mapped, unit: mappedUnit(header, mapped, own), hemisphere, mapped: true };
  }
  const reading = continuedAngle(header, previous) ?? asSeconds(table, own, previous) ?? own;
  if (!reading) return { ...base, meaning: /^[tx]_[\w@]+$/i.test(header) ? KEPT_KEY : IGNORED, rank: 0 };
  const bearsOut = reading.trust === "weak" ? BEARS_OUT[reading.meaning] : undefined;
  const values = bearsOut ? valuesOf(base, SAMPLED_VALUES).map(String) : [];
  if (!bearsOut || values.filter(bearsOut).length * 2 >= Math.max(1, values.length)) return { ...base, ...reading };
  return { ...base, meaning: IGNORED, rank: 0, note: `its values do not read as ${reading.meaning}` };
}

/** A map that says only "erp" leaves the unit to a header such as "Sendeleistung [kW]". */
function mappedUnit(header: string, mapped: HeaderReading, own?: HeaderReading): string | undefined {
  // DD.MMSS is one way to write what the map calls dms.
  if (mapped.unit) return mapped.unit === "dms" && own?.unit === "DD.MMSS" ? own.unit : mapped.unit;
  if (own?.meaning === mapped.meaning) return own.unit;
  const units = wordsOf(header).map((word) => readHeader(`${mapped.meaning} ${word}`));
  return units.find((reading) => reading?.meaning === mapped.meaning && reading.unit)?.unit;
}

/** The S of "Lat S" is for seconds where the table has minutes but no other seconds, and otherwise for south. */
function asSeconds({ headers }: Table, own?: HeaderReading, previous?: Column): HeaderReading | undefined {
  if (own?.hemisphere !== "S" || own.unit) return undefined;
  const has = (part: string): boolean => headers.some((each) => readHeader(each)?.meaning === `${own.meaning}-${part}`);
  const isSeconds = previous?.meaning === `${own.meaning}-minutes` || (has("minutes") && !has("seconds"));
  return isSeconds ? { meaning: `${own.meaning}-seconds`, rank: 0 } : undefined;
}

/** A bare "min", "sec" or "N/S" belongs to the latitude or longitude before it. */
function continuedAngle(header: string, previous?: Column): HeaderReading | undefined {
  const [, axis] = /^((?:rx-)?(?:latitude|longitude))(-minutes|-seconds)?$/.exec(previous?.meaning ?? "") ?? [];
  const part = axis && anglePart(squeezed(wordsOf(header).join("")).replace(/\d$/, ""));
  return part && part !== "degrees" ? { meaning: `${axis}-${part}`, rank: 0 } : undefined;
}

/** Sets aside a column where another says the same thing better, or the user's map has chosen another. */
function withoutRivals(columns: readonly Column[]): Column[] {
  const best = new Map<string, Column>();
  for (const column of columns)
    if (column.rank < (best.get(column.meaning)?.rank ?? Infinity)) best.set(column.meaning, column);
  const statesErp = columns.some(({ meaning, trust }) => /^(eirp|erp(-[hv])?)$/.test(meaning) && trust !== "doubtful");
  return columns.map((column) => {
    const rival = best.get(column.meaning) as Column;
    if (column.meaning === IGNORED || column.meaning === KEPT_KEY) return column;
    if (column.trust === "doubtful" && statesErp) return ignored(column, "another column gives the e.r.p.");
    const hasNoGaps = (): boolean =>
      rival.table.rows.every(({ cells }) => cells[rival.index] !== undefined || isNote(cells));
    const yields = (LABELS.includes(column.meaning) && hasNoGaps()) || (rival.mapped && !column.mapped);
    return rival !== column && yields ? ignored(column, `${quoted(rival.header)} gives the ${column.meaning}`) : column;
  });
}

function ignored({ table, header, index, meaning }: Column, note: string): Column {
  return { table, header, index, meaning: IGNORED, displaced: meaning, rank: 0, note };
}

function checkColumn(column: Column, { errors, warnings }: Recognition): void {
  const { header, meaning, unit, trust } = column;
  if (trust === "doubtful") {
    warnings.push(
      `${nameOf(column)} was taken as the e.r.p. If it is the transmitter's output, leave it out with ${mapAdvice(header, "ignore")}`,
    );
  }
  const inCapitals = (): boolean => column.table.headers.every((each) => each === each.toUpperCase());
  const isMw = unit ? unit === "MW" && !column.mapped && inCapitals() : /(?<![a-z])mw(?![a-z])/i.test(header);
  if (isMw && meaningNamed(meaning).needsUnit) {
    errors.push(
      `${nameOf(column)} could be in megawatts or milliwatts. Give "${meaning} mW" or ${mapAdvice(header, `${meaning} MW`)}`,
    );
    return;
  }
  if (unit || column.unitColumn || !meaningNamed(meaning).needsUnit || meaning === "input-power") return;
  const values = valuesOf(column, Infinity);
  if (values.length === 0 || values.some((cell) => /w|dbm|dbk|вт/i.test(String(cell)))) return;
  errors.push(
    `${nameOf(column)} gives a power with no unit: ${quoted(values[0])} could be W, kW, dBW or dBm. Put the unit in the header, or give it with ${mapAdvice(header, `${meaning} kW`)}`,
  );
}

/** Minutes that were found for one axis only were missed for the other, which would move every site. */
function checkAngleParts(columns: readonly Column[], { errors }: Recognition): void {
  for (const column of columns.filter(({ meaning }) => /-(minutes|seconds)$/.test(meaning))) {
    const across = column.meaning.replace(/latitude|longitude/, (axis) =>
      axis === "latitude" ? "longitude" : "latitude",
    );
    const missing = [across, column.meaning.replace("seconds", "minutes")].find(
      (needed) => !columns.some(({ meaning }) => meaning === needed),
    );
    if (missing)
      errors.push(
        `${nameOf(column)} gives ${column.meaning}, but no column gives ${missing}. Name it with ${mapAdvice("header", missing)}`,
      );
  }
}

/** What is done about a unit that the header does not give. */
const UNSTATED: Readonly<Record<string, string>> = {
  frequency: "the unit follows from each cell or its size",
  pattern: "numbers are taken as attenuations in dB",
  "antenna-height": "taken as m",
  "site-altitude": "taken as m",
};

const SIDES: Readonly<Record<string, string>> = { S: "counted southwards", W: "counted westwards" };

/** A column as `load` reports it. */
export function describeColumn({ table, header, meaning, unit, crs, hemisphere, note }: Column): ColumnUse {
  const use = {
    file: table.file,
    sheet: table.sheet,
    column: header,
    meaning,
    unit: unit ?? crs,
    note: note ?? SIDES[hemisphere ?? ""] ?? (unit ? undefined : UNSTATED[meaning]),
  };
  return Object.fromEntries(Object.entries(use).filter(([, value]) => value !== undefined)) as unknown as ColumnUse;
}

/** Headers that hint at a fact which changes results, with the meanings that would give it. */
const HINTS: readonly (readonly [header: RegExp, meanings: readonly string[]])[] = [
  [
    /height|hgt|hohe|hauteur|altura|altezza|hoogte|wysokosc|vyska/,
    ["antenna-height", "effective-heights", "max-effective-height"],
  ],
  [/^(max)?ei?rp|ei?rp(k?w|db[wm])?$/, ["erp", "eirp", "erp-h", "erp-v", "erp-pattern"]],
  [/atten|pattern|diagram/, ["attenuation", "pattern", "erp-pattern", "attenuation-h", "attenuation-v"]],
];

/** Warnings for unread columns that seem to hold what the list otherwise lacks. */
export function nearMisses(columns: readonly Column[]): string[] {
  const unread = columns.filter(({ meaning, mapped, run }) => meaning === IGNORED && !mapped && !run);
  return HINTS.flatMap(([hint, meanings]) => {
    const column = unread.find((each) => hint.test(squeezed(each.header)) && /^\W*\d/.test(String(valuesOf(each, 1))));
    if (!column || columns.some(({ meaning }) => meanings.includes(meaning))) return [];
    if (meanings[0] === "antenna-height" && /a?msl|asl|sealevel/.test(squeezed(column.header))) {
      return `${nameOf(column)} was not read, since it is a height above sea level. Give the antenna's height above ground`;
    }
    return `${nameOf(column)} was not read, since its header leaves open what it holds. Say so with ${mapAdvice(column.header, meanings[0])}`;
  });
}
