import {
  assumedOf,
  basisOf,
  COMPATIBILITY_OPTIONS,
  contextFor,
  lackOf,
  maxIncreaseOf,
  needPlan,
  passedOver,
} from "../analysis/interference/basis";
import { noteSetting, protectedToday } from "../analysis/interference/compatibility";
import type { Basis, CompatibilityOptions, NotExamined } from "../analysis/interference/compatibility-types";
import { atPoint, levelOf } from "../analysis/interference/effects";
import { Study } from "../analysis/interference/study";
import { symbolsOf } from "../analysis/contours/contour-types";
import { faultOf } from "../model/missing-data";
import { optionsCheck } from "../model/options";
import type { BroadcastingRecord, Ge06Record } from "../model/records";
import * as is from "../model/shapes";
import { change } from "../records/builders/builders";
import { WHAT_IFS } from "../records/options";
import { type Context, contextOf } from "../records/context";
import { membersOf, networkOf } from "../records/networks";
import { channelFrequencyMhz, channelsOf } from "../records/spectrum/channels";
import { bandwidthMhz, nearestBand, sameChannel } from "../records/spectrum/emission";
import { coordinate } from "../rules/agreement/section-i";

export interface RankOptions extends CompatibilityOptions {
  /** Such as `[21, 22]` or `["12A", "12B"]`. By default, all of the proposal's raster: at UHF, 21 to 69. */
  readonly channels?: readonly (number | string)[];
  /** `false` for no progress bar, or a function to call in its place after each channel. */
  readonly progress?: boolean | ((done: number, total: number) => void);
}

/** How a proposal would fare on one channel. */
export interface RankedChannel<Proposal extends Ge06Record = BroadcastingRecord> extends Basis {
  readonly kind: "ranked-channel";
  /** A number, or for T-DAB a block such as `"12B"`. */
  readonly channel: number | string;
  readonly frequencyMhz: number;
  /** The greatest increase for any victim that could be examined; 0 when all stay under 0.05 dB. */
  readonly worstIncreaseDb: number;
  /** That victim's id. */
  readonly worstVictim?: string;
  /** The highest at the proposal's own test points. Absent if it does not say how it is received. */
  readonly usableFieldDbuvm?: number;
  /** ITU symbols, as `coordinationContours` gives them. */
  readonly affected: readonly string[];
  readonly alsoReached: readonly string[];
  /** The proposal is on this channel now. */
  readonly isCurrent: boolean;
  readonly maxIncreaseDb: number;
  /** The proposal on this channel. */
  readonly record: Extract<Proposal, BroadcastingRecord>;
}

const checkOptions = optionsCheck<RankOptions>(
  {
    ...COMPATIBILITY_OPTIONS,
    channels: is.listOf(is.either(is.number, is.text), 1),
    progress: is.either(is.flag, is.callback),
  },
  WHAT_IFS,
);

/** The work of `rankChannels`, which `startCounting` is told the size of. */
export function rankedChannels(
  proposal: Ge06Record,
  options: RankOptions,
  startCounting: (total: number) => () => void,
): RankedChannel[] {
  checkOptions("rankChannels", options);
  const ctx = contextFor(proposal, options);
  needPlan("rankChannels", ctx);
  if (proposal.kind === "other-service" || proposal.system === "other") {
    throw new TypeError(
      `rankChannels takes DVB-T, T-DAB or analogue television, and ${proposal.id} has no raster of channels`,
    );
  }
  const members = membersOf(networkOf(proposal, ctx)).filter((member) => member !== proposal);
  const others = (options.notices ?? []).filter((notice) => notice !== proposal && !members.includes(notice));
  const candidates = candidatesOf(proposal, options.channels, ctx);
  const count = startCounting(candidates.length);
  const rows = candidates.map(({ channel, record }) => {
    // The whole network moves, its members in the Plan and on the air too.
    const moved = members.map((each) => ({
      ...each,
      frequencyMhz: record.frequencyMhz,
      fragment: record.fragment,
      provision: record.provision,
    }));
    const notices = [record, ...moved, ...others];
    const row = rowOf(record, options, contextOf({ ...options, notices }));
    count();
    return { kind: "ranked-channel" as const, channel, isCurrent: sameChannel(record, proposal), ...row };
  });
  return rows.sort(
    (a, b) =>
      a.worstIncreaseDb - b.worstIncreaseDb ||
      (a.usableFieldDbuvm ?? 0) - (b.usableFieldDbuvm ?? 0) ||
      a.frequencyMhz - b.frequencyMhz,
  );
}

function candidatesOf(
  proposal: BroadcastingRecord,
  asked: RankOptions["channels"],
  ctx: Context,
): { channel: number | string; record: BroadcastingRecord }[] {
  const { criteria } = ctx;
  const atVhf = bandwidthMhz(proposal, ctx) === criteria.value("bandwidth.television.narrow") ? "a3-1-3" : "vhf-8";
  const television = nearestBand(proposal.frequencyMhz, criteria) === "uhf" ? "uhf" : atVhf;
  const raster = channelsOf(proposal.system === "T-DAB" ? "t-dab" : television, criteria);
  const names = [...new Set((asked ?? raster.map(({ channel }) => channel)).map((each) => String(each).toUpperCase()))];
  return names.map((name) => {
    const inRaster = raster.find(({ channel }) => channel === name);
    const frequencyMhz = inRaster?.centreMhz ?? channelFrequencyMhz(name, criteria);
    const record = change(proposal, inRaster ? { frequencyMhz } : { channel: name });
    if (record.system !== proposal.system)
      throw new RangeError(`rankChannels: ${name} is no channel for ${proposal.system}`);
    return { channel: /^\d+$/.test(name) ? Number(name) : name, record };
  });
}

function rowOf(
  record: BroadcastingRecord,
  options: RankOptions,
  ctx: Context,
): Omit<RankedChannel, "kind" | "channel" | "isCurrent"> {
  const maxIncreaseDb = maxIncreaseOf(options, ctx);
  const study = new Study(record, ctx, assumedOf(options));
  const leastDb = Math.min(ctx.criteria.value("interference.listed-increase"), maxIncreaseDb);
  const caused = study.caused(protectedToday(ctx), leastDb, true);
  const notExamined: NotExamined[] = caused.passedOver.map((each) => passedOver(each.record, "victim", each.fault));
  let usableFieldDbuvm: number | undefined;
  try {
    const own = study.asVictim();
    usableFieldDbuvm = levelOf(Math.max(...own.points().map((point) => own.usableAt(point))));
    study.grounds.noteSum(record, own.own, own.background());
  } catch (error) {
    notExamined.unshift(passedOver(record, "victim", faultOf(error, record.id)));
  }
  notExamined.push(...[...study.grounds.lacks.values()].map((lack) => lackOf(lack, "interferer")));
  const [worst] = caused.harms;
  if (worst) study.grounds.noteSum(worst.victim.entry, worst.victim.own, worst.victim.background());
  noteSetting(study);
  const { contours, doubts } = coordinate(record, ctx);
  const { affected, alsoReached, notExamined: gaps = [] } = contours;
  for (const doubt of doubts) ctx.warnings.add(doubt);
  for (const gap of gaps) ctx.unexamined.add(gap);
  return {
    frequencyMhz: record.frequencyMhz,
    worstIncreaseDb: worst ? atPoint(worst.worst).increaseDb : 0,
    ...(worst && { worstVictim: worst.victim.entry.id }),
    ...(usableFieldDbuvm !== undefined && { usableFieldDbuvm }),
    affected,
    alsoReached: symbolsOf(alsoReached),
    maxIncreaseDb,
    record,
    ...basisOf(record, options, notExamined, ctx),
  };
}
