import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { afterEach, describe, expect, test, vi } from "vitest";
import { effectiveHeights, withTerrain } from "../../../lib/io/geo/terrain/effective-heights";
import { otherService, station } from "../../../lib/records/builders/builders";
import { fileWith, scratch } from "../support";

const FOLDER = "test/fixtures/geo/terrain";
const at = (name) => join(FOLDER, name);
const named = (pattern) => readdirSync(FOLDER).filter((name) => pattern.test(name) && name.endsWith(".tif"));
const SITE = { latitude: 52, longitude: 8, siteAltitudeM: 500, antennaHeightM: 100 };
const FLAT = at("dem-bigendian-strips.tif");
afterEach(() => vi.restoreAllMocks());

/** The plane of make.py. Its mean from 3 to 15 km is its height at 9 km. */
function expectSlope(heightsM) {
  const expected = (azimuth) => 100 - 9 * (20 * Math.cos(azimuth) + 10 * Math.sin(azimuth));
  const errors = heightsM.map((heightM, index) => Math.abs(heightM - expected((index * Math.PI) / 18)));
  expect(errors).toHaveLength(36);
  expect(Math.max(...errors)).toBeLessThan(0.5);
}

describe("GeoTIFFs as GDAL writes them", () => {
  test.each(named(/^slope-/))("%s", async (name) => expectSlope(await effectiveHeights(SITE, at(name))));

  test.each(named(/^dem-(big|deci|feet)/))("%s is flat at 500 m", async (name) => {
    expect(await effectiveHeights(SITE, at(name))).toEqual(Array(36).fill(100));
  });

  test.each(named(/^(void-|dem-mask|dem-sparse)/))("%s has a void", async (name) => {
    await expect(effectiveHeights(SITE, at(name))).rejects.toThrow(`${name} has a void`);
  });

  test.each([
    ["bad-bigendian-predictor.tif", "big-endian and packed with a predictor"],
    ["bad-lzma.tif", "cannot be unpacked"],
    ["bad-own-grid.tif", "has no EPSG code. Convert it first"],
    ["bad-unit.tif", 'in the unit "fathom"'],
  ])("%s is refused with its cause", async (name, cause) => {
    await expect(effectiveHeights(SITE, at(name))).rejects.toThrow(cause);
  });

  test("hills on a Gauss-Krüger grid agree with GDAL's warp, every 30°", async () => {
    vi.spyOn(process, "emitWarning").mockReturnValue();
    const byGdal = [108.0, 109.2, 67.2, 82.6, 174.5, 37.1, 88.8, 30.0, 176.3, 81.4, 85.6, 97.8];
    const heightsM = await effectiveHeights(SITE, at("hills.tif"));
    byGdal.forEach((heightM, index) => expect(Math.abs(heightsM[3 * index] - heightM)).toBeLessThan(0.2));
  });

  test("coarse cells, and land that is called sea, are refused", async () => {
    const gabon = { latitude: 0.5, longitude: 10.95, antennaHeightM: 100 };
    await expect(effectiveHeights(gabon, at("terrain-coarse.tif"))).rejects.toThrow("cells are 111 km across");
    await expect(effectiveHeights(gabon, at("terrain-ends-at-11E.tif"), { seaTiles: ["N00E011"] })).rejects.toThrow(
      "seaTiles lists N00E011, but the map has land there",
    );
  });
});

describe("folders and archives", () => {
  test("a mosaic in folders of its own, past a quality layer", async () => {
    const folder = scratch("mosaic");
    for (const name of ["west", "east"]) {
      mkdirSync(join(folder, name), { recursive: true });
      copyFileSync(at(`${name}.tif`), join(folder, name, "b_dem.tif"));
      copyFileSync(FLAT, join(folder, name, "a_num.tif"));
    }
    expectSlope(await effectiveHeights(SITE, folder));
  });

  test("a zip of GeoTIFFs, with what lies beside them", async () => {
    const zipOf = (...names) =>
      fileWith(zipSync(Object.fromEntries(names.map((name) => [`dem/${name}`, readFileSync(at(name))]))), "dem.zip");
    expectSlope(await effectiveHeights(SITE, zipOf("west.tif", "east.tif")));
    expectSlope(await effectiveHeights(SITE, zipOf("slope-scale-in-aux.tif", "slope-scale-in-aux.tif.aux.xml")));
  });

  test("SRTM tiles in a .zip or .gz, of which only those that are needed are opened", async () => {
    const tile = Buffer.alloc(2 * 1201 * 1201, Buffer.from([0x01, 0xf4]));
    const site = { ...SITE, latitude: 52.5, longitude: 8.5 };
    for (const [name, bytes] of [
      ["N52E008.SRTMGL3.hgt.zip", zipSync({ "N52E008.hgt": tile })],
      ["NASADEM_HGT_n52e008.zip", zipSync({ "n52e008.num": tile.subarray(0, 9), "n52e008.hgt": tile })],
      ["N32.zip", zipSync({ "N32/N52E008.hgt": tile, "__MACOSX/N32/._N52E008.hgt": tile.subarray(0, 9) })],
      ["N52E008.hgt.gz", gzipSync(tile)],
    ]) {
      const folder = scratch("tiles");
      mkdirSync(folder);
      writeFileSync(join(folder, name), bytes);
      writeFileSync(join(folder, "N10E008.hgt.zip"), "damaged");
      expect(await effectiveHeights(site, folder), name).toEqual(Array(36).fill(100));
    }
    const wrong = fileWith(zipSync({ "N53E008.hgt": tile }), "N52E008.hgt.zip");
    await expect(effectiveHeights(site, wrong)).rejects.toThrow("does not hold N52E008.hgt");
  });
});

describe("the sea", () => {
  test("no data at sea is 0 m", async () => {
    const dover = { latitude: 51.1116, longitude: 1.2473, antennaHeightM: 100 };
    const heightsM = await effectiveHeights(dover, at("sea-as-nodata.tiff"));
    expect([heightsM[0], heightsM[18]]).toEqual([100, 200]);
  });

  test("open sea needs no file, but the site's own height is not taken from the map", async () => {
    const platform = { latitude: 56, longitude: 3, antennaHeightM: 100 };
    expect(await effectiveHeights({ ...platform, siteAltitudeM: 30 }, FLAT)).toEqual(Array(36).fill(130));
    await expect(effectiveHeights(platform, FLAT)).rejects.toThrow("(the site)");
    expect(await effectiveHeights(platform, FLAT, { seaTiles: ["N56E003"] })).toEqual(Array(36).fill(100));
  });
});

describe("records", () => {
  const typed = { ...SITE, id: "A", administration: "D", channel: 30, erpKw: 1 };

  test("withTerrain says where the heights came from, and keeps those that a record has", async () => {
    const filled = await withTerrain(station({ ...typed, maxEffectiveHeightM: 300 }), FLAT);
    expect(filled).toMatchObject({ effectiveHeightsM: Array(36).fill(100), maxEffectiveHeightM: 100 });
    expect(filled.warnings.at(-1)).toMatch(/of A .* terrain in dem-bigendian-strips.tif.* stated maximum of 300 m/);
    expect(await withTerrain(filled, at("hills.tif"))).toBe(filled);
  });

  test("each antenna of another service gets its own", async () => {
    const antennas = [20, 50].map((antennaHeightM) => ({ erpDbw: 20, antennaHeightM }));
    const record = otherService({ latitude: 52, longitude: 8, administration: "D", frequencyMhz: 600, antennas });
    const filled = await withTerrain(record, FLAT);
    expect(filled.antennas.map(({ effectiveHeightsM }) => effectiveHeightsM[7])).toEqual([20, 50]);
  });

  test("a site altitude far from the terrain's always gets a word", async () => {
    const warn = vi.spyOn(process, "emitWarning").mockReturnValue();
    const doubt = "given as 700 m, but the terrain there is at 500 m";
    await effectiveHeights({ ...SITE, siteAltitudeM: 540 }, FLAT);
    await effectiveHeights({ ...SITE, siteAltitudeM: 700 }, FLAT);
    expect(warn.mock.calls).toEqual([[expect.stringContaining(doubt)]]);
    expect((await withTerrain(station({ ...typed, siteAltitudeM: 700 }), FLAT)).warnings.at(-1)).toContain(doubt);
    await expect(effectiveHeights({ ...SITE, siteAltitudeM: 1640 }, FLAT)).rejects.toThrow("given as 1640 m");
    expect((await withTerrain(station(typed), at("ellipsoidal.tif"))).warnings.at(-1)).toContain("above the ellipsoid");
  });
});
