// The speed targets, each with what this machine measures: npm run bench [-- PART...]
import { execFileSync } from "node:child_process";
import { availableParallelism, cpus, loadavg, totalmem } from "node:os";
import { fileURLToPath } from "node:url";

/** The files of bench/parts. Each gives its rows from a process of its own, so that none warms a cache for another. */
const PARTS = ["field", "contour", "allotment", "section-ii", "plan", "coverage", "start", "batch", "ific", "explorer"];
const WIDTHS = [58, 18, 16];

function printLine(...cells) {
  console.log(cells.map((cell, at) => cell.padEnd(WIDTHS[at] ?? 0)).join("  "));
}

/** A row has a limit in `atMost` or in `atLeast`, or none if it only explains another. */
function printRow({ work, value, unit, atMost, atLeast, note }) {
  const figure = (number) => `${Number(number.toPrecision(3)).toLocaleString("en-GB")} ${unit}`;
  const target = atMost !== undefined ? `≤ ${figure(atMost)}` : atLeast !== undefined ? `≥ ${figure(atLeast)}` : "";
  const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  printLine(work, target, figure(value), target && (isMet ? "met" : "MISSED"));
  if (note) console.log(`    ${note}`);
}

function rowsOf(part) {
  const script = fileURLToPath(new URL(`parts/${part}.mjs`, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script], { stdio: ["ignore", "pipe", "inherit"] }));
}

const asked = process.argv.slice(2);
const unknown = asked.filter((part) => !PARTS.includes(part));
if (unknown.length > 0) {
  console.error(`The benchmark has no part ${unknown.join(", ")}. Its parts are ${PARTS.join(", ")}.`);
  process.exit(2);
}

const hardware = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`${hardware}; ${process.platform} ${process.arch}, Node ${process.versions.node}`);
console.log(`Load average at the start: ${loadavg()[0].toFixed(1)}. The targets are for two idle cores.\n`);
printLine("work", "target", "measured", "");
for (const part of asked.length > 0 ? asked : PARTS) rowsOf(part).forEach(printRow);
