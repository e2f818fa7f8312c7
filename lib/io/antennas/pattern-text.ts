// The layouts of antenna files: which numbers they give at which azimuths, and what they say that the numbers are.
import { extname } from "node:path";
import { mentions, wordsOf, wordValue } from "../tables/columns/words";

/** What the numbers of an antenna file are. `power` is linear, such as kW; `gain` is any level in dB, such as dBd. */
export type PatternValues = "attenuation" | "gain" | "relative-field" | "percent" | "power";

export interface PatternRow {
  readonly line: number;
  readonly azimuthDeg: number;
  readonly value: number;
}

export interface PatternText {
  readonly rows: readonly PatternRow[];
  /** Left out when neither the format nor a header tells. */
  readonly values?: PatternValues;
  readonly rotationDeg?: number;
  /** A header that gives no `values` and is not understood, so that the numbers may be anything. */
  readonly strangeHeader?: string;
  /** The word by which a header counts its angles from another side than north. */
  readonly origin?: string;
  readonly isCounterClockwise?: boolean;
  /** Whether the numbers are known to be in dB, even if `values` is not known. */
  readonly isDb?: boolean;
}

/** A fault of an antenna file, with its line if it has one. */
export class PatternError extends RangeError {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

interface Line {
  readonly line: number;
  readonly text: string;
}

export const PATTERN_EXTENSIONS = [".msi", ".pln", ".az", ".ant"];
export const MSI_BLOCK = /^[ \t]*HORIZONTAL[ \t]+(\d+)[ \t]*$/im;
const NUMBER = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?) ?(?:°|deg|%|dB[di]?)?$/i;
const ANT_LINES = 360;

/** The horizontal pattern in the text of an antenna file. */
export function parsePattern(path: string, text: string): PatternText {
  const written = text.replaceAll("\u2212", "-").split(/\r\n|[\r\n]/);
  const lines = written
    .map((each, at) => ({ line: at + 1, text: each.replace(/(^|\s)(#|\/\/|;\s*\p{L}).*$/u, "").trim() }))
    .filter((each) => /[\p{L}\d]/u.test(each.text));
  const extension = extname(path).toLowerCase();
  if (extension === ".el") throw new PatternError("it is a vertical pattern; expected the .az file beside it");
  if (MSI_BLOCK.test(text) || extension === ".msi" || extension === ".pln") return msi(lines);
  if (extension === ".az") return splat(lines);
  return extension === ".ant" ? radioMobile(lines) : twoColumns(lines, written);
}

function msi(lines: readonly Line[]): PatternText {
  const [start, second] = lines.filter(({ text }) => /^HORIZONTAL(\s+\d+)?$/i.test(text));
  if (!start) throw new PatternError('it has no line "HORIZONTAL 360", which begins the pattern in this format');
  if (second) throw new PatternError("a second horizontal pattern begins; expected one in a file", second.line);
  const after = lines.slice(lines.indexOf(start) + 1);
  const end = after.findIndex(({ text }) => /^\p{L}/u.test(text));
  const rows = (end < 0 ? after : after.slice(0, end)).map(rowOf);
  const stated = Number(/\d+/.exec(start.text)?.[0] ?? rows.length);
  // Some makers repeat 0° as 360° without counting it.
  if (rows.length !== stated && rows.length !== stated + 1) {
    throw new PatternError(`it announces ${stated} horizontal values, but ${rows.length} follow`, start.line);
  }
  return { rows, values: "attenuation" };
}

function splat([first, ...rest]: readonly Line[]): PatternText {
  const rotationDeg = first && numberOf(first.text);
  if (!(Math.abs(rotationDeg) <= 360)) {
    throw new PatternError("expected the rotation in degrees, alone on the first line", first?.line);
  }
  return { rows: rest.map(rowOf), values: "relative-field", rotationDeg };
}

function radioMobile(lines: readonly Line[]): PatternText {
  const rows = lines.slice(0, ANT_LINES).map(({ line, text }, azimuthDeg) => {
    const value = numberOf(text);
    if (value <= 0) return { line, azimuthDeg, value: -value };
    throw new PatternError(`it holds ${brief(text)}; expected dB relative to the maximum, zero or negative`, line);
  });
  if (rows.length < ANT_LINES) throw new PatternError(`it has ${rows.length} values; expected one for each degree`);
  return { rows, values: "attenuation" };
}

/** @param written Every line, with its comment. */
function twoColumns(lines: readonly Line[], written: readonly string[]): PatternText {
  const first = lines.findIndex(({ text }) => cellsOf(text).every((cell) => NUMBER.test(cell)));
  if (first < 0) {
    throw new PatternError("it is no antenna file; expected .msi, .pln, .az, .ant, or lines of an azimuth and a value");
  }
  // A first row whose value is bad looks like a header, but for its azimuth.
  const [before, start, next] = [-1, 0, 1].map((at) => parseFloat(lines[first + at]?.text.normalize("NFKC")));
  if (before === 2 * start - next) rowOf(lines[first - 1]);
  const top = written.slice(0, lines[first].line - 1);
  const says = (text: string, what: string) => mentions("pattern", text).includes(what);
  // Some programs write the header as a comment.
  const above = top.filter(
    (text, at) => says(text, "azimuth") || lines.slice(0, first).some(({ line }) => line === at + 1),
  );
  if (/elevation|\bVRP\b/i.test(above.at(-1)?.replaceAll("_", " ") ?? "")) {
    throw new PatternError("it is a vertical pattern; expected the horizontal one", lines[first - 1]?.line);
  }
  // A title may name the antenna's gain or power, so only the header and a row of units under it count.
  const header = above
    .slice(says(above.at(-1) ?? "", "azimuth") ? -1 : -2)
    .filter((text, at, all) => at === all.length - 1 || says(text, "azimuth") || !/\d/.test(text))
    .join(" ");
  const isCounterClockwise = says(header, "counter-clockwise");
  const aside = isCounterClockwise ? -1 : top.findIndex((text) => says(text, "counter-clockwise"));
  if (aside >= 0) {
    throw new PatternError("the angles may count counter-clockwise. Say so in their header, or delete this", aside + 1);
  }
  // An amount, as in "Gain 12 dBd", is no column's unit.
  const named = header.replace(/(?<![\p{L}\d])\d[\d.,]* ?(dB\w*|[kM]?W\b|%|°)?/giu, " ");
  const rows = lines.slice(first).map(rowOf);
  const values = valuesNamed(`${named} ${lines[first].text}`, rows);
  const isPlain = (word: string) =>
    wordValue("header", word) ??
    mentions("pattern", word).some((what) => !["attenuation", "level", "power"].includes(what));
  return {
    rows,
    values,
    strangeHeader: values || wordsOf(named).every(isPlain) ? undefined : brief(header),
    origin: wordsOf(named).find((word) => word.length > 1 && /[ESW]/.test(wordValue("side", word) ?? "")),
    isCounterClockwise,
    isDb: says(`${named} ${lines[first].text}`, "db"),
  };
}

/** What a header says that the numbers are. "dB" alone does not tell whether they rise or fall towards the beam. */
function valuesNamed(header: string, rows: readonly PatternRow[]): PatternValues | undefined {
  const said = mentions("pattern", header);
  const has = (...kinds: string[]) => kinds.some((kind) => said.includes(kind));
  const isPercent = header.includes("%") || has("percent");
  if (has("absolute-db")) return "gain";
  if (has("attenuation")) return isPercent ? undefined : "attenuation";
  // A level that is relative to the beam cannot be far above zero, so these may be attenuations.
  const isOdd = has("relative") && rows.every(({ value }) => value >= 0);
  if (has("db")) return has("level", "power") && !isOdd ? "gain" : undefined;
  if (has("watts") || (has("power") && (isPercent || has("relative")))) return "power";
  return isPercent ? "percent" : has("field") ? "relative-field" : undefined;
}

function rowOf({ line, text }: Line): PatternRow {
  const [azimuthDeg, value, ...more] = cellsOf(text).map(numberOf);
  if (Math.abs(azimuthDeg) <= 360 && Number.isFinite(value) && more.length === 0) return { line, azimuthDeg, value };
  throw new PatternError(`it holds ${brief(text)}; expected two numbers, an azimuth in degrees and a value`, line);
}

/** A comma is the decimal mark only where something else parts the cells. */
function cellsOf(text: string): string[] {
  const bare = text.replace(/\s+(?=°|deg|%|dB)/gi, "").replace(/[,;\s]+$/, "");
  const cells = bare.includes('"')
    ? (bare.match(/"[^"]*"|[^",;\s]+/g) ?? [])
    : bare.split(/[;|]/.test(bare) ? /[;|]/ : /[^\s,]\s+[^\s,]/.test(bare) ? /\s+/ : ",");
  return cells.map((cell) => cell.replaceAll('"', "").trim());
}

const numberOf = (text: string): number => Number(NUMBER.exec(text)?.[1].replace(",", "."));
const brief = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 37)}...` : text);
