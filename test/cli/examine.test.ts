import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { examplePath, loadExample } from "../../lib/io/examples";
import { examine } from "../../lib/rules/examine";
import { fileWith, ge06, notice, noticeFile, scratch } from "../io/support";

const STATION = { t_eff_hgtmax: "300", t_ant_dir: "ND", t_ref_plan_cfg: "RPC2", t_spect_mask: "N" };
const filed = (id: string, changes = {}) => notice({ ...STATION, t_adm_ref_id: id, ...changes });
const fileOf = (...notices: string[]) => fileWith(noticeFile(...notices));
const ARTICLE_5 = { t_fragment: "NTFD_RR", t_prov: "GE06-5.1.2" };
const NOTIFIED = fileOf(filed("A", ARTICLE_5), filed("B", { ...ARTICLE_5, t_erp_h_dbw: "51" }));
const [PLAN_A, PLAN_B] = ["A", "B"].map((id) => fileOf(filed(id, { t_fragment: "GE06D" })));

function json(...args: string[]) {
  const { status, stdout } = ge06("examine", ...args, "--json");
  return { status, ...JSON.parse(stdout) };
}

const example = (name: string, ...sets: string[]) => [
  examplePath(name, "notices.txt"),
  ...sets.flatMap((set) => [`--${set}`, examplePath(name, `${set}.txt`)]),
];
const conclusions = ({ cases }) => cases.map(({ conclusion }) => conclusion);

test("--json gives the library's cases without record or evidence", async () => {
  const { status, cases, problems } = json(...example("frequency-overlap", "list"));
  const files = await loadExample("frequency-overlap");
  const expected = files.notices.map((record) => {
    const { id, conclusion, affected, findings } = examine(record, files);
    return { id, conclusion, affected, findings: findings.map(({ evidence, ...finding }) => finding) };
  });
  expect([status, problems]).toEqual([0, []]);
  expect(cases).toMatchObject(JSON.parse(JSON.stringify(expected)));
  expect(cases[0]).not.toHaveProperty("record");
  expect(cases[0].findings.filter((finding) => "evidence" in finding)).toEqual([]);
});

test("--plan can be repeated, and an unfavourable finding is no error", () => {
  const both = json(NOTIFIED, "--plan", PLAN_A, "--plan", PLAN_B);
  expect([both.status, conclusions(both)]).toEqual([0, ["favourable", "unfavourable"]]);
  expect(conclusions(json(NOTIFIED, "--plan", PLAN_A))).toEqual(["favourable", "incomplete"]);
  expect(ge06("examine", NOTIFIED, "--plan", PLAN_A).stdout).toMatch(/^A: FAVOURABLE\n[^]*\nB: INCOMPLETE\n/);
});

test("a List that is absent, empty or unreadable is not examined", () => {
  const proposal = fileOf(filed("P"));
  const [absent, empty, unreadable] = [[], ["--list", fileOf()], ["--list", scratch("absent.txt")]].map((list) =>
    json(proposal, ...list),
  );
  const isUnexamined = ({ cases }) => /not examined/i.test(cases[0].summary);
  expect([absent, empty, unreadable].map(isUnexamined)).toEqual([true, true, true]);
  expect(empty.cases[0].warnings.join()).toContain("It may be the wrong file");
  expect([absent.status, unreadable.status]).toEqual([0, 1]);
  expect(unreadable.cases[0].warnings.join()).toContain("Nothing of the List could be read");
});

test("an error in the Plan gives status 1, and a warning on every case", () => {
  const plan = fileOf(filed("A", { t_fragment: "GE06D" }), filed("B", { t_freq_assgn: "x" }));
  const { status, cases, problems } = json(NOTIFIED, "--plan", plan);
  expect([status, problems]).toMatchObject([1, [{ severity: "error", file: plan }]]);
  expect(cases.map(({ warnings }) => /Some of the Plan could not be read/.test(warnings.join()))).toEqual([true, true]);
});

test("--vouch-for-register and --analogue-ended reach the rules", () => {
  const vouches = (...flag: string[]) =>
    /We vouch that/.test(JSON.stringify(json(...example("analogue-continuity", "plan", "register"), ...flag).cases));
  expect([vouches(), vouches("--vouch-for-register")]).toEqual([false, true]);
  const { cases } = json(...example("contour-union"), "--analogue-ended");
  expect(JSON.stringify(cases[0])).toContain("trigger.broadcasting.other-service-digital-only");
});

const unzipped = (path: string) => Object.values(unzipSync(readFileSync(path))).map((part) => strFromU8(part));

test.each([".docx", ".html", ".md", ".xlsx"])("--out writes %s with its title block and settings", (extension) => {
  const out = scratch(`report${extension}`);
  const block = ["--subject", "Two notices", "--document-number", "RRB-7", "--meeting", "Ninth", "--date", "1 May"];
  const run = ge06("examine", NOTIFIED, "--plan", PLAN_A, "--adm", "POL", "--out", out, "--no-figures", ...block);
  expect(run).toMatchObject({ status: 0, stdout: "" });
  const text = extension.endsWith("x") ? unzipped(out).join() : readFileSync(out, "utf8").replaceAll("\\", "");
  for (const words of ["Two notices", "RRB-7", "Ninth", "1 May", "--adm"]) expect(text).toContain(words);
});

test("a wrong call gives status 2, and an input is left alone", () => {
  const plan = fileWith("kept", "plan.xlsx");
  for (const args of [
    ["--plan", plan, "--out", plan],
    ["--out", "report.pdf"],
    ["--subject", "No report"],
  ]) {
    expect(ge06("examine", NOTIFIED, ...args)).toMatchObject({ status: 2, stdout: "" });
  }
  expect(readFileSync(plan, "utf8")).toBe("kept");
});

test("--remedies gives a failed conformity its pattern in the JSON, the terminal and a report", () => {
  const call = [NOTIFIED, "--plan", PLAN_A, "--plan", PLAN_B];
  const [passed, failed] = json(...call, "--remedies").cases;
  expect(passed).not.toHaveProperty("remedy");
  // B is the Plan's station with 1 dB more than its 50 dBW.
  expect(failed.remedy.erpDbw - Math.max(...failed.remedy.attenuationDb)).toBeCloseTo(50, 0);
  expect(failed.remedy.attenuationDb).toHaveLength(36);
  expect(json(...call).cases[1]).not.toHaveProperty("remedy");
  expect(ge06("examine", ...call).stdout.match(/Add --remedies/g)).toHaveLength(1);
  expect(ge06("examine", ...call, "--remedies").stdout).toMatch(/Remedy for B\n[^]*The pattern with the remedy/);
  const out = scratch("remedies.html");
  expect(ge06("examine", ...call, "--remedies", "--no-figures", "--out", out).status).toBe(0);
  expect(readFileSync(out, "utf8")).toContain("The pattern with the remedy");
});

test("the text of several cases ends with their conclusions", () => {
  const { stdout } = ge06("examine", NOTIFIED, fileOf(filed("C")), "--plan", PLAN_A);
  expect(stdout).toMatch(
    /\nConclusions\n.*\n.*\nA .*Favourable \(examined in part\)\nB .*Incomplete\nC .*\(examined in part\).*\n$/,
  );
  expect(ge06("examine", fileOf(filed("A", ARTICLE_5))).stdout).not.toContain("Conclusions");
});
