import type { Feature, FeatureCollection, MultiPolygon, Polygon } from "geojson";
import type { Criterion } from "../../criteria/criteria";
import type { Position } from "../../model/records";

/**
 * `broadcasting` and `other-service`: a broadcasting proposal's contours that protect broadcasting and OPS.
 * `transmitting` and `receiving`: an OPS assignment's contours. `combined`: their union.
 */
export type ContourRole = "broadcasting" | "other-service" | "transmitting" | "receiving" | "combined";

/**
 * An administration that the Agreement's method does not identify, though the field reaches the trigger on its territory
 * or at a receiver of its own: the steps of 10 km and 1° pass it by. The place is that of the highest field found.
 */
export type AlsoReached = {
  /** ITU symbol. */
  readonly administration: string;
  readonly fieldDbuvm: number;
  readonly triggerDbuvm: number;
  readonly latitude: number;
  readonly longitude: number;
};

export interface ContourProperties {
  /** Id of the record. */
  readonly id: string;
  readonly role: ContourRole;
  /** The field strength that the contour marks, in dB(µV/m). Not on `combined`. */
  readonly triggerDbuvm?: number;
  /** Id of the criterion that holds the trigger, where it is tabulated and not calculated. */
  readonly triggerId?: string;
  readonly timePercent?: number;
  readonly rxHeightM?: number;
  /** Where the radials start. Not on `combined`. */
  readonly referencePoint?: Position;
  /** Coordination distances in km from the reference point, at 0°, 1°, ... 359°. Not on `combined`. */
  readonly distancesKm?: readonly number[];
  /** ITU symbols of the affected administrations, in alphabetical order. Never the notifying one. */
  readonly affected: readonly string[];
  /** The others for which this contour's trigger is reached. */
  readonly alsoReached?: readonly AlsoReached[];
  /** Administrations whose territory the contour reaches only outside the planning area. */
  readonly notCovered: readonly string[];
  /** On `other-service`: the OPS assignments with this trigger, and whether a receiver of theirs lies inside. */
  readonly protects?: readonly {
    readonly id: string;
    readonly administration: string;
    readonly inside: boolean;
    /** Set when none lies inside, and the trigger is reached at one all the same. */
    readonly alsoReached?: true;
  }[];
}

/** One coordination contour, as RFC 7946 GeoJSON. One with no extent has no coordinates. */
export type Contour = Feature<Polygon | MultiPolygon, ContourProperties>;

/** A transmitter, receiver or area that a contour was drawn from. */
export interface ContourSource {
  readonly label: string;
  readonly role: "transmitter" | "receiver" | "area";
  /** One point for a site; the boundary, as an open ring, for an area. */
  readonly points: readonly Position[];
}

/** The contours of one record: a GeoJSON FeatureCollection, with what they rest on as further members. */
export interface Contours extends FeatureCollection<Polygon | MultiPolygon, ContourProperties> {
  readonly kind?: "contours";
  readonly id: string;
  readonly name?: string;
  /** ITU symbol of the notifying administration. */
  readonly administration: string;
  /** Everyone affected by any of the contours. */
  readonly affected: readonly string[];
  /** The others for which a trigger is reached, in alphabetical order, each where its trigger is most exceeded. */
  readonly alsoReached: readonly AlsoReached[];
  /** Who is affected, with every reason for which the list may be too short. */
  readonly summary?: string;
  /** Those reasons alone, as sentences. */
  readonly reservations?: readonly string[];
  /** The parts of the work that could not be done. Others may be affected by them. */
  readonly notExamined?: readonly string[];
  readonly sources: readonly ContourSource[];
  readonly warnings: readonly string[];
  readonly criteria: readonly Criterion[];
}

/** The symbols in a list of those also reached, which a result stored by an earlier release lacks. @internal */
export function symbolsOf(alsoReached: readonly AlsoReached[] = []): string[] {
  return alsoReached.map(({ administration }) => administration);
}
