export { loadCriteria, saveCriteria } from "./criteria-file";
export { examplePath, loadExample } from "./examples";
export type { ExampleFiles } from "./examples";
export { load } from "./load";
export type { LoadOptions, LoadResult } from "./load";
export { loadBoundaries, loadZones } from "./map-files";
export type { NoticeRemainder } from "./notices/read-notices";
export { save } from "./save";
export type { SaveOptions } from "./save";
