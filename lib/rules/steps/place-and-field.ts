// How steps 2 and 3 of Annex 4 Section II are told, and why they fail.
import type { Conformity } from "../../analysis/conformity/conformity-types";
import { distanceKm } from "../../geography/geodesy";
import { isAnalogue } from "../../model/kinds";
import { round } from "../../model/numbers";
import type { Assignment } from "../../model/records";
import { counted, someOf } from "../../model/wording";
import type { Station } from "../../records/networks";
import { nearestBand } from "../../records/spectrum/emission";
import type { Reasoning } from "../rule";
import type { SectionIIValues } from "../values";
import { db, field, km, labelOf, placeText } from "../wording";
import { areaCountsOf, areaCountsText, sectorsOf, sectorsText } from "./failing-points";

type Work = Reasoning<SectionIIValues>;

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

export function placeFailures(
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

export function fieldFailures({ cutOff, points, worst }: Conformity, work: Work): string[] {
  const { triggerDbuvm = NaN, distancesKm = [] } = cutOff.properties;
  const failing = points.filter(({ excessDb }) => excessDb > 0);
  const [failingSectors, failingAreas] = [sectorsOf(failing), areaCountsOf(failing)];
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
  const protecting = points.filter((point) => point.otherServiceTriggerDbuvm !== undefined).length;
  work.step(
    cutOffText,
    `Outside the notifying administration's territory, it and the geometrical contours give ${counted(points.length - foreign - protecting, "calculation point")}.`,
    foreign > 0 && `Another ${foreign} lie where the notified field reaches foreign territory.`,
    protecting > 0 && `Another ${protecting} lie on the entry's contours that protect other services.`,
    !work.ctx.records.list && "No List was given, so there are no points for the protection of other services.",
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
  work.step(`With ${db(worst.excessDb)} less e.r.p. on every azimuth, the field would conform.`);
  return [`its field exceeds the envelope on ${sectors}, by up to ${db(worst.excessDb)} on ${worst.azimuthDeg}°`];
}
