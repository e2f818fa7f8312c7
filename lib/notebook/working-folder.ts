import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagePath } from "../runtime/package-files";

/** They keep the places that they have in the repository, so the manual's commands and the notebooks' links work. */
const COPIED_FOLDERS = ["notebooks", join("data", "examples"), "docs"];

export interface WorkingFolder {
  readonly copied: readonly string[];
  /** Files that were there already and differ from ours. */
  readonly kept: readonly string[];
}

/** Copies the notebooks, examples and manual into a folder. A file that is there already is never touched. */
export function initWorkingFolder(folder: string): WorkingFolder {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new Error(`${folder} is a file. Give the name of a folder, new or not.`);
  }
  const copied: string[] = [];
  const kept: string[] = [];
  for (const file of [...COPIED_FOLDERS.flatMap(shippedFiles), "environment.md"]) {
    const target = join(folder, file);
    const content = readFileSync(packagePath(file));
    const existing = lstatSync(target, { throwIfNoEntry: false });
    if (!existing) {
      mkdirSync(dirname(target), { recursive: true });
      // Written anew, since a copy would inherit the write protection of an installation.
      writeFileSync(target, content, { flag: "wx" });
      copied.push(file);
    } else if (!existing.isFile() || !readFileSync(target).equals(content)) {
      kept.push(file);
    }
  }
  return { copied, kept };
}

/** Leaves out what running the notebooks has left beside them: checkpoints, and reports in `out`. */
function shippedFiles(folder: string): string[] {
  return readdirSync(packagePath(folder), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "out")
    .flatMap((entry) => (entry.isDirectory() ? shippedFiles(join(folder, entry.name)) : [join(folder, entry.name)]));
}
