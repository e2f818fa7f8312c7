// What the whole header of one column says, whether in one cell or in several rows.
import type { CheckedMap } from "./column-map";
import { gridIn, readHeader, takesUnit, wordsOf, type HeaderReading } from "./headers";
import { unitNamed } from "./units";
import { wordValue } from "./words";

export interface WholeReading extends HeaderReading {
  /** The user's column map gave its meaning. */
  readonly mapped?: boolean;
  /** The cells of the header that did not go into the meaning. */
  readonly unread?: readonly string[];
}

/** Every choice of a header's cells: the fullest first, and of those the lowest, which is the column's own. */
function choicesOf(parts: readonly string[]): string[][] {
  const all = parts.reduce<string[][]>((some, part) => [...some, ...some.map((each) => [...each, part])], [[]]);
  return all
    .slice(1)
    .reverse()
    .sort((a, b) => b.length - a.length);
}

export function readParts(parts: readonly string[]): WholeReading | undefined {
  const readings = choicesOf(parts).flatMap((used) => {
    const reading = readHeader(used.join(" "));
    return reading ? { reading, rest: parts.filter((part) => !used.includes(part)) } : [];
  });
  // The name of a group, such as "Site", says less than anything under it.
  const isGroupName = ({ reading, rest }: (typeof readings)[0]): boolean =>
    reading.meaning === "name" && rest.includes(parts[parts.length - 1]) && readHeader(rest.join(" ")) !== undefined;
  const best = readings.find((each) => !isGroupName(each));
  if (!best) return undefined;
  const { reading, rest } = best;
  const unit = reading.unit ?? unitsIn(rest.join(" "), reading.meaning)[0];
  const addsNothing = (part: string): boolean => {
    const again = readHeader(part) ?? readHeader(`${reading.meaning} ${part}`);
    return again?.meaning === reading.meaning && (again.unit ?? unit) === unit;
  };
  const crs = reading.crs ?? gridIn(rest.join(" "));
  return { ...reading, unit, crs, unread: rest.filter((part) => !addsNothing(part)) };
}

/** The units of a meaning that a text names. That of an amount, as in "over 100 W", does not count. */
export function unitsIn(text: string, meaning: string): string[] {
  const words = wordsOf(text.replace(/(?<![\p{L}\d])\d+ ?\p{L}+/gu, ""));
  return words.flatMap((word) => unitNamed(word) ?? []).filter((unit) => takesUnit(meaning, unit));
}

/** The map names a header whole, or by some of its cells. The others can still add a unit, or H and V. */
export function readMapped(parts: readonly string[], map: CheckedMap): WholeReading | undefined {
  const named = choicesOf(parts).find((some) => map.get(some.join(" ")));
  const mapped = named && map.get(named.join(" "));
  if (!mapped) return undefined;
  const rest = parts.filter((part) => !named.includes(part) && wordValue("header", part) !== "filler");
  const { meaning } = (rest.length > 0 && readHeader([mapped.meaning, ...rest].join(" "))) || mapped;
  const read = readParts(parts);
  const own = read?.meaning === meaning ? read : undefined;
  // DD.MMSS is one way to write what the map calls dms.
  const stated = mapped.unit === "dms" && own?.unit === "DD.MMSS" ? undefined : mapped.unit;
  const unit = stated ?? (own ? own.unit : unitsIn(parts.join(" "), meaning)[0]);
  return { ...mapped, meaning, unit, hemisphere: mapped.hemisphere ?? own?.hemisphere, mapped: true };
}
