import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { by36, EVERY_TYPE, fileWith, ge06, notice, noticeFile, scratch } from "../io/support";

const BAD_AND_GOOD = noticeFile(notice({ t_freq_assgn: "x" }), notice({ t_adm_ref_id: "B" }));

test("--json has the documented fields, and leaves out what the file does not give", () => {
  const { status, stdout, stderr } = ge06("read", EVERY_TYPE, "--json");
  const { records, problems } = JSON.parse(stdout);
  expect([status, stderr, problems]).toEqual([0, "", []]);
  const common = { administration: "POL", area: "POL" };
  expect(records[0]).toEqual({
    ...{ id: "TV-1", name: "Łódź Zygry", ...common, noticeType: "GT1", frequencyMhz: 674, erpDbw: 50 },
    ...{ latitude: expect.closeTo(51.778889, 6), longitude: expect.closeTo(18.951944, 6) },
    ...{ attenuationDb: by36((i) => i / 2), effectiveHeightsM: by36((i) => 300 + i) },
  });
  expect(records[4]).toEqual({ id: "AREA-1", name: "Śląsk", ...common, noticeType: "GT2", frequencyMhz: 570 });
  // The second antenna is the stronger: 32.15 dBW e.i.r.p.
  expect(records[6]).toMatchObject({ id: "LINK-1", erpDbw: 30 });
});

test("an error gives status 1, and the good records all the same", () => {
  const file = fileWith(BAD_AND_GOOD);
  const json = ge06("read", file, "--json");
  expect(json.status).toBe(1);
  expect(JSON.parse(json.stdout)).toMatchObject({
    records: [{ id: "B" }],
    problems: [{ severity: "error", file, line: 7 }],
  });
  const { status, stdout, stderr } = ge06("read", file);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^B +GT1 +POL +POL +674.000 +51.7789 +18.9519 +50.0\n1 record, 1 error, 0 warnings$/m);
  expect(stderr).toContain(`${file}:7: error: A: t_freq_assgn is "x"`);
});

test("a table's columns are shown with what they were taken for, and the options reach the reader", () => {
  const table = fileWith("Site,Lat,Lon,Frequency (MHz),Leistung\nZygry,51.78,18.95,674,100\n", "list.csv");
  const map = fileWith('{ "Leistung": "erp kW" }', "map.json");
  const { status, stdout } = ge06("read", table, "--adm", "pol", "--system", "DVB-T", "--columns", map);
  expect(stdout).toMatch(/Leistung +erp \(kW\)[^]*Zygry +GT1 +POL .* 50\.0/);
  expect(status).toBe(0);
});

test("text from a file cannot steer the terminal", () => {
  const { stdout, stderr } = ge06(
    "read",
    fileWith(noticeFile(notice({ t_site_name: "a\x1b[2Jb" }), notice({ t_lat: "\x1b[31m" }))),
  );
  expect(stdout).toContain("a\ufffd[2Jb");
  expect(stdout + stderr).not.toContain("\x1b");
});

test("--out keeps notices that are no records in notice text, and says when a table cannot", () => {
  const input = fileWith(noticeFile(notice(), "<NOTICE>\nt_notice_type=TB2\nt_trg_adm_ref_id=OLD\n</NOTICE>\n"));
  const out = scratch("out.txt");
  expect(ge06("read", input, "--out", out).status).toBe(0);
  expect(readFileSync(out, "utf8")).toContain("t_trg_adm_ref_id=OLD");
  expect(ge06("read", input, "--out", scratch("out.csv")).stderr).toContain("lacks 1 notice without a record");
});

test("--out writes nothing when nothing was read", () => {
  const out = scratch("out.txt");
  expect([ge06("read", scratch(), "--out", out).status, existsSync(out)]).toEqual([1, false]);
});

test("a wrong call gives status 2 and touches nothing", () => {
  const input = fileWith(BAD_AND_GOOD);
  const calls = [
    ["--out", input],
    ["--out", scratch("a.pdf")],
    ["--json", "--out", scratch()],
    ["--adm", "XYZ"],
    ["--encoding", "x"],
    ["--system", "FM"],
  ];
  for (const flags of calls)
    expect(ge06("read", input, ...flags), flags.join(" ")).toMatchObject({ status: 2, stdout: "" });
  expect(ge06("read").status).toBe(2);
  expect(readFileSync(input, "utf8")).toBe(BAD_AND_GOOD);
});

test("read --json reports a column map that cannot be read", () => {
  const map = fileWith("{ not JSON", "map.json");
  const table = fileWith("lat,lon,MHz\n52,19,650", "a.csv");
  const { stdout, status } = ge06("read", table, "--columns", map, "--json");
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { records: [], problems: [{ severity: "error", file: map }] },
  ]);
});
