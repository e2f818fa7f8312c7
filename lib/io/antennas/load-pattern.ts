import { extname } from "node:path";
import { Criteria } from "../../criteria/criteria";
import { optionsCheck } from "../../model/options";
import { fieldToAttenuationDb, reducePattern, roundedDown, suspectedFieldScale } from "../../model/patterns";
import * as is from "../../model/shapes";
import { lazyModule } from "../../runtime/lazy";
import { causeOf, readInput } from "../files/read-file";
import { decodeText, peekText } from "../files/text";
import { isZip, zipListing } from "../files/zip";
import { MSI_BLOCK, parsePattern, PATTERN_EXTENSIONS, PatternError } from "./pattern-text";
import type { PatternRow, PatternText, PatternValues } from "./pattern-text";

const xlsx = lazyModule<typeof import("@e965/xlsx")>("@e965/xlsx");

export interface PatternOptions {
  /** Where the file's 0° is to point, clockwise from true north. It replaces the rotation that an .az file states. */
  readonly azimuthDeg?: number;
  /** What the numbers are, if the file does not say: `gain` is any level in dB, and `power` is linear, such as kW. */
  readonly values?: PatternValues;
}

const ALL_VALUES: readonly PatternValues[] = ["attenuation", "gain", "relative-field", "percent", "power"];
const MAX_PATTERN_BYTES = 10_000_000;
const WIDEST_GAP_DEG = 90;
/** Makers round their figures, so a maximum may overshoot by this much. */
const ROUNDING_DB = 0.1;
/** Percentages that come this near to zero could be attenuations. */
const NEAR_PEAK_DB = 3;
/** A beam's tip is flat over no more of the circle than this. */
const TIP_SHARE = 1 / 12;

const checkOptions = optionsCheck<PatternOptions>({
  azimuthDeg: is.within([-360, 360, "°"]),
  values: is.oneOf(ALL_VALUES),
});

/**
 * An antenna's 36 attenuations in dB at 0°, 10°, ... 350°, for `attenuationDb`. It reads `.msi` or `.pln`, `.az`, `.ant`,
 * and a table (text or `.xlsx`) of azimuths with dB or relative field. Azimuths count clockwise. The 36 values never
 * understate the file's pattern, even between two of them. A null becomes 40 dB, the most that a notice can state.
 */
export async function loadPattern(path: string, options: PatternOptions = {}): Promise<number[]> {
  if (typeof path !== "string") throw new TypeError("loadPattern takes the path of one file");
  checkOptions("loadPattern", options);
  try {
    const pattern = parsePattern(path, textOf((await readInput(path)).bytes));
    checkAzimuths(pattern.rows);
    const attenuationsDb = inDb(pattern.rows, options.values ?? evidentValues(pattern));
    if (pattern.origin && options.azimuthDeg === undefined) {
      throw new PatternError(`its header says "${pattern.origin}". Give the option azimuthDeg, where its 0° points`);
    }
    const turnDeg = options.azimuthDeg ?? pattern.rotationDeg ?? 0;
    const sense = pattern.isCounterClockwise ? -1 : 1;
    const turned = pattern.rows.map((row, at) => [turnDeg + sense * row.azimuthDeg, attenuationsDb[at]] as const);
    return reducePattern(turned).map(roundedDown);
  } catch (error) {
    const place = error instanceof PatternError && error.line ? `${path}:${error.line}` : path;
    throw new Error(`${place}: ${causeOf(error)}`, { cause: error });
  }
}

/** Whether a file holds an antenna pattern, and so no stations. */
export function isPatternFile(path: string, bytes: Buffer): boolean {
  const text = peekText(bytes);
  if (MSI_BLOCK.test(text)) return true;
  const mayBeTable = /^\W*(\d|az|angle|deg|bearing)/i.test(text) && bytes.length < 100_000;
  if (!mayBeTable && !PATTERN_EXTENSIONS.includes(extname(path).toLowerCase())) return false;
  try {
    checkAzimuths(parsePattern(path, text).rows);
    return true;
  } catch {
    return false;
  }
}

function textOf(bytes: Buffer): string {
  const size = isZip(bytes) ? [...zipListing(bytes).values()].reduce((sum, each) => sum + each, 0) : bytes.length;
  if (size > MAX_PATTERN_BYTES)
    throw new PatternError(`it holds over ${MAX_PATTERN_BYTES / 1e6} MB, as no pattern does`);
  if (!isZip(bytes)) return decodeText(bytes).text;
  if (!zipListing(bytes).has("xl/workbook.xml")) throw new PatternError("it is an archive. Unpack the one file first");
  const { read, utils } = xlsx();
  const sheets = Object.values(read(bytes).Sheets).filter((sheet) => sheet["!ref"]);
  if (sheets.length === 1) return utils.sheet_to_csv(sheets[0], { FS: "|" });
  throw new PatternError(`the workbook has ${sheets.length} filled sheets; expected one, with the horizontal pattern`);
}

function checkAzimuths(rows: readonly PatternRow[]): void {
  const lines = new Map<number, number>();
  for (const { azimuthDeg, line } of rows) {
    const earlier = lines.get(azimuthDeg);
    if (earlier) throw new PatternError(`${azimuthDeg}° is also on line ${earlier}; expected one pattern`, line);
    lines.set(azimuthDeg, line);
  }
  const azimuths = [...new Set(rows.map(({ azimuthDeg }) => (azimuthDeg + 360) % 360))].sort((a, b) => a - b);
  if (azimuths.length === 0) throw new PatternError("it holds no values");
  const gaps = azimuths.map((fromDeg, at) => ({ fromDeg, deg: (azimuths[at + 1] ?? azimuths[0] + 360) - fromDeg }));
  const [widest, next] = gaps.sort((a, b) => b.deg - a.deg);
  // One long step among even ones means that a part was lost.
  if (widest.deg > WIDEST_GAP_DEG || (widest.deg > 10 && widest.deg > 3 * next.deg)) {
    const toDeg = (widest.fromDeg + widest.deg) % 360;
    throw new PatternError(`it has no value between ${widest.fromDeg}° and ${toDeg}°; expected the whole circle`);
  }
}

/** What the file says that its numbers are, or what alone they can be. */
function evidentValues({ rows, values: stated, strangeHeader, isDb }: PatternText): PatternValues {
  const numbers = rows.map(({ value }) => value);
  const { least, most } = rangeOf(numbers);
  const scale = suspectedFieldScale(numbers);
  const peaksAtFull = scale !== undefined && most >= (scale === "percent" ? 99.5 : 0.995);
  if (stated === "attenuation") {
    // Makers put the main lobe at 0°, where an attenuation is least and a field greatest.
    const looksLikeField = peaksAtFull && (least > 0 || numbers[0] === most);
    if (!looksLikeField && (least >= -ROUNDING_DB || most <= ROUNDING_DB)) return stated;
  } else if (stated) return stated === "relative-field" && scale === "percent" ? scale : stated;
  else if (!strangeHeader) {
    if (!isDb && scale && peaksAtFull && least > (scale === "percent" ? NEAR_PEAK_DB : 0)) return scale;
    if (!scale && countsFromBeam(numbers)) return "attenuation";
  }

  const shown = rows.filter((_, at) => at % Math.ceil(rows.length / 4) === 0);
  const choices = ALL_VALUES.flatMap((values) => {
    try {
      const all = inDb(rows, values);
      return `"${values}" gives ${shown.map((row) => all[rows.indexOf(row)].toFixed(1)).join(", ")} dB`;
    } catch {
      return [];
    }
  });
  const unsaid = strangeHeader
    ? `under ${strangeHeader}, which is not understood`
    : "and it does not say what they are";
  throw new PatternError(
    `its values run from ${least} to ${most}, ${stated ? "as attenuations in dB do not" : unsaid}. ` +
      `Give the option values. At ${shown.map(({ azimuthDeg }) => `${azimuthDeg}°`).join(", ")}: ${choices.join("; ")}`,
  );
}

/** Whether unnamed dB have their zero on the beam. Levels seldom end at zero, unless they were cut off there. */
function countsFromBeam(numbers: readonly number[]): boolean {
  const { least, most } = rangeOf(numbers);
  if (Math.abs(most) <= ROUNDING_DB) return true;
  const shareAt = (end: number) => numbers.filter((value) => value === end).length / numbers.length;
  return Math.abs(least) <= ROUNDING_DB && shareAt(least) <= Math.max(shareAt(most), TIP_SHARE);
}

function inDb(rows: readonly PatternRow[], values: PatternValues): number[] {
  const nullDb = Criteria.standard().value("notice.max-attenuation");
  const { most } = rangeOf(rows.map(({ value }) => value));
  const convert: Record<PatternValues, (value: number) => number> = {
    // Some makers write an attenuation with a minus sign.
    attenuation: (db) => (most <= ROUNDING_DB ? Math.abs(db) : db),
    gain: (db) => most - db,
    "relative-field": (field) => fieldToAttenuationDb(field, "relative-field", nullDb),
    percent: (field) => fieldToAttenuationDb(field, "percent", nullDb),
    power: (power) => 10 * Math.log10(most / power),
  };
  const attenuationsDb = rows.map(({ value, line }) => {
    const db = convert[values](value);
    if (db >= -ROUNDING_DB) return Math.min(Math.max(db, 0), nullDb);
    throw new PatternError(`${value} is out of range for values of the kind "${values}"`, line);
  });
  if (attenuationsDb.some((db) => db < nullDb / 2)) return attenuationsDb;
  throw new PatternError(`as "${values}", its values are at least ${nullDb / 2} dB down on every azimuth`);
}

function rangeOf(numbers: readonly number[]): { least: number; most: number } {
  return { least: numbers.reduce((a, b) => Math.min(a, b)), most: numbers.reduce((a, b) => Math.max(a, b)) };
}
