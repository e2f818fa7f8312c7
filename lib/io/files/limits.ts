import { getHeapStatistics } from "node:v8";

/** The largest file that is read, in bytes. It also holds for the unpacked content of a workbook. */
export const MAX_FILE_BYTES = 500_000_000;

/** The most records that one call of `load` reads. */
export const MAX_RECORDS = 1_000_000;

/** Roughly what a row of a table takes from its text to the listing of its record. */
const HEAP_BYTES_PER_ROW = 2000;

/** The most rows of one table. A small heap lowers it, so that a table is refused at once and not when Node runs out. */
export const MAX_ROWS = Math.min(
  MAX_RECORDS,
  10_000 * Math.floor(getHeapStatistics().heap_size_limit / HEAP_BYTES_PER_ROW / 10_000),
);

const beyond = (count: number): string => `There are more than ${String(count).replace(/\B(?=(\d{3})+$)/g, ",")}`;

/** The deepest nesting of notice sections, or of JSON arrays and objects. */
export const MAX_NESTING = 16;

/** What a problem says when a limit is passed. */
export const BEYOND_LIMIT = {
  fileSize: `The file holds more than ${MAX_FILE_BYTES / 1e6} MB, which is the limit. Split it into smaller files`,
  records: `${beyond(MAX_RECORDS)} records, which is the limit. Load them in parts`,
  rows: `${beyond(MAX_ROWS)} rows, which is the limit${MAX_ROWS < MAX_RECORDS ? " for the memory that Node has. Raise --max-old-space-size, or load" : ". Load"} them in parts`,
  nesting: `The nesting is deeper than ${MAX_NESTING} levels, which is the limit`,
  memory: "The file needs more memory than Node allows. Split it, or raise --max-old-space-size",
} as const;

/** Lets a reader refuse a file in good time, since Node would end the process, and with it a notebook's kernel. */
export function hasMemoryFor(neededBytes = 0): boolean {
  const heap = getHeapStatistics();
  return heap.used_heap_size + neededBytes < 0.75 * heap.heap_size_limit;
}
