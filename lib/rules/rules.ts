import { compatibility } from "./agreement/compatibility";
import { coordination } from "./agreement/coordination";
import { digitalConformity } from "./agreement/digital-conformity";
import { listConformity } from "./agreement/list-conformity";
import { receivability } from "./ccrr-30/01-receivability";
import { analogueConformity } from "./ccrr-30/02-analogue-conformity";
import { analogueContinuity } from "./ccrr-30/03-analogue-continuity";
import { assignmentsOnly } from "./ccrr-30/04-assignments-only";
import { envelope } from "./ccrr-30/05-envelope";
import { rasterXgzXwb } from "./ccrr-30/06-raster-xgz-xwb";
import { rasterAoe } from "./ccrr-30/07-raster-aoe";
import { tdabProtection } from "./ccrr-30/08-tdab-protection";
import { analogueProtection } from "./ccrr-30/09-analogue-protection";
import { hoursOfOperation } from "./ccrr-30/10-hours-of-operation";
import { frequencyOverlap } from "./ccrr-30/11-frequency-overlap";
import { contourUnion } from "./ccrr-30/12-contour-union";
import { analogueTrigger } from "./ccrr-30/13-analogue-trigger";
import type { AnyRule, RuleDescription } from "./rule";

/** The rules that are reported whether or not the notice is receivable. */
export const RULES_OF_ANY_NOTICE: readonly AnyRule[] = [receivability, rasterXgzXwb, rasterAoe];

/** The rules for a receivable notice, in the order in which a case gives their findings. */
export const RULES: readonly AnyRule[] = [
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
  compatibility,
];

/** The 13 Rules of Procedure in their order, then the examinations of the Agreement that they build on. */
export function allRules(): RuleDescription[] {
  const place = ({ number }: AnyRule): number => number ?? Number.MAX_SAFE_INTEGER;
  return [...RULES_OF_ANY_NOTICE, ...RULES]
    .sort((a, b) => place(a) - place(b))
    .map(({ applies, examine, ...description }) => description);
}
