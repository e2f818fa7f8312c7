import { areaName } from "../../geography/areas";
import { Boundaries } from "../../geography/boundaries";
import type { Position } from "../../model/records";

/** The map is coarse and lacks small islands, so a site this close to its area is taken to be in it. */
export const NEAR_AREA_KM = 50;

const SLIPS: readonly (readonly [hint: string, mend: (site: Position) => Position])[] = [
  ["latitude and longitude were swapped", ({ latitude, longitude }) => ({ latitude: longitude, longitude: latitude })],
  ["the longitude had the other sign", ({ latitude, longitude }) => ({ latitude, longitude: -longitude })],
  ["the latitude had the other sign", ({ latitude, longitude }) => ({ latitude: -latitude, longitude })],
  ["both had the other sign", ({ latitude, longitude }) => ({ latitude: -latitude, longitude: -longitude })],
];

/** The warning for a site far outside its stated geographical area, with the slip that would explain it. */
export function implausiblePosition(site: Position, area: string): string | undefined {
  const name = areaName(area);
  if (name === undefined) return undefined;
  const boundaries = Boundaries.standard();
  const awayKm = (place: Position): number =>
    boundaries.areaAt(place) === area ? 0 : boundaries.distanceToAreaKm(place, area);
  const km = awayKm(site);
  if (km <= NEAR_AREA_KM || !Number.isFinite(km)) return undefined;
  const slip = SLIPS.find(([, mend]) => Math.abs(mend(site).latitude) <= 90 && awayKm(mend(site)) <= NEAR_AREA_KM);
  const hint = slip ? `. It would lie there if ${slip[0]}` : "";
  const place = `latitude ${site.latitude.toFixed(4)}, longitude ${site.longitude.toFixed(4)}`;
  return `The site (${place}) lies ${Math.round(km)} km outside its stated area ${area} (${name})${hint}`;
}
