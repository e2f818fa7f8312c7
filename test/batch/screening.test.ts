import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import {
  Boundaries,
  compatibility,
  coordinationContours,
  Criteria,
  examine,
  figuresOf,
  load,
  loadIfic,
  saveReport,
  screenIfic,
} from "../../lib";
import { screeningText } from "../../lib/output/terminal";
import { DB3, edited, ZIP } from "../io/ific-support";
import { scratch } from "../io/support";
import { textOf } from "../output/reports/support";

/** The service areas of the two List notices take most of the time. */
const BROADCASTING = "delete from fxm_terra where intent = 'ADD';";
const NOT_NAMED = "delete from fmtv_coord where terrakey = 93900009 and adm = 'D';";
const named = (terrakey, adm) =>
  `insert into fmtv_coord (terrakey, adm, coord_st, decl_affct) values (${terrakey}, '${adm}', 'COORD REQUIRED', 'ITU');`;

const issueWith = (sql = "") => loadIfic(edited(BROADCASTING + sql));
const screen = async (sql, options = {}) =>
  screenIfic(await issueWith(sql), { progress: false, threads: 1, ...options });
const ids = (notices) => notices.map(({ id }) => id);
const find = (notices, wanted) => notices.find(({ id }) => id === wanted);

test("an issue serves as the options of examine, and a result that rests on an extract says so", async () => {
  const [extract, whole] = await Promise.all([loadIfic(ZIP), loadIfic(DB3)]);
  const examined = (issue) => examine(find(issue.notices, "EX-ART5-GT1"), issue);
  expect(examined(extract).warnings.join()).toMatch(/brific9001.zip is an extract/);
  expect(examined(whole).warnings.join()).not.toMatch(/extract/);
  expect(JSON.stringify(examined(whole).findings.map(({ values }) => values))).toContain("EX-PLAN-DT2");
});

test("with no administration, all that the issue publishes is listed, and only Part A has a date", async () => {
  const { notices, againstBureau } = await screen("");
  expect(Object.fromEntries(notices.map(({ id, replyBy, affected }) => [id, [replyBy, ...affected].join()]))).toEqual({
    "EX-COAST-GT1": "2026-12-27,D,DNK",
    "EX-SFN-A": "2026-12-27,AUT,D,POL",
    "EX-SFN-B": "2026-12-27,AUT,D,POL",
    "EX-INLAND-GT1": "2026-12-27",
    "EX-PLAN-DT1": "2026-12-27,CZE,D",
    "EX-ART5-GT1": "",
    "EX-PLAN-DS1": "",
  });
  expect(againstBureau).toEqual({ compared: 4, same: 4, both: 10, onlyOurs: 0, onlyBureau: 0 });
});

describe("for an administration", () => {
  test("where the Bureau does not name it comes first", async () => {
    const screening = await screen(NOT_NAMED + named(93900008, "D"), { administration: "d" });
    expect(
      screening.notices.map(({ id, concerns, askToBeIncluded }) => [id, concerns.join(), askToBeIncluded]),
    ).toEqual([
      ["EX-PLAN-DT1", "contour", true],
      ["EX-SFN-A", "bureau,contour", false],
      ["EX-SFN-B", "bureau,contour", false],
      ["EX-COAST-GT1", "bureau,contour", false],
      ["EX-INLAND-GT1", "bureau", false],
    ]);
    expect(screeningText(screening).split("\n")[1]).toMatch(
      /Ask to be included.*EX-PLAN-DT1.*2026-11-22 \(unconfirmed\)/,
    );
  });

  test("a notice of an earlier issue, or in Part B, is not new", async () => {
    const { notices } = await screen("update fmtv_pub_hist set pub_part = 'B1' where terrakey = 93900006", {
      administration: "POL",
    });
    expect(ids(notices)).toEqual(["EX-SFN-B"]);
  });

  test("an Article 5 notice that reaches it is listed, with nothing to ask or answer", async () => {
    const { notices } = await screen("", { administration: "S" });
    expect(notices).toMatchObject([{ id: "EX-ART5-GT1", concerns: ["reached"], affected: [], askToBeIncluded: false }]);
  });

  test("what could not be read or examined is no all-clear", async () => {
    const sql = `update fmtv_terra set erp_v_dbw = null, erp_dbw = null where terrakey = 93900008;
      update fmtv_terra set lat_dec = null where terrakey = 93900011`;
    const [near, far] = [await screen(sql, { administration: "LVA" }), await screen(sql, { administration: "POR" })];
    expect([ids(near.notices), ids(near.undecided), ids(far.undecided)]).toEqual([[], ["EX-INLAND-GT1"], []]);
    expect(screeningText(near)).toMatch(/Not ruled out. EX-INLAND-GT1[^]*What could not be read was not screened/);
    expect(near.problems).toHaveLength(2);
  });

  test("a mast that stands in for the effective height is no all-clear", async () => {
    const sql = `delete from fmtv_ant_hgt where terrakey = 93900009; ${NOT_NAMED}
      update fmtv_terra set eff_hgtmax = null, hgt_agl = 10 where terrakey = 93900009`;
    const [near, far] = [await screen(sql, { administration: "D" }), await screen(sql, { administration: "POR" })];
    expect([ids(near.undecided), ids(far.undecided)]).toEqual([["EX-PLAN-DT1"], []]);
    expect(screeningText(near)).toMatch(/Not ruled out. EX-PLAN-DT1[^]*may be too short[^]*\(in part\)/);
  });

  test("nor is a sum that was not made, or an allotment with long sides", async () => {
    const issue = await issueWith();
    const inland = { ...find(issue.notices, "EX-INLAND-GT1"), sfnId: "ONE" };
    const corners = [
      [52, 19],
      [52, 22],
      [53, 21],
    ];
    const points = corners.map(([latitude, longitude]) => ({ latitude, longitude }));
    const planned = issue.plan.find(({ kind }) => kind === "allotment");
    const wide = {
      ...planned,
      id: "WIDE",
      administration: "POL",
      area: "POL",
      action: "ADD",
      part: "A1",
      subAreas: [{ id: "1", points }],
    };
    const notices = [inland, { ...inland, erpDbw: inland.erpDbw - 1 }, wide];
    const { undecided } = await screenIfic({ ...issue, notices }, { administration: "HRV", threads: 1 });
    expect(find(undecided, "WIDE").caveats).toEqual([expect.stringContaining("test points of WIDE lie far apart")]);
    expect(find(undecided, inland.id).caveats).toEqual([expect.stringMatching(/the sum with the other notices/)]);
  });

  test("what the files lack is told once, and puts no notice in doubt", async () => {
    const issue = await loadIfic(ZIP);
    const notices = issue.notices.filter(({ kind }) => kind !== "other-service");
    const list = [{ ...issue.list[0], id: "SLIP", frequencyMhz: NaN }];
    const { undecided, warnings } = await screenIfic(
      { ...issue, notices },
      { administration: "AUT", list, threads: 1 },
    );
    expect([undecided, warnings]).toEqual([
      [],
      [expect.stringMatching(/SLIP may have been missed/), expect.stringMatching(/free extract/)],
    ]);
  });

  test.each([
    [{ administration: "DEU" }, /"DEU" is not the ITU symbol/],
    [{ administration: "REU" }, /whose administration is F/],
    [{ for: "D" }, /Did you mean administration/],
  ])("%j is refused", (options, message) => expect(screen("", options)).rejects.toThrow(message));
});

describe("with your stations", () => {
  const ours = load(join(ZIP, "../our-stations.csv")).then(({ records }) => records);

  test("the notices are ranked by the harm that compatibility finds, also on workers", async () => {
    const [issue, plan] = [await issueWith(), await ours];
    const { notices } = await screenIfic(issue, { administration: "D", plan, progress: false, threads: 2 });
    expect(ids(notices)).toEqual(["EX-PLAN-DT1", "EX-SFN-A", "EX-SFN-B", "EX-COAST-GT1"]);
    for (const { record, harm } of notices) {
      const { caused } = compatibility(record, { ...issue, plan: [...issue.plan, ...plan] });
      expect(caused.find(({ id }) => id.startsWith("OURS"))).toMatchObject(harm);
    }
  });

  test("harm that is not known is not taken for none", async () => {
    const plan = (await ours).map(({ planningConfiguration, ...bare }) => bare);
    const bare = await screen("", { administration: "D", plan });
    expect(screeningText(bare)).toMatch(/EX-PLAN-DT1 can do is not fully known[^]*OURS-LAUSITZ lacks/);
    const assumed = await screen("", { administration: "D", plan, planningConfiguration: ["RPC2", "RPC5"] });
    expect([assumed.notices.every(({ harm }) => harm), assumed.warnings]).toEqual([
      true,
      [expect.stringMatching(/RPC2 and RPC5/)],
    ]);
    expect(await screen("", { administration: "DNK", plan })).toMatchObject({
      isRanked: false,
      warnings: [expect.stringMatching(/no broadcasting of DNK/)],
    });
  });
});

test.each(["drop table fmtv_coord", "delete from fmtv_coord", "update fmtv_coord set adm = 'DK?' where adm = 'DNK'"])(
  "after %s, it is not said that the Bureau does not name you",
  async (sql) => {
    const screening = await screen(sql, { administration: "DNK" });
    const text = screeningText(screening);
    expect(text.split("\n")[1]).toMatch(/Check that you are included.*EX-COAST-GT1.*does not tell.*2026-11-22/);
    expect(text + JSON.stringify(figuresOf(screening)[0].data.map(({ name }) => name))).not.toContain("does not name");
  },
);

describe("a notice that could not be read", () => {
  const COAST = "where terrakey in (select terrakey from fmtv_terra where adm_ref_id = 'EX-COAST-GT1')";
  const said = async (sql, administration) => screeningText(await screen(sql, { administration })).replace(/\s+/g, " ");

  test("is counted, and named with its cause", async () => {
    const sql = `update fmtv_terra set lat_dec = 95 ${COAST}`;
    expect(await said(sql, "DNK")).toMatch(
      /publishes 7 notices.*2026-12-27.*Not ruled out. We could not read EX-COAST-GT1.* of POL in Part A1: .*lat.* The Bureau names DNK/,
    );
    expect(await said(sql, undefined)).toMatch(/publishes 7 notices.*Not read: - EX-COAST-GT1/);
  });

  test.each([`update fmtv_pub_hist set pub_no = null ${COAST}`, "drop table fxm_terra"])(
    "leaves the count open after %s",
    async (sql) => {
      expect(await said(sql, "DNK")).toMatch(/publishes at least \d notices.*Not ruled out. We could not read/);
    },
  );

  test("is passed over if it is of an earlier issue", async () => {
    const sql = `update fmtv_terra set lat_dec = 95 ${COAST}; update fmtv_pub_hist set pub_no = 1 ${COAST}`;
    expect((await issueWith(sql)).unread).toEqual([]);
  });
});

test("a database without the Bureau's lists says so at the head", async () => {
  const { warnings } = await screen("alter table fmtv_coord drop column decl_affct", { administration: "D" });
  expect(warnings).toEqual([expect.stringMatching(/lacks the column decl_affct.*the Bureau's list/)]);
});

test("a difference in dB is the change of power that undoes it, and one in km agrees with the map", async () => {
  const issue = await issueWith(NOT_NAMED + named(93900008, "CZE") + named(93900008, "POR"));
  const { published, againstBureau } = await screenIfic(issue, { progress: false, threads: 1 });
  expect(againstBureau).toEqual({ compared: 5, same: 3, both: 9, onlyOurs: 1, onlyBureau: 2 });

  for (const id of ["EX-PLAN-DT1", "EX-INLAND-GT1"]) {
    const { record, differences } = find(published, id);
    const [{ administration, marginDb, marginKm, namedBy }] = differences;
    const isReached = (moreDb) => {
      const { affected, alsoReached } = coordinationContours({ ...record, erpDbw: record.erpDbw - marginDb + moreDb });
      return [...affected, ...alsoReached.map((each) => each.administration)].includes(administration);
    };
    expect([isReached(-0.3), isReached(0.3)]).toEqual([false, true]);
    expect([marginDb > 0, marginKm > 0]).toEqual([namedBy === "us", namedBy === "us"]);
  }
  const { record, contours, differences } = find(published, "EX-INLAND-GT1");
  const borderKm = Boundaries.standard().distanceToAreaKm(record, "CZE");
  const { distancesKm } = contours.features[0].properties;
  expect(differences[0].marginKm).toBeGreaterThanOrEqual(Math.min(...distancesKm) - borderKm - 1);
  expect(differences[0].marginKm).toBeLessThanOrEqual(Math.max(...distancesKm) - borderKm + 1);
  expect(differences[1]).toEqual({ administration: "POR", namedBy: "bureau" });
});

test("the reports say the same, and keep text as text", async () => {
  const screening = await screen(
    `${NOT_NAMED} update fmtv_terra set site_name = '=1+1 <b>' where terrakey = 93900009`,
    { administration: "D" },
  );
  expect(figuresOf(screening)[0].caption).toMatch(/BR IFIC 9001 .* 4 new notices concern it/);
  for (const extension of ["html", "docx", "xlsx"]) {
    const path = scratch(`report.${extension}`);
    await saveReport(screening, path, { figures: false });
    const bytes = readFileSync(path);
    const text =
      extension === "html"
        ? String(bytes)
        : Object.values(unzipSync(bytes))
            .map((part) => strFromU8(part))
            .join();
    for (const words of ["Ask to be included", "2026-12-27 (unconfirmed)", "=1+1 &lt;b&gt;", "Margin (dB)"])
      expect(text).toContain(words);
  }
});

test("the paper says once what holds for all, and only what bears on its notices", async () => {
  const issue = await loadIfic(ZIP);
  const notices = issue.notices.filter(({ kind }) => kind !== "other-service");
  const screening = await screenIfic({ ...issue, notices }, { administration: "D", threads: 1 });
  const path = scratch("report.docx");
  const problems = [{ severity: "warning", file: ZIP, message: `The same id stands in ${ZIP}` }] as const;
  const criteria = [...screening.criteria, Criteria.standard().get("analogue-protection.end.uhf")];
  await saveReport({ ...screening, criteria }, path, { figures: false, problems });
  const text = textOf(path);
  const count = (words) => text.split(words).length - 1;
  expect(["extract", "propagation zones", "EX-RX-G13 has", "2015-06-17"].map(count)).toEqual([1, 1, 2, 1]);
  expect([dirname(ZIP), "YYYYMMDD", "Region 1"].map(count)).toEqual([0, 0, 0]);
});
