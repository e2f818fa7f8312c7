import { describe, expect, it } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import { ZoneMap } from "../../lib/geography/zone-map";
import type { Position } from "../../lib/model/records";
import { ge06FieldStrength } from "../../lib/propagation/ge06";
import type { InterferenceEvidence } from "../../lib/rules/evidence";
import type { Finding } from "../../lib/rules/finding";
import { allotment, analogue, dvbt, finding, LODZ, north, ops, place, square, sumDb, tdab } from "./builders";

function km(a: Position, b: Position) {
  const [f1, f2, dl] = [a.latitude, b.latitude, b.longitude - a.longitude].map((deg) => (deg * Math.PI) / 180);
  return 6371 * Math.acos(Math.sin(f1) * Math.sin(f2) + Math.cos(f1) * Math.cos(f2) * Math.cos(dl));
}

/** Every path of these tests is over temperate land. */
const overLand = (frequencyMhz: number, timePercent: number, erpDbw: number, effectiveHeightM: number, km: number) =>
  ge06FieldStrength({ frequencyMhz, timePercent, erpDbw, effectiveHeightM, path: [{ zone: "1", km }] });

const entriesOf = (result: Finding) => result.values.entries as Record<string, number | string>[];
const pointsOf = (result: Finding, id: string) =>
  (result.evidence.find(({ kind }) => kind === "interference") as InterferenceEvidence).entries.find(
    (entry) => entry.id === id,
  )!.points;

describe("rule 8, tdab-protection", () => {
  const proposal = tdab({ id: "NEW", ...north(LODZ, 130) });
  const victim = tdab({ id: "VICTIM" });
  const third = tdab({ id: "THIRD", ...north(LODZ, -120), erpDbw: 33 });
  const tropo = (from: typeof victim, to: Position) => overLand(225.648, 1, from.erpDbw!, 300, km(from, to));
  const scaling = 30 * Math.log10(225.648 / 200);

  it.each([
    ["RPC4", 60 + scaling, 2.33 * Math.SQRT2 * 5.5],
    ["RPC5", 66 + scaling, 1.64 * Math.SQRT2 * 6.3],
  ])("works out all 36 test points of an %s assignment", (planningConfiguration, minimum, correction) => {
    const result = finding("tdab-protection", proposal, { plan: [{ ...victim, planningConfiguration }, third] });
    const points = pointsOf(result, "VICTIM");
    expect(points).toHaveLength(36);
    for (const point of points) {
      const [nuisance, existing] = [proposal, third].map((from) => tropo(from, point) + 15 + correction);
      expect(overLand(225.648, 50, 37, 300, km(LODZ, point))).toBeCloseTo(minimum, 1);
      expect(point.nuisanceDbuvm).toBeCloseTo(nuisance, 1);
      expect(point.beforeDbuvm).toBeCloseTo(sumDb(minimum, existing), 1);
      expect(point.afterDbuvm).toBeCloseTo(sumDb(minimum, existing, nuisance), 1);
    }
    expect(result.values.protectionRatioDb).toBe(15);
  });

  it("finds the worst point, also where that is not the one with the strongest nuisance", () => {
    const masking = tdab({ id: "MASKING", ...north(LODZ, 70), erpDbw: 30 });
    const result = finding("tdab-protection", proposal, { plan: [victim, masking, third] });
    const points = pointsOf(result, "VICTIM");
    const entry = entriesOf(result).find(({ id }) => id === "VICTIM")!;
    expect(entry.increaseDb).toBe(Math.max(...points.map(({ increaseDb }) => increaseDb)));
    expect(entry.nuisanceDbuvm).toBeLessThan(Math.max(...points.map(({ nuisanceDbuvm }) => nuisanceDbuvm)));
  });

  it("tests an allotment at its boundary points", () => {
    const area = allotment({
      system: "T-DAB",
      frequencyMhz: 225.648,
      planningConfiguration: "RPC4",
      referenceNetwork: undefined,
    });
    expect(pointsOf(finding("tdab-protection", proposal, { plan: [area] }), "AREA")).toMatchObject(
      square(LODZ, 0.4).map(({ latitude, longitude }) => ({
        latitude: expect.closeTo(latitude),
        longitude: expect.closeTo(longitude),
      })),
    );
  });

  const linked = allotment({
    id: "OWN",
    system: "T-DAB",
    frequencyMhz: 225.648,
    planningConfiguration: "RPC4",
    referenceNetwork: undefined,
  });
  it.each([
    ["its own SFN", { sfnId: "N" }, { ...third, sfnId: "N" }],
    ["the entry that it modifies", { targetId: "THIRD" }, third],
    ["its own earlier record", { id: "THIRD" }, third],
    ["its allotment", { allotmentId: "OWN" }, linked],
    ["another assignment of its allotment", { allotmentId: "OWN" }, { ...third, allotmentId: "OWN" }],
    ["the next block", {}, { ...third, frequencyMhz: 227.36 }],
    ["DVB-T on the same frequency", {}, dvbt({ id: "TV", frequencyMhz: 225.648 })],
  ])("leaves out %s, as victim and as interferer", (_, changes, other) => {
    const entries = entriesOf(finding("tdab-protection", { ...proposal, ...changes }, { plan: [victim, other] }));
    expect(entries).toMatchObject([{ id: "VICTIM", beforeDbuvm: expect.closeTo(60 + scaling, 1) }]);
  });

  it("counts another administration's SFN of the same id, but not the victim's own", () => {
    const before = (a: object, b: object, c: object) =>
      pointsOf(
        finding(
          "tdab-protection",
          { ...proposal, ...a },
          {
            plan: [
              { ...victim, ...b },
              { ...third, ...c },
            ],
          },
        ),
        "VICTIM",
      )[18].beforeDbuvm;
    expect(before({}, { sfnId: "N" }, { sfnId: "N" })).toBeCloseTo(60 + scaling, 1);
    expect(before({ sfnId: "N" }, {}, { sfnId: "N", administration: "CZE" })).toBeGreaterThan(70);
  });

  it("power-sums the notices of the proposal's SFN", () => {
    const notices = [
      { ...proposal, sfnId: "N" },
      { ...proposal, id: "TWIN", sfnId: "N" },
    ];
    const [alone, both] = [[], notices].map(
      (filed) => entriesOf(finding("tdab-protection", notices[0], { plan: [victim], notices: filed }))[0],
    );
    expect(Number(both.nuisanceDbuvm) - Number(alone.nuisanceDbuvm)).toBeCloseTo(3.01, 1);
  });

  it.each([
    [999, 1],
    [1001, 0],
  ])("an entry %d km away makes %d entries", (distance, count) => {
    const plan = [tdab({ id: "FAR", ...north(proposal, -distance) })];
    expect(entriesOf(finding("tdab-protection", proposal, { plan }))).toHaveLength(count);
  });

  it("names a faulty entry and examines the rest", () => {
    const plan = [
      { ...third, id: "NO-POWER", erpDbw: undefined },
      { ...third, id: "BAD-TABLE", effectiveHeightsM: [1, 2] },
      victim,
    ];
    const result = finding("tdab-protection", proposal, { plan });
    expect(result).toMatchObject({ outcome: "informative", values: { entries: [{ id: "VICTIM" }] } });
    expect(result.summary).toMatch(/not examined: BAD-TABLE and NO-POWER/);
  });

  it("never gives what it kept for other criteria, zones or entries, and lists the criteria again", () => {
    const plan = [victim, third];
    const examined = (options = {}) => finding("tdab-protection", proposal, { plan, ...options });
    const before = (options = {}) => pointsOf(examined(options), "VICTIM")[18].beforeDbuvm;
    const [first, usual] = [examined(), before()];
    expect(examined()).toEqual(first);
    expect(first.criteria.map(({ id }) => id)).toContain("rpc4.minimum-field.vhf");
    expect(before({ criteria: Criteria.standard().with({ "protection.t-dab.co-block": 25 }) })).toBeGreaterThan(
      usual + 9,
    );
    const ring = [...square(LODZ, 4), square(LODZ, 4)[0]]
      .reverse()
      .map(({ latitude, longitude }) => [longitude, latitude]);
    const sea = { type: "Feature", properties: { zone: "4" }, geometry: { type: "Polygon", coordinates: [ring] } };
    expect(before({ zones: ZoneMap.fromGeoJson({ type: "FeatureCollection", features: [sea] }) })).toBeGreaterThan(
      usual + 3,
    );
    expect(before()).toBe(usual);
    plan.push({ ...third, id: "FOURTH" });
    expect(before()).toBeCloseTo(usual + 3, 0);
  });
});

describe("rule 9, analogue-protection", () => {
  // Band V: 70 dB(µV/m). The vision carrier is at 647.25 MHz.
  const plan = [analogue({ id: "TV", erpDbw: 40 })];
  const proposal = (frequencyMhz: number, polarisation = "H", changes = {}) =>
    ops({ frequencyMhz, ...north(LODZ, 90), ...changes }, { erpDbw: 30, polarisation });
  const nuisance = (frequencyMhz: number, tropospheric: number, continuous: number, distance: number) =>
    Math.max(
      overLand(frequencyMhz, 1, 30, 75, distance) + tropospheric,
      overLand(frequencyMhz, 50, 30, 75, distance) + continuous,
    );

  it.each([
    [633.25, -14, -15, -10],
    [644.75, -2.5, 1, 11],
    [647.25, 0, 47, 54],
    [647.5, 0.25, 48.5, 56],
    [651.25, 4, 45, 53],
    [662.25, 15, -12, -2],
  ])("at %d MHz", (frequencyMhz, offsetMhz, troposphericDb, continuousDb) => {
    const notice = proposal(frequencyMhz);
    const result = finding("analogue-protection", notice, { plan, list: [] });
    expect(entriesOf(result)).toMatchObject([
      { id: "TV", offsetMhz, troposphericDb, continuousDb, minimumFieldDbuvm: 70, beforeDbuvm: 70 },
    ]);
    // North of the transmitter the proposal is behind the viewer's antenna; south of it, straight ahead.
    const points = pointsOf(result, "TV");
    for (const [point, discriminationDb] of [
      [points[0], 16],
      [points[18], 0],
    ] as const) {
      const expected =
        nuisance(frequencyMhz, troposphericDb, continuousDb, km(notice as Position, point)) - discriminationDb;
      expect(point.nuisanceDbuvm).toBeCloseTo(expected, 1);
      expect(point.afterDbuvm).toBeCloseTo(sumDb(70, expected), 1);
    }
  });

  it.each([633.24, 662.26])("has no ratio at %d MHz", (frequencyMhz) => {
    expect(entriesOf(finding("analogue-protection", proposal(frequencyMhz), { plan }))).toEqual([]);
  });

  it("gives 16 dB for the opposite polarisation", () => {
    const [same, crossed] = ["H", "V"].map(
      (each) => pointsOf(finding("analogue-protection", proposal(647.25, each), { plan }), "TV")[18],
    );
    expect(same.nuisanceDbuvm - crossed.nuisanceDbuvm).toBeCloseTo(16, 1);
  });

  it("sums the List before, but not the entry that the proposal modifies", () => {
    const list = [proposal(647.25), proposal(648, "H", { id: "OTHER" }), proposal(700, "H", { id: "FAR-OFF" })];
    const point = pointsOf(finding("analogue-protection", proposal(647.25), { plan, list }), "TV")[18];
    expect(point.beforeDbuvm).toBeCloseTo(sumDb(70, nuisance(648, 50, 58, km(north(LODZ, 90), point))), 1);
  });

  it("names the Recommendation, or the user's newer table", () => {
    expect(finding("analogue-protection", proposal(647.25), { plan }).values.recommendation).toContain("SM.851");
    const criteria = Criteria.standard().with({ "protection.analogue.all.point-6.continuous": 52 }, "BT.655-8");
    const { values } = finding("analogue-protection", proposal(647.25), { plan, criteria });
    expect(values).toMatchObject({
      recommendation: expect.stringContaining("BT.655-8"),
      entries: [{ continuousDb: 52 }],
    });
  });

  it("warns when a wide emission covers the vision carrier from below", () => {
    const warned = (bandwidthMhz: number) =>
      finding("analogue-protection", proposal(645, "H", { bandwidthMhz }), { plan })
        .warnings.join()
        .includes("narrowband");
    expect([warned(0.2), warned(5)]).toEqual([false, true]);
  });

  it("names an entry without a colour system, unless it is out of reach", () => {
    const faulty = analogue({ id: "FAULTY", colourSystem: undefined });
    const { values } = finding("analogue-protection", proposal(647.25), {
      plan: [faulty, { ...faulty, id: "FAR", ...place(30, 10) }, ...plan],
    });
    expect(values).toMatchObject({ entries: [{ id: "TV" }], faultyEntries: [{ id: "FAULTY" }] });
  });
});
