export type { AntennaSite } from "../../geography/terrain";
export { effectiveHeights } from "./effective-heights";
export type { TerrainOptions } from "./effective-heights";
