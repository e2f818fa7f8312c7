// Coordination distances (Annex 4 Section I). Over mixed paths the field does not fall steadily, so no bisection.
import type { RadialZones, ZoneMap } from "../../geography/zone-map";
import { round } from "../../model/numbers";
import type { Position } from "../../model/records";
import { type Bracket, heightBracket } from "../../propagation/curves";
import { CURVE_ERP_DBW } from "../../propagation/formulas";
import type { Ge06Model } from "../../propagation/ge06-model";
import { ZONES } from "../../propagation/zones";
import { boundedCache } from "../../runtime/lazy";
import type { Context } from "../../records/context";
import type { Footprint } from "../fields/footprint";
import { pathDistance } from "../fields/paths";
import { RADIALS_DEG } from "../fields/places";
import type { FieldSource } from "../fields/sources";
import type { Transmitter } from "../fields/transmitters";

/** So many steps are passed over at once, where a bound proves that none of them reaches the trigger. */
const STRETCH_STEPS = 6;
const SITES_KEPT = 64;
const radialsByZoneMap = new WeakMap<ZoneMap, ReturnType<typeof boundedCache<RadialZones>>>();

/** The distances at which a radial is examined, from the outermost inwards, and the boundary that they count from. */
export function radialSteps(
  footprint: Footprint,
  azimuthDeg: number,
  ctx: Context,
): { stepsKm: number[]; boundaryKm: number } {
  const stepKm = ctx.criteria.value("contour.step");
  const boundaryKm = footprint.boundaryKm(azimuthDeg);
  const outerKm = footprint.offsetKm(azimuthDeg, ctx.criteria.value("contour.reach"));
  const count = Math.floor((outerKm - boundaryKm) / stepKm + 1e-6);
  const stepsKm: number[] = [];
  for (let step = count; step > 0; step--) stepsKm.push(boundaryKm + step * stepKm);
  return { stepsKm, boundaryKm };
}

/**
 * On each of 360 radials, the first distance from the outside at which the field reaches the trigger.
 * @param withinKm For one antenna: distances beyond which it is known not to, as from a lower trigger.
 */
export function coordinationDistancesKm(
  source: FieldSource,
  triggerDbuvm: number,
  ctx: Context,
  withinKm?: readonly number[],
): number[] {
  if (source.loneTransmitter) return loneDistancesKm(source, source.loneTransmitter, triggerDbuvm, ctx, withinKm);
  ctx.readings.add("contour-start");
  const { footprint } = source;
  return RADIALS_DEG.map((azimuthDeg) => {
    const { stepsKm, boundaryKm } = radialSteps(footprint, azimuthDeg, ctx);
    return round(
      stepsKm.find((km) => source.reaches(footprint.pointAt(azimuthDeg, km), triggerDbuvm)) ?? boundaryKm,
      3,
    );
  });
}

/** One antenna's paths are the radials themselves, so the zones along each are found once and shortened step by step. */
function loneDistancesKm(
  source: FieldSource,
  transmitter: Transmitter,
  triggerDbuvm: number,
  ctx: Context,
  withinKm?: readonly number[],
): number[] {
  const { stepsKm } = radialSteps(source.footprint, 0, ctx);
  if (stepsKm.length === 0) return RADIALS_DEG.map(() => 0);
  const distances = stepsKm.map(pathDistance);
  const radials = zonesOnRadials(source.footprint.referencePoint, distances[0].value, ctx.zones);
  return RADIALS_DEG.map((azimuthDeg) => {
    const height = heightBracket(transmitter.effectiveHeightMAt(azimuthDeg));
    const neededDbuvm = triggerDbuvm - transmitter.erpDbwAt(azimuthDeg) + CURVE_ERP_DBW;
    let step = 0;
    while (withinKm && stepsKm[step] > withinKm[azimuthDeg]) step++;
    const left = distances.slice(step);
    return round(firstReachingKm(source.paths.model, radials, azimuthDeg, height, left, neededDbuvm), 3);
  });
}

const kmByZone = new Float64Array(ZONES.length);

/** Walks one radial inwards until the field for 1 kW reaches `neededDbuvm`. */
function firstReachingKm(
  model: Ge06Model,
  { offsets, endsKm, zones }: RadialZones,
  azimuthDeg: number,
  height: Bracket,
  distances: readonly Bracket[],
  neededDbuvm: number,
): number {
  const first = offsets[azimuthDeg];
  let section = first;
  let startKm = Infinity;
  let earlierKm = 0;
  for (let step = 0; step < distances.length; step++) {
    const distance = distances[step];
    if (startKm >= distance.value) {
      // The step has left its section. Count again what lies before the one that it is in now.
      kmByZone.fill(0);
      for (section = first, startKm = 0; endsKm[section] < distance.value; startKm = endsKm[section++]) {
        kmByZone[zones[section]] += endsKm[section] - startKm;
      }
      earlierKm = kmByZone[zones[section]];
    }
    kmByZone[zones[section]] = earlierKm + distance.value - startKm;
    const last = Math.min(step + STRETCH_STEPS, distances.length) - 1;
    if (step % STRETCH_STEPS === 0 && model.stretchBoundDbuvm(kmByZone, height, distances[last]) < neededDbuvm)
      step = last;
    else if (model.pathDbuvm(kmByZone, height, distance, neededDbuvm) >= neededDbuvm) return distance.value;
  }
  return 0;
}

function zonesOnRadials(site: Position, reachKm: number, zones: ZoneMap): RadialZones {
  const cache = radialsByZoneMap.get(zones) ?? boundedCache<RadialZones>(SITES_KEPT);
  radialsByZoneMap.set(zones, cache);
  return cache(`${site.latitude} ${site.longitude} ${reachKm}`, () => zones.radials(site, reachKm));
}
