// How large a report may be. The limits keep it within Node's memory, and a refusal comes before any work.
import { getHeapStatistics } from "node:v8";
import type { ReportOptions } from "./options";

/** A case has about four figures, so those of hundreds would take minutes to draw and bury the text. */
const MOST_DRAWN_UNASKED = 10;
const MOST_DRAWN = 200;
const MOST_CASES = 5000;
/** Roughly what a case takes while it waits, with what its figures are drawn from, and while it is written. */
const HEAP_BYTES_PER_CASE = 500_000;

export function drawsFigures(count: number, { figures }: Pick<ReportOptions, "figures">): boolean {
  return figures ?? count <= MOST_DRAWN_UNASKED;
}

export function checkReportSize(count: number, { figures }: Pick<ReportOptions, "figures">): void {
  const most = Math.min(MOST_CASES, 100 * Math.floor(getHeapStatistics().heap_size_limit / HEAP_BYTES_PER_CASE / 100));
  if (count > most) {
    const why = most < MOST_CASES ? " with the memory that Node has (--max-old-space-size)" : "";
    throw new RangeError(
      `A report holds at most ${most} cases${why}, and there are ${count}. Write it in parts, or take the JSON`,
    );
  }
  if (figures && count > MOST_DRAWN) {
    throw new RangeError(
      `Figures are drawn for at most ${MOST_DRAWN} cases, and there are ${count}. Write it in parts, or without figures`,
    );
  }
}
