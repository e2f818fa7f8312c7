export { examplePath, loadExample } from "./examples";
export type { ExampleFiles } from "./examples";
export { load } from "./load";
export type { LoadOptions, LoadResult } from "./load";
export type { NoticeRemainder } from "./notices/read-notices";
