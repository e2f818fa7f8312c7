import { ownSymbols } from "../analysis/contours/contour";
import { type Contours, symbolsOf } from "../analysis/contours/contour-types";
import {
  assumedOf,
  basisOf,
  COMPATIBILITY_OPTIONS,
  contextFor,
  inPartText,
  lackOf,
  maxIncreaseOf,
  needPlan,
  passedOver,
} from "../analysis/interference/basis";
import { noteSetting, protectedToday } from "../analysis/interference/compatibility";
import type { Basis, CompatibilityOptions, NotExamined } from "../analysis/interference/compatibility-types";
import { Study } from "../analysis/interference/study";
import { administrationOf, areaName, namesOf } from "../geography/areas";
import { optionsCheck } from "../model/options";
import type { Assignment, OtherService } from "../model/records";
import * as is from "../model/shapes";
import { listed } from "../model/wording";
import { change } from "../records/builders/builders";
import { WHAT_IFS } from "../records/options";
import { type Context, freshContext, takeOver } from "../records/context";
import { coordinate } from "../rules/agreement/section-i";
import { NO_LIST_TEXT } from "../rules/steps/contours";
import { db, named, namedAll } from "../rules/wording";

export interface MaximumErpOptions extends CompatibilityOptions {
  /** ITU symbols of the administrations that are to be neither `affected` nor `alsoReached`. */
  readonly sparing?: readonly string[];
  /** No victim's usable field strength may rise by more. It needs a `plan`. With no `sparing`, the default is 0.5 dB. */
  readonly maxIncreaseDb?: number;
}

/** When no power would do, `summary` says why, and `erpDbw` and `record` are absent. */
export interface MaximumErp<Notice extends Assignment | OtherService = Assignment | OtherService> extends Basis {
  readonly kind: "maximum-erp";
  readonly id: string;
  readonly name?: string;
  readonly summary: string;
  /** The largest that meets the limits, to 0.1 dB. It may be above the notified one. */
  readonly erpDbw?: number;
  /** The notice at that power. */
  readonly record?: Notice;
  /** What 0.1 dB more would run into: an ITU symbol, a victim's id, or the criterion `notice.max-erp`. */
  readonly limitedBy: string;
  /** The coordination contours as notified and, where a power would do, at that power. */
  readonly contours: { readonly notified: Contours; readonly limited?: Contours };
}

const CEILING = "notice.max-erp";
/** 1 mW. */
const LOWEST_DBW = -30;

const checkOptions = optionsCheck<MaximumErpOptions>(
  { ...COMPATIBILITY_OPTIONS, sparing: is.listOf(is.text) },
  WHAT_IFS,
);

interface Limit {
  readonly by: string;
  /** As in "With more, ...". */
  readonly text: string;
}

/**
 * The largest e.r.p. at which a station spares some administrations, keeps every victim's increase within a limit, or
 * both. The pattern keeps its shape, and the rest of its SFN their powers.
 *
 *     const { erpDbw, record, limitedBy } = maximumErp(proposal, { sparing: ["F"] });
 */
export function maximumErp<Notice extends Assignment | OtherService>(
  notice: Notice,
  options: MaximumErpOptions,
): MaximumErp<Notice> {
  checkOptions("maximumErp", options);
  const ctx = contextFor(notice, options);
  checkHasOnePower(notice);
  const sparing = checkedSymbols(options?.sparing ?? [], notice, ctx);
  if (sparing.length === 0 && options?.maxIncreaseDb === undefined && !ctx.records.plan) {
    throw new TypeError('maximumErp needs a limit: { sparing: ["F"] }, or { maxIncreaseDb, plan }');
  }
  const mostDb = sparing.length === 0 || options.maxIncreaseDb !== undefined ? maxIncreaseOf(options, ctx) : undefined;
  if (mostDb !== undefined) needPlan("maximumErp with maxIncreaseDb", ctx);
  const { contours: notified, doubts } = coordinate(notice, freshContext(ctx));

  const atTenths = (tenths: number): Notice =>
    change<Assignment | OtherService>(notice, { erpDbw: tenths / 10 }) as Notice;
  const trialAt = (tenths: number) => trialOf(atTenths(tenths), sparing, mostDb, assumedOf(options), freshContext(ctx));
  const ceiling = Math.floor(10 * ctx.criteria.value(CEILING));
  let [passes, fails] = [10 * LOWEST_DBW - 1, ceiling + 1];
  let [passed, failed]: (ReturnType<typeof trialAt> | undefined)[] = [];
  while (fails - passes > 1) {
    const tenths = Math.floor((passes + fails) / 2);
    const trial = trialAt(tenths);
    if (trial.limit) [fails, failed] = [tenths, trial];
    else [passes, passed] = [tenths, trial];
  }

  const trials = [passed, failed].flatMap((trial) => trial ?? []);
  for (const trial of trials) takeOver(ctx, trial.ctx);
  const record = passed && atTenths(passes);
  const limited = record && coordinate(record, ctx).contours;
  const gaps = new Map(trials.flatMap(({ notExamined }) => notExamined).map((each) => [JSON.stringify(each), each]));
  const basis = basisOf(notice, options, [...gaps.values()], ctx);
  const aim = listed([
    ...(sparing.length > 0 ? [`spare ${namedAll(sparing)}`] : []),
    ...(mostDb !== undefined ? [`keep every increase within ${mostDb} dB`] : []),
  ]);
  const beyond = failed?.limit ? `With more, ${failed.limit.text}.` : "A notice can state no more.";
  const answer = passed
    ? `To ${aim}, the e.r.p. may be at most ${db(passes / 10, "dBW")}. ${beyond}`
    : `No e.r.p. can ${aim}: even at ${LOWEST_DBW} dBW, ${failed?.limit?.text}.`;
  const noList = sparing.length > 0 && !ctx.records.list && notice.kind === "assignment";
  return {
    kind: "maximum-erp",
    id: notice.id,
    ...(notice.name && { name: notice.name }),
    summary: [answer, ...(sparing.length > 0 ? doubts : []), noList && NO_LIST_TEXT, inPartText(basis.notExamined)]
      .filter(Boolean)
      .join(" "),
    ...(record && { erpDbw: passes / 10, record }),
    limitedBy: failed?.limit?.by ?? CEILING,
    contours: { notified, ...(limited && { limited }) },
    ...basis,
  };
}

function trialOf(
  record: Assignment | OtherService,
  sparing: readonly string[],
  mostDb: number | undefined,
  assumed: readonly string[],
  ctx: Context,
): { readonly limit?: Limit; readonly notExamined: NotExamined[]; readonly ctx: Context } {
  if (sparing.length > 0) {
    const { affected, alsoReached, features, notExamined = [] } = coordinate(record, ctx).contours;
    for (const part of notExamined) ctx.unexamined.add(part);
    const reached = [
      ...affected,
      ...symbolsOf(alsoReached),
      ...features.flatMap(({ properties }) => properties.notCovered),
    ];
    const by = sparing.flatMap(namesOf).find((symbol) => reached.includes(symbol));
    if (by)
      return {
        limit: { by, text: `${named(by)} is ${affected.includes(by) ? "affected" : "reached"}` },
        notExamined: [],
        ctx,
      };
  }
  if (mostDb === undefined) return { notExamined: [], ctx };
  const study = new Study(record, ctx, assumed);
  const caused = study.caused(protectedToday(ctx), mostDb, true);
  const victim = caused.harms[0]?.victim;
  if (victim) study.grounds.noteSum(victim.entry, victim.own, victim.background());
  noteSetting(study);
  const notExamined = [
    ...caused.passedOver.map((each) => passedOver(each.record, "victim", each.fault)),
    ...[...study.grounds.lacks.values()].map((lack) => lackOf(lack, "background")),
  ];
  if (!victim) return { notExamined, ctx };
  const { id, name, administration } = victim.entry;
  return { limit: { by: id, text: `${name ?? id} of ${named(administration)} suffers more` }, notExamined, ctx };
}

function checkHasOnePower(notice: Assignment | OtherService): void {
  if ((notice.kind as string) === "allotment") {
    throw new TypeError(
      `maximumErp takes a station; the power of allotment ${notice.id} is that of its reference network`,
    );
  }
  if (notice.kind === "other-service" && new Set(notice.antennas.map(({ erpDbw }) => erpDbw)).size > 1) {
    throw new RangeError(`maximumErp sets one e.r.p., and the antennas of ${notice.id} have several`);
  }
}

/** A symbol that no contour can name would be spared at any power. */
function checkedSymbols(given: readonly string[], notice: Assignment | OtherService, ctx: Context): string[] {
  return given.map((text) => {
    const symbol = text.trim().toUpperCase();
    if (ownSymbols(notice, ctx).includes(symbol))
      throw new RangeError(`maximumErp: ${symbol} notifies ${notice.id}, and so is never affected by it`);
    if (!areaName(symbol))
      throw new RangeError(`maximumErp: sparing has "${text}", which is no ITU symbol such as F, D or SUI`);
    if (administrationOf(symbol) === symbol) return symbol;
    throw new RangeError(
      `maximumErp: sparing has the area ${symbol}; give its administration, ${administrationOf(symbol)}`,
    );
  });
}
