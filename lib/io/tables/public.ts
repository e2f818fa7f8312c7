export { loadColumnMap } from "./column-map-file";
export type { ColumnMap, ColumnUse, TableOptions } from "./types";
