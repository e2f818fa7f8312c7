// A notice must not pass on what belongs to another entry, another place or another antenna.
import { describe, expect, it } from "vitest";
import { examine } from "../../lib";
import {
  all36,
  allotment,
  analogue,
  ARTICLE_5,
  dvbt,
  finding,
  LODZ,
  north,
  ops,
  place,
  square,
  UNDER_513,
} from "./builders";

describe("rule 3 holds a recorded station to its own entry", () => {
  const recorded = analogue({ id: "T", ...ARTICLE_5, recordedFinding: "favourable", recordedDate: "1995-01-01" });
  const continuity = (planEntryId, plan) =>
    finding("analogue-continuity", { ...recorded, planEntryId }, { plan, register: [recorded] });

  it("which has changed when it was suppressed and added anew", () => {
    const plan = [analogue({ id: "T" }), analogue({ id: "T", action: "SUPPRESS" }), analogue({ id: "T2", erpDbw: 30 })];
    expect(continuity("T2", plan)).toMatchObject({ outcome: "unfavourable", values: { planEntryChanged: true } });
  });

  it("which is not one on another channel", () => {
    expect(continuity(undefined, [analogue({ id: "T", frequencyMhz: 706 })]).outcome).toBe("unfavourable");
  });

  it("and takes the notice's for it only as far off as ST61 allowed", () => {
    const outcomes = [24, 26].map((km) => continuity("E", [analogue({ id: "E", ...north(LODZ, km) })]).outcome);
    expect(outcomes).toEqual(["favourable", "incomplete"]);
  });

  it("and owns up to a distant one that has its id", () => {
    expect(continuity(undefined, [analogue({ id: "T", ...north(LODZ, 200) })]).summary).toContain("not examined");
  });
});

describe("conformity with the List", () => {
  const point = (km) => ({ shape: "point", ...north(LODZ, km) });
  const circle = (radiusKm) => ({ shape: "circle", ...LODZ, radiusKm });
  const antenna = (erpDbw, heightM, more) => ({
    erpDbw,
    directional: false,
    effectiveHeightsM: all36(heightM),
    ...more,
  });
  const hearing = (...antennas) => ops({ noticeType: "G13", antennas });
  const from = (erpDbw, heightM, ...transmitters) => antenna(erpDbw, heightM, { transmitters });
  const against = (entry, notice) => finding("list-conformity", { ...notice, ...ARTICLE_5 }, { list: [entry] });

  it("does not pool the power of several places", () => {
    const entry = hearing(from(14, 50, point(5), point(10), point(15), point(20)));
    expect(against(entry, hearing(from(20, 50, point(5))))).toMatchObject({
      outcome: "unfavourable",
      values: { worstExcessDb: 6 },
    });
  });

  it("does not let two places change their powers and heights", () => {
    const [entry, notice] = [
      [5, 60],
      [60, 5],
    ].map(([a, b]) => hearing(from(30, 300, point(a)), from(0, 20, point(b))));
    expect(against(entry, notice).values).toMatchObject({ worstExcessDb: 30, worstHeightExcessM: 280 });
    expect(against(entry, entry).outcome).toBe("favourable");
  });

  it("does not lift a low antenna's power to a weak one's height", () => {
    const at = (...antennas) => ops({ antennas });
    const entry = at(antenna(30, 20), antenna(0, 300));
    expect(against(entry, at(antenna(30, 300))).values.worstExcessDb).toBe(30);
    expect(against(entry, at(antenna(30, 20))).outcome).toBe("favourable");
  });

  it("sums the antennas of one place, however its coordinates are rounded", () => {
    const [one, two] = [hearing(from(14, 50, point(5))), hearing(from(14, 50, point(5)), from(14, 50, point(5.03)))];
    expect(against(one, two).values.worstExcessDb).toBe(3.01);
    expect(against(two, hearing(from(17, 50, point(5)))).outcome).toBe("favourable");
  });

  it("passes two places inside the entry's area", () => {
    const notice = hearing(from(14, 50, point(5), point(10)));
    expect(against(hearing(from(14, 50, circle(30))), notice).outcome).toBe("favourable");
  });

  it("fails a typical station that receives all over its area, where the entry receives at one point", () => {
    const typical = (receivers) =>
      ops({ noticeType: "G14", latitude: undefined, longitude: undefined, serviceArea: circle(30) }, { receivers });
    for (const receivers of [[circle(30)], undefined])
      expect(against(typical([point(0)]), typical(receivers)).values.placesInside).toBe(false);
    expect(against(typical(undefined), typical(undefined)).outcome).toBe("favourable");
  });

  it("says which of two powers counted", () => {
    const notice = ops(ARTICLE_5, { inputPowerDbw: 24, gainDb: 10, gainReference: "dipole" });
    expect(examine(notice, { list: [ops()] }).warnings.join()).toContain("make 34 dBW, but the e.r.p. is given as 14");
  });
});

it("rule 5 takes the density of the SFN's site that a station serves, whichever it names", () => {
  const sites = [LODZ, north(LODZ, 44)];
  const plan = [45, 20].map((erpDbw, at) => dvbt({ id: `S${at}`, sfnId: "S", erpDbw, ...sites[at] }));
  const notices = sites.map((site, at) =>
    ops({ id: `N${at}`, ...UNDER_513, planEntryId: "S0", frequencyMhz: 650, ...site }, { powerDensityDbwHz: -35 }),
  );
  const [strong, weak] = notices.map((notice) => finding("envelope", notice, { plan, notices }));
  expect(strong.values.densityMarginDb - weak.values.densityMarginDb).toBeCloseTo(45 - 20, 1);
  expect(weak.summary).toContain("exceeds that of the Plan entry S1");
});

describe("Section II", () => {
  const notice = (changes) => dvbt({ ...ARTICLE_5, ...changes });

  it.each([
    ["the assignment", {}, { planEntryCode: 5, sfnId: "STRAY" }],
    ["the allotment", { planEntryCode: 5, sfnId: "STRAY" }, {}],
  ])("keeps the envelope of code 5, stated on %s, in spite of an SFN id", (_, ofArea, ofStation) => {
    // Near the border, so that the weak entry has calculation points of its own.
    const site = place(51.1, 16);
    const plan = [
      allotment(ofArea, square(site, 0.2)),
      dvbt({ allotmentId: "AREA", erpDbw: 30, ...site, ...ofStation }),
    ];
    const { values } = finding("digital-conformity", notice({ erpDbw: 45, ...site }), { plan });
    expect([values.planEntryCode, Math.round(values.worstExcessDb)]).toEqual([5, 15]);
  });

  it("owns up when only the notice states code 5", () => {
    const examined = examine(notice({ erpDbw: 30, planEntryId: "AREA", planEntryCode: 5 }), { plan: [allotment()] });
    expect(examined.summary).toContain("not examined: the envelope of code 5");
  });

  it("takes 10 MHz for another channel", () => {
    const sameChannel = (bandwidthMhz) =>
      finding("digital-conformity", notice({ bandwidthMhz }), { plan: [dvbt()] }).values.sameChannel;
    expect([7.61, 8, 10].map(sameChannel)).toEqual([true, true, false]);
  });

  it("owns up to a height above ground, and to a pattern that is down all round", () => {
    const mast = notice({ effectiveHeightsM: undefined, antennaHeightM: 40 });
    expect(examine(mast, { plan: [dvbt()] }).summary).toContain("not examined: the true effective height of A");
    const down = notice({ directional: true, attenuationDb: all36(30) });
    expect(examine(down, { plan: [dvbt()] }).warnings.join()).toContain("every azimuth by 30 dB or more");
  });
});
