// What `ge06 read` shows.
import type { LoadResult } from "../io/load";
import { siteOf } from "../records/checks/sites";
import type { ColumnUse } from "../io/tables/types";
import type { Antenna } from "../model/antenna";
import { round } from "../model/numbers";
import type { Ge06Record } from "../model/records";
import { printable } from "../present/formatting";
import { counted } from "../model/wording";

const WIDEST_CELL = 40;

/** A record of `read --json`. What the file does not give is undefined, which JSON leaves out. */
export function summaryOf(record: Ge06Record): object {
  const { id, name, administration, area, noticeType, frequencyMhz } = record;
  const { erpDbw, attenuationDb, effectiveHeightsM } = antennaOf(record);
  return {
    id,
    name,
    administration,
    area,
    noticeType,
    ...siteOf(record),
    frequencyMhz,
    erpDbw,
    attenuationDb,
    effectiveHeightsM,
  };
}

/** The records as a table, and what the columns of each table were taken for. */
export function listing({ records, columns }: LoadResult): string[] {
  const header = ["id", "name", "type", "adm", "area", "MHz", "latitude", "longitude", "e.r.p. dBW", "also"];
  const table = records.length > 0 ? aligned([header, ...records.map(rowOf)], [5, 6, 7, 8]) : [];
  return [...columnLines(columns), ...table];
}

/** "25 records, 1 error, 0 warnings" */
export function tally({ records, problems }: LoadResult): string {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  return [
    counted(records.length, "record"),
    counted(errors, "error"),
    counted(problems.length - errors, "warning"),
  ].join(", ");
}

/** For another service, the strongest of its antennas. */
function antennaOf(record: Ge06Record): Antenna {
  if (record.kind !== "other-service") return record.kind === "assignment" ? record : {};
  const power = ({ erpDbw }: Antenna): number => erpDbw ?? -Infinity;
  return record.antennas.reduce((a, b) => (power(b) > power(a) ? b : a), record.antennas[0] ?? {});
}

function rowOf(record: Ge06Record): string[] {
  const site = siteOf(record);
  const { erpDbw, attenuationDb, effectiveHeightsM } = antennaOf(record);
  const fixed = (value: number | undefined, decimals: number): string =>
    value === undefined ? "" : round(value, decimals).toFixed(decimals);
  const also = [
    attenuationDb && "pattern",
    effectiveHeightsM && "36 heights",
    record.kind === "other-service" && counted(record.antennas.length, "antenna"),
    record.kind === "allotment" &&
      (record.wholeArea ? `all of ${record.wholeArea}` : counted(record.subAreas.length, "sub-area")),
  ];
  return [
    ...[record.id, record.name ?? "", record.noticeType, record.administration, record.area ?? ""],
    ...[fixed(record.frequencyMhz, 3), fixed(site?.latitude, 4), fixed(site?.longitude, 4), fixed(erpDbw, 1)],
    also.filter(Boolean).join(", "),
  ];
}

function columnLines(columns: readonly ColumnUse[]): string[] {
  const tableOf = ({ file, sheet }: ColumnUse): string => printable(sheet ? `${file}, sheet ${sheet}` : file);
  return [...new Set(columns.map(tableOf))].flatMap((table) => {
    const rows = columns
      .filter((use) => tableOf(use) === table)
      .map(({ column, meaning, unit, note }) => [`  ${column}`, unit ? `${meaning} (${unit})` : meaning, note ?? ""]);
    return [`Columns of ${table}:`, ...aligned(rows, []), ""];
  });
}

/** A long cell pushes its own row out rather than widen the whole table. */
function aligned(rows: readonly string[][], rightAligned: readonly number[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, at) =>
    cells.reduce((width, row) => Math.max(width, Math.min(row[at].length, WIDEST_CELL)), 0),
  );
  const pad = (cell: string, at: number): string =>
    rightAligned.includes(at) ? cell.padStart(widths[at]) : cell.padEnd(widths[at]);
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}
