import { administrationOf, areaName, isAdministration } from "../../geography/areas";
import { Boundaries } from "../../geography/boundaries";
import { centreOfGravity } from "../../geography/geodesy";
import type { Ge06Record, OtherService, Place, Position } from "../../model/records";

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
  if (name === undefined || liesNear(site, area)) return undefined;
  const km = Boundaries.standard().distanceToAreaKm(site, area);
  if (!Number.isFinite(km)) return undefined;
  const slip = slipInto(site, area);
  const place = `latitude ${site.latitude.toFixed(4)}, longitude ${site.longitude.toFixed(4)}`;
  const hint = slip ? `. It would lie there if ${slip}` : "";
  return `The site (${place}) lies ${Math.round(km)} km outside its stated area ${area} (${name})${hint}`;
}

/** A place that is far from where its record says it is. Either may be wrong. */
export interface Misplacement {
  readonly warning: string;
  readonly site: Position;
  /** The area, or the notifier's territory, in which the site should lie. */
  readonly home: string;
}

/** A record's sites, areas and receivers that lie far outside their stated areas. */
export function outsideStatedAreas(record: Ge06Record): Misplacement[] {
  const found: Misplacement[] = [];
  for (const { points, area, isFarEnd } of placesOf(record)) {
    const home = area ?? record.area;
    if (!home || points.length === 0 || points.some((point) => liesNear(point, home))) continue;
    const [site] = points;
    // The far end of a link may be abroad, so one that states no area is doubted only where a slip explains it.
    const warning = isFarEnd && !area && !slipInto(site, home) ? undefined : implausiblePosition(site, home);
    if (warning) found.push({ warning, site, home });
  }
  return found;
}

/** The same, and a record that lies far from the territory of its notifier. Its values must have been checked. */
export function misplacementsOf(record: Ge06Record): Misplacement[] {
  const found = outsideStatedAreas(record);
  const warning = doubtOfHome(record);
  const site = warning && centreOf(record);
  const home = record.administration;
  return site && !liesNear(site, home) ? [...found, { warning, site, home }] : found;
}

interface Located {
  readonly points: readonly Position[];
  readonly area?: string;
  readonly isFarEnd?: boolean;
}

function placesOf(record: Ge06Record): readonly Located[] {
  if (record.kind === "allotment") return record.subAreas;
  if (record.kind === "assignment") return [{ points: [record] }];
  const located = (place: Place, isFarEnd = false): Located => ({
    points: place.shape === "polygon" ? place.points : place.shape === "zone" ? [] : [place],
    area: place.area,
    isFarEnd,
  });
  const site = siteOf(record);
  const own = record.serviceArea ? [located(record.serviceArea)] : site ? [{ points: [site] }] : [];
  return [...own, ...farEndsOf(record).map((place) => located(place, true))];
}

/** The places of a notice's `<RX_STATION>` and `<TX_STATION>` sections. */
export function farEndsOf({ antennas }: OtherService): Place[] {
  return antennas.flatMap(({ receivers = [], transmitters = [] }) => [...receivers, ...transmitters]);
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
  const site = area === administration ? undefined : centreOf(record);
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
export function siteOf(thing: Partial<Ge06Record> | Place): Position | undefined {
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
export function liesNear(site: Position, area: string, boundaries = Boundaries.standard()): boolean {
  return boundaries.areaAt(site) === area || boundaries.distanceToAreaKm(site, area, NEAR_AREA_KM) <= NEAR_AREA_KM;
}
