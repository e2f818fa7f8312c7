import { type RankedChannel, rankedChannels, type RankOptions } from "../advice/rank-channels";
import type { Ge06Record } from "../model/records";
import { progressOf } from "./progress";

/**
 * A proposal on each of several channels: the least increase for any victim first, and then the least usable field
 * strength for itself. Its SFN moves with it. A channel with entries in `notExamined` may be worse than it ranks.
 *
 *     await show(rankChannels(proposal, { plan, channels: [26, 27, 28] }));
 */
export function rankChannels<Proposal extends Ge06Record>(
  proposal: Proposal,
  options: RankOptions,
): RankedChannel<Proposal>[] {
  let progress: ReturnType<typeof progressOf> | undefined;
  try {
    return rankedChannels(proposal, options, (total) => {
      progress = progressOf("Channels", total, options.progress);
      return () => progress?.count({ result: true });
    }) as RankedChannel<Proposal>[];
  } finally {
    progress?.finish();
  }
}
