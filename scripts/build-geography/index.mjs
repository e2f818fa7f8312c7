// Builds the maps and towns of data/geography from npm packages: node scripts/build-geography/index.mjs [FOLDER]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { townsCsv } from "./places.mjs";
import { snapped } from "./snap.mjs";
import { buildTerritories } from "./territories.mjs";
import { buildZones } from "./zones.mjs";

const UNITS_PER_DEGREE = 10_000;
const folder = process.argv[2] ?? fileURLToPath(new URL("../../data/geography", import.meta.url));

/** Writes the labels and the lengths of the rings as JSON, and the points as little-endian integers. */
function write(name, patches) {
  const inUnits = (polygon) => polygon.map((ring) => ring.map((point) => point.map((deg) => deg * UNITS_PER_DEGREE)));
  const kept = patches.flatMap(({ label, polygon }) => snapped(inUnits(polygon)).map((rings) => ({ label, rings })));
  const index = kept.map(({ label, rings }) => [label, ...rings.map((ring) => ring.length)]);
  const units = Int32Array.from(kept.flatMap(({ rings }) => rings.flat(2)));
  const json = JSON.stringify({ unitsPerDegree: UNITS_PER_DEGREE, patches: index });
  writeFileSync(join(folder, `${name}.json`), `${json}\n`);
  writeFileSync(join(folder, `${name}.bin`), units);
  console.log(`${name}: ${kept.length} polygons, ${units.length / 2} points`);
}

const { territories, land } = buildTerritories();
write(
  "territories",
  territories.sort((a, b) => (a.label < b.label ? -1 : Number(a.label > b.label))),
);
write("zones", buildZones(land));
writeFileSync(join(folder, "towns.csv"), townsCsv());
