// What the parts of the benchmark share.
import { createRequire } from "node:module";

export const ge06 = createRequire(import.meta.url)("../dist/index.js");

/** 50 kW. */
export const MAIN_STATION_DBW = 47;

/** The result of some work, and how long it took in ms. */
export function timed(work) {
  const start = performance.now();
  const result = work();
  return { ms: performance.now() - start, result };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** A row for the median of some runs, which also owns up to the slowest. */
export function medianRow(work, runs, atMost, what) {
  const times = runs.map(({ ms }) => ms);
  const note = `median of ${times.length} ${what}; the slowest took ${Math.max(...times).toFixed(1)} ms`;
  return { work, value: median(times), unit: "ms", atMost, note };
}

/** Hands a part's rows to bench/run.mjs. */
export function report(rows) {
  console.log(JSON.stringify(rows));
}
