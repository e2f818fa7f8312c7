import type { Context } from "../analysis/context";
import { unlessFaulty } from "../analysis/faults";
import { Footprint } from "../analysis/fields/footprint";
import { ownPlace } from "../analysis/records/other-service";
import { areasOfAllotment, areasOfPlace } from "../analysis/fields/places";
import { MissingDataError } from "../model/missing-data";
import type { Ge06Record, Position } from "../model/records";

/** A side of an area is tested this often, so that it cannot leave the planning area unseen between two corners. */
const SIDE_STEP_KM = 10;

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

/** The geographical area that a notice states or, where it states none, that the map puts it in. */
export function areaOf(record: Ge06Record, ctx: Context): string | undefined {
  const onMap = (): string | undefined => ctx.boundaries.areaAt(new Footprint(extentOf(record, ctx)).referencePoint);
  return statedAreaOf(record) ?? unlessFaulty(record.id, [], onMap);
}
