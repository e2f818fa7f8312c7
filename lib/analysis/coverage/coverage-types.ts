import type { Feature, FeatureCollection, MultiPolygon, Polygon } from "geojson";
import type { Position } from "../../model/records";
import type { ContourSource } from "../contours/contour-types";
import type { Basis, CompatibilityOptions } from "../interference/compatibility-types";

/** A row of your own table of places. */
export interface InhabitedPlace extends Position {
  readonly name?: string;
  readonly inhabitants: number;
}

export interface CoverageOptions extends Omit<CompatibilityOptions, "maxIncreaseDb"> {
  /** Your own places, as `loadPlaces` gives them. They take the place of the toolkit's towns, and their people are counted. */
  readonly places?: readonly InhabitedPlace[];
}

export interface CoverageProperties {
  /** Id of the record. */
  readonly id: string;
  /** Where the wanted field reaches the minimum median field, or the usable field strength among the Plan and the List. */
  readonly role: "noise-limited" | "interference-limited";
  /** Sea included. */
  readonly areaKm2: number;
  /** The names of the places inside, the largest first: yours, or else the towns of the toolkit's extract of GeoNames. */
  readonly towns: readonly string[];
  /** The inhabitants of your `places` inside. The toolkit's towns leave out too many people to be summed. */
  readonly people?: number;
}

export type CoverageArea = Feature<Polygon | MultiPolygon, CoverageProperties>;

/** What a station or an SFN covers: a GeoJSON FeatureCollection, with what it rests on as further members. */
export interface Coverage extends FeatureCollection<Polygon | MultiPolygon, CoverageProperties>, Basis {
  readonly kind: "coverage";
  readonly id: string;
  readonly name?: string;
  readonly administration: string;
  readonly summary: string;
  /** How it is received, such as `RPC1` or `C2 FX`. */
  readonly reception: string;
  readonly minimumFieldDbuvm: number;
  /** Ids of the other stations of its SFN. */
  readonly summedWith: readonly string[];
  readonly sources: readonly ContourSource[];
}

/** What a change takes from a coverage, or adds to it. */
export interface CoverageComparison {
  readonly kind: "coverage-comparison";
  readonly summary: string;
  readonly before: Coverage;
  readonly after: Coverage;
  /** The area before less the area after, interference-limited where a side has a Plan. A gain is negative. */
  readonly lostKm2: number;
  readonly lostTowns: readonly string[];
  readonly gainedTowns: readonly string[];
  /** Where both sides counted people. A gain is negative. */
  readonly lostPeople?: number;
}
