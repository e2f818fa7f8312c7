// Builds the maps of data/geography from the npm atlas: node scripts/build-geography/index.mjs [FOLDER]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildTerritories } from "./territories.mjs";
import { buildZones } from "./zones.mjs";

const UNITS_PER_DEGREE = 10_000;
const folder = process.argv[2] ?? fileURLToPath(new URL("../../data/geography", import.meta.url));

/** A ring in whole units, without the points that rounding has made the same. */
function rounded(ring) {
  const points = ring.map((point) => point.map((degrees) => Math.round(degrees * UNITS_PER_DEGREE)));
  return points.filter((point, index) => String(point) !== String(points[index - 1]));
}

/** Writes the labels and the lengths of the rings as JSON, and the points as little-endian integers. */
function write(name, patches) {
  const hasArea = (ring) => ring.length >= 4;
  const kept = patches
    .map(({ label, polygon }) => ({ label, rings: polygon.map(rounded) }))
    .filter(({ rings }) => hasArea(rings[0]))
    .map(({ label, rings }) => ({ label, rings: rings.filter(hasArea) }));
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
