import { BadValueError } from "./missing-data";

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => 10 ** exponent);

/** Rounds to a number of decimal places, and never to -0. */
export function round(value: number, decimals: number): number {
  const scale = POWERS_OF_TEN[decimals] ?? 10 ** decimals;
  return Math.round(value * scale) / scale + 0;
}

/** A curve through points in ascending x, linear between them and level beyond its ends. */
export function interpolate(points: readonly (readonly [x: number, y: number])[], x: number): number {
  const above = points.findIndex(([pointX]) => pointX >= x);
  if (above === 0) return points[0][1];
  if (above < 0) return points[points.length - 1][1];
  const [x0, y0] = points[above - 1];
  const [x1, y1] = points[above];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** Refuses anything but a number from `min` to `max`, naming the argument, its value and the range. */
export function checkRange(name: string, value: unknown, min: number, max: number, unit: string): void {
  if (typeof value === "number" && value >= min && value <= max) return;
  throw new BadValueError(`${name} is ${quoted(value)}; expected a number from ${min} to ${max} ${unit}`.trimEnd());
}

/** Refuses anything but one of `choices`, naming the argument, its value and the choices. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (choices.includes(value)) return;
  throw new BadValueError(`${name} is ${quoted(value)}; expected one of ${choices.map(quoted).join(", ")}`);
}

function quoted(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}
