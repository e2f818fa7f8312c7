import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeArrayBuffer } from "geotiff";
import { afterAll, describe, expect, test } from "vitest";
import { Criteria } from "../../lib/criteria/criteria";
import { effectiveHeights } from "../../lib";
import { at, turfKm } from "./helpers";

const root = mkdtempSync(join(tmpdir(), "ge06-terrain-"));
afterAll(() => rmSync(root, { recursive: true }));
const newFolder = () => mkdtempSync(join(root, "case-"));

const KM_PER_DEGREE = (Math.PI * 6371) / 180;
const SITE = { id: "HILL", ...at(47.5, 8.5), siteAltitudeM: 500, antennaHeightM: 500 };

function writeHgt(folder, name, [south, west], groundM, side = 1201) {
  const bytes = Buffer.alloc(2 * side * side);
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const heightM = groundM(at(south + 1 - row / (side - 1), west + column / (side - 1)));
      bytes.writeInt16BE(Math.round(heightM), 2 * (row * side + column));
    }
  }
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

/** Half a degree square round the site, in pixels of 9″. */
function writeTiff(groundM, tags = {}, [north, west] = [47.75, 8.25]) {
  const [side, step] = [200, 0.0025];
  const centre = tags.GTRasterTypeGeoKey === 2 ? 0 : 0.5;
  const values = Float32Array.from({ length: side * side }, (_, index) =>
    groundM(at(north - (Math.floor(index / side) + centre) * step, west + ((index % side) + centre) * step)),
  );
  const place = { ModelPixelScale: [step, step, 0], ModelTiepoint: [0, 0, 0, west, north, 0] };
  const keys = { GTModelTypeGeoKey: 2, GeographicTypeGeoKey: 4326 };
  const path = join(newFolder(), "terrain.tif");
  writeFileSync(path, Buffer.from(writeArrayBuffer(values, { width: side, height: side, ...place, ...keys, ...tags })));
  return path;
}

/** A plane that is 500 m high at a site and rises 20 m a km northwards and 10 m a km eastwards. */
const slope =
  (site) =>
  ({ latitude, longitude }) =>
    500 +
    20 * (latitude - site.latitude) * KM_PER_DEGREE +
    10 * (((longitude - site.longitude + 540) % 360) - 180) * KM_PER_DEGREE * Math.cos((latitude * Math.PI) / 180);

/** On a plane the mean from 3 to 15 km is the height at 9 km. The meridians' convergence adds up to 0.2 m. */
function expectSlope(heightsM, antennaM) {
  expect(heightsM).toHaveLength(36);
  heightsM.forEach((heightM, index) => {
    const azimuth = (index * Math.PI) / 18;
    const groundM = 500 + 9 * (20 * Math.cos(azimuth) + 10 * Math.sin(azimuth));
    expect(Math.abs(heightM - (antennaM - groundM)), `${10 * index}°`).toBeLessThan(0.4);
  });
}

describe("SRTM tiles", () => {
  test.each([1201, 3601])("a slope in a tile of %d samples a side", async (side) => {
    const tile = writeHgt(newFolder(), "N47E008.hgt", [47, 8], slope(SITE), side);
    expectSlope(await effectiveHeights(SITE, tile), 1000);
  });

  test("a cone, with the site's altitude from the terrain and with other limits", async () => {
    const tile = writeHgt(newFolder(), "n47e008.SRTMGL3.HGT", [47, 8], (p) => Math.max(0, 400 - 10 * turfKm(SITE, p)));
    const site = { ...SITE, siteAltitudeM: undefined, antennaHeightM: 100 };
    expect(await effectiveHeights(site, tile)).toEqual(Array(36).fill(expect.closeTo(190, 0)));
    const criteria = Criteria.standard().with({ "effective-height.to": 5 });
    expect(await effectiveHeights(site, tile, { criteria })).toEqual(Array(36).fill(expect.closeTo(140, 0)));
  });

  test.each([
    [at(0.02, -0.03), { N00W001: [0, -1], N00E000: [0, 0], S01W001: [-1, -1], S01E000: [-1, 0] }],
    [at(-16.5, 179.98), { S17E179: [-17, 179], S17W180: [-17, -180] }],
  ])("a folder of tiles round %j", async (position, tiles) => {
    const folder = newFolder();
    for (const [name, corner] of Object.entries(tiles)) writeHgt(folder, `${name}.hgt`, corner, slope(position));
    expectSlope(await effectiveHeights({ ...SITE, ...position }, folder), 1000);
  });

  test("missing tiles are named, and cannot be called sea where the map has land", async () => {
    const tile = writeHgt(newFolder(), "N47E008.hgt", [47, 8], () => 300);
    const site = { ...SITE, ...at(47.99, 8.99) };
    await expect(effectiveHeights(site, tile)).rejects.toThrow("missing in N47E009, N48E008, N48E009");
    await expect(effectiveHeights(site, tile, { seaTiles: ["N47E009", "n48e008", "N48E009.hgt"] })).rejects.toThrow(
      "seaTiles lists N47E009, N48E008, N48E009, but the map has land there",
    );
  });

  test("a void is named with its place, and another file can fill it", async () => {
    const isVoid = ({ latitude, longitude }) => Math.abs(latitude - 47.55) < 0.001 && Math.abs(longitude - 8.5) < 0.001;
    const tile = writeHgt(newFolder(), "N47E008.hgt", [47, 8], (p) => (isVoid(p) ? -32768 : slope(SITE)(p)));
    await expect(effectiveHeights(SITE, tile)).rejects.toThrow(/N47E008.hgt has a void .* \(5\.4 km out at 0°\)/);
    await expect(effectiveHeights(SITE, tile, { seaTiles: ["N47E008"] })).rejects.toThrow("has a void");
    expectSlope(await effectiveHeights(SITE, [tile, writeTiff(slope(SITE))]), 1000);
  });
});

test("a lone sample below all land is a void, and is not blended with its neighbours", async () => {
  const isVoid = ({ latitude, longitude }) => Math.hypot(latitude - 47.55, longitude - 8.5) < 0.0001;
  const tile = writeHgt(newFolder(), "N47E008.hgt", [47, 8], (p) => (isVoid(p) ? -501 : 500));
  await expect(effectiveHeights(SITE, tile)).rejects.toThrow("N47E008.hgt has a void");
});

describe("GeoTIFF", () => {
  test.each([1, 2])("a slope, with raster type %d", async (GTRasterTypeGeoKey) => {
    expectSlope(await effectiveHeights(SITE, writeTiff(slope(SITE), { GTRasterTypeGeoKey })), 1000);
  });

  test.each([
    [0, { GDAL_NODATA: "0" }],
    [NaN, {}],
    [-9999, {}],
    [-999, {}],
  ])("a void marked %d is refused", async (mark, tags) => {
    const path = writeTiff(({ latitude }) => (latitude > 47.6 ? mark : 400), tags);
    await expect(effectiveHeights(SITE, path)).rejects.toThrow("terrain.tif has a void");
  });

  test("ground beyond its edge is missing", async () => {
    await expect(
      effectiveHeights(
        { ...SITE, latitude: 47.7 },
        writeTiff(() => 400),
      ),
    ).rejects.toThrow("missing in N47E008");
  });

  test.each([
    ["the North Sea's bed is the sea's surface", at(56, 3), -70, 100],
    ["the Caspian's bed is its own surface", at(42, 50.5), -600, 128],
    ["the Qattara Depression stays below sea level", at(29.6, 27.1), -70, 170],
  ])("%s", async (_, { latitude, longitude }, groundM, heightM) => {
    const path = writeTiff(() => groundM, {}, [latitude + 0.25, longitude - 0.25]);
    const site = { latitude, longitude, siteAltitudeM: 0, antennaHeightM: 100 };
    expect(await effectiveHeights(site, path)).toEqual(Array(36).fill(heightM));
  });

  test.each([
    [{ GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 2263 }, "it is in EPSG:2263, which is no known grid"],
    [{ GeographicTypeGeoKey: 4267 }, "it is in EPSG:4267, which is no known grid"],
  ])("%j is refused by name", async (tags, message) => {
    await expect(
      effectiveHeights(
        SITE,
        writeTiff(() => 400, tags),
      ),
    ).rejects.toThrow(`terrain.tif: ${message}`);
  });

  test("a file that is cut short is not read as sea level", async () => {
    const path = writeTiff(() => 400);
    writeFileSync(path, readFileSync(path).subarray(0, 80_000));
    await expect(effectiveHeights(SITE, path)).rejects.toThrow("terrain.tif: it is cut short");
  });
});

describe("bad input", () => {
  test.each([
    ["N47E008.hgt", "N47E008.hgt: it has 9 bytes; expected 2884802"],
    ["alps.hgt", "alps.hgt: its name does not say where it lies"],
    ["N47E008.hgt.zip", "N47E008.hgt.zip: it is no zip archive"],
    ["alps.tif", "alps.tif: it is no GeoTIFF"],
  ])("%s", async (name, message) => {
    const path = join(newFolder(), name);
    writeFileSync(path, "some text");
    await expect(effectiveHeights(SITE, path)).rejects.toThrow(message);
  });

  test("no such path, an empty folder, and no antenna height", async () => {
    await expect(effectiveHeights(SITE, join(root, "nowhere"))).rejects.toThrow("nowhere: there is no such file");
    await expect(effectiveHeights(SITE, newFolder())).rejects.toThrow("the folder holds no terrain");
    await expect(effectiveHeights({ ...SITE, antennaHeightM: undefined }, [])).rejects.toThrow(
      "HILL lacks: antenna height",
    );
  });
});
