import type { Feature, FeatureCollection, Polygon } from "geojson";
import { checkRange } from "../model/numbers";
import type { Position, Source } from "../model/records";
import { FIRST_SEA_ZONE, ZONES } from "../propagation/zones";
import type { Zone, ZoneSection } from "../propagation/zones";
import { boundedCache, once } from "../runtime/lazy";
import { checkedVector, distanceKm, LONGEST_PATH_KM } from "./geodesy";
import { brief, patchesFromGeoJson } from "./geojson-patches";
import { type Coast, LandRaster } from "./land-raster";
import { clipNear } from "./outlines";
import { PatchMap } from "./patch-map";
import { coordinatesOf, readPatches, ringOf } from "./patches";
import type { Patch } from "./patches";
import { toVector } from "./vectors";
import type { Vector } from "./vectors";

/** The zones along 360 radials. Radial r has sections `offsets[r]` to `offsets[r + 1] - 1`, in order from the centre. */
export interface RadialZones {
  readonly offsets: Uint32Array;
  /** Where each section ends, in km from the centre. */
  readonly endsKm: Float64Array;
  /** Each section's zone, as an index into `ZONES`. */
  readonly zones: Uint8Array;
}

export type ZoneOutline = Feature<Polygon, { readonly zone: Zone }>;

const BACKGROUND: Zone = "5";
const WHOLE_WORLD: Patch<Zone> = {
  label: BACKGROUND,
  rings: [
    ringOf([
      [-180, -90],
      [180, -90],
      [180, 90],
      [-180, 90],
      [-180, -90],
    ]),
  ],
};
const RASTERS_KEPT = 16;

const standardPatches = once(() => readPatches<Zone>("zones"));

/** Which propagation zone each place is in. The toolkit's own map is an approximation of the Agreement's. */
export class ZoneMap {
  private static readonly shipped = once(() => new ZoneMap([], undefined));

  private readonly patches = once(() => [...standardPatches(), ...this.overlay]);
  private readonly map = once(() => {
    const codes = Uint16Array.from(this.patches(), ({ label }) => ZONES.indexOf(label));
    return new PatchMap(this.patches(), codes, ZONES.indexOf(BACKGROUND));
  });
  private readonly rasters = boundedCache<LandRaster>(RASTERS_KEPT);

  private constructor(
    /** @internal */
    readonly overlay: readonly Patch<Zone>[],
    /** The file that the user's zones came from. */
    readonly source: Source | undefined,
  ) {}

  /** The toolkit's approximate map. */
  static standard(): ZoneMap {
    return ZoneMap.shipped();
  }

  /**
   * Your own zones, from GeoJSON polygons with the property `zone`. They are painted over the toolkit's map, land and
   * sea alike, and a later feature covers an earlier one.
   */
  static fromGeoJson(json: unknown, source?: Source): ZoneMap {
    return new ZoneMap(patchesFromGeoJson(json, zoneOf, source), source);
  }

  zoneAt(position: Position): Zone {
    return ZONES[this.zoneIndexAt(checkedVector(position))];
  }

  /** The great circle between two positions as sections in order, ready for `ge06FieldStrength`. */
  split(from: Position, to: Position): ZoneSection[] {
    const map = this.map();
    const count = map.trace(checkedVector(from), checkedVector(to));
    checkRange("the path's length", distanceKm(from, to), 0, LONGEST_PATH_KM, "km");
    return Array.from({ length: count }, (_, at) => ({
      zone: ZONES[map.codes[at]],
      km: map.endsKm[at] - (at > 0 ? map.endsKm[at - 1] : 0),
    }));
  }

  /** The zones within `km` of a position, for a map. Draw them in order: a later one covers an earlier one. */
  outlinesNear(centre: Position, km: number): ZoneOutline[] {
    return clipNear([WHOLE_WORLD, ...this.patches()], centre, km).map(({ label, geometry }) =>
      outline(label, geometry),
    );
  }

  /** The whole map, in the form that `fromGeoJson` reads. */
  toGeoJson(): FeatureCollection<Polygon, ZoneOutline["properties"]> {
    const features = [WHOLE_WORLD, ...this.patches()].map(({ label, rings }) =>
      outline(label, { type: "Polygon", coordinates: coordinatesOf(rings) }),
    );
    return { type: "FeatureCollection", features };
  }

  /**
   * The zones along the 360 whole-degree radials from a position, out to `reachKm`.
   * @internal
   */
  radials(centre: Position, reachKm: number): RadialZones {
    const { offsets, endsKm, codes } = this.map().radials(centre, reachKm);
    return { offsets, endsKm, zones: new Uint8Array(codes) };
  }

  /**
   * Sets `kmByZone`, indexed like `ZONES`, to the km of a path in each zone. It allocates nothing.
   * @internal
   */
  measure(from: Vector, to: Vector, kmByZone: Float64Array): void {
    const map = this.map();
    const count = map.trace(from, to);
    const { codes, endsKm } = map;
    for (let zone = 0; zone < kmByZone.length; zone++) kmByZone[zone] = 0;
    kmByZone[codes[0]] = endsKm[0];
    for (let at = 1; at < count; at++) kmByZone[codes[at]] += endsKm[at] - endsKm[at - 1];
  }

  /**
   * Appends a path's sections: where each ends, and its zone as an index into `ZONES`.
   * @internal
   */
  appendSections(from: Vector, to: Vector, endsKm: number[], zones: number[]): void {
    const map = this.map();
    for (let at = 0, count = map.trace(from, to); at < count; at++) {
      endsKm.push(map.endsKm[at]);
      zones.push(map.codes[at]);
    }
  }

  /**
   * The zone at a point, as an index into `ZONES`.
   * @internal
   */
  zoneIndexAt(point: Vector): number {
    return this.map().codeAt(point);
  }

  /**
   * Lower bounds on the land that paths cross within `km` of a position.
   * @internal
   */
  landNear(centre: Position, km: number, sidePixels: number): LandRaster {
    const map = this.map();
    const coastWithin = (radiusKm: number): Coast => ({
      forEachEdge: (visit) =>
        map.forEdgesNear(toVector(centre), radiusKm, (edge) =>
          visit(map.edges.vertex(edge), map.edges.vertex(edge + 1)),
        ),
      isLand: (point) => map.codeAt(point) < FIRST_SEA_ZONE,
    });
    return this.rasters(
      `${centre.latitude} ${centre.longitude} ${km} ${sidePixels}`,
      () => new LandRaster(centre, km, sidePixels, coastWithin),
    );
  }

  /**
   * The indices into `ZONES` of every zone within `km` of a position, and perhaps of some that lie a little further.
   * @internal
   */
  zonesNear(centre: Position, km: number): number[] {
    const map = this.map();
    const point = toVector(centre);
    const zones = new Set([map.codeAt(point)]);
    const seen = map.patchesNear(point, km);
    const patches = this.patches();
    for (const patch of seen) zones.add(ZONES.indexOf(patches[patch].label));
    // Leaving a patch uncovers what lies under it: a patch whose edge is near too, or the top one of those that are not.
    zones.add(map.codeBeneath(point, seen));
    return [...zones].sort((a, b) => a - b);
  }
}

function outline(zone: Zone, geometry: Polygon): ZoneOutline {
  return { type: "Feature", properties: { zone }, geometry };
}

function zoneOf({ zone }: Readonly<Record<string, unknown>>): Zone {
  const text = typeof zone === "string" || typeof zone === "number" ? String(zone).trim().toUpperCase() : "";
  const found = ZONES.find((each) => each === text);
  if (found) return found;
  throw new RangeError(`its property "zone" is ${brief(zone)}; expected one of ${[...ZONES].sort().join(", ")}`);
}
