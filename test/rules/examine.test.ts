import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import type { Ge06Record } from "../../lib/model/records";
import { examine, findingOf } from "../../lib/rules/examine";
import { allRules } from "../../lib/rules/rules";
import { allotment, analogue, ARTICLE_5, dvbt, LODZ, ops, place, rulesOf, square, tdab, UNDER_513 } from "./builders";

const weak = { erpDbw: 10 };

describe("which rules apply", () => {
  const gb1 = { noticeType: "GB1", system: "other" } as const;
  it.each([
    [dvbt(weak), "coordination frequency-overlap"],
    [tdab(weak), "coordination frequency-overlap tdab-protection"],
    [analogue(weak), "coordination frequency-overlap analogue-trigger"],
    [ops(), "coordination hours-of-operation contour-union analogue-protection"],
    [analogue(ARTICLE_5), "analogue-conformity analogue-continuity"],
    [tdab(ARTICLE_5), "digital-conformity"],
    [tdab(UNDER_513), "assignments-only envelope"],
    [dvbt(gb1), "assignments-only envelope"],
    [ops(UNDER_513), "assignments-only envelope hours-of-operation"],
    [allotment(ARTICLE_5), "assignments-only"],
    [allotment(UNDER_513), "assignments-only"],
    [ops(ARTICLE_5), "hours-of-operation list-conformity"],
  ])("case %#", (notice, rules) => {
    expect(rulesOf(notice, { register: [analogue()] })).toEqual(["receivability", ...rules.split(" ")]);
  });

  it("numbers the 13 rules", () => {
    expect(allRules().flatMap(({ number }) => number ?? [])).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]);
  });
});

describe("a case", () => {
  it.each([
    [tdab(weak), ["coordination", "frequency-overlap", "tdab-protection"]],
    [analogue(weak), ["coordination", "frequency-overlap", "analogue-trigger"]],
    [ops(), ["analogue-protection"]],
    [dvbt(ARTICLE_5), ["digital-conformity"]],
    [ops(ARTICLE_5), ["hours-of-operation", "list-conformity"]],
  ])("says what was not examined with no Plan or List: case %#", (notice, rules) => {
    const partial = examine(notice);
    expect(partial.findings.filter(({ summary }) => summary.includes("not examined")).map(({ rule }) => rule)).toEqual(
      rules,
    );
    expect(partial.summary).toContain("not examined");
    expect(partial.summary).not.toContain("No other administration is affected");
    expect(examine(notice, { plan: [], list: [] }).summary).not.toContain("not examined");
  });

  it("puts unfavourable before incomplete", () => {
    const result = examine(ops({ ...ARTICLE_5, hours: undefined }, { erpDbw: 20 }), { list: [ops()] });
    expect(result.findings.map(({ outcome }) => outcome)).toEqual(["favourable", "incomplete", "unfavourable"]);
    expect(result.conclusion).toBe("unfavourable");
  });

  it("gives each finding the criteria that it read, those of shared contours too", () => {
    const { findings } = examine(ops(), { plan: [] });
    const read = (id: string) =>
      findings.filter(({ criteria }) => criteria.some((each) => each.id === id)).map(({ rule }) => rule);
    expect(read("contour.notional-station.erp")).toEqual(["coordination", "contour-union"]);
    expect(findings.find(({ rule }) => rule === "hours-of-operation")?.criteria).toEqual([]);
  });

  it("keeps the record's warnings and a stand-in's", () => {
    const { warnings } = examine(
      dvbt({ ...weak, warnings: ["Doubtful."], effectiveHeightsM: undefined, antennaHeightM: 40 }),
    );
    expect(warnings).toEqual(expect.arrayContaining(["Doubtful.", expect.stringContaining("stands in")]));
  });

  it("lists each input file once", () => {
    const from = (file: string, line = 1) => ({ source: { file, line, sha256: `sum of ${file}` } });
    const notice = dvbt({ ...weak, ...from("n.txt") });
    const plan = [dvbt(from("a.txt")), dvbt(from("b.txt")), dvbt(), dvbt(from("a.txt", 9))];
    const criteria = Criteria.standard().with({}, "Mine", from("c.csv").source);
    expect(examine(notice, { notices: [notice], plan, criteria }).inputs).toEqual(
      [
        ["notices", "n.txt"],
        ["plan", "a.txt"],
        ["plan", "b.txt"],
        ["criteria", "c.csv"],
      ].map(([role, file]) => ({ role, file, sha256: `sum of ${file}` })),
    );
  });

  it("refuses what is not a record or a list, and a finding that is not there", () => {
    expect(() => examine([dvbt()] as never)).toThrow(/one record/);
    expect(() => examine(dvbt(), { plan: { records: [] } as never })).toThrow(/plan must be a list/);
    const result = examine(dvbt(ARTICLE_5));
    expect(() => findingOf(result, "envelope")).toThrow(/under § 5\.1\.3.*receivability, digital-conformity/);
    expect(() => findingOf(result, "envelop" as never)).toThrow(/no such rule/);
  });
});

describe("any record that the types allow", () => {
  const small = allotment({ referenceNetwork: "RN4", planningConfiguration: "RPC1" }, square(LODZ, 0.05));
  const circle = { shape: "circle", ...LODZ, radiusKm: 5 } as const;
  const whole = [
    dvbt({ erpDbw: 25 }),
    tdab({ erpDbw: 25, sfnId: "N" }),
    analogue({ erpDbw: 25, frequencyMhz: 202, televisionSystem: "D" }),
    dvbt({ noticeType: "GB1", system: "other", bandwidthMhz: 5, powerDensityDbwHz: -70, erpDbw: 20 }),
    small,
    ops({ powerDensityDbwHz: -70 }),
    ops({ noticeType: "G13", stationClass: "MA" }, { transmitters: [circle] }),
    ops({ noticeType: "G14", serviceArea: circle, systemTypes: ["NR"], frequencyMhz: 802 }),
  ];
  const REQUIRED = ["kind", "noticeType", "system", "id", "administration", "frequencyMhz", "subAreas", "antennas"];
  const ODDITIES = [
    ...[
      {},
      {},
      {},
      {},
      { frequencyMhz: 0 },
      { frequencyMhz: 5000 },
      { frequencyMhz: -1 },
      { area: "??" },
      { area: "XGZ" },
    ],
    ...[{ area: "AOE" }, place(-90, 0), place(0, -170), place(95, 0), { erpDbw: NaN }, { attenuationDb: [1] }],
    ...[
      { antennas: [] },
      { subAreas: [] },
      { subAreas: [{ id: "1", points: [] }] },
      { bandwidthMhz: 0 },
      { televisionSystem: "M" },
    ],
  ];
  const isOfAntenna = (oddity: object) => "erpDbw" in oddity || "attenuationDb" in oddity;
  const thinned = (record: object, keep: string[], drop: (index: number) => boolean) =>
    Object.fromEntries(Object.entries(record).filter(([key], index) => keep.includes(key) || !drop(index)));
  const damaged = fc
    .tuple(fc.constantFrom(...whole), fc.array(fc.nat(24), { maxLength: 4 }), fc.nat(12), fc.constantFrom(...ODDITIES))
    .map(([record, dropped, droppedOfAntenna, oddity]) => ({
      ...thinned(record, [...REQUIRED, ...(record.kind === "assignment" ? ["latitude", "longitude"] : [])], (index) =>
        dropped.includes(index),
      ),
      ...(record.kind === "other-service" && {
        antennas: [
          {
            ...thinned(record.antennas[0], [], (index) => index === droppedOfAntenna),
            ...(isOfAntenna(oddity) && oddity),
          },
        ],
      }),
      ...((record.kind === "assignment" || !isOfAntenna(oddity)) && oddity),
    })) as fc.Arbitrary<Ge06Record>;

  it("gets findings in whole sentences, with only the documented values, and never an error", () => {
    const common = ["missing", "notExamined", "faultyEntries"];
    const documented = new Map(allRules().map(({ id, values }) => [id, [...common, ...Object.keys(values)]]));
    const entries = fc.array(fc.tuple(damaged, fc.constantFrom({}, { administration: "D", id: "THEIRS" })), {
      maxLength: 6,
    });
    fc.assert(
      fc.property(damaged, fc.constantFrom({}, ARTICLE_5, UNDER_513), entries, (record, procedure, others) => {
        const all = [record, ...others.map(([other, whose]) => ({ ...other, ...whose }))];
        for (const finding of examine({ ...record, ...procedure }, { plan: all, list: all, register: all }).findings) {
          expect(finding.steps.length).toBeGreaterThan(0);
          for (const text of [finding.summary, ...finding.steps]) {
            expect(text).toMatch(/\.$/);
            expect(text.replace(/a value within range \(.*\)/, "")).not.toMatch(/undefined|NaN|Infinity|\[object/);
          }
          expect(documented.get(finding.rule)).toEqual(expect.arrayContaining(Object.keys(finding.values)));
          if (finding.outcome === "incomplete") expect(finding.values.missing).not.toHaveLength(0);
        }
      }),
      { seed: 13, numRuns: 150, endOnFailure: true },
    );
  });
});
