// Annex 4 Section I § 2.1, steps 4 and 5: the contours that protect the selected OPS assignments.
import { destination, distanceKm } from "../../geography/geodesy";
import { intersects, radialPolygon } from "../../geography/polygons";
import { MissingDataError } from "../../model/missing-data";
import type { BroadcastingRecord, OtherService, Place } from "../../model/records";
import { once } from "../../runtime/lazy";
import type { Context } from "../../records/context";
import {
  conditionsOf,
  contourFeature,
  type RadialContour,
  radialContour,
  sortedSymbols,
  type Watched,
} from "./contour";
import { placesAlsoReached, worstOfEach } from "./also-reached";
import { PeakSearch } from "./peak-search";
import { transmittersOf } from "../fields/transmitters";
import type { AlsoReached, Contour } from "./contour-types";
import { Footprint } from "../fields/footprint";
import type { Network } from "../../records/networks";
import { ownKind, ownPlace, type Receiver, receiversOf } from "../../records/other-service";
import { type OtherServiceTrigger, triggerKey } from "../triggers/other-service-triggers";
import { areasOfPlace } from "../fields/places";
import { fieldSourceOf } from "../fields/sources";

/** A selected assignment, with one trigger that protects it from the proposal and the places where it receives. */
export interface ProtectedAssignment {
  readonly record: OtherService;
  readonly trigger: OtherServiceTrigger;
  readonly places: readonly Place[];
}

/** Step 5 protects a selected assignment's receiving stations, and its service area. */
export function protectedReceivers(record: OtherService, ctx: Context): Receiver[] {
  const receivers = receiversOf(record, ctx);
  const { serviceArea } = record;
  if (serviceArea && !receivers.some(({ place }) => place === serviceArea))
    return [...receivers, { place: serviceArea, kind: ownKind(record, ctx) }];
  if (receivers.length > 0) return receivers;
  const place = ownPlace(record);
  if (!place) throw new MissingDataError(record.id, ["the site or service area"]);
  ctx.warnings.add(`${record.id} names no receiving station (<RX_STATION>), so its own site stands in.`);
  return [{ place, kind: ownKind(record, ctx) }];
}

/** One contour for each distinct trigger and receiver height, with the assignments that have a receiver inside it. */
export function protectingContours(
  proposal: BroadcastingRecord,
  network: Network,
  assignments: readonly ProtectedAssignment[],
  ctx: Watched,
): Contour[] {
  const groups = new Map<string, ProtectedAssignment[]>();
  for (const assignment of assignments) {
    const key = triggerKey(assignment.trigger);
    if (!groups.get(key)?.push(assignment)) groups.set(key, [assignment]);
  }
  const transmitters = network.stations.flatMap((station) => transmittersOf(station, ctx));
  return [...groups.values()].map((group) => {
    const { trigger } = group[0];
    const source = fieldSourceOf(network, conditionsOf(proposal, trigger), ctx);
    const contour = radialContour(source, trigger, ctx);
    const meets = placeTest(contour, ctx);
    const search = once(() => new PeakSearch(source, transmitters, trigger.triggerDbuvm, ctx));
    const missed: AlsoReached[] = [];
    const protects = group.map(({ record: { id, administration }, places }) => {
      const inside = places.some(meets);
      const reached = inside ? undefined : placesAlsoReached(search(), administration, places, ctx);
      if (reached) missed.push(reached);
      return { id, administration, inside, ...(reached && { alsoReached: true as const }) };
    });
    const affected = sortedSymbols(protects.filter(({ inside }) => inside).map(({ administration }) => administration));
    const alsoReached = worstOfEach(missed, affected);
    const reach = { affected, alsoReached, notCovered: [], protects };
    const feature = contourFeature(proposal, "other-service", contour, reach);
    ctx.onContour?.(feature, source);
    return feature;
  });
}

/** Whether any part of a place lies inside the contour. */
function placeTest({ referencePoint, distancesKm }: RadialContour, ctx: Context): (place: Place) => boolean {
  const furthestKm = Math.max(...distancesKm);
  const outline = once(() => new Footprint([], [[distancesKm.map((km, deg) => destination(referencePoint, deg, km))]]));
  const polygon = once(() => radialPolygon(referencePoint, distancesKm));
  return (place) => {
    if (furthestKm === 0) return false;
    if (place.shape === "point" || place.shape === "circle") {
      const radiusKm = place.shape === "circle" ? place.radiusKm : 0;
      return distanceKm(referencePoint, place) - radiusKm <= furthestKm && outline().distanceKm(place) <= radiusKm;
    }
    if (place.shape === "zone") return intersects(polygon(), ctx.boundaries.polygonsOf(place.area));
    const area = new Footprint([], areasOfPlace(place, ctx));
    if (area.distanceKm(referencePoint) > furthestKm) return false;
    const within = (a: Footprint, b: Footprint): boolean =>
      a.positions.some((position) => b.distanceKm(position) === 0);
    return within(area, outline()) || within(outline(), area);
  };
}
