import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkConformity } from "../../lib/analysis/conformity/conformity";
import { contextOf } from "../../lib/records/context";
import { coordinationContours } from "../../lib/rules/agreement/section-i";
import { entryOf, planEntryAround } from "../../lib/records/entries";
import { implementationOf } from "../../lib/records/implementation";
import { avoidingPattern } from "../../lib/advice/avoiding-pattern";
import { conformingPattern } from "../../lib/advice/conforming-pattern";
import { Boundaries } from "../../lib/geography/boundaries";
import { ZoneMap } from "../../lib/geography/zone-map";
import { allotment, anyStation, DOVER, link, moved, named, plainField, SLEZA, station, ZYGRY } from "./situations";

const notified = (record, change) => ({ ...record, fragment: "NTFD_RR", ...change });
const planEntryOf = (notice, ctx) => planEntryAround(entryOf(notice, "plan", ctx), ctx);

function conformity(notice, options) {
  const ctx = contextOf(options);
  const entry = planEntryOf(notice, ctx);
  return checkConformity({ allotments: [], stations: implementationOf(notice, entry, ctx) }, entry, ctx);
}
const withErp = (record, byAzimuthDbw) => ({
  ...record,
  erpDbw: 53,
  attenuationDb: byAzimuthDbw.map((dbw) => 53 - dbw),
});

describe("Section II", () => {
  const entry = station({ ...SLEZA, erpDbw: 50 });

  test("an entry conforms to itself, with no margin", () => {
    const holds = (given) => {
      const { placeHolds, fieldHolds, points } = conformity(notified(given), { plan: [given] });
      return placeHolds && fieldHolds && points.every(({ excessDb }) => excessDb === 0);
    };
    fc.assert(fc.property(anyStation, holds), { seed: 42, numRuns: 25 });
  });

  test("the points are abroad, on the contours, and carry the plain fields", () => {
    const notice = notified(entry, moved(entry, 200, 15));
    const { points, cutOff } = conformity(notice, { plan: [entry] });
    expect(new Set(points.filter(({ on }) => on === "geometrical").map(({ distanceKm }) => distanceKm))).toEqual(
      new Set([60, 100, 200]),
    );
    for (const point of points) {
      if (point.on === "cut-off") expect(point.distanceKm).toBe(cutOff.properties.distancesKm[point.azimuthDeg]);
      if (point.on === "foreign-territory") continue;
      expect(Boundaries.standard().areaAt(point)).not.toBe("POL");
      expect(Math.abs(point.fieldDbuvm - plainField(notice, point, ZoneMap.standard()))).toBeLessThan(0.051);
      expect(Math.abs(point.limitDbuvm - plainField(entry, point, ZoneMap.standard()))).toBeLessThan(0.051);
    }
  });

  test("a small inland entry may grow, but not until it reaches a neighbour", () => {
    const plan = [station({ erpDbw: 10 })];
    expect(conformity(notified(plan[0], { erpDbw: 20 }), { plan })).toMatchObject({ fieldHolds: true, points: [] });
    expect(conformity(notified(plan[0], { erpDbw: 53 }), { plan }).worst).toMatchObject({
      on: "foreign-territory",
      limitDbuvm: 23,
    });
  });

  test("two notices on one entry are power-summed", () => {
    const notices = ["1", "2"].map((id) => notified(entry, { id, planEntryId: "S" }));
    expect(conformity(notices[0], { plan: [entry], notices }).worst.excessDb).toBeCloseTo(3.05, 0.9);
  });

  const area = allotment({ referenceNetwork: "RN2" });
  const linked = station({ id: "K", allotmentId: "A", frequencyMhz: 650 });
  test.each([
    [1, [station({ id: "K" })]],
    [2, [station({ id: "K", sfnId: "N" }), station({ sfnId: "N" })]],
    [3, [area, { ...linked, assignmentCode: "C" }]],
    [
      4,
      [
        { ...area, sfnId: "N" },
        { ...linked, sfnId: "N" },
      ],
    ],
    [5, [area, linked]],
  ])("the records of code %d are recognised", (code, plan) => {
    expect(planEntryOf(station({ id: "K" }), contextOf({ plan })).code).toBe(code);
  });

  test.each([
    [19.9, true],
    [20.1, false],
  ])("a site %d km beyond an allotment's corner: %s", (km, within) => {
    const notice = notified(linked, moved(ZYGRY, 0, 40 + km));
    expect(conformity(notice, { plan: [area] }).places).toEqual([
      { id: "K", distanceKm: expect.closeTo(km, 2), within },
    ]);
  });
});

describe("the pattern that conforms", () => {
  const pattern = Array.from({ length: 36 }, (_, i) => (i * 5) % 13);
  const entry = station({ ...DOVER, administration: "G", attenuationDb: pattern });

  test("at the Plan site it is the entry's own, where the points lie", () => {
    const { maxErpDbw } = conformingPattern(
      notified(entry, { erpDbw: 45, attenuationDb: undefined, directional: false }),
      { plan: [entry] },
    );
    for (let i = 4; i <= 22; i++) expect(maxErpDbw[i]).toBeCloseTo(40 - pattern[i], 5);
  });

  test("a notch in the entry is never deepened, where the points end between two azimuths", () => {
    const planned = station({
      latitude: 53.3333,
      longitude: 14.6756,
      erpDbw: 50,
      attenuationDb: pattern.map((_, i) => (i >= 14 && i <= 21 ? 12 : 0)),
    });
    const { maxErpDbw } = conformingPattern(notified(planned, { attenuationDb: undefined, directional: false }), {
      plan: [planned],
    });
    expect(Math.min(...maxErpDbw)).toBe(38);
  });

  test("applied, it passes; 0.2 dB more on any limited azimuth fails", () => {
    const notice = notified(entry, { ...moved(DOVER, 300, 12), erpDbw: 47, effectiveHeightsM: Array(36).fill(260) });
    const options = { plan: [entry] };
    const { maxErpDbw, record } = conformingPattern(notice, options);
    expect([notice, record, withErp(notice, maxErpDbw)].map((each) => conformity(each, options).fieldHolds)).toEqual([
      false,
      true,
      true,
    ]);
    for (const i of maxErpDbw.keys()) {
      const raised = withErp(notice, maxErpDbw.with(i, maxErpDbw[i] + 0.2));
      if (maxErpDbw[i] < 53) expect(conformity(raised, options).fieldHolds, `${10 * i}°`).toBe(false);
    }
  });

  test("it passes for random notices, beside a second station", () => {
    const holds = (planned, { attenuationDb, effectiveHeightsM }, km) => {
      const notice = notified(planned, { ...moved(planned, 77, km), erpDbw: 50, attenuationDb, effectiveHeightsM });
      const options = {
        plan: [planned],
        notices: [notified(planned, { id: "2", planEntryId: "S", erpDbw: planned.erpDbw - 6 })],
      };
      return conformity(conformingPattern(notice, options).record, options).fieldHolds;
    };
    fc.assert(fc.property(anyStation, anyStation, fc.nat(19), holds), { seed: 5, numRuns: 15 });
  });

  test("another service under § 5.1.3 gets one too", () => {
    const plan = [station({ ...SLEZA, frequencyMhz: 198.5, erpDbw: 20 })];
    const notice = link(
      { provision: "GE06-5.1.3", planEntryId: "S" },
      { erpDbw: 35, directional: true, azimuthDeg: 185, beamwidthDeg: 30 },
    );
    expect(
      [notice, conformingPattern(notice, { plan }).record].map((each) => conformity(each, { plan }).fieldHolds),
    ).toEqual([false, true]);
  });

  test.each([
    [moved(DOVER, 0, 21), "too far"],
    [{ frequencyMhz: 682 }, "682 MHz"],
  ])("no pattern mends %o", (change, words) => {
    const remedy = conformingPattern(notified(entry, change), { plan: [entry] });
    expect([remedy.record, remedy.summary]).toEqual([undefined, expect.stringContaining(words)]);
  });
});

describe("the pattern that leaves an administration unaffected", () => {
  const affected = (record, options) => coordinationContours(record, options).affected;

  test("it does so for random stations, and cuts nothing on the far side", () => {
    const holds = (given) => {
      fc.pre(Boundaries.standard().areaAt(given) === "POL");
      const proposal = { ...given, erpDbw: 53 };
      return affected(proposal).every((symbol) => {
        const { record, notifiedErpDbw, maxErpDbw } = avoidingPattern(proposal, symbol);
        return !affected(record).includes(symbol) && maxErpDbw.some((dbw, i) => dbw >= notifiedErpDbw[i]);
      });
    };
    fc.assert(fc.property(anyStation, holds), { seed: 9, numRuns: 4 });
  });

  test("the cut is within 0.3 dB of the least that would do", () => {
    const dover = station({ ...DOVER, administration: "G" });
    const { record, maxErpDbw } = avoidingPattern(dover, "HOL");
    expect(affected(record)).toContain("F");
    expect(affected(withErp(dover, maxErpDbw))).not.toContain("HOL");
    expect(named(coordinationContours({ ...record, erpDbw: record.erpDbw + 0.3 }))).toContain("HOL");
  });

  test("it keeps their receivers out too", () => {
    const proposal = station({ frequencyMhz: 198.5, erpDbw: 30 });
    const options = {
      list: [
        link(
          { administration: "LTU", stationClass: "ML" },
          { receivers: [{ shape: "circle", ...moved(ZYGRY, 45, 70), radiusKm: 10 }] },
        ),
      ],
    };
    expect(affected(proposal, options)).toContain("LTU");
    expect(affected(avoidingPattern(proposal, "LTU", options).record, options)).not.toContain("LTU");
  });

  test("it cannot hold back the rest of a network", () => {
    const notices = [station({ sfnId: "N" }), station({ id: "2", sfnId: "N", ...SLEZA })];
    expect(avoidingPattern(notices[0], "CZE", { notices }).summary).toContain("No pattern");
  });

  test.each([
    ["POL", "never affected"],
    ["REU", "belongs to F"],
    ["DE", "expected an ITU symbol"],
  ])("%s is refused", (symbol, words) => expect(() => avoidingPattern(station(), symbol)).toThrow(words));
});
