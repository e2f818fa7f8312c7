import { analogueConformity } from "./analogue-conformity";
import { analogueContinuity } from "./analogue-continuity";
import { analogueProtection } from "./analogue-protection";
import { analogueTrigger } from "./analogue-trigger";
import { assignmentsOnly } from "./assignments-only";
import { contourUnion } from "./contour-union";
import { coordination } from "./coordination";
import { digitalConformity } from "./digital-conformity";
import { envelope } from "./envelope";
import { frequencyOverlap } from "./frequency-overlap";
import { hoursOfOperation } from "./hours-of-operation";
import { listConformity } from "./list-conformity";
import { rasterAoe } from "./raster-aoe";
import { rasterXgzXwb } from "./raster-xgz-xwb";
import { receivability } from "./receivability";
import type { Rule, RuleDescription } from "./rule";
import { tdabProtection } from "./tdab-protection";

/** The rules that are reported whether or not the notice is receivable. */
export const RULES_OF_ANY_NOTICE: readonly Rule[] = [receivability, rasterXgzXwb, rasterAoe];

/** The rules for a receivable notice, in the order in which a case gives their findings. */
export const RULES: readonly Rule[] = [
  coordination,
  frequencyOverlap,
  tdabProtection,
  analogueTrigger,
  analogueConformity,
  analogueContinuity,
  digitalConformity,
  assignmentsOnly,
  envelope,
  hoursOfOperation,
  contourUnion,
  analogueProtection,
  listConformity,
];

/** The 13 Rules of Procedure in their order, then the three examinations of the Agreement that they build on. */
export function allRules(): RuleDescription[] {
  const place = ({ number }: Rule): number => number ?? Number.MAX_SAFE_INTEGER;
  return [...RULES_OF_ANY_NOTICE, ...RULES]
    .sort((a, b) => place(a) - place(b))
    .map(({ applies, examine, ...description }) => description);
}
