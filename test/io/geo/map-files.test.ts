import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { Boundaries } from "../../../lib/geography/boundaries";
import { loadBoundaries, loadZones } from "../../../lib/io/geo/map-files";
import { coordinationContours, examine, figuresOf, findingOf, station } from "../../../lib";
import { fileWith, scratch } from "../support";

const AT_SEA = { latitude: 45.5, longitude: -19.5 };
const geometry = {
  type: "Polygon",
  coordinates: [
    [
      [-20, 45],
      [-19, 45],
      [-19, 46],
      [-20, 46],
      [-20, 45],
    ],
  ],
};
const square = (properties) =>
  JSON.stringify({ type: "FeatureCollection", features: [{ type: "Feature", properties, geometry }] });

test("boundaries and zones load in any encoding, and remember their file", async () => {
  const path = fileWith(iconv.encode(square({ itu: "POR", zone: "C" }), "utf-16le", { addBOM: true }), "mine.geojson");
  const [boundaries, zones] = [await loadBoundaries(path), await loadZones(path)];
  expect([boundaries.areaAt(AT_SEA), zones.zoneAt(AT_SEA)]).toEqual(["POR", "C"]);
  expect(boundaries.source).toEqual({ file: path, sha256: expect.stringMatching(/^[\da-f]{64}$/) });
});

test("a fault names the file and the cause", async () => {
  await expect(loadZones(fileWith(square({ zone: "Z" }), "z.json"))).rejects.toThrow(/z.json: feature 1: .*"Z"/);
  await expect(loadZones(fileWith('{\n"type" 1}', "z.json"))).rejects.toThrow(/z.json:2: .*not valid JSON/);
  await expect(loadBoundaries(fileWith("[".repeat(17), "b.json"))).rejects.toThrow(/b.json:1: .*16 levels/);
  await expect(loadBoundaries(scratch("b.json"))).rejects.toThrow(/b.json: .*no such file/);
});

const MAPS = "test/fixtures/geo/maps";
const part = (extension) => readFileSync(`${MAPS}/lambert-72.${extension}`);
const zipOf = (files) => fileWith(zipSync(files), "map.zip");
const shapefile = () => ({ "gis/B.SHP": part("shp"), "gis/B.dbf": part("dbf"), "gis/B.prj": part("prj") });

test.each([
  ["a shapefile", () => `${MAPS}/lambert-72.shp`],
  ["a zipped shapefile", () => zipOf(shapefile())],
  ["GeoJSON with a crs", () => `${MAPS}/lambert-72.geojson`],
])("%s on Lambert 72 comes back to the corners that GDAL projected", async (_, path) => {
  const [outer, hole] = (await loadBoundaries(path())).polygonsOf("BEL").coordinates[0];
  expect(outer).toContainEqual([expect.closeTo(2.6, 4), expect.closeTo(50.7, 4)]);
  expect(hole).toContainEqual([expect.closeTo(4.4, 4), expect.closeTo(51.1, 4)]);
  const zones = await loadZones(path());
  expect([3.5, 4.2].map((longitude) => zones.zoneAt({ latitude: 51, longitude }))).toEqual(["2", "1"]);
});

test.each([
  [{ "gis/B.dbf": undefined }, "its .dbf file is missing"],
  [{ "gis/B.prj": undefined }, "name its grid in a crs or a .prj"],
  [{ "gis/B.SHP": part("shp").subarray(0, 200) }, "the .shp is cut short"],
  [{ "gis/B.dbf": part("dbf").subarray(0, 110) }, "the .dbf is cut short"],
  [{ "other.shp": part("shp") }, "it holds gis/B.SHP, other.shp; expected one"],
])("a faulty shapefile %#", async (changes, message) => {
  const files = Object.entries({ ...shapefile(), ...changes }).filter(([, bytes]) => bytes);
  await expect(loadBoundaries(zipOf(Object.fromEntries(files)))).rejects.toThrow(message);
});

test("a crs in grads from Paris is obeyed, and an unknown one is refused by name", async () => {
  const path = `${MAPS}/boundary-ntf-paris.geojson`;
  const [outer] = (await loadBoundaries(path)).polygonsOf("SUI").coordinates[0];
  expect(outer).toContainEqual([expect.closeTo(6, 4), expect.closeTo(46, 4)]);
  const text = readFileSync(path, "utf8");
  expect(() => Boundaries.fromGeoJson(JSON.parse(text))).toThrow("EPSG::4807");
  await expect(loadBoundaries(fileWith(text.replace("4807", "2263"), "b.json"))).rejects.toThrow(
    '2263" is no known grid',
  );
});

test("boundaries with latitude first, or with a wrong sign, are refused", async () => {
  await expect(loadBoundaries(`${MAPS}/boundaries-swapped.geojson`)).rejects.toThrow(
    /BEL is nowhere near.*latitude first/,
  );
  await expect(loadBoundaries(fileWith(square({ itu: "HRV" }), "b.json"))).rejects.toThrow("west is negative");
  // Swapped, Turkey is only some hundred kilometres out.
  const turkey = Boundaries.standard()
    .polygonsOf("TUR")
    .coordinates.map((rings) => rings.map((ring) => ring.map(([x, y]) => [y, x])));
  const feature = {
    type: "Feature",
    properties: { itu: "TUR" },
    geometry: { type: "MultiPolygon", coordinates: turkey },
  };
  expect(() => Boundaries.fromGeoJson(feature)).toThrow("latitude first");
});

const KIEL = { latitude: 54.3, longitude: 10.1, channel: 30, erpKw: 1, effectiveHeightM: 100 };

test("an area that is moved for no evident reason is believed, with a warning on every result", async () => {
  const boundaries = await loadBoundaries(fileWith(square({ itu: "DNK" }), "b.json"));
  for (const calculate of [coordinationContours, examine]) {
    const { affected, warnings } = calculate(station(KIEL), { boundaries });
    expect(affected).not.toContain("DNK");
    expect(warnings).toContainEqual(expect.stringMatching(/b.json: DNK is nowhere near/));
  }
});

test("a bare contour and a single finding are drawn on the boundaries that they were calculated with", async () => {
  const boundaries = await loadBoundaries(`${MAPS}/lambert-72.shp`);
  const contours = coordinationContours(station(KIEL), { boundaries });
  const finding = findingOf(examine(station(KIEL), { boundaries }), "coordination");
  for (const result of [contours, { ...contours }, finding]) {
    expect(JSON.stringify(figuresOf(result))).toContain("lambert-72.shp");
  }
  expect(JSON.stringify(figuresOf(coordinationContours(station(KIEL))))).not.toContain("lambert-72.shp");
});
