import { checkChoice, checkRange } from "../model/numbers";

/** What a figure in each unit can be. These are wide, and only catch a slip such as 215 for 21.5. */
const RANGES: Readonly<Record<string, readonly [min: number, max: number]>> = {
  "dB(µV/m)": [-60, 130],
  dB: [-200, 200],
  dBW: [-100, 100],
  km: [0.1, 5000],
  m: [1, 20_000],
  MHz: [-100, 4000],
  "%": [1, 99],
};

/** The Agreement's curves exist for these percentages of time only. */
const TIMES_PERCENT = [1, 10, 50];

export function checkFigure(id: string, value: number, unit: string): void {
  if (!Number.isFinite(value)) throw new RangeError(`${id} is ${String(value)}; expected a number`);
  if (/\.time(\.|$)/.test(id)) checkChoice(id, value, TIMES_PERCENT);
  if (Object.hasOwn(RANGES, unit)) checkRange(id, value, ...RANGES[unit], unit);
}
