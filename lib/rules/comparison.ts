import { deepEqual } from "fast-equals";
import { type Contours, symbolsOf } from "../analysis/contours/contour-types";
import { compareCoverages, isCoverage } from "../analysis/coverage/compare-coverages";
import type { Coverage, CoverageComparison } from "../analysis/coverage/coverage-types";
import type { Criterion } from "../criteria/criteria";
import { AZIMUTH_STEP_DEG, AZIMUTHS_DEG } from "../model/antenna";
import type { Case, Finding, Outcome } from "./finding";
import type { RuleId, Value } from "./values";
import { findingIn } from "./examine";
import { doubtsIn } from "./steps/reach";
import { namedAll, notExaminedText } from "./wording";

/** Something that differs between two examinations. The side that does not have it is left out. */
export interface Difference<T = Value> {
  readonly name: string;
  readonly before?: T;
  readonly after?: T;
}

/** What one rule said in the two examinations. The side that it did not apply to has no outcome. */
export interface FindingComparison {
  readonly rule: RuleId;
  readonly title: string;
  readonly before?: Outcome;
  readonly after?: Outcome;
  /** The `values` that differ, where both sides have the finding. */
  readonly values: readonly Difference[];
}

/** Two examinations side by side. */
export interface Comparison {
  readonly kind?: "comparison";
  readonly summary: string;
  readonly before: Case;
  readonly after: Case;
  /** Every rule that applied to either. */
  readonly findings: readonly FindingComparison[];
  /** The members of the notice that differ, such as `erpDbw`, `antennas[0].gainDb` or `attenuationDb at 120°`. */
  readonly characteristics: readonly Difference[];
  /** The criteria that both read, where the value, source or standing differs. */
  readonly criteria: readonly Required<Difference<Criterion>>[];
  /** ITU symbols of the administrations that only `after` affects. Empty unless both sides identified them. */
  readonly newlyAffected: readonly string[];
  /** ITU symbols of those that only `before` affects. Empty unless both sides identified them. */
  readonly noLongerAffected: readonly string[];
}

/** Where a record came from, and what was doubtful on reading it, are no characteristics. */
const NOT_COMPARED = ["source", "warnings", "uninterpreted"];
const BY_AZIMUTH = /(attenuationDb|effectiveHeightsM)$/;

/**
 * What changed between two examinations: of a notice before and after a change, or of one notice under two sets of
 * criteria.
 *
 *     await show(compare(examine(notice, files), examine({ ...notice, erpDbw: 37 }, files)));
 */
export function compare(before: Case, after: Case): Comparison;
/**
 * What a change takes from a coverage, such as a proposal from a neighbour's.
 *
 *     await show(compare(coverage(trier, { plan }), coverage(trier, { plan: [...plan, proposal] })));
 */
export function compare(before: Coverage, after: Coverage): CoverageComparison;
export function compare(before: Case | Coverage, after: Case | Coverage): Comparison | CoverageComparison {
  if (isCoverage(before) && isCoverage(after)) return compareCoverages(before, after);
  if (!isCoverage(before) && !isCoverage(after)) return compareCases(before, after);
  throw new TypeError("compare takes two results of coverage, or two cases from examine, and only one is a coverage");
}

function compareCases(before: Case, after: Case): Comparison {
  for (const [name, examined] of Object.entries({ before, after })) {
    if (!Array.isArray(examined?.findings))
      throw new TypeError(`compare takes two cases from examine, and \`${name}\` is not one`);
  }
  const bothDrawn = contoursOf(before) && contoursOf(after);
  const only = (one: Case, other: Case): string[] =>
    bothDrawn ? one.affected.filter((symbol) => !other.affected.includes(symbol)) : [];
  const changes = {
    before,
    after,
    findings: findingChanges(before, after),
    characteristics: differences(flattened(before.record), flattened(after.record)),
    criteria: criteriaChanges(before, after),
    newlyAffected: only(after, before),
    noLongerAffected: only(before, after),
  };
  return {
    kind: "comparison",
    summary: [conclusionText(before, after), ...affectedText(changes)].join(" "),
    ...changes,
  };
}

/** The coordination contours of a case, if it got as far as drawing them. */
export function contoursOf({ findings }: Case): Contours | undefined {
  return findings.flatMap(({ evidence }) => evidence).find((one) => one.kind === "contours")?.contours;
}

function findingChanges(before: Case, after: Case): FindingComparison[] {
  const titles = new Map([...before.findings, ...after.findings].map(({ rule, title }) => [rule, title]));
  return [...titles].map(([rule, title]) => {
    const [first, second] = [before, after].map(({ findings }) => findings.find((finding) => finding.rule === rule));
    const entries = ({ values }: Finding): Map<string, Value | undefined> => new Map(Object.entries(values));
    return {
      rule,
      title,
      ...(first && { before: first.outcome }),
      ...(second && { after: second.outcome }),
      values: first && second ? differences(entries(first), entries(second)) : [],
    };
  });
}

function criteriaChanges(before: Case, after: Case): Required<Difference<Criterion>>[] {
  const read = ({ findings }: Case) =>
    new Map(findings.flatMap(({ criteria }) => criteria).map((one) => [one.id, one]));
  return differences(read(before), read(after)).filter(
    (one): one is Required<typeof one> => !!(one.before && one.after),
  );
}

function differences<T>(
  first: ReadonlyMap<string, T | undefined>,
  second: ReadonlyMap<string, T | undefined>,
): Difference<T>[] {
  return [...new Set([...first.keys(), ...second.keys()])].flatMap((name) => {
    const [before, after] = [first.get(name), second.get(name)];
    if (deepEqual(before, after)) return [];
    return [{ name, ...(before !== undefined && { before }), ...(after !== undefined && { after }) }];
  });
}

/** Every plain value in a record, by its path. */
function flattened(value: unknown, path = "", into = new Map<string, Value>()): Map<string, Value> {
  if (Array.isArray(value)) {
    const byAzimuth = BY_AZIMUTH.test(path) && value.length === AZIMUTHS_DEG.length;
    value.forEach((item, at) =>
      flattened(item, byAzimuth ? `${path} at ${at * AZIMUTH_STEP_DEG}°` : `${path}[${at}]`, into),
    );
  } else if (typeof value === "object" && value !== null) {
    for (const [key, member] of Object.entries(value))
      if (!NOT_COMPARED.includes(key)) flattened(member, path ? `${path}.${key}` : key, into);
  } else if (value !== undefined) {
    // A pattern that was solved for can hold -0.
    into.set(path, value === 0 ? 0 : (value as Value));
  }
  return into;
}

function conclusionText(before: Case, after: Case): string {
  const [first, second] = [before, after].map(({ conclusion }) => `“${conclusion.replace("-", " ")}”`);
  return first === second ? `The conclusion stays ${first}.` : `The conclusion changes from ${first} to ${second}.`;
}

function affectedText({ before, after, newlyAffected, noLongerAffected }: Omit<Comparison, "summary">): string[] {
  const drawn = [before, after].filter(contoursOf);
  if (drawn.length === 0) return [];
  if (drawn.length === 1) return ["Only one side has contours, so the affected administrations cannot be compared."];
  const changes = [
    ...(newlyAffected.length > 0 ? [`Newly affected: ${namedAll(newlyAffected)}.`] : []),
    ...(noLongerAffected.length > 0 ? [`No longer affected: ${namedAll(noLongerAffected)}.`] : []),
  ];
  const clearsSome = noLongerAffected.length > 0 || after.affected.length === 0;
  const unexamined = findingIn(after, "coordination")?.values.notExamined ?? [];
  const stillReached = symbolsOf(after.alsoReached);
  const [first, second] = drawn.map(({ findings }) =>
    findings.flatMap(({ rule, outcome, values }) =>
      [values.notExamined ?? [], outcome === "incomplete" ? rule : []].flat(),
    ),
  );
  return [
    ...(changes.length > 0
      ? changes
      : [
          before.affected.length > 0
            ? "The same administrations are affected."
            : "Neither identifies an affected administration.",
        ]),
    ...(stillReached.length > 0 ? [`After the change the trigger is also reached for ${namedAll(stillReached)}.`] : []),
    ...(deepEqual(first, second)
      ? []
      : ["The two did not examine the same parts, which may account for a difference."]),
    ...(clearsSome ? doubtsIn(contoursOf(after) as Contours) : []),
    ...(clearsSome && unexamined.length > 0 ? [notExaminedText(unexamined)] : []),
  ];
}
