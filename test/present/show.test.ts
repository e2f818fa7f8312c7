import { JSDOM } from "jsdom";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import {
  characteristics,
  coordinationContours,
  examine,
  type Figure,
  findAssignment,
  loadExample,
  show,
  toDataFrame,
} from "../../lib";
import { viewOf } from "../../lib/present/viewers";
import { CAVEATS } from "../../lib/model/wording";
import { caseText, contoursText } from "../../lib/output/terminal";
import { caseWith, contoursAt, evidenceWith, findingWith, ISLANDS, STATION } from "./fixtures";

const outputs = vi.hoisted(() => [] as Record<string, string>[]);
vi.mock("../../lib/output/display", () => ({ inNotebook: () => true, display: (bundle) => outputs.push(bundle) }));
beforeEach(() => void outputs.splice(0));

const page = (at = 0) => JSDOM.fragment(outputs[at]["text/html"]);
const texts = (selector: string, at = 0) =>
  [...page(at).querySelectorAll(selector)].map((element) => element.textContent);

/** What a reader sees before unfolding anything. */
function openText(at = 0): string {
  const card = page(at);
  card.querySelectorAll("details").forEach((fold) => fold.remove());
  return card.textContent;
}

describe("show", () => {
  test("a record is a card, then figures that carry both Plotly and SVG", async () => {
    await show(STATION);
    expect(page().textContent).toContain("G (United Kingdom)");
    expect(outputs.slice(1).map((output) => output["text/plain"])).toEqual(
      ["Antenna pattern", "Effective heights", "Location"].map((name) => `Figure: ${name} of Eastbeam (007)`),
    );
    expect(outputs[1]["image/svg+xml"]).toMatch(/^<svg/);
    expect(outputs[1]["application/vnd.plotly.v1+json"]).toHaveProperty("data.0.type", "scatterpolar");
  });

  test("a finding has its outcome, numbered steps and folded criteria before its figures", async () => {
    await show(findingWith({ evidence: [evidenceWith("Link").mask] }));
    expect(texts("b")[0]).toBe("Unfavourable");
    expect(texts("ol li")).toEqual(["First step.", "Second step."]);
    expect(texts("details:not([open]) ul li")).toEqual(["The Plan holds no gain."]);
    expect(openText()).toMatch(/A height stands in\.$/);
    expect(texts("details:not([open]) td")).toEqual(["mask.level", "-32.8 dB", "unconfirmed", "Recalled"]);
    expect(outputs[1]["text/plain"]).toContain("spectrum mask");
  });

  test("a figure is also an image in HTML, which Jupyter shows before a notebook is trusted", async () => {
    await show(contoursAt());
    const [type, base64] = page(1).querySelector("img").src.split(",");
    expect(type).toBe("data:image/svg+xml;base64");
    expect(Buffer.from(base64, "base64").toString()).toBe(outputs[1]["image/svg+xml"]);
  });

  test("the caveats that every case has are folded, and its own warnings are not", async () => {
    const dover = findAssignment((await loadExample("stations")).notices, "DOVER-12B");
    await show(coordinationContours(dover));
    expect(openText()).not.toContain("Warnings");
    expect(texts("details li")).toEqual(expect.arrayContaining([CAVEATS.zones, CAVEATS.boundaries]));
    await show(coordinationContours({ ...dover, effectiveHeightsM: undefined }));
    expect(openText(2)).toMatch(/Warnings.*lacks the 36 effective heights/);
  });

  test("a case is one card with its findings folded, and the figures of those that went against it", async () => {
    const [mask, hours] = [evidenceWith("Link").mask, evidenceWith("Link").hours];
    await show(
      caseWith([findingWith({ evidence: [mask] }), findingWith({ outcome: "favourable", evidence: [hours] })]),
    );
    expect(texts("summary b")).toEqual(["Unfavourable", "Favourable"]);
    expect(openText()).not.toContain("First step.");
    expect(outputs[0]["text/plain"]).toContain("First step.");
    expect(outputs.slice(1).map((output) => output["text/plain"])).toEqual([expect.stringContaining("spectrum mask")]);
  });

  test.each([
    ["digital-conformity", "VILNIUS-37", /^Site of/],
    ["digital-conformity", "ROWRIDGE-12B", /^Field of/],
    ["coordination", "DOVER-12B", /^Coordination contour/],
  ])("the picture of the case %s %s is of what decides it", async (example, id, title) => {
    const files = await loadExample(example);
    const figures = viewOf(examine(findAssignment(files.notices, id), files), {}).slice(1) as Figure[];
    expect(figures.map((figure) => figure.title)).toEqual([expect.stringMatching(title)]);
  });

  test.each([
    [100 / 3, "33.3333"],
    [false, "false"],
    ["<b>F</b>", "<b>F</b>"],
    [["F", "BEL", 2.5], "F, BEL, 2.5"],
    [new Set(["F"]), "F"],
    [Array(500).fill(7), `${"7, ".repeat(100)}… (500 in all)`],
    [
      { ratioDb: 21, site: { km: [1, 2] }, ring: Array(500).fill([1, 2]) },
      "ratioDb21site{ km: 1, 2 }ringa list of 500",
    ],
    [new Map([["F", 3]]), "F3"],
    [[["F", 3]], "01F3"],
  ])("a plain value or list is shown as it is: %#", async (value, text) => {
    await show(value);
    expect(page().textContent).toBe(text);
  });

  test("an object that holds itself is shown in brief", async () => {
    const loop = { self: {} };
    loop.self = loop;
    await show(loop, [loop]);
    expect([0, 1].map((at) => texts("td", at).at(-1))).toEqual(
      Array(2).fill("{ self: { self: an object with 1 member } }"),
    );
  });

  test("a load result puts its errors first", async () => {
    const problems = ["warning", "error"].map((severity, line) => ({ severity, file: "a.txt", line, message: "Odd" }));
    await show({ records: [], problems });
    expect(page().textContent).toContain("1 error and 1 warning");
    expect(texts("td:first-child")).toEqual(["error", "warning"]);
  });

  test("the options of an analysis, given last, choose the boundaries", async () => {
    await show(contoursAt(), { boundaries: ISLANDS, list: [] });
    expect(outputs).toHaveLength(2);
    expect(outputs[1]["image/svg+xml"]).toContain("islands.geojson");
  });

  test("a case warns when its maps lack the boundaries that it was examined with", async () => {
    const examined = { ...caseWith([]), inputs: [{ role: "boundaries", ...ISLANDS.source }] };
    await show(examined, { boundaries: ISLANDS });
    expect(outputs).toHaveLength(1);
    await show(examined);
    expect(outputs[2]["text/plain"]).toContain("do not show the boundaries of maps/islands.geojson");
  });

  test("a remedy lists the azimuths that it cuts", async () => {
    const notifiedErpDbw = Array(36).fill(30);
    const maxErpDbw = notifiedErpDbw.map((_, at) => (at === 9 ? 27.5 : 40));
    await show({
      id: "R",
      aim: "leave F unaffected",
      summary: "Cut.",
      warnings: [],
      criteria: [],
      notifiedErpDbw,
      maxErpDbw,
      record: { kind: "assignment", erpDbw: 30, attenuationDb: maxErpDbw.map((dbw) => Math.max(0, 30 - dbw)) },
    });
    const cells = texts("td");
    expect(cells.splice(0, 4)).toEqual(["90", "30", "27.5", "2.5"]);
    const attenuations = cells.flatMap((deg, at) => (at % 2 === 0 ? [[Number(deg), Number(cells[at + 1])]] : []));
    expect(attenuations).toHaveLength(36);
    expect(attenuations.filter(([, db]) => db !== 0)).toEqual([[90, 2.5]]);
    expect(outputs[1]["text/plain"]).toContain("to leave F unaffected");
  });

  test("plain rows are a table, and a long one says that it is cut", async () => {
    await show(
      [{ a: 1.25 }, { a: 10, b: ["F", "D"] }],
      Array.from({ length: 100 }, (_, n) => ({ n })),
    );
    expect(texts("td")).toEqual(["1.25", "", "10.00", "F, D"]);
    expect(outputs[1]["text/plain"]).toContain("The first 60 of 100 rows.");
  });

  test("markup in a user's text stays text", async () => {
    const name = `<img src=x onerror="alert(1)">&amp;`;
    const table = { kind: "table" as const, caption: name, columns: [name], rows: [[name]] };
    const finding = findingWith({ summary: name, steps: [name], warnings: [name], evidence: [table] });
    await show(caseWith([finding], { ...STATION, name }), [{ [name]: name }], toDataFrame([{ name }]));
    expect(outputs).toHaveLength(3);
    outputs.forEach((_, at) => {
      expect(page(at).querySelector("img")).toBeNull();
      expect(page(at).textContent).toContain(name);
    });
  });

  test.each([
    [undefined, /was given undefined/],
    [Promise.resolve(STATION), /put await before/],
    [Math.max, /was given a function/],
  ])("refuses %s by name, before it shows anything", async (value, message) => {
    await expect(show(STATION, value, [])).rejects.toThrow(message);
    expect(outputs).toEqual([]);
  });
});

describe("toDataFrame", () => {
  test("keeps an id's leading zeros, sorts by number, and prints no advert", () => {
    const warn = vi.spyOn(console, "warn");
    const frame = toDataFrame([STATION, { ...STATION, id: "010", erpDbw: 9.5 }]).sortValues("erpDbw");
    expect(frame.column("id").values).toEqual(["010", "007"]);
    expect(frame.column("erpDbw").mean()).toBe(21.25);
    expect(warn).not.toHaveBeenCalled();
  });

  test("has a row for each contour, finding, case or criterion", () => {
    const examined = caseWith([findingWith(), findingWith()]);
    expect(toDataFrame(contoursAt()).loc({ columns: ["maxDistanceKm", "affected"] }).values).toEqual([[240, "F, MCO"]]);
    expect(toDataFrame(examined).column("outcome").values).toEqual(["unfavourable", "unfavourable"]);
    expect(toDataFrame([examined]).column("conclusion").values).toEqual(["agreement-required"]);
    expect(toDataFrame(Criteria.standard()).shape[0]).toBe(Criteria.standard().all().length);
    expect(toDataFrame([]).shape[0]).toBe(0);
  });

  test("a value that is not given is missing, not zero", async () => {
    const frame = toDataFrame([{ km: 4 }, { km: undefined }, { km: 8 }]);
    expect(frame.column("km").mean()).toBe(6);
    await show(frame, frame.describe());
    expect(texts("td")).toEqual(["4", "", "8"]);
    expect(texts("td", 1)).toContain("mean");
  });
});

describe("text", () => {
  test("a case reads from its conclusion down to each figure's standing", () => {
    const text = caseText(caseWith([findingWith()]));
    expect(text).toMatch(
      /^Eastbeam \(007\): AGREEMENT REQUIRED\n[^]*Affected: F \(France\)[^]*2\. Second step[^]*unconfirmed: mask.level=-32.8/,
    );
    expect(text.match(/A height stands in/g)).toHaveLength(1);
  });

  test("a name can neither steer the terminal nor start a line", () => {
    const name = "x\u001b[2J\u009b\u202e\r\nAffected: none";
    for (const text of [
      contoursText(contoursAt(undefined, { name })),
      caseText(caseWith([findingWith({ steps: [name] })], { ...STATION, name })),
    ]) {
      expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
      expect(text).not.toMatch(/^\s*Affected: none/m);
    }
  });

  test("characteristics carry units, and leave out what is not given", () => {
    const facts = Object.fromEntries(characteristics(STATION).map(({ name, value }) => [name, value]));
    expect(facts).toMatchObject({
      Site: "28.0000° S, 12.0000° W",
      "Maximum e.r.p.": "33 dBW (2 kW)",
      "Effective height": "−30 to 230 m",
    });
    expect(facts).not.toHaveProperty("Antenna height");
  });
});
