import type { Table } from "../table";
import type { Column } from "./column";
import { readHeader, takesUnit, wordsOf, type HeaderReading } from "./headers";
import { meaningNamed } from "./meanings";
import { unitNamed } from "./units";
import { wordValue } from "./words";

/** Columns whose headers differ only in a number, such as "att_0" to "att_350". */
export interface Run {
  /** "first … last". */
  readonly header: string;
  readonly members: NonNullable<Column["run"]>;
  /** What the rest of the header says. */
  readonly reading?: HeaderReading;
  /** Whether the numbers go right round in even steps. */
  readonly complete: boolean;
  /** The headers count 1 to 36, and give no azimuths. */
  readonly countedFromOne: boolean;
}

const FEWEST_AZIMUTHS = 4;
const BY_AZIMUTH: Readonly<Record<string, string>> = {
  erp: "erp-pattern",
  "erp-h": "erp-pattern-h",
  "erp-v": "erp-pattern-v",
};

export function findRuns(headers: Table["headers"]): Run[] {
  const byStem = new Map<string, { index: number; azimuthDeg: number }[]>();
  headers.forEach((header, index) => {
    const [, before, number, after] = (header.length < 80 && /^(\D*)(\d{1,3}(?:[.,]5)?)(\D*)$/.exec(header)) || [];
    if (!number) return;
    const stem = `${before} ${after}`.toLowerCase().replace("mw", () => /mw/i.exec(header)?.[0] ?? "");
    if (!byStem.has(stem)) byStem.set(stem, []);
    byStem.get(stem)?.push({ index, azimuthDeg: Number(number.replace(",", ".")) });
  });
  return [...byStem].flatMap(([stem, numbered]) => {
    if (numbered.length < FEWEST_AZIMUTHS) return [];
    const sorted = numbered.sort((a, b) => a.azimuthDeg - b.azimuthDeg);
    const first = sorted[0].azimuthDeg;
    const counted = sorted.length === 36 && first <= 1 && sorted.every((each, at) => each.azimuthDeg === first + at);
    const members = counted ? sorted.map(({ index }, at) => ({ index, azimuthDeg: at * 10 })) : sorted;
    const header = `${headers[sorted[0].index]} … ${headers[sorted[sorted.length - 1].index]}`;
    return {
      header,
      members,
      reading: readStem(stem),
      complete: goesRound(members),
      countedFromOne: counted && first === 1,
    };
  });
}

function goesRound(members: Run["members"]): boolean {
  const [first, last] = [members[0].azimuthDeg, members[members.length - 1].azimuthDeg];
  const step = (last - first) / (members.length - 1);
  const even = members.every(({ azimuthDeg }, at) => azimuthDeg === first + at * step);
  return even && last <= 360 && (last - first === 360 || last - first + step === 360);
}

function readStem(stem: string): HeaderReading | undefined {
  const words = wordsOf(stem).filter((word) => !/^deg$/.test(word) && wordValue("header", word) !== "azimuth");
  const unit = words.length === 1 ? unitNamed(words[0]) : undefined;
  if (words.length === 0 || unit === "dB") return { meaning: "pattern", rank: 0 };
  if (unit && takesUnit("erp-pattern", unit)) return { meaning: "erp-pattern", unit, rank: 0 };
  const reading = readHeader(words.join(" "));
  const meaning = reading && byAzimuth(reading.meaning);
  return meaning ? { ...reading, meaning } : undefined;
}

/** The meaning that a run has when its columns are each said to hold `meaning`. */
export function byAzimuth(meaning: string): string | undefined {
  return meaningNamed(meaning).type === "pattern" ? meaning : BY_AZIMUTH[meaning];
}
