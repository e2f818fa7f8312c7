// Columns whose headers differ only in a number, such as "att_0" to "att_350", hold one value for each azimuth.
import { groupedBy } from "../../../records/record-index";
import type { Table } from "../table";
import type { Column } from "./column";
import type { CheckedMap } from "./column-map";
import { readParts, type HeaderReading } from "./headers";
import { byAzimuth, IGNORED, takesUnit, UNREAD } from "./meanings";
import { unitNamed } from "./units";
import { wordsOf, wordValue } from "./words";

const FEWEST_AZIMUTHS = 4;
const NUMBERED = /^(.{0,80}?)(?<![\d.,])(\d{1,3}(?:[.,]5)?)(\D{0,80})$/;

/** @param headers The cells of each column's header. */
export function runsOf(table: Table, headers: readonly (readonly string[])[], map: CheckedMap): Column[] {
  const numbered = headers.flatMap((parts, index) => {
    const level = parts.map((part) => NUMBERED.test(part)).lastIndexOf(true);
    const [, before, number, after] = NUMBERED.exec(parts[level] ?? "") ?? [];
    const stem = parts.map((part, at) => (at === level ? `${before} ${after}` : part));
    return number ? { index, azimuthDeg: Number(number.replace(",", ".")), level, stem } : [];
  });
  return [...groupedBy(numbered, ({ stem }) => String(stem).toLowerCase()).values()].flatMap((members) => {
    const sorted = members.sort((a, b) => a.azimuthDeg - b.azimuthDeg);
    const [{ index, level, azimuthDeg: first }, last] = [sorted[0], sorted[sorted.length - 1]];
    const counted = sorted.length === 36 && first <= 1 && sorted.every((each, at) => each.azimuthDeg === first + at);
    if (sorted.length < FEWEST_AZIMUTHS) return [];
    const run = counted ? sorted.map((each, at) => ({ ...each, azimuthDeg: at * 10 })) : sorted;
    const parts = headers[index].map((part, at) => (at === level ? `${part} … ${headers[last.index][level]}` : part));
    const [from, to] = [table.headers[index], table.headers[last.index]];
    const mapped = map.read(parts) ?? map.read([`${from} … ${to}`]) ?? map.read([from]);
    // A few numbered columns, such as "ERP 1" to "ERP 4", are no pattern.
    if (mapped?.meaning !== IGNORED && ((mapped && !byAzimuth(mapped.meaning)) || (!counted && last.azimuthDeg < 90)))
      return [];
    const isTelling = (word: string) => word !== "deg" && wordValue("header", word) !== "azimuth";
    const stem = last.stem.map((part) => wordsOf(part).filter(isTelling).join(" ")).filter(Boolean);
    const note = counted && first === 1 ? "taken as 0°, 10°, ... 350°" : undefined;
    return { table, header: parts.join(" "), stem: stem.join(" "), index, run, note, ...(mapped ?? readStem(stem)) };
  });
}

/** Whether the azimuths go right round in even steps. */
export function goesRound(run: NonNullable<Column["run"]>): boolean {
  const [first, last] = [run[0].azimuthDeg, run[run.length - 1].azimuthDeg];
  const step = (last - first) / (run.length - 1);
  const even = run.every(({ azimuthDeg }, at) => azimuthDeg === first + at * step);
  return even && last <= 360 && (last - first === 360 || last - first + step === 360);
}

function readStem(stem: readonly string[]): HeaderReading {
  const unit = unitNamed(stem.join(""));
  if (stem.length === 0 || unit === "dB") return { meaning: "pattern", unit, rank: 0 };
  return unit && takesUnit("erp", unit) ? { meaning: "erp", unit, rank: 0 } : (readParts(stem) ?? UNREAD);
}
