import { once } from "../../../runtime/lazy";
import { readDataCsv } from "../../../runtime/package-files";
import { FIELDS, meaningNamed, MEANINGS } from "./meanings";
import { converterOf, unitNamed, unitSpellings } from "./units";
import { plain, squeezed, wordValue } from "./words";

/** What a header says that its column holds. */
export interface HeaderReading {
  readonly meaning: string;
  readonly unit?: string;
  /** The grid that the header names, as in "X (LV95)". */
  readonly crs?: string;
  /** The hemisphere that the header names, as in "Longitude (W)". */
  readonly hemisphere?: string;
  /** Among columns of one meaning, the lowest rank is the most telling. */
  readonly rank: number;
  /**
   * `weak`: the word has other uses, so the values must bear it out. `axis`: the same for X and Y, which the grid's own
   * axes decide. `doubtful`: taken, with a warning.
   */
  readonly trust?: "weak" | "axis" | "doubtful";
}

const LONGEST_HEADER = 120;
const GRID_IN_HEADER = /lv ?(?:95|03)|ch ?1903\+?|osgb(?: ?36)?|ed ?50|utm[ _]?\d\d? ?[ns](?![a-z])|epsg[:_ ]?\d{4,5}/i;
const HEMISPHERE_IN_HEADER =
  /(?<=[\s_([°º])(?:[NSEW]|north|south|east|west)(?=[)\]]?$)|^(?:north|south|east|west)(?=[\s_])|(?<=[([]°?)[NSEW](?=[)\]])/i;
/** Added to the rank of a header that is understood only without its filler words, or by its last part. */
const INEXACT = 10_000;

const inAnyOrder = (words: readonly string[]): string => words.map(plain).sort().join(" ");

export const gridIn = (text: string): string | undefined => GRID_IN_HEADER.exec(text)?.[0];

const vocabulary = once(() => {
  const entries = new Map<string, HeaderReading>();
  const rows = readDataCsv<"meaning" | "unit" | "trust" | "headers">("tables", "headers.csv");
  for (const { meaning, unit, trust, headers } of rows) {
    const traits = { meaning, unit: unit || undefined, trust: (trust || undefined) as HeaderReading["trust"] };
    for (const header of headers.split("|")) {
      const entry = { ...traits, rank: entries.size + 1 };
      entries.set(squeezed(header), entry).set(inAnyOrder(wordsOf(header)), entry);
    }
  }
  const ownNames = [...MEANINGS.keys()].map((meaning) => [meaning, meaning]);
  const ofFields = Object.values(FIELDS)
    .flat()
    .flatMap(({ meaning, header, key }) => [header, key.name.replace(/^t_/, "")].map((name) => [meaning, name]));
  for (const [meaning, spelling] of [...ownNames, ...ofFields]) {
    for (const key of [squeezed(spelling), inAnyOrder(wordsOf(spelling))])
      if (!entries.has(key)) entries.set(key, { meaning, rank: 0 });
  }
  return entries;
});

/** Languages, and the rows of a header, put the same words in different orders. */
function entryOf(words: readonly string[]): HeaderReading | undefined {
  return vocabulary().get(plain(words.join(""))) ?? vocabulary().get(inAnyOrder(words));
}

/** The words of a header, with the marks of degrees, minutes and seconds spelt out. */
export function wordsOf(header: string): string[] {
  return header
    .replace(/(?<!\p{L})(N\/S|E\/W)(?!\p{L})/giu, (both) => both.replace("/", ""))
    .replace(/(?<=\b\p{L})\.(?=\p{L}\b)/gu, "")
    .replace(/D{1,3}[.,]MMSS/i, " ddpointmmss ")
    .replace(/[°º]/g, " deg ")
    .replace(/(''|["″])(?!\p{L})/gu, " sec ")
    .replace(/['′](?!\p{L})/gu, " min ")
    .replace(/dB ?\((k?W|m)\)/gi, "dB$1")
    .split(/[^\p{L}\p{M}\d]+/u)
    .filter(Boolean);
}

/** Recognises a header in any case and spacing, with or without its unit and the `t_` of a notice key. */
export function readHeader(header: string): HeaderReading | undefined {
  if (header.length > LONGEST_HEADER) return undefined;
  const narrow = header.replace(/[！-～]/g, (wide) => wide.normalize("NFKC"));
  return withHemisphere(narrow) ?? ofReceiver(narrow) ?? readPlainHeader(narrow);
}

/** "Long W", "Lat (°S)", "South latitude". */
function withHemisphere(header: string): HeaderReading | undefined {
  const hemisphere = HEMISPHERE_IN_HEADER.exec(header)?.[0][0].toUpperCase();
  const reading = hemisphere && readHeader(header.replace(HEMISPHERE_IN_HEADER, " ").replace(/[\s_]+$/, ""));
  if (!reading || reading.hemisphere) return undefined;
  return reading.meaning.replace("rx-", "") === ("NS".includes(hemisphere) ? "latitude" : "longitude")
    ? { ...reading, hemisphere }
    : undefined;
}

/** "Rx lat", "Longitude receiver", "Rx radius (km)". */
function ofReceiver(header: string): HeaderReading | undefined {
  const words = wordsOf(header.replace(/^rx(?=\p{L})/iu, "rx "));
  const rest = words.filter((word) => wordValue("header", word) !== "receiver");
  const reading = rest.length < words.length ? readPlainHeader(rest.join(" ")) : undefined;
  const isPlace =
    reading && /^(latitude|longitude|radius)/.test(reading.meaning) && MEANINGS.has(`rx-${reading.meaning}`);
  return isPlace ? { ...reading, meaning: `rx-${reading.meaning}` } : undefined;
}

function readPlainHeader(header: string): HeaderReading | undefined {
  const crs = gridIn(header);
  const words = wordsOf(crs ? header.replace(crs, " ") : header);
  const reading = readWords(words) ?? (/^t$/i.test(words[0]) ? readWords(words.slice(1)) : undefined);
  if (reading) return crs ? { ...reading, crs } : reading;
  // A key of nested JSON, such as "location.lat".
  const [, parent, last] = /^(\w+)\.(\w[\w.]*)$/.exec(header) ?? [];
  const inner = last && !/^(rx|receiver|link|remote)/i.test(parent) ? readHeader(last) : undefined;
  return inner && { ...inner, rank: inner.rank + INEXACT };
}

function readWords(words: readonly string[]): HeaderReading | undefined {
  const exact = withUnit(words) ?? partOfAngle(words);
  if (exact) return exact;
  const essential = words.filter((word) => !/^(filler|of)$/.test(wordValue("header", word) ?? ""));
  const inexact = withUnit(essential) ?? partOfAngle(essential) ?? ofPower(essential);
  return inexact && { ...inexact, rank: inexact.rank + INEXACT };
}

/** "Power (dBW EIRP)", "Leistung vertikal": a word for power adds nothing to a kind of power, and H or V narrows it. */
function ofPower(words: readonly string[]): HeaderReading | undefined {
  for (const [at, word] of words.entries()) {
    const [side, isPower] = [wordValue("polarisation", word), wordValue("quantity", word) === "power"];
    const rest = side || isPower ? withUnit(words.filter((_, other) => other !== at)) : undefined;
    if (rest?.meaning === "erp" && (side === "H" || side === "V")) return { ...rest, meaning: `erp-${plain(side)}` };
    if (isPower && /^ei?rp/.test(rest?.meaning ?? "") && !rest?.trust) return rest;
  }
  return undefined;
}

function withUnit(words: readonly string[]): HeaderReading | undefined {
  const whole = entryOf(words);
  // The last word is a unit also where the whole header is listed, as "input_power_dbw" is.
  const last = unitNamed(words[words.length - 1] ?? "");
  if (whole) return last && takesUnit(whole.meaning, last) ? { ...whole, unit: last } : whole;
  const splits = words.map((word, at): [string[], string] => [words.filter((_, other) => other !== at), word]);
  // In "erpDbw" and "FREQMHZ" nothing sets the unit apart.
  const key = plain(words.join(""));
  for (const spelling of unitSpellings().keys())
    if (key.endsWith(spelling)) splits.push([[key.slice(0, -spelling.length)], words.join("").slice(-spelling.length)]);
  for (const [rest, word] of splits) {
    const [entry, unit] = [entryOf(rest), unitNamed(word)];
    if (entry && unit && takesUnit(entry.meaning, unit)) return { ...entry, unit };
    // "ERP (dB)" and "erp_mw" are powers whose unit is still to be settled.
    if (entry && meaningNamed(entry.meaning).needsUnit && /^(db|mw)$/i.test(word)) return { ...entry, unit: undefined };
  }
  return undefined;
}

export function takesUnit(meaning: string, unit: string): boolean {
  const { quantity } = meaningNamed(meaning);
  return quantity !== undefined && converterOf(quantity, unit) !== undefined;
}

/** "Lat min", "LONG_SEC", "latDeg", "Zem. šířka stupně". */
function partOfAngle(whole: readonly string[]): HeaderReading | undefined {
  const words = whole.flatMap((word) => word.split(/(?<=^(?:lat|lon|long))(?=deg$|min$|sec$|[dms]$)/i));
  for (const [at, word] of words.entries()) {
    const part = anglePart(word);
    const entry = part && entryOf(words.filter((_, other) => other !== at));
    const axis = entry && { easting: "longitude", northing: "latitude" }[entry.meaning];
    const meaning = axis || (entry && entry.meaning);
    if (!entry || (meaning !== "latitude" && meaning !== "longitude")) continue;
    return part === "degrees" ? { meaning, unit: "deg", rank: entry.rank } : { meaning: `${meaning}-${part}`, rank: 0 };
  }
  return undefined;
}

/** `degrees`, `minutes`, `seconds` or `hemisphere`, if the word is one of them. */
export function anglePart(word: string): string | undefined {
  const value = /^deg$/i.test(word) ? "degrees" : wordValue("header", word);
  return value && ["degrees", "minutes", "seconds", "hemisphere"].includes(value) ? value : undefined;
}
