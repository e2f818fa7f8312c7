// Builds the maps of data/geography from the npm atlases: node scripts/build-geography/index.mjs [FOLDER]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildTerritories } from "./territories.mjs";
import { buildZones } from "./zones.mjs";

const DEGREES = 0.0001;
const folder = process.argv[2] ?? fileURLToPath(new URL("../../data/geography", import.meta.url));

/** A ring as its first point and then its steps, in whole units of DEGREES. Nothing if rounding leaves no area. */
function pack(ring) {
  const points = ring.map((point) => point.map((value) => Math.round(value / DEGREES)));
  const steps = points.map(([x, y], index) => (index ? [x - points[index - 1][0], y - points[index - 1][1]] : [x, y]));
  const moves = steps.filter(([dx, dy], index) => index === 0 || dx !== 0 || dy !== 0);
  return moves.length >= 4 ? moves.flat() : undefined;
}

function write(file, patches) {
  const packed = patches.map(({ label, polygon }) => [label, ...polygon.map(pack)]).filter(([, outer]) => outer);
  const lines = packed.map((patch) => JSON.stringify(patch.filter(Boolean)));
  writeFileSync(join(folder, file), `{"degrees":${DEGREES},"patches":[\n${lines.join(",\n")}\n]}\n`);
  const vertices = packed.flatMap(([, ...rings]) => rings).reduce((sum, ring) => sum + (ring?.length ?? 0) / 2, 0);
  console.log(`${file}: ${packed.length} polygons, ${vertices} vertices`);
}

const { territories, land } = buildTerritories();
write(
  "territories.json",
  territories.sort((a, b) => (a.label < b.label ? -1 : Number(a.label > b.label))),
);
write("zones.json", buildZones(land));
