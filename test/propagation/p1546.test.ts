import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fieldStrength } from "../../lib/propagation/p1546";
import { negativeHeightDb, referenceCases, tabulated } from "./reference-cases";

const link = { frequencyMhz: 600, timePercent: 50, effectiveHeightM: 150, path: [{ surface: "land", km: 50 }] };

describe("the ITU-R references", () => {
  const validation = referenceCases("sg3-validation.csv");

  test("all 52 validation cases are read", () => expect(validation).toHaveLength(52));

  test.each(validation)("validation case $name, to 0.001 dB", ({ input, expectedDbuvm }) => {
    expect(Math.abs(fieldStrength(input) - expectedDbuvm)).toBeLessThan(0.001);
  });

  test("2,000 vectors to 0.001 dB, and to 0.02 dB over sea below 100 MHz", () => {
    const vectors = referenceCases("reference-vectors.csv");
    const missed = vectors.filter(({ input, expectedDbuvm }) => {
      const lowOverSea = input.frequencyMhz < 100 && input.path.some(({ surface }) => surface !== "land");
      return !(Math.abs(fieldStrength(input) - expectedDbuvm) < (lowOverSea ? 0.02 : 0.001));
    });
    expect(vectors).toHaveLength(2000);
    expect(missed).toEqual([]);
  });
});

describe("what no reference case covers", () => {
  const d06 = (h1) => 1 / (1 / (3.89e-5 * 600 * h1 * 10) + 1 / (4.1 * (Math.sqrt(h1) + Math.sqrt(10))));
  const overSea = (km) => fieldStrength({ ...link, effectiveHeightM: 5, path: [{ surface: "cold-sea", km }] });
  const sea = (heightM, km) => tabulated("sea", 600, 50, heightM, km);
  // 5 m lies as far below 10 m, in the logarithm, as 20 m lies above it.
  const extrapolated = (km) => 2 * sea(10, km) - sea(20, km);

  test("a 5 m antenna over sea has free space while the Fresnel zone is clear", () => {
    expect(d06(5)).toBeGreaterThan(1.05);
    expect(overSea(1.05)).toBeCloseTo(106.9 - 20 * Math.log10(1.05), 6);
  });

  test("then it falls evenly in log distance to the extrapolated curves", () => {
    const expected = (106.9 - 20 * Math.log10(d06(5)) + extrapolated(d06(20))) / 2;
    expect(overSea(Math.sqrt(d06(5) * d06(20)))).toBeCloseTo(expected, 6);
  });

  test("further out it blends into the land formula", () => {
    const at0 = sea(10, 30) + (sea(10, 30) - sea(20, 30) + negativeHeightDb(-10)) / 2;
    const share = 1 - d06(20) / 30;
    expect(overSea(30)).toBeCloseTo(extrapolated(30) * (1 - share) + ((at0 + sea(10, 30)) / 2) * share, 6);
  });

  test.each([
    [{ rxArea: "rural" }, 12],
    [{ rxArea: "suburban" }, 10],
    [{ rxArea: "urban" }, 8],
    [{ rxArea: "sea" }, 0],
    [{ areaWidthM: 500 }, 3.0449],
  ])("95 %% of locations with %o lies 1.645 σ below the median, σ = %d dB", (area, sigmaDb) => {
    const lossDb = fieldStrength({ ...link, ...area }) - fieldStrength({ ...link, ...area, locationPercent: 95 });
    expect(lossDb).toBeCloseTo(1.645 * sigmaDb, 1);
  });

  test("up to 40 m the field is that of free space", () => {
    expect(fieldStrength({ ...link, rxArea: "urban", path: [{ surface: "land", km: 0.01 }] })).toBeCloseTo(146.9, 9);
  });
});

describe("bad arguments", () => {
  test.each([
    [{ frequencyMhz: 20 }, "frequencyMhz is 20; expected a number from 30 to 4000 MHz"],
    [{ frequencyMhz: "600" }, 'frequencyMhz is "600"'],
    [{ timePercent: 51 }, "timePercent is 51; expected a number from 1 to 50 %"],
    [{ effectiveHeightM: NaN }, "effectiveHeightM is NaN"],
    [{ rxHeightM: 0 }, "rxHeightM is 0"],
    [{ erpDbw: 2000 }, "erpDbw is 2000"],
    [{ rxArea: "town" }, 'rxArea is "town"; expected one of "rural"'],
    [{ path: [] }, "path is []"],
    [{ path: [{ surface: "land", km: -1 }] }, "path[0].km is -1"],
    [{ path: [{ surface: "sea", km: 1 }] }, 'path[0].surface is "sea"'],
    [{ path: Array(2).fill({ surface: "land", km: 600 }) }, "length of path is 1200"],
    [{ txClutterM: 10 }, "without antennaHeightM"],
  ])("%o is refused", (change, message) => {
    expect(() => fieldStrength({ ...link, ...change })).toThrow(message);
  });

  test("arguments in range never give NaN", () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    const section = fc.record({ surface: fc.constantFrom("land", "cold-sea", "warm-sea"), km: between(0.001, 333) });
    const input = fc.record({
      frequencyMhz: between(30, 4000),
      timePercent: between(1, 50),
      effectiveHeightM: between(-3000, 3000),
      antennaHeightM: fc.option(between(0, 3000), { nil: undefined }),
      rxHeightM: between(1, 3000),
      rxArea: fc.constantFrom("rural", "suburban", "urban", "dense-urban", "sea"),
      path: fc.array(section, { minLength: 1, maxLength: 3 }),
    });
    fc.assert(
      fc.property(input, (given) => Number.isFinite(fieldStrength(given))),
      { seed: 1546, numRuns: 20_000 },
    );
  });
});
