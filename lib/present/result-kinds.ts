import type { Contours } from "../analysis/contours/contour-types";
import type { FieldProfile } from "../analysis/contours/field-profile";
import type { Coverage, CoverageComparison } from "../analysis/coverage/coverage-types";
import type { Compatibility } from "../analysis/interference/compatibility-types";
import type { PairRatio } from "../analysis/protection/protection-ratio";
import type { MaximumErp } from "../advice/maximum-erp";
import type { RankedChannel } from "../advice/rank-channels";
import type { Robustness } from "../advice/robustness";
import type { Remedy } from "../advice/remedy";
import type { Criterion } from "../criteria/criteria";
import type { Ific } from "../model/ific";
import type { Ge06Record, Problem } from "../model/records";
import type { Comparison } from "../rules/comparison";
import type { Case, Finding } from "../rules/finding";
import type { Screening } from "../rules/screening/screening-types";
import type { Table } from "./document/table";
import type { Figure } from "./figures/kit/figure";

/** All that can be shown, by its `kind`. Name a new result here, and the compiler asks for its entry in viewers.ts. */
export interface Results {
  record: Ge06Record;
  loaded: { readonly records: readonly Ge06Record[]; readonly problems: readonly Problem[] };
  contours: Contours;
  "field-profile": FieldProfile;
  remedy: Remedy;
  robustness: Robustness;
  "protection-ratio": PairRatio;
  compatibility: Compatibility;
  coverage: Coverage;
  "coverage-comparison": CoverageComparison;
  "ranked-channel": RankedChannel;
  "maximum-erp": MaximumErp;
  finding: Finding;
  case: Case;
  comparison: Comparison;
  batch: Record<"results" | "problems" | "remaining", readonly unknown[]>;
  ific: Ific;
  screening: Screening;
  explorer: { readonly examined: Case };
  criterion: Criterion;
  problem: Problem;
  figure: Figure;
  table: Table;
}

export type Kind = keyof Results;

const RECORD_KINDS: readonly unknown[] = ["assignment", "allotment", "other-service"];

/** What tells a thing that has no `kind`: a row of data, what a user built by hand, or JSON that version 0.1 wrote. */
const MEMBERS: readonly (readonly [Kind, ...string[]])[] = [
  ["figure", "data", "layout"],
  ["table", "columns", "rows"],
  ["criterion", "id", "value", "unit", "standing", "source", "description"],
  ["problem", "severity", "file", "message"],
  ["batch", "results", "problems", "remaining"],
  ["loaded", "records", "problems"],
  ["contours", "features", "affected", "sources"],
  ["field-profile", "azimuthDeg", "samples", "path", "triggerDbuvm"],
  ["remedy", "aim", "summary", "notifiedErpDbw"],
  ["robustness", "affected", "searchedDb", "triggers"],
  ["protection-ratio", "ratioDb", "curves"],
  ["compatibility", "caused", "received", "victims"],
  ["coverage", "features", "reception"],
  ["coverage-comparison", "before", "after", "lostKm2"],
  ["ranked-channel", "channel", "worstIncreaseDb", "record"],
  ["maximum-erp", "limitedBy", "contours"],
  ["finding", "rule", "outcome", "steps", "criteria", "evidence"],
  ["case", "conclusion", "findings", "record"],
  ["comparison", "before", "after", "findings", "newlyAffected"],
];

/** The kind of a value. A user's own rows may have a `kind` that is none of ours. */
export function kindOf(value: unknown): string | undefined {
  if (!has(value)) return undefined;
  if (RECORD_KINDS.includes(value.kind)) return has(value, "id", "frequencyMhz") ? "record" : undefined;
  const known = MEMBERS.find(([kind, ...members]) => (value.kind ?? kind) === kind && has(value, ...members));
  // Rows such as { kind: "contours", count: 3 } borrow only the name.
  return known?.[0] ?? (MEMBERS.some(([kind]) => kind === value.kind) ? undefined : value.kind?.toString());
}

export function isKind<K extends Kind>(kind: K): (value: unknown) => value is Results[K] {
  return (value): value is Results[K] => kindOf(value) === kind;
}

/** The result of `loadExample`: notices, and perhaps a Plan, a List and a register. */
export function isRecordSets(value: unknown): value is Record<string, Ge06Record[]> {
  return (
    has(value, "notices") && Object.values(value).every((set) => Array.isArray(set) && set.every(isKind("record")))
  );
}

/** Whether a value is an object with all these members. */
export function has(value: unknown, ...members: string[]): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && members.every((member) => member in value);
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  // A notebook cell has an Object of its own, so the prototype is known by its place in the chain.
  return has(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
}

/** What a value is, for an error message. */
export function described(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (has(value, "then")) return "a promise: put await before the call that made it";
  if (Array.isArray(value)) return "an array of other or mixed things";
  if (typeof value !== "object") return `a ${typeof value}`;
  return `an object with the members ${Object.keys(value).slice(0, 6).join(", ") || "(none)"}`;
}
