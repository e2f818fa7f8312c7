import type { Vector } from "../../geography/vectors";
import { toPosition } from "../../geography/vectors";
import type { ZoneMap } from "../../geography/zone-map";
import { dbToPower } from "../../model/decibels";
import { heightBracket, NOMINAL_HEIGHTS_M } from "../../propagation/curves";
import { CURVE_ERP_DBW, freeSpaceDbuvm } from "../../propagation/formulas";
import { MAX_HEIGHT_M } from "../../propagation/limits";
import { pathDistance, type RayModel } from "../fields/paths";
import type { Emitter } from "./emitter";

const HEIGHTS = [...NOMINAL_HEIGHTS_M, MAX_HEIGHT_M].map(heightBracket);
/** Distances go in steps of their square root, which are 7 km long at 100 km. */
const STEPS_PER_ROOT_KM = 3;
const STEPS = 256;
/** Covers an emitter on a neighbouring frequency, and curves that cross. */
const MARGIN_DB = 2;

const CELL_DEG = 10;
/** From a cell's centre: the corner, the coverage of a victim that stands there, and the far side of a network. */
const BEYOND_REACH_KM = 1200;
const zonesByCell = new WeakMap<ZoneMap, Map<string, number[]>>();

/** Every zone that a path to a place can cross, from an interferer within reach. */
export function zonesRound(point: Vector, reachKm: number, zones: ZoneMap): readonly number[] {
  const cells = zonesByCell.get(zones) ?? new Map<string, number[]>();
  zonesByCell.set(zones, cells);
  const middle = (deg: number): number => (Math.floor(deg / CELL_DEG) + 0.5) * CELL_DEG;
  const position = toPosition(point);
  const centre = { latitude: Math.min(middle(position.latitude), 90), longitude: middle(position.longitude) };
  const key = `${centre.latitude} ${centre.longitude} ${reachKm}`;
  let found = cells.get(key);
  if (!found) cells.set(key, (found = zones.zonesNear(centre, reachKm + BEYOND_REACH_KM)));
  return found;
}

/** The most that any path through some zones can give, tabulated by distance and height. */
export class Ceilings {
  private readonly powers = new Float64Array(STEPS * HEIGHTS.length);

  constructor(
    private readonly model: RayModel,
    private readonly zones: readonly number[],
  ) {}

  /** The power of an emitter's field, if none of its transmitters is nearer than `km`. */
  of({ mostErpW, mostHeightM, airborne }: Emitter, km: number): number {
    if (airborne) return mostErpW * dbToPower(freeSpaceDbuvm(pathDistance(km).log) - CURVE_ERP_DBW);
    const step = km > 0 ? Math.min(STEPS - 1, Math.floor(Math.sqrt(km) * STEPS_PER_ROOT_KM)) : 0;
    let height = 0;
    while (height < HEIGHTS.length - 1 && HEIGHTS[height].value < mostHeightM) height++;
    return mostErpW * (this.powers[height * STEPS + step] ||= this.perWatt(step, height));
  }

  /** Beyond this distance the emitter's field stays under a power. */
  rangeKm(emitter: Emitter, power: number): number {
    let step = 1;
    const kmAt = (each: number): number => (each / STEPS_PER_ROOT_KM) ** 2 + 1e-6;
    while (step < STEPS && this.of(emitter, kmAt(step)) >= power) step++;
    return kmAt(step);
  }

  private perWatt(step: number, height: number): number {
    const distance = pathDistance((step / STEPS_PER_ROOT_KM) ** 2);
    return dbToPower(this.model.model.boundDbuvm(this.zones, HEIGHTS[height], distance, 1) + MARGIN_DB - CURVE_ERP_DBW);
  }
}
