// Where a column can be read in several ways, the user is shown what each way makes of the first rows.
import { round } from "../../../model/numbers";
import { readCoordinate } from "../rows/angles";
import { readEffectiveHeights, readPattern } from "../rows/patterns";
import { readSite } from "../rows/position";
import { RowReader } from "../rows/row-reader";
import { COLUMNS_OPTION, TableError } from "../table";
import { isValue, Layout, nameOf, type Ask, type Column } from "./column";
import { readMeaning } from "./column-map";
import { ANGLE, byAzimuth, IGNORED, meaningNamed, unitsOf } from "./meanings";

const ROWS_SHOWN = 3;

export const ask: Ask = (column, cause, choices) => {
  const outcomes = choices.map((choice) => `"${choice.trim()}" ${outcomeOf(column, choice)}`);
  return `${nameOf(column)} ${cause}. Choose its meaning with ${COLUMNS_OPTION}: ${outcomes.join("; ")}`;
};

function outcomeOf({ table, header, index, run }: Column, choice: string): string {
  const reading = readMeaning(header, choice);
  if (reading.meaning === IGNORED) return "leaves it out";
  const column = {
    table,
    header,
    index,
    run,
    ...reading,
    meaning: (run && byAzimuth(reading.meaning)) ?? reading.meaning,
  };
  const layout = new Layout([column], {}, () => "");
  const rows = table.rows.filter(({ cells }) => isValue(cells[index])).slice(0, ROWS_SHOWN);
  const values = rows.map((row) => {
    try {
      return valueOf(new RowReader(layout, new Map([[table, row]])), column);
    } catch (error) {
      if (error instanceof TableError) return "an error";
      throw error;
    }
  });
  return `gives ${[...new Set(values)].join(", ")}`;
}

function valueOf(row: RowReader, column: Column): string {
  const { meaning } = column;
  const range = (values: readonly number[] = []) =>
    `${round(Math.min(...values), 2)} to ${round(Math.max(...values), 2)}`;
  if (meaning === "effective-heights") return `${range(readEffectiveHeights(row).effectiveHeightsM)} m`;
  if (byAzimuth(meaning) === meaning) {
    const { erpDbw, attenuationDb } = readPattern(row, /-[hv]$/.exec(meaning)?.[0] ?? "");
    return `${range(attenuationDb)} dB down${erpDbw === undefined ? "" : ` from ${round(erpDbw, 2)} dBW`}`;
  }
  if (ANGLE.test(meaning)) return `${round(readCoordinate(row, row.text(meaning) ?? "", column), 4)}°`;
  const site = readSite(row);
  if (site) return `${round(site.latitude, 4)}° N ${round(site.longitude, 4)}° E`;
  return `${round(row.number(meaning) ?? NaN, 2)} ${unitsOf(meaning)[0] ?? ""} ${meaningNamed(meaning).shown ?? ""}`.trim();
}
