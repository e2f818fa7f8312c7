// What a reader needs in order to check a failed conformity.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import { contourMap, coordinationContours, examine, figuresOf, findingOf, saveReport, tablesOf } from "../../lib";
import { caseText } from "../../lib/output/terminal";
import { cardHtml } from "../../lib/present/document/card-html";
import { findingCard } from "../../lib/present/document/cards";
import { folded } from "../../lib/present/document/criteria-used";
import { sectorsOf, sectorsText } from "../../lib/rules/steps/failing-points";
import { scratchFolder } from "../notebook/support";
import { all36, allotment, analogue, ARTICLE_5, dvbt, ops, place, tdab, UNDER_513 } from "../rules/builders";

const folder = scratchFolder();
/** 10 dB down from 350° to 20° in the Plan, and open there in the notice. */
const entry = tdab({
  name: "Malta",
  administration: "MLT",
  area: "MLT",
  ...place(35.9, 14.4),
  directional: true,
  attenuationDb: all36(0).map((_, at) => (at < 3 || at > 34 ? 10 : 0)),
});
const failed = examine({ ...entry, ...ARTICLE_5, attenuationDb: all36(0) }, { plan: [entry] });
const conformity = findingOf(failed, "digital-conformity");

describe("the Plan entry", () => {
  test.each([
    ["digital-conformity", dvbt, ARTICLE_5],
    ["analogue-conformity", analogue, ARTICLE_5],
    ["envelope", dvbt, UNDER_513],
  ] as const)("stands beside the notice under %s", (rule, build, procedure) => {
    const notice = build({ ...procedure, erpDbw: 40, effectiveHeightsM: all36(150) });
    const finding = findingOf(examine(notice, { plan: [build()] }), rule);
    const [{ rows }] = tablesOf(finding);
    expect(rows).toContainEqual(["Maximum e.r.p.", "50 dBW (100 kW)", "40 dBW (10 kW)"]);
    expect(rows).toContainEqual(["Effective height", "300 m", "150 m"]);
    const drawn = figuresOf(finding).filter(({ title }) => /^(Pattern|Effective heights) of/.test(title));
    expect(drawn.map(({ data }) => data.flatMap(({ name }) => name ?? []))).toEqual(
      Array(2).fill(["As notified", "In the Plan"]),
    );
  });

  test("that is an allotment has a column and no pattern", () => {
    const area = allotment();
    const notice = dvbt({ ...ARTICLE_5, id: "B", planEntryId: area.id, allotmentId: area.id, erpDbw: 20 });
    const finding = findingOf(examine(notice, { plan: [area] }), "digital-conformity");
    expect(tablesOf(finding)[0].columns).toEqual(["Characteristic", `Plan allotment ${area.id}`, "Notice B"]);
    expect(figuresOf(finding).filter(({ title }) => title.startsWith("Pattern"))).toEqual([]);
  });
});

describe("a failed field test", () => {
  test("gives the sector, across north, and where its points lie", () => {
    // The attenuation is interpolated, so the two patterns part just after 340° and meet again at 30°.
    expect(conformity.values.failingSectors).toEqual([{ fromDeg: 341, toDeg: 29 }]);
    expect(conformity.summary).toContain("on azimuths 341° through north to 29°");
    const areas = conformity.values.failingAreas as { area: string | null; points: number }[];
    expect(areas.map(({ area }) => area)).toEqual(expect.arrayContaining(["I", null]));
    expect(areas.reduce((sum, { points }) => sum + points, 0)).toBe(conformity.values.failingPoints);
    expect(conformity.steps.join(" ")).toMatch(/\d+ in I \(Italy\).* and \d+ at sea/);
  });

  test.each([
    [[7], "azimuth 7°"],
    [[7, 7, 8, 9, 200], "azimuths 7° to 9° and 200°"],
    [[...Array(360).keys()], "every azimuth"],
  ])("words its radials, case %#", (azimuths, text) => {
    expect(sectorsText(sectorsOf(azimuths.map((azimuthDeg) => ({ azimuthDeg }))))).toBe(text);
  });
});

describe("criteria", () => {
  test("are counted in a report as its annex lists them, and the paper has no program names", async () => {
    await saveReport(failed, join(folder, "paper.html"), { figures: false });
    const { document } = new JSDOM(readFileSync(join(folder, "paper.html"), "utf8")).window;
    const text = document.body.textContent!;
    const table = [...document.querySelectorAll("table")].find(
      (one) => one.querySelector("th")?.textContent === "Quantity",
    )!;
    const rows = [...table.querySelectorAll("tbody tr")].map((row) => row.textContent!);
    const unconfirmed = [...table.querySelectorAll("td")].filter((cell) => cell.textContent === "unconfirmed");
    expect(text).toMatch(
      new RegExp(`rests on ${rows.length} regulatory figures, .* ${unconfirmed.length} remains? unconfirmed`),
    );
    expect(rows.filter((row) => row.includes("Centre of T-DAB block"))).toHaveLength(1);
    expect(text).not.toMatch(/analogueEnded|vouchForRegister|“section-ii-method”|A \(Malta\)/);
    expect(text).toContain("“Method of Section II”");
    expect(text).toContain("Attenuation of the Plan assignment A by azimuth");
  });

  test("of one table are one figure on a card and in the terminal, and the finding keeps every row", () => {
    const [receivability] = failed.findings;
    expect(receivability.criteria.filter(({ id }) => id.startsWith("region-1."))).toHaveLength(18);
    expect(cardHtml(findingCard(receivability))).toContain("Criteria used: 1 unconfirmed");
    expect(caseText(failed)).toContain("region-1.west (5 points)");
    expect(caseText(failed)).toContain("secondary: trigger.broadcasting.t-dab");
  });

  test("that the analyst set are never folded away", () => {
    const points = Criteria.standard()
      .all()
      .filter(({ id }) => id.startsWith("region-1.east."));
    const own = points.map((one, at) => (at < 2 ? { ...one, standing: "user" as const } : one));
    expect(folded(own).map(({ valueText }) => valueText)).toEqual(["90°", "40°", "23.44°", "3 points"]);
  });
});

test("a long Word table keeps its last three rows together", async () => {
  const rows = Array.from({ length: 20 }, (_, at) => [`line-${at}`]);
  const additions = [{ content: [{ caption: "Long", columns: ["Line"], rows }] }];
  await saveReport(failed, join(folder, "paper.docx"), { figures: false, additions });
  const body = strFromU8(unzipSync(readFileSync(join(folder, "paper.docx")))["word/document.xml"]);
  const kept = body.split("<w:p>").flatMap((one) => (one.includes("<w:keepNext") && /line-(\d+)/.exec(one)?.[1]) || []);
  expect(kept).toEqual(["0", "1", "17", "18"]);
});

test("the summary of an incomplete case asks for a thing once, and names each administration once", () => {
  const link = ops({ ...place(51.22, 2.92), administration: "BEL", noticeType: "G11" }, { receivers: [], erpDbw: 30 });
  const { conclusion, summary } = examine(link);
  expect(conclusion).toBe("incomplete");
  expect([summary.match(/RX_STATION/g), summary.match(/France/g)]).toEqual([["RX_STATION"], ["France"]]);
});

test.each([
  ["XGZ", 31.5, 34.47],
  ["XWB", 31.9, 35.2],
])("a notice that states the area PSE is for %s if its site is there", (area, latitude, longitude) => {
  const [finding] = examine(dvbt({ ...ARTICLE_5, administration: "PSE", area: "PSE", latitude, longitude })).findings;
  expect(finding.outcome).toBe("favourable");
  expect(finding.steps[0]).toContain(`Its place on the map gives ${area}`);
});

test("a map letters in bold only the areas that are reached, each with its administration", () => {
  const contours = coordinationContours(dvbt({ ...place(-20.9, 55.5), administration: "F", area: "REU", erpDbw: 15 }));
  const wide = { label: "", role: "receiver" as const, points: [place(-19.7, 65)] };
  const figure = contourMap({ ...contours, sources: [...contours.sources, wide] });
  const texts = (figure.layout.annotations as { text: string }[]).map(({ text }) => text).join("|");
  expect(texts).toContain("<b>MAU</b>");
  expect(texts).not.toContain("<b>ROD");
  expect(
    JSON.stringify(contourMap(coordinationContours(dvbt({ ...place(65.8, -23), administration: "ISL", area: "ISL" })))),
  ).toContain("GRL of DNK");
});
