// Invented rows in shapes that real lists have, each with its right value. The files are model-labelled.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { distanceKm } from "../../../lib/geography/geodesy";
import { valueAtAzimuth } from "../../../lib/model/antenna";
import { read } from "./read";

const bytesOf = (name) => readFileSync(join(__dirname, "../../fixtures/tables", name));
const mapOf = (name) => ({ columns: JSON.parse(String(bytesOf(name))) });
const sample = (name, options?) => read(bytesOf(name), options);
const dbw = (value) => ({ erpDbw: expect.closeTo(value, 2) });
const at = (latitude, longitude) => ({
  latitude: expect.closeTo(latitude, 4),
  longitude: expect.closeTo(longitude, 4),
});
const POLISH = [at(52.9, 18), at(51, 21.5), at(53.5, 20.5)];
const CS92 = "+proj=tmerc +lat_0=0 +lon_0=19 +k=0.9993 +x_0=500000 +y_0=-5300000 +ellps=GRS80 +axis=neu";

test.each([
  ["unit-above-the-header.csv", [{ antennaHeightM: 15.24 }]],
  ["erp-over-h-and-v.csv", [dbw(40.04), dbw(40)]],
  ["merged-erp.xlsx", [dbw(43.22)]],
  ["merged-pattern.xlsx", [{ attenuationDb: expect.arrayContaining([0, 18, 8.5]) }]],
  ["units-row-with-a-note.csv", [dbw(40)]],
  ["second-header.csv", [dbw(40), dbw(16.99)]],
  ["hemisphere-without-header.csv", [-0.075, -0.505, -0.38, -1.1].map((longitude) => ({ longitude }))],
  ["french-headers.csv", [{ ...dbw(43.01), maxEffectiveHeightM: 300 }]],
  ["russian-headers.csv", [{ ...dbw(43.01), antennaHeightM: 500 }]],
  ["eirp-in-brackets.csv", [dbw(43.01)]],
  ["number-formats.xlsx", [at(50.6766, -1.3703), dbw(20), { ...dbw(20), antennaHeightM: 30.48 }, at(51.28, -0.55)]],
  ["iso-3.csv", [{ administration: "D" }]],
  ["channel-in-words.csv", [{ frequencyMhz: 522 }]],
  ["thousands.csv", [dbw(30), dbw(26.99), dbw(43.01)], { decimal: "," }],
  ["grid-x-is-northing.csv", POLISH, { crs: "EPSG:2180" }],
  ["grid-x-is-northing.csv", POLISH, { crs: CS92 }],
])("%s (%#)", async (name, records, options?) => {
  expect(await sample(name, options)).toMatchObject({ errors: [], records });
});

test("a header over the azimuths says what they hold", async () => {
  const { record, problems } = await sample("heights-under-a-group-header.csv");
  expect([record.effectiveHeightsM.slice(0, 3), record.attenuationDb, problems]).toEqual([[20, 24, 28], undefined, []]);
});

test.each([undefined, { "PSB1 Channel": "channel", "PSB1 ERP (kW)": "erp kW", GBNGR: "grid-reference" }])(
  "a column per multiplex gives every emission, with the map %j",
  async (columns) => {
    const { records, errors, warnings } = await sample("a-column-per-multiplex.csv", { columns });
    const emissions = records.map(({ frequencyMhz, erpDbw }) => `${(frequencyMhz - 306) / 8}:${Math.round(erpDbw)}`);
    expect([emissions.join(" "), errors]).toEqual(["24:50 27:50 33:47 41:13 44:13 27:43 21:43 23:40", []]);
    expect(warnings).toContainEqual(expect.stringMatching(/Not used: .*"PSB1 Offset"/));
  },
);

test("the map names a column without the unit under it", async () => {
  const { record, warnings } = await sample("unit-row-map.csv", mapOf("unit-row-map.json"));
  expect([record.erpDbw, record.antennaHeightM]).toEqual([undefined, 100]);
  expect(warnings.join()).not.toMatch(/no table has that column/);
});

test("hidden rows and sheets are mentioned", async () => {
  const { records } = await sample("hidden.xlsx");
  expect(records.map(({ warnings }) => /hidden/.test(String(warnings)))).toEqual([false, true, true, true]);
});

test("20.000 W is asked about", async () => {
  expect((await sample("thousands.csv")).errors[1]).toMatch(/^1:4: .*20 or 20000.*--decimal/);
});

test("X and Y that also fit the other way round are doubted", async () => {
  const { record } = await sample("grid-x-is-northing.csv", { crs: "EPSG:2180" });
  expect(record.warnings).toContainEqual(expect.stringMatching(/X was taken as the northing/));
});

test("a UTM zone in a column takes the datum of the option", async () => {
  const { record } = await sample("utm-zone-ed50.csv", { crs: "ED50" });
  expect(distanceKm(record, { latitude: 40.4, longitude: -3.69998 })).toBeLessThan(0.01);
});

test.each([
  ["pattern-relative-field.csv", "attenuation", 20],
  ["pattern-percent.csv", "HRP", 40],
])("%s is refused until it is called a relative field", async (name, header, deepestDb) => {
  const refused = await sample(name);
  expect(refused.records).toEqual([]);
  expect(refused.errors[0]).toMatch(/"attenuation" gives .*"relative-field" gives 0 to [24]0 dB down/);
  const { attenuationDb } = (await sample(name, { columns: { [header]: "relative-field" } })).record;
  expect([0, 9, 25].map((step) => attenuationDb[step])).toEqual([expect.closeTo(12.04, 2), 0, deepestDb]);
});

test("a beam between two azimuths is kept", async () => {
  const given = String(bytesOf("pattern-narrow-beam.csv")).split("\n")[1].split(",")[8].split(" ").map(Number);
  const { attenuationDb } = (await sample("pattern-narrow-beam.csv")).record;
  expect(given.filter((db, azimuthDeg) => valueAtAzimuth(attenuationDb, azimuthDeg) > db)).toEqual([]);
  expect(attenuationDb[27]).toBe(30);
});

test("a word and the step may stand before a pattern", async () => {
  const { attenuationDb } = (await sample("pattern-vector.csv", mapOf("pattern-vector.columns.json"))).record;
  expect([0, 10, 11, 23, 24].map((step) => attenuationDb[step])).toEqual([20, 1, 0, 0, 1]);
});

test("a message lists the choices with what each makes of the first rows, and none to paste", async () => {
  const height = await sample("height-is-altitude.csv", mapOf("height-is-altitude.columns.json"));
  const [doubt] = height.record.warnings;
  expect(doubt).toMatch(/"antenna-height" gives 750 m above ground.*"site-altitude" gives 750 m above sea level/);
  const [error] = (await sample("erp-by-azimuth-no-unit.csv")).errors;
  expect(error).toMatch(/"erp-pattern kW" gives [^;]*44.77 dBW.*"erp-pattern dBW" gives [^;]*30 dBW/);
  expect(doubt + error).not.toContain("{");
});

test("AM and FM rows are counted in one line, and are no error", async () => {
  const { records, errors, warnings } = await sample("mixed-am-fm-dab.csv", { columns: { Power: "erp kW" } });
  expect([records.length, errors]).toEqual([4, []]);
  expect(warnings.filter((each) => each.includes("FM"))).toEqual([expect.stringMatching(/2 rows: lines 2, 3/)]);
  expect(records[2]).not.toHaveProperty("erpDbw");
  expect(records[2].warnings).toContainEqual(expect.stringMatching(/no e.r.p./));
});
