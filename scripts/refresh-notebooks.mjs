// Executes notebooks (default: the curated ones) and stores their new outputs in the .ipynb files.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { build, hasNodeModules, install, linkPackage } from "./checkout.mjs";

if (!hasNodeModules() && !install()) process.exit(1);
linkPackage();
// A type error in one module need not hold up a notebook about another. `npm test` does stop at it.
if (!build()) console.error("warning: lib/ has the errors above. Running what was compiled.");

const { writeFileSafely } = await import("../dist/io/files/write-file.js");
const { CURATED_FOLDER, findNotebooks } = await import("../dist/notebook/find-notebooks.js");
const { notebookJson } = await import("../dist/notebook/notebook-json.js");
const { runInTerminal } = await import("../dist/notebook/run-in-terminal.js");

try {
  // npm runs a script in the package's folder, wherever it was called.
  const paths = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? "", path));
  const files = findNotebooks(paths.length > 0 ? paths : [CURATED_FOLDER]);
  const before = new Map(files.map((file) => [file, readFileSync(file, "utf8")]));
  await runInTerminal(files, {
    async onDone({ file, notebook }) {
      if (readFileSync(file, "utf8") !== before.get(resolve(file))) {
        throw new Error(`${file} was edited while it ran, and is left as it is.`);
      }
      await writeFileSafely(file, notebookJson(notebook));
    },
  });
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
