import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Criteria } from "../../../lib/criteria/criteria";
import { avoidingPattern, compare, robustness, saveReport, station } from "../../../lib";
import { examplePath, loadExample } from "../../../lib/io/examples";
import { load } from "../../../lib/io/load";
import { examine } from "../../../lib/rules/examine";
import { version } from "../../../package.json";
import { dvbt, ops } from "../../rules/builders";
import { all, FORMATS, pageOf, scratchFolder, sheetsOf, textOf } from "./support";

const at = scratchFolder();
const files = await loadExample("investigation");
const cases = files.notices.map((notice) => examine(notice, files));
const [failed] = cases;
const proposal = examine(dvbt({ latitude: 53.33, longitude: 14.68 }));

async function report(name: string, subject, options = {}) {
  await saveReport(subject, at(name), { figures: false, ...options });
  return at(name);
}

describe.each(FORMATS)("a report as .%s", (format) => {
  test("holds the reasoning and all that it rests on", async () => {
    const text = textOf(await report(`one.${format}`, failed));
    const checksum = createHash("sha256")
      .update(readFileSync(examplePath("investigation", "plan.txt")))
      .digest("hex");
    const expected = [
      failed.summary,
      ...failed.warnings,
      ...failed.findings.flatMap(({ provision, summary, steps, readings, criteria }) => [
        provision,
        summary,
        ...steps,
        ...readings.map((reading) => reading.text),
        ...criteria
          .filter(({ id }) => !id.startsWith("region-1."))
          .flatMap(({ description, source, standing }) => [description.replace(/,? point \d.*/, ""), source, standing]),
      ]),
      "50 dBW (100 kW)",
      checksum,
      `version ${version}`,
      "no finding of the Radiocommunication Bureau",
      "draft Rules of Procedure of circular CCRR/30 (20 September 2006)",
      "no opinion on the status of any territory",
    ];
    for (const words of expected) expect(text).toContain(words);
  });

  test("gives the title block that it was given, and invents none", async () => {
    const given = { documentNumber: "N-1", meeting: "M-2", date: "D-3", subject: "S-4", author: "A-5" };
    const text = textOf(await report(`titled.${format}`, failed, given));
    for (const value of Object.values(given)) expect(text).toContain(value);
    expect(textOf(await report(`bare.${format}`, failed))).not.toMatch(
      /Document|Meeting|Date|Author|undefined|\[object/,
    );
  });

  test("names the affected administrations, and the parts that were not examined", async () => {
    const text = textOf(await report(`proposal.${format}`, proposal));
    for (const name of ["Germany", "Denmark", "Sweden", "no List was given"]) expect(text).toContain(name);
  });

  test("tells of input that did not load and of the settings, without the analyst's folders", async () => {
    const { records } = await load(examplePath("investigation", "notices.txt"));
    const problems = [{ severity: "error", file: at("late.txt"), line: 7, message: "t_lat is missing" }];
    const text = textOf(
      await report(`problems.${format}`, examine(records[0]), { problems, settings: { "--adm": "XYZ" } }),
    );
    for (const words of ["had 1 error", "late.txt", "t_lat is missing", "--adm", "XYZ", "notices.txt"])
      expect(text).toContain(words);
    expect(text).not.toContain(at());
    expect(text).not.toContain(examplePath());
  });

  test("takes a comparison and the margins", async () => {
    const weaker = examine({ ...proposal.record, erpDbw: 35 });
    const additions = [{ heading: "Options", content: [compare(proposal, weaker), robustness(proposal.record)] }];
    const text = textOf(await report(`added.${format}`, proposal, { additions }));
    expect(text).toMatch(/No longer affected: CZE \(Czech Republic\)/);
    expect(text).toMatch(/dB; then CZE \(Czech Republic\) leaves/);
  });

  test("holds 200 cases, and stays small", async () => {
    const many = Array.from({ length: 200 }, (_, n) => ({
      ...cases[n % 3],
      id: `CASE-${n}`,
      record: { ...cases[n % 3].record, id: `CASE-${n}` },
    }));
    await saveReport(many, at(`many.${format}`));
    expect(readFileSync(at(`many.${format}`)).length).toBeLessThan(3e6);
    if (format === "xlsx")
      expect(sheetsOf(at("many.xlsx")).Cases.map((row) => row.Id)).toEqual(many.map(({ id }) => id));
    if (format === "md")
      expect(textOf(at("many.md"))).toMatch(
        /unfavourable for 67 and favourable for 133[^]*figures are left out[^]*201 .*CASE-199/,
      );
  });
});

test("the argument comes first: conclusion, map, and the reasons that went against the notice", async () => {
  const page = pageOf(await report("order.html", failed, { figures: true, contents: true }));
  const headings = [
    "1 Summary and conclusion",
    "2 Conformity with the digital Plan",
    "3 Receivability of notices",
    "4 Characteristics of the station",
    "Annex Basis of the analysis",
  ];
  expect(all(page, "h2").map((heading) => heading.textContent)).toEqual(headings);
  expect(all(page, "nav .level-1").map((entry) => entry.textContent)).toEqual(headings);
  const [, conclusion, map] = all(page, "main > :not(h2)");
  expect(conclusion.textContent).toBe(`Conclusion. ${failed.summary}`);
  expect(map.querySelector("figcaption")?.textContent).toMatch(/^Figure 1\. The calculation points/);
  expect(map.querySelector("svg")?.textContent).not.toContain("Calculation points for");
  const captions = all(page, "figcaption").map((one) => one.textContent?.replace(/^Figure \d+/, ""));
  expect(new Set(captions).size).toBe(captions.length);
  for (const link of all(page, "main a")) {
    const target = page.querySelector(link.getAttribute("href")!);
    expect((target?.querySelector("figcaption") ?? target)?.textContent?.startsWith(link.textContent!)).toBe(true);
  }
  const [body, annex] = page.body.textContent!.split("Annex Basis of the analysis").slice(-2);
  expect([body.includes("Azimuth (°)"), annex.includes("Azimuth (°)")]).toEqual([false, true]);
});

test("a paper on Luxembourg speaks as its author, and only of what bears on it", async () => {
  const lux = examine(station({ latitude: 49.62, longitude: 6.15, channel: 27, erpKw: 20, effectiveHeightM: 200 }));
  const additions = [{ content: [avoidingPattern(lux.record, "SUI")] }];
  const page = pageOf(await report("lux.html", lux, { additions }));
  const text = page.body.textContent!;
  expect(text).not.toMatch(/toolkit|analyst|Recalled|not used|Iran|Caspian|Region 1|trigger\.broadcasting/);
  expect(text.match(/BEL \(Belgium\)/g)).toHaveLength(2);
  // With no List there is nothing to select from. The summary says so, and no section does.
  expect(all(page, "h2").filter((one) => one.textContent?.includes("frequency overlap"))).toEqual([]);
  expect(text).toMatch(/frequency overlap.*Not examined in full/);
  const oman = examine(station({ latitude: 23.6, longitude: 58.4, channel: 27, erpKw: 1, effectiveHeightM: 100 }));
  expect(textOf(await report("oman.md", oman))).toContain("Eastern line of Region 1");
});

test("what the author leaves out takes neither an outcome, a warning nor the status with it", async () => {
  const warned = { ...failed, warnings: ["The height is a guess."] };
  const page = pageOf(await report("short.html", warned, { omit: ["annex", "characteristics", "digital-conformity"] }));
  expect(all(page, "h2").map((one) => one.textContent)).toEqual([
    "1 Summary and conclusion",
    "2 Receivability of notices",
  ]);
  expect(page.body.textContent).toMatch(
    /digital Plan.*Unfavourable[^]*The height is a guess[^]*no finding of the Radio/,
  );
  expect(page.body.textContent).not.toContain("annex");
  await expect(report("x.html", failed, { omit: ["anex"] })).rejects.toThrow(/omit.*"anex"/);
  await expect(report("x.html", failed, { annex: false })).rejects.toThrow('omit: ["annex"]');
});

test("a report past the limits is refused before any work", async () => {
  await expect(report("x.docx", Array(5001).fill(failed))).rejects.toThrow(/at most \d+ cases.*there are 5001/);
  await expect(report("x.docx", Array(201).fill(failed), { figures: true })).rejects.toThrow("at most 200 cases");
});

test("the analyst's words stand where they were put", async () => {
  const additions = [
    { case: "SLEZA-33", content: ["After the case."] },
    { case: "SLEZA-33", rule: "receivability", content: ["After the rule,\n  on two lines.\n\nA second paragraph."] },
    { heading: "Background", content: ["After the summary.", { caption: "Own table", columns: ["x"], rows: [[1]] }] },
  ];
  const lines = all(pageOf(await report("placed.html", cases, { additions })), "h2, h3, p, caption").map(
    (one) => one.textContent,
  );
  const after = (text: string, count = 1) => lines[lines.indexOf(text) + count];
  expect([after("2 Background"), after("2 Background", 2)]).toEqual([
    "After the summary.",
    expect.stringMatching(/^Table \d+\. Own table$/),
  ]);
  expect(after("After the rule, on two lines.")).toBe("A second paragraph.");
  expect(after("A second paragraph.")).toBe("4.3 Characteristics of the station");
  expect(after("After the case.")).toMatch(/^5 .*ZYGRY-46/);
  expect(lines.filter((line) => line === "A second paragraph.")).toHaveLength(1);
});

test("the annex gives both values of a criterion that the cases disagree on, and the options that counted", async () => {
  const id = "trigger.broadcasting.dvb-t.582-718";
  const own = examine(proposal.record, { criteria: Criteria.standard().with({ [id]: 26.5 }, "Our copy") });
  const sheets = sheetsOf(await report("own.xlsx", [proposal, own, examine(ops(), { analogueEnded: true })]));
  expect(sheets.Criteria.filter((row) => row.Id === id).map((row) => [row.Value, row.Standing])).toEqual([
    [26.5, "user"],
    [Criteria.standard().value(id), "secondary"],
  ]);
  expect(sheets.About).toContainEqual({
    Item: expect.stringContaining("Analogue television taken as ended"),
    Value: "yes, for OPS",
  });
});

test("the annex also holds what an added comparison rests on", async () => {
  const file = { file: "ours.csv", sha256: "c0ffee" };
  const own = examine(proposal.record, { criteria: Criteria.standard().with({ "contour.step": 5 }, "Our copy", file) });
  const text = textOf(await report("compared.md", failed, { additions: [{ content: [compare(proposal, own)] }] }));
  const annex = text.slice(text.indexOf("Basis of the analysis"));
  for (const words of ["ours.csv", "c0ffee", "Our copy", "contours that protect broadcasting"])
    expect(annex).toContain(words);
});

test("a workbook has a row for each finding, step and affected administration", async () => {
  const sheets = sheetsOf(await report("rows.xlsx", [failed, proposal]));
  const findings = [...failed.findings, ...proposal.findings];
  expect(sheets.Findings.map((row) => [row.Rule, row.Outcome])).toEqual(
    findings.map(({ rule, outcome }) => [rule, outcome]),
  );
  expect(sheets.Steps.map((row) => row.Reasoning)).toEqual(findings.flatMap(({ steps }) => steps));
  expect(sheets.Affected.map((row) => row.Symbol)).toEqual(proposal.affected);
  expect(sheets.Affected).toContainEqual(
    expect.objectContaining({ Administration: "Germany", "Contours that reach it": "broadcasting" }),
  );
  expect(sheets.Values).toContainEqual(expect.objectContaining({ Name: "worstExcessDb", Value: 12 }));
});
