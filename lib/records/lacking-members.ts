// A proposal that is taken with less than its whole network reaches too few, so the signs of that are owned up to.
import type { BroadcastingRecord, Ge06Record } from "../model/records";
import { someOf } from "../model/wording";
import type { Context } from "./context";
import { modifies } from "./record-index";
import { sameChannel } from "./spectrum/emission";
import { allotmentIdsOf, sfnOf } from "./ties";

/** @param peers All the records among which the members were sought. */
export function ownUpToLackingMembers(
  proposal: BroadcastingRecord,
  members: readonly Ge06Record[],
  peers: readonly Ge06Record[],
  ctx: Context,
): void {
  const parts = [
    leftSfn(proposal, members, ctx),
    misspeltSfn(proposal, members, peers),
    proposal.kind === "allotment"
      ? lackingAssignments(proposal, members, peers, ctx)
      : lackingAllotment(proposal, members, ctx),
  ];
  for (const part of parts) if (part) ctx.unexamined.add(part);
}

function leftSfn(proposal: BroadcastingRecord, members: readonly Ge06Record[], ctx: Context): string | undefined {
  if (!modifies(proposal) || sfnOf(proposal)) return undefined;
  const [target] = ctx.records.plan?.replacedBy(proposal) ?? [];
  const sfnId = target && sameChannel(target, proposal) ? sfnOf(target) : undefined;
  if (!sfnId || members.some((member) => sfnOf(member) === sfnId)) return undefined;
  return `the sum with the SFN ${sfnId} (which the entry ${target.id} names, and its MODIFY does not)`;
}

function misspeltSfn(
  proposal: BroadcastingRecord,
  members: readonly Ge06Record[],
  peers: readonly Ge06Record[],
): string | undefined {
  const sfnId = sfnOf(proposal);
  if (!sfnId) return undefined;
  const bare = (id?: string): string | undefined => id?.replace(/[^\p{L}\d]|(?<!\d)0+/gu, "");
  const alike = peers.find(
    (peer) =>
      sameChannel(peer, proposal) &&
      sfnOf(peer) !== sfnId &&
      bare(sfnOf(peer)) === bare(sfnId) &&
      !members.includes(peer),
  );
  return alike && `the sum with the SFN ${sfnOf(alike)} (which may be meant by ${sfnId})`;
}

function lackingAllotment(
  proposal: BroadcastingRecord,
  members: readonly Ge06Record[],
  ctx: Context,
): string | undefined {
  const [id] = allotmentIdsOf(proposal);
  if (!id || !ctx.records.plan) return undefined;
  const isFound = members.some((member) => member.kind === "allotment" && allotmentIdsOf(member).includes(id));
  return isFound ? undefined : `its allotment ${id} (which is not on its frequency in the Plan or the notices)`;
}

function lackingAssignments(
  allotment: BroadcastingRecord,
  members: readonly Ge06Record[],
  peers: readonly Ge06Record[],
  ctx: Context,
): string | undefined {
  const ids = allotmentIdsOf(allotment);
  const behind = peers.filter(
    (peer) => peer.kind === "assignment" && ids.includes(peer.allotmentId ?? "") && !sameChannel(peer, allotment),
  );
  if (behind.length > 0) return `its assignments on another frequency (${someOf(behind.map(({ id }) => id))})`;
  const { planEntryCode: code = 3 } = allotment;
  if (code <= 3 || !ctx.records.plan || members.some(({ kind }) => kind === "assignment")) return undefined;
  return `its linked assignments (its code is ${code}, but neither the Plan nor the notices hold one)`;
}
