import { MissingDataError } from "../../../model/missing-data";
import type { Figure } from "../../figure";

/** The figure, or none if its record lacks what it would show. */
export function ifItCanBeDrawn(draw: () => Figure): Figure[] {
  try {
    return [draw()];
  } catch (error) {
    if (error instanceof MissingDataError) return [];
    throw error;
  }
}
