import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ge06, report } from "../support.mjs";

/** The sample's own records are in every database too. */
const IN_SAMPLE = 18;

/** In a new process, from a cold start. */
async function measure(path, administration) {
  const progress = process.stderr.isTTY === true;
  const issue = await ge06.loadIfic(path, { progress });
  const screening = administration && (await ge06.screenIfic(issue, { administration, progress }));
  assert.deepEqual(
    (screening || issue).problems.filter(({ severity }) => severity === "error"),
    [],
  );
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return {
    records: issue.notices.length + issue.plan.length + issue.list.length + issue.register.length,
    seconds: performance.now() / 1000,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    peakMb: (maxRSS * 1024) / 1e6,
  };
}

async function generated(counts, { referenceRows, administration = "", runs = 1 } = {}) {
  const { writeDatabase } = await import("../ific-database.mjs");
  const folder = mkdtempSync(join(tmpdir(), "ge06-bench-"));
  try {
    const path = join(folder, "BRIFIC.db3");
    const rows = writeDatabase(path, counts, referenceRows);
    const args = [fileURLToPath(import.meta.url), path, administration];
    const run = () => JSON.parse(execFileSync(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] }));
    const result = Array.from({ length: runs }, run).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
    assert.equal(result.records, counts.entry + counts.notice + IN_SAMPLE);
    const size = `${rows.toLocaleString("en-GB")} rows in ${Math.round(statSync(path).size / 1e6)} MB`;
    return {
      ...result,
      note: `${runs > 1 ? `median of ${runs}; ` : ""}${size}; ${result.cpuSeconds.toFixed(1)} s of processor time`,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const full = (records) => generated({ entry: records / 10, notice: 0, fm: records / 5, fixed: (records * 7) / 10 });

const [path, administration] = process.argv.slice(2);
if (path) console.log(JSON.stringify(await measure(path, administration)));
else {
  const counts = { entry: 200, notice: 200, fm: 400, fixed: 4000 };
  const issue = await generated(counts, { referenceRows: 122_000, administration: "D", runs: 5 });
  const [tenth, whole] = [await full(100_000), await full(1_000_000)];
  const seconds = (work, { seconds, note }, atMost) => ({ work, value: seconds, unit: "s", atMost, note });
  report([
    seconds("a BR IFIC with 200 new notices, opened and screened", issue, 5),
    seconds("a database of 1,000,000 records, a tenth of them GE06", whole, 30),
    { work: "  peak memory", value: whole.peakMb, unit: "MB", atMost: 1500 },
    seconds("  a tenth of it", tenth),
    {
      work: "  the time of the whole over that of a tenth",
      value: whole.seconds / tenth.seconds,
      unit: "times",
      atMost: 10,
    },
  ]);
}
