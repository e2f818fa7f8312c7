import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { examplePath, loadExample } from "../../lib/io/examples";
import { examine } from "../../lib/rules/examine";
import { allRules } from "../../lib/rules/rules";

const readme = readFileSync(examplePath("README.md"), "utf8");

/** The notices and outcomes that the README lists under a folder's heading. */
function described(folder: string) {
  const section = readme.split(/^### /m).find((text) => text.split(/\r?\n/)[0] === folder) ?? "";
  return [...section.matchAll(/^\| `(.+?)` +\| (\S+) /gm)].map(([, id, outcome]) => [id, outcome]);
}

const any = expect.anything();
const ids = (...names: string[]) => names.map((id) => ({ id }));

/** What else the README says of a case: the conclusion, or values of the finding. */
const CLAIMS: Record<string, Record<string, object>> = {
  "analogue-conformity": { "KRYNICE-TV": { failingPoints: 0 }, "KOLOWO-TV": { worstExcessDb: 2 } },
  "analogue-continuity": { "ZYGRY-TV": { conclusion: "favourable" }, "SLEZA-TV": { conclusion: "favourable" } },
  "assignments-only": { "SLEZA-33": { conclusion: "favourable" } },
  envelope: { "VILNIUS-HIGH-GAIN": { worstExcessDb: any }, "KLAIPEDA-NO-DATA": { missing: [any, any] } },
  "raster-aoe": { "BOUJDOUR-4": { conclusion: "not-receivable" } },
  "tdab-protection": {
    "CAMLOUGH-12B": {
      ownNetwork: ["DIVIS-12B", "BROUGHER-12B"],
      entries: [...ids("KIPPURE-12B", "MIDLANDS-12B"), any, any],
    },
    "CAMLOUGH-12D": { entries: [] },
    "DOVER-12B": { entries: [...ids("LILLE-12B"), any, any, any, any, any] },
  },
  "analogue-protection": {
    "SZCZECIN-ON-VISION": { entries: [{ id: "PRENZLAU-TV", offsetMhz: 0.5 }, any] },
    "SZCZECIN-BELOW": { entries: [{ offsetMhz: -2.5 }, { offsetMhz: 4.5 }] },
    "SZCZECIN-CLEAR": { entries: [] },
  },
  "frequency-overlap": {
    "DOVER-12B": { selected: ["CALAIS-INSIDE", "OSTEND-EDGE", "PALERMO-FAR-STATION"] },
    "CAMLOUGH-12D": { selected: [] },
  },
  "contour-union": {
    "WROCLAW-NESTED": { relation: "nested", missedByLarger: [] },
    "SNIEZNE-OVERLAPPING": { relation: "overlapping", missedByLarger: ["D"] },
    "SNIEZNE-DISJOINT": { relation: "disjoint", affected: ["CZE", "D"], missedByLarger: ["CZE", "D"] },
  },
  "analogue-trigger": {
    "KOLOWO-TV": { triggers: [...[0, -30, -20, -10].map((rprDb) => ({ rprDb })), { provisional: false }] },
  },
  coordination: {
    "DIVIS-12B": { summedWith: ["CAMLOUGH-12B", "BROUGHER-12B"] },
    "LOWER-SILESIA-33": { summedWith: ["SLEZA-33"] },
    "LODZ-LOCAL": { conclusion: "favourable" },
  },
  compatibility: { "LUX-27": { caused: [{ id: "TRIER-27", distanceKm: 38.1 }, any, any, any] } },
  "digital-conformity": {
    "ROWRIDGE-12B": { planEntryCode: 1, worstExcessDb: 6 },
    "DIVIS-12B": { planEntryCode: 2, summedWith: ["CAMLOUGH-12B", "BROUGHER-12B"] },
    "SLEZA-33": { planEntryCode: 3 },
    "KRYNICE-43": { planEntryCode: 4 },
    "CHWASZCZYNO-37": { planEntryCode: 5, worstExcessDb: 1 },
  },
};

describe("the examples", () => {
  it.each(allRules().map(({ id }) => id))("%s gives what its README says", async (rule) => {
    const files = await loadExample(rule);
    const results = files.notices.map((notice) => {
      const { id, conclusion, findings } = examine(notice, files);
      const finding = findings.find((each) => each.rule === rule);
      return { id, outcome: finding?.outcome ?? "-", facts: { conclusion, ...finding?.values } };
    });
    expect(results.map(({ id, outcome }) => [id, outcome])).toEqual(described(rule));
    expect(Object.fromEntries(results.map(({ id, facts }) => [id, facts]))).toMatchObject(CLAIMS[rule] ?? {});
  });

  it.each(["stations", ...allRules().map(({ id }) => id)])(
    "%s says of every record that it is constructed",
    async (name) => {
      for (const record of Object.values(await loadExample(name)).flat()) {
        expect(record.remarks?.[0]).toMatch(/^Constructed.*filed by no administration/);
        // This one is there to show a block outside the band.
        const expected = record.id === "DOVER-13A" ? [expect.stringContaining("outside Band III")] : [];
        expect(record.warnings ?? []).toEqual(expected);
      }
    },
  );

  it("has 25 real emissions, 13 of them with a pattern", async () => {
    const { notices } = await loadExample("stations");
    expect([notices.length, notices.filter((notice) => "attenuationDb" in notice).length]).toEqual([25, 13]);
  });
});

describe("what the examples' findings show", () => {
  const findingIn = async (folder: string) => {
    const files = await loadExample(folder);
    return examine(files.notices[0], files).findings.find(({ rule }) => rule === folder)!;
  };

  it("prints a calculated trigger as a check by hand gives it", async () => {
    // -37 + (5 - 9 + 3 + 1) + 10 log 0.5 + 20 log 194 - 6 + 30 = 29.746, which rounding twice would make 29.8.
    expect((await findingIn("analogue-trigger")).summary).toContain("between 29.75 and 68.0");
  });

  it("maps the contours of step 4 alone, with those whom they affect", async () => {
    const { evidence } = await findingIn("frequency-overlap");
    expect(evidence.find(({ kind }) => kind === "contours")).toMatchObject({
      contours: { affected: ["F"], features: [{ properties: { role: "other-service" } }] },
    });
  });
});
