import { checkRange } from "../model/numbers";
import type { Position } from "../model/records";
import { LONGEST_PATH_KM, RADIAL_COUNT, radialPoints } from "./geodesy";
import { RADIANS_PER_DEGREE } from "./vectors";
import type { Vector } from "./vectors";

/** Edges this short in length and in longitude are straight enough, in GeoJSON too, never to cross their neighbours. */
const LONGEST_EDGE_KM = 50;
const WIDEST_EDGE = 1 * RADIANS_PER_DEGREE;
/** Over a pole no edge is narrow in longitude, so the dividing must stop somewhere. */
const DEEPEST_DIVISION = 3;

/** A contour's distance on any azimuth from 0 up, linear between its radials. */
export function distanceAtKm(distancesKm: ArrayLike<number>, azimuthDeg: number): number {
  const radial = Math.floor(azimuthDeg);
  const start = distancesKm[radial % RADIAL_COUNT];
  return start + (distancesKm[(radial + 1) % RADIAL_COUNT] - start) * (azimuthDeg - radial);
}

/** A contour's outline as open clockwise rings: one, or one for each lobe between radials of no length. */
export function radialLoops(centre: Position, distancesKm: ArrayLike<number>): Vector[][] {
  const distances = checkedDistances(distancesKm);
  const pointAt = radialPoints(centre);
  const onOutline = (azimuthDeg: number): Vector => pointAt(azimuthDeg, distanceAtKm(distances, azimuthDeg));
  const loops: Vector[][] = [];

  /** Adds the outline from one azimuth up to, but without, another. */
  function addEdge(fromDeg: number, toDeg: number, from: Vector, to: Vector, depth: number): void {
    const riseKm = Math.abs(distanceAtKm(distances, toDeg) - distanceAtKm(distances, fromDeg));
    const width = Math.abs(Math.atan2(from[0] * to[1] - from[1] * to[0], from[0] * to[0] + from[1] * to[1]));
    const pieces = Math.ceil(Math.max(riseKm / LONGEST_EDGE_KM, width / WIDEST_EDGE) - 1e-9);
    if (pieces <= 1 || depth === DEEPEST_DIVISION) return void loops[loops.length - 1].push(from);
    const stepDeg = (toDeg - fromDeg) / pieces;
    for (let piece = 0; piece < pieces; piece++) {
      const startDeg = fromDeg + piece * stepDeg;
      addEdge(startDeg, startDeg + stepDeg, onOutline(startDeg), onOutline(startDeg + stepDeg), depth + 1);
    }
  }

  const first = Math.max(0, distances.indexOf(0));
  for (let radial = first; radial < first + RADIAL_COUNT; radial++) {
    const [km, nextKm, afterKm] = [0, 1, 2].map((ahead) => distances[(radial + ahead) % RADIAL_COUNT]);
    if (km === 0 && nextKm === 0) continue;
    if (km === 0 || loops.length === 0) loops.push([]);
    // A lobe of one radial needs a point on each flank to have any area.
    const isLone = km === 0 ? afterKm === 0 : nextKm === 0 && distances[(radial - 1) % RADIAL_COUNT] === 0;
    for (let step = isLone ? 0.5 : 1, deg = radial; deg < radial + 1; deg += step) {
      addEdge(deg, deg + step, onOutline(deg), onOutline(deg + step), 0);
    }
  }
  return loops;
}

function checkedDistances(distancesKm: ArrayLike<number>): number[] {
  if (distancesKm.length !== RADIAL_COUNT) {
    throw new RangeError(`distancesKm has ${distancesKm.length} values; expected ${RADIAL_COUNT}, one for each degree`);
  }
  const distances = Array.from(distancesKm);
  const bad = distances.findIndex((km) => !(km >= 0 && km <= LONGEST_PATH_KM / 2));
  if (bad >= 0) checkRange(`distancesKm[${bad}]`, distances[bad], 0, LONGEST_PATH_KM / 2, "km");
  return distances;
}
