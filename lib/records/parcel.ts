// The options of an analysis as plain data, for a worker thread or a web page.
import type { FeatureCollection, Polygon } from "geojson";
import { Criteria, type Criterion } from "../criteria/criteria";
import { Boundaries } from "../geography/boundaries";
import type { Ring } from "../geography/patches";
import { ZoneMap } from "../geography/zone-map";
import type { Source } from "../model/records";
import type { AnalysisOptions } from "./context";
import { noteOrigin, originsOf, type Origin } from "./origin";
import { RECORD_LISTS } from "./records";

/** What the user laid over one of the toolkit's maps. */
interface Overlay {
  readonly polygons: FeatureCollection<Polygon>;
  readonly source?: Source;
}

export interface Parcel<Options extends AnalysisOptions> {
  readonly options: Omit<Options, "criteria" | "boundaries" | "zones">;
  /** What reading found beside each of `RECORD_LISTS`, which a copy of the records would lose. */
  readonly origins: readonly (readonly Origin[])[];
  readonly criteria?: { readonly changed: readonly Criterion[]; readonly file?: Source };
  readonly boundaries?: Overlay;
  readonly zones?: Overlay;
}

export function parcelOf<Options extends AnalysisOptions>(all: Options): Parcel<Options> {
  const { criteria, boundaries, zones, ...options } = all;
  const changed = criteria?.all().filter(({ standing }) => standing === "user") ?? [];
  return {
    options,
    origins: RECORD_LISTS.map((name) => originsOf(all[name] ?? [])),
    criteria: criteria && { changed, file: criteria.file },
    boundaries: boundaries && overlayOf(boundaries, "area"),
    zones: zones && overlayOf(zones, "zone"),
  };
}

/** The options that a parcel was made from. */
export function optionsIn<Options extends AnalysisOptions>(parcel: Parcel<Options>): Options {
  const { origins, criteria, boundaries, zones } = parcel;
  const changes = Object.fromEntries(criteria?.changed.map((figure) => [figure.id, figure]) ?? []);
  const options = {
    ...parcel.options,
    criteria: criteria && Criteria.standard().with(changes, undefined, criteria.file),
    boundaries: boundaries && Boundaries.fromGeoJson(boundaries.polygons, boundaries.source),
    zones: zones && ZoneMap.fromGeoJson(zones.polygons, zones.source),
  } as Options;
  RECORD_LISTS.forEach((name, at) => origins[at].forEach((origin) => noteOrigin(options[name] ?? [], origin)));
  return options;
}

/** `toGeoJson` will not do: it adds the toolkit's polygons and turns rings round, which can move a crossing's last digit. */
function overlayOf({ overlay, source }: Boundaries | ZoneMap, property: string): Overlay | undefined {
  if (overlay.length === 0) return undefined;
  const pointsOf = (ring: Ring): number[][] =>
    Array.from({ length: ring.length / 2 }, (_, at) => [ring[2 * at], ring[2 * at + 1]]);
  const features = overlay.map(({ label, rings }) => ({
    type: "Feature" as const,
    properties: { [property]: label },
    geometry: { type: "Polygon" as const, coordinates: rings.map(pointsOf) },
  }));
  return { polygons: { type: "FeatureCollection", features }, source };
}
