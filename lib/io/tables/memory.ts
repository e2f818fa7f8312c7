import { getHeapStatistics } from "node:v8";
import { TableError } from "./table";

const ROWS_BETWEEN_CHECKS = 10_000;

/** Refuses a file in good time, since Node would end the process, and with it a notebook's kernel. */
export function checkRoom(neededBytes = 0): void {
  const heap = getHeapStatistics();
  if (heap.used_heap_size + neededBytes >= 0.75 * heap.heap_size_limit) {
    throw new TableError("The table needs more memory than Node allows. Split it, or raise --max-old-space-size");
  }
}

export function checkRoomAtRow(count: number): void {
  if (count > 0 && count % ROWS_BETWEEN_CHECKS === 0) checkRoom();
}
