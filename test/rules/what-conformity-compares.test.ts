import { describe, expect, it } from "vitest";
import { conformingPattern, examine, ge06FieldStrength, loadExample } from "../../lib";
import { all36, allotment, analogue, ARTICLE_5, dvbt, finding, LODZ, north, ops, place, UNDER_513 } from "./builders";

const X = dvbt({ id: "X", ...place(51.1, 16) });
const conformity = (changes, entry = X, options = {}) =>
  finding("digital-conformity", { ...entry, ...ARTICLE_5, ...changes }, { plan: [entry], ...options });

describe("the channel", () => {
  const narrow = { ...X, frequencyMhz: 198.5, systemVariant: "F2" };

  it.each([
    ["a wider variant", { systemVariant: "C2" }, narrow],
    ["an offset of 3 MHz", { offsetKhz: 3000 }, X],
    ["an offset just over 500 kHz", { offsetKhz: -501 }, X],
  ])("%s is another channel", (_, changes, entry) => {
    expect(conformity(changes, entry)).toMatchObject({ outcome: "unfavourable", values: { sameChannel: false } });
    expect(conformingPattern({ ...entry, ...ARTICLE_5, ...changes }, { plan: [entry] }).record).toBeUndefined();
  });

  it("so is system D on an entry of system B", () => {
    const entry = analogue({ frequencyMhz: 198.5, televisionSystem: "B" });
    const notice = { ...entry, ...ARTICLE_5, televisionSystem: "D" };
    expect(finding("analogue-conformity", notice, { plan: [entry] }).outcome).toBe("unfavourable");
  });

  it.each([
    [{ offsetKhz: 167 }, X, /offset of 167 kHz/],
    [{ spectrumMask: "N" }, { ...X, spectrumMask: "S" }, /looser/],
    [{ polarisation: "V" }, X, /vertical component and the entry has none/],
  ])("%j passes with a warning", (changes, entry, warning) => {
    const { outcome, warnings } = conformity(changes, entry);
    expect([outcome, warnings.join()]).toEqual(["favourable", expect.stringMatching(warning)]);
  });

  it("a narrower channel and a stricter mask pass without one", () => {
    const { outcome, warnings } = conformity(
      { systemVariant: "F2", spectrumMask: "S" },
      { ...narrow, systemVariant: "C2" },
    );
    expect([outcome, warnings.filter((each) => each.includes("X "))]).toEqual(["favourable", []]);
  });
});

describe("the calculation points", () => {
  it("one component alone is warned of, though the totals decide", () => {
    const mixed = (h, v) => ({
      polarisation: "M",
      erpDbw: 10 * Math.log10(10 ** (h / 10) + 10 ** (v / 10)),
      components: { horizontal: { erpDbw: h }, vertical: { erpDbw: v } },
    });
    const { outcome, warnings } = conformity(mixed(40, 46), { ...X, ...mixed(46, 40) });
    expect(outcome).toBe("favourable");
    expect(warnings.filter((each) => each.includes("component"))).toEqual([
      expect.stringMatching(/vertical component alone exceeds the entry's, by up to 6.0 dB/),
    ]);
  });

  it("a state that lies between two radials has one, and the remedy spares it", () => {
    const entry = dvbt({
      administration: "I",
      area: "I",
      ...place(42.7503, 12.6011),
      erpDbw: 0,
      effectiveHeightsM: all36(37.5),
    });
    const beam = all36(40).map((db, at) => (at === 18 || at === 19 ? 0 : db));
    const changes = { erpDbw: 40, directional: true, attenuationDb: beam };
    const { outcome, values } = conformity(changes, entry);
    expect([outcome, values.failingAreas]).toEqual(["unfavourable", [{ area: "CVA", points: 1 }]]);
    const { record } = conformingPattern({ ...entry, ...ARTICLE_5, ...changes }, { plan: [entry] });
    expect(examine(record, { plan: [entry] }).conclusion).toBe("favourable");
  });

  it("none is counted in the notifier's own territory", async () => {
    const files = await loadExample("investigation");
    const failing = files.notices.flatMap((notice) =>
      examine(notice, files).findings.flatMap(({ values }) =>
        (values.failingAreas ?? []).map(({ area }) => [notice.administration, area]),
      ),
    );
    expect(failing.length).toBeGreaterThan(0);
    expect(failing.filter(([notifier, area]) => notifier === area)).toEqual([]);
  });

  it("with a List, the entry's contour that protects a selected service has some", () => {
    const entry = dvbt({ ...place(51.6, 17.2), frequencyMhz: 594, erpDbw: 10, effectiveHeightsM: all36(150) });
    const radar = ops({ administration: "CZE", ...place(50.2, 15.8), frequencyMhz: 594, systemTypes: ["XG"] });
    // The broadcasting contour stays far inside Poland, but the radar's trigger of -12 dB(µV/m) is reached abroad.
    const path = [{ zone: "1", km: 130 }];
    const field = { frequencyMhz: 594, timePercent: 10, effectiveHeightM: 150, erpDbw: 10, rxHeightM: 7, path };
    expect(ge06FieldStrength(field)).toBeGreaterThan(-12);
    expect(conformity({ erpDbw: 13 }, entry).outcome).toBe("favourable");
    const { outcome, values } = conformity({ erpDbw: 13 }, entry, { list: [radar] });
    expect([outcome, values.worstExcessDb]).toEqual(["unfavourable", 3]);
    const { record } = conformingPattern({ ...entry, ...ARTICLE_5, erpDbw: 13 }, { plan: [entry], list: [radar] });
    expect(conformity(record, entry, { list: [radar] }).outcome).toBe("favourable");
  });
});

describe("rule 5", () => {
  const user = (changes, antenna) =>
    ops({ ...UNDER_513, ...place(51.1, 16), planEntryId: "X", frequencyMhz: 650, ...changes }, antenna);
  const envelope = (notice) => finding("envelope", notice, { plan: [X] });

  // 30 dBW in 12.5 kHz is a mean of 30 - 40.97 dB(W/Hz).
  it.each([
    [-41, "incomplete"],
    [-11.5, "incomplete"],
    [-11.4, "unfavourable"],
  ])("a peak density of %d from 30 dBW in 12.5 kHz is %s", (powerDensityDbwHz, outcome) => {
    expect(envelope(user({}, { inputPowerDbw: 30, powerDensityDbwHz })).outcome).toBe(outcome);
  });

  it("an emission narrower than 4 kHz is spread over 4 kHz", () => {
    expect(envelope(user({ bandwidthMhz: 0.0001 }, { inputPowerDbw: 10, powerDensityDbwHz: -26 })).outcome).toBe(
      "favourable",
    );
  });

  it.each([200, 654.00625])("a very weak emission at %d MHz does not use an entry at 650 MHz", (frequencyMhz) => {
    const { outcome, summary } = envelope(user({ frequencyMhz }, { erpDbw: -60, powerDensityDbwHz: -101 }));
    expect([outcome, summary]).toEqual(["unfavourable", expect.stringContaining("does not overlap")]);
  });
});

describe("conformity with the List", () => {
  const circle = (radiusKm) => ({ shape: "circle", ...LODZ, radiusKm });
  const hearing = (transmitter) => ops({ noticeType: "G13" }, { receivers: undefined, transmitters: [transmitter] });
  const outcome = (entry, notice) => finding("list-conformity", { ...notice, ...ARTICLE_5 }, { list: [entry] }).outcome;

  it.each([
    ["transmitters in a smaller circle", hearing(circle(10)), hearing(circle(5)), "favourable"],
    ["transmitters in all Poland", hearing(circle(10)), hearing({ shape: "zone", area: "POL" }), "unfavourable"],
    [
      "a receiver moved 300 km",
      ops(),
      ops({}, { receivers: [{ shape: "point", ...north(LODZ, 300) }] }),
      "unfavourable",
    ],
    ["another class of station", ops({ stationClass: "FX" }), ops({ stationClass: "MA" }), "unfavourable"],
    ["a G12 on a G13 entry", hearing({ shape: "point", ...LODZ }), ops(), "unfavourable"],
    ["no class of station", ops(), ops({ stationClass: undefined }), "incomplete"],
    [
      "a receiver where the entry names none",
      ops({}, { receivers: undefined }),
      ops({}, { receivers: [circle(50)] }),
      "incomplete",
    ],
  ])("%s", (_, entry, notice, expected) => {
    expect(outcome(entry, notice)).toBe(expected);
  });

  it("says so when the notice names no receiver to compare", () => {
    const { summary } = finding("list-conformity", ops(ARTICLE_5, { receivers: undefined }), { list: [ops()] });
    expect(summary).toContain("not examined: the receiving places");
  });

  it("owns up to a second notice on the same entry, and to another polarisation", () => {
    const entry = ops({}, { polarisation: "H" });
    const notice = ops(ARTICLE_5, { polarisation: "H" });
    const summaryOf = (one, notices = []) => finding("list-conformity", one, { list: [entry], notices }).summary;
    expect(summaryOf(notice, [notice, { ...notice, id: "APART", ...north(LODZ, 50) }])).not.toContain("not examined");
    expect(summaryOf(notice, [notice, { ...notice, id: "TWIN", planEntryId: entry.id }])).toContain(
      "not examined: its sum with TWIN",
    );
    expect(summaryOf(ops(ARTICLE_5, { polarisation: "V" }))).toContain("(H in the entry, V in the notice)");
  });
});

describe("a change that may need no agreement", () => {
  const coordination = (proposal, plan) => finding("coordination", proposal, { plan, list: [] });

  it.each([
    ["less power", { erpDbw: 47 }, true],
    ["more power", { erpDbw: 51 }, false],
    ["another channel", { erpDbw: 47, frequencyMhz: 658 }, false],
    ["a site 30 km away", { erpDbw: 30, ...north(X, 30) }, false],
  ])("a MODIFY with %s", (_, changes, withinEntry) => {
    const proposal = { ...X, action: "MODIFY", ...changes };
    const { values, summary } = coordination(proposal, [X]);
    expect(values.withinEntry).toBe(withinEntry);
    expect(summary.includes("may need no agreement")).toBe(withinEntry);
    expect(values.affected).toEqual(examine({ ...proposal, action: "ADD" }).affected);
    expect(examine(proposal, { plan: [X] }).conclusion).toBe("agreement-required");
  });

  it("an assignment converted from an allotment", () => {
    const converted = (erpDbw) =>
      dvbt({ allotmentId: "AREA", assignmentCode: "C", erpDbw, effectiveHeightsM: all36(150) });
    const small = allotment({ referenceNetwork: "RN2" });
    expect([20, 53].map((erpDbw) => coordination(converted(erpDbw), [small]).values.withinEntry)).toEqual([
      true,
      false,
    ]);
  });

  it("is not claimed without the entry", () => {
    expect(coordination({ ...X, action: "MODIFY" }, []).values).not.toHaveProperty("withinEntry");
  });
});
