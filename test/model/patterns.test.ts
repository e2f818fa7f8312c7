import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { AZIMUTHS_DEG, valueAtAzimuth } from "../../lib/model/antenna";
import { fieldToAttenuationDb, reducePattern, suspectedFieldScale } from "../../lib/model/patterns";

const everyDegree = (dbAt: (azimuthDeg: number) => number) =>
  Array.from({ length: 360 }, (_, azimuthDeg) => [azimuthDeg, dbAt(azimuthDeg)] as const);

describe("reducePattern", () => {
  it("keeps a beam that lies between two azimuths, and lowers nothing else", () => {
    const reduced = reducePattern(everyDegree((deg) => (deg >= 94 && deg <= 96 ? 0 : 30)));
    expect(reduced).toEqual(AZIMUTHS_DEG.map((deg) => (deg === 90 || deg === 100 ? 0 : 30)));
  });

  it("returns a notice's 36 values as they are", () => {
    const values = AZIMUTHS_DEG.map((deg) => (deg * 7.123) % 31);
    expect(reducePattern(AZIMUTHS_DEG.map((deg, at) => [deg, values[at]]))).toEqual(values);
  });

  it("follows a curved flank along its first chord in each sector", () => {
    const reduced = reducePattern(everyDegree((deg) => Math.min(deg, 360 - deg) ** 2 / 500));
    expect(reduced[9]).toBeCloseTo((80 ** 2 + 10 * (81 ** 2 - 80 ** 2)) / 500, 6);
  });

  it("never understates, and never goes below the least value given", () => {
    const point = fc.tuple(fc.integer({ min: -3600, max: 7200 }), fc.integer({ min: 0, max: 4000 }));
    fc.assert(
      fc.property(fc.array(point, { minLength: 1, maxLength: 200, size: "max" }), (raw) => {
        const points = raw.map(([tenths, hundredths]) => [tenths / 10, hundredths / 100] as const);
        const reduced = reducePattern(points);
        expect(points.filter(([deg, db]) => !(valueAtAzimuth(reduced, deg) <= db + 1e-6))).toEqual([]);
        expect(Math.min(...reduced)).toBeCloseTo(Math.min(...points.map(([, db]) => db)), 6);
      }),
    );
  });
});

describe("relative fields", () => {
  it("become −20 log, with a null at the given depth", () => {
    expect([1, 0.1, 0.001, 0].map((field) => fieldToAttenuationDb(field, "relative-field", 40))).toEqual([
      0, 20, 40, 40,
    ]);
    expect(fieldToAttenuationDb(50, "percent", 40)).toBeCloseTo(6.0206, 4);
  });

  it.each([
    [[0.1, 0.5, 1], "relative-field"],
    [[0, 0.5, 0.99], "relative-field"],
    [[1, 1, 1], "relative-field"],
    [[0, 25, 100], "percent"],
    [[0, 0, 0], undefined],
    [[0, 0.3, 0.8], undefined],
    [[0, 3, 40], undefined],
    [[0, -0.5, -1], undefined],
  ])("%j looks like %s", (values, scale) => expect(suspectedFieldScale(values)).toBe(scale));
});
