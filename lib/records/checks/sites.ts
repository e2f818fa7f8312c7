import { administrationOf, areaName, isAdministration } from "../../geography/areas";
import { Boundaries } from "../../geography/boundaries";
import { centreOfGravity } from "../../geography/geodesy";
import type { Ge06Record, Place, Position } from "../../model/records";

/** The map is coarse and lacks small islands, so a site this close to its area is taken to be in it. */
const NEAR_AREA_KM = 50;

const SLIPS: readonly (readonly [slip: string, mend: (site: Position) => Position])[] = [
  ["latitude and longitude were swapped", ({ latitude, longitude }) => ({ latitude: longitude, longitude: latitude })],
  ["the longitude had the other sign", ({ latitude, longitude }) => ({ latitude, longitude: -longitude })],
  ["the latitude had the other sign", ({ latitude, longitude }) => ({ latitude: -latitude, longitude })],
  ["both had the other sign", ({ latitude, longitude }) => ({ latitude: -latitude, longitude: -longitude })],
];

/** The warning for a site far outside its stated geographical area, with the slip that would explain it. */
export function implausiblePosition(site: Position, area: string): string | undefined {
  const name = areaName(area);
  const km = name === undefined ? 0 : kmOutside(site, area);
  if (km <= NEAR_AREA_KM || !Number.isFinite(km)) return undefined;
  const slip = slipInto(site, area);
  const place = `latitude ${site.latitude.toFixed(4)}, longitude ${site.longitude.toFixed(4)}`;
  const hint = slip ? `. It would lie there if ${slip}` : "";
  return `The site (${place}) lies ${Math.round(km)} km outside its stated area ${area} (${name})${hint}`;
}

/** The same warning, only where a slip explains it and the mended site would matter. It costs little where none would. */
export function doubtOfSlip(site: Position, area: string, matters: (mended: Position) => boolean): string | undefined {
  if (Math.abs(site.latitude) > 90 || Math.abs(site.longitude) > 180) return undefined;
  if (!SLIPS.some(([, mend]) => matters(mend(site))) || Boundaries.standard().areaAt(site) === area) return undefined;
  return slipInto(site, area) && implausiblePosition(site, area);
}

/** The slip of the hand, if any, whose mending would bring a site into an area. It completes "if ...". */
export function slipInto(site: Position, area: string): string | undefined {
  const fits = (mended: Position): boolean =>
    Math.abs(mended.latitude) <= 90 && Boundaries.standard().nearestArea(mended, NEAR_AREA_KM) === area;
  return SLIPS.find(([, mend]) => fits(mend(site)))?.[0];
}

/** What is odd about where a record lies, given who notifies it. `implausiblePosition` judges a stated area. */
export function doubtOfHome(record: Ge06Record): string | undefined {
  const { administration, area } = record;
  const site = centreOf(record);
  if (!site || !isAdministration(administration)) return undefined;
  const owner = administrationOf(area ?? areaNear(site) ?? "");
  if (owner === administration || (owner !== "" && !isAdministration(owner))) return undefined;
  if (!area) return implausiblePosition(site, administration);
  const slip = slipInto(site, administration);
  const hint = slip && areaNear(site) !== administration ? `. The site would lie in ${administration} if ${slip}` : "";
  return `The area ${area} (${areaName(area)}) is not territory of the notifying administration, ${administration}${hint}`;
}

/** The area at a site or, at sea, the one off whose coast it lies. */
export function areaNear(site: Position): string | undefined {
  return Boundaries.standard().areaAt(site) ?? Boundaries.standard().nearestArea(site, NEAR_AREA_KM);
}

/** The site of a station, or the centre of a circular service area. */
export function siteOf(thing: Ge06Record | Place): Position | undefined {
  if ("serviceArea" in thing && thing.serviceArea) return siteOf(thing.serviceArea);
  const { latitude, longitude } = thing as Partial<Position>;
  return latitude === undefined || longitude === undefined ? undefined : { latitude, longitude };
}

/** The site, or the middle of a polygon. */
export function centreOf(record: Ge06Record): Position | undefined {
  const area = record.kind === "other-service" ? record.serviceArea : undefined;
  const points = record.kind === "allotment" ? record.subAreas[0]?.points : area?.shape === "polygon" && area.points;
  return points ? centreOfGravity(points) : record.kind === "allotment" ? undefined : siteOf(record);
}

/** Nearly every site is inside, and that is much quicker to find than a distance. */
function kmOutside(site: Position, area: string): number {
  const boundaries = Boundaries.standard();
  return boundaries.areaAt(site) === area ? 0 : boundaries.distanceToAreaKm(site, area);
}
