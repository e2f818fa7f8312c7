import * as turf from "@turf/turf";
import { AREAS, COARSE, FINE, landOf, territoriesOf } from "./atlas.mjs";
import { boundsMeet, box, meet, subtract, unite } from "./shapes.mjs";

/** States and exclaves that the coarse atlas lacks or reduces to a few points: a symbol and a box round it. */
const SMALL_TERRITORIES = [
  ["MCO", box(7.3, 43.7, 7.5, 43.8)],
  ["GIB", box(-5.4, 36.1, -5.3, 36.2)],
  ["E", box(-5.4, 35.8, -5.2, 35.9)], // Ceuta
  ["E", box(-3, 35.2, -2.9, 35.4)], // Melilla
  ["E", box(1.9, 42.44, 2.01, 42.49)], // Llívia
];

/** Neither atlas gives the Vatican any area. This box is about its size, 0.5 km², and in its place. */
const VATICAN = { label: "CVA", polygon: box(12.4483, 41.9005, 12.4577, 41.9063) };

/** Small islands are added in and round the planning area. Elsewhere they would only slow the loading. */
const ISLAND_WINDOWS = [box(-35, -56, 66, 90), box(66, 40, 180, 90)];
const ISLAND_TOLERANCE_DEG = 0.004;
const SCRAP_KM2 = 20;

/** The world's territories, which do not overlap, and its land. */
export function buildTerritories() {
  const coarse = territoriesOf(COARSE).filter(({ label }) => label !== VATICAN.label);
  const fine = territoriesOf(FINE);
  const insets = [VATICAN, ...SMALL_TERRITORIES.map(([label, window]) => smallest(fine, label, window))];
  const coarseLand = landOf(COARSE);
  const land = insets.reduce((sofar, { polygon }) => addLand(sofar, polygon), coarseLand);
  const drawn = new Set([...coarse, ...insets].map(({ label }) => label));
  const islands = fine
    .filter(({ label, polygon }) => !drawn.has(label) || ISLAND_WINDOWS.some((window) => boundsMeet(window, polygon)))
    .filter(({ polygon }) => isSmall(polygon) && !land.some((other) => meet(polygon, other)))
    .map(({ label, polygon }) => ({ label, polygon: simplified(polygon) }));
  const territories = [...insets.reduce(inset, coarse), ...islands];
  checkComplete(territories);
  return { territories, land: [...land, ...islands.map(({ polygon }) => polygon)] };
}

function areaKm2(polygon) {
  return turf.area(turf.polygon(polygon)) / 1e6;
}

/** The coarse atlas has every larger island. */
function isSmall(polygon) {
  return areaKm2(polygon) < 5000;
}

function smallest(territories, label, window) {
  const found = territories.filter((each) => each.label === label && boundsMeet(each.polygon, window));
  return found.sort((a, b) => areaKm2(a.polygon) - areaKm2(b.polygon))[0];
}

function simplified(polygon) {
  if (polygon[0].length <= 12) return polygon;
  const simpler = turf.simplify(turf.polygon(polygon), { tolerance: ISLAND_TOLERANCE_DEG, highQuality: true });
  return turf.kinks(simpler).features.length === 0 ? simpler.geometry.coordinates : polygon;
}

/** Sets one territory into the others, which give way to it. It takes over the scraps that it cuts off them. */
function inset(territories, added) {
  const touched = territories.filter(({ polygon }) => meet(added.polygon, polygon));
  const pieces = touched.flatMap(({ label, polygon }) =>
    subtract([polygon], [added.polygon]).map((piece) => ({ label, polygon: piece })),
  );
  const scraps = pieces.filter(({ polygon }) => areaKm2(polygon) < SCRAP_KM2);
  const whole = unite(
    [added.polygon],
    scraps.map(({ polygon }) => polygon),
  );
  return [
    ...territories.filter((each) => !touched.includes(each)),
    ...pieces.filter((each) => !scraps.includes(each)),
    ...whole.map((polygon) => ({ label: added.label, polygon })),
  ];
}

function addLand(land, polygon) {
  const touched = land.filter((other) => meet(polygon, other));
  return [...land.filter((other) => !touched.includes(other)), ...unite([polygon], touched)];
}

/** PSE is an administration's symbol; the areas are XGZ and XWB. */
function checkComplete(territories) {
  const drawn = new Set(territories.map(({ label }) => label));
  const absent = AREAS.map(({ symbol }) => symbol).filter((symbol) => !drawn.has(symbol) && symbol !== "PSE");
  if (absent.length > 0) throw new Error(`No outline for ${absent.join(", ")}`);
}
