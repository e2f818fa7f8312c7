import type { ColumnMap } from "./types";

/** Reads a column map from a JSON object or a CSV of `column,meaning,unit`. Throws an error that names the file. */
export async function loadColumnMap(path: string): Promise<ColumnMap> {
  throw new Error(`${path}: column maps are not read yet`);
}
