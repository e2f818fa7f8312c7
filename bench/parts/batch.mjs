import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { randomStations } from "../../test/baseline/random-stations.mjs";
import { anySite, repeat } from "../records.mjs";
import { ge06, report } from "../support.mjs";

/** One batch in a new process, from a cold start and with every result kept. Its memory includes the workers'. */
async function measure(count) {
  const random = randomStations(ge06, 2006);
  const stations = repeat(count, () => random.station(anySite(random)));
  const start = performance.now();
  const { results, problems } = await ge06.contoursOfAll(stations, {
    notices: stations,
    progress: process.stderr.isTTY === true,
  });
  assert.equal(results.length, count, problems[0]?.message);
  return { seconds: (performance.now() - start) / 1000, peakMb: (process.resourceUsage().maxRSS * 1024) / 1e6 };
}

function inNewProcess(count) {
  const args = [fileURLToPath(import.meta.url), String(count)];
  return JSON.parse(execFileSync(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] }));
}

const [count] = process.argv.slice(2);
if (count) console.log(JSON.stringify(await measure(Number(count))));
else {
  const [small, large] = [1000, 10_000].map(inNewProcess);
  report([
    { work: "contours for 10,000 assignments, on all cores", value: large.seconds, unit: "s", atMost: 120 },
    { work: "  peak memory, with every result kept", value: large.peakMb, unit: "MB", atMost: 1000 },
    { work: "  contours for 1,000", value: small.seconds, unit: "s" },
    {
      work: "  the time of 10,000 over that of 1,000",
      value: large.seconds / small.seconds,
      unit: "times",
      atMost: 10,
    },
  ]);
}
