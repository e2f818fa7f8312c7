// Where a column can be read in several ways, the user is shown what each way makes of the first rows.
import { Conventions } from "../cells/conventions";
import { readCoordinate } from "../rows/coordinate";
import { readEffectiveHeights, readPattern } from "../rows/patterns";
import { readSite } from "../rows/position";
import { RowReader } from "../rows/row-reader";
import { COLUMNS_OPTION, quoted, TableError } from "../table";
import { isPlaceholder, Layout, nameOf, type Column } from "./column";
import { IGNORED, readMeaning } from "./column-map";
import { byAzimuth, meaningNamed } from "./meanings";
import { unitsOf } from "./units";

const ROWS_SHOWN = 3;

/** What sets a meaning apart from others that give the same numbers. */
const GLOSSES: Readonly<Record<string, string>> = {
  "antenna-height": " above ground",
  "site-altitude": " above sea level",
  "max-effective-height": " above average terrain",
  eirp: " e.i.r.p.",
};

/** @param choices Meanings as a column map spells them. */
export function ask(column: Column, cause: string, choices: readonly string[]): string {
  const outcomes = choices.map((choice) => `"${choice}" ${outcomeOf(column, choice)}`).join("; ");
  return `${nameOf(column)} ${cause}. Choose its meaning with ${COLUMNS_OPTION}: ${outcomes}`;
}

function outcomeOf({ table, header, stem, index, run }: Column, choice: string): string {
  const reading = readMeaning(header, choice);
  if (reading.meaning === IGNORED) return "leaves it out";
  const meaning = (run && byAzimuth(reading.meaning)) ?? reading.meaning;
  const column = { table, header, stem, index, run, ...reading, meaning, mapped: true };
  const conventions = new Conventions(new Layout([column]), {}, () => "");
  const rows = table.rows.filter(({ cells }) => cells[index] !== undefined && !isPlaceholder(cells[index]));
  const values = rows.slice(0, ROWS_SHOWN).map((row) => {
    try {
      return valueOf(new RowReader(conventions, new Map([[table, row]])), column) + (GLOSSES[meaning] ?? "");
    } catch (error) {
      if (error instanceof TableError || error instanceof RangeError) return "an error";
      throw error;
    }
  });
  return `gives ${[...new Set(values)].join(", ")}`;
}

function valueOf(row: RowReader, column: Column): string {
  const { meaning } = column;
  const { type, quantity } = meaningNamed(meaning);
  const shown = (value = NaN, decimals = 2): number => Number(value.toFixed(decimals));
  const range = (values: readonly number[] = []): string =>
    `${shown(Math.min(...values))} to ${shown(Math.max(...values))}`;
  if (meaning === "effective-heights") return `${range(readEffectiveHeights(row).effectiveHeightsM)} m`;
  if (type === "pattern") {
    const { erpDbw, attenuationDb } = readPattern(row, /-[hv]$/.exec(meaning)?.[0] ?? "");
    const peak = erpDbw === undefined ? "" : ` from ${shown(erpDbw)} dBW`;
    return `${range(attenuationDb)} dB down${peak} (${shown(attenuationDb?.[0])} at 0°)`;
  }
  if (meaning === "latitude" || meaning === "longitude")
    return `${shown(readCoordinate(row, String(row.cell(column)), column, meaning, false), 4)}°`;
  const site = readSite(row);
  if (site) return `${shown(site.latitude, 4)}° N ${shown(site.longitude, 4)}° E`;
  if (type !== "number") return quoted(row.cell(column));
  return `${shown(row.number(meaning), quantity === "frequency" ? 4 : 2)} ${quantity ? unitsOf(quantity)[0] : ""}`.trim();
}
