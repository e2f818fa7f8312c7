import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { loadBoundaries, loadZones } from "../../lib/io/geo/map-files";
import { fileWith, scratch } from "./support";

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
