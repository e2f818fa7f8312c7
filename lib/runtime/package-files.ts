import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { lazyModule, once } from "./lazy";

const papa = lazyModule<typeof import("papaparse")>("papaparse");

/** The path of a file that ships with the toolkit. */
export function packagePath(...parts: string[]): string {
  return join(__dirname, "..", "..", ...parts);
}

/** The rows of one of the toolkit's own CSV files under data/, keyed by its header. */
export function readDataCsv<Column extends string>(...parts: string[]): Record<Column, string>[] {
  const text = readFileSync(packagePath("data", ...parts), "utf8");
  return papa().parse<Record<Column, string>>(text, { header: true, delimiter: ",", skipEmptyLines: true }).data;
}

/** The rows of all the CSV files in a folder of data/. */
export function readDataFolder<Column extends string>(folder: string): Record<Column, string>[] {
  const files = readdirSync(packagePath("data", folder)).filter((file) => file.endsWith(".csv"));
  return files.sort().flatMap((file) => readDataCsv<Column>(folder, file));
}

export const toolkitVersion = once(
  () => (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version,
);
