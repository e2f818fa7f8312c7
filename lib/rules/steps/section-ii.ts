// The steps of Annex 4 Section II, which three findings share.
import { type Envelope, envelopeOf } from "../../analysis/conformity/calculation-points";
import { type OtherChannel, otherChannel } from "../../analysis/conformity/channel";
import { checkConformity, displacementKm } from "../../analysis/conformity/conformity";
import type { Conformity } from "../../analysis/conformity/conformity-types";
import { faultOf, type MissingDataError, unlessFaulty } from "../../model/missing-data";
import { distinctTriggers } from "../../analysis/triggers/other-service-triggers";
import { protectedFrom } from "../agreement/section-i";
import type { Context } from "../../records/context";
import { asNetwork, type Station } from "../../records/networks";
import { isSound } from "../../records/checks/entry";
import { type PlanEntry } from "../../records/entries";
import { implementationOf, withoutEntry } from "../../records/implementation";
import { distanceKm } from "../../geography/geodesy";
import type { Assignment, BroadcastingRecord } from "../../model/records";
import { fieldFailures, placeFailures, showDistance } from "./place-and-field";
import { LOOK_UP_VALUES } from "./look-up";
import { noteMastHeights } from "./reach";
import type { Reasoning, Verdict } from "../rule";
import { labelOf, mhz, systemText } from "../wording";
import { listed, someOf } from "../../model/wording";
import type { ConformityValues } from "../values";

type Work = Reasoning<ConformityValues>;

export const SECTION_II_VALUES = {
  ...LOOK_UP_VALUES,
  planEntryCode: "1 to 5",
  distanceKm: "from the Plan site, or from the allotment (0 inside it)",
  worstExcessDb: "the most by which the field exceeds the envelope; above 0 fails; null with no calculation point",
  worstAzimuthDeg: "where that is, seen from the entry's reference point",
  calculationPoints: "how many points were compared",
  failingPoints: "how many of them fail",
  failingSectors: "the azimuths on which they fail, each `{ fromDeg, toDeg }` clockwise",
  failingAreas: "where they lie, each `{ area, points }`; `area` is null at sea",
  summedWith: "the ids of the other assignments that were power-summed",
};

const ENTRY_KINDS: Record<PlanEntry["code"], string> = {
  1: "one assignment, whose field is the envelope",
  2: "a single-frequency network, whose power sum is the envelope",
  3: "an allotment, whose reference network gives the envelope",
  4: "an allotment with linked assignments; the envelope is the larger of the allotment's field and their power sum",
  5: "an allotment with one linked assignment, whose field is the envelope",
};

/** All of Section II: channel, place and field. */
export function examineSectionII(notice: Assignment, entry: PlanEntry, work: Work): Verdict {
  const { record } = entry;
  const other = otherChannel(notice, record, work.ctx);
  const same = other === undefined;
  work.record({ sameChannel: same });
  work.step(`Channel: ${channelText(notice, record, other)}.`);
  const failures = same ? [] : ["it is not on the entry's channel"];
  const implementation = implementationFor(notice, entry, work);
  failures.push(...placeAndField(notice, implementation, entry, work, !same));
  if (failures.length === 0) noteMastHeights(implementation, work);
  return failures.length > 0
    ? {
        outcome: "unfavourable",
        summary: `The assignment does not conform to the Plan entry ${record.id}: ${listed(failures)}.`,
      }
    : {
        outcome: "favourable",
        summary: `The assignment conforms to the Plan entry ${record.id} in channel, place and field.`,
      };
}

function channelText(notice: Assignment, planned: BroadcastingRecord, other?: OtherChannel): string {
  const use = (record: BroadcastingRecord): string => `${systemText(record)} on ${mhz(record.frequencyMhz)}`;
  const notified = `the notice is for ${use(notice)}`;
  switch (other?.cause) {
    case undefined:
      return `${notified}, as the entry is`;
    case "frequency-or-system":
      return `${notified}, but the entry is for ${use(planned)}`;
    case "width":
      return `${notified}, but its channel is ${mhz(other.notifiedMhz)} wide and the entry's ${mhz(other.plannedMhz)}`;
    case "offset":
      return `${notified}, but with an offset of ${other.notifiedKhz} kHz where the entry has ${other.plannedKhz} kHz`;
  }
}

/** An entry's envelope, with points for the List's assignments that rule 11 selects, and those of them that are faulty. */
export function envelopeFor(entry: PlanEntry, ctx: Context): { envelope: Envelope; faults: MissingDataError[] } {
  const faults: MissingDataError[] = [];
  const attempt = <Item>(part: () => Item[]): Item[] => unlessFaulty(entry.record.id, faults, part) ?? [];
  const assignments = ctx.records.list ? protectedFrom(entry.record, attempt, ctx).assignments : [];
  const triggers = distinctTriggers(assignments.map(({ trigger }) => trigger));
  return { envelope: envelopeOf(entry, ctx, triggers), faults };
}

/** The notice and whatever else implements its entry. */
export function implementationFor(notice: Station, entry: PlanEntry, work: Work): Station[] {
  const implementation = implementationOf(notice, entry, work.ctx);
  const summedWith = implementation.slice(1).map(({ id }) => id);
  work.record({ planEntryCode: entry.code, summedWith });
  work.step(
    `The entry has code ${entry.code}: ${ENTRY_KINDS[entry.code]}.`,
    summedWith.length > 0 && `It is also implemented by ${someOf(summedWith)}, so the fields are power-summed.`,
  );
  const stated = notice.kind === "assignment" ? notice.planEntryCode : undefined;
  if (stated === 5 && entry.code !== 5)
    work.notExamined(
      `the envelope of code 5 (which the notice states, while the Plan's records make it ${entry.code})`,
    );
  const strays = withoutEntry(notice, entry, work.ctx).filter(
    (other) => !implementation.includes(other) && couldImplement(entry, other, work.ctx),
  );
  if (strays.length > 0)
    work.notExamined(
      `the sum with ${someOf(strays.map(({ id }) => id))} (on the entry's channel and in its place, but naming no entry of the Plan)`,
    );
  return implementation;
}

/** One that cannot be placed may be anywhere. */
function couldImplement(entry: PlanEntry, station: Station, ctx: Context): boolean {
  if (!isSound(station)) return true;
  const sites = entry.stations.length > 0 ? entry.stations : [undefined];
  const kms = unlessFaulty(station.id, [], () => sites.map((site) => displacementKm(station, site, entry, ctx))) ?? [0];
  return Math.min(...kms) <= ctx.criteria.value("conformity.site-tolerance");
}

/** Sets the notice beside what the Plan holds. */
export function showEntry(notice: Station, { allotments: [allotment], stations }: PlanEntry, work: Work): void {
  const { latitude, longitude } = notice;
  const apartKm = (station: Assignment): number =>
    latitude === undefined || longitude === undefined ? 0 : distanceKm(station, { latitude, longitude });
  const [planned] = [...stations].sort((a, b) => apartKm(a) - apartKm(b));
  work.show({
    kind: "entry",
    notice,
    ...(allotment && { allotment }),
    ...(planned && { planned }),
    plannedCount: stations.length,
  });
}

/**
 * Steps 2 and 3. Gives each reason for which they fail, as a clause.
 * @param failedAlready Then data that is missing for these steps does not make the finding incomplete.
 */
export function placeAndField(
  notice: Station,
  implementation: Station[],
  entry: PlanEntry,
  work: Work,
  failedAlready = false,
): string[] {
  const single =
    entry.code === 1 && notice.kind === "assignment" ? showDistance(notice, entry.stations[0], work) : undefined;
  showEntry(notice, entry, work);
  let conformity: Conformity;
  try {
    const { envelope, faults } = envelopeFor(entry, work.ctx);
    work.passOver(faults);
    conformity = checkConformity(asNetwork(implementation), entry, work.ctx, envelope);
  } catch (error) {
    const fault = faultOf(error, notice.id);
    const place = single ? placeFailures(notice, single, work) : [];
    if (!failedAlready && place.length === 0) throw fault;
    work.step(`The fields were not compared, because ${fault.message}.`);
    return place;
  }
  const { administration } = notice;
  work.show({
    kind: "conformity",
    label: labelOf(notice),
    entryLabel: labelOf(entry.record),
    administration,
    conformity,
  });
  return [...placeFailures(notice, conformity, work), ...fieldFailures(conformity, work)];
}
