import { BEYOND_LIMIT, hasMemoryFor } from "../files/limits";
import { TableError } from "./table";

const ROWS_BETWEEN_CHECKS = 10_000;

export function checkRoom(neededBytes = 0): void {
  if (!hasMemoryFor(neededBytes)) throw new TableError(BEYOND_LIMIT.memory);
}

export function checkRoomAtRow(count: number): void {
  if (count > 0 && count % ROWS_BETWEEN_CHECKS === 0) checkRoom();
}
