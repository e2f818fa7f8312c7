import type { Context } from "../../records/context";
import { MissingDataError, unlessFaulty } from "../../model/missing-data";
import { Footprint } from "./footprint";
import { ownPlace } from "../../records/other-service";
import { areasOfAllotment, areasOfPlace } from "./places";
import { MAP_TOLERANCE_KM } from "../../geography/planning-area";
import type { Ge06Record, Position } from "../../model/records";

/** A side of an area is tested this often, so that it cannot leave the planning area unseen between two corners. */
const SIDE_STEP_KM = 10;

/** The symbol of a notifier, and of no geographical area in the circular, which has these two instead. */
export const PALESTINE = "PSE";
const PALESTINIAN_AREAS = ["XGZ", "XWB"];

/** A notice's site, or points all along the boundary of its area. */
export function extentOf(record: Ge06Record, ctx: Context): Position[] {
  if (record.kind === "allotment") return new Footprint([], areasOfAllotment(record, ctx), SIDE_STEP_KM).positions;
  const place = record.kind === "assignment" ? ({ ...record, shape: "point" } as const) : ownPlace(record);
  if (place?.shape === "point") return [{ latitude: place.latitude, longitude: place.longitude }];
  if (place) return new Footprint([], areasOfPlace(place, ctx), SIDE_STEP_KM).positions;
  const wanted = record.noticeType === "G14" ? "the service area (t_geo_type)" : "the site (t_long, t_lat)";
  throw new MissingDataError(record.id, [wanted]);
}

/** The geographical area that a notice states, anywhere in it. */
export function statedAreaOf(record: Ge06Record): string | undefined {
  if (record.kind === "allotment") return record.area ?? record.wholeArea ?? record.subAreas[0]?.area;
  return record.area ?? (record.kind === "other-service" ? record.serviceArea?.area : undefined);
}

/** The geographical area that a notice states or, where it states none or PSE, that the map puts it in. */
export function areaOf(record: Ge06Record, ctx: Context): string | undefined {
  const centre = (): Position => new Footprint(extentOf(record, ctx)).referencePoint;
  const stated = statedAreaOf(record);
  if (stated === undefined) return unlessFaulty(record.id, [], () => ctx.boundaries.areaAt(centre()));
  if (stated !== PALESTINE) return stated;
  const isNear = (area: string): boolean =>
    ctx.boundaries.distanceToAreaKm(centre(), area, MAP_TOLERANCE_KM) < Infinity;
  return unlessFaulty(record.id, [], () => PALESTINIAN_AREAS.find(isNear)) ?? stated;
}
