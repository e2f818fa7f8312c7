import type { Column } from "./column";
import { readParts, type WholeReading } from "./column-header";
import { takesUnit, wordsOf } from "./headers";
import { unitNamed } from "./units";
import { wordValue } from "./words";

/** Columns whose headers differ only in a number, such as "att_0" to "att_350". */
export interface Run {
  readonly members: NonNullable<Column["run"]>;
  /** The cells of the header, with "first … last" for the one that has the number. */
  readonly parts: readonly string[];
  /** The same without the number and the words for azimuth. */
  readonly stem: readonly string[];
  /** The headers count 1 to 36, and give no azimuths. */
  readonly countedFromOne: boolean;
}

const FEWEST_AZIMUTHS = 4;
const NUMBERED = /^(.{0,80}?)(?<![\d.,])(\d{1,3}(?:[.,]5)?)(\D{0,80})$/;

export function findRuns(headers: readonly (readonly string[])[]): Run[] {
  const byStem = new Map<string, { index: number; azimuthDeg: number; level: number; stem: string[] }[]>();
  headers.forEach((parts, index) => {
    const level = parts.map((part) => NUMBERED.test(part)).lastIndexOf(true);
    const [, before, number, after] = NUMBERED.exec(parts[level] ?? "") ?? [];
    if (!number) return;
    const stem = parts.map((part, at) => (at === level ? `${before} ${after}` : part));
    const member = { index, azimuthDeg: Number(number.replace(",", ".")), level, stem };
    const key = String(stem).toLowerCase();
    if (!byStem.get(key)?.push(member)) byStem.set(key, [member]);
  });
  return [...byStem.values()].flatMap((numbered) => {
    if (numbered.length < FEWEST_AZIMUTHS) return [];
    const sorted = numbered.sort((a, b) => a.azimuthDeg - b.azimuthDeg);
    const [{ index, level, stem, azimuthDeg: first }, last] = [sorted[0], sorted[sorted.length - 1]];
    const counted = sorted.length === 36 && first <= 1 && sorted.every((each, at) => each.azimuthDeg === first + at);
    const isTelling = (word: string): boolean => wordValue("header", word) !== "azimuth";
    return {
      members: sorted.map((each, at) => ({ index: each.index, azimuthDeg: counted ? at * 10 : each.azimuthDeg })),
      parts: headers[index].map((part, at) => (at === level ? `${part} … ${headers[last.index][level]}` : part)),
      stem: stem.map((part) => wordsOf(part).filter(isTelling).join(" ")).filter(Boolean),
      countedFromOne: counted && first === 1,
    };
  });
}

/** Whether the azimuths go right round in even steps. */
export function goesRound(members: Run["members"]): boolean {
  const [first, last] = [members[0].azimuthDeg, members[members.length - 1].azimuthDeg];
  const step = (last - first) / (members.length - 1);
  const even = members.every(({ azimuthDeg }, at) => azimuthDeg === first + at * step);
  return even && last <= 360 && (last - first === 360 || last - first + step === 360);
}

export function readStem({ stem }: Run): WholeReading | undefined {
  const unit = unitNamed(stem.join(""));
  if (stem.length === 0 || unit === "dB") return { meaning: "pattern", unit, rank: 0 };
  return unit && takesUnit("erp", unit) ? { meaning: "erp", unit, rank: 0 } : readParts(stem);
}
