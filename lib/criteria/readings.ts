import { once } from "../runtime/lazy";
import { readDataFolder } from "../runtime/package-files";

/** A point that the circular or the Agreement leaves open, and how the toolkit decides it. */
export interface Reading {
  readonly id: string;
  /** Its subject in a few words. */
  readonly title: string;
  readonly text: string;
}

/** Every reading, from data/readings. */
export const allReadings = once((): readonly Reading[] => readDataFolder<keyof Reading>("readings"));

export function reading(id: string): Reading {
  const found = allReadings().find((candidate) => candidate.id === id);
  if (!found) throw new RangeError(`data/readings has no reading "${id}"`);
  return found;
}
