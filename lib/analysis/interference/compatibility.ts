// How much harm a proposal causes and receives (Annex 2 Chapter 3).
import { distanceKm } from "../../geography/geodesy";
import { isProposal } from "../../model/kinds";
import { faultOf, type MissingDataError } from "../../model/missing-data";
import { round } from "../../model/numbers";
import type { BroadcastingRecord, Ge06Record } from "../../model/records";
import { counted, someOf } from "../../model/wording";
import type { Context } from "../../records/context";
import { asNetwork } from "../../records/networks";
import { sameChannel } from "../../records/spectrum/emission";
import { outlinesOf } from "../fields/sources";
import type { Ratio } from "../protection/pair";
import { analogueProtected } from "../triggers/triggers";
import {
  assumedOf,
  basisOf,
  checkCompatibilityOptions,
  contextFor,
  inPartText,
  lackOf,
  maxIncreaseOf,
  needPlan,
  passedOver,
} from "./basis";
import type {
  Compatibility,
  CompatibilityOptions,
  CompatibilityRow,
  Contributions,
  NotExamined,
} from "./compatibility-types";
import { atPoint, levelOf, testedEntry } from "./effects";
import type { Source } from "./source";
import { type Caused, type Received, Study } from "./study";
import type { Effect, TestPoint, Victim } from "./victim";

const VICTIMS_IN_DETAIL = 4;
const INTERFERERS_IN_DETAIL = 10;

/**
 * The harm that a proposal causes to the broadcasting entries of the Plan, and receives from the Plan and the List:
 * how far each raises a usable field strength, at the worst test point. Other services as victims are left to
 * `coordinationContours`. Whatever has no table or lacks data is named in `notExamined`.
 *
 *     const { caused, received, notExamined } = compatibility(proposal, { plan, list });
 *
 * @throws MissingDataError when the proposal lacks what its field needs.
 */
export function compatibility(proposal: Ge06Record, options: CompatibilityOptions): Compatibility {
  checkCompatibilityOptions("compatibility", options);
  const ctx = contextFor(proposal, options);
  needPlan("compatibility", ctx);
  return compatibilityOf(proposal, options, ctx).result;
}

/** Analogue entries are victims only while they are protected. */
export function protectedToday(ctx: Context): (entry: BroadcastingRecord) => boolean {
  const known = new Map<number, boolean>();
  return ({ system, frequencyMhz }) => {
    if (system !== "analogue-tv") return true;
    if (!known.has(frequencyMhz)) known.set(frequencyMhz, analogueProtected(frequencyMhz, ctx));
    return known.get(frequencyMhz) === true;
  };
}

export function compatibilityOf(
  proposal: Ge06Record,
  options: CompatibilityOptions,
  ctx: Context,
): { readonly result: Compatibility; readonly faults: readonly MissingDataError[]; readonly answer: string } {
  const maxIncreaseDb = maxIncreaseOf(options, ctx);
  const leastDb = Math.min(ctx.criteria.value("interference.listed-increase"), maxIncreaseDb);
  const study = new Study(proposal, ctx, assumedOf(options));
  const { grounds, source } = study;
  const caused = study.caused(protectedToday(ctx), leastDb);
  const unexamined = [...caused.passedOver];
  let received: Received | undefined;
  try {
    if (proposal.kind !== "other-service") received = study.received(leastDb);
  } catch (error) {
    unexamined.unshift({ record: proposal, fault: faultOf(error, proposal.id) });
  }

  if (received) grounds.noteSum(received.victim.entry, received.victim.own, received.victim.background());
  const ownLacks = new Set(grounds.lacks.values());
  for (const { victim } of caused.harms) grounds.noteSum(victim.entry, victim.own, victim.background());
  noteSetting(study);
  const notExamined: NotExamined[] = [
    ...unexamined.map(({ record, fault }) => passedOver(record, "victim", fault)),
    ...[...grounds.lacks.values()].map((lack) => lackOf(lack, ownLacks.has(lack) ? "interferer" : "background")),
  ];
  const rowOf = (record: Ge06Record, distanceKm: number, ratio: Ratio, worst: Effect): CompatibilityRow => {
    const point = atPoint(worst);
    const figures = { distanceKm: round(distanceKm, 1), protectionRatioDb: round(ratio.ratioDb, 2) };
    return {
      ...identityOf(record),
      ...figures,
      ...point,
      table: ratio.table,
      marked: point.increaseDb > maxIncreaseDb,
    };
  };
  const rows = {
    caused: caused.harms.map(({ victim, ratio, worst }) =>
      rowOf(victim.entry, victim.own.distanceKm(source), ratio, worst),
    ),
    received: (received?.harms ?? []).map(({ interferer: { source: other, ratio }, worst }) => ({
      ...rowOf(other.nearestMember(source), other.distanceKm(received?.victim.own ?? source), ratio, worst),
      ...(other.members.length > 1 && { members: idsOf(other) }),
    })),
  };
  const sources = outlinesOf(study.emitter.network, ctx);
  const basis = basisOf(proposal, options, notExamined, ctx);
  const answer = answerOf(rows, caused, received !== undefined, { maxIncreaseDb, leastDb }, basis.notExamined);
  const result: Compatibility = {
    kind: "compatibility",
    ...identityOf(proposal),
    summary: `${answer} ${inPartText(basis.notExamined)}`.trim(),
    ...rows,
    unlistedVictims: caused.unlisted,
    maxIncreaseDb,
    ...(received && { usableFieldDbuvm: levelOf(Math.max(...received.usable)) }),
    summedWith: source.members.filter((member) => member !== study.record).map(({ id }) => id),
    sources,
    victims: caused.harms
      .slice(0, VICTIMS_IN_DETAIL)
      .map((harm) => ({ ...testedEntry(harm), sources: outlinesOf(asNetwork([harm.victim.entry]), study.scene.ctx) })),
    contributions: contributionsOf(study, caused, received),
    ...basis,
  };
  return { result, answer, faults: [...unexamined, ...grounds.lacks.values()].map(({ fault }) => fault) };
}

/** Owns up to what every usable field strength of a study rests on. */
export function noteSetting({ ctx, own, added, grounds, record, source }: Study): void {
  if (own.size > 0) ctx.readings.add("own-network");
  if (!ctx.records.list) ctx.warnings.add("No List was given, so no usable field strength takes in other services.");
  const likelyMembers = (ctx.records.plan?.near(record.frequencyMhz, 1) ?? []).filter(
    (entry) => !own.has(entry) && entry.id !== record.id && mayShareSfn(record, entry),
  );
  if (likelyMembers.length > 0) {
    const ids = someOf(likelyMembers.map(({ id }) => id));
    ctx.warnings.add(
      `${record.id} names no SFN, so its co-channel neighbours of the same administration count as interferers: ${ids}. ` +
        "If they are one network, give them one sfnId (the column meaning sfn-id).",
    );
  }
  const filed = isProposal(record) ? ctx.records.filedWith(record) : [];
  const unsummed = filed.filter(
    (other) => sameChannel(other, record) && !source.members.includes(other) && !added.includes(other),
  );
  if (unsummed.length > 0) {
    ctx.warnings.add(
      `Only the Plan and the List count as victims and interferers, not ${someOf(unsummed.map(({ id }) => id))}, filed on the same channel.`,
    );
  }
  grounds.close();
}

/** Two stations as near as this would hardly share a channel, unless they were one network. */
const LIKELY_SFN_KM = 100;

/** A regulator's list of stations seldom says which of them form a network. */
function mayShareSfn(one: Ge06Record, other: Ge06Record): boolean {
  if (one.kind !== "assignment" || other.kind !== "assignment" || one.system === "analogue-tv") return false;
  return (
    [one, other].every(({ sfnId, planEntryCode }) => sfnId === undefined && planEntryCode === undefined) &&
    one.administration === other.administration &&
    one.system === other.system &&
    sameChannel(one, other) &&
    distanceKm(one, other) < LIKELY_SFN_KM
  );
}

export function identityOf({ id, name, administration }: Ge06Record): {
  id: string;
  name?: string;
  administration: string;
} {
  return { id, ...(name && { name }), administration };
}

function idsOf({ members, faults }: Source): string[] {
  return members.map(({ id }) => id).filter((id) => !faults.some(({ recordId }) => recordId === id));
}

/** At the worst point of the victim that suffers most, and at the proposal's own. */
function contributionsOf(study: Study, { harms: [first] }: Caused, received?: Received): Contributions[] {
  const at = (victim: Victim, point: TestPoint, proposalPower = 0): Contributions => {
    const background = victim.background();
    const terms = background.terms(victim.viewerAt(point)).map((power, index) => ({ power, index }));
    const strongest = [{ power: proposalPower, index: -1 }, ...terms]
      .filter(({ power }) => power > 0)
      .sort((a, b) => b.power - a.power)
      .filter(({ index }, place) => place < INTERFERERS_IN_DETAIL || index < 0);
    const { id, name } = identityOf(victim.entry);
    return {
      id,
      ...(name && { name }),
      minimumFieldDbuvm: levelOf(victim.protection.minimumPower),
      usableFieldDbuvm: levelOf(victim.usableAt(point) + proposalPower),
      interferers: strongest.map(({ power, index }) => ({
        ...identityOf(index < 0 ? study.record : background.interferers[index].source.nearestMember(victim.own)),
        nuisanceDbuvm: levelOf(power),
        isProposal: index < 0,
      })),
    };
  };
  const ownWorst = received?.victim.points()[received.usable.indexOf(Math.max(...received.usable))];
  return [
    ...(first ? [at(first.victim, first.worst.point, first.worst.nuisance)] : []),
    ...(received && ownWorst && received.harms.length > 0 ? [at(received.victim, ownWorst)] : []),
  ];
}

function answerOf(
  rows: Pick<Compatibility, "caused" | "received">,
  { unlisted }: Caused,
  isReceiver: boolean,
  { maxIncreaseDb, leastDb }: { maxIncreaseDb: number; leastDb: number },
  notExamined: readonly NotExamined[],
): string {
  const label = ({ id, name, administration }: CompatibilityRow): string => `${name ?? id} (${administration})`;
  const [[victim], [interferer]] = [rows.caused, rows.received];
  const marked = rows.caused.filter((row) => row.marked).length;
  const examined = notExamined.length > 0 ? " that could be examined" : "";
  let caused = `No protected entry${examined} is near enough in frequency and distance to be a victim.`;
  if (victim) {
    const above = marked > 0 ? `${counted(marked, "entry suffers", "entries suffer")}` : `No entry${examined} suffers`;
    caused = `It raises the usable field strength of ${label(victim)} by ${victim.increaseDb.toFixed(2)} dB. ${above} more than ${maxIncreaseDb} dB.`;
  } else if (unlisted > 0) {
    caused = `The increase stays under ${leastDb} dB for the ${counted(unlisted, "victim")}${examined}.`;
  }
  if (!isReceiver) return caused;
  if (!interferer) return `${caused} No record${examined} interferes with it.`;
  return `${caused} Its own rises most through ${label(interferer)}, by ${interferer.increaseDb.toFixed(2)} dB.`;
}
