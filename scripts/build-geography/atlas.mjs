import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { simplify } from "@turf/turf";
import Papa from "papaparse";
import { feature, merge } from "topojson-client";
import { boundsOf, cutAtAntimeridian, polygonsIn } from "./shapes.mjs";
import { ATLAS_NAMES, OUTLYING_AREAS } from "./symbols.mjs";

const require = createRequire(import.meta.url);

export const ATLAS = require("world-atlas/countries-10m.json");

/** In and next to the planning area, and French Guiana. Elsewhere detail would only slow the loading. */
const DETAILED = [
  [-32, -41, 66, 67],
  [-11, 67, 66, 90],
  [66, 35, 125, 90],
  [125, 42, 180, 90],
  [-55, 1, -51, 6],
];
const TOLERANCE_DEG = { detailed: 0.005, elsewhere: 0.06 };
/** Shorter arcs are kept whole: they make up Monaco, Gibraltar and the islets. */
const FEWEST_POINTS = 14;

const areasCsv = readFileSync(new URL("../../data/geography/areas.csv", import.meta.url), "utf8");
export const AREAS = Papa.parse(areasCsv, { header: true, skipEmptyLines: true }).data;

export function isDetailed([x, y]) {
  return DETAILED.some(([west, south, east, north]) => x >= west && x <= east && y >= south && y <= north);
}

/** The atlas with fewer vertices. Neighbours share their arcs, so they still fit together. */
export function simplified(topology) {
  const arcs = topology.arcs.map((_, index) => {
    const line = feature(topology, { type: "LineString", arcs: [index] }).geometry;
    if (line.coordinates.length <= FEWEST_POINTS) return line.coordinates;
    const tolerance = line.coordinates.some(isDetailed) ? TOLERANCE_DEG.detailed : TOLERANCE_DEG.elsewhere;
    const { coordinates } = simplify(line, { tolerance, highQuality: true });
    const isRing = String(coordinates[0]) === String(coordinates.at(-1));
    return isRing && coordinates.length < 5 ? line.coordinates : coordinates;
  });
  return { type: "Topology", objects: topology.objects, arcs };
}

/** The polygons of an atlas as `{ label, polygon }`, labelled with ITU symbols. */
export function territoriesOf(topology) {
  const bySymbol = new Map();
  for (const geometry of topology.objects.countries.geometries) {
    const symbol = symbolOf(geometry.properties.name);
    if (symbol) bySymbol.set(symbol, [...(bySymbol.get(symbol) ?? []), geometry]);
  }
  return [...bySymbol].flatMap(([symbol, geometries]) => {
    const whole = geometries.length > 1 ? merge(topology, geometries) : feature(topology, geometries[0]).geometry;
    return flatten(whole).map((polygon) => ({ label: outlyingArea(symbol, polygon) ?? symbol, polygon }));
  });
}

/** The land of an atlas, without its borders. */
export function landOf(topology) {
  return flatten(merge(topology, topology.objects.countries.geometries));
}

function flatten(geometry) {
  const hasArea = (ring) => new Set(ring.map(String)).size >= 3;
  const polygons = polygonsIn(geometry).filter(([outer]) => hasArea(outer));
  return polygons.flatMap((polygon) => cutAtAntimeridian(polygon.filter(hasArea)));
}

function symbolOf(name) {
  if (name in ATLAS_NAMES) return ATLAS_NAMES[name];
  const area = AREAS.find((each) => each.name === name);
  if (!area) throw new Error(`The atlas has "${name}", which is in neither areas.csv nor ATLAS_NAMES`);
  return area.symbol;
}

function outlyingArea(symbol, polygon) {
  const [x, y] = boundsOf(polygon);
  const holds = ([from, , west, south, east, north]) =>
    from === symbol && x >= west && x <= east && y >= south && y <= north;
  return OUTLYING_AREAS.find(holds)?.[1];
}
