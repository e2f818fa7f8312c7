import { EARTH_RADIUS_KM } from "../../geography/geodesy";
import { combine, cross, dot, normalise, type Vector } from "../../geography/vectors";
import type { ZoneMap } from "../../geography/zone-map";
import { ZONES } from "../../propagation/zones";

const kmByZone = new Float64Array(ZONES.length);

/**
 * The paths that end at one point. Those on nearly the same azimuth share a radial, which is split into zones once.
 * So a path costs little, and lies a little beside its true course: good for ranking, and for weak fields in a sum.
 */
export class Fan {
  private readonly north: Vector;
  private readonly east: Vector;
  /** Where each radial's sections begin, once it has been split. */
  private readonly firsts: (number | undefined)[] = [];
  private readonly endsKm: number[] = [];
  private readonly sectionZones: number[] = [];

  constructor(
    readonly point: Vector,
    private readonly zones: ZoneMap,
    private readonly lengthKm: number,
    private readonly radials = 180,
  ) {
    this.east = point[0] === 0 && point[1] === 0 ? [0, 1, 0] : normalise([-point[1], point[0], 0]);
    this.north = cross(point, this.east);
  }

  /** In radians, clockwise from north. */
  azimuthOf(other: Vector): number {
    return Math.atan2(dot(other, this.east), dot(other, this.north));
  }

  /** The km in each zone of a path from `km` away. The result stands until the next call. */
  zonesFrom(azimuth: number, km: number): Float64Array {
    const { endsKm, sectionZones, radials } = this;
    const radial = (Math.round((azimuth / (2 * Math.PI)) * radials) + 2 * radials) % radials;
    let section = (this.firsts[radial] ??= this.split((radial * 2 * Math.PI) / radials));
    for (let zone = 0; zone < kmByZone.length; zone++) kmByZone[zone] = 0;
    let startKm = 0;
    for (; endsKm[section] < km; startKm = endsKm[section++])
      kmByZone[sectionZones[section]] += endsKm[section] - startKm;
    kmByZone[sectionZones[section]] += km - startKm;
    return kmByZone;
  }

  private split(azimuth: number): number {
    const first = this.endsKm.length;
    const angle = this.lengthKm / EARTH_RADIUS_KM;
    const heading = combine(this.north, Math.cos(azimuth), this.east, Math.sin(azimuth));
    const end = combine(this.point, Math.cos(angle), heading, Math.sin(angle));
    this.zones.appendSections(this.point, end, this.endsKm, this.sectionZones);
    this.endsKm[this.endsKm.length - 1] = Infinity;
    return first;
  }
}
