import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseCoordinate } from "../../../lib/io/positions/angles";
import { parsePair } from "../../../lib/io/positions/pairs";
import { implausiblePosition } from "../../../lib/records/checks/sites";

const dms = (degrees, minutes, seconds) => degrees + minutes / 60 + seconds / 3600;

describe("one angle", () => {
  test.each([
    ["18.9519", 18.9519],
    ["18,9519", 18.9519],
    ["−1.37", -1.37],
    ["1.37 W", -1.37],
    ["W1.37°", -1.37],
    ["+0185707", dms(18, 57, 7)],
    ["-0001230", -dms(0, 12, 30)],
    ["018E5707", dms(18, 57, 7)],
    ["0185707E", dms(18, 57, 7)],
    ["002W23 24", -dms(2, 23, 24)],
    ["005E25 47.36", dms(5, 25, 47.36)],
    [`18°57'07"E`, dms(18, 57, 7)],
    ["18° 57′ 7,5″ E", dms(18, 57, 7.5)],
    ["18º57’07’’", dms(18, 57, 7)],
    ["-0:12:30", -dms(0, 12, 30)],
    ["18-57-07 e", dms(18, 57, 7)],
    ["18d57m07s", dms(18, 57, 7)],
    ["E 18° 57.5'", dms(18, 57.5, 0)],
  ])("reads %s", (text, degrees) => expect(parseCoordinate(text, "longitude")).toBeCloseTo(degrees, 10));

  test.each([
    ["18 61 00", /below 60/],
    ["18.5 30", /expected decimal degrees/],
    ["-18.5 W", /both a minus sign and a hemisphere/],
    ["51N4644", /it is a latitude/],
    ["185707", /from -180° to 180°/],
    ["18 57 O", /expected decimal degrees/],
    ["18.57.07", /expected decimal degrees/],
  ])("refuses %s", (text, cause) => expect(() => parseCoordinate(text, "longitude")).toThrow(cause));

  test("restores the zeros that a spreadsheet dropped", () => {
    expect(parseCoordinate("-45", "longitude", true)).toBeCloseTo(-45 / 3600, 10);
  });
});

describe("two angles in one cell", () => {
  test.each([
    "002W23 24 57N00 00",
    "002W2324 57N0000",
    "002W232457N0000",
    "-0022324+570000",
    `57°00'00"N 2°23'24"W`,
    `57°00'00"N2°23'24"W`,
    "N 57 00 00, W 2 23 24",
    "57.0, -2.39",
    "57.0,-2.39",
    "57,0 -2,39",
    "(57,0; -2,39)",
    "POINT (-2.39 57)",
  ])("reads %s", (text) => {
    expect(parsePair(text)).toMatchObject({ latitude: 57, longitude: expect.closeTo(-2.39, 10) });
  });

  test("says when it had to assume the order", () => {
    expect(parsePair("51.1 4.2")).toEqual({ latitude: 51.1, longitude: 4.2, orderAssumed: true });
    expect(parsePair("4.2 51.1", "longitude")).toEqual({ latitude: 51.1, longitude: 4.2, orderAssumed: false });
  });

  test.each(["51,5", "51 30", "51N 4N", "51 N 1 14 E"])("refuses %s", (text) => {
    expect(() => parsePair(text)).toThrow(RangeError);
  });

  test("any text gives a position on the globe or a RangeError", () => {
    const text = fc.string({ unit: fc.constantFrom(..."0159 .,-+NESW°'\";:"), maxLength: 30 });
    const property = fc.property(text, (cell) => {
      try {
        const { latitude, longitude } = parsePair(cell);
        return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
      } catch (error) {
        return error instanceof RangeError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });
});

describe("a site outside its area", () => {
  test.each([
    [{ latitude: 18.95, longitude: 51.78 }, "POL", /km outside .* POL .* swapped/],
    [{ latitude: 40.42, longitude: 3.7 }, "POR", /km outside its stated area POR \(Portugal\)$/],
    [{ latitude: 54.6, longitude: 6.01 }, "G", /longitude had the other sign/],
    [{ latitude: 26.2, longitude: 28.04 }, "AFS", /latitude had the other sign/],
  ])("%o in %s is doubted", (site, area, warning) => expect(implausiblePosition(site, area)).toMatch(warning));

  test("a site off the coast or over the border is believed", () => {
    expect(implausiblePosition({ latitude: 51.1, longitude: 1.4 }, "G")).toBeUndefined();
    expect(implausiblePosition({ latitude: 50.76, longitude: 15.55 }, "POL")).toBeUndefined();
  });
});
