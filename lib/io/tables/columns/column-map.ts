import { boundedCache } from "../../../runtime/lazy";
import { quoted } from "../table";
import type { ColumnMap } from "../types";
import { readHeader, readParts, subsetsOf, unitsIn, type HeaderReading } from "./headers";
import { IGNORED, MEANINGS, unitsOf } from "./meanings";
import { plain } from "./words";

const keyOf = (header: string) => plain(header.replace(/…|\.{2,3}/, "..")).replace(/\s+/g, "");

/** The user's column map, checked. */
export class CheckedMap {
  /** The headers that no table has had so far. */
  readonly unused = new Map<string, string>();
  private readonly known = boundedCache<{ meaning: string }>(10_000);
  private readonly readings = new Map<string, HeaderReading>();

  /** Throws a RangeError for a meaning or unit that does not exist. */
  constructor(map: ColumnMap = {}) {
    if (typeof map !== "object" || map === null || Array.isArray(map))
      throw new RangeError(`columns must give a meaning for each header, as in { "header": "meaning" }`);
    for (const [header, meaning] of Object.entries(map)) {
      this.readings.set(keyOf(header), readMeaning(header, String(meaning)));
      this.unused.set(keyOf(header), header);
    }
  }

  /** What one cell means as a header, by the map or else by itself. */
  meaningOf(header: string): string {
    return this.known(header, () => this.readings.get(keyOf(header)) ?? readHeader(header) ?? { meaning: "" }).meaning;
  }

  /** The map names a header whole, or by some of its cells. The others can still add a unit, or H and V. */
  read(parts: readonly string[]): HeaderReading | undefined {
    const named = subsetsOf(parts).find((some) => some.length > 0 && this.readings.has(keyOf(some.join(""))));
    if (!named) return undefined;
    const mapped = this.readings.get(keyOf(named.join(""))) as HeaderReading;
    this.unused.delete(keyOf(named.join("")));
    const rest = parts.filter((part) => !named.includes(part));
    const { meaning } = (rest.length > 0 && readHeader([mapped.meaning, ...rest].join(" "))) || mapped;
    const own = [readParts(parts)].find((reading) => reading?.meaning === meaning);
    // DD.MMSS is one way to write what the map calls dms.
    const stated = mapped.unit === "dms" && own?.unit === "DD.MMSS" ? undefined : mapped.unit;
    const unit = stated ?? (own ? own.unit : unitsIn(parts.join(" "), meaning)[0]);
    return { ...mapped, meaning, unit, hemisphere: mapped.hemisphere ?? own?.hemisphere };
  }
}

export function readMeaning(header: string, text: string): HeaderReading {
  const meaning = /^(ignored?)?$/i.test(text.trim()) ? IGNORED : MEANINGS.has(text) && text;
  const reading = meaning ? { meaning, trust: undefined } : readHeader(text);
  if (reading) return { ...reading, rank: -1, mapped: true, trust: reading.trust === "axis" ? "axis" : undefined };
  const units = unitsOf(text.trim().split(/\s/)[0]).join(", ");
  const meanings = `"ignore", a notice key or one of ${[...MEANINGS.keys()].sort().join(", ")}`;
  const expected = units ? `one of the units ${units}` : meanings;
  throw new RangeError(`The column map gives ${quoted(header)} the meaning ${quoted(text)}; expected ${expected}`);
}
