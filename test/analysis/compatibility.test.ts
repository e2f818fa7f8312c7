import { describe, expect, it } from "vitest";
import * as ge06 from "../../lib";
import { compatibility, type CompatibilityRow, Criteria, destination, examine, findingOf } from "../../lib";
import { noteOrigin } from "../../lib/records/origin";
import { plainOf } from "../baseline/plain-compatibility.mjs";
import { randomStations } from "../baseline/random-stations.mjs";
import { all36, allotment, analogue, dvbt, LODZ, north, ops, place, square, tdab } from "../rules/builders";

const plain = plainOf(ge06);
const at = (azimuthDeg: number, km: number, from = LODZ) => destination(from, azimuthDeg, km);
const idOf = ({ id, members }: CompatibilityRow) => members?.join() ?? id;
const EARLY = { asOf: "2010-01-01" };

function expectPlain(proposal: ge06.Ge06Record[], records: ge06.Ge06Record[]) {
  const [plan, list] = [false, true].map((is) => records.filter(({ kind }) => (kind === "other-service") === is));
  const result = compatibility(proposal[0], { plan, list, notices: proposal, ...EARLY });
  const expected = plain.compatibility(proposal, records);
  const listed = expected.caused.filter(({ increaseDb }) => increaseDb >= 0.05);
  expect(result.unlistedVictims).toBe(expected.caused.length - listed.length);
  for (const [rows, plainRows] of [
    [result.caused, listed],
    [result.received, expected.received],
  ]) {
    expect(rows.map(idOf)).toEqual(plainRows.sort((a, b) => b.increaseDb - a.increaseDb).map(({ id }) => id));
    rows.forEach((row, index) => {
      for (const key of ["nuisanceDbuvm", "beforeDbuvm", "afterDbuvm", "increaseDb"]) {
        expect(Math.abs(row[key] - plainRows[index][key]), `${row.id} ${key}`).toBeLessThan(0.02);
      }
    });
  }
  return result;
}

describe("the check values", () => {
  const triangle = [LODZ, at(170, 30), at(190, 30)];
  const interferer = { id: "NEW", ...north(LODZ, 100), erpDbw: 40, effectiveHeightsM: all36(150) };
  const block = { system: "T-DAB", noticeType: "GS2", frequencyMhz: 225.648, referenceNetwork: undefined } as const;
  it.each([
    [{ planningConfiguration: "RPC1" }, 650, [21, 72.83, 56, 72.92]],
    [{ planningConfiguration: "RPC4", spectrumMask: "1", ...block }, 226.5, [9, 69.62, 61.57, 70.25]],
  ])("%o", (wanted, frequencyMhz, [protectionRatioDb, nuisanceDbuvm, beforeDbuvm, afterDbuvm]) => {
    const { caused } = compatibility(dvbt({ ...interferer, frequencyMhz }), { plan: [allotment(wanted, triangle)] });
    expect(caused).toMatchObject([
      { id: "AREA", distanceKm: 100, protectionRatioDb, nuisanceDbuvm, beforeDbuvm, afterDbuvm, ...LODZ, marked: true },
    ]);
  });
});

describe("against the plain sums", () => {
  it("at UHF: antennas, polarisations, SFNs, an allotment, analogue television and other services", () => {
    const lobe = all36(0).map((_, index) => Math.abs(18 - index));
    const components = { horizontal: { erpDbw: 37, attenuationDb: lobe }, vertical: { erpDbw: 33 } };
    const mixed = dvbt({ id: "MIXED", ...at(250, 120), polarisation: "M" });
    const erpDbw = 10 * Math.log10(10 ** 3.7 + 10 ** 3.3);
    const attenuationDb = lobe.map((db) => erpDbw - 10 * Math.log10(10 ** (3.7 - db / 10) + 10 ** 3.3));
    const result = expectPlain(
      [dvbt({ id: "NEW", erpDbw: 40, sfnId: "OWN" }), dvbt({ id: "NEW-2", ...at(80, 35), erpDbw: 43, sfnId: "OWN" })],
      [
        dvbt({ id: "S1", ...at(10, 130), erpDbw: 30, sfnId: "S" }),
        dvbt({ id: "S2", ...at(30, 120), erpDbw: 44, sfnId: "S" }),
        dvbt({ id: "VERTICAL", ...at(120, 140), erpDbw: 37, polarisation: "V" }),
        { ...mixed, directional: true, components, erpDbw, attenuationDb },
        dvbt({ id: "PORTABLE", ...at(180, 110), erpDbw: 40, planningConfiguration: "RPC3" }),
        dvbt({ id: "NEXT", ...at(300, 20), erpDbw: 20, frequencyMhz: 658 }),
        dvbt({ id: "FAR", administration: "UKR", area: "UKR", ...at(100, 900), erpDbw: 30 }),
        analogue({ id: "OLD", ...at(320, 150), erpDbw: 40 }),
        allotment({ id: "AREA" }, square(at(210, 260), 0.3)),
        ops({ id: "LINK", ...at(60, 70), frequencyMhz: 652, systemTypes: ["FK"], bandwidthMhz: 1 }),
      ],
    );
    expect(result.notExamined).toEqual([]);
    expect(result.summedWith).toEqual(["NEW-2"]);
  });

  const GDANSK = place(54.5, 18.4);
  const block = { system: "T-DAB", noticeType: "GS2", spectrumMask: "1", planningConfiguration: "RPC4" } as const;
  const BAND_III = [
    tdab({ id: "BLOCK", ...place(56.2, 15.6), administration: "S", area: "S" }),
    dvbt({ id: "TV", ...place(54.7, 20.5), frequencyMhz: 226.5, erpDbw: 37, administration: "RUS", area: "RUS" }),
    analogue({ id: "OLD", ...place(53.6, 17), frequencyMhz: 226.5, televisionSystem: "B", erpDbw: 40 }),
    ops({ id: "LINK", ...place(54.2, 18.9), frequencyMhz: 225.5, systemTypes: ["FK"], bandwidthMhz: 0.5 }),
  ];
  it.each([
    ["T-DAB", tdab({ id: "NEW", ...GDANSK })],
    ["DVB-T", dvbt({ id: "NEW", ...GDANSK, frequencyMhz: 226.5, erpDbw: 37 })],
    [
      "another service",
      ops({ id: "NEW", ...GDANSK, frequencyMhz: 225.7, systemTypes: ["FK"], bandwidthMhz: 0.5 }, { erpDbw: 35 }),
    ],
    [
      "an allotment",
      allotment({ id: "NEW", ...block, frequencyMhz: 225.648, referenceNetwork: undefined }, square(GDANSK, 0.2)),
    ],
  ])("in Band III, over the Baltic: %s", (_, proposal) => {
    expect(expectPlain([proposal], BAND_III).caused.length).toBeGreaterThan(1);
  });
});

it("in a dense Plan, where paths are shared, stays within 0.1 dB of the plain sums", () => {
  const random = randomStations(ge06, 11);
  const stationAt = (site) => random.station(site, { ...random.dvbT(650), planningConfiguration: "RPC1" });
  const plan = Array.from({ length: 40 }, () => stationAt(random.site([8, 52, 24, 60])));
  const proposal = { ...stationAt(random.coastalSite([14, 53.5, 19, 55])), erpDbw: 47 };
  const result = compatibility(proposal, { plan });
  const expected = plain.compatibility([proposal], plan);
  const errorsDb = (["caused", "received"] as const).flatMap((side) =>
    result[side].flatMap((row) => {
      const other = expected[side].find(({ id }) => id === row.id);
      return Math.abs(row.increaseDb - other.increaseDb);
    }),
  );
  for (const row of result.caused) {
    const victim = plan.find(({ id }) => id === row.id);
    errorsDb.push(Math.abs(row.beforeDbuvm - plain.usableOf(victim, plan).at(row)));
  }
  expect(errorsDb.length).toBeGreaterThan(30);
  expect(Math.max(...errorsDb)).toBeLessThan(0.1);
  const harmed = (rows) => rows.flatMap(({ id, increaseDb }) => (increaseDb > 0.1 ? [id] : [])).sort();
  expect(harmed(result.caused)).toEqual(harmed(expected.caused));
});

describe("what is examined", () => {
  const proposal = dvbt({ id: "NEW", erpDbw: 40 });
  const victim = dvbt({ id: "VICTIM", ...north(LODZ, 120), erpDbw: 40 });
  const idsOf = (rows: readonly { id?: string }[]) => rows.map(({ id }) => id);

  it.each([
    ["C2", "FX", 650, 52.5 + 20 * Math.log10(650 / 500), 20, 5.5],
    ["E2", "PI", 226.5, 74.4 + 30 * Math.log10(226.5 / 200), 16, 6.3],
  ])("a variant: %s %s", (systemVariant, receptionMode, frequencyMhz, minimum, ratioDb, sigma) => {
    const entry = { ...victim, systemVariant, receptionMode, frequencyMhz, planningConfiguration: undefined };
    const [row] = compatibility({ ...proposal, frequencyMhz }, { plan: [entry] }).caused;
    expect(row.beforeDbuvm).toBeCloseTo(minimum, 1);
    const mostDb = plain.fieldDbuvm([{ ...proposal, frequencyMhz }], row, 1) + ratioDb + 1.64 * Math.SQRT2 * sigma;
    // The worst point of a fixed antenna is behind the wanted transmitter or, with all 16 dB, before it.
    expect([0, 16]).toContain(Math.round(Math.abs(mostDb - row.nuisanceDbuvm) * 10) / 10);
  });

  it("names a record with no configuration, unless one is given, and then repeats it", () => {
    const plan = [{ ...victim, planningConfiguration: undefined }];
    const result = compatibility(proposal, { plan });
    expect(result).toMatchObject({
      caused: [],
      received: [{ id: "VICTIM" }],
      notExamined: [{ id: "VICTIM", as: "victim" }],
    });
    expect(result.summary).toMatch(/that could be examined.*Examined in part/);
    const assumed = compatibility(proposal, { plan, planningConfiguration: "RPC1" });
    expect(assumed.caused).toEqual(compatibility(proposal, { plan: [victim] }).caused);
    expect(assumed.warnings.join()).toContain("RPC1 for DVB-T");
  });

  it("still gives the harm caused by a proposal that has none itself", () => {
    const result = compatibility({ ...proposal, planningConfiguration: undefined }, { plan: [victim] });
    expect(result).toMatchObject({ caused: [{ id: "VICTIM" }], received: [], notExamined: [{ id: "NEW" }] });
  });

  it("names what has no table or no power, if it is within reach", () => {
    const list = [
      ops({ id: "RADAR", frequencyMhz: 650, systemTypes: ["AB"] }),
      ops({ id: "FAR", administration: "LBY", frequencyMhz: 650, systemTypes: ["AB"], ...place(30, 10) }),
    ];
    const result = compatibility(proposal, { plan: [victim, { ...victim, id: "MUTE", erpDbw: undefined }], list });
    expect(result.notExamined.map(({ id, as }) => `${id} ${as}`).sort()).toEqual([
      "MUTE interferer",
      "MUTE victim",
      "RADAR interferer",
    ]);
  });

  it("owns up to a Plan that was read in part, and refuses to go without one", () => {
    const plan = [dvbt({ id: "OTHER", frequencyMhz: 474 })];
    noteOrigin(plan, { unread: [{ severity: "error", file: "plan.txt", message: "unreadable" }] });
    expect(compatibility(proposal, { plan })).toMatchObject({
      notExamined: [{ as: "input" }],
      summary: expect.stringContaining("in part"),
    });
    expect(() => compatibility(proposal, {})).toThrow(/plan/);
    expect(() => compatibility(proposal, { plan, planningConfiguration: "RPC9" })).toThrow(/RPC9/);
  });

  it("takes analogue entries as victims only while they are protected, and as interferers always", () => {
    const plan = [analogue({ id: "OLD", ...north(LODZ, 120) })];
    expect(idsOf(compatibility(proposal, { plan, asOf: "2015-06-16" }).caused)).toEqual(["OLD"]);
    expect(compatibility(proposal, { plan })).toMatchObject({ caused: [], received: [{ id: "OLD" }] });
  });

  it("warns where a neighbour that counts as an interferer may be of the same SFN", () => {
    const warns = (changes) =>
      compatibility(dvbt(), { plan: [dvbt({ id: "B", ...at(0, 40), ...changes })] }).warnings.some((each) =>
        /names no SFN.*: B\./.test(each),
      );
    const others = [{ planEntryCode: 1 }, { administration: "D" }, { frequencyMhz: 658 }, at(0, 150)];
    expect([{}, ...others].map(warns)).toEqual([true, false, false, false, false]);
  });

  it("leaves out the entry that the proposal modifies", () => {
    const old = { ...proposal, id: "OLD", erpDbw: 47 };
    const modified = compatibility({ ...proposal, action: "MODIFY", targetId: "OLD" }, { plan: [old, victim] });
    const fresh = compatibility(proposal, { plan: [victim] });
    expect([modified.caused, modified.received]).toEqual([fresh.caused, fresh.received]);
  });

  it("follows an entry that is edited in place, and the user's ratio and threshold", () => {
    const plan = [{ ...victim }];
    const before = compatibility(proposal, { plan });
    expect(compatibility(proposal, { plan })).toEqual(before);
    Object.assign(plan[0], { erpDbw: 43 });
    expect(compatibility(proposal, { plan }).received[0].nuisanceDbuvm - before.received[0].nuisanceDbuvm).toBeCloseTo(
      3,
      1,
    );
    const criteria = Criteria.standard().with({ "protection.a3-3-11.rpc1": 18 });
    expect(compatibility(proposal, { plan, criteria, maxIncreaseDb: 50 }).caused).toMatchObject([
      { protectionRatioDb: 18, marked: false },
    ]);
  });

  it("is a finding of examine when there is a Plan", () => {
    const { values, outcome, criteria } = findingOf(examine(proposal, { plan: [victim] }), "compatibility");
    expect(outcome).toBe("informative");
    expect(values.caused).toEqual(compatibility(proposal, { plan: [victim] }).caused);
    expect(idsOf(criteria)).toEqual(
      expect.arrayContaining(["protection.a3-3-11.rpc1", "receiving-antenna.cross-polar"]),
    );
    expect(examine(proposal).findings.map(({ rule }) => rule)).not.toContain("compatibility");
  });
});
