import type { TableFile, TableOptions, TableResult } from "./types";

export type { ColumnMap, ColumnUse, TableFile, TableOptions, TableResult } from "./types";

/** Reads the tables of one `load` call. */
export async function readTables(files: readonly TableFile[], options: TableOptions = {}): Promise<TableResult> {
  void options;
  const problems = files.map(({ file }) => ({ severity: "error" as const, file, message: "Tables are not read yet" }));
  return { records: [], problems, columns: [] };
}
