import type { Feature, FeatureCollection, MultiPolygon, Polygon } from "geojson";
import type { Criteria } from "../criteria/criteria";
import { checkRange } from "../model/numbers";
import type { Position, Source } from "../model/records";
import { once } from "../runtime/lazy";
import { isArea, partsOf } from "./areas";
import { centreOfGravity, checkedVector } from "./geodesy";
import { brief, patchesFromGeoJson } from "./geojson-patches";
import { checkPlacement } from "./misplaced";
import { clipNear } from "./outlines";
import { coordinatesOf, readPatches } from "./patches";
import type { Patch } from "./patches";
import { PlanningLimits } from "./planning-limits";
import { polygonRegion, radialRegion } from "./regions";
import { TerritoryMap } from "./territory-map";
import type { EdgeTest, Reached } from "./territory-map";
import { toVector, type Vector } from "./vectors";

export type { Reached };

/** The areas along 360 radials. Radial r has sections `offsets[r]` to `offsets[r + 1] - 1`, in order from the centre. */
export interface RadialAreas {
  readonly offsets: Uint32Array;
  /** Where each section ends, in km from the centre. */
  readonly endsKm: Float64Array;
  /** Each section's ITU symbol; undefined at sea. */
  readonly areas: readonly (string | undefined)[];
}

export type AreaOutline = Feature<Polygon, { readonly area: string }>;

/** The properties that may hold a feature's ITU symbol, in the order in which they are tried. */
const SYMBOL_PROPERTIES = ["itu", "itu_symbol", "symbol", "t_ctry", "ctry", "area", "t_adm", "adm", "administration"];

const standardPatches = once(() => readPatches("territories"));

/** Which geographical area each place is in. The toolkit's own are approximate, and imply no opinion on any status. */
export class Boundaries {
  private static readonly shipped = once(() => new Boundaries([], undefined));

  private readonly patches = once(() => {
    const replaced = new Set(this.overlay.map(({ label }) => label));
    return [...standardPatches().filter(({ label }) => !replaced.has(label)), ...this.overlay];
  });
  private readonly map = once(() => new TerritoryMap(this.patches(), this.overlay.length > 0));

  private constructor(
    /** @internal */
    readonly overlay: readonly Patch[],
    /** The file that the user's boundaries came from. */
    readonly source: Source | undefined,
    /** Areas that these boundaries put far from their true place. Every result repeats them. */
    readonly warnings: readonly string[] = [],
  ) {}

  /** The toolkit's approximate boundaries. */
  static standard(): Boundaries {
    return Boundaries.shipped();
  }

  /**
   * Your own boundaries, from GeoJSON polygons with an ITU symbol in the property `itu`, `symbol` or `area`. An area
   * that they name takes its whole outline from them. The toolkit's other areas stay, beneath yours.
   */
  static fromGeoJson(json: unknown, source?: Source): Boundaries {
    const patches = patchesFromGeoJson(json, symbolOf, source);
    return new Boundaries(patches, source, checkPlacement(patches, Boundaries.standard(), source?.file));
  }

  /** The ITU symbol of the geographical area at a position; undefined at sea. */
  areaAt(position: Position): string | undefined {
    const map = this.map();
    return map.symbols[map.codeAt(checkedVector(position))];
  }

  /** The area at a position or, at sea, the nearest one within `withinKm`. */
  nearestArea(position: Position, withinKm: number): string | undefined {
    checkRange("withinKm", withinKm, 0, Infinity, "km");
    return this.map().nearest(checkedVector(position), withinKm, () => true)?.symbol;
  }

  /** The distance in km to a geographical area: 0 inside it, and Infinity if none of it lies within `withinKm`. */
  distanceToAreaKm(position: Position, symbol: string, withinKm = Infinity): number {
    checkRange("withinKm", withinKm, 0, Infinity, "km");
    return this.map().nearest(checkedVector(position), withinKm, standsFor(symbol))?.km ?? Infinity;
  }

  /** The administrations with territory within `km` of any of the points, in alphabetical order. */
  administrationsWithin(points: readonly Position[], km: number): string[] {
    checkRange("km", km, 0, Infinity, "km");
    if (points.length === 0) return [];
    return this.map().administrationsWithin(points.map(checkedVector), toVector(centreOfGravity(points)), km);
  }

  /**
   * The areas along the 360 whole-degree radials from a position, out to `reachKm`.
   * @internal
   */
  areasAlong(centre: Position, reachKm: number): RadialAreas {
    const map = this.map();
    const { offsets, endsKm, codes } = map.radials(centre, reachKm);
    return { offsets, endsKm, areas: Array.from(codes, (code) => map.symbols[code]) };
  }

  /**
   * By administration, the borders and coasts within `km` of a position that pass a test.
   * @internal
   */
  bordersNear(
    centre: Position,
    km: number,
    isWanted: (administration: string) => boolean,
    keeps: EdgeTest,
  ): Map<string, Vector[][]> {
    return this.map().bordersNear(toVector(centre), km, isWanted, keeps);
  }

  /** Whose territory a contour crosses or encloses, from its 360 distances in km. The notifier is not left out. */
  reachedBy(centre: Position, distancesKm: ArrayLike<number>, criteria: Criteria): Reached {
    return this.map().reachedBy(radialRegion(centre, distancesKm), new PlanningLimits(criteria));
  }

  /** Whose territory a polygon crosses or encloses. */
  reachedByPolygon(geometry: Polygon | MultiPolygon, criteria: Criteria): Reached {
    return this.map().reachedBy(polygonRegion(geometry), new PlanningLimits(criteria));
  }

  /** The outline of a geographical area. It has no coordinates if the map lacks the area. */
  polygonsOf(symbol: string): MultiPolygon {
    return { type: "MultiPolygon", coordinates: this.patchesOf(symbol).map(({ rings }) => coordinatesOf(rings)) };
  }

  /**
   * Whether any corner of an area's outline passes a test.
   * @internal
   */
  someVertexOf(symbol: string, test: (position: Position) => boolean): boolean {
    return this.patchesOf(symbol).some(({ rings: [outer] }) =>
      outer.some((longitude, at) => at % 2 === 0 && test({ longitude, latitude: outer[at + 1] })),
    );
  }

  /** The areas within `km` of a position, for a map. Draw them in order: a later one may cover an earlier one. */
  outlinesNear(centre: Position, km: number): AreaOutline[] {
    return clipNear(this.patches(), centre, km).map(({ label, geometry }) => outline(label, geometry));
  }

  /** The whole map, in the form that `fromGeoJson` reads. */
  toGeoJson(): FeatureCollection<Polygon, AreaOutline["properties"]> {
    const features = this.patches().map(({ label, rings }) =>
      outline(label, { type: "Polygon", coordinates: coordinatesOf(rings) }),
    );
    return { type: "FeatureCollection", features };
  }

  private patchesOf(symbol: string): Patch[] {
    const isPart = standsFor(symbol);
    return this.patches().filter(({ label }) => isPart(label));
  }
}

function standsFor(symbol: string): (label: string) => boolean {
  const parts = partsOf(symbol);
  return (label) => label === symbol || parts.includes(label);
}

function outline(area: string, geometry: Polygon): AreaOutline {
  return { type: "Feature", properties: { area }, geometry };
}

function symbolOf(properties: Readonly<Record<string, unknown>>): string {
  const name = SYMBOL_PROPERTIES.find((each) => typeof properties[each] === "string");
  if (!name) throw new RangeError(`it has no ITU symbol; expected one in a property ${SYMBOL_PROPERTIES.join(", ")}`);
  const symbol = (properties[name] as string).trim().toUpperCase();
  if (isArea(symbol)) return symbol;
  throw new RangeError(
    `its property "${name}" is ${brief(properties[name])}; expected an ITU symbol, such as F, SUI or REU, not an ISO code`,
  );
}
