// All that a worker needs, as plain data. It is copied to each worker once and in one piece, so a record that is also
// among the notices or in the Plan is still the same object there, which is how the analysis knows it.
import type { FeatureCollection, Polygon } from "geojson";
import { Criteria, type Criterion } from "../criteria/criteria";
import { Boundaries } from "../geography/boundaries";
import type { Patch, Ring } from "../geography/patches";
import { ZoneMap } from "../geography/zone-map";
import type { Ge06Record, Source } from "../model/records";
import { noteOrigin, type Origin, originsOf } from "../records/origin";
import { RECORD_LISTS } from "../records/records";
import type { ExamineOptions } from "../rules/rule";
import type { Job } from "./jobs";

/** What the user laid over one of the toolkit's maps. */
interface Overlay {
  readonly patches: readonly Patch[];
  readonly source?: Source;
}

export interface Parcel {
  readonly job: Job<unknown>["name"];
  readonly records: readonly Ge06Record[];
  readonly options: Omit<ExamineOptions, "criteria" | "boundaries" | "zones">;
  /** What reading found beside each list, which a copy of the records would lose. */
  readonly origins: readonly (readonly [records: readonly Ge06Record[], origins: readonly Origin[]])[];
  readonly criteria?: { readonly changed: readonly Criterion[]; readonly file?: Source };
  readonly boundaries?: Overlay;
  readonly zones?: Overlay;
}

export function parcelOf(job: Parcel["job"], records: readonly Ge06Record[], all: ExamineOptions): Parcel {
  const { criteria, boundaries, zones, ...options } = all;
  const changed = criteria?.all().filter(({ standing }) => standing === "user") ?? [];
  const lists = RECORD_LISTS.map((name) => options[name]).filter((list) => list !== undefined);
  return {
    job,
    records,
    options,
    origins: lists.map((list) => [list, originsOf(list)]),
    criteria: criteria && { changed, file: criteria.file },
    boundaries: boundaries && overlayOf(boundaries),
    zones: zones && overlayOf(zones),
  };
}

/** The options that a parcel was made from. */
export function optionsIn({ options, origins, criteria, boundaries, zones }: Parcel): ExamineOptions {
  for (const [list, found] of origins) for (const origin of found) noteOrigin(list, origin);
  const changes = Object.fromEntries(criteria?.changed.map((figure) => [figure.id, figure]) ?? []);
  return {
    ...options,
    criteria: criteria && Criteria.standard().with(changes, undefined, criteria.file),
    boundaries: boundaries && Boundaries.fromGeoJson(geoJsonOf(boundaries, "area"), boundaries.source),
    zones: zones && ZoneMap.fromGeoJson(geoJsonOf(zones, "zone"), zones.source),
  };
}

/** `toGeoJson` will not do: it adds the toolkit's polygons and turns rings round, which can move a crossing's last digit. */
function overlayOf({ overlay: patches, source }: Boundaries | ZoneMap): Overlay | undefined {
  return patches.length > 0 ? { patches, source } : undefined;
}

function geoJsonOf({ patches }: Overlay, property: string): FeatureCollection<Polygon> {
  const pointsOf = (ring: Ring): number[][] =>
    Array.from({ length: ring.length / 2 }, (_, at) => [ring[2 * at], ring[2 * at + 1]]);
  return {
    type: "FeatureCollection",
    features: patches.map(({ label, rings }) => ({
      type: "Feature",
      properties: { [property]: label },
      geometry: { type: "Polygon", coordinates: rings.map(pointsOf) },
    })),
  };
}
