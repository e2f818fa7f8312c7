import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { repeat } from "../records.mjs";
import { ge06, medianRow, report, timed } from "../support.mjs";

const RUNS = 9;

const built = (file) => fileURLToPath(new URL(`../../dist/${file}`, import.meta.url));
const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });

function requiring() {
  const script = "const t = performance.now(); require(process.argv[1]); console.log(performance.now() - t);";
  return { ms: Number(node("-e", script, built("index.js"))) };
}

const folder = mkdtempSync(join(tmpdir(), "ge06-bench-"));
try {
  const file = join(folder, "dover.txt");
  await ge06.save(ge06.findAssignment((await ge06.loadExample("stations")).notices, "DOVER-12B"), file);
  const contours = repeat(RUNS, () => timed(() => node(built("cli/main.js"), "contour", file)));
  assert.match(contours[0].result, /Affected: .*France/);
  report([
    medianRow('require("ge06")', repeat(RUNS, requiring), 150, "new processes"),
    medianRow("a first contour from the command line", contours, 600, "new processes, from start to exit"),
  ]);
} finally {
  rmSync(folder, { recursive: true });
}
