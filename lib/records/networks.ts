// Which records are one network, and so have their fields taken together.
import { inPlanningArea } from "../geography/planning-area";
import { isProposal } from "../model/kinds";
import type { Allotment, Assignment, BroadcastingRecord, Ge06Record, OtherService } from "../model/records";
import { someOf } from "../model/wording";
import { familyOf, siteOf } from "./changes";
import type { Context } from "./context";
import { ownUpTo, ownUpToFrequency } from "./doubtful-entries";
import { linkedGroups, modifies } from "./record-index";
import { sameChannel } from "./spectrum/emission";
import { areTied, hasVagueSfn, sfnOf, tiesOf } from "./ties";

/** A record that has transmitters of its own. */
export type Station = Assignment | OtherService;

/** Its field is the largest of the stations' power sum and of each allotment's own field. */
export interface Network<Member extends Station = Station> {
  readonly allotments: readonly Allotment[];
  readonly stations: readonly Member[];
}

export function membersOf({ allotments, stations }: Network): Ge06Record[] {
  return [...allotments, ...stations];
}

/** These records, taken as one network. */
export function asNetwork<Member extends Ge06Record>(members: readonly Member[]): Network<Extract<Member, Station>> {
  return {
    allotments: members.filter((member): member is Member & Allotment => member.kind === "allotment"),
    stations: members.filter((member): member is Extract<Member, Station> => member.kind !== "allotment"),
  };
}

/** The one definition of a network: records on one frequency that are tied, directly or through others. */
export function networksOf<Member extends Ge06Record>(records: readonly Member[]): Network<Extract<Member, Station>>[] {
  const keysOf = (record: Member): string[] => tiesOf(record).map((tie) => `${record.frequencyMhz.toFixed(3)} ${tie}`);
  return linkedGroups(records, keysOf).map(asNetwork);
}

/** The network that a record forms with its peers. The record comes first. */
export function networkAmong(
  record: BroadcastingRecord,
  peers: readonly Ge06Record[],
  ctx: Context,
): Network<Assignment> {
  const onChannel = [record];
  for (const peer of peers) {
    if (peer === record || peer.kind === "other-service") continue;
    if (sameChannel(peer, record)) onChannel.push(peer);
    else if (areTied(record, peer)) {
      ctx.warnings.add(`${peer.id} names the same network as ${record.id} but another frequency, so it is not summed.`);
      ownUpToFrequency(peer, record, ctx);
    }
  }
  const [network] = networksOf(onChannel);
  const others = membersOf(network).filter((member) => member !== record);
  for (const member of others) ctx.records.checkUsable(member);
  ownUpTo(others, ctx);
  if (others.length > 0 && hasVagueSfn(record)) {
    const ids = someOf(membersOf(network).map(({ id }) => id));
    ctx.unexamined.add(`whether ${ids} are one network (their SFN id, "${record.sfnId}", may only say yes or no)`);
  }
  return network;
}

/**
 * The network whose contour a record has. A proposal is taken with the notices filed with it, with the Plan's members
 * that they do not replace, and with any station on the air that the Plan does not already stand for.
 */
export function networkOf(record: BroadcastingRecord, ctx: Context): Network<Assignment> {
  const { records } = ctx;
  const isTied = tiesOf(record).length > 0;
  if (isTied) warnIfRepeated(record, ctx);
  const filed = isTied ? records.filedWith(record) : [];
  const notices = [record, ...filed];
  let peers = filed;
  if (isTied && isProposal(record)) peers = [...filed, ...peersOfProposals(notices, ctx)];
  else if (isTied) peers = [...filed, ...records.leftIn(records.register, record.administration, notices)];
  const { allotments, stations } = networkAmong(record, peers, ctx);
  if (isProposal(record)) ownUpToLackingMembers(record, { allotments, stations }, peers, ctx);
  return { allotments, stations: stations.filter((each) => each === record || standsInPlanningArea(each, ctx)) };
}

/** What an administration's proposals leave of its Plan entries, and its stations on the air that neither stands for. */
function peersOfProposals(notices: readonly Ge06Record[], { records }: Context): Ge06Record[] {
  const [{ administration }] = notices;
  const { plan, notifications } = records;
  const planned = records.leftIn(plan, administration, notices);
  const left = new Set(planned);
  const isPlanned = (station: Ge06Record): boolean =>
    [
      ...(plan?.replacedBy(station) ?? []),
      ...(station.planEntryId ? (plan?.withId(administration, station.planEntryId) ?? []) : []),
    ].some(
      (entry) =>
        entry.kind === "assignment" &&
        familyOf(entry) === familyOf(station) &&
        (!left.has(entry) || (sameChannel(entry, station) && areTied(entry, station))),
    );
  const proposed = new Set(notices.flatMap((notice) => notifications?.replacedBy(notice) ?? []));
  const notified = notifications?.of(administration) ?? [];
  const onAir = [
    ...notified.filter((each) => !proposed.has(each)),
    ...records.leftIn(records.register, administration, [...notices, ...notified]),
  ];
  return [...planned, ...onAir.filter((each) => each.kind !== "allotment" && !isPlanned(each))];
}

/** A proposal that is taken with less than its whole network reaches too few. */
function ownUpToLackingMembers(
  proposal: BroadcastingRecord,
  network: Network,
  peers: readonly Ge06Record[],
  ctx: Context,
): void {
  const lacks = (what: string): unknown => ctx.unexamined.add(what);
  const sfnId = sfnOf(proposal);
  const allotmentId = proposal.kind === "assignment" ? proposal.allotmentId : undefined;
  const [target] = modifies(proposal) ? (ctx.records.plan?.replacedBy(proposal) ?? []) : [];
  if (target && !sfnId && sfnOf(target) && sameChannel(target, proposal))
    lacks(`the sum with the SFN ${sfnOf(target)} (which the entry ${target.id} names, and its MODIFY does not)`);
  if (allotmentId && ctx.records.plan && !network.allotments.some(({ id }) => id === allotmentId))
    lacks(`its allotment ${allotmentId} (which is not on its frequency in the Plan or the notices)`);
  if (!sfnId) return;
  const bare = (id = ""): string => id.replace(/[^\p{L}\d]|(?<!\d)0+/gu, "");
  const alike = peers.find(
    (peer) =>
      sameChannel(peer, proposal) && ![undefined, sfnId].includes(sfnOf(peer)) && bare(sfnOf(peer)) === bare(sfnId),
  );
  if (alike && !membersOf(network).includes(alike))
    lacks(`the sum with the SFN ${sfnOf(alike)} (which may be meant by ${sfnId})`);
}

export function warnIfRepeated(notice: Ge06Record, ctx: Context): void {
  const rivals = ctx.records.rivalsOf(notice);
  const changes = rivals.filter(({ id }) => id !== notice.id).map(({ id }) => id);
  if (changes.length > 0 && modifies(notice))
    ctx.unexamined.add(`the sum with ${someOf(changes)} (filed as another change of the same record)`);
  if (rivals.length - changes.length < 2) return;
  ctx.unexamined.add(`the sum with the other notices that have the id ${notice.id}`);
  ctx.warnings.add(
    `Several notices have the id ${notice.id}. Each is examined as the only one, and they are not summed.`,
  );
}

/** Warns of a site outside the planning area. Its notice is not receivable, and so is no part of another's network. */
export function standsInPlanningArea(station: Ge06Record, ctx: Context): boolean {
  const site = siteOf(station);
  if (!site || inPlanningArea(site, ctx, station.area)) return true;
  ctx.warnings.add(`${station.id} lies outside the planning area, where the Agreement does not apply.`);
  return false;
}
