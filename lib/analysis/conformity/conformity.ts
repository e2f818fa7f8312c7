import { distanceKm } from "../../geography/geodesy";
import { toPosition } from "../../geography/vectors";
import { round } from "../../model/numbers";
import type { Assignment } from "../../model/records";
import { type Envelope, envelopeNetwork, envelopeOf } from "./calculation-points";
import type { CalculationPoint, Conformity } from "./conformity-types";
import type { Context } from "../context";
import { contourFeature, territoryReached } from "../contours/contour";
import { findEntry } from "../records/entries";
import type { PlanEntry, Station } from "../records/networks";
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
  const places = implementation.map((station) => {
    const km = round(displacementKm(station, entry, ctx), 3);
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
    implementationSources: outlinesOf({ stations: implementation }, ctx),
  };
}

/** A field as Section II compares it. */
export function roundedDbuvm(dbuvm: number, stepDb: number): number {
  return stepDb > 0 ? round(Math.round(dbuvm / stepDb) * stepDb, 6) : dbuvm;
}

function comparedPoints(stations: readonly Station[], envelope: Envelope, ctx: Context): CalculationPoint[] {
  const source = fieldSourceOf({ stations }, envelope.conditions, ctx);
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

/** How far a station, or the furthest part of its service area, lies from where the entry lets it be. */
function displacementKm(station: Station, entry: PlanEntry, ctx: Context): number {
  const { positions } = footprintOf({ stations: [station] }, ctx);
  // A station that names none of the entry's assignments is measured from the nearest.
  const own: Assignment | undefined = findEntry(station, entry.stations);
  const sites = own ? [own] : entry.allotment ? [] : entry.stations;
  const allotment = entry.allotment && footprintOf({ allotment: entry.allotment, stations: [] }, ctx);
  return positions.reduce((furthestKm, position) => {
    const km = Math.min(
      allotment?.distanceKm(position) ?? Infinity,
      ...sites.map((site) => distanceKm(site, position)),
    );
    return Math.max(furthestKm, km);
  }, 0);
}
