import { EARTH_RADIUS_KM } from "../../geography/geodesy";
import type { LandRaster } from "../../geography/land-raster";
import type { Vector } from "../../geography/vectors";
import type { ZoneMap } from "../../geography/zone-map";
import { dbToPower, powerToDb } from "../../model/decibels";
import type { Position } from "../../model/records";
import { type Bracket, distanceBracket } from "../../propagation/curves";
import { CURVE_ERP_DBW, freeSpaceDbuvm } from "../../propagation/formulas";
import { SHORTEST_PATH_KM } from "../../propagation/ge06";
import { type Conditions, Ge06Model } from "../../propagation/ge06-model";
import { ZONES } from "../../propagation/zones";
import { once } from "../../runtime/lazy";
import type { Context } from "../../records/context";

/** A field over the earth. */
export interface Field {
  dbuvmAt(point: Vector): number;
  /** The same as `dbuvmAt(point) >= triggerDbuvm`, but it stops as soon as a bound settles the matter. */
  reaches(point: Vector, triggerDbuvm: number): boolean;
}

export interface PathConditions extends Conditions {
  /** The receiver is in an aircraft. */
  readonly airborne?: boolean;
}

/** What one transmitter sends towards one point. */
export interface Ray {
  readonly from: Vector;
  readonly erpDbw: number;
  readonly height: Bracket;
  readonly distance: Bracket;
  readonly airborne?: boolean;
  /** The share of its power that is polarised vertically, where that is known. */
  readonly verticalShare?: number;
}

const ZONE_SEARCH_STEP_KM = 200;

export function separationKm(a: Vector, b: Vector): number {
  const [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
  return 2 * Math.asin(Math.min(1, Math.sqrt(x * x + y * y + z * z) / 2)) * EARTH_RADIUS_KM;
}

/** A path's length as the curves read it. They start at 1 km, which stands for anything nearer. */
export function pathDistance(km: number): Bracket {
  return distanceBracket(Math.max(km, SHORTEST_PATH_KM));
}

const kmByZone = new Float64Array(ZONES.length);

/** The km of a ray's path in each zone. The result stands until the next call. */
export function zonesOnPath(ray: Ray, to: Vector, zones: ZoneMap): Float64Array {
  if (ray.distance.value > SHORTEST_PATH_KM) zones.measure(ray.from, to, kmByZone);
  else kmByZone.fill(0)[zones.zoneIndexAt(to)] = SHORTEST_PATH_KM;
  return kmByZone;
}

/** The fields of rays by the Agreement's model. */
export class RayModel {
  readonly model: Ge06Model;

  constructor(
    readonly conditions: PathConditions,
    protected readonly ctx: Context,
  ) {
    this.model = new Ge06Model(conditions, ctx.criteria);
  }

  dbuvm(ray: Ray, to: Vector): number {
    if (ray.airborne || this.conditions.airborne) return this.aircraftDbuvm(ray);
    return this.dbuvmOver(zonesOnPath(ray, to, this.ctx.zones), ray);
  }

  /** The same, for a path whose zones are known. */
  dbuvmOver(zonesKm: Float64Array, ray: Omit<Ray, "from">): number {
    if (ray.airborne || this.conditions.airborne) return this.aircraftDbuvm(ray);
    return this.model.pathDbuvm(zonesKm, ray.height, ray.distance) + ray.erpDbw - CURVE_ERP_DBW;
  }

  protected aircraftDbuvm({ distance, erpDbw }: Omit<Ray, "from">): number {
    const inRange = distance.value <= this.ctx.criteria.value("propagation.aircraft-range") + 1e-6;
    return inRange ? freeSpaceDbuvm(distance.log) + erpDbw - CURVE_ERP_DBW : -Infinity;
  }
}

/** The rays that start in one part of the map: their fields, and proven bounds on them that cost far less. */
export class Paths extends RayModel {
  private readonly zonesByLength: (readonly number[] | undefined)[] = [];
  /** Proves how much land a path crosses, closely enough for a contour's tens of thousands of points. */
  readonly land = once(() => this.landRaster(1024));
  /** The same at a small part of the cost, for a few points or a single ray. */
  readonly roughLand = once(() => this.landRaster(256));

  /** @param origin A circle in which every ray starts. */
  constructor(
    conditions: PathConditions,
    private readonly origin: () => { readonly centre: Position; readonly radiusKm: number },
    ctx: Context,
  ) {
    super(conditions, ctx);
  }

  sumDbuvm(rays: readonly Ray[], to: Vector): number {
    if (rays.length === 1) return this.dbuvm(rays[0], to);
    return powerToDb(rays.reduce((sum, ray) => sum + dbToPower(this.dbuvm(ray, to)), 0));
  }

  /** The most that a ray can give if at most `seaFraction` of its path is sea. */
  boundDbuvm(ray: Omit<Ray, "from">, seaFraction: number): number {
    if (ray.airborne || this.conditions.airborne) return this.aircraftDbuvm(ray);
    const zones = this.zonesWithin(ray.distance.value);
    return this.model.boundDbuvm(zones, ray.height, ray.distance, seaFraction) + ray.erpDbw - CURVE_ERP_DBW;
  }

  /**
   * Whether the power sum of rays reaches a trigger. Bounds give way to true fields, largest first, until the true
   * ones reach the trigger or all together cannot.
   * @param enoughLandKm More land than this need not be proven on any ray.
   */
  sumReaches(rays: readonly Ray[], to: Vector, triggerDbuvm: number, enoughLandKm?: number): boolean {
    const needed = dbToPower(triggerDbuvm);
    const land = rays.length > 1 ? this.land : this.roughLand;
    const bounds = rays.map((ray) => {
      const km = ray.distance.value;
      const landKm = km > SHORTEST_PATH_KM ? land().landKmTowards(to, ray.from, 0, km, enoughLandKm) : 0;
      return dbToPower(this.boundDbuvm(ray, 1 - landKm / km));
    });
    let known = 0;
    while (known < needed) {
      let largest = 0;
      let possible = known;
      for (let index = 0; index < bounds.length; index++) {
        possible += bounds[index];
        if (bounds[index] > bounds[largest]) largest = index;
      }
      if (possible < needed) return false;
      known += dbToPower(this.dbuvm(rays[largest], to));
      bounds[largest] = 0;
    }
    return true;
  }

  private landRaster(sidePixels: number): LandRaster {
    const { centre, radiusKm } = this.origin();
    return this.ctx.zones.landNear(centre, radiusKm + this.ctx.criteria.value("contour.reach"), sidePixels);
  }

  /** Every zone that a ray of this length, or a little longer, can cross. */
  private zonesWithin(lengthKm: number): readonly number[] {
    const step = Math.ceil(lengthKm / ZONE_SEARCH_STEP_KM + 0.1);
    return (this.zonesByLength[step] ??= this.ctx.zones.zonesNear(
      this.origin().centre,
      this.origin().radiusKm + step * ZONE_SEARCH_STEP_KM,
    ));
  }
}
