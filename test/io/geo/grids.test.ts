import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { distanceKm } from "../../../lib/geography/geodesy";
import { gridReferenceSquare } from "../../../lib/io/geo/grids/grid-references";
import { gridOf, onDatum, positionOfXY } from "../../../lib/io/geo/grids/grids";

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

const fixture = (name) => readFileSync(`test/fixtures/geo/${name}`, "utf8");
/** Made by PROJ 9.1.1 through GDAL 3.6.2, in the order of GIS files. */
const PROJ_POINTS = fixture("proj-points.csv")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split(",").map(Number));

test.each(PROJ_POINTS)("EPSG:%d agrees with PROJ, both ways", (code, easting, northing, latitude, longitude) => {
  const grid = gridOf(`EPSG:${code}`);
  expect(metresFrom(grid.toPosition(easting, northing), latitude, longitude)).toBeLessThan(5);
  const back = grid.toPosition(...grid.fromPosition({ latitude, longitude }));
  expect(metresFrom(back, latitude, longitude)).toBeLessThan(0.1);
});

test.each(Object.entries(JSON.parse(fixture("esri-wkt.json"))))("the .prj of EPSG:%s gets its datum", (code, wkt) => {
  const [, easting, northing, latitude, longitude] = PROJ_POINTS.find(([each]) => each === Number(code));
  expect(metresFrom(gridOf(wkt).toPosition(easting, northing), latitude, longitude)).toBeLessThan(5);
});

test("a .prj under a name of its own gets its datum's shift, or is refused", () => {
  const wkt = JSON.parse(fixture("esri-wkt.json"))[28992].replace("RD_New", "Our_Grid");
  const [, easting, northing, latitude, longitude] = PROJ_POINTS.find(([code]) => code === 28992);
  expect(metresFrom(gridOf(wkt).toPosition(easting, northing), latitude, longitude)).toBeLessThan(5);
  expect(() => gridOf(wkt.replaceAll("Amersfoort", "Local"))).toThrow('"Our_Grid" is on the datum "GCS_Local"');
});

test.each(["Lambert-93", "RGF93 v1 / Lambert-93", "2154", "urn:ogc:def:crs:EPSG::2154"])(
  "%s names EPSG:2154",
  (crs) => {
    expect(metresFrom(gridOf(crs).toPosition(700_000, 6_600_000), 46.5, 3)).toBeLessThan(0.1);
  },
);

test.each(["EPSG:2263", "EPSG:99999", "Gauss-Kruger zone 4"])("%s is refused by name", (crs) => {
  expect(() => gridOf(crs)).toThrow(`"${crs}" is no known grid`);
});

test("X and Y follow the grid's own axes, with a doubt where the other order fits", () => {
  const cs92 = "+proj=tmerc +lat_0=0 +lon_0=19 +k=0.9993 +x_0=500000 +y_0=-5300000 +ellps=GRS80 +axis=neu";
  for (const crs of ["EPSG:2180", cs92]) {
    const { position, doubt } = positionOfXY(gridOf(crs), 559_855, 432_756);
    expect(metresFrom(position, 52.9, 18)).toBeLessThan(2);
    expect(doubt).toContain("X was taken as the northing");
  }
  // EPSG:3035 lists the northing first, but calls it Y.
  expect(metresFrom(positionOfXY(gridOf("3035"), 4_321_000, 3_210_000).position, 52, 10)).toBeLessThan(1);
  const gaussKruger = gridOf("EPSG:31467");
  const position = gaussKruger.toPosition(3_500_000, 5_540_000);
  expect(positionOfXY(gaussKruger, 5_540_000, 3_500_000)).toEqual({ position });
  expect(positionOfXY(gaussKruger, 3_500_000, 5_540_000)).toEqual({
    position,
    doubt: expect.stringContaining("easting"),
  });
  expect(() => positionOfXY(gaussKruger, 500_000, 540_000)).toThrow("is not on the grid DHDN");
});

test("a UTM zone takes a datum, and a grid that has one refuses another", () => {
  for (const grid of [onDatum(gridOf("UTM 30N"), gridOf("ED50")), gridOf("ED50 UTM 30N"), gridOf("UTM 30N (ED50)")]) {
    expect(metresFrom(grid.toPosition(440_708.9, 4_472_597.6), 40.4, -3.69998)).toBeLessThan(10);
  }
  const [, easting, northing, ...position] = PROJ_POINTS.find(([code]) => code === 21037);
  expect(metresFrom(gridOf("Arc 1960 / UTM zone 37S").toPosition(easting, northing), ...position)).toBeLessThan(5);
  expect(() => onDatum(gridOf("LV95"), gridOf("ED50"))).toThrow("does not go with the grid LV95");
});
