import { administrationOf, isAdministration, partsOf } from "../../geography/areas";
import { MAP_TOLERANCE_KM } from "../../geography/planning-area";
import { PlanningLimits } from "../../geography/planning-limits";
import { radialPolygon } from "../../geography/polygons";
import { CAVEATS } from "../../model/wording";
import type { BroadcastingRecord, Ge06Record, Position } from "../../model/records";
import type { Context } from "../../records/context";
import { areaOf } from "../fields/extent";
import type { Contour, ContourProperties, ContourRole } from "./contour-types";
import type { PathConditions } from "../fields/paths";
import { territoryAlsoReached } from "./also-reached";
import { PeakSearch } from "./peak-search";
import { coordinationDistancesKm } from "./radial-search";
import { networkOf } from "../../records/networks";
import { type FieldSource, footprintOf } from "../fields/sources";
import type { Transmitter } from "../fields/transmitters";
import type { Trigger } from "../triggers/triggers";

/** A contour as distances along 360 radials. */
export interface RadialContour {
  readonly referencePoint: Position;
  readonly distancesKm: readonly number[];
  readonly trigger: Trigger;
}

/** A context whose owner also wants the field behind each contour. A contour is plain data, and cannot carry it. */
export interface Watched extends Context {
  readonly onContour?: (contour: Contour, source: FieldSource) => void;
}

/** Who a contour concerns. */
export type Reach = Pick<ContourProperties, "affected" | "alsoReached" | "notCovered" | "protects">;

export function conditionsOf(
  { frequencyMhz }: Ge06Record,
  { timePercent, rxHeightM, airborne }: Trigger,
): PathConditions {
  return { frequencyMhz, timePercent, rxHeightM, airborne };
}

export function radialContour(
  source: FieldSource,
  trigger: Trigger,
  ctx: Context,
  withinKm?: readonly number[],
): RadialContour {
  const distancesKm = coordinationDistancesKm(source, trigger.triggerDbuvm, ctx, withinKm);
  return { referencePoint: source.footprint.referencePoint, distancesKm, trigger };
}

/** The notifier's symbol, and that of its station's area where that is reported by itself, as XGZ, XWB and AOE are. */
export function ownSymbols(record: Ge06Record, ctx: Context): string[] {
  const area = areaOf(record, ctx);
  return area === undefined || isAdministration(area) ? [record.administration] : [record.administration, area];
}

/** The administrations whose territory a contour crosses or encloses. The notifying one is never among them. */
export function territoryReached(record: Ge06Record, contour: RadialContour, ctx: Context): Reach {
  if (!ctx.boundaries.source) ctx.warnings.add(CAVEATS.boundaries);
  ctx.readings.add("contour-between-radials");
  const { inside, outside } = ctx.boundaries.reachedBy(contour.referencePoint, contour.distancesKm, ctx.criteria);
  const own = ownSymbols(record, ctx);
  const foreign = (symbols: readonly string[]): string[] => sortedSymbols(symbols.filter((s) => !own.includes(s)));
  return { affected: foreign(inside), notCovered: foreign(outside) };
}

/** A site, and the geographical area that its notice puts it in. */
export type StatedSite = Position & { readonly area?: string };

/** A contour that is tested against territory: whom it affects, and whom its trigger reaches besides. */
export function territoryContour(
  record: Ge06Record,
  role: ContourRole,
  from: { source: FieldSource; transmitters: readonly Transmitter[]; sites: readonly StatedSite[] },
  trigger: Trigger,
  ctx: Watched,
): Contour {
  const search = new PeakSearch(from.source, from.transmitters, trigger.triggerDbuvm, ctx);
  const contour = radialContour(from.source, trigger, ctx, search.radialReachKm);
  const reached = territoryReached(record, contour, ctx);
  const own = ownSymbols(record, ctx);
  const hosts = from.sites.flatMap((site) => hostOf(site, ctx) ?? []).filter((symbol) => !own.includes(symbol));
  const affected = sortedSymbols([...reached.affected, ...hosts]);
  const feature = contourFeature(record, role, contour, {
    affected,
    alsoReached: territoryAlsoReached(search, [...own, ...affected], ctx),
    notCovered: reached.notCovered.filter((symbol) => !affected.includes(symbol)),
  });
  ctx.onContour?.(feature, from.source);
  return feature;
}

/** The administration on whose territory in the planning area a site lies. Near a border or coast, its notice is believed. */
function hostOf(site: StatedSite, { boundaries, criteria }: Context): string | undefined {
  const stated = site.area === undefined ? [] : partsOf(site.area);
  const area =
    stated.find((part) => boundaries.distanceToAreaKm(site, part, MAP_TOLERANCE_KM) < Infinity) ??
    boundaries.areaAt(site) ??
    // Far out at sea, it stands on an island that the map lacks.
    stated[0];
  return area !== undefined && new PlanningLimits(criteria).covers(site, area) ? administrationOf(area) : undefined;
}

export function contourFeature({ id }: Ge06Record, role: ContourRole, contour: RadialContour, reach: Reach): Contour {
  const { referencePoint, distancesKm } = contour;
  const { triggerDbuvm, triggerId, timePercent, rxHeightM } = contour.trigger;
  const trigger = { triggerDbuvm, ...(triggerId && { triggerId }), timePercent, rxHeightM };
  return {
    type: "Feature",
    geometry: radialPolygon(referencePoint, distancesKm),
    properties: { id, role, ...trigger, referencePoint, distancesKm, ...reach },
  };
}

/** Each symbol once, in alphabetical order. */
export function sortedSymbols(symbols: readonly string[]): string[] {
  return [...new Set(symbols)].sort();
}

/** § 2.1, step 1: the other administrations with territory within reach of the proposal's sites or area. */
export function administrationsInReach(record: BroadcastingRecord, ctx: Context): string[] {
  const { positions } = footprintOf(networkOf(record, ctx), ctx);
  const within = ctx.boundaries.administrationsWithin(positions, ctx.criteria.value("contour.reach"));
  return within.filter((symbol) => symbol !== record.administration);
}
