import { quoted } from "../table";
import type { ColumnMap } from "../types";
import { readHeader, type HeaderReading } from "./headers";
import { meaningNamed, MEANINGS } from "./meanings";
import { unitsOf } from "./units";
import { plain } from "./words";

export const IGNORED = "ignored";

/** The user's column map, checked. */
export class CheckedMap {
  private readonly entries = new Map<string, { header: string; reading: HeaderReading; used: boolean }>();

  /** Throws a RangeError for a meaning or unit that does not exist. */
  constructor(map: ColumnMap = {}) {
    if (typeof map !== "object" || map === null || Array.isArray(map)) {
      throw new RangeError(`columns must give a meaning for each header, as in { "header": "meaning" }`);
    }
    for (const [header, meaning] of Object.entries(map)) {
      this.entries.set(keyOf(header), { header, reading: readMeaning(header, String(meaning)), used: false });
    }
  }

  get(header: string): HeaderReading | undefined {
    const entry = this.entries.size > 0 ? this.entries.get(keyOf(header)) : undefined;
    if (entry) entry.used = true;
    return entry?.reading;
  }

  /** The headers that no table has had so far. */
  unused(): string[] {
    return [...this.entries.values()].filter(({ used }) => !used).map(({ header }) => header);
  }
}

function keyOf(header: string): string {
  return plain(header.replace(/…|\.{2,3}/, "..")).replace(/\s+/g, "");
}

export function readMeaning(header: string, text: string): HeaderReading {
  if (/^(ignored?)?$/i.test(text.trim())) return { meaning: IGNORED, rank: 0 };
  const reading = MEANINGS.has(text) ? { meaning: text, rank: 0 } : readHeader(text);
  if (reading) return { ...reading, rank: -1, trust: reading.trust === "axis" ? "axis" : undefined };
  const { quantity } = meaningNamed(text.trim().split(/\s/)[0]);
  const expected = quantity
    ? `one of the units ${unitsOf(quantity).join(", ")}`
    : `"ignore", a notice key or one of ${[...MEANINGS.keys()].sort().join(", ")}`;
  throw new RangeError(`The column map gives ${quoted(header)} the meaning ${quoted(text)}; expected ${expected}`);
}
