import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../runtime/package-files";

export const CURATED_FOLDER = packagePath("notebooks");

/** The files named, and the .ipynb files under the folders named, in path order. Each appears once. */
export function findNotebooks(paths: readonly string[]): string[] {
  const files = paths.flatMap((path) => {
    const entry = statSync(path, { throwIfNoEntry: false });
    if (!entry) throw new Error(`${path} does not exist.`);
    const found = entry.isDirectory() ? notebooksUnder(path) : [path];
    if (found.length === 0) throw new Error(`${path} holds no notebook (.ipynb).`);
    return found;
  });
  return [...new Map(files.map((file) => [realpathSync(file), file])).values()];
}

function notebooksUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return notebooksUnder(path);
      return entry.name.endsWith(".ipynb") ? [path] : [];
    });
}
