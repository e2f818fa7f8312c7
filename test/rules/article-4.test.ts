import { describe, expect, it } from "vitest";
import { examine } from "../../lib/rules/examine";
import { all36, allotment, analogue, dvbt, finding, LODZ, north, ops, place, tdab } from "./builders";

const FRANKFURT_ODER = { administration: "D", ...place(52.34, 14.5) };
const SZCZECIN = place(53.43, 14.55);
const german = (changes = {}) => ops({ ...FRANKFURT_ODER, ...changes });

describe("coordination", () => {
  it("affects nobody from a weak station in the middle of a country", () => {
    expect(examine(dvbt({ erpDbw: 10 }), { list: [], plan: [] })).toMatchObject({
      conclusion: "favourable",
      affected: [],
      summary: "No other administration is affected.",
    });
  });

  it("names the neighbour of a weak station at the border, and why", () => {
    const result = examine(dvbt({ ...place(52.35, 14.7), erpDbw: 10 }), { list: [] });
    expect(result).toMatchObject({ conclusion: "agreement-required", affected: ["D"] });
    expect(result.summary).toContain("D (Germany)");
    expect(result.findings[1].values.reasons).toEqual([
      { administration: "D", contours: ["broadcasting"], assignments: [] },
    ]);
  });

  it("names the others of an SFN, filed or recorded", () => {
    const [one, two, three] = ["1", "2", "3"].map((id, index) =>
      tdab({ id, sfnId: "N", ...north(LODZ, 30 * index), erpDbw: 20 }),
    );
    expect(examine(one, { notices: [one, two], register: [two, three] }).summedWith).toEqual(["2", "3"]);
  });

  it("keeps the transmitting contour's administrations when the receiver is not given", () => {
    const result = examine(ops(SZCZECIN, { receivers: undefined }));
    expect(result).toMatchObject({ conclusion: "incomplete", affected: expect.arrayContaining(["D"]) });
    expect(result.findings[1].values.missing).toEqual([expect.stringContaining("RX_STATION")]);
  });
});

describe("rule 11, frequency-overlap", () => {
  // Channel 43 is 646-654 MHz, and block 12B is 224.880-226.416 MHz.
  const weak = { erpDbw: 10 };
  it.each([
    [dvbt(weak), 645.9, 0.2, false],
    [dvbt(weak), 645.901, 0.2, true],
    [dvbt(weak), 654.099, 0.2, true],
    [dvbt(weak), 654.1, 0.2, false],
    [dvbt(weak), 640, 30, true],
    [analogue(weak), 653.99, 0.0125, true],
    [dvbt({ ...weak, frequencyMhz: 184.5 }), 188.1, 0.2, false],
    [dvbt({ ...weak, frequencyMhz: 184.5, systemVariant: "C2" }), 188.1, 0.2, true],
    [tdab(weak), 224.87, 0.02, false],
    [tdab(weak), 224.871, 0.02, true],
    [tdab(weak), 226.425, 0.02, true],
    [tdab(weak), 226.426, 0.02, false],
  ])("case %#", (proposal, frequencyMhz, bandwidthMhz, selected) => {
    const { values } = finding("frequency-overlap", proposal, { list: [german({ frequencyMhz, bandwidthMhz })] });
    expect(values.selected).toEqual(selected ? ["OPS"] : []);
    expect(values.excluded).toEqual(selected ? [] : [{ id: "OPS", reason: "no frequency overlap" }]);
  });

  it("tests the distance to the administration's territory, not to the station", () => {
    const list = [
      ops({ id: "VLADIVOSTOK", administration: "RUS", ...place(43.12, 131.9), frequencyMhz: 650 }),
      ops({ id: "MADRID", administration: "E", ...place(40.42, -3.7), frequencyMhz: 650 }),
      ops({ id: "OWN", frequencyMhz: 650 }),
    ];
    expect(finding("frequency-overlap", dvbt(weak), { list }).values).toMatchObject({
      selected: ["VLADIVOSTOK"],
      excluded: [
        { id: "MADRID", reason: expect.stringContaining("1000 km") },
        { id: "OWN", reason: expect.stringContaining("notifying") },
      ],
      affected: [],
    });
  });

  it("finds an administration that only its receiver makes affected", () => {
    // A radar's trigger is −12 dB(µV/m), 35 dB below the one that protects broadcasting.
    const radar = german({ frequencyMhz: 594, systemTypes: ["XG"] });
    const proposal = dvbt({ ...place(52.4, 16.9), frequencyMhz: 594, erpDbw: 25 });
    expect([[], [radar]].map((list) => examine(proposal, { list }).affected)).toEqual([[], ["D"]]);
  });

  it("names an entry that cannot be judged, and goes on", () => {
    const list = [
      german({ id: "NO-WIDTH", frequencyMhz: 654.01, bandwidthMhz: undefined }),
      german({ frequencyMhz: 650 }),
    ];
    const result = finding("frequency-overlap", dvbt(weak), { list });
    expect(result.values).toMatchObject({ selected: ["OPS"], faultyEntries: [{ id: "NO-WIDTH" }] });
    expect(result.summary).toContain("not examined: NO-WIDTH");
  });

  it("still selects for a proposal that has no e.r.p.", () => {
    const result = finding("frequency-overlap", dvbt({ erpDbw: undefined }), { list: [german({ frequencyMhz: 650 })] });
    expect(result).toMatchObject({ outcome: "incomplete", values: { selected: ["OPS"] } });
  });

  it("applies to an allotment", () => {
    expect(
      finding("frequency-overlap", allotment(), { list: [german({ frequencyMhz: 650 })] }).values.selected,
    ).toEqual(["OPS"]);
  });
});

describe("rule 12, contour-union", () => {
  // The transmitter stands 10 km from Germany. In 2006 its contour's radius is some 30 km, and the receiver's about 100 km.
  const link = (receiver: object) =>
    ops(
      { noticeType: "G11", stationClass: "FX", systemTypes: ["NR"], frequencyMhz: 802, ...place(52.35, 14.7) },
      { erpDbw: 5, effectiveHeightsM: all36(75), receivers: [{ shape: "point", ...receiver }] },
    );

  it.each([
    ["nested", place(52.35, 14.8), []],
    ["overlapping", place(52.35, 15.75), ["D"]],
    ["disjoint", place(52.35, 18), ["D"]],
  ])("%s", (relation, receiver, missedByLarger) => {
    const result = examine(link(receiver), { asOf: "2006-06-16" });
    const { values } = result.findings.find(({ rule }) => rule === "contour-union")!;
    expect(values).toMatchObject({ relation, larger: "receiving", affected: ["D"], missedByLarger });
    expect(result.affected).toEqual(["D"]);
  });

  it("is incomplete without a receiver", () => {
    expect(finding("contour-union", ops({}, { receivers: [] })).outcome).toBe("incomplete");
  });
});

describe("rule 13, analogue-trigger", () => {
  // System B, 188-195 MHz: vision 189.25, colour 193.683, sound 194.75 MHz. The mobiles of NV have 38 dB(µV/m).
  const proposal = analogue({ televisionSystem: "B", frequencyMhz: 191.5, erpDbw: 20 });
  const triggersOf = (changes: object) =>
    finding("analogue-trigger", proposal, { list: [german(changes)] }).values.triggers;

  it.each([
    [189.25, 0.0125, 0],
    [189.75, 0.0125, 0],
    [189.76, 0.0125, -30],
    [190, 1.5, 0],
    [193.183, 0.0125, -20],
    [193.18, 0.0125, -30],
    [194.55, 0.0125, -10],
    [194.54, 0.0125, -30],
    [194.96, 0.0125, -15],
  ])("a receiver at %d MHz, %d MHz wide, has an RPR of %d dB", (frequencyMhz, bandwidthMhz, rprDb) => {
    expect(triggersOf({ frequencyMhz, bandwidthMhz })).toMatchObject([
      { id: "OPS", rprDb, triggerDbuvm: 38 - rprDb, provisional: true, recommendation: "ITU-R SM.851-1" },
    ]);
  });

  it("takes the analyst's receiver parameters first", () => {
    const receiver = { noiseFigureDb: 7, gainDbi: 10, feederLossDb: 2, manMadeNoiseDb: 3, interferenceToNoiseDb: -10 };
    const expected = -37 + (7 - 10 + 2 + 3) + 10 * Math.log10(0.1) + 20 * Math.log10(191.5) - 10 + 30;
    expect(triggersOf({ frequencyMhz: 191, bandwidthMhz: 0.1, receiver })).toMatchObject([
      { triggerDbuvm: expect.closeTo(expected, 1), rprDb: -30, provisional: false },
    ]);
  });

  it.each([
    ["G7W", "F.758-4"],
    ["F8E", "F.758-2"],
  ])("sends a fixed system of class %s to %s", (emissionClass, recommendation) => {
    expect(
      triggersOf({ noticeType: "G11", stationClass: "FX", systemTypes: ["FK"], frequencyMhz: 191, emissionClass }),
    ).toMatchObject([{ recommendation: expect.stringContaining(`ITU-R ${recommendation} and`) }]);
  });

  it("gives its triggers to the contours, and none to what rule 11 left out", () => {
    const list = [german({ frequencyMhz: 194.75 }), german({ id: "OUTSIDE", frequencyMhz: 200 })];
    const [, coordination, , rule] = examine(proposal, { list }).findings;
    expect(rule.values.triggers).toMatchObject([{ id: "OPS", triggerDbuvm: 48 }]);
    expect(coordination.values.contours).toMatchObject([
      { role: "broadcasting" },
      { role: "other-service", triggerDbuvm: 48 },
    ]);
  });

  it("asks for the proposal's colour system", () => {
    const result = finding(
      "analogue-trigger",
      { ...proposal, colourSystem: undefined },
      { list: [german({ frequencyMhz: 191 })] },
    );
    expect(result).toMatchObject({ outcome: "incomplete", values: { missing: [expect.stringContaining("t_color")] } });
  });
});
