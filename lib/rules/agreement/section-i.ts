// Annex 4 Section I: the contours of a record, drawn as rules 11, 12 and 13 decide.
import { isProposal } from "../../model/kinds";
import { MissingDataError } from "../../model/missing-data";
import type { BroadcastingRecord, Ge06Record, OtherService, Position } from "../../model/records";
import { someOf } from "../../model/wording";
import { checkRecord } from "../../records/checks/check";
import { warningsOf } from "../../records/checks/doubts";
import { type AnalysisOptions, type Context, contextOf } from "../../records/context";
import { ownUpTo, ownUpToPlaces, warnOf } from "../../records/doubtful-entries";
import { checkAnalysisOptions } from "../../records/options";
import { calculatedOn } from "../boundaries-used";
import { affectedBy, alsoReachedBy, NO_LIST_TEXT } from "../steps/contours";
import { transmittersOf } from "../../analysis/fields/transmitters";
import { alsoReachedText, doubtsOfList, reachText } from "../steps/reach";
import { notExaminedText } from "../wording";
import { conditionsOf, territoryContour } from "../../analysis/contours/contour";
import { type Contour, type Contours, type ContourSource, symbolsOf } from "../../analysis/contours/contour-types";
import { asNetwork, membersOf, type Network, networkOf, standsInPlanningArea } from "../../records/networks";
import { receiversOf, type StationKind } from "../../records/other-service";
import { groupedBy } from "../../records/record-index";
import { namesNetwork } from "../../records/ties";
import { receivingContours, transmittingContours } from "../../analysis/contours/other-service-contours";
import {
  type ProtectedAssignment,
  protectedReceivers,
  protectingContours,
} from "../../analysis/contours/protected-receivers";
import {
  type OtherServiceTrigger,
  otherServiceTriggers,
  triggerKey,
} from "../../analysis/triggers/other-service-triggers";
import { bandwidthMhz } from "../../records/spectrum/emission";
import { type Selection, selectOtherServices } from "../ccrr-30/11-frequency-overlap";
import { combinedContour } from "../ccrr-30/12-contour-union";
import { triggersAgainstAnalogue } from "../ccrr-30/13-analogue-trigger";
import { fieldSourceOf, footprintOf, outlinesOf, placeOutlines } from "../../analysis/fields/sources";
import { broadcastingTrigger } from "../../analysis/triggers/triggers";

/** The work of Annex 4 Section I on one record. */
export interface Coordination {
  readonly contours: Contours;
  /** Ids of the other records that the contours take in. */
  readonly summedWith: readonly string[];
  /** For a broadcasting proposal, step 3. Absent when there was no OPS assignment to choose from. */
  readonly selection?: Selection;
  /** For a broadcasting proposal, each selected assignment, once for each of its triggers. */
  readonly protected: readonly ProtectedAssignment[];
  /** What kept a part of the work from being done. Further administrations may be affected by that part. */
  readonly gaps: readonly MissingDataError[];
  /** The other reasons for which the list of affected administrations may be too short, as sentences. */
  readonly caveats: readonly string[];
  /** Those of them that name no administration, and so leave any in doubt. */
  readonly doubts: readonly string[];
}

interface Parts extends Omit<Coordination, "contours" | "gaps" | "caveats" | "doubts"> {
  readonly network: Network;
  readonly features: Contour[];
  readonly sources: readonly ContourSource[];
}

/** Runs a part of the work. If data for it is missing, the gap is noted and the other parts go on. */
type Attempt = <T>(part: () => T[]) => T[];

/**
 * The coordination contours of a record (Annex 4 Section I) and the administrations that they affect. Give the
 * `notices` filed with it so that a network is summed, and the `list` for the contours that protect other services.
 * @throws MissingDataError if the record lacks what every contour needs.
 */
export function coordinationContours(record: Ge06Record, options: AnalysisOptions = {}): Contours {
  checkAnalysisOptions("coordinationContours", options);
  const ctx = contextOf(options);
  const { contours: drawn } = coordinate(record, ctx);
  const contours = record.kind === "other-service" || options.list ? drawn : withoutList(drawn);
  // A contour can be drawn anywhere, but must not pass for one that the Agreement asks for.
  const warned = standsInPlanningArea(record, ctx) ? contours : { ...contours, warnings: [...ctx.warnings] };
  return calculatedOn(options.boundaries, warned);
}

/** Broadcasting alone is often all that is asked, so this is a reservation and no "examined in part". */
function withoutList(contours: Contours): Contours {
  const { affected, reservations: others = [] } = contours;
  const reservations = [...others, NO_LIST_TEXT];
  return { ...contours, summary: [reachText(affected, true, others), ...reservations].join(" "), reservations };
}

export function coordinate(record: Ge06Record, ctx: Context): Coordination {
  checkRecord(record);
  for (const warning of warningsOf(record)) ctx.warnings.add(warning);
  const gaps: MissingDataError[] = [];
  const attempt: Attempt = (part) => {
    try {
      return part();
    } catch (error) {
      if (!(error instanceof MissingDataError)) throw error;
      if (!gaps.some(({ message }) => message === error.message)) gaps.push(error);
      return [];
    }
  };
  const { network, features, sources, ...rest } =
    record.kind === "other-service" ? otherServiceParts(record, attempt, ctx) : broadcastingParts(record, attempt, ctx);
  if (features.length === 0)
    throw new MissingDataError(
      record.id,
      gaps.flatMap(({ missing }) => missing),
    );
  for (const gap of gaps)
    ctx.warnings.add(`${gap.message}. That part was not examined, so others may be affected too.`);
  const affected = affectedBy(features);
  const alsoReached = alsoReachedBy(features);
  if (alsoReached.length > 0) ctx.readings.add("also-reached");
  const named = [...affected, ...symbolsOf(alsoReached)];
  const doubts = doubtsOfList({ record, network, features, named, selected: rest.selection?.selected ?? [] }, ctx);
  const caveats = [...alsoReachedText(alsoReached), ...doubts];
  const lacking = someOf([...new Set(gaps.map(({ recordId }) => recordId))]);
  const notExamined = [...ctx.unexamined, ...(lacking ? [`${lacking} (for lack of data)`] : [])];
  const reservations = [...caveats, ...(notExamined.length > 0 ? [notExaminedText(notExamined)] : [])];
  const contours: Contours = {
    kind: "contours",
    type: "FeatureCollection",
    features,
    id: record.id,
    ...(record.name && { name: record.name }),
    administration: record.administration,
    affected,
    alsoReached,
    summary: [reachText(affected, notExamined.length > 0, caveats), ...reservations].join(" "),
    ...(reservations.length > 0 && { reservations }),
    ...(notExamined.length > 0 && { notExamined }),
    sources,
    warnings: [...ctx.warnings],
    criteria: ctx.criteria.used(),
  };
  return { contours, gaps, caveats, doubts, ...rest };
}

/** § 2.1. */
function broadcastingParts(record: BroadcastingRecord, attempt: Attempt, ctx: Context): Parts {
  const network = networkOf(record, ctx);
  if (isProposal(record) && namesNetwork(record) && !ctx.records.plan)
    ctx.unexamined.add("the members of its network that are in the Plan (no Plan was given)");
  const trigger = broadcastingTrigger(record, ctx);
  const from = {
    source: fieldSourceOf(network, conditionsOf(record, trigger), ctx),
    transmitters: network.stations.flatMap((station) => transmittersOf(station, ctx)),
    sites: network.stations.filter((station) => station.kind === "assignment"),
  };
  const { selection, assignments } = protectedFrom(record, attempt, ctx);
  return {
    network,
    features: [
      territoryContour(record, "broadcasting", from, trigger, ctx),
      ...protectingContours(record, network, assignments, ctx),
    ],
    sources: [...outlinesOf(network, ctx), ...receiverOutlines(assignments, ctx)],
    summedWith: membersOf(network).flatMap((member) => (member === record ? [] : [member.id])),
    selection,
    protected: assignments,
  };
}

/** Step 3, and the triggers of step 4. */
export function protectedFrom(
  record: BroadcastingRecord,
  attempt: Attempt,
  ctx: Context,
): { selection?: Selection; assignments: ProtectedAssignment[] } {
  const [selection] = attempt(() => (ctx.records.otherServices().length > 0 ? [selectOtherServices(record, ctx)] : []));
  for (const { id } of selection?.undecided ?? []) {
    attempt(() => {
      throw new MissingDataError(id, ["the necessary bandwidth (t_bdwdth_cde)"]);
    });
  }
  const { selected = [], setAside = [] } = selection ?? {};
  warnOf(
    [...selected, ...setAside].flatMap((other) => (other.warnings ?? []).map((text) => ({ record: other, text }))),
    ctx,
  );
  ownUpTo(selected, ctx);
  const isInReach = (site: Position): boolean =>
    footprintOf(asNetwork([record]), ctx).distanceKm(site) <= ctx.criteria.value("contour.reach");
  ownUpToPlaces(setAside, ctx, ({ site }) => isInReach(site));
  const assignments = selected.flatMap((other) => attempt(() => protectedAssignments(other, record, ctx)));
  return { selection, assignments };
}

/** An assignment that step 3 selects, with each trigger that protects it: by rule 13 against analogue television. */
function protectedAssignments(record: OtherService, proposal: BroadcastingRecord, ctx: Context): ProtectedAssignment[] {
  ctx.records.checkUsable(record);
  const triggersOf = (kind: StationKind): OtherServiceTrigger[] => {
    if (proposal.kind === "assignment" && proposal.system === "analogue-tv")
      return triggersAgainstAnalogue(record, kind, proposal, ctx);
    const system = proposal.system === "T-DAB" ? "T-DAB" : "DVB-T";
    const interferer = { system, centreMhz: proposal.frequencyMhz, bandwidthMhz: bandwidthMhz(proposal, ctx) } as const;
    return otherServiceTriggers(record, kind, interferer, ctx);
  };
  // Both ends of a link may have one trigger.
  const guarded = [...groupedBy(protectedReceivers(record, ctx), ({ kind }) => kind)].flatMap(([kind, receivers]) =>
    triggersOf(kind).map((trigger) => ({ trigger, places: receivers.map(({ place }) => place) })),
  );
  return [...groupedBy(guarded, ({ trigger }) => triggerKey(trigger)).values()].map((same) => ({
    record,
    trigger: same[0].trigger,
    places: [...new Set(same.flatMap(({ places }) => places))],
  }));
}

/** Beyond this many, the receivers would hide the map that they are drawn on. */
const MOST_RECEIVERS_DRAWN = 50;

function receiverOutlines(assignments: readonly ProtectedAssignment[], ctx: Context): ContourSource[] {
  const placesOfEach = groupedBy(assignments, ({ record }) => record);
  if (placesOfEach.size > MOST_RECEIVERS_DRAWN) return [];
  return [...placesOfEach].flatMap(([record, each]) =>
    [...new Set(each.flatMap(({ places }) => places))].flatMap((place) =>
      placeOutlines(record.id, "receiver", place, ctx),
    ),
  );
}

/** § 2.2, with the rule that both contours count together. */
function otherServiceParts(record: OtherService, attempt: Attempt, ctx: Context): Parts {
  const transmitting = attempt(() => transmittingContours(record, ctx));
  const receiving = attempt(() => receivingContours(record, ctx));
  const both = [...transmitting, ...receiving];
  const receivers = receiving.length > 0 ? receiversOf(record, ctx) : [];
  const network = asNetwork([record]);
  return {
    network,
    features: transmitting.length > 0 && receiving.length > 0 ? [...both, combinedContour(record, both)] : both,
    sources: [
      ...(transmitting.length > 0 ? outlinesOf(network, ctx) : []),
      ...receivers.flatMap(({ place }) => placeOutlines("Receiver", "receiver", place, ctx)),
    ],
    summedWith: [],
    protected: [],
  };
}
