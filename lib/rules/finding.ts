import type { AlsoReached } from "../analysis/contours/contour-types";
import type { Criterion } from "../criteria/criteria";
import type { Reading } from "../criteria/readings";
import type { Ge06Record } from "../model/records";
import type { CaseInput } from "../records/input-files";
import type { Evidence } from "./evidence";
import type { RuleId, Value, ValuesOf } from "./values";

export type Outcome = "favourable" | "unfavourable" | "incomplete" | "informative";

export type Conclusion = "favourable" | "unfavourable" | "incomplete" | "not-receivable" | "agreement-required";

/** What one rule says about one notice. `findingOf` gives one whose `values` are typed. */
export interface Finding {
  readonly kind?: "finding";
  readonly rule: RuleId;
  /** The rule's name in words. */
  readonly title: string;
  readonly provision: string;
  readonly outcome: Outcome;
  /** The result in one sentence. */
  readonly summary: string;
  /** The reasoning in order, with its figures. Every view numbers the steps. */
  readonly steps: readonly string[];
  /** The rule's results by name. After `incomplete`, `missing` lists what to ask for. */
  readonly values: { readonly [name: string]: Value | undefined };
  /** The regulatory figures that were read on the way. */
  readonly criteria: readonly Criterion[];
  /** Points that the texts leave open and the toolkit decided. */
  readonly readings: readonly Reading[];
  readonly warnings: readonly string[];
  /** What the finding's figures are drawn from. The command line's JSON leaves it out. */
  readonly evidence: readonly Evidence[];
}

/** The finding of one rule, with typed `values`. One that it did not get as far as, as when it is `incomplete`, is absent. */
export interface FindingOf<Rule extends RuleId> extends Finding {
  readonly values: ValuesOf<Rule> & Finding["values"];
}

export type { CaseInput };

/** The whole examination of one notice. */
export interface Case {
  readonly kind?: "case";
  readonly id: string;
  readonly conclusion: Conclusion;
  readonly summary: string;
  /** Under Article 4: ITU symbols of the administrations whose agreement is needed. */
  readonly affected: readonly string[];
  /** Under Article 4: the others for which a trigger is reached, between the steps of the Agreement's method. */
  readonly alsoReached: readonly AlsoReached[];
  /** Ids of the other notices and recorded assignments that were power-summed with this one. */
  readonly summedWith: readonly string[];
  readonly findings: readonly Finding[];
  /** The warnings of the record and of all findings, each once. */
  readonly warnings: readonly string[];
  /** The notice as it was examined. */
  readonly record: Ge06Record;
  readonly inputs: readonly CaseInput[];
}
