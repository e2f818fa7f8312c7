// What a header says: a name from data/tables/headers.csv, and words that qualify it, in any order and in any rows.
import { once } from "../../../runtime/lazy";
import { readDataCsv } from "../../../runtime/package-files";
import { ANGLE, FIELDS, MEANINGS, needsUnit, takesUnit } from "./meanings";
import { unitNamed, unitSpellings } from "./units";
import { plain, squeezed, wordsOf, wordValue } from "./words";

export interface HeaderReading {
  readonly meaning: string;
  readonly unit?: string;
  /** The grid that the header names, as in "X (LV95)". */
  readonly crs?: string;
  /** The hemisphere that the header names, as in "Longitude (W)". */
  readonly hemisphere?: string;
  /** Among columns of one meaning, the lowest rank is the most telling. */
  readonly rank: number;
  /** data/tables/README.md explains these. */
  readonly trust?: "weak" | "axis" | "doubtful";
  /** The user's column map gave the meaning. */
  readonly mapped?: boolean;
  /** The cells of the header that did not go into the meaning. */
  readonly unread?: readonly string[];
}

type Entry = HeaderReading & { readonly usualUnit?: string };

const LONGEST_HEADER = 120;
const MOST_QUALIFIERS = 7;
const GRID = /lv ?(?:95|03)|ch ?1903\+?|osgb(?: ?36)?|ed ?50|utm[ _]?\d\d? ?[ns](?![a-z])|epsg[:_ ]?\d{4,5}/i;
/** Where words are run together, as in "latDeg" and "rxlat". */
const JOINT = /(?<=^rx)|(?<=^(?:lat|lon|long))(?=(?:deg|min|sec|[dms])$)/i;
/** "ERP (dB)" and "erp_mw" are powers whose unit is still to be settled. */
const OPEN_UNIT = /^(db|mw)$/i;
/** Added to the rank of a header that is understood only without some of its words. */
const INEXACT = 10_000;

const inAnyOrder = (words: readonly string[]) => words.map(plain).sort().join(" ");
const isFiller = (word: string) => /^(filler|of)$/.test(wordValue("header", word) ?? "");

const vocabulary = once(() => {
  const entries = new Map<string, Entry>();
  const add = (header: string, entry: Entry) => {
    for (const key of [squeezed(header), inAnyOrder(wordsOf(header))]) if (!entries.has(key)) entries.set(key, entry);
  };
  for (const row of readDataCsv<"meaning" | "unit" | "trust" | "headers">("tables", "headers.csv")) {
    const traits = { meaning: row.meaning, usualUnit: row.unit, trust: (row.trust || undefined) as Entry["trust"] };
    for (const header of row.headers.split("|")) add(header, { ...traits, rank: entries.size + 1 });
  }
  for (const meaning of MEANINGS.keys()) add(meaning, { meaning, rank: 0 });
  for (const { meaning, header, key } of Object.values(FIELDS).flat())
    for (const name of [header, key.name.replace(/^t_/, "")]) add(name, { meaning, rank: 0 });
  return entries;
});

/** Every choice of some items: the fullest first, and of those the ones with the later items. */
export function subsetsOf<T>(items: readonly T[]): T[][] {
  const all = items.reduce<T[][]>((some, item) => [...some, ...some.map((each) => [...each, item])], [[]]);
  return all.reverse().sort((a, b) => b.length - a.length);
}

/** Recognises a header in any case and spacing, with or without its unit and the `t_` of a notice key. */
export function readHeader(header: string): HeaderReading | undefined {
  if (header.length > LONGEST_HEADER) return undefined;
  const words = wordsOf(header.replace(GRID, " ")).flatMap((word) => word.split(JOINT));
  const reading = readWords(words) ?? (/^t$/i.test(words[0]) ? readWords(words.slice(1)) : undefined);
  if (reading) return { ...reading, crs: GRID.exec(header)?.[0] };
  // A key of nested JSON, such as "location.lat".
  const [, parent, last] = /^(\w+)\.(\w[\w.]*)$/.exec(header) ?? [];
  const inner = last && !/^(rx|receiver|link|remote)/i.test(parent) ? readHeader(last) : undefined;
  return inner && { ...inner, rank: inner.rank + INEXACT };
}

function readWords(words: readonly string[]): HeaderReading | undefined {
  const topics = ["header", "side", "polarisation", "quantity"] as const;
  const mayQualify = (word: string) =>
    unitNamed(word) ?? (OPEN_UNIT.test(word) || topics.some((topic) => wordValue(topic, word)));
  const loose = words.every(isFiller) ? [] : [...words.keys()].filter((at) => mayQualify(words[at]));
  const readings = subsetsOf(loose.slice(0, MOST_QUALIFIERS)).flatMap((peeled) => {
    const entry = entryOf(words.filter((_, at) => !peeled.includes(at)));
    return peeled.reduce((reading, at) => reading && qualified(reading, words[at]), entry) ?? [];
  });
  const [best] = readings.reverse().sort((a, b) => Math.floor(a.rank / INEXACT) - Math.floor(b.rank / INEXACT));
  return best && { ...best, unit: (best.unit ?? best.usualUnit) || undefined };
}

function entryOf(words: readonly string[]): Entry | undefined {
  const key = plain(words.join(""));
  const whole = vocabulary().get(key) ?? vocabulary().get(inAnyOrder(words));
  // The last word is a unit also where the whole header is listed, as "input_power_dbw" is.
  if (whole) return withUnit(whole, words[words.length - 1]) ?? whole;
  // In "erpDbw" and "FREQMHZ" nothing sets the unit apart.
  for (const { length } of [...unitSpellings().keys()].filter((spelling) => key.endsWith(spelling))) {
    const entry = vocabulary().get(key.slice(0, -length));
    const reading = entry && withUnit(entry, words.join("").slice(-length));
    if (reading) return reading;
  }
  return undefined;
}

function withUnit(entry: Entry, word = ""): Entry | undefined {
  const unit = unitNamed(word);
  if (entry.unit !== undefined) return undefined;
  if (unit && takesUnit(entry.meaning, unit)) return { ...entry, unit };
  return needsUnit(entry.meaning) && OPEN_UNIT.test(word) ? { ...entry, unit: "" } : undefined;
}

/** A reading with one more word, if the word can go with it. */
function qualified(entry: Entry, word: string): Entry | undefined {
  const { meaning, unit, rank } = entry;
  const [role = "", side] = [wordValue("header", word), wordValue("side", word)];
  if (side && meaning.replace("rx-", "") === ("NS".includes(side) ? "latitude" : "longitude"))
    return { ...entry, hemisphere: side };
  const measured = withUnit(entry, word);
  if (measured) return measured;
  const axis = meaning.replace("easting", "longitude").replace("northing", "latitude");
  if (ANGLE.test(axis) && !unit && /^(degrees|minutes|seconds|hemisphere)$/.test(role))
    return role === "degrees" ? { ...entry, meaning: axis, unit: "deg" } : { meaning: `${axis}-${role}`, rank: 0 };
  if (role === "receiver" && MEANINGS.has(`rx-${meaning}`) && meaning !== "gain")
    return { ...entry, meaning: `rx-${meaning}` };
  const polarisation = wordValue("polarisation", word);
  if (meaning === "erp" && /^[HV]$/.test(polarisation ?? ""))
    return { ...entry, meaning: `erp-${polarisation?.toLowerCase()}` };
  // "Power (dBW EIRP)": the quantity adds nothing to the name of one of its kinds.
  const repeats = !entry.trust && /^ei?rp/.test(meaning) && wordValue("quantity", word) === "power";
  return repeats || isFiller(word) ? { ...entry, rank: rank + INEXACT } : undefined;
}

/** Reads as many cells of a header as make sense together. Among equals the lowest counts, being the column's own. */
export function readParts(parts: readonly string[]): HeaderReading | undefined {
  for (const used of subsetsOf(parts)) {
    const reading = readHeader(used.join(" "));
    if (!reading) continue;
    const { meaning } = reading;
    const rest = parts.filter((part) => !used.includes(part));
    const unit = reading.unit ?? unitsIn(rest.join(" "), meaning)[0];
    const addsNothing = (part: string) =>
      [readHeader(part), readHeader(`${meaning} ${part}`)].some(
        (again) => again?.meaning === meaning && (again.unit ?? unit) === unit,
      );
    const crs = reading.crs ?? GRID.exec(rest.join(" "))?.[0];
    return { ...reading, unit, crs, unread: rest.filter((part) => !addsNothing(part)) };
  }
  return undefined;
}

/** The units of a meaning that a text names. That of an amount, as in "over 100 W", does not count. */
export function unitsIn(text: string, meaning: string): string[] {
  const words = wordsOf(text.replace(/(?<![\p{L}\d])\d+ ?\p{L}+/gu, ""));
  return words.flatMap((word) => unitNamed(word) ?? []).filter((unit) => takesUnit(meaning, unit));
}
