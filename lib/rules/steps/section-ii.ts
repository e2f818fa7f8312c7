// The steps of Annex 4 Section II, which three findings share.
import { checkConformity } from "../../analysis/conformity/conformity";
import type { Conformity } from "../../analysis/conformity/conformity-types";
import { nearestBand, sameChannel } from "../../records/spectrum/emission";
import { faultOf } from "../../model/missing-data";
import { type Station } from "../../records/networks";
import { implementationOf, type PlanEntry } from "../../records/entries";
import { distanceKm } from "../../geography/geodesy";
import { round } from "../../model/numbers";
import type { Assignment } from "../../model/records";
import { areaCountsOf, areaCountsText, sectorsOf, sectorsText } from "./failing-points";
import { LOOK_UP_VALUES } from "./look-up";
import { isAnalogue } from "../../model/kinds";
import type { Reasoning, Verdict } from "../rule";
import { db, field, km, labelOf, mhz, placeText, systemText } from "../wording";
import { counted, listed, someOf } from "../../model/wording";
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
  const same = sameChannel(notice, record) && notice.system === record.system;
  const [notified, planned] = [notice, record].map((each) => `${systemText(each)} on ${mhz(each.frequencyMhz)}`);
  work.record({ sameChannel: same });
  work.step(`Channel: the notice is for ${notified}, ${same ? "as the entry is" : `but the entry is for ${planned}`}.`);
  const failures = same ? [] : ["it is not on the entry's channel"];
  failures.push(...placeAndField(notice, implementationFor(notice, entry, work), entry, work, !same));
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

/** The notice and whatever else implements its entry. */
export function implementationFor(notice: Station, entry: PlanEntry, work: Work): Station[] {
  const implementation = implementationOf(notice, entry, work.ctx);
  const summedWith = implementation.slice(1).map(({ id }) => id);
  work.record({ planEntryCode: entry.code, summedWith });
  work.step(
    `The entry has code ${entry.code}: ${ENTRY_KINDS[entry.code]}.`,
    summedWith.length > 0 && `It is also implemented by ${someOf(summedWith)}, so the fields are power-summed.`,
  );
  return implementation;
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
    conformity = checkConformity(implementation, entry, work.ctx);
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

type Placing = Pick<Conformity, "places" | "toleranceKm" | "plannedCount" | "planEntryCode">;

/** Shows a notified site among the circles round its Plan site. */
export function showDistance(notice: Assignment, planned: Assignment, work: Work): Placing {
  const { criteria } = work.ctx;
  const toleranceKm = criteria.value("conformity.site-tolerance");
  const apartKm = round(distanceKm(planned, notice), 3);
  const circles = [{ label: "GE06", radiusKm: toleranceKm }];
  if (isAnalogue(notice) && nearestBand(notice.frequencyMhz, criteria) === "vhf") {
    circles.push({ label: "ST61", radiusKm: criteria.value("conformity.st61-site-tolerance") });
  }
  const site = ({ latitude, longitude }: Assignment, label: string) => ({ latitude, longitude, label });
  work.show({
    kind: "distance",
    planSite: site(planned, "Plan site"),
    site: site(notice, labelOf(notice)),
    distanceKm: apartKm,
    circles,
  });
  return {
    planEntryCode: 1,
    toleranceKm,
    places: [{ id: notice.id, distanceKm: apartKm, within: apartKm <= toleranceKm }],
  };
}

function placeFailures(
  notice: Station,
  { places, toleranceKm, plannedCount, planEntryCode }: Placing,
  work: Work,
): string[] {
  const ofAllotment = planEntryCode >= 3;
  const where = (distanceKm: number): string => {
    if (distanceKm === 0) return ofAllotment ? "within the entry's area" : "at its Plan site";
    return `${km(distanceKm, 3)} from ${ofAllotment ? "the entry's area" : "its Plan site"}`;
  };
  const tooMany = plannedCount !== undefined && places.length > plannedCount;
  work.record({ distanceKm: places.find(({ id }) => id === notice.id)?.distanceKm });
  work.step(
    `Place: ${someOf(places.map(({ id, distanceKm }) => `${id} lies ${where(distanceKm)}`))}; up to ${km(toleranceKm)} is allowed.`,
    plannedCount !== undefined &&
      `The network has ${counted(places.length, "assignment")}, and the Plan has ${plannedCount}.`,
  );
  const far = places
    .filter(({ within }) => !within)
    .map(({ id, distanceKm }) => `${places.length > 1 ? id : "the station"} lies ${where(distanceKm)}`);
  return [
    ...(far.length > 0 ? [`${someOf(far)} (${km(toleranceKm)} is allowed)`] : []),
    ...(tooMany ? [`the network has ${places.length} assignments where the Plan has ${plannedCount}`] : []),
  ];
}

function fieldFailures({ cutOff, points, worst }: Conformity, work: Work): string[] {
  const { triggerDbuvm = NaN, distancesKm = [] } = cutOff.properties;
  const failing = points.filter(({ excessDb }) => excessDb > 0);
  const [failingSectors, failingAreas] = [sectorsOf(failing), areaCountsOf(failing, work.ctx.boundaries)];
  const [worstExcessDb, worstAzimuthDeg] = worst ? [worst.excessDb, worst.azimuthDeg] : [null, null];
  work.record({
    worstExcessDb,
    worstAzimuthDeg,
    calculationPoints: points.length,
    failingPoints: failing.length,
    failingSectors,
    failingAreas,
  });
  const cutOffText = `Field: the entry's cut-off contour, at ${field(triggerDbuvm)}, reaches up to ${km(Math.max(...distancesKm), 0)}.`;
  if (!worst) {
    work.step(
      cutOffText,
      "No calculation point lies outside the notifying administration's territory, and the notified field reaches no foreign territory, so this step holds.",
    );
    return [];
  }
  const foreign = points.filter(({ on }) => on === "foreign-territory").length;
  work.step(
    cutOffText,
    `Outside the notifying administration's territory, it and the geometrical contours give ${counted(points.length - foreign, "calculation point")}.`,
    foreign > 0 && `Another ${foreign} lie where the notified field reaches foreign territory.`,
  );
  const atWorst = `on azimuth ${worst.azimuthDeg}° at ${km(worst.distanceKm, 0)} (${placeText(worst)}): ${field(worst.fieldDbuvm)} against ${field(worst.limitDbuvm)}.`;
  if (failing.length === 0) {
    work.step(`The notified field exceeds the limit at no point. It is closest to it ${atWorst}`);
    return [];
  }
  const sectors = sectorsText(failingSectors);
  work.step(
    `The notified field exceeds the limit at ${counted(failing.length, "point")}, on ${sectors}: ${areaCountsText(failingAreas)}.`,
    `It is furthest above it ${atWorst}`,
  );
  work.step(
    `With ${db(worst.excessDb)} less e.r.p. on every azimuth, the field would conform.`,
    "A pattern remedy, which the toolkit works out on request, cuts the e.r.p. only where it must.",
  );
  return [`its field exceeds the envelope on ${sectors}, by up to ${db(worst.excessDb)} on ${worst.azimuthDeg}°`];
}
