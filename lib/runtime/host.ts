// All that the core asks of Node. A browser's bundle has browser-host.ts in its place.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const requireHere = createRequire(__filename);

/** The path of a file that ships with the toolkit. */
export function packagePath(...parts: string[]): string {
  return join(__dirname, "..", "..", ...parts);
}

/** The path of a file of a dependency, such as "dejavu-fonts-ttf/ttf/DejaVuSans.ttf". */
export function dependencyPath(file: string): string {
  return requireHere.resolve(file);
}

export function readBytes(path: string): Uint8Array {
  return readFileSync(path);
}

export function filesIn(folder: string): string[] {
  return readdirSync(folder);
}

export function loadModule(name: string): unknown {
  return requireHere(name);
}
