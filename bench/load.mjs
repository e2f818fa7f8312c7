// Time and memory of `load` on generated notices: node bench/load.mjs [COUNT...]. Build first.
import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const AZIMUTHS = Array.from({ length: 36 }, (_, index) => index * 10);
const two = (value) => String(value).padStart(2, "0");

/** A DVB-T notice in Poland with a pattern and 36 effective heights. */
function notice(n) {
  const table = (name, key, value) =>
    `<${name}>\n${AZIMUTHS.map((a) => `${key}@azm${a}=${value(a)}\n`).join("")}</${name}>\n`;
  return `<NOTICE>
t_notice_type=GT1
t_fragment=GE06D
t_action=ADD
t_adm_ref_id=BENCH-${n}
t_site_name=Łąka number ${n}
t_freq_assgn=${474 + 8 * (n % 49)}
t_ctry=POL
t_long=+0${16 + (n % 7)}${two(n % 59)}${two(n % 53)}
t_lat=+${51 + (n % 3)}${two(n % 47)}${two(n % 43)}
t_plan_entry=1
t_assgn_code=S
t_ref_plan_cfg=RPC2
t_spect_mask=N
t_polar=H
t_erp_h_dbw=${(200 + (n % 300)) / 10}
t_ant_dir=D
t_hgt_agl=${20 + (n % 200)}
t_eff_hgtmax=499
${table("ANT_HGT", "t_eff_hgt", (a) => 100 + ((n + a) % 400))}${table("ANT_DIAGR_H", "t_attn", (a) => ((n * a) % 251) / 10)}</NOTICE>
`;
}

function writeNotices(path, count) {
  const file = openSync(path, "w");
  writeSync(file, "<HEAD>\nt_char_set=UTF-8\nt_adm=POL\n</HEAD>\n");
  for (let n = 0; n < count; n++) writeSync(file, notice(n));
  writeSync(file, `<TAIL>\nt_num_notices=${count}\n</TAIL>\n`);
  closeSync(file);
}

/** Runs in a process of its own, so that the peak memory is that of one load. */
async function measure(path) {
  const { load } = createRequire(import.meta.url)("../dist/io/load.js");
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  const { records, problems } = await load(path);
  const { user, system } = process.cpuUsage(cpuStart);
  const seconds = (performance.now() - start) / 1000;
  const peakMb = (process.resourceUsage().maxRSS * 1024) / 1e6;
  console.log(
    JSON.stringify({ records: records.length, problems: problems.length, seconds, cpu: (user + system) / 1e6, peakMb }),
  );
}

function compare(counts) {
  const folder = mkdtempSync(join(tmpdir(), "ge06-bench-"));
  try {
    const rows = counts.map((count) => {
      const path = join(folder, "notices.txt");
      writeNotices(path, count);
      const result = JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--measure", path]));
      if (result.records !== count || result.problems > 0) throw new Error(`Misread: ${JSON.stringify(result)}`);
      return {
        notices: count,
        "file MB": Math.round(statSync(path).size / 1e6),
        seconds: Number(result.seconds.toFixed(2)),
        "CPU seconds": Number(result.cpu.toFixed(2)),
        "µs a notice": Math.round((result.seconds / count) * 1e6),
        "peak MB": Math.round(result.peakMb),
      };
    });
    console.log("load, notices with a pattern and 36 heights. Target for 100,000: 15 s, 1,500 MB, ten times 10,000.");
    console.table(rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const args = process.argv.slice(2);
if (args[0] === "--measure") await measure(args[1]);
else compare(args.length > 0 ? args.map(Number) : [10_000, 100_000]);
