import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import ts from "typescript";
import { ge06, median, report, timed } from "../support.mjs";

const PASSES = 100;
const ROUNDS = 7;

// The tests' own reader of the vectors is TypeScript, which Node 20 does not load by itself.
const require = createRequire(import.meta.url);
const AS_COMMONJS = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, esModuleInterop: true };
require.extensions[".ts"] = (module, file) =>
  module._compile(ts.transpile(readFileSync(file, "utf8"), AS_COMMONJS), file);
const { referenceCases } = require("../../test/propagation/reference-cases.ts");

const { fieldStrength } = ge06;
const cases = referenceCases("reference-vectors.csv");
const inputs = cases.map(({ input }) => input);
const fields = new Float64Array(inputs.length);

function round() {
  for (let pass = 0; pass < PASSES; pass++) {
    for (let at = 0; at < inputs.length; at++) fields[at] = fieldStrength(inputs[at]);
  }
}

round();
const ms = median(Array.from({ length: ROUNDS }, () => timed(round).ms));
cases.forEach(({ expectedDbuvm }, at) => assert(Math.abs(fields[at] - expectedDbuvm) < 0.01, `vector ${at + 1}`));

report([
  {
    work: "fieldStrength over the mixed reference vectors, one thread",
    value: (PASSES * inputs.length) / ms / 1000,
    unit: "million/s",
    atLeast: 1.5,
    note: `median of ${ROUNDS} rounds, each ${PASSES} passes over all ${inputs.length} vectors`,
  },
]);
