import { AREAS, ATLAS, isDetailed, landOf, simplified, territoriesOf } from "./atlas.mjs";
import { areaKm2, boundsMeet, boundsOf, box, intersect, subtract, unite } from "./shapes.mjs";

/** The atlas gives the Vatican no area. This box is about its size, 0.5 km², and in its place. */
const VATICAN = box(12.4483, 41.9005, 12.4577, 41.9063);

/** The atlas draws most of Western Sahara in Morocco. The United Nations shows the border at 27° 40′ N. */
const WESTERN_SAHARA = box(-18, 20, -8, 27 + 40 / 60);

/** Far from the planning area, an island is kept if it is this large or among the largest parts of its area. */
const FAR_ISLAND_KM2 = 500;
const LARGEST_PARTS = 3;

/** The world's territories, which do not overlap, and its land. */
export function buildTerritories() {
  const topology = simplified(ATLAS);
  const drawn = dissolve(territoriesOf(topology), "UKR").filter(({ label }) => label !== "CVA");
  const whole = cede(cede(drawn, "MRC", "AOE", WESTERN_SAHARA), "I", "CVA", VATICAN);
  const dropped = new Set(farIslets(whole).map(({ polygon }) => String(boundsOf(polygon))));
  const isKept = (polygon) => !dropped.has(String(boundsOf(polygon)));
  const territories = whole.filter(({ polygon }) => isKept(polygon));
  checkComplete(territories);
  return { territories, land: landOf(topology).filter(isKept) };
}

/** Rubs out the lines between the parts of an area. */
function dissolve(territories, symbol) {
  const parts = territories.filter(({ label }) => label === symbol).map(({ polygon }) => polygon);
  const joined = unite(parts, parts).map((polygon) => ({ label: symbol, polygon }));
  return [...territories.filter(({ label }) => label !== symbol), ...joined];
}

/** Moves what one area has within a window to another. */
function cede(territories, from, to, window) {
  const touched = territories.filter(({ label, polygon }) => [from, to].includes(label) && boundsMeet(polygon, window));
  const polygonsOf = (symbol) => touched.filter(({ label }) => label === symbol).map(({ polygon }) => polygon);
  return [
    ...territories.filter((each) => !touched.includes(each)),
    ...subtract(polygonsOf(from), [window]).map((polygon) => ({ label: from, polygon })),
    ...unite(intersect(polygonsOf(from), [window]), polygonsOf(to)).map((polygon) => ({ label: to, polygon })),
  ];
}

function farIslets(territories) {
  return AREAS.flatMap(({ symbol }) =>
    territories
      .filter(({ label }) => label === symbol)
      .sort((a, b) => areaKm2(b.polygon) - areaKm2(a.polygon))
      .slice(LARGEST_PARTS)
      .filter(({ polygon }) => areaKm2(polygon) < FAR_ISLAND_KM2 && !polygon[0].some(isDetailed)),
  );
}

/** PSE is an administration's symbol; the areas are XGZ and XWB. */
function checkComplete(territories) {
  const drawn = new Set(territories.map(({ label }) => label));
  const absent = AREAS.map(({ symbol }) => symbol).filter((symbol) => !drawn.has(symbol) && symbol !== "PSE");
  if (absent.length > 0) throw new Error(`No outline for ${absent.join(", ")}`);
}
