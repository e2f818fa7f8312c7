import { asNetwork } from "../../records/networks";
import { distanceKm } from "../../geography/geodesy";
import { toPosition } from "../../geography/vectors";
import { round } from "../../model/numbers";
import type { Assignment } from "../../model/records";
import { type Envelope, envelopeNetwork, envelopeOf } from "./calculation-points";
import type { CalculationPoint, Conformity } from "./conformity-types";
import type { Context } from "../../records/context";
import { contourFeature, territoryReached } from "../contours/contour";
import type { Station } from "../../records/networks";
import { type PlanEntry, plannedStationOf } from "../../records/entries";
import { fieldSourceOf, footprintOf, outlinesOf } from "../fields/sources";

/**
 * Steps 2 and 3 of Annex 4 Section II: the place, and the field against the entry's envelope. Step 1, the channel, is
 * the caller's, since § 5.1.3 has another test in its place. Both fields are computed at the entry's frequency.
 */
export function checkConformity(
  implementation: readonly Station[],
  entry: PlanEntry,
  ctx: Context,
  envelope = envelopeOf(entry, ctx),
): Conformity {
  const points = comparedPoints(implementation, envelope, ctx);
  const worst = points.reduce<CalculationPoint | undefined>(
    (w, p) => (w && w.excessDb >= p.excessDb ? w : p),
    undefined,
  );
  const toleranceKm = ctx.criteria.value("conformity.site-tolerance");
  const sites = planSitesOf(implementation, entry, ctx);
  const places = implementation.map((station, index) => {
    const km = round(displacementKm(station, sites[index], entry, ctx), 3);
    return { id: station.id, distanceKm: km, within: km <= toleranceKm };
  });
  const plannedCount = entry.code === 2 ? entry.stations.length : undefined;
  return {
    planEntryCode: entry.code,
    places,
    toleranceKm,
    ...(plannedCount !== undefined && { plannedCount }),
    placeHolds: places.every(({ within }) => within) && implementation.length <= (plannedCount ?? Infinity),
    cutOff: contourFeature(
      entry.record,
      "broadcasting",
      envelope.cutOff,
      territoryReached(entry.record, envelope.cutOff, ctx),
    ),
    points,
    ...(worst && { worst }),
    fieldHolds: !worst || worst.excessDb <= 0,
    entrySources: outlinesOf(entry.code === 5 ? entry : envelopeNetwork(entry), ctx),
    implementationSources: outlinesOf(asNetwork(implementation), ctx),
  };
}

/** A field as Section II compares it. */
export function roundedDbuvm(dbuvm: number, stepDb: number): number {
  return stepDb > 0 ? round(Math.round(dbuvm / stepDb) * stepDb, 6) : dbuvm;
}

function comparedPoints(stations: readonly Station[], envelope: Envelope, ctx: Context): CalculationPoint[] {
  const source = fieldSourceOf(asNetwork(stations), envelope.conditions, ctx);
  const stepDb = ctx.criteria.value("conformity.rounding");
  const points: CalculationPoint[] = [];
  for (const { azimuthDeg, distanceKm, on, point, limitDbuvm: limit } of envelope.points) {
    const dbuvm = source.dbuvmAt(point);
    // An aircraft's field ends at its range, which leaves nothing to compare.
    if (dbuvm === -Infinity || (on === "foreign-territory" && dbuvm < envelope.cutOff.trigger.triggerDbuvm)) continue;
    const [fieldDbuvm, limitDbuvm] = [roundedDbuvm(dbuvm, stepDb), roundedDbuvm(limit(), stepDb)];
    const { latitude, longitude } = toPosition(point);
    const excessDb = round(fieldDbuvm - limitDbuvm, 6);
    points.push({
      latitude,
      longitude,
      azimuthDeg,
      distanceKm: round(distanceKm, 3),
      on,
      limitDbuvm,
      fieldDbuvm,
      excessDb,
    });
  }
  return points;
}

/**
 * Each station's own site in the Plan: the one that it names. In an SFN a site serves one station, so a station that
 * names none, or one that is taken, has the nearest that is left.
 */
function planSitesOf(stations: readonly Station[], entry: PlanEntry, ctx: Context): (Assignment | undefined)[] {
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

/** How far a station, or the furthest part of its service area, lies from its Plan site or the entry's allotment. */
function displacementKm(station: Station, site: Assignment | undefined, entry: PlanEntry, ctx: Context): number {
  const allotment = entry.allotments.length > 0 ? footprintOf(asNetwork(entry.allotments), ctx) : undefined;
  return footprintOf(asNetwork([station]), ctx).positions.reduce((furthestKm, position) => {
    const km = Math.min(allotment?.distanceKm(position) ?? Infinity, site ? distanceKm(site, position) : Infinity);
    return Math.max(furthestKm, km);
  }, 0);
}
