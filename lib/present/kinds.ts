import type { Contours } from "../analysis/contours/contour-types";
import type { FieldProfile } from "../analysis/contours/field-profile";
import type { Remedy } from "../analysis/remedies/remedy";
import type { Criterion } from "../criteria/criteria";
import type { Ge06Record, Problem } from "../model/records";
import type { Case, Finding } from "../rules/finding";
import { labelOf } from "../rules/wording";

// Results are plain data, so they are known by their shape.

/** Whether a value is an object with all these members. */
export function has(value: unknown, ...members: string[]): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && members.every((member) => member in value);
}

export function isRecord(value: unknown): value is Ge06Record {
  return has(value, "id", "frequencyMhz") && ["assignment", "allotment", "other-service"].includes(String(value.kind));
}

export function isContours(value: unknown): value is Contours {
  return has(value, "features", "affected", "sources") && value.type === "FeatureCollection";
}

export function isFieldProfile(value: unknown): value is FieldProfile {
  return has(value, "azimuthDeg", "samples", "path", "triggerDbuvm");
}

export function isRemedy(value: unknown): value is Remedy {
  return has(value, "aim", "summary", "notifiedErpDbw");
}

export function isFinding(value: unknown): value is Finding {
  return has(value, "rule", "outcome", "steps", "criteria", "evidence");
}

export function isCase(value: unknown): value is Case {
  return has(value, "conclusion", "findings", "record");
}

export function isCriterion(value: unknown): value is Criterion {
  return has(value, "id", "value", "unit", "standing", "source", "description");
}

export function isProblem(value: unknown): value is Problem {
  return has(value, "severity", "file", "message");
}

/** The result of `load`. */
export function isLoaded(value: unknown): value is { records: Ge06Record[]; problems: Problem[] } {
  return has(value) && Array.isArray(value.records) && Array.isArray(value.problems);
}

/** The result of `loadExample`: notices, and perhaps a Plan, a List and a register. */
export function isRecordSets(value: unknown): value is Record<string, Ge06Record[]> {
  return has(value, "notices") && Object.values(value).every((set) => Array.isArray(set) && set.every(isRecord));
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  // A notebook cell has an Object of its own, so the prototype is known by its place in the chain.
  return has(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
}

/** The test for an array, not empty, of things that pass `is`. */
export function arrayOf<T>(is: (value: unknown) => value is T): (value: unknown) => value is readonly T[] {
  return (value): value is T[] => Array.isArray(value) && value.length > 0 && value.every(is);
}

export const RECORDS = { is: isRecord, name: labelOf, noun: "records" };
export const CONTOURS = { is: isContours, name: labelOf, noun: "results of coordinationContours" };

/** What a value is, for an error message. */
export function described(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (has(value, "then")) return "a promise: put await before the call that made it";
  if (Array.isArray(value)) return "an array of other or mixed things";
  if (typeof value !== "object") return `a ${typeof value}`;
  return `an object with the members ${Object.keys(value).slice(0, 6).join(", ") || "(none)"}`;
}
