import { areaName } from "../../geography/areas";
import { Boundaries } from "../../geography/boundaries";
import type { Position } from "../../model/records";

/** The map is coarse and lacks small islands, so a site this close to its area is taken to be in it. */
export const NEAR_AREA_KM = 50;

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

/** The slip of the hand, if any, whose mending would bring a site into an area. It completes "if ...". */
export function slipInto(site: Position, area: string): string | undefined {
  const fits = (mended: Position): boolean =>
    Math.abs(mended.latitude) <= 90 && Boundaries.standard().nearestArea(mended, NEAR_AREA_KM) === area;
  return SLIPS.find(([, mend]) => fits(mend(site)))?.[0];
}

/** Nearly every site is inside, and that is much quicker to find than a distance. */
function kmOutside(site: Position, area: string): number {
  const boundaries = Boundaries.standard();
  return boundaries.areaAt(site) === area ? 0 : boundaries.distanceToAreaKm(site, area);
}
