// The calculations that run in batches. Each loads its code when it is first wanted, in whichever thread that is.
import type { Position as Coordinates } from "geojson";
import type { Contours } from "../analysis/contours/contour-types";
import type { Compatibility } from "../analysis/interference/compatibility-types";
import type { Criteria } from "../criteria/criteria";
import { causeOf } from "../io/files/read-file";
import type { Ge06Record } from "../model/records";
import type { Evidence } from "../rules/evidence";
import type { Case } from "../rules/finding";
import type { ExamineOptions } from "../rules/rule";
import type { Assessment } from "../rules/screening/assess";
import type { HarmDone } from "../rules/screening/harm";
import type { Attempt } from "./types";

export type Calculation<Result> = (record: Ge06Record, options: ExamineOptions) => Result;

export interface Job<Result> {
  readonly name: keyof typeof JOBS;
  /** For the progress bar. */
  readonly title: string;
  load(): Promise<Calculation<Result>>;
  /** A result that was copied from another thread, made to share the record and criteria as one from this thread does. */
  adopt(copy: Result, record: Ge06Record, criteria: Criteria): Result;
}

export const JOBS: {
  readonly contours: Job<Contours>;
  readonly cases: Job<Case>;
  readonly compatibility: Job<Compatibility>;
  readonly assessments: Job<Assessment>;
  readonly harms: Job<HarmDone>;
} = {
  contours: {
    name: "contours",
    title: "Contours",
    load: async () => (await import("../rules/agreement/section-i")).coordinationContours,
    adopt: (copy, _record, criteria) => adoptContours(copy, criteria),
  },
  cases: {
    name: "cases",
    title: "Examinations",
    load: async () => (await import("../rules/examine")).examine,
    adopt: adoptCase,
  },
  compatibility: {
    name: "compatibility",
    title: "Compatibility",
    load: async () => (await import("../analysis/interference/compatibility")).compatibility,
    adopt: (copy, _record, criteria) => ({ ...copy, criteria: copy.criteria.map(({ id }) => criteria.get(id)) }),
  },
  assessments: {
    name: "assessments",
    title: "Notices of the issue",
    load: async () => (await import("../rules/screening/assess")).assess,
    adopt: (copy, _record, criteria) => ({ ...copy, contours: adoptContours(copy.contours, criteria) }),
  },
  harms: {
    name: "harms",
    title: "Harm to your stations",
    load: async () => (await import("../rules/screening/harm")).harmOf,
    adopt: (copy) => copy,
  },
};

export function attempt<Result>(calculate: () => Result): Attempt<Result> {
  try {
    return { result: calculate() };
  } catch (error) {
    return { error: causeOf(error) };
  }
}

function adoptContours(copy: Contours, criteria: Criteria): Contours {
  for (const { geometry } of copy.features) {
    const rings = geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat();
    rings.forEach(pack);
  }
  return { ...copy, criteria: copy.criteria.map(({ id }) => criteria.get(id)) };
}

/** A copied array boxes each of its numbers. Written afresh, a ring takes two thirds of the memory. */
function pack(ring: Coordinates[]): void {
  ring.forEach((point, at) => (ring[at] = [point[0], point[1]]));
}

function adoptCase(copy: Case, record: Ge06Record, criteria: Criteria): Case {
  const adoptEvidence = (evidence: Evidence): Evidence =>
    evidence.kind === "contours" ? { ...evidence, contours: adoptContours(evidence.contours, criteria) } : evidence;
  const findings = copy.findings.map((finding) => ({
    ...finding,
    criteria: finding.criteria.map(({ id }) => criteria.get(id)),
    evidence: finding.evidence.map(adoptEvidence),
  }));
  return { ...copy, findings, record };
}
