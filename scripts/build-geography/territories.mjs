import { AREAS, ATLAS, isDetailed, landOf, simplified, territoriesOf } from "./atlas.mjs";
import { ADDITIONS, TRANSFERS } from "./corrections.mjs";
import { groundUnderStrayPlaces } from "./places.mjs";
import { areaKm2, boundsMeet, boundsOf, intersect, overlap, subtract, unite } from "./shapes.mjs";

/** Far from the planning area, an island is kept if it is this large or among the largest parts of its area. */
const FAR_ISLAND_KM2 = 500;
const LARGEST_PARTS = 3;

/** The world's territories, which do not overlap, and its land. */
export function buildTerritories() {
  const topology = simplified(ATLAS);
  const drawn = dissolve(territoriesOf(topology), "UKR").filter(({ label }) => label !== "CVA");
  const whole = TRANSFERS.reduce((map, transfer) => cede(map, ...transfer), drawn);
  const dropped = new Set(farIslets(whole).map(({ polygon }) => String(boundsOf(polygon))));
  const isKept = (polygon) => !dropped.has(String(boundsOf(polygon)));
  const kept = whole.filter(({ polygon }) => isKept(polygon));
  const corrected = ADDITIONS.reduce(grant, kept);
  const islets = groundUnderStrayPlaces(corrected);
  const territories = islets.reduce(grant, corrected);
  checkComplete(territories);
  const added = [...ADDITIONS, ...islets].map(({ polygon }) => polygon);
  return { territories, land: [...landOf(topology).filter(isKept), ...added] };
}

/** Gives a polygon to an area, whether the atlas has sea there or another's land. */
function grant(territories, { label, polygon }) {
  const touched = territories.filter((each) => boundsMeet(each.polygon, polygon) && overlap(each.polygon, polygon));
  const own = touched.filter((each) => each.label === label).map((each) => each.polygon);
  return [
    ...territories.filter((each) => !touched.includes(each)),
    ...touched
      .filter((each) => each.label !== label)
      .flatMap((each) => subtract([each.polygon], [polygon]).map((rest) => ({ label: each.label, polygon: rest }))),
    ...unite([polygon], [polygon, ...own]).map((joined) => ({ label, polygon: joined })),
  ];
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

function checkComplete(territories) {
  const drawn = new Set(territories.map(({ label }) => label));
  const absent = AREAS.filter(({ symbol, parts }) => !parts && !drawn.has(symbol)).map(({ symbol }) => symbol);
  if (absent.length > 0) throw new Error(`No outline for ${absent.join(", ")}`);
}
