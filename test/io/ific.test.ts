import { copyFileSync, mkdirSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { Database } from "node-sqlite3-wasm";
import { describe, expect, test } from "vitest";
import { loadIfic } from "../../lib/batch/load-ific";
import { load } from "../../lib/io/load";
import { save } from "../../lib/io/save";
import { IFIC_SETS } from "../../lib/model/ific";
import { originsOf } from "../../lib/records/origin";
import expected from "../fixtures/ific/brific9001-expected.json";
import { DB3, edited, ZIP } from "./ific-support";
import { fileWith, scratch, withoutSource } from "./support";

const mdbBytes = () => Buffer.from(unzipSync(readFileSync(ZIP))["brific9001.mdb"]);
const recordsOf = (issue) => IFIC_SETS.flatMap((set) => issue[set]);
const byKey = (issue, terrakey) => recordsOf(issue).find((record) => record.terrakey === terrakey);
const messages = ({ problems }) => problems.map(({ severity, message }) => `${severity}: ${message}`);
const sample = loadIfic(DB3);

/** The same value, with each number allowed the tolerance of the expected file. */
function roughly(value, key = "") {
  if (typeof value === "number") return expect.closeTo(value, /Db/.test(key) ? 2.7 : 5.7);
  if (Array.isArray(value)) return value.map((each) => roughly(each, key));
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, roughly(each, name)]));
}

test.each([
  ["zip", () => ZIP, true],
  ["mdb", () => fileWith(mdbBytes(), "misnamed.dat"), true],
  ["db3", () => DB3, false],
])("the %s gives the expected records", async (_, path, isExtract) => {
  const issue = await loadIfic(path());
  expect(issue).toMatchObject({ issue: expected.issue, date: expected.date, isExtract, problems: [] });
  expect(Object.fromEntries(IFIC_SETS.map((set) => [set, issue[set].length]))).toEqual(expected.counts);
  for (const { set, part, action, storedNoticeType, targetTerrakey, ...fields } of expected.records as never[]) {
    const record = issue[set].find(({ terrakey }) => terrakey === fields.terrakey);
    const strongest = record.antennas && { erpDbw: Math.max(...record.antennas.map(({ erpDbw }) => erpDbw)) };
    expect({ ...record, ...strongest }).toMatchObject(roughly(fields));
    expect([record.part ?? null, record.action ?? null, record.affectedPerBureau]).toEqual([
      part,
      action,
      fields.affectedPerBureau,
    ]);
  }
  expect(originsOf(issue.list.slice(1)).some(({ extract }) => extract)).toBe(isExtract);
});

test("findings and Plan remarks come with the entries", async () => {
  expect(byKey(await sample, 86900003).planRemarks.map(Object.values)).toEqual([
    ["Analog", "RUS"],
    ["Analog", "S"],
  ]);
  expect(byKey(await sample, 5900015).findingsPerBureau.map(Object.values)).toEqual([
    ["CONFORM PLAN", true],
    ["REX", true],
  ]);
  const failed = await loadIfic(edited("update fxm_fdg set is_favorbl = 'FALSE' where fdg_type = 'CONFORM PLAN'"));
  expect(byKey(failed, 5900015).recordedFinding).toBe("unfavourable");
});

test("the order and letter case of columns, the order of rows, and a write-ahead log change nothing", async () => {
  const database = new Database(edited(""));
  const statements = database.all("select name from sqlite_master where type = 'table'").map(({ name }) => {
    const columns = database.all("select name from pragma_table_info(?)", name).map((column) => String(column.name));
    const list = columns.reverse().map((column) => `"${column}" as ${column.toUpperCase()}`);
    return `create table next as select 1 as added, ${list} from ${name} order by rowid desc;
      drop table ${name}; alter table next rename to ${String(name).toUpperCase()}`;
  });
  database.close();
  const reordered = await loadIfic(edited(`begin; ${statements.join(";")}; commit; pragma journal_mode = wal`));
  expect(withoutSource(recordsOf(reordered))).toEqual(withoutSource(recordsOf(await sample)));
});

test("a journal that SQLite is done with is no sign of waiting changes", async () => {
  const path = edited("pragma journal_mode = persist; create table spare (n)");
  expect(readFileSync(`${path}-journal`).length).toBeGreaterThan(0);
  expect(recordsOf(await loadIfic(path)).length).toBe(recordsOf(await sample).length);
});

test("nothing is written to the database or beside it", async () => {
  const folder = scratch("folder");
  mkdirSync(folder);
  copyFileSync(DB3, join(folder, "a.db3"));
  const before = statSync(folder).mtimeMs;
  await loadIfic(join(folder, "a.db3"));
  expect([readdirSync(folder), statSync(folder).mtimeMs]).toEqual([["a.db3"], before]);
  expect(readFileSync(join(folder, "a.db3")).equals(readFileSync(DB3))).toBe(true);
});

describe("load", () => {
  test("gives every station, and keeps the SUPPRESS apart", async () => {
    const loaded = await load(ZIP);
    expect(loaded.records).toHaveLength(17);
    expect(messages(loaded)).toEqual([expect.stringMatching(/^warning: EX-PLAN-DS1: A SUPPRESS/)]);
    const path = scratch();
    await save(loaded, path);
    const again = await load(path);
    expect(again.records.map(({ id, erpDbw }) => [id, erpDbw])).toEqual(
      loaded.records.map(({ id, erpDbw }) => [id, erpDbw]),
    );
    expect(originsOf(again.records)[0].suppressions).toMatchObject([
      { administration: "CZE", targetId: "EX-PLAN-DS1" },
    ]);
  });

  test.each(["plan", "list", "register"] as const)("takes the %s alone", async (set) => {
    const { records, problems } = await load(DB3, { set });
    const entries = records.filter(({ pending }) => !pending || set !== "list");
    expect([entries, problems, originsOf(records)]).toEqual([(await sample)[set], [], []]);
  });
});

test.each([
  ["update fmtv_terra set lat_dec = 950 where terrakey = 93900005", /EX-COAST-GT1 .*93900005.*lat_dec .* "950"/],
  ["update fmtv_terra set erp_v_dbw = 'much' where terrakey = 93900006", /EX-SFN-A .*erp_v_dbw is "much"/],
  ["update fmtv_terra set freq_assgn = x'00ff' where terrakey = 93900006", /EX-SFN-A .*freq_assgn/],
  ["update fmtv_terra set hgt_agl = 9e999 where terrakey = 93900006", /EX-SFN-A .*hgt_agl/],
  ["update fmtv_terra set notice_typ = 'XY1' where terrakey = 93900008", /notice_typ is "XY1"/],
  ["update fmtv_terra set terrakey = null where terrakey = 93900008", /746 MHz has no terrakey/],
  ["update fmtv_terra set fragment = null where terrakey = 93900008", /EX-INLAND-GT1 .*fragment is empty/],
  ["update fmtv_pub_hist set pub_no = null where terrakey = 93900008", /EX-INLAND-GT1 .*may or may not be new/],
  ["update fxm_fdg set is_favorbl = 'maybe' where terrakey = 5900015", /is_favorbl in fxm_fdg is "maybe"/],
  ["insert into fmtv_terra select * from fmtv_terra where terrakey = 93900008", /Several rows/],
  ["delete from fmtv_ant_hgt where terrakey = 93900007 and azm = 120", /EX-SFN-B .* N = 120/],
  ["delete from ge06_sub_area_pt where ge06_sub_area_key = 9102", /EX-PLAN-DT2 .*sub-area 12/],
  ["delete from fxm_geo where geo_key = 9001007", /EX-LINK-G11 .*geo_key 9001007/],
])("a bad row costs its record alone: %s", async (sql, message) => {
  const issue = await loadIfic(edited(sql));
  expect(messages(issue)).toEqual([expect.stringMatching(message)]);
  expect([issue.problems[0].severity, recordsOf(issue).length]).toEqual(["error", 17]);
});

describe("rows in forms that the sample lacks", () => {
  test("a SUPPRESS goes by its intent and target, whatever its type and however bare", async () => {
    const issue = await loadIfic(
      edited(`insert into fmtv_terra (terrakey, intent, fragment, notice_typ, adm, assgn_id) values (7, 'SUPPRESS', 'NTFD_RR', 'TB5', 'POL', '007');
        insert into fmtv_target values (7, 4900012, 'SUPPRESS')`),
    );
    expect(byKey(issue, 7)).toMatchObject({ id: "007", action: "SUPPRESS", targetId: "098004321", frequencyMhz: 618 });
  });

  test("a missing target is a warning, and a WITHDRAW is no station", async () => {
    const issue = await loadIfic(
      edited(
        "delete from fmtv_terra where terrakey = 85900001; update fmtv_terra set intent = 'WITHDRAW' where terrakey = 93900008",
      ),
    );
    expect(messages(issue)).toEqual([
      expect.stringMatching(/^warning.*WITHDRAW/),
      expect.stringMatching(/^warning.*target of this MODIFY/),
    ]);
    expect(issue.notices).toHaveLength(9);
  });

  test("codes that we do not use cost nothing, and a stray name on the Bureau's list is told", async () => {
    const issue = await loadIfic(
      edited(`update fmtv_terra set tran_sys = 'T6', color = 'NTSC' where terrakey = 93900005;
        update fxm_ant set polar = 'CL';
        update fmtv_coord set adm = 'DEU' where terrakey = 93900005 and adm = 'D'`),
    );
    expect(messages(issue)).toEqual([expect.stringMatching(/^warning: EX-COAST-GT1.*"DEU", which is no ITU symbol/)]);
  });

  test("an allotment of a whole area, the fragment RC06, and a G14", async () => {
    const issue = await loadIfic(
      edited(`update ge06_sub_area set geo_area = 'D' where ge06_sub_area_key = 9103;
        update fmtv_terra set fragment = 'RC06' where terrakey = 5900004;
        update fxm_terra set notice_typ = 'G14', geo_key = 9001002 where terrakey = 5900013`),
    );
    expect(byKey(issue, 5900004)).toMatchObject({ wholeArea: "D", subAreas: [], fragment: "GE06D" });
    expect(byKey(issue, 5900013).serviceArea).toMatchObject({ shape: "circle", radiusKm: 25 });
  });
});

describe("what the database lacks is named", () => {
  test("tables that nothing needs are not missed", async () => {
    expect((await loadIfic(edited("drop table ref_tv_chan; drop table ge06_fs_contour"))).problems).toEqual([]);
  });

  test.each([
    ["drop table fmtv_ant_diag", /no table fmtv_ant_diag.*antenna patterns/],
    ["alter table fmtv_terra drop column sfn_id", /fmtv_terra lacks the column sfn_id/],
  ])("%s: once as a problem, and on each record", async (sql, message) => {
    const issue = await loadIfic(edited(sql));
    expect(messages(issue)).toEqual([expect.stringMatching(message)]);
    expect(byKey(issue, 93900006).warnings).toEqual([expect.stringMatching(message)]);
  });

  test("without the other services, broadcasting is still read", async () => {
    const issue = await loadIfic(edited("drop table fxm_terra"));
    expect(messages(issue)).toEqual([expect.stringMatching(/^error: .*no table fxm_terra/)]);
    expect([recordsOf(issue).length, originsOf(issue.list)[0].unread?.length]).toEqual([13, 1]);
  });
});

describe("a file is refused", () => {
  const changed = (bytes: Buffer, change: (bytes: Buffer) => unknown) => (change(bytes), fileWith(bytes));
  const grown = (bytes: Buffer, size: number) => {
    const path = fileWith(bytes);
    truncateSync(path, size);
    return path;
  };
  const inUse = () => {
    const path = edited("");
    writeFileSync(`${path}-wal`, "changes");
    return path;
  };
  const declaring = (size: number) =>
    changed(readFileSync(ZIP), (bytes) => bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24));

  test.each([
    ["without fmtv_terra", () => edited("drop table fmtv_terra"), /no table fmtv_terra/],
    [
      "without a frequency",
      () => edited("alter table fmtv_terra drop column freq_assgn"),
      /lacks the column freq_assgn/,
    ],
    ["without its date", () => edited("update pub_current_circ set d_pub = null"), /d_pub of pub_current_circ/],
    ["with an old table", () => edited("create table ge06_allot_terra (a)"), /before 2025.*ge06_allot_terra/],
    [
      "with an old column",
      () => edited("alter table fmtv_terra rename longitude_dms to long_deg"),
      /before 2025.*long_deg/,
    ],
    ["SQLite, cut short", () => fileWith(readFileSync(DB3).subarray(0, 50_000)), /damaged: it is cut short/],
    ["SQLite, overwritten", () => changed(readFileSync(DB3), (bytes) => bytes.fill(0xab, 30_000, 70_000)), /damaged/],
    ["SQLite, in use", inUse, /-wal holds changes/],
    ["SQLite, too large", () => grown(readFileSync(DB3), 9e9), /more than 8 GB/],
    ["Access, cut short", () => fileWith(mdbBytes().subarray(0, 409_600)), /damaged/],
    [
      "Access, with pages in a circle",
      () => changed(mdbBytes(), (bytes) => bytes.writeUInt32LE(2, 2 * 4096 + 4)),
      /circle/,
    ],
    ["Access, too large", () => grown(mdbBytes(), 6e8), /more than 500 MB/],
    ["a zip, cut short", () => fileWith(readFileSync(ZIP).subarray(0, 20_000)), /archive is cut short/],
    ["a zip with a changed byte", () => changed(readFileSync(ZIP), (bytes) => (bytes[20_000] ^= 1)), /damaged/],
    ["a zip that unpacks to too much", () => declaring(2e9), /more than 500 MB/],
    ["a zip that understates its size", () => declaring(1000), /damaged/],
    [
      "a zip of two issues",
      () => fileWith(zipSync({ "a.mdb": new Uint8Array(9), "b.mdb": new Uint8Array(9) })),
      /2 databases/,
    ],
  ])("%s", async (_, make, message) => {
    const path = make();
    await expect(loadIfic(path)).rejects.toThrow(message);
    expect(await load(path)).toMatchObject({
      records: [],
      problems: [{ severity: "error", message: expect.stringMatching(message) }],
    });
  });

  test("that is no database", async () => {
    await expect(loadIfic(fileWith("<HEAD>"))).rejects.toThrow(/notices.txt: The file is no BR IFIC database/);
    await expect(loadIfic(scratch())).rejects.toThrow(/no such file/);
  });
});

describe("columns that repeat others", () => {
  const set = (change, terrakey = 93900005) => `update fmtv_terra set ${change} where terrakey = ${terrakey}`;

  test.each([
    [set("long_dec = 20.5"), "long_dec in fmtv_terra is 20.5, but longitude_dms is 145215, or 14.8708°"],
    [set("latitude_dms = '-535830'"), "latitude_dms is -535830"],
    [set("erp_h_dbw = 4.5", 93900009), "erp_dbw is 44.5, but erp_h_dbw is 4.5"],
    [set("erp_dbw = 10"), "erp_dbw is 10, but erp_h_dbw is 17.1 and erp_v_dbw is 13.7"],
  ])("%s costs the record", async (sql, message) => {
    const issue = await loadIfic(edited(sql));
    expect(issue.problems).toMatchObject([{ severity: "error", message: expect.stringContaining(message) }]);
    expect(recordsOf(issue)).toHaveLength(recordsOf(await sample).length - 1);
  });

  test("so does the site of another service", async () => {
    const issue = await loadIfic(edited("update fxm_geo set lat_dec = lat_dec + 0.1"));
    expect(messages(issue)).toContainEqual(expect.stringMatching(/^error: .*lat_dec in fxm_geo .* latitude_dms/));
  });

  test.each([
    "alter table fmtv_terra drop column longitude_dms",
    ...["null", "' '", "0", "'014E5215'", "14.5215", "1452", "145200", "149999", "14521500"].map((value) =>
      set(`longitude_dms = ${value}`),
    ),
    ...["null", "'n/a'", "17.1", "19"].map((value) => set(`erp_dbw = ${value}`)),
  ])("%s is no contradiction", async (sql) => {
    expect((await loadIfic(edited(sql))).problems).toEqual([]);
  });
});
