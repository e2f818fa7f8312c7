import { dependencyPath, filesIn, packagePath, readBytes } from "./host";
import { lazyModule, once } from "./lazy";

export { packagePath };

const papa = lazyModule<typeof import("papaparse")>("papaparse");

/** One of the toolkit's own files under data/. */
export function readDataBytes(...parts: string[]): Uint8Array {
  return readBytes(packagePath("data", ...parts));
}

export function readDataText(...parts: string[]): string {
  return new TextDecoder().decode(readDataBytes(...parts));
}

/** The text of a file in the assets/ of a folder of lib/. */
export function readAsset(folder: string, name: string): string {
  return new TextDecoder().decode(readBytes(packagePath("lib", ...folder.split("/"), "assets", name)));
}

/** The rows of one of the toolkit's own CSV files under data/, keyed by its header. */
export function readDataCsv<Column extends string>(...parts: string[]): Record<Column, string>[] {
  const text = readDataText(...parts);
  return papa().parse<Record<Column, string>>(text, { header: true, delimiter: ",", skipEmptyLines: true }).data;
}

/** The rows of all the CSV files in a folder of data/. */
export function readDataFolder<Column extends string>(folder: string): Record<Column, string>[] {
  const files = filesIn(packagePath("data", folder)).filter((file) => file.endsWith(".csv"));
  return files.sort().flatMap((file) => readDataCsv<Column>(folder, file));
}

export const toolkitVersion = once(
  () => (JSON.parse(new TextDecoder().decode(readBytes(packagePath("package.json")))) as { version: string }).version,
);

const FONT_FILES = {
  regular: "dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf",
  bold: "dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf",
};

export type FontWeight = keyof typeof FONT_FILES;

/** The TrueType file of the figures' font. */
export function fontPath(weight: FontWeight): string {
  return dependencyPath(FONT_FILES[weight]);
}

export function readFont(weight: FontWeight): Uint8Array {
  return readBytes(fontPath(weight));
}
