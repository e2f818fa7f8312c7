import { COMPATIBILITY_OPTIONS } from "../analysis/interference/basis";
import type { CompatibilityOptions } from "../analysis/interference/compatibility-types";
import { objectOf } from "../model/object-shape";
import { optionsCheck } from "../model/options";
import type { Ge06Record } from "../model/records";
import { examine } from "../rules/examine";
import type { Case } from "../rules/finding";
import type { ExamineOptions } from "../rules/rule";
import { allRules } from "../rules/rules";
import type { RuleId } from "../rules/values";
import { CONTROLS, type ControlName } from "./controls";
import { panelOf } from "./panel";
import * as is from "../model/shapes";
import { WHAT_IFS } from "../records/options";

/** A control of the explorer, with other ends to its slider or on another record. */
export interface ControlOptions {
  readonly control: ControlName;
  /** In the unit of its label; for `hours`, in minutes. */
  readonly from?: number;
  readonly to?: number;
  readonly step?: number;
  /** Id of the entry of the Plan or the List that it changes, in place of the explored record. */
  readonly of?: string;
}

export interface ExploreOptions extends ExamineOptions, CompatibilityOptions {
  /** Follow one rule: its finding and its picture, in place of the whole case. */
  readonly rule?: RuleId;
  /** By default those of power, height, channel (or else frequency), site and pattern that suit the record. */
  readonly controls?: readonly (ControlName | ControlOptions)[];
}

/** A live view, for `show`. Where nothing can be live, as in a report, it stands for its case. */
export interface Explorer {
  readonly kind: "explorer";
  /** The case before any control is moved. */
  readonly examined: Case;
  readonly options: ExploreOptions;
}

const CONTROL_NAME = is.oneOf(Object.keys(CONTROLS));
const CONTROL = objectOf<ControlOptions>(
  { control: is.required(CONTROL_NAME), from: is.number, to: is.number, step: is.within([1e-6, 1e6, ""]), of: is.text },
  { closed: true },
);
const OPTIONS: is.Shapes<ExploreOptions> = {
  ...COMPATIBILITY_OPTIONS,
  vouchForRegister: is.flag,
  rule: is.oneOf(allRules().map(({ id }) => id)),
  controls: is.listOf(is.either(CONTROL_NAME, CONTROL)),
};
const checkOptions = optionsCheck<ExploreOptions>(OPTIONS, WHAT_IFS);

/**
 * A live view of a record's examination: move the e.r.p., the height, the channel, the site or the pattern, and see who
 * joins and who leaves. It takes the options of `examine`, and the page calculates with them. Given a `plan`, it
 * also shows the harm that `compatibility` finds.
 *
 *     await show(explore(dover, { plan, list }));
 *     await show(explore(notice, { plan, rule: "analogue-conformity", controls: ["distance"] }));
 */
export function explore(record: Ge06Record, options: ExploreOptions = {}): Explorer {
  checkOptions("explore", options);
  // Whatever else the object holds, as the result of loadIfic does, would only weigh on the page.
  const known: ExploreOptions = Object.fromEntries(Object.entries(options).filter(([key]) => key in OPTIONS));
  const { rule, controls, ...examineOptions } = known;
  const examined = examine(record, examineOptions);
  // A control that does not suit the record is refused here, and not in the page.
  panelOf(record, examineOptions, controls);
  return { kind: "explorer", examined, options: known };
}
