import { describe, expect, it } from "vitest";
import { examine } from "../../lib/rules/examine";
import { all36, allotment, ARTICLE_5, dvbt, finding, LODZ, north, ops, tdab } from "./builders";

const notified = <T>(record: T, changes = {}) => ({ ...record, ...ARTICLE_5, ...changes });

describe("digital-conformity", () => {
  const entry = dvbt();
  it.each([
    [{}, "favourable", 0],
    [{ erpDbw: 50.1 }, "unfavourable", 0.1],
    [{ frequencyMhz: 658 }, "unfavourable", 0],
    [{ id: "NEW", planEntryId: "A", erpDbw: 48 }, "favourable", -2],
  ])("one assignment with %j", (changes, outcome, worstExcessDb) => {
    expect(finding("digital-conformity", notified(entry, changes), { plan: [entry] })).toMatchObject({
      outcome,
      values: { planEntryCode: 1, worstExcessDb },
    });
  });

  it("does not take T-DAB for DVB-T under § 5.1.2", () => {
    const plan = [dvbt({ frequencyMhz: 226.5 })];
    expect(finding("digital-conformity", notified(tdab({ frequencyMhz: 226.5, erpDbw: 20 })), { plan }).outcome).toBe(
      "unfavourable",
    );
  });

  const network = [dvbt({ id: "1", sfnId: "N" }), dvbt({ id: "2", sfnId: "N" })];
  it.each([
    ["one alone may have the power of both", [notified(network[0], { erpDbw: 53 })], [], "favourable"],
    ["not beside the recorded other", [notified(network[0], { erpDbw: 53 })], [notified(network[1])], "unfavourable"],
    ["a notice replaces its own record", [notified(network[0])], network, "favourable"],
    [
      "a third is one too many",
      ["1", "2", "3"].map((id) => notified(network[0], { id, erpDbw: 30 })),
      [],
      "unfavourable",
    ],
  ])("an SFN of two on one mast: %s", (_, notices, register, conclusion) => {
    const result = examine(notices[0], { notices, register, plan: network });
    expect(result.conclusion).toBe(conclusion);
    expect(result.summedWith).toEqual([...new Set([...notices, ...register].map(({ id }) => id))].slice(1));
  });

  // The allotment's northern corners lie 0.4° north of its centre, and the great circle between them 75 m further.
  it.each([
    [0, 0, "favourable"],
    [44.55 + 19.9, 19.9, "favourable"],
    [44.55 + 20.1, 20.1, "unfavourable"],
  ])("%d km north of an allotment's centre", (km, distanceKm, outcome) => {
    const notice = notified(dvbt({ allotmentId: "AREA", ...north(LODZ, km), erpDbw: 20 }));
    expect(finding("digital-conformity", notice, { plan: [allotment()] })).toMatchObject({
      outcome,
      values: { planEntryCode: 3, distanceKm: expect.closeTo(distanceKm, 1) },
    });
  });

  it.each([
    [4, "N", "favourable"],
    [5, undefined, "unfavourable"],
  ])("10 dB above a weak linked assignment, under code %d", (planEntryCode, sfnId, outcome) => {
    const linked = dvbt({ allotmentId: "AREA", sfnId, erpDbw: 35 });
    const result = finding("digital-conformity", notified(linked, { erpDbw: 45 }), {
      plan: [allotment({ sfnId }), linked],
    });
    expect(result).toMatchObject({ outcome, values: { planEntryCode } });
  });

  it("says why the field holds when there is no calculation point", () => {
    const weak = dvbt({ erpDbw: 0 });
    const result = finding("digital-conformity", notified(weak, { erpDbw: 3 }), { plan: [weak] });
    expect(result).toMatchObject({ outcome: "favourable", values: { worstExcessDb: null, calculationPoints: 0 } });
    expect(result.steps.join()).toContain("No calculation point");
  });

  it("does not let a small inland entry grow as far as a neighbour", () => {
    expect(finding("digital-conformity", notified(dvbt()), { plan: [dvbt({ erpDbw: 0 })] }).outcome).toBe(
      "unfavourable",
    );
  });
});

describe("list-conformity", () => {
  const list = [ops()];
  const higher = all36(75).map((height, index) => (index === 9 ? 76 : height));
  it.each([
    ["the entry itself", {}, {}, "favourable", { worstExcessDb: 0, distanceKm: 0 }],
    ["half the band, to its edge", { frequencyMhz: 200.003125, bandwidthMhz: 0.00625 }, {}, "favourable", {}],
    ["10 Hz over the edge", { frequencyMhz: 200.00001 }, {}, "unfavourable", { emissionInside: false }],
    ["a site 30 m off", north(LODZ, 0.03), {}, "favourable", {}],
    ["a site 1 km off", north(LODZ, 1), {}, "unfavourable", { distanceKm: 1 }],
    ["another system type", { systemTypes: ["NT"] }, {}, "unfavourable", { sameSystemType: false }],
    ["0.1 dB more", {}, { erpDbw: 14.1 }, "unfavourable", { worstExcessDb: 0.1 }],
    ["more power under a deeper pattern", {}, { erpDbw: 16, attenuationDb: all36(2) }, "favourable", {}],
    [
      "1 m higher to the east",
      {},
      { effectiveHeightsM: higher },
      "unfavourable",
      { worstHeightExcessM: 1, worstHeightAzimuthDeg: 90 },
    ],
    ["no power", {}, { erpDbw: undefined }, "incomplete", {}],
    ["no system type", { systemTypes: undefined }, {}, "incomplete", {}],
    ["no power, at another site", north(LODZ, 5), { erpDbw: undefined }, "unfavourable", {}],
    ["another id", { id: "NEW" }, {}, "incomplete", { candidates: ["OPS"] }],
  ])("%s", (_, changes, antenna, outcome, values) => {
    expect(finding("list-conformity", ops({ ...ARTICLE_5, ...changes }, antenna), { list })).toMatchObject({
      outcome,
      values,
    });
  });

  it("says when it is the entry that lacks something", () => {
    const { values } = finding("list-conformity", ops(ARTICLE_5), { list: [ops({ bandwidthMhz: undefined })] });
    expect(values.missing).toEqual([expect.stringMatching(/bandwidth.* of the List entry OPS/)]);
  });
});
