import { describe, expect, it } from "vitest";
import { examine } from "../../lib/rules/examine";
import { analogue, ARTICLE_5, dvbt, finding, LODZ, north, ops, place, tdab } from "./builders";

const network = [dvbt({ id: "S1", sfnId: "N" }), dvbt({ id: "S2", sfnId: "N", ...north(LODZ, 60) })];
const [first, second] = network.map((entry) => ({ ...entry, ...ARTICLE_5 }));
const copies = (records) => [...records, ...records.map((record) => ({ ...record }))];
const conformity = (notice, options) => finding("digital-conformity", notice, options);

describe("a record that overlapping files hold twice", () => {
  it("does not widen a Plan entry's envelope", () => {
    const louder = { ...first, erpDbw: 51 };
    const [once, twice] = [network, copies(network)].map((plan) => conformity(louder, { plan, notices: [second] }));
    expect(once.outcome).toBe("unfavourable");
    expect(twice.values).toEqual(once.values);
  });

  it("is one station in the register", () => {
    expect(conformity(first, { plan: network, register: copies([second]) }).outcome).toBe("favourable");
  });

  it("does not interfere with itself", () => {
    const plan = [tdab({ id: "V", administration: "CZE", area: "CZE", ...place(49.8, 18.2) })];
    const entries = (given) => finding("tdab-protection", tdab(), { plan: given }).values.entries;
    expect(entries(plan)).toHaveLength(1);
    expect(entries(copies(plan))).toEqual(entries(plan));
  });

  it("is named when it is the notice itself, and differs", () => {
    expect(conformity(first, { plan: network, notices: [first, { ...first, erpDbw: 40 }] }).warnings.join()).toContain(
      "Several notices have the id S1",
    );
  });
});

describe("what is left out of a sum", () => {
  it("a notice that names the entry but is on another channel", () => {
    const stray = dvbt({ ...ARTICLE_5, id: "X", planEntryId: "A", frequencyMhz: 900 });
    const result = conformity(dvbt(ARTICLE_5), { plan: [dvbt()], notices: [stray] });
    expect([result.outcome, result.values.summedWith]).toEqual(["favourable", []]);
    expect(result.warnings.join()).toContain("X refers to the same Plan entry");
  });

  it("a station of the network that is outside the planning area", () => {
    const notices = [
      dvbt({ sfnId: "N", erpDbw: 10 }),
      dvbt({ id: "K", sfnId: "N", area: "AFG", ...place(34.5, 69.2) }),
    ];
    expect(examine(notices[0], { notices })).toMatchObject({ affected: [], summedWith: [] });
  });

  it.each([
    ["its target alone", { targetId: "OLD" }, ["A"]],
    ["nothing, if it names no target", {}, ["A", "OLD"]],
  ])("in the register a notice replaces %s", (_, change, summedWith) => {
    const register = ["A", "OLD"].map((id) => dvbt({ ...ARTICLE_5, id, planEntryId: "A" }));
    const notice = dvbt({ ...ARTICLE_5, id: "NEW", planEntryId: "A", ...change });
    expect(conformity(notice, { plan: [dvbt()], register }).values.summedWith).toEqual(summedWith);
  });
});

it("two stations cannot share one site of an SFN entry", () => {
  const notices = ["X", "Y"].map((id) => ({ ...first, id, planEntryId: "S1", erpDbw: 30 }));
  expect(conformity(notices[0], { plan: network, notices }).summary).toMatch(/lies 60 km from its Plan site/);
});

it("a List entry stays protected while a change to it is pending", () => {
  const listed = (receiver) =>
    ops(
      { id: "L1", administration: "D", area: "D", frequencyMhz: 650 },
      { receivers: [{ shape: "point", ...receiver }] },
    );
  const options = { list: [listed(north(LODZ, 10))], notices: [listed(place(48, 8))] };
  expect(finding("frequency-overlap", dvbt(), options).values.affected).toEqual(["D"]);
});

it("a vision offset in twelfths is the same offset in kHz", () => {
  const recorded = analogue({
    ...ARTICLE_5,
    visionOffsetKhz: 10.417,
    recordedFinding: "favourable",
    recordedDate: "1999-01-01",
  });
  const changes = (visionOffsetTwelfths) =>
    finding("analogue-continuity", analogue({ ...ARTICLE_5, visionOffsetTwelfths }), { register: [recorded] }).values
      .changes;
  expect([changes(8), changes(4)]).toEqual([
    [],
    [{ characteristic: "vision carrier offset (kHz)", old: 10.42, new: 5.21 }],
  ]);
});

it("an antenna's power and gain give the e.r.p. that a notice leaves out", () => {
  const contours = (antenna) => finding("coordination", ops({}, antenna)).values.contours;
  const derived = contours({ erpDbw: undefined, inputPowerDbw: 20, gainDb: 12.15, gainReference: "isotropic" });
  expect(derived).toEqual(contours({ erpDbw: 30 }));
});

it("a receiving station that names no transmitter is asked for one", () => {
  expect(finding("analogue-protection", ops({ noticeType: "G13" })).values.missing.join()).toContain("<TX_STATION>");
});
