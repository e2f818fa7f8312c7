import { once } from "../runtime/lazy";
import { readDataCsv } from "../runtime/package-files";

export type Surface = "land" | "cold-sea" | "warm-sea";

export const NOMINAL_FREQUENCIES_MHZ: readonly number[] = [100, 600, 2000];
export const NOMINAL_TIMES_PERCENT: readonly number[] = [1, 10, 50];
export const NOMINAL_HEIGHTS_M: readonly number[] = [10, 20, 37.5, 75, 150, 300, 600, 1200];
const HEIGHT_COUNT = NOMINAL_HEIGHTS_M.length;

function series(first: number, last: number, step: number): number[] {
  return Array.from({ length: (last - first) / step + 1 }, (_, index) => first + index * step);
}

/** P.1546-6 Annex 5 Table 1. */
export const NOMINAL_DISTANCES_KM: readonly number[] = [
  ...series(1, 20, 1),
  ...series(25, 100, 5),
  ...series(110, 200, 10),
  ...series(225, 1000, 25),
];

/** One figure of the Recommendation, in dB(µV/m) for 1 kW: a row of heights for each nominal distance. */
export type Figure = Float64Array;
/** The figures for one surface and percentage of time, one for each nominal frequency. */
export type Family = readonly Figure[];

/** For each surface, one family for each nominal percentage of time. */
export const tabulatedCurves = once((): Readonly<Record<Surface, readonly Family[]>> => {
  const figures = new Map<string, number[]>();
  for (const row of readDataCsv<string>("curves", "p1546.csv")) {
    const key = `${row.path} ${row.time_percent} ${row.frequency_mhz}`;
    if (!figures.has(key)) figures.set(key, []);
    figures.get(key)?.push(...NOMINAL_HEIGHTS_M.map((heightM) => Number(row[`h${heightM}`])));
  }
  const families = (surface: Surface): Family[] =>
    NOMINAL_TIMES_PERCENT.map((time) => {
      const path = time === 50 && surface !== "land" ? "sea" : surface;
      return NOMINAL_FREQUENCIES_MHZ.map((mhz) => Float64Array.from(figures.get(`${path} ${time} ${mhz}`) ?? []));
    });
  return { land: families("land"), "cold-sea": families("cold-sea"), "warm-sea": families("warm-sea") };
});

/** A value placed between two nominal ones. Beyond the ends, `fraction` leaves 0 to 1 and so extrapolates. */
export interface Bracket {
  readonly value: number;
  readonly log: number;
  /** Index of the lower nominal value. */
  readonly index: number;
  /** How far towards the upper one, in the logarithm. */
  readonly fraction: number;
}

function bracketsOf(nominal: readonly number[]): (value: number) => Bracket {
  const logs = Float64Array.from(nominal, Math.log10);
  const last = nominal.length - 2;
  // The index for each half unit replaces a search: every nominal value is a multiple of 0.5.
  const indices = new Uint8Array(2 * nominal[last]);
  for (let index = 1; index < last; index++) indices.fill(index, 2 * nominal[index]);
  return (value) => {
    const index = value >= nominal[last] ? last : value > 0 ? indices[Math.floor(2 * value)] : 0;
    const log = value > 0 ? Math.log(value) * Math.LOG10E : 0;
    return { value, log, index, fraction: (log - logs[index]) / (logs[index + 1] - logs[index]) };
  };
}

export const distanceBracket = bracketsOf(NOMINAL_DISTANCES_KM);
export const heightBracket = bracketsOf(NOMINAL_HEIGHTS_M);
export const frequencyBracket = bracketsOf(NOMINAL_FREQUENCIES_MHZ);

/** The curve of one nominal height, read at a distance (Annex 5 § 5, eq. 13). */
export function readCurve(figure: Figure, heightIndex: number, distance: Bracket): number {
  const at = distance.index * HEIGHT_COUNT + heightIndex;
  return figure[at] + (figure[at + HEIGHT_COUNT] - figure[at]) * distance.fraction;
}

/** A figure read at a distance and height (Annex 5 § 4.1, eq. 8), before any limit. */
export function readFigure(figure: Figure, height: Bracket, distance: Bracket): number {
  const lower = readCurve(figure, height.index, distance);
  return lower + (readCurve(figure, height.index + 1, distance) - lower) * height.fraction;
}

/** Whether no curve of a figure rises with distance. */
export function neverRises(figure: Figure): boolean {
  for (let at = HEIGHT_COUNT; at < figure.length; at++) if (figure[at] > figure[at - HEIGHT_COUNT]) return false;
  return true;
}

/** Whether a value lies between two nominal ones, and so is not extrapolated. */
export function isBetween({ fraction }: Bracket): boolean {
  return fraction >= 0 && fraction <= 1;
}
