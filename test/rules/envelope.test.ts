import { describe, expect, it } from "vitest";
import { examine } from "../../lib/rules/examine";
import { all36, allotment, ARTICLE_5, dvbt, finding, LODZ, north, ops, rulesOf, tdab, UNDER_513 } from "./builders";

// The entry has 50 dBW at 650 MHz, so 50 − 32.8 = 17.2 dBW in 4 kHz. A density in dB(W/Hz) is 36.02 dB more in 4 kHz.
const plan = [dvbt()];
const user = (changes = {}, antenna = {}) =>
  ops(
    { ...UNDER_513, planEntryId: "A", frequencyMhz: 650, bandwidthMhz: 1, ...changes },
    { erpDbw: 30, powerDensityDbwHz: -40, polarisation: "H", effectiveHeightsM: all36(300), ...antenna },
  );

describe("rule 4, assignments-only", () => {
  it.each([
    ["an allotment under § 5.1.3", allotment(UNDER_513), "unfavourable"],
    ["an allotment under § 5.1.2", allotment(ARTICLE_5), "unfavourable"],
    ["an assignment on an allotment's entry", dvbt({ ...UNDER_513, planEntryId: "AREA", erpDbw: 30 }), "favourable"],
    ["an OPS assignment on it", user({ planEntryId: "AREA" }), "favourable"],
  ])("%s", (_, notice, outcome) => {
    const result = examine(notice, { plan: [allotment()] });
    expect(result.findings[1]).toMatchObject({ rule: "assignments-only", outcome });
    expect(result.conclusion).toBe(outcome);
  });

  it("leaves a proposed allotment alone", () => expect(rulesOf(allotment())).not.toContain("assignments-only"));
});

describe("rule 5, first examination", () => {
  // On the shoulder the mask falls 40.2 dB (sensitive: 50.2) in 0.3 MHz. The last 4 kHz is centred 2 kHz inside the edge.
  it.each([
    ["well under the mask", user(), plan, 21.18],
    ["just under it", user({}, { powerDensityDbwHz: -18.83 }), plan, 0.01],
    ["0.1 dB over it", user({}, { powerDensityDbwHz: -18.72 }), plan, -0.1],
    [
      "with the density on the notice itself",
      user({ powerDensityDbwHz: -30 }, { powerDensityDbwHz: undefined }),
      plan,
      11.18,
    ],
    ["ending where the shoulder starts", user({ frequencyMhz: 653.4 }), plan, 21.18],
    ["100 kHz down the upper shoulder", user({ frequencyMhz: 653.5 }), plan, 21.18 - (40.2 * 0.098) / 0.3],
    ["200 kHz down the lower shoulder", user({ frequencyMhz: 646.4 }), plan, 21.18 - (40.2 * 0.198) / 0.3],
    [
      "on a sensitive mask's shoulder",
      user({ frequencyMhz: 653.5 }),
      [dvbt({ spectrumMask: "S" })],
      21.18 - (50.2 * 0.098) / 0.3,
    ],
    ["in a distant channel", user({ frequencyMhz: 700 }), plan, 50 - 110 + 3.98],
    ["on a T-DAB entry", user({ frequencyMhz: 225.648 }), [tdab()], 37 - 26 + 3.98],
    ["on an allotment with RN1 and RPC2", user({ planEntryId: "AREA" }), [allotment()], 49.7 - 32.8 + 3.98],
    [
      "that is T-DAB on a 7 MHz entry",
      tdab({ ...UNDER_513, erpDbw: 40 }),
      [dvbt({ frequencyMhz: 226.5 })],
      50 - 32.2 - (40 - 26),
    ],
    ["that is DVB-T with a laxer mask", dvbt({ ...UNDER_513, erpDbw: 47 }), [dvbt({ spectrumMask: "S" })], 3 - 10],
    [
      "that is a GB1",
      dvbt({ noticeType: "GB1", system: "other", bandwidthMhz: 5, powerDensityDbwHz: -25, erpDbw: 45 }),
      plan,
      17.2 - 11.02,
    ],
  ])("an emission %s", (_, notice, entries, marginDb) => {
    const { outcome, values } = finding("envelope", notice, { plan: entries });
    expect(values.densityMarginDb).toBeCloseTo(marginDb, 1);
    expect(outcome).toBe(marginDb >= 0 ? "favourable" : "unfavourable");
    expect("worstExcessDb" in values).toBe(marginDb >= 0);
  });

  it.each([
    [21, "dipole", false],
    [22, "dipole", true],
    [23, "isotropic", false],
    [24, "isotropic", true],
  ])("with 21.18 dB in hand, a gain of %d dB over a %s antenna warns: %s", (gainDb, gainReference, warns) => {
    const { outcome, warnings } = finding("envelope", user({}, { gainDb, gainReference }), { plan });
    expect([outcome, warnings.some((warning) => warning.includes("gain"))]).toEqual(["favourable", warns]);
  });
});

describe("rule 5, second examination", () => {
  it.each([
    [650, 50, "favourable", 0],
    [650, 50.1, "unfavourable", 0.1],
    [653, 50, "favourable", 0],
    [647, 45, "favourable", -5],
  ])("at %d MHz, %d dBW is %s", (frequencyMhz, erpDbw, outcome, worstExcessDb) => {
    expect(finding("envelope", user({ frequencyMhz }, { erpDbw }), { plan })).toMatchObject({
      outcome,
      values: { worstExcessDb },
    });
  });

  it("holds the site to 20 km", () => {
    const outcomes = [19.9, 20.1].map((km) => finding("envelope", user(north(LODZ, km)), { plan }).outcome);
    expect(outcomes).toEqual(["favourable", "unfavourable"]);
  });

  it("power-sums notices on one entry: two of 47.5 dBW make 50.5", () => {
    const notices = [
      user({ frequencyMhz: 648 }, { erpDbw: 47.5 }),
      user({ id: "TWO", frequencyMhz: 652 }, { erpDbw: 47.5 }),
    ];
    const result = examine(notices[0], { plan, notices });
    expect(result.summedWith).toEqual(["TWO"]);
    expect(result.findings[2].values.worstExcessDb).toBeCloseTo(0.55, 0);
  });

  const directional = [dvbt({ directional: true, attenuationDb: all36(0).map((_, index) => (index > 17 ? 10 : 0)) })];
  const oneOfTwo = { horizontal: { erpDbw: 27, attenuationDb: all36(0) }, vertical: { erpDbw: 27 } };
  it.each([
    ["t_pwr_dens", user({}, { powerDensityDbwHz: undefined }), plan],
    ["t_bdwdth", user({ bandwidthMhz: undefined }), plan],
    ["ANT_HGT", user({}, { effectiveHeightsM: undefined, maxEffectiveHeightM: 100, antennaHeightM: 50 }), plan],
    ["t_polar", user({}, { polarisation: undefined }), plan],
    ["e.r.p.", user({}, { erpDbw: undefined }), plan],
    ["ANT_DIAGR_H", user(), directional],
    ["ANT_DIAGR_V", user({}, { polarisation: "M", attenuationDb: all36(0), components: oneOfTwo }), directional],
    ["ANT_DIAGR_H", user({}, { directional: true, azimuthDeg: 90, beamwidthDeg: 30 }), plan],
    ["t_spect_mask", user(), [dvbt({ spectrumMask: undefined })]],
    ["t_spect_mask", dvbt({ ...UNDER_513, spectrumMask: undefined }), plan],
  ])("asks for %s and nothing else", (key, notice, entries) => {
    const { outcome, values } = finding("envelope", notice, { plan: entries });
    expect([outcome, values.missing]).toEqual(["incomplete", [expect.stringContaining(key)]]);
  });

  it("asks for the data of both examinations at once", () => {
    const bare = user({}, { powerDensityDbwHz: undefined, effectiveHeightsM: undefined });
    expect(finding("envelope", bare, { plan }).values.missing).toHaveLength(2);
  });

  it("is not needed, nor its data, when the first fails", () => {
    const dense = user({}, { powerDensityDbwHz: 0, effectiveHeightsM: undefined });
    expect(finding("envelope", dense, { plan }).outcome).toBe("unfavourable");
  });
});
