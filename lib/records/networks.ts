// Which records are one network, and so have their fields taken together.
import { inPlanningArea } from "../geography/planning-area";
import { isProposal } from "../model/kinds";
import type { Allotment, Assignment, BroadcastingRecord, Ge06Record, OtherService } from "../model/records";
import { someOf } from "../model/wording";
import { familyOf, isSameEntry, siteOf } from "./changes";
import type { Context } from "./context";
import { ownUpTo, ownUpToFrequency } from "./doubtful-entries";
import { ownUpToLackingMembers } from "./lacking-members";
import { linkedGroups, modifies } from "./record-index";
import { sameChannel } from "./spectrum/emission";
import { areTied, hasVagueSfn, tiesOf } from "./ties";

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

type MoreTies = (record: Ge06Record) => string[];

/** The one definition of a network: records on one frequency that are tied, directly or through others. */
export function networksOf<Member extends Ge06Record>(
  records: readonly Member[],
  moreTies: MoreTies = () => [],
): Network<Extract<Member, Station>>[] {
  const keysOf = (record: Member): string[] =>
    [...tiesOf(record), ...moreTies(record)].map((tie) => `${record.frequencyMhz.toFixed(3)} ${tie}`);
  return linkedGroups(records, keysOf).map(asNetwork);
}

/** The network that a record forms with its peers. The record comes first. */
export function networkAmong(
  record: BroadcastingRecord,
  peers: readonly Ge06Record[],
  ctx: Context,
  moreTies?: MoreTies,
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
  const [network] = networksOf(onChannel, moreTies);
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
  const isTied = tiesOf(record).length > 0 || (isProposal(record) && record.planEntryId !== undefined);
  if (isTied) warnIfRepeated(record, ctx);
  const filed = isTied ? ctx.records.filedWith(record) : [];
  let network = asNetwork([record]);
  let peers: readonly Ge06Record[] = [];
  if (isTied && isProposal(record)) ({ network, peers } = proposedNetwork(record, filed, ctx));
  else if (isTied) {
    const recorded = ctx.records.leftIn(ctx.records.register, record.administration, [record, ...filed]);
    network = networkAmong(record, [...filed, ...recorded], ctx);
  }
  if (isProposal(record)) ownUpToLackingMembers(record, membersOf(network), peers, ctx);
  const { allotments, stations } = network;
  return { allotments, stations: stations.filter((each) => each === record || standsInPlanningArea(each, ctx)) };
}

/** @returns The network, and all the records among which it was sought. */
function proposedNetwork(
  proposal: BroadcastingRecord,
  filed: readonly Ge06Record[],
  ctx: Context,
): { network: Network<Assignment>; peers: Ge06Record[] } {
  const { records } = ctx;
  const { administration } = proposal;
  const { plan, notifications, register } = records;
  const notices = new Set([proposal, ...filed]);
  const planned = new Set(records.leftIn(plan, administration, [...notices]));
  const notified = notifications?.of(administration) ?? [];
  // A proposal's target is in the Plan. Of the stations on the air it stands only for one that has its id or its target's.
  const proposed = new Set(
    [...notices].flatMap((notice) => [notifications, register].flatMap((set) => set?.replacedBy(notice, false) ?? [])),
  );
  const onAir = new Set(
    [...notified, ...records.leftIn(register, administration, notified)].filter(
      (each) => each.kind !== "allotment" && !proposed.has(each),
    ),
  );
  const peers = [...filed, ...planned, ...onAir];
  // The Plan's assignments may know an allotment by an id that it had before an earlier change.
  const targets = proposal.kind === "allotment" ? (plan?.replacedBy(proposal) ?? []) : [];
  const moreTies: MoreTies = (each) => [
    ...(each.planEntryId && notices.has(each) ? [`entry ${each.planEntryId}`] : []),
    ...(each === proposal ? targets.flatMap((target) => tiesOf({ ...target, sfnId: undefined } as Ge06Record)) : []),
  ];
  const members = membersOf(networkAmong(proposal, peers, ctx, moreTies));

  const isCounted = (entry: Ge06Record): boolean => !planned.has(entry) || members.includes(entry);
  const isPlanned = (station: Ge06Record): boolean =>
    [station.planEntryId, station.id, station.targetId]
      .flatMap((id) => (id && plan ? plan.withId(administration, id) : []))
      .filter((entry) => entry.kind === "assignment" && familyOf(entry) === familyOf(station))
      .some((entry) => (entry.id !== station.id || isSameEntry(entry, station)) && isCounted(entry));
  const counted = members.filter((member) => !onAir.has(member) || !isPlanned(member));
  return { network: asNetwork(counted as BroadcastingRecord[]), peers };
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
