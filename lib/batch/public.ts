export { contoursOfAll, examineAll } from "./batches";
export type { Batch, BatchEntry, BatchOptions } from "./types";
