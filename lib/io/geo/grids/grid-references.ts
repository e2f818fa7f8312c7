import type { Position } from "../../../model/records";
import { once } from "../../../runtime/lazy";
import { gridOf } from "./grids";

/** The 5 × 5 lettering of both grids, from the north-west, row by row. */
const LETTERS = "ABCDEFGHJKLMNOPQRSTUVWXYZ";
const SQUARE_M = 100_000;

const british = once(() => gridOf("OSGB"));
const irish = once(() => gridOf("Irish"));

/** The south-west corner of the square that a reference names, and the square's side. */
export interface GridSquare extends Position {
  readonly sideM: number;
}

/** A British (`TR 2740 3970`) or Irish (`J 287 750`, also written `IJ287750`) grid reference on WGS 84. */
export function gridReferenceSquare(reference: string): GridSquare {
  const [, major, minor, first, second] = /^([A-Z]?)([A-Z]) ?(\d+)(?: (\d+))?$/.exec(tidy(reference)) ?? [];
  const digits = `${first}${second ?? ""}`;
  if (!minor || digits.length % 2 === 1 || digits.length > 10 || (second && second.length !== first.length)) {
    throw new RangeError("expected one or two letters and up to five digits each for easting and northing");
  }
  const isIrish = major === "" || major === "I";
  if (!LETTERS.includes(minor) || (!isIrish && !"HNOST".includes(major))) {
    throw new RangeError(`the square ${major}${minor} is on neither the British nor the Irish grid`);
  }
  const half = digits.length / 2;
  const sideM = SQUARE_M / 10 ** half;
  // The British grid's origin is the corner of the 500 km square S.
  const [majorEast, majorNorth] = isIrish ? [0, 0] : [column(major) - column("S"), row(major) - row("S")];
  const easting = (majorEast * 5 + column(minor)) * SQUARE_M + Number(digits.slice(0, half)) * sideM;
  const northing = (majorNorth * 5 + row(minor)) * SQUARE_M + Number(digits.slice(half)) * sideM;
  return { ...(isIrish ? irish() : british()).toPosition(easting, northing), sideM };
}

const tidy = (reference: string): string => reference.trim().toUpperCase().replace(/\s+/g, " ");
const column = (letter: string): number => LETTERS.indexOf(letter) % 5;
const row = (letter: string): number => 4 - Math.floor(LETTERS.indexOf(letter) / 5);
