// What each rule's finding holds in `values`. Each rule's file says what the names mean.
import type { AlsoReached, ContourRole } from "../analysis/contours/contour-types";
import type { CompatibilityRow } from "../analysis/interference/compatibility-types";
import type { InterferenceAtPoint } from "../analysis/interference/effects";
import type { Change } from "./steps/changes";
import type { AreaCount, Sector } from "./steps/failing-points";

/** A result of a rule, as JSON holds it. */
export type Value =
  string | number | boolean | null | readonly Value[] | { readonly [name: string]: Value | undefined };

/** What any finding may hold. */
export interface CommonValues {
  /** After `incomplete`: what to ask for. */
  readonly missing?: readonly string[];
  /** The parts of the work that were not done. */
  readonly notExamined?: readonly string[];
  /** The entries that were passed over, with what each lacks. */
  readonly faultyEntries?: readonly { readonly id: string; readonly missing: readonly string[] }[];
  readonly affected?: readonly string[];
  readonly summedWith?: readonly string[];
}

export interface LookUpValues {
  readonly entry: string;
  readonly candidates?: readonly string[];
}

export interface SectionIIValues extends LookUpValues {
  readonly planEntryCode: number;
  readonly distanceKm: number;
  readonly worstExcessDb: number | null;
  readonly worstAzimuthDeg: number | null;
  readonly calculationPoints: number;
  readonly failingPoints: number;
  readonly failingSectors: readonly Sector[];
  readonly failingAreas: readonly AreaCount[];
  readonly summedWith: readonly string[];
}

export interface ConformityValues extends SectionIIValues {
  readonly sameChannel: boolean;
}

export interface RasterValues {
  readonly channel?: number;
  readonly nearestChannel?: number;
  readonly offsetMhz?: number;
}

export interface InterferenceRow extends InterferenceAtPoint {
  readonly id: string;
  readonly administration: string;
  readonly distanceKm: number;
  readonly minimumFieldDbuvm: number;
  readonly testPoints: number;
}

/** The 13 Rules of Procedure, then the examinations of the Agreement that they build on. */
export interface RuleValues {
  receivability: {
    readonly administration: boolean | null;
    readonly place: boolean | null;
    readonly band: boolean | null;
    readonly rasters?: readonly { readonly raster: string; readonly channel: string }[];
  };
  "analogue-conformity": ConformityValues;
  "analogue-continuity": LookUpValues & {
    readonly recordedFinding?: string;
    readonly recordedDate?: string;
    readonly vouched: boolean;
    readonly changes: readonly Change[];
    readonly planEntryChanged: boolean;
  };
  "assignments-only": { readonly notified: "assignment" | "allotment" };
  envelope: SectionIIValues & { readonly densityMarginDb: number; readonly worstFrequencyMhz: number };
  "raster-xgz-xwb": RasterValues;
  "raster-aoe": RasterValues & { readonly excluded?: boolean };
  "tdab-protection": {
    readonly protectionRatioDb: number;
    readonly summedWith: readonly string[];
    readonly ownNetwork: readonly string[];
    readonly entries: readonly InterferenceRow[];
  };
  "analogue-protection": {
    readonly recommendation: string;
    readonly entries: readonly (InterferenceRow & {
      readonly offsetMhz: number;
      readonly troposphericDb: number;
      readonly continuousDb: number;
    })[];
  };
  "hours-of-operation": LookUpValues & {
    readonly hours: string;
    readonly agreedHours: string;
    readonly uncoveredMinutes: number;
    readonly uncovered: readonly string[];
  };
  "frequency-overlap": {
    readonly selected: readonly string[];
    readonly excluded: readonly { readonly id: string; readonly reason: string }[];
    readonly affected: readonly string[];
    readonly alsoReached: readonly AlsoReached[];
  };
  "contour-union": {
    readonly relation: "nested" | "overlapping" | "disjoint";
    readonly affected: readonly string[];
    readonly alsoReached: readonly AlsoReached[];
    readonly larger: "transmitting" | "receiving";
    readonly missedByLarger: readonly string[];
    readonly transmittingKm2: number;
    readonly receivingKm2: number;
  };
  "analogue-trigger": {
    readonly triggers: readonly {
      readonly id: string;
      readonly triggerDbuvm: number;
      readonly rprDb: number;
      readonly route: "receiver-parameters" | "circular";
      readonly provisional: boolean;
      readonly recommendation?: string;
    }[];
  };
  coordination: {
    readonly affected: readonly string[];
    readonly alsoReached: readonly AlsoReached[];
    readonly reasons: readonly {
      readonly administration: string;
      readonly contours: readonly ContourRole[];
      readonly assignments: readonly string[];
    }[];
    readonly notCovered: readonly string[];
    readonly withinEntry?: boolean;
    readonly withinReach: readonly string[];
    readonly contours: readonly {
      readonly role: ContourRole;
      readonly triggerDbuvm?: number;
      readonly timePercent?: number;
      readonly rxHeightM?: number;
      readonly maxDistanceKm: number;
      readonly affected: readonly string[];
    }[];
    readonly summedWith: readonly string[];
  };
  compatibility: {
    readonly caused: readonly CompatibilityRow[];
    readonly received: readonly CompatibilityRow[];
    readonly unlistedVictims: number;
    readonly maxIncreaseDb: number;
    readonly usableFieldDbuvm?: number;
  };
  "digital-conformity": ConformityValues;
  "list-conformity": LookUpValues & {
    readonly emissionInside: boolean;
    readonly distanceKm: number;
    readonly placesInside: boolean;
    readonly sameKind: boolean;
    readonly sameSystemType: boolean;
    readonly worstExcessDb: number;
    readonly worstAzimuthDeg: number;
    readonly worstHeightExcessM: number;
    readonly worstHeightAzimuthDeg: number;
  };
}

export type RuleId = keyof RuleValues;

/** Typed, and still open to programs that index by any name or cast to shapes of their own. */
export type Open<Shape> = Shape extends readonly (infer Item)[]
  ? Open<Item>[]
  : Shape extends object
    ? { readonly [Name in keyof Shape]: Open<Shape[Name]> } & { readonly [name: string]: Value | undefined }
    : Shape;

/** The values of one rule's finding. */
export type ValuesOf<Rule extends RuleId> = RuleId extends Rule
  ? { readonly [name: string]: Value | undefined }
  : Open<RuleValues[Rule] & Omit<CommonValues, keyof RuleValues[Rule]>>;
