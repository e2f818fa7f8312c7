import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { load } from "../../lib/io/load";

export const EVERY_TYPE = join(__dirname, "../fixtures/notices/every-type.txt");
export const everyTypeText = readFileSync(EVERY_TYPE, "utf8");

const folder = mkdtempSync(join(tmpdir(), "ge06-io-"));
let files = 0;

/** A path that does not exist yet. */
export const scratch = (name = "notices.txt") => join(folder, `${files++}-${name}`);

export function fileWith(content, name?) {
  const path = scratch(name);
  writeFileSync(path, content);
  return path;
}

export const loadText = (content, options?) => load(fileWith(content), options);

const STATION = {
  t_notice_type: "GT1",
  t_adm_ref_id: "A",
  t_freq_assgn: "674",
  t_ctry: "POL",
  t_long: "+0185707",
  t_lat: "+514644",
  t_polar: "H",
  t_erp_h_dbw: "50",
};

/** A good GT1 notice with some keys changed, or removed by giving undefined, and further lines after them. */
export function notice(changes = {}, more = "") {
  const lines = Object.entries({ ...STATION, ...changes }).filter(([, value]) => value !== undefined);
  return `<NOTICE>\n${lines.map(([key, value]) => `${key}=${value}\n`).join("")}${more}</NOTICE>\n`;
}

/** A file whose first notice starts on line 4. */
export const noticeFile = (...notices) =>
  `<HEAD>\nt_adm=POL\n</HEAD>\n${notices.join("")}<TAIL>\nt_num_notices=${notices.length}\n</TAIL>\n`;

export const by36 = (value) => Array.from({ length: 36 }, (_, index) => value(index));

export const table = (name, key, values) =>
  `<${name}>\n${values.map((value, index) => `${key}@azm${index * 10}=${value}\n`).join("")}</${name}>\n`;

export const withoutSource = (records) => records.map(({ source, ...record }) => record);

/** Runs the built command. */
export const ge06 = (...args) =>
  spawnSync(process.execPath, [join(__dirname, "../../dist/cli/main.js"), ...args], { encoding: "utf8" });
