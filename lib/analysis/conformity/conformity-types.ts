import type { Position } from "../../model/records";
import type { Contour, ContourSource } from "../contours/contour-types";

/** A calculation point of Annex 4 Section II. Fields are in dB(µV/m), rounded as the Section prescribes. */
export interface CalculationPoint extends Position {
  /** Seen from the entry's reference point. */
  readonly azimuthDeg: number;
  readonly distanceKm: number;
  /** On the cut-off contour, on a geometrical contour, or on foreign territory that only the implementation reaches. */
  readonly on: "cut-off" | "geometrical" | "foreign-territory";
  /** ITU symbol of the geographical area that it lies in. None at sea. */
  readonly area?: string;
  /** Set on the entry's contour for a trigger that protects other services. Its fields are for that time and height. */
  readonly otherServiceTriggerDbuvm?: number;
  /** The entry's field; on `foreign-territory`, the trigger where that is higher. */
  readonly limitDbuvm: number;
  readonly fieldDbuvm: number;
  /** Field less limit, in dB. Above 0 fails. */
  readonly excessDb: number;
}

/** Steps 2 and 3 of Annex 4 Section II: an implementation's place and field against a Plan entry's. */
export interface Conformity {
  readonly planEntryCode: 1 | 2 | 3 | 4 | 5;
  /** For each implementing assignment, its distance from its Plan site or from the allotment (0 inside). */
  readonly places: readonly { readonly id: string; readonly distanceKm: number; readonly within: boolean }[];
  readonly toleranceKm: number;
  /** For an SFN entry: how many assignments the Plan has, which the implementation may not exceed. */
  readonly plannedCount?: number;
  readonly placeHolds: boolean;
  readonly cutOff: Contour;
  readonly points: readonly CalculationPoint[];
  /** The point with the greatest excess. Absent when there is no calculation point. */
  readonly worst?: CalculationPoint;
  readonly fieldHolds: boolean;
  readonly entrySources: readonly ContourSource[];
  readonly implementationSources: readonly ContourSource[];
}
