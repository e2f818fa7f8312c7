// Where Annex 4 Section II compares an implementation with its Plan entry, and the limit at each point.
import { administrationOf } from "../../geography/areas";
import type { RadialAreas } from "../../geography/boundaries";
import { azimuthDeg, distanceKm } from "../../geography/geodesy";
import { toVector, type Vector } from "../../geography/vectors";
import { round } from "../../model/numbers";
import type { Position } from "../../model/records";
import { SHORTEST_PATH_KM } from "../../propagation/ge06";
import type { CalculationPoint } from "./conformity-types";
import type { Context } from "../../records/context";
import { conditionsOf, ownSymbols, type RadialContour, radialContour } from "../contours/contour";
import type { Network } from "../../records/networks";
import type { PlanEntry } from "../../records/entries";
import type { PathConditions } from "../fields/paths";
import { RADIALS_DEG } from "../fields/places";
import { type FieldSource, fieldSourceOf } from "../fields/sources";
import { broadcastingTrigger, type Trigger } from "../triggers/triggers";

export interface EnvelopePoint extends Pick<
  CalculationPoint,
  "azimuthDeg" | "distanceKm" | "on" | "area" | "otherServiceTriggerDbuvm"
> {
  readonly point: Vector;
  readonly conditions: PathConditions;
  /** The highest field allowed, before rounding. It is calculated when asked for. */
  limitDbuvm(): number;
}

/** A Plan entry's interference envelope. */
export interface Envelope {
  readonly conditions: PathConditions;
  readonly cutOff: RadialContour;
  /** Points on foreign territory are all listed; one counts only where the implementation reaches the trigger. */
  readonly points: readonly EnvelopePoint[];
  /** The symbols whose territory has no points. */
  readonly own: readonly string[];
  /** A further point, on foreign territory that lies between the radials. */
  pointAt(position: Position): EnvelopePoint;
}

/** What radiates the envelope. Under code 5 that is the linked assignment, not the allotment. */
export function envelopeNetwork({ code, allotments, stations }: PlanEntry): Network {
  return { allotments: code === 5 ? [] : allotments, stations };
}

/** @param protecting The triggers of the other services that the entry must protect, whose contours give points too. */
export function envelopeOf(entry: PlanEntry, ctx: Context, protecting: readonly Trigger[] = []): Envelope {
  const { criteria } = ctx;
  const conditions = {
    frequencyMhz: entry.record.frequencyMhz,
    timePercent: criteria.value("conformity.time"),
    rxHeightM: criteria.value("conformity.receiver-height"),
  };
  const source = fieldSourceOf(envelopeNetwork(entry), conditions, ctx);
  const { footprint } = source;
  const trigger = broadcastingTrigger(entry.record, ctx);
  const cutOff = radialContour(source, trigger, ctx);
  const offsetsKm = criteria.points("conformity.geometrical-contour", ["distance"]).flat();
  const areas = ctx.boundaries.areasAlong(
    footprint.referencePoint,
    footprint.radiusKm + criteria.value("contour.reach"),
  );
  ctx.readings.add("section-ii-method").add("foreign-territory-points");

  const own = ownSymbols(entry.record, ctx);
  const isOwn = (area?: string): boolean => area !== undefined && own.includes(administrationOf(area));
  const stretches = RADIALS_DEG.map((azimuthDeg) => stretchesOn(areas, azimuthDeg));
  const foreignPoint = (
    point: Vector,
    { azimuthDeg, distanceKm, area }: Pick<EnvelopePoint, "azimuthDeg" | "distanceKm" | "area">,
  ): EnvelopePoint => {
    const limitDbuvm = (): number => Math.max(source.dbuvmAt(point), trigger.triggerDbuvm);
    return { azimuthDeg, distanceKm, on: "foreign-territory", area, point, conditions, limitDbuvm };
  };
  /** None in the notifier's own territory. */
  const contourPoint = (
    field: FieldSource,
    on: EnvelopePoint["on"],
    azimuthDeg: number,
    distanceKm: number,
  ): EnvelopePoint[] => {
    const area = stretches[azimuthDeg].find(({ startKm, endKm }) => distanceKm >= startKm && distanceKm <= endKm)?.area;
    if (distanceKm <= 0 || isOwn(area)) return [];
    const point = footprint.pointAt(azimuthDeg, distanceKm);
    const limitDbuvm = (): number => field.dbuvmAt(point);
    return [{ azimuthDeg, distanceKm, on, area, point, conditions: field.paths.conditions, limitDbuvm }];
  };

  const forBroadcasting = RADIALS_DEG.flatMap((azimuthDeg) => {
    const cutOffKm = cutOff.distancesKm[azimuthDeg];
    const geometricalKm = offsetsKm
      .map((km) => footprint.offsetKm(azimuthDeg, km))
      .filter((km) => km < cutOffKm - 0.01);
    return [
      ...geometricalKm.flatMap((km) => contourPoint(source, "geometrical", azimuthDeg, km)),
      ...contourPoint(source, "cut-off", azimuthDeg, cutOffKm),
      ...stretches[azimuthDeg]
        .filter(({ area, endKm }) => !isOwn(area) && endKm > SHORTEST_PATH_KM)
        .map(({ area, startKm }) => {
          const distanceKm = Math.max(startKm, SHORTEST_PATH_KM);
          return foreignPoint(footprint.pointAt(azimuthDeg, distanceKm), { azimuthDeg, distanceKm, area });
        }),
    ];
  });
  const forOtherServices = protecting.flatMap((each) => {
    const field = fieldSourceOf(envelopeNetwork(entry), conditionsOf(entry.record, each), ctx);
    return radialContour(field, each, ctx)
      .distancesKm.flatMap((km, azimuthDeg) => contourPoint(field, "cut-off", azimuthDeg, km))
      .map((point) => ({ ...point, otherServiceTriggerDbuvm: each.triggerDbuvm }));
  });
  const pointAt = (position: Position): EnvelopePoint =>
    foreignPoint(toVector(position), {
      azimuthDeg: round(azimuthDeg(footprint.referencePoint, position), 1) % 360,
      distanceKm: distanceKm(footprint.referencePoint, position),
      area: ctx.boundaries.areaAt(position),
    });
  return { conditions, cutOff, points: [...forBroadcasting, ...forOtherServices], own, pointAt };
}

/** A part of a radial that lies in one geographical area. */
interface Stretch {
  readonly area: string;
  readonly startKm: number;
  readonly endKm: number;
}

function stretchesOn({ offsets, endsKm, areas }: RadialAreas, azimuthDeg: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let section = offsets[azimuthDeg], startKm = 0; section < offsets[azimuthDeg + 1]; startKm = endsKm[section++]) {
    const area = areas[section];
    if (area) stretches.push({ area, startKm, endKm: endsKm[section] });
  }
  return stretches;
}
