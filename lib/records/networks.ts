// Which records are one network, and so have their fields taken together.
import { inPlanningArea } from "../geography/planning-area";
import { isProposal } from "../model/kinds";
import type { Allotment, Assignment, BroadcastingRecord, Ge06Record, OtherService } from "../model/records";
import { familyOf, siteOf } from "./changes";
import type { Context } from "./context";
import { ownUpTo, ownUpToFrequency } from "./doubtful-entries";
import { linkedGroups } from "./record-index";
import { sameChannel } from "./spectrum/emission";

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

/** What ties a record to others of its administration: its SFN id, and the allotment that it is or is linked to. */
function tiesOf(record: Ge06Record): string[] {
  if (record.kind === "other-service") return [];
  const allotmentId = record.kind === "allotment" ? record.id : record.allotmentId;
  const ties = [
    record.sfnId && `SFN ${String(record.sfnId).trim().toUpperCase()}`,
    allotmentId && `allotment ${allotmentId}`,
  ];
  return ties.flatMap((tie) => (tie ? `${record.administration} ${familyOf(record)} ${tie}` : []));
}

export function areTied(a: Ge06Record, b: Ge06Record): boolean {
  const ties = tiesOf(a);
  return ties.length > 0 && tiesOf(b).some((tie) => ties.includes(tie));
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
      ownUpToFrequency(peer, ctx);
    }
  }
  const [network] = networksOf(onChannel);
  const others = membersOf(network).filter((member) => member !== record);
  for (const member of others) ctx.records.checkUsable(member);
  ownUpTo(others, ctx);
  return network;
}

/**
 * The network whose contour a record has. A proposal is taken with the notices filed with it, with the Plan's members
 * that they do not replace, and with any station on the air that the Plan does not already stand for.
 */
export function networkOf(record: BroadcastingRecord, ctx: Context): Network<Assignment> {
  if (tiesOf(record).length === 0) return asNetwork([record]);
  const { records } = ctx;
  const { administration } = record;
  warnIfRepeated(record, ctx);
  const filed = records.filedWith(record);
  const notices = [record, ...filed];
  let peers: Ge06Record[];
  if (isProposal(record)) {
    const { plan } = records;
    const isPlanned = ({ planEntryId, id }: Ge06Record): boolean =>
      [planEntryId, id].some(
        (each) => each && plan?.withId(administration, each).some(({ kind }) => kind === "assignment"),
      );
    const notified = records.filedWith(record, "notifications");
    const taken = new Set(notices.flatMap(({ id, targetId }) => [id, targetId]));
    const onAir = [...notified, ...records.leftIn(records.register, administration, notified)];
    peers = [
      ...filed,
      ...records.leftIn(plan, administration, notices),
      ...onAir.filter((each) => each.kind !== "allotment" && !taken.has(each.id) && !isPlanned(each)),
    ];
  } else peers = [...filed, ...records.leftIn(records.register, administration, notices)];
  const { allotments, stations } = networkAmong(record, peers, ctx);
  return { allotments, stations: stations.filter((each) => each === record || standsInPlanningArea(each, ctx)) };
}

/**
 * The entries of the Plan and the List that count neither as a proposal's victims nor as its interferers: the members
 * of its network, and what it or they replace.
 */
export function ownEntries(proposal: Ge06Record, members: readonly Ge06Record[], ctx: Context): Set<Ge06Record> {
  const set = proposal.kind === "other-service" ? ctx.records.list : ctx.records.plan;
  const left = new Set(ctx.records.leftIn(set, proposal.administration, members));
  return new Set(set?.of(proposal.administration).filter((entry) => !left.has(entry) || members.includes(entry)));
}

/** The entries that the other notices filed with a proposal take the place of, and those notices. */
export function filedChanges(
  proposal: Ge06Record,
  members: readonly Ge06Record[],
  ctx: Context,
): { replaced: Ge06Record[]; by: Ge06Record[] } {
  const { plan, list } = ctx.records;
  const filed = isProposal(proposal) ? ctx.records.filedWith(proposal) : [];
  const changes = filed
    .filter((notice) => !members.includes(notice))
    .map((notice) => ({ notice, targets: (notice.kind === "other-service" ? list : plan)?.replacedBy(notice) ?? [] }))
    .filter(({ targets }) => targets.length > 0);
  return { replaced: changes.flatMap(({ targets }) => targets), by: changes.map(({ notice }) => notice) };
}

export function warnIfRepeated(notice: Ge06Record, ctx: Context): void {
  if (!ctx.records.isRepeated(notice)) return;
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
