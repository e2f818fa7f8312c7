import { administrationOf } from "../../geography/areas";
import { asNetwork } from "../../records/networks";
import { distanceKm } from "../../geography/geodesy";
import { toPosition } from "../../geography/vectors";
import { round } from "../../model/numbers";
import type { Assignment, Ge06Record } from "../../model/records";
import { type Envelope, envelopeNetwork, envelopeOf, type EnvelopePoint } from "./calculation-points";
import type { CalculationPoint, Conformity } from "./conformity-types";
import { territoryAlsoReached } from "../contours/also-reached";
import { PeakSearch } from "../contours/peak-search";
import { transmittersOf } from "../fields/transmitters";
import { warnOfComponents } from "./components";
import { groupedBy } from "../../records/record-index";
import type { Network } from "../../records/networks";
import type { Context } from "../../records/context";
import { contourFeature, territoryReached } from "../contours/contour";
import type { Station } from "../../records/networks";
import { otherAllotmentOf, type PlanEntry, plannedStationOf } from "../../records/entries";
import { fieldSourceOf, footprintOf, outlinesOf } from "../fields/sources";

/**
 * Steps 2 and 3 of Annex 4 Section II: the place, and the field against the entry's envelope. Step 1, the channel, is
 * the caller's, since § 5.1.3 has another test in its place. Both fields are computed at the entry's frequency.
 */
export function checkConformity(
  implementation: Network,
  entry: PlanEntry,
  ctx: Context,
  envelope = envelopeOf(entry, ctx),
): Conformity {
  const compared = comparedPoints(implementation, envelope, ctx);
  const points = compared.map(({ result }) => result);
  const worst = points.reduce<CalculationPoint | undefined>(
    (w, p) => (w && w.excessDb >= p.excessDb ? w : p),
    undefined,
  );
  const toleranceKm = ctx.criteria.value("conformity.site-tolerance");
  const { allotments, stations } = implementation;
  const sites = planSitesOf(stations, entry, ctx);
  const places = [...stations, ...allotments].map((member, index) => {
    const km = round(displacementKm(member, sites[index], entry, ctx), 3);
    return { id: member.id, distanceKm: km, within: km <= toleranceKm };
  });
  const fieldHolds = !worst || worst.excessDb <= 0;
  if (fieldHolds)
    warnOfComponents(
      implementation,
      envelopeNetwork(entry),
      envelope,
      compared.map(({ at }) => at),
      ctx,
    );
  const plannedCount = entry.code === 2 ? entry.stations.length : undefined;
  return {
    planEntryCode: entry.code,
    places,
    toleranceKm,
    ...(plannedCount !== undefined && { plannedCount }),
    placeHolds: places.every(({ within }) => within) && stations.length <= (plannedCount ?? Infinity),
    cutOff: contourFeature(
      entry.record,
      "broadcasting",
      envelope.cutOff,
      territoryReached(entry.record, envelope.cutOff, ctx),
    ),
    points,
    ...(worst && { worst }),
    fieldHolds,
    entrySources: outlinesOf(entry.code === 5 ? entry : envelopeNetwork(entry), ctx),
    implementationSources: outlinesOf(implementation, ctx),
  };
}

/** A field as Section II compares it. */
export function roundedDbuvm(dbuvm: number, stepDb: number): number {
  return stepDb > 0 ? round(Math.round(dbuvm / stepDb) * stepDb, 6) : dbuvm;
}

/** The points that count for an implementation: the envelope's, and one on each territory that those would miss. */
export function comparedPoints(
  implementation: Network,
  envelope: Envelope,
  ctx: Context,
): { readonly at: EnvelopePoint; readonly result: CalculationPoint }[] {
  const stepDb = ctx.criteria.value("conformity.rounding");
  const { triggerDbuvm } = envelope.cutOff.trigger;
  const compare = (points: readonly EnvelopePoint[]) =>
    [...groupedBy(points, ({ conditions }) => conditions)].flatMap(([conditions, group]) => {
      const source = fieldSourceOf(implementation, conditions, ctx);
      return group.flatMap((at) => {
        const { point, azimuthDeg, on, area, otherServiceTriggerDbuvm } = at;
        const dbuvm = source.dbuvmAt(point);
        // An aircraft's field ends at its range, which leaves nothing to compare.
        if (dbuvm === -Infinity || (on === "foreign-territory" && dbuvm < triggerDbuvm)) return [];
        const [fieldDbuvm, limitDbuvm] = [roundedDbuvm(dbuvm, stepDb), roundedDbuvm(at.limitDbuvm(), stepDb)];
        const excessDb = round(fieldDbuvm - limitDbuvm, 6);
        const { latitude, longitude } = toPosition(point);
        const distanceKm = round(at.distanceKm, 3);
        // There are thousands, and a spread would cost more than the field.
        const result: { -readonly [Key in keyof CalculationPoint]: CalculationPoint[Key] } = {
          latitude,
          longitude,
          azimuthDeg,
          distanceKm,
          on,
          limitDbuvm,
          fieldDbuvm,
          excessDb,
        };
        if (area !== undefined) result.area = area;
        if (otherServiceTriggerDbuvm !== undefined) result.otherServiceTriggerDbuvm = otherServiceTriggerDbuvm;
        return [{ at, result }];
      });
    });
  const source = fieldSourceOf(implementation, envelope.conditions, ctx);
  const onRadials = compare(envelope.points);
  const met = onRadials.flatMap(({ at }) =>
    at.area && at.on === "foreign-territory" ? administrationOf(at.area) : [],
  );
  const transmitters = implementation.stations.flatMap((station) => transmittersOf(station, ctx));
  const search = new PeakSearch(source, transmitters, triggerDbuvm, ctx);
  const missed = territoryAlsoReached(search, [...envelope.own, ...met], ctx);
  return [...onRadials, ...compare(missed.map(envelope.pointAt))];
}

/**
 * Each station's own site in the Plan: the one that it names. In an SFN a site serves one station, so a station that
 * names none, or one that is taken, has the nearest that is left.
 */
export function planSitesOf(stations: readonly Station[], entry: PlanEntry, ctx: Context): (Assignment | undefined)[] {
  const named = stations.map((station) => plannedStationOf(station, entry, ctx));
  if (entry.allotments.length > 0) return named;
  const left = new Set(entry.stations);
  const kmTo = (index: number, site: Assignment): number => displacementKm(stations[index], site, entry, ctx);
  const claims = named.flatMap((site, index) => (site ? [{ site, index, km: kmTo(index, site) }] : []));
  const own = new Map(
    claims
      .sort((a, b) => a.km - b.km)
      .filter(({ site }) => left.delete(site))
      .map(({ index, site }) => [index, site]),
  );
  return named.map((site, index) => {
    const nearest = (among: Iterable<Assignment>): Assignment | undefined =>
      [...among].sort((a, b) => kmTo(index, a) - kmTo(index, b))[0];
    const found = own.get(index) ?? nearest(left) ?? site ?? nearest(entry.stations);
    if (found) left.delete(found);
    return found;
  });
}

/** How far a station, or the furthest part of an area, lies from its Plan site or the entry's allotment. */
export function displacementKm(
  member: Ge06Record,
  site: Assignment | undefined,
  entry: PlanEntry,
  ctx: Context,
): number {
  const other = otherAllotmentOf(member, entry, ctx);
  const areas = other ? [other] : entry.allotments;
  const allotment = areas.length > 0 ? footprintOf(asNetwork(areas), ctx) : undefined;
  return footprintOf(asNetwork([member]), ctx).positions.reduce((furthestKm, position) => {
    const km = Math.min(allotment?.distanceKm(position) ?? Infinity, site ? distanceKm(site, position) : Infinity);
    return Math.max(furthestKm, km);
  }, 0);
}
