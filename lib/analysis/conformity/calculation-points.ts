// Where Annex 4 Section II compares an implementation with its Plan entry, and the limit at each point.
import { administrationOf } from "../../geography/areas";
import type { RadialAreas } from "../../geography/boundaries";
import type { Vector } from "../../geography/vectors";
import { SHORTEST_PATH_KM } from "../../propagation/ge06";
import type { CalculationPoint } from "./conformity-types";
import type { Context } from "../../records/context";
import { ownSymbols, type RadialContour, radialContour } from "../contours/contour";
import type { Network } from "../../records/networks";
import type { PlanEntry } from "../../records/entries";
import type { PathConditions } from "../fields/paths";
import { RADIALS_DEG } from "../fields/places";
import { fieldSourceOf } from "../fields/sources";
import { broadcastingTrigger } from "../triggers/triggers";

export interface EnvelopePoint extends Pick<CalculationPoint, "azimuthDeg" | "distanceKm" | "on"> {
  readonly point: Vector;
  /** The highest field allowed, before rounding. It is calculated when asked for. */
  limitDbuvm(): number;
}

/** A Plan entry's interference envelope. */
export interface Envelope {
  readonly conditions: PathConditions;
  readonly cutOff: RadialContour;
  /** Points on foreign territory are all listed; one counts only where the implementation reaches the trigger. */
  readonly points: readonly EnvelopePoint[];
}

/** What radiates the envelope. Under code 5 that is the linked assignment, not the allotment. */
export function envelopeNetwork({ code, allotments, stations }: PlanEntry): Network {
  return { allotments: code === 5 ? [] : allotments, stations };
}

export function envelopeOf(entry: PlanEntry, ctx: Context): Envelope {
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
  const isOwn = ({ area }: Stretch): boolean => own.includes(administrationOf(area));
  const points = RADIALS_DEG.flatMap((azimuthDeg) => {
    const stretches = stretchesOn(areas, azimuthDeg);
    const abroad = (km: number): boolean => !stretches.some((s) => km >= s.startKm && km <= s.endKm && isOwn(s));
    const at = (on: EnvelopePoint["on"], distanceKm: number): EnvelopePoint => {
      const point = footprint.pointAt(azimuthDeg, distanceKm);
      const floorDbuvm = on === "foreign-territory" ? trigger.triggerDbuvm : -Infinity;
      return { azimuthDeg, distanceKm, on, point, limitDbuvm: () => Math.max(source.dbuvmAt(point), floorDbuvm) };
    };
    const cutOffKm = cutOff.distancesKm[azimuthDeg];
    const geometricalKm = offsetsKm.map((km) => footprint.offsetKm(azimuthDeg, km));
    return [
      ...geometricalKm.filter((km) => km > 0 && km < cutOffKm - 0.01 && abroad(km)).map((km) => at("geometrical", km)),
      ...(cutOffKm > 0 && abroad(cutOffKm) ? [at("cut-off", cutOffKm)] : []),
      ...stretches
        .filter((stretch) => !isOwn(stretch) && stretch.endKm > SHORTEST_PATH_KM)
        .map(({ startKm }) => at("foreign-territory", Math.max(startKm, SHORTEST_PATH_KM))),
    ];
  });
  return { conditions, cutOff, points };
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
