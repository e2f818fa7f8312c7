import { checkRecord } from "../../records/checks/check";
import { warningsOf } from "../../records/checks/doubts";
import { asNetwork } from "../../records/networks";
import { destination } from "../../geography/geodesy";
import { checkRange } from "../../model/numbers";
import type { Assignment } from "../../model/records";
import type { ZoneSection } from "../../propagation/zones";
import { type AnalysisOptions, contextOf } from "../../records/context";
import { checkAnalysisOptions } from "../../records/options";
import { conditionsOf } from "./contour";
import { radialSteps } from "./radial-search";
import { fieldSourceOf } from "../fields/sources";
import { transmittersOf } from "../fields/transmitters";
import { broadcastingTrigger } from "../triggers/triggers";

/** One station's field along one radial, under the conditions of its broadcasting contour. */
export interface FieldProfile {
  readonly kind?: "field-profile";
  readonly id: string;
  readonly name?: string;
  /** Degrees clockwise from true north. */
  readonly azimuthDeg: number;
  /** The e.r.p. in dBW and the effective height in m on this azimuth. */
  readonly erpDbw: number;
  readonly effectiveHeightM: number;
  readonly timePercent: number;
  readonly triggerDbuvm: number;
  /** The outermost step at which the field reaches the trigger, or 0. */
  readonly coordinationDistanceKm: number;
  /** The zones from the site outwards. */
  readonly path: readonly ZoneSection[];
  /** The field in dB(µV/m) at every kilometre. */
  readonly samples: readonly { readonly distanceKm: number; readonly fieldDbuvm: number }[];
  readonly warnings: readonly string[];
}

/** How a coordination distance comes about: the zones and the field along one radial of a station taken alone. */
export function fieldProfile(station: Assignment, azimuthDeg: number, options: AnalysisOptions = {}): FieldProfile {
  checkRecord(station);
  checkAnalysisOptions("fieldProfile", options);
  checkRange("azimuthDeg", azimuthDeg, 0, 360, "degrees");
  const ctx = contextOf(options);
  for (const warning of warningsOf(station)) ctx.warnings.add(warning);
  const trigger = broadcastingTrigger(station, ctx);
  const source = fieldSourceOf(asNetwork([station]), conditionsOf(station, trigger), ctx);
  const [transmitter] = transmittersOf(station, ctx);
  const fieldAt = (km: number): number => source.dbuvmAt(source.footprint.pointAt(azimuthDeg, km));
  const { stepsKm } = radialSteps(source.footprint, azimuthDeg, ctx);
  const reachKm = ctx.criteria.value("contour.reach");
  return {
    kind: "field-profile",
    id: station.id,
    ...(station.name && { name: station.name }),
    azimuthDeg,
    erpDbw: transmitter.erpDbwAt(azimuthDeg),
    effectiveHeightM: transmitter.effectiveHeightMAt(azimuthDeg),
    timePercent: trigger.timePercent,
    triggerDbuvm: trigger.triggerDbuvm,
    coordinationDistanceKm: stepsKm.find((km) => fieldAt(km) >= trigger.triggerDbuvm) ?? 0,
    path: ctx.zones.split(station, destination(station, azimuthDeg, reachKm)),
    samples: Array.from({ length: reachKm }, (_, index) => ({ distanceKm: index + 1, fieldDbuvm: fieldAt(index + 1) })),
    warnings: [...ctx.warnings],
  };
}
