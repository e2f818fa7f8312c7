import type { Position } from "../model/records";
import { once } from "../runtime/lazy";
import { EARTH_RADIUS_KM } from "./geodesy";
import { combine, compassAt, dot, toVector, type Vector } from "./vectors";

/** What a raster is made from. */
export interface Coast {
  /** Visits every edge within the raster's radius at which land may turn to sea. Edges are short. */
  forEachEdge(visit: (from: Vector, to: Vector) => void): void;
  isLand(point: Vector): boolean;
}

/** The raster shows one hemisphere at most, and little of use near its rim. */
const LARGEST_RADIUS_KM = 6000;
/** An arc strays from the straight line between its ends in the plane by less than this. */
const SAG_KM = 0.1;
/** A distance counted in straight and diagonal steps is at most this many times the true one. */
const STEP_DISTANCE_EXCESS = 1.0824;
const LARGEST_CLEARANCE_KM = 127;
/** The least advance of a walk, which would otherwise crawl along a coast. */
const LEAST_ADVANCE_KM = 6;

/** The cosine and sine of each whole km of arc, in turn. */
const arcs = once(() =>
  Float64Array.from({ length: 4 * LARGEST_RADIUS_KM }, (_, at) =>
    (at % 2 ? Math.sin : Math.cos)((at >> 1) / EARTH_RADIUS_KM),
  ),
);

/**
 * How far each place round a centre is from the coast, at least. It proves that a path crosses so much land, at a
 * small part of the cost of splitting the path. The projection is orthographic, which never lengthens a distance.
 */
export class LandRaster {
  private readonly centre: Vector;
  private readonly east: Vector;
  private readonly north: Vector;
  private readonly pixelKm: number;
  private readonly pixelsPerRadius: number;
  /** Whole km to the coast: positive on land, negative at sea, 0 where unknown. */
  private readonly clearancesKm: Int8Array;

  /**
   * @param side Pixels across, an even number.
   * @param coastWithin The coast within a distance of the centre.
   */
  constructor(
    centre: Position,
    radiusKm: number,
    private readonly side: number,
    coastWithin: (km: number) => Coast,
  ) {
    const shownKm = Math.min(radiusKm, LARGEST_RADIUS_KM);
    this.centre = toVector(centre);
    ({ east: this.east, north: this.north } = compassAt(centre));
    this.pixelKm = (2 * EARTH_RADIUS_KM * Math.sin(shownKm / EARTH_RADIUS_KM)) / this.side;
    this.pixelsPerRadius = EARTH_RADIUS_KM / this.pixelKm;
    const coast = coastWithin(shownKm);
    this.clearancesKm = this.signed(distancesFrom(this.coastPixels(coast), side), coast);
  }

  /** Land that every path from a point must cross, if it is that long. */
  landKmAround(point: Vector): number {
    return Math.max(0, this.clearanceKm(dot(point, this.east), dot(point, this.north), dot(point, this.centre)));
  }

  /**
   * Land that every path from `point` must cross within `lengthKm`, if it keeps within `spread` radians of `target`.
   * The count stops once it has reached `enoughKm`.
   */
  landKmTowards(point: Vector, target: Vector, spread: number, lengthKm: number, enoughKm = Infinity): number {
    const cosine = dot(target, point);
    const sine = Math.sqrt(1 - cosine * cosine);
    if (!(sine > 1e-6)) return 0;
    const x = dot(point, this.east);
    const y = dot(point, this.north);
    const z = dot(point, this.centre);
    const aheadX = (dot(target, this.east) - cosine * x) / sine;
    const aheadY = (dot(target, this.north) - cosine * y) / sine;
    const aheadZ = (dot(target, this.centre) - cosine * z) / sine;
    const table = arcs();
    let landKm = 0;
    let countedToKm = 0;
    for (let km = 0, lastKm = Math.min(lengthKm, table.length / 2); km < lastKm && landKm < enoughKm;) {
      const back = table[2 * km];
      const ahead = table[2 * km + 1];
      const clearKm = this.clearanceKm(x * back + aheadX * ahead, y * back + aheadY * ahead, z * back + aheadZ * ahead);
      // At this range every such path is within km · spread of the one that is walked.
      const sureKm = clearKm - km * spread;
      if (sureKm > 0 && km + sureKm > countedToKm) {
        const endKm = Math.min(km + sureKm, lengthKm);
        landKm += endKm - Math.max(km - sureKm, countedToKm);
        countedToKm = endKm;
      }
      km += Math.max(Math.abs(clearKm), LEAST_ADVANCE_KM);
    }
    return landKm;
  }

  /** From a point's components along east, north and the centre. */
  private clearanceKm(x: number, y: number, z: number): number {
    const column = this.pixelOf(x);
    const row = this.pixelOf(y);
    return z > 0 && column >= 0 && column < this.side && row >= 0 && row < this.side
      ? this.clearancesKm[row * this.side + column]
      : 0;
  }

  private pixelOf(component: number): number {
    return Math.floor(this.side / 2 + component * this.pixelsPerRadius);
  }

  /** 0 in every pixel that the coast may touch or that the radius does not wholly cover, and Infinity elsewhere. */
  private coastPixels(coast: Coast): Float32Array {
    const pixels = new Float32Array(this.side * this.side);
    for (let row = 0; row < this.side; row++) {
      const halfWidth = Math.floor(Math.sqrt(Math.max(0, (this.side / 2 - 2) ** 2 - (row + 0.5 - this.side / 2) ** 2)));
      pixels.fill(Infinity, (row + 0.5) * this.side - halfWidth, (row + 0.5) * this.side + halfWidth);
    }
    const sag = SAG_KM / EARTH_RADIUS_KM;
    const lowest = (a: number, b: number): number => Math.max(0, this.pixelOf(Math.min(a, b) - sag));
    const highest = (a: number, b: number): number => Math.min(this.side - 1, this.pixelOf(Math.max(a, b) + sag));
    coast.forEachEdge((from, to) => {
      const [x0, x1, y0, y1] = [dot(from, this.east), dot(to, this.east), dot(from, this.north), dot(to, this.north)];
      for (let row = lowest(y0, y1); row <= highest(y0, y1); row++) {
        for (let column = lowest(x0, x1); column <= highest(x0, x1); column++) pixels[row * this.side + column] = 0;
      }
    });
    return pixels;
  }

  /** Between two coast pixels a row is all land or all sea, so one question to the map serves each run. */
  private signed(distances: Float32Array, coast: Coast): Int8Array {
    const clearancesKm = new Int8Array(distances.length);
    for (let pixel = 0, sign = 0; pixel < distances.length; pixel++) {
      // Any point of one pixel is within a diagonal of its centre's distance from any point of another.
      const km = Math.floor((distances[pixel] / STEP_DISTANCE_EXCESS - Math.SQRT2) * this.pixelKm);
      if (distances[pixel] === 0) sign = 0;
      if (km <= 0) continue;
      sign ||= coast.isLand(this.pointAt(pixel)) ? 1 : -1;
      clearancesKm[pixel] = sign * Math.min(km, LARGEST_CLEARANCE_KM);
    }
    return clearancesKm;
  }

  private pointAt(pixel: number): Vector {
    const [x, y] = [pixel % this.side, Math.floor(pixel / this.side)].map(
      (at) => (at + 0.5 - this.side / 2) / this.pixelsPerRadius,
    );
    return combine(combine(this.east, x, this.north, y), 1, this.centre, Math.sqrt(1 - x * x - y * y));
  }
}

/** Turns a raster of 0 and Infinity, with 0 all round its rim, into distances in pixels from the nearest 0. */
function distancesFrom(pixels: Float32Array, side: number): Float32Array {
  const sweep = (first: number, step: number): void => {
    for (let pixel = first; pixel >= 0 && pixel < pixels.length; pixel += step) {
      if (pixels[pixel] === 0) continue;
      const above = pixel - step * side;
      const straight = Math.min(pixels[pixel - step], pixels[above]) + 1;
      const diagonal = Math.min(pixels[above - 1], pixels[above + 1]) + Math.SQRT2;
      pixels[pixel] = Math.min(pixels[pixel], straight, diagonal);
    }
  };
  sweep(0, 1);
  sweep(pixels.length - 1, -1);
  return pixels;
}
