import { expect, test } from "vitest";
import { distanceKm } from "../../../lib/geography/geodesy";
import { gridReferenceSquare } from "../../../lib/io/geo/grids/grid-references";
import { gridOf } from "../../../lib/io/geo/grids/grids";

const metresFrom = (position, latitude, longitude) => 1000 * distanceKm(position, { latitude, longitude });

/** swisstopo's approximate formulas from LV95 to WGS 84, good to a few metres and independent of proj4. */
function swissSeries(easting, northing) {
  const [y, x] = [(easting - 2_600_000) / 1e6, (northing - 1_200_000) / 1e6];
  const longitude = 2.6779094 + 4.728982 * y + 0.791484 * y * x + 0.1306 * y * x ** 2 - 0.0436 * y ** 3;
  const latitude =
    16.9023892 + 3.238272 * x - 0.270978 * y ** 2 - 0.002528 * x ** 2 - 0.0447 * y ** 2 * x - 0.014 * x ** 3;
  return [(latitude * 100) / 36, (longitude * 100) / 36];
}

test.each([
  [2_600_000, 1_200_000],
  [2_744_170, 1_234_920],
  [2_500_000, 1_118_000],
])("LV95 and LV03 at %d, %d agree with swisstopo's series", (easting, northing) => {
  const expected = swissSeries(easting, northing);
  expect(metresFrom(gridOf("LV95").toPosition(easting, northing), ...expected)).toBeLessThan(5);
  expect(metresFrom(gridOf("EPSG:21781").toPosition(easting - 2e6, northing - 1e6), ...expected)).toBeLessThan(5);
});

// Positions as Ofcom publishes them beside the references. Without the datum shift they would be 50 to 130 m off.
test.each([
  ["NO76418994", 56.999987, -2.389944],
  ["no 7641 8994", 56.999987, -2.389944],
  ["IJ05502474", 54.160861, -6.385716],
  ["J 0550 2474", 54.160861, -6.385716],
])("the grid reference %s", (reference, latitude, longitude) => {
  expect(metresFrom(gridReferenceSquare(reference), latitude, longitude)).toBeLessThan(15);
});

test.each(["CI92732727", "CJ92732727", "TR12345", "TR 123 4567", "TR"])("%s is refused", (reference) => {
  expect(() => gridReferenceSquare(reference)).toThrow(RangeError);
});

test("UTM, by name, code or proj string", () => {
  // The WGS 84 meridian arc to 45° is 4,984,944.4 m, and the scale on the central meridian 0.9996.
  const northing = 4_984_944.4 * 0.9996;
  for (const crs of ["UTM 33N", "utm zone 33 north", "EPSG:32633", "25833", "+proj=utm +zone=33 +datum=WGS84"]) {
    expect(metresFrom(gridOf(crs).toPosition(500_000, northing), 45, 15)).toBeLessThan(1);
  }
  expect(metresFrom(gridOf("UTM 33S").toPosition(500_000, 1e7 - northing), -45, 15)).toBeLessThan(1);
});

test("an unknown grid, a bad definition and a point off the grid are refused", () => {
  expect(() => gridOf("UTM 61N")).toThrow(/no known grid/);
  expect(() => gridOf("+proj=nothing")).toThrow(/proj4/);
  expect(() => gridOf("LV03").toPosition(2_600_000, 1_200_000)).toThrow(/not on the grid LV03/);
});
