import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import { distanceBracket, heightBracket } from "../../lib/propagation/curves";
import { ge06FieldStrength } from "../../lib/propagation/ge06";
import { Ge06Model } from "../../lib/propagation/ge06-model";
import { isSea, ZONES } from "../../lib/propagation/zones";
import { tabulated } from "./reference-cases";

const link = { frequencyMhz: 600, timePercent: 1, effectiveHeightM: 150 };
const over = (zone, km, change = {}) => ge06FieldStrength({ ...link, path: [{ zone, km }], ...change });

describe("the check values, to 0.002 dB", () => {
  test.each([
    ["2", 24.115, -3.583, 57.429],
    ["3", 26.702, -2.065, 57.559],
    ["D", 34.327, 3.204, 57.844],
    ["A", 72.075, 18.031, 71.632],
    ["B", 68.559, 12.405, 69.519],
    ["C", 72.598, 16.677, 69.409],
  ])("zone %s", (zone, ...expected) => {
    const fields = [
      over(zone, 100),
      over(zone, 300, { frequencyMhz: 100, timePercent: 10, effectiveHeightM: 10 }),
      over(zone, 70, { timePercent: 50, effectiveHeightM: 1200 }),
    ];
    fields.forEach((dbuvm, index) => expect(Math.abs(dbuvm - expected[index])).toBeLessThan(0.002));
  });

  test.each([
    ["1", 2.853],
    ["5", 44.738],
    ["4", 48.368],
  ])("zone %s at 300 km", (zone, expected) => expect(Math.abs(over(zone, 300) - expected)).toBeLessThan(0.002));
});

describe("where the model differs from P.1546-6", () => {
  const e10 = (km) => tabulated("land", 600, 1, 10, km);
  const horizon10Km = 4.1 * Math.sqrt(10);

  test.each([
    [4, 5, e10(horizon10Km) + e10(5) - e10(8.2)],
    [4, 50, e10(horizon10Km + 50 - 8.2)],
    [0, 50, e10(horizon10Km + 50)],
  ])("%d m over land at %d km follows the 10 m curve", (effectiveHeightM, km, expected) => {
    expect(over("1", km, { effectiveHeightM })).toBeCloseTo(expected, 6);
  });

  test.each([
    [-200, 100, 10.16],
    [-800, 300, -18.98],
  ])("%d m over land at %d km gives the check value", (effectiveHeightM, km, expected) => {
    expect(Math.abs(over("1", km, { effectiveHeightM }) - expected)).toBeLessThan(0.01);
  });

  test("the receiver's height gain is not limited to free space", () => {
    const expected = tabulated("land", 600, 1, 1200, 2) + (3.2 + 6.2 * Math.log10(600));
    expect(expected).toBeGreaterThan(106.9 - 20 * Math.log10(2));
    expect(over("1", 2, { effectiveHeightM: 1200, rxHeightM: 100 })).toBeCloseTo(expected, 6);
  });

  test("beyond 1000 km the curves are extrapolated", () => {
    expect(over("1", 1200, { erpDbw: 50 })).toBeCloseTo(tabulated("land", 600, 1, 150, 1200) + 20, 6);
  });

  test("a mixed path keeps warm and cold sea apart", () => {
    const sea = (44.738 + 2 * 48.368) / 3;
    const weight = (1 - 0.5 ** (2 / 3)) ** (1 + (sea - 2.853) / 40);
    const path = [
      { zone: "5", km: 50 },
      { zone: "1", km: 150 },
      { zone: "4", km: 100 },
    ];
    expect(ge06FieldStrength({ ...link, path })).toBeCloseTo(2.853 + weight * (sea - 2.853), 2);
  });
});

test("a zone given the reference gradient has the reference curves, and the figure is recorded", () => {
  const criteria = Criteria.standard().with({ "propagation.gradient.zone-2.1": -301.3 });
  expect(over("2", 300, { criteria })).toBeCloseTo(2.853, 2);
  expect(criteria.used()[0]).toMatchObject({ id: "propagation.gradient.zone-2.1", standing: "user" });
});

test.each([
  [{ timePercent: 5 }, "timePercent is 5; expected one of 1, 10, 50"],
  [{ effectiveHeightM: 3500 }, "effectiveHeightM is 3500; expected a number from -3000 to 3000 m"],
  [{ path: [{ zone: "E", km: 10 }] }, 'path[0].zone is "E"'],
  [{ path: [{ zone: "1", km: 0.5 }] }, "length of path is 0.5; expected a number from 1 to 5000 km"],
])("%o is refused", (change, message) => expect(() => over("1", 10, change)).toThrow(message));

test("every path has a finite field, and none exceeds the bound that lets contours skip it", () => {
  const section = fc.record({ zone: fc.constantFrom(...ZONES), km: fc.integer({ min: 1, max: 400 }) });
  const input = fc.record({
    frequencyMhz: fc.integer({ min: 30, max: 4000 }),
    timePercent: fc.constantFrom(1, 10, 50),
    effectiveHeightM: fc.oneof(fc.integer({ min: -3000, max: 3000 }), fc.integer({ min: 0, max: 12 })),
    rxHeightM: fc.constant(10),
    path: fc.array(section, { minLength: 1, maxLength: 4 }),
  });
  const holds = (given, extraZone, slack) => {
    const total = (sections) => sections.reduce((sum, { km }) => sum + km, 0);
    const seaFraction = total(given.path.filter(({ zone }) => isSea(zone))) / total(given.path);
    const bound = new Ge06Model(given, Criteria.standard()).boundDbuvm(
      [...given.path.map(({ zone }) => zone), extraZone].map((zone) => ZONES.indexOf(zone)),
      heightBracket(given.effectiveHeightM),
      distanceBracket(total(given.path)),
      seaFraction + slack / 10,
    );
    const dbuvm = ge06FieldStrength(given);
    return Number.isFinite(dbuvm) && dbuvm <= bound + 1e-9;
  };
  fc.assert(fc.property(input, fc.constantFrom(...ZONES), fc.nat(2), holds), { seed: 6, numRuns: 20_000 });
});
