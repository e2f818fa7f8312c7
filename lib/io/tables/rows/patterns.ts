// Values by azimuth: the pattern in any of its forms, and the effective heights.
import { Criteria } from "../../../criteria/criteria";
import { AZIMUTH_STEP_DEG, AZIMUTHS_DEG, type Radiation } from "../../../model/antenna";
import { dbToPower } from "../../../model/decibels";
import { interpolate } from "../../../model/numbers";
import { fieldToAttenuationDb, NEAR_PEAK_DB, reducePattern, suspectedFieldScale } from "../../../model/patterns";
import { HEIGHTS, PATTERN_H } from "../../notices/keys";
import { plusDb, type Codec } from "../../notices/values";
import { amountOf } from "../cells/amounts";
import { spokesOf, type Spokes } from "../cells/azimuth-values";
import { numberReadings } from "../cells/numbers";
import { nameOf, type Column } from "../columns/column";
import { allows, expectedBy, meaningNamed, PATTERN_CHOICES } from "../columns/meanings";
import { wordValue } from "../columns/words";
import { ONE_OF_TWO, quoted, TableError, type Value } from "../table";
import { RowReader } from "./row-reader";

/** Lists round their figures. */
const ROUNDING_DB = 0.5;
const SAMPLED_ROWS = 100;
/** No attenuation or field runs into thousands, so its `1.234` has one reading. */
const PLAIN_NUMBER = /^-?\d+([.,]\d+)?%?$/;

/** What a null becomes: the deepest attenuation that a notice allows. */
const nullDb = () => Criteria.standard().value("notice.max-attenuation");

interface Given {
  readonly column: Column;
  readonly spokes: Spokes<number>;
  readonly values: number[];
  readonly least: number;
  readonly most: number;
}

/** The pattern of one polarisation (`-h`, `-v`) or of the whole antenna, and the e.r.p. if only the pattern gives it. */
export function readPattern(row: RowReader, part: string, erpDbw?: number): Radiation {
  const attenuation = byAzimuth(row, `attenuation${part}`);
  if (attenuation) return { erpDbw, attenuationDb: fromAttenuations(row, attenuation, erpDbw) };
  const field = byAzimuth(row, `relative-field${part}`);
  if (field) {
    const scale = field.most > 2 ? "percent" : "relative-field";
    return { erpDbw, attenuationDb: reduced(row, field, (value) => fieldToAttenuationDb(value, scale, nullDb())) };
  }
  const powers = byAzimuth(row, `erp-pattern${part}`);
  if (powers) return fromPowers(row, powers, erpDbw);
  const unnamed = byAzimuth(row, `pattern${part}`);
  return { erpDbw, attenuationDb: unnamed && fromAttenuations(row, unnamed, erpDbw) };
}

/** 36 effective heights, linear between those given. One number under such a header is the maximum. */
export function readEffectiveHeights(row: RowReader): { effectiveHeightsM?: number[]; maxEffectiveHeightM?: number } {
  const column = row.filled("effective-heights");
  if (column && !column.run && numberReadings(String(row.cell(column))).length > 0)
    return { maxEffectiveHeightM: row.number("effective-heights") };
  const heights = byAzimuth(row, "effective-heights");
  if (!heights) return {};
  const { spokes } = heights;
  const [first, last, given] = [spokes[0], spokes[spokes.length - 1], new Map(spokes)];
  const wrapped = [[last[0] - 360, last[1]] as const, ...spokes, [first[0] + 360, first[1]] as const];
  const values = AZIMUTHS_DEG.map((azimuthDeg) => given.get(azimuthDeg) ?? interpolate(wrapped, azimuthDeg));
  return { effectiveHeightsM: checked(row, heights, values, HEIGHTS.codec) };
}

/** A list may put "directional" or a file's name under "pattern". */
export function patternWord(row: RowReader): Column | undefined {
  const column = row.filled("pattern");
  const text = column && !column.run ? String(row.cell(column)) : "";
  return /^\p{L}(?!\p{L}*( +[\d.,-]+){5})|\.\p{L}{3}$/u.test(text) ? column : undefined;
}

function byAzimuth(row: RowReader, meaning: string): Given | undefined {
  const [first, ...others] = row.layout.of(meaning).flatMap((column) => {
    const spokes = spokesIn(row, column);
    if (!spokes) return [];
    const values = spokes.map((spoke) => spoke[1]);
    if (!Number.isFinite(Math.max(...values))) refuse(row, column, "expected powers above 0");
    return { column, spokes, values, least: Math.min(...values), most: Math.max(...values) };
  });
  for (const { column, spokes } of others) {
    const given = new Map(first.spokes);
    if (spokes.some(([azimuthDeg, value]) => Math.abs(value - (given.get(azimuthDeg) ?? value)) > ROUNDING_DB))
      refuse(row, column, `it disagrees with ${quoted(first.column.header)}. ${ONE_OF_TWO}`);
  }
  return first;
}

function spokesIn(row: RowReader, column: Column): Spokes<number> | undefined {
  const { quantity = "ratio" } = meaningNamed(column.meaning);
  const numberOf = (value: Value) =>
    quantity === "ratio" && PLAIN_NUMBER.test(`${value}`)
      ? parseFloat(`${value}`.replace(",", ".")) + 0
      : amountOf(row, value, column);
  if ((column.run ?? [column]).every(({ index }) => row.cell(column, index) === undefined)) return undefined;
  if (column.run) {
    return column.run.map(({ index, azimuthDeg }) => {
      const cell = row.cell(column, index) ?? row.fail(column, "expected a value, as on the other azimuths", index);
      return [azimuthDeg, row.attempt(column, () => numberOf(cell), index)];
    });
  }
  const text = String(row.cell(column));
  if (column === patternWord(row) || wordValue("direction", text.slice(0, 40)) === "non-directional") return undefined;
  return row.attempt(column, () => spokesOf(text).map(([azimuthDeg, value]) => [azimuthDeg, numberOf(value)]));
}

/** Some lists give the gain relative to the maximum, which is the attenuation with a minus sign. */
function fromAttenuations(row: RowReader, given: Given, erpDbw?: number): number[] {
  const look = lookOf(given, erpDbw);
  if (look !== "attenuation" && !holdsAttenuations(row, given.column)) {
    const part = /-[hv]$/.exec(given.column.meaning)?.[0] ?? "";
    const choices = PATTERN_CHOICES.map((choice) => choice.replace(/^\S+/, `$&${part}`));
    if (look === "other") row.ask(given.column, "does not look like attenuations in dB", choices);
    row.warn(row.question(given.column, "was taken as attenuations in dB, but could be otherwise", choices));
  }
  return reduced(row, given, (db) => (given.most <= 0 ? 0 - db : db));
}

function fromPowers(row: RowReader, given: Given, statedDbw?: number): Radiation {
  const { column, least, most } = given;
  if (statedDbw !== undefined && (most > statedDbw + ROUNDING_DB || most < statedDbw - NEAR_PEAK_DB))
    refuse(
      row,
      column,
      `it peaks at ${most.toFixed(1)} dBW, but the e.r.p. is ${statedDbw.toFixed(1)}. Check the units`,
    );
  if (least === -Infinity) row.warn(`${nameOf(column)}: a power of 0 was taken as ${nullDb()} dB below the maximum`);
  const erpDbw = Math.max(most, statedDbw ?? -Infinity);
  return { erpDbw, attenuationDb: reduced(row, given, (dbw) => (dbw === -Infinity ? nullDb() : plusDb(erpDbw, -dbw))) };
}

/** Attenuations touch 0. So can a relative field, which peaks at 1 or 100, and a power, which peaks at the e.r.p. */
function lookOf({ column, values, least, most }: Given, erpDbw?: number): "attenuation" | "either" | "other" {
  const asField = suspectedFieldScale(values);
  if (column.meaning !== "pattern") {
    const saysDb = column.unit !== undefined || /^t_/i.test(column.header);
    if (column.mapped || !asField || (saysDb && least === 0 && asField !== "percent")) return "attenuation";
    return asField === "percent" || (least > 0 && !saysDb) ? "other" : "either";
  }
  const touchesZero = least < 0 ? most <= 0 && most >= -ROUNDING_DB : least <= ROUNDING_DB;
  const peaks = erpDbw === undefined ? [] : [erpDbw, dbToPower(erpDbw), dbToPower(erpDbw) / 1000];
  const peaksAsOther = asField || (most > 0 && peaks.some((peak) => Math.abs(most - peak) <= 0.02 * peak));
  if (!touchesZero || asField === "percent" || (peaksAsOther && least !== 0)) return "other";
  return peaksAsOther ? "either" : "attenuation";
}

/** Whether most rows of the column can only be attenuations, which settles it for the rest. */
function holdsAttenuations({ layout }: RowReader, column: Column): boolean {
  return layout.remembered(`attenuations ${column.header}`, () => {
    const looks = column.table.rows.slice(0, SAMPLED_ROWS).flatMap((each) => {
      try {
        const row = new RowReader(layout, new Map([[column.table, each]]));
        const given = byAzimuth(row, column.meaning);
        return given && given.least < given.most ? lookOf(given, row.number("erp")) : [];
      } catch (error) {
        if (error instanceof TableError) return [];
        throw error;
      }
    });
    return looks.filter((look) => look === "attenuation").length > (looks.length * 2) / 3;
  });
}

/** The 36 attenuations of a notice, which nowhere understate what is given. */
function reduced(row: RowReader, given: Given, toDb: (value: number) => number): number[] {
  const points = given.spokes.map(([azimuthDeg, value]) => [azimuthDeg, toDb(value)] as const);
  const values = points.map((point) => point[1]);
  if (Math.min(...values) > NEAR_PEAK_DB)
    row.warn(`${nameOf(given.column)} has no attenuation under ${NEAR_PEAK_DB} dB, so the e.r.p. is reached nowhere`);
  checked(row, given, values, PATTERN_H.codec);
  return values.length === AZIMUTHS_DEG.length && isAsNotified(points) ? values : reducePattern(points);
}

function isAsNotified(spokes: Spokes<number>): boolean {
  return spokes.length >= AZIMUTHS_DEG.length && spokes.every((spoke, at) => spoke[0] === at * AZIMUTH_STEP_DEG);
}

function checked(row: RowReader, { column, spokes }: Given, values: number[], codec: Codec<number>): number[] {
  for (const extreme of [Math.min(...values), Math.max(...values)]) {
    if (!allows(codec, extreme)) refuse(row, column, `it gives ${extreme} on an azimuth; ${expectedBy(codec)}`);
    row.checked(extreme, column, codec);
  }
  const count = `${nameOf(column)} gives ${spokes.length} values round the circle`;
  if (!isAsNotified(spokes)) row.warn(`${count}. They were brought to one every ${AZIMUTH_STEP_DEG}°, as in a notice`);
  return values;
}

function refuse(row: RowReader, column: Column, cause: string): never {
  return row.refuse(column, `${nameOf(column)}: ${cause}`);
}
