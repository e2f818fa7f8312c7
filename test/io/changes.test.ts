import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { load } from "../../lib/io/load";
import { save } from "../../lib/io/save";
import { originsOf } from "../../lib/records/origin";
import { by36, loadText, notice, noticeFile, scratch, table, withoutSource } from "./support";

const suppress = (keys, type = "GT1") => `<NOTICE>\nt_notice_type=${type}\nt_action=SUPPRESS\n${keys}\n</NOTICE>\n`;
const suppressionsOf = (records) => originsOf(records).flatMap(({ suppressions = [] }) => suppressions);
const PLACE = { targetFrequencyMhz: 674, targetSite: { latitude: 51.5, longitude: -0.25 } };

test("entries made at RRC-06 load as the later types", async () => {
  const allotment = (type) =>
    `<NOTICE>\nt_notice_type=${type}\nt_adm_ref_id=${type}\nt_freq_assgn=202.928\nt_geo_area=POL\n</NOTICE>\n`;
  const { records, problems } = await loadText(
    noticeFile(
      notice({ t_notice_type: "DT1", t_fragment: "RC06" }),
      notice({ t_notice_type: "ds1", t_adm_ref_id: "B", t_freq_assgn: "202.928" }),
      allotment("DT2"),
      allotment("DS2"),
    ),
  );
  expect(problems).toEqual([]);
  expect(records.map(({ noticeType }) => noticeType)).toEqual(["GT1", "GS1", "GT2", "GS2"]);
  expect(records[0].fragment).toBe("GE06D");
});

test("a MODIFY keeps its target's frequency and site, also when saved", async () => {
  const target = { t_action: "MODIFY", t_trg_freq_assgn: "674", t_trg_long: "-0001500", t_trg_lat: "+513000" };
  const { records } = await loadText(noticeFile(notice(target)));
  expect(records[0]).toMatchObject(PLACE);
  const path = scratch();
  await save(records, path);
  expect(withoutSource((await load(path)).records)).toEqual(withoutSource(records));
  const half = await loadText(noticeFile(notice({ ...target, t_trg_lat: undefined })));
  expect(half.problems).toMatchObject([{ severity: "error", message: expect.stringContaining("t_trg_lat") }]);
});

describe("a SUPPRESS", () => {
  test.each([
    ["t_trg_adm_ref_id=A", "GT1", { targetId: "A" }],
    ["t_adm_ref_id=A\nt_fragment=GE06D", "TB5", { id: "A", fragment: "GE06D", noticeType: "TB5" }],
    ["t_trg_freq_assgn=674\nt_trg_long=-0001500\nt_trg_lat=+513000", "GT1", PLACE],
    ["t_freq_assgn=674\nt_long=-0001500\nt_lat=+513000", "GT1", PLACE],
  ])("is no record, but is found from the records: %j", async (keys, type, expected) => {
    const { records } = await loadText(noticeFile(notice(), suppress(keys, type)));
    expect(records).toHaveLength(1);
    expect(suppressionsOf([...records])).toMatchObject([{ administration: "POL", ...expected }]);
  });

  test("that names no target says so", async () => {
    const { records, problems } = await loadText(noticeFile(suppress("t_trg_freq_assgn=674")));
    expect(suppressionsOf(records)).toEqual([]);
    expect(problems[0].message).toMatch(/takes none out/);
  });

  test("is saved, or its loss is told", async () => {
    const loaded = await loadText(noticeFile(notice(), suppress("t_trg_adm_ref_id=A")));
    const told: string[] = [];
    const path = scratch();
    await save(loaded, path, { onWarning: (message) => told.push(message) });
    expect([told, suppressionsOf((await load(path)).records).length]).toEqual([[], 1]);
    await save(loaded, scratch("a.csv"), { onWarning: (message) => told.push(message) });
    await save(loaded.records, scratch(), { onWarning: (message) => told.push(message) });
    expect(told).toEqual([expect.stringMatching(/1 SUPPRESS notice/), expect.stringMatching(/whole result of load/)]);
  });
});

describe("values that read well but may mean something else", () => {
  test.each([
    ["height-1.200.txt", /t_eff_hgtmax is "1.200", which is read as 1.2 m. If 1200 m/],
    ["relfield-notice.txt", /<ANT_DIAGR_V> is read as dB .* relative field/],
  ])("%s", async (name, warning) => {
    const { records } = await load(join(__dirname, "../fixtures/notices", name));
    expect(records[0].warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("1.200 is doubted among whole heights, and not among decimals", async () => {
    const warnings = async (other) => {
      const heights = table(
        "ANT_HGT",
        "t_eff_hgt",
        by36((at) => (at === 3 ? "1.200" : other)),
      );
      return (await loadText(noticeFile(notice({}, heights)))).records[0].warnings;
    };
    expect(await warnings("950")).toEqual([expect.stringMatching(/azm30 .* If 1200 m/)]);
    expect(await warnings("2.5")).toBeUndefined();
  });
});
