import { AZIMUTH_STEP_DEG, AZIMUTHS_DEG } from "./antenna";
import { interpolate } from "./numbers";

/** A pattern's values at any azimuths, in any order. */
export type PatternPoints = readonly (readonly [azimuthDeg: number, value: number])[];

/** A field strength as a share of the maximum's: up to 1, or up to 100. */
export type FieldScale = "relative-field" | "percent";

/** A lobe's peak can fall between two azimuths, so a pattern need only come this near to no attenuation. */
export const NEAR_PEAK_DB = 3;

const FULL_FIELD: Readonly<Record<FieldScale, number>> = { "relative-field": 1, percent: 100 };

/**
 * The attenuation in dB of a relative field: −20 log of it. NaN for a negative field, and below 0 for one over the maximum.
 * @param nullDb What a null becomes, and anything deeper: the criterion `notice.max-attenuation`.
 */
export function fieldToAttenuationDb(field: number, scale: FieldScale, nullDb: number): number {
  return Math.min(20 * Math.log10(FULL_FIELD[scale] / field), nullDb);
}

/**
 * The scale that values look to be on, if they do not look like attenuations in dB. Attenuations touch 0 and peak
 * anywhere. A field peaks at 1 or 100, or a little under where its lobe falls between two azimuths.
 */
export function suspectedFieldScale(values: readonly number[]): FieldScale | undefined {
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values.reduce((a, b) => Math.max(a, b), -Infinity);
  if (least < 0) return undefined;
  const lowestPeak = least === 0 ? 0.95 : 0.7;
  return (["relative-field", "percent"] as const).find((scale) => {
    const peak = most / FULL_FIELD[scale];
    return peak >= lowestPeak && peak <= 1.005;
  });
}

/**
 * The 36 attenuations of a notice, from finite attenuations in dB at any azimuths. Read as `valueAtAzimuth` reads
 * them, they nowhere attenuate more than the given pattern, so a beam between two azimuths is kept. A value is lowered
 * only as far as that needs, and 36 values at 0°, 10°, ... 350° come back as they are.
 */
export function reducePattern(attenuations: PatternPoints): number[] {
  const points = roundTheCircle(attenuations);
  const exact = new Map(points);
  const readOff = AZIMUTHS_DEG.map((azimuthDeg) => exact.get(azimuthDeg) ?? interpolate(points, azimuthDeg));
  const reduced = [...readOff];
  AZIMUTHS_DEG.forEach((fromDeg, start) => {
    const end = (start + 1) % AZIMUTHS_DEG.length;
    const between = points
      .filter(([azimuthDeg]) => azimuthDeg > fromDeg && azimuthDeg < fromDeg + AZIMUTH_STEP_DEG)
      .map(([azimuthDeg, db]) => [(azimuthDeg - fromDeg) / AZIMUTH_STEP_DEG, db] as const);
    const [startDb, endDb] = lineUnder(readOff[start], readOff[end], between);
    reduced[start] = Math.min(reduced[start], startDb);
    reduced[end] = Math.min(reduced[end], endDb);
  });
  return reduced;
}

/** In rising order from 0°, with one more point beyond each end. An azimuth given twice keeps its lesser attenuation. */
function roundTheCircle(attenuations: PatternPoints): PatternPoints {
  const least = new Map<number, number>();
  for (const [givenDeg, db] of attenuations) {
    const azimuthDeg = ((givenDeg % 360) + 360) % 360;
    least.set(azimuthDeg, Math.min(db, least.get(azimuthDeg) ?? Infinity));
  }
  const points = [...least].sort(([a], [b]) => a - b);
  const [first, last] = [points[0], points[points.length - 1]];
  return [[last[0] - 360, last[1]], ...points, [first[0] + 360, first[1]]];
}

/** Lowers both ends of a line alike until no point is under it, but neither end below the lowest value in the sector. */
function lineUnder(
  startDb: number,
  endDb: number,
  between: readonly (readonly [share: number, db: number])[],
): [startDb: number, endDb: number] {
  const floorDb = between.reduce((least, [, db]) => Math.min(least, db), Math.min(startDb, endDb));
  let dropDb = 0;
  for (const [share, db] of between) {
    const bothFree = startDb + (endDb - startDb) * share - db;
    const endOnFloor = startDb - (db - share * floorDb) / (1 - share);
    const startOnFloor = endDb - (db - (1 - share) * floorDb) / share;
    dropDb = Math.max(dropDb, bothFree, endOnFloor, startOnFloor);
  }
  if (dropDb < 1e-9) return [startDb, endDb];
  const lowered = (db: number): number => Math.max(roundedDown(db - dropDb), floorDb);
  return [lowered(startDb), lowered(endDb)];
}

/** An attenuation to 0.01 dB, on the side that never understates the radiation. */
export function roundedDown(attenuationDb: number): number {
  return Math.floor(attenuationDb * 100 + 1e-9) / 100 + 0;
}
