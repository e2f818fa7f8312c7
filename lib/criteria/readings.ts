import { once } from "../runtime/lazy";
import { readDataCsv } from "../runtime/package-files";

/** A point that the circular or the Agreement leaves open, and how the toolkit decides it. */
export interface Reading {
  readonly id: string;
  readonly text: string;
}

/** Every reading, from data/readings.csv. */
export const allReadings = once((): readonly Reading[] => readDataCsv<keyof Reading>("readings.csv"));

export function reading(id: string): Reading {
  const found = allReadings().find((candidate) => candidate.id === id);
  if (!found) throw new RangeError(`data/readings.csv has no reading "${id}"`);
  return found;
}
