// Tells boundaries that are in the wrong place, which would make the areas that they name vanish from the map.
import { round } from "../model/numbers";
import type { Position } from "../model/records";
import { ringsContain, type Patch } from "./patches";

/** The map that they are compared with. */
interface KnownMap {
  distanceToAreaKm(position: Position, symbol: string, withinKm?: number): number;
  someVertexOf(symbol: string, test: (position: Position) => boolean): boolean;
}

type Move = (position: Position) => Position;

const CORNERS_TRIED = 12;
const NEAR_KM = 50;

const unmoved: Move = (position) => position;
const swapped: Move = ({ latitude, longitude }) => ({ latitude: longitude, longitude: latitude });
/** Each undoes itself. */
const SLIPS: readonly (readonly [Move, string])[] = [
  [swapped, "The file has latitude first; expected longitude first"],
  [(at) => ({ ...at, longitude: -at.longitude }), "Its longitudes have the wrong sign; west is negative"],
  [(at) => ({ ...at, latitude: -at.latitude }), "Its latitudes have the wrong sign; south is negative"],
];

/**
 * Throws if a slip explains why an area's polygons lie far from it.
 * @returns A warning for each other area that has been moved, since an invented map has its uses.
 */
export function checkPlacement(patches: readonly Patch[], known: KnownMap, file?: string): string[] {
  return [...new Set(patches.map(({ label }) => label))].flatMap((symbol) => {
    if (!known.someVertexOf(symbol, () => true)) return [];
    const own = patches.filter(({ label }) => label === symbol);
    const corners = cornersOf(own);
    const isNear = (at: Position): boolean =>
      Math.abs(at.latitude) <= 90 && known.distanceToAreaKm(at, symbol, NEAR_KM) <= NEAR_KM;
    const shareNear = (move: Move): number => corners.map(move).filter(isNear).length / corners.length;
    const touches = (move: Move): boolean =>
      shareNear(move) > 0 || known.someVertexOf(symbol, (at) => own.some(({ rings }) => ringsContain(rings, move(at))));
    if (shareNear(unmoved) >= 0.5) return [];
    const isAway = !touches(unmoved);
    // An area near the line on which latitude equals longitude overlaps its own mirror image.
    const slip = SLIPS.find(([move]) => (isAway ? touches(move) : move === swapped && shareNear(move) >= 0.75));
    const [longitude, latitude] = [corners[0].longitude, corners[0].latitude].map((deg) => round(deg, 3));
    const fault = `${file ? `${file}: ` : ""}${symbol} is nowhere near its polygon at longitude ${longitude}, latitude ${latitude}`;
    if (slip) throw new RangeError(`${fault}. ${slip[1]}`);
    return isAway ? `${fault}, so its true territory counts for nothing. Check the symbol and the grid.` : [];
  });
}

/** Some corners of the outer rings, evenly spread over them all. */
function cornersOf(patches: readonly Patch[]): Position[] {
  const count = patches.reduce((sum, { rings: [outer] }) => sum + outer.length / 2 - 1, 0);
  const step = Math.ceil(count / CORNERS_TRIED);
  const corners: Position[] = [];
  let passed = 0;
  for (const { rings } of patches) {
    for (let at = 0; at < rings[0].length - 2; at += 2) {
      if (passed++ % step === 0) corners.push({ longitude: rings[0][at], latitude: rings[0][at + 1] });
    }
  }
  return corners;
}
