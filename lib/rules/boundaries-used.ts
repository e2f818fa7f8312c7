// A result is plain data and cannot hold a map, so the user's boundaries are kept beside it, for drawing it later.
import type { Boundaries } from "../geography/boundaries";

/** Any result or part of one. A case has findings, a finding has evidence, and contours have features. */
interface Parts {
  readonly findings?: readonly object[];
  readonly evidence?: readonly object[];
  readonly contours?: object;
  readonly features?: readonly object[];
}

const used = new WeakMap<object, Boundaries>();

function withParts(result: object): object[] {
  const { findings = [], evidence = [], contours, features = [] } = result as Parts;
  return [result, ...[findings, evidence, contours ?? [], features].flat().flatMap(withParts)];
}

/** Ties the boundaries to each part of a result, so that they are still found from one finding, or after a spread. */
export function calculatedOn<Result>(boundaries: Boundaries | undefined, result: Result): Result {
  if (boundaries) for (const part of withParts(result as object)) used.set(part, boundaries);
  return result;
}

/** The user's boundaries that any of the results was calculated with. One that has been through JSON has lost them. */
export function boundariesUsedBy(...results: readonly object[]): Boundaries | undefined {
  return results.flatMap(withParts).flatMap((part) => used.get(part) ?? [])[0];
}
