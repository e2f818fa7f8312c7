// What compatibility, coverage and the advice that builds on them share: their options, and what they own up to.
import { reading } from "../../criteria/readings";
import type { MissingDataError } from "../../model/missing-data";
import { checkChoice } from "../../model/numbers";
import { optionsCheck } from "../../model/options";
import type { Ge06Record } from "../../model/records";
import * as is from "../../model/shapes";
import { counted, listed } from "../../model/wording";
import { checkRecord } from "../../records/checks/check";
import { doubtsOf } from "../../records/checks/doubts";
import { type Context, contextOf } from "../../records/context";
import { inputsOf } from "../../records/input-files";
import { ANALYSIS_OPTIONS, WHAT_IFS } from "../../records/options";
import { CONFIGURATIONS } from "../protection/reception";
import type { Basis, CompatibilityOptions, NotExamined } from "./compatibility-types";
import type { Lack } from "./protection";

export const COMPATIBILITY_OPTIONS: is.Shapes<CompatibilityOptions> = {
  ...ANALYSIS_OPTIONS,
  planningConfiguration: is.either(is.text, is.listOf(is.text)),
  maxIncreaseDb: is.within([0, 100, "dB"]),
};

export const checkCompatibilityOptions = optionsCheck<CompatibilityOptions>(COMPATIBILITY_OPTIONS, WHAT_IFS);

/** The context of one public call on a record, which is checked first. */
export function contextFor(record: Ge06Record, options: CompatibilityOptions): Context {
  checkRecord(record);
  const ctx = contextOf(options);
  for (const doubt of doubtsOf(record)) ctx.warnings.add(doubt);
  return ctx;
}

export function needPlan(functionName: string, ctx: Context): void {
  if (ctx.records.plan) return;
  throw new TypeError(
    `${functionName} needs the entries to examine against: give { plan }, as (await load(file)).records`,
  );
}

/** The configurations that the user gives for records with none. */
export function assumedOf({ planningConfiguration = [] }: CompatibilityOptions): string[] {
  const assumed = [planningConfiguration].flat().map((each) => String(each).toUpperCase());
  for (const each of assumed) checkChoice("planningConfiguration", each, Object.values(CONFIGURATIONS).flat());
  for (const [system, own] of Object.entries(CONFIGURATIONS)) {
    const given = own.filter((each) => assumed.includes(each));
    if (given.length > 1)
      throw new RangeError(`planningConfiguration gives ${listed(given)} for ${system}; expected one`);
  }
  return assumed;
}

export function maxIncreaseOf({ maxIncreaseDb }: CompatibilityOptions, ctx: Context): number {
  return maxIncreaseDb ?? ctx.criteria.value("interference.marked-increase");
}

export function passedOver(record: Ge06Record, as: NotExamined["as"], fault: MissingDataError): NotExamined {
  return { id: record.id, administration: record.administration, as, reason: `It lacks ${fault.missing.join("; ")}.` };
}

export function lackOf({ source, fault }: Lack, as: NotExamined["as"]): NotExamined {
  return passedOver(source.members.find(({ id }) => id === fault.recordId) ?? source.members[0], as, fault);
}

/** Call it last: it takes what the context holds by then. */
export function basisOf(
  record: Ge06Record,
  options: CompatibilityOptions,
  notExamined: readonly NotExamined[],
  ctx: Context,
): Basis {
  const gaps = [...ctx.unexamined].map((part): NotExamined => ({ as: "input", reason: `Not examined: ${part}.` }));
  return {
    notExamined: [...gaps, ...notExamined],
    warnings: [...ctx.warnings],
    readings: [...ctx.readings].map(reading),
    criteria: ctx.criteria.used(),
    inputs: inputsOf(record, options, ctx),
  };
}

/** The sentence that keeps a partial result from being read as a whole one. Empty for a whole one. */
export function inPartText(notExamined: readonly NotExamined[]): string {
  const records = new Set(
    notExamined.filter(({ id }) => id).map(({ id, administration }) => `${administration} ${id}`),
  );
  const reasons = [
    ...(notExamined.some(({ as }) => as === "input") ? ["the input is incomplete"] : []),
    ...(records.size > 0 ? [`${counted(records.size, "record was", "records were")} passed over`] : []),
  ];
  return reasons.length > 0 ? `Examined in part: ${listed(reasons)}.` : "";
}

/** What several results rest on, each thing once. */
export function mergedBasis(all: readonly Basis[]): Basis {
  const merged = <Item>(listOf: (one: Basis) => readonly Item[]): Item[] => [
    ...new Map([...new Set(all.flatMap(listOf))].map((item) => [JSON.stringify(item), item])).values(),
  ];
  return {
    notExamined: merged((one) => one.notExamined),
    warnings: merged((one) => one.warnings),
    readings: merged((one) => one.readings),
    criteria: merged((one) => one.criteria),
    inputs: merged((one) => one.inputs),
  };
}
