import { describe, expect, it } from "vitest";
import { examine } from "../../lib/rules/examine";
import { all36, analogue, ARTICLE_5, dvbt, finding, LODZ, north, rulesOf } from "./builders";

const entry = analogue();
const plan = [entry];
const notified = (changes = {}) => analogue({ ...ARTICLE_5, ...changes });

describe("rule 2, analogue-conformity", () => {
  // From the same site and heights, the field moves by exactly what the e.r.p. does.
  it.each([
    [50, "favourable", 0],
    [50.1, "unfavourable", 0.1],
    [49.9, "favourable", -0.1],
    [53, "unfavourable", 3],
  ])("%d dBW on an entry of 50 dBW is %s", (erpDbw, outcome, worstExcessDb) => {
    expect(finding("analogue-conformity", notified({ erpDbw }), { plan })).toMatchObject({
      outcome,
      values: { distanceKm: 0, worstExcessDb },
    });
  });

  it.each([
    [19.99, "favourable"],
    [20, "favourable"],
    [20.01, "unfavourable"],
  ])("a weak station %d km from its Plan site is %s", (km, outcome) => {
    const result = finding("analogue-conformity", notified({ ...north(LODZ, km - 1e-6), erpDbw: 35 }), { plan });
    expect(result.outcome).toBe(outcome);
    expect(result.values.distanceKm).toBeCloseTo(km, 2);
  });

  it("finds the azimuth on which a pattern has been opened", () => {
    const opened = all36(6).map((db, index) => (index === 20 ? 2 : db));
    const { values } = finding("analogue-conformity", notified({ attenuationDb: opened }), {
      plan: [analogue({ attenuationDb: all36(6) })],
    });
    expect(values).toMatchObject({ worstExcessDb: 4, worstAzimuthDeg: 200 });
  });

  it("draws the cut-off contour at the analogue trigger", () => {
    const { criteria } = finding("analogue-conformity", notified(), { plan });
    const triggers = criteria.filter(({ id }) => id.startsWith("trigger."));
    expect(triggers).toMatchObject([{ id: "trigger.broadcasting.analogue-tv.582-718", value: 20 }]);
  });

  it.each([
    ["another channel", notified({ frequencyMhz: 658, erpDbw: 30 }), { plan }, "unfavourable"],
    ["another channel and no e.r.p.", notified({ frequencyMhz: 658, erpDbw: undefined }), { plan }, "unfavourable"],
    ["too far and no e.r.p.", notified({ ...north(LODZ, 30), erpDbw: undefined }), { plan }, "unfavourable"],
    ["no e.r.p.", notified({ erpDbw: undefined }), { plan }, "incomplete"],
    ["no Plan", notified(), {}, "incomplete"],
    ["another administration's entry", notified(), { plan: [analogue({ administration: "D" })] }, "incomplete"],
    ["a digital entry of the same id", notified(), { plan: [dvbt()] }, "incomplete"],
  ])("%s", (_, notice, options, outcome) =>
    expect(finding("analogue-conformity", notice, options).outcome).toBe(outcome),
  );

  it("names the nearest candidates when no entry matches", () => {
    const result = finding("analogue-conformity", notified({ id: "B" }), { plan });
    expect(result.values.candidates).toEqual(["A"]);
  });
});

describe("rule 3, analogue-continuity", () => {
  const away = north(LODZ, 23);
  const recorded = (changes = {}) =>
    notified({ ...away, recordedFinding: "favourable", recordedDate: "1990-01-01", ...changes });
  const unknown = { recordedFinding: undefined, recordedDate: undefined };

  it.each([
    ["nothing has changed", {}, {}, {}, "favourable"],
    ["only the name has changed", { name: "New" }, {}, {}, "favourable"],
    ["recorded on the day of the Plan", {}, { recordedDate: "2006-06-16" }, {}, "favourable"],
    ["recorded the day after", {}, { recordedDate: "2006-06-17" }, {}, "unfavourable"],
    ["recorded unfavourably", {}, { recordedFinding: "unfavourable" }, {}, "unfavourable"],
    ["the finding is not known", {}, { recordedFinding: undefined }, {}, "incomplete"],
    ["the date is not known", {}, { recordedDate: undefined }, {}, "incomplete"],
    ["the analyst vouches", {}, unknown, { vouchForRegister: true }, "favourable"],
    [
      "the analyst vouches against the record",
      {},
      { ...unknown, recordedDate: "2010-01-01" },
      { vouchForRegister: true },
      "unfavourable",
    ],
    ["the power has fallen", { erpDbw: 49.9 }, {}, {}, "unfavourable"],
    ["changed, and the finding is not known", { erpDbw: 49 }, unknown, {}, "unfavourable"],
    ["the notice leaves out the colour system", { colourSystem: undefined }, {}, {}, "incomplete"],
    ["the Plan entry was modified", {}, {}, { plan: [analogue({ action: "MODIFY" })] }, "unfavourable"],
    ["no Plan is given", {}, {}, { plan: undefined }, "incomplete"],
  ])("23 km from the Plan site, where %s", (_, inNotice, inRegister, options, outcome) => {
    const result = examine(notified({ ...away, ...inNotice }), { plan, register: [recorded(inRegister)], ...options });
    expect(result.findings[2]).toMatchObject({ rule: "analogue-continuity", outcome });
    expect(result.findings[1].outcome).not.toBe("favourable");
    expect(result.conclusion).toBe(outcome);
  });

  it("lists each change, old and new", () => {
    const effectiveHeightsM = all36(300).map((height, index) => (index === 9 ? 310 : height));
    const { values } = finding("analogue-continuity", notified({ ...away, erpDbw: 51, effectiveHeightsM }), {
      plan,
      register: [recorded()],
    });
    expect(values.changes).toEqual([
      { characteristic: "e.r.p. (dBW)", old: 50, new: 51 },
      { characteristic: "effective height at 90° (m)", old: 300, new: 310 },
    ]);
  });

  it("repeats that the analyst vouched", () => {
    const result = finding("analogue-continuity", notified(away), {
      plan,
      register: [recorded(unknown)],
      vouchForRegister: true,
    });
    expect(result.values.vouched).toBe(true);
    expect(result.steps.join()).toContain("We vouch");
  });

  it("leaves rule 2 to decide once the protection is lost", () => {
    const result = examine(notified({ erpDbw: 47 }), { plan, register: [recorded(LODZ)] });
    expect(result.findings.map(({ outcome }) => outcome)).toEqual(["favourable", "favourable", "unfavourable"]);
    expect(result.conclusion).toBe("favourable");
  });

  it("applies only when the register holds the assignment", () => {
    expect(rulesOf(notified(), { plan, register: [recorded({ id: "B" })] })).toEqual([
      "receivability",
      "analogue-conformity",
    ]);
  });
});
