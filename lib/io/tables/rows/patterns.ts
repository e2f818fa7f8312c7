import { AZIMUTH_STEP_DEG, AZIMUTHS_DEG, type Radiation } from "../../../model/antenna";
import { dbToPower } from "../../../model/decibels";
import { HEIGHTS, PATTERN_H } from "../../notices/keys";
import { plusDb, type Codec } from "../../notices/values";
import { everyTenDegrees, spokesOf, type Spokes } from "../cells/azimuth-values";
import { numberReadings } from "../cells/numbers";
import { nameOf, type Column } from "../columns/column";
import { allows, expectedBy, meaningNamed } from "../columns/meanings";
import { wordValue } from "../columns/words";
import { mapAdvice, quoted, TableError } from "../table";
import { RowReader, type Value } from "./row-reader";

/** Lists round their figures, and a lobe's peak can fall between two azimuths. */
const ROUNDING_DB = 0.5;
const NEAR_PEAK_DB = 3;
/** What a null of 0 W becomes: the deepest attenuation that a notice allows. */
const NULL_DEPTH_DB = 40;
const SAMPLED_ROWS = 100;
const PLAIN_NUMBER = /^-?\d+([.,]\d+)?$/;

interface ByAzimuth {
  readonly column: Column;
  readonly values: number[];
}

/** The pattern of one polarisation (`-h`, `-v`) or of the whole antenna, and the e.r.p. if only the pattern gives it. */
export function readPattern(row: RowReader, part: "" | "-h" | "-v", erpDbw?: number): Radiation {
  const attenuation = byAzimuth(row, `attenuation${part}`);
  if (attenuation) return { erpDbw, attenuationDb: asAttenuation(row, attenuation) };
  const powers = byAzimuth(row, `erp-pattern${part}`);
  if (powers) return fromPowers(row, powers, erpDbw);
  const unnamed = part === "" ? byAzimuth(row, "pattern") : undefined;
  return { erpDbw, attenuationDb: unnamed && fromUnnamed(row, unnamed, erpDbw) };
}

/** 36 effective heights. One number under such a header is the maximum. */
export function readEffectiveHeights(row: RowReader): { effectiveHeightsM?: number[]; maxEffectiveHeightM?: number } {
  const column = row.filled("effective-heights");
  if (column && !column.run && numberReadings(String(row.cell(column))).length > 0) {
    return { maxEffectiveHeightM: row.number("effective-heights") };
  }
  const heights = byAzimuth(row, "effective-heights");
  return { effectiveHeightsM: heights && checked(row, heights, HEIGHTS.codec) };
}

/** The word that a list puts under "pattern" in place of values, such as "directional" or a file's name. */
export function patternWord(row: RowReader): Column | undefined {
  const column = row.filled("pattern");
  return column && !column.run && /^\p{L}|\.\p{L}{3}$/u.test(String(row.cell(column))) ? column : undefined;
}

function byAzimuth(row: RowReader, meaning: string): ByAzimuth | undefined {
  const [first, ...others] = row.layout.of(meaning).flatMap((column) => {
    const spokes = column.run ? spokesOfRun(row, column) : spokesOfCell(row, column);
    return spokes ? { column, values: resampled(row, column, spokes) } : [];
  });
  const rival = others.find(({ values }) =>
    values.some((value, at) => Math.abs(value - first.values[at]) > ROUNDING_DB),
  );
  if (rival)
    refuse(
      row,
      rival.column,
      `it disagrees with ${quoted(first.column.header)}. Leave one out with ${mapAdvice(rival.column.header, "ignore")}`,
    );
  return first;
}

function spokesOfRun(row: RowReader, column: Column): Spokes<number> | undefined {
  const run = column.run ?? [];
  const cells = run.map(({ index }) => row.cell(column, index));
  if (cells.every((cell) => cell === undefined)) return undefined;
  return run.map(({ index, azimuthDeg }, at) => {
    const cell = cells[at] ?? row.fail(column, "expected a value, since other azimuths of this row have one", index);
    return [azimuthDeg, row.attempt(column, () => numberOf(row, cell, column), index)];
  });
}

function spokesOfCell(row: RowReader, column: Column): Spokes<number> | undefined {
  const cell = row.cell(column);
  if (cell === undefined || column === patternWord(row)) return undefined;
  if (wordValue("direction", String(cell).slice(0, 40)) === "non-directional") return undefined;
  return row.attempt(column, () =>
    spokesOf(String(cell)).map(([azimuthDeg, value]) => [azimuthDeg, numberOf(row, value, column)]),
  );
}

/** No attenuation runs into thousands, so its `1.234` has one reading. */
function numberOf(row: RowReader, value: Value, column: Column): number {
  const isPlainRatio = meaningNamed(column.meaning).quantity === "ratio" && PLAIN_NUMBER.test(String(value));
  return isPlainRatio ? Number(String(value).replace(",", ".")) + 0 : row.quantity(value, column);
}

function resampled(row: RowReader, column: Column, spokes: Spokes<number>): number[] {
  const asNotified = spokes.every((spoke, at) => spoke[0] === AZIMUTHS_DEG[at] && Number.isFinite(spoke[1]));
  if (asNotified && spokes.length === AZIMUTHS_DEG.length) return spokes.map((spoke) => spoke[1]);
  if (spokes.some(([, value]) => Number.isNaN(value))) refuse(row, column, "a power in W or kW cannot be negative");
  const peak = spokes.reduce((highest, [, value]) => Math.max(highest, value), -Infinity);
  const finite = spokes.map(
    ([azimuthDeg, value]) => [azimuthDeg, value === -Infinity ? peak - NULL_DEPTH_DB : value] as const,
  );
  if (spokes.some(([, value]) => value === -Infinity))
    row.warn(`${nameOf(column)}: a power of 0 was taken as ${NULL_DEPTH_DB} dB below the maximum`);
  const count = new Set(spokes.map(([azimuthDeg]) => azimuthDeg % 360)).size;
  if (count !== AZIMUTHS_DEG.length || spokes.some(([azimuthDeg]) => azimuthDeg % AZIMUTH_STEP_DEG !== 0)) {
    row.warn(
      `${nameOf(column)} gives ${count} values round the circle. They were read off every ${AZIMUTH_STEP_DEG}°, as a notice gives them`,
    );
  }
  return everyTenDegrees(finite);
}

/** Some lists give the gain relative to the maximum, which is the attenuation with a minus sign. */
function asAttenuation(row: RowReader, { column, values }: ByAzimuth): number[] {
  const positive = values.every((db) => db <= 0) ? values.map((db) => 0 - db) : values;
  const least = Math.min(...positive);
  if (least > NEAR_PEAK_DB)
    row.warn(
      `${nameOf(column)}: no azimuth has an attenuation under ${NEAR_PEAK_DB} dB, so the stated e.r.p. is reached nowhere`,
    );
  return checked(row, { column, values: positive }, PATTERN_H.codec);
}

function fromPowers(row: RowReader, { column, values }: ByAzimuth, statedDbw?: number): Radiation {
  const peakDbw = Math.max(...values);
  if (statedDbw !== undefined && (peakDbw > statedDbw + ROUNDING_DB || peakDbw < statedDbw - NEAR_PEAK_DB)) {
    refuse(
      row,
      column,
      `its greatest e.r.p. is ${peakDbw.toFixed(1)} dBW, but the row states ${statedDbw.toFixed(1)} dBW. Check the units`,
    );
  }
  const erpDbw = Math.max(peakDbw, statedDbw ?? -Infinity);
  return {
    erpDbw,
    attenuationDb: checked(row, { column, values: values.map((dbw) => plusDb(erpDbw, -dbw)) }, PATTERN_H.codec),
  };
}

/** Under bare azimuths or "pattern", values are attenuations only if they look like nothing else. */
function fromUnnamed(row: RowReader, pattern: ByAzimuth, erpDbw?: number): number[] {
  const { column, values } = pattern;
  const look = lookOf(values, erpDbw);
  if (look === "attenuation" || holdsAttenuations(row, column)) return asAttenuation(row, pattern);
  if (look === "either") {
    row.warn(
      `${nameOf(column)} was taken as attenuations in dB, though its greatest value would also suit a power or a relative field. Settle it with ${mapAdvice(column.header, "attenuation")}`,
    );
    return asAttenuation(row, pattern);
  }
  return refuse(
    row,
    column,
    `its values run from ${Math.min(...values)} to ${Math.max(...values)}, and the header does not say what they are. Give "attenuation" or "erp-pattern" and a unit with ${mapAdvice(column.header, "erp-pattern dBW")}`,
  );
}

/** Attenuations touch 0. So can a relative field, which peaks at 1 or 100, and a power, which peaks at the e.r.p. */
function lookOf(values: readonly number[], erpDbw?: number): "attenuation" | "either" | "other" {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const touchesZero = least < 0 ? most <= 0 && most >= -ROUNDING_DB : least <= ROUNDING_DB;
  const peaks = [1, 100, ...(erpDbw === undefined ? [] : [erpDbw, dbToPower(erpDbw), dbToPower(erpDbw) / 1000])];
  const peaksAsOther = most > 0 && peaks.some((peak) => Math.abs(most - peak) <= 0.02 * peak);
  if (!touchesZero || (peaksAsOther && least !== 0)) return "other";
  return peaksAsOther ? "either" : "attenuation";
}

const verdicts = new WeakMap<Column, boolean>();

/** Whether most rows of the column can only be attenuations, which settles it for the rest. */
function holdsAttenuations({ layout, conventions }: RowReader, column: Column): boolean {
  if (!verdicts.has(column)) {
    const looks = column.table.rows.slice(0, SAMPLED_ROWS).flatMap((each) => {
      try {
        const row = new RowReader(layout, conventions, new Map([[column.table, each]]));
        const values = byAzimuth(row, "pattern")?.values;
        return values?.some((value) => value !== 0) ? lookOf(values, row.number("erp")) : [];
      } catch (error) {
        if (error instanceof TableError) return [];
        throw error;
      }
    });
    verdicts.set(column, looks.filter((look) => look === "attenuation").length > (looks.length * 2) / 3);
  }
  return verdicts.get(column) === true;
}

function checked(row: RowReader, { column, values }: ByAzimuth, codec: Codec<number>): number[] {
  for (const extreme of [Math.min(...values), Math.max(...values)]) {
    const azimuth = `${values.indexOf(extreme) * AZIMUTH_STEP_DEG}°`;
    if (!allows(codec, extreme)) refuse(row, column, `it gives ${extreme} at ${azimuth}; ${expectedBy(codec)}`);
    row.checked(extreme, column, codec);
  }
  return values;
}

function refuse(row: RowReader, column: Column, cause: string): never {
  throw new TableError(`${nameOf(column)}: ${cause}`, row.rows.get(column.table)?.line, column.table);
}
