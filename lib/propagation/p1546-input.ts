import { checkChoice, checkRange } from "../model/numbers";
import { optionsCheck } from "../model/options";
import * as is from "../model/shapes";
import type { Surface } from "./curves";
import { checkLink, FIGURE, LINK, type Link, MAX_HEIGHT_M } from "./limits";

/** What surrounds the receiver. */
export type ReceiverArea = "rural" | "suburban" | "urban" | "dense-urban" | "sea";

/** The arguments of Recommendation ITU-R P.1546-6. A correction is made only when its inputs are given. */
export interface FieldStrengthInput extends Link {
  /** Percentage of time for which the field is exceeded: 1 to 50. */
  readonly timePercent: number;
  /** The path's sections, up to 1000 km in all. */
  readonly path: readonly { readonly surface: Surface; readonly km: number }[];
  /** Height of the transmitting antenna above ground, in m. It matters on short paths. */
  readonly antennaHeightM?: number;
  /** Default `rural`. */
  readonly rxArea?: ReceiverArea;
  /** Height of the clutter round the receiver, in m. Default 10 suburban, 15 urban, 20 dense urban. */
  readonly rxClutterM?: number;
  /** Height of the clutter round the transmitter, in m. Needs `antennaHeightM`. */
  readonly txClutterM?: number;
  /** For a path under 15 km: the antenna's height in m over the mean ground from a fifth of the path to its end (hb). */
  readonly heightAboveTerrainM?: number;
  /** Terrain clearance angle at the receiver, in degrees. */
  readonly rxClearanceDeg?: number;
  /** Terrain clearance angle at the transmitter, in degrees. With `rxClearanceDeg` it sets the troposcatter floor. */
  readonly txClearanceDeg?: number;
  /** Ground height at the transmitter, in m above sea level. Default 0. */
  readonly txGroundM?: number;
  /** Ground height at the receiver, in m above sea level. Default 0. */
  readonly rxGroundM?: number;
  /** Percentage of locations at which the field is exceeded: 1 to 99. Default 50. */
  readonly locationPercent?: number;
  /** With terrain data: width in m of the square over which locations vary. */
  readonly areaWidthM?: number;
}

const SURFACES: readonly Surface[] = ["land", "cold-sea", "warm-sea"];
const RECEIVER_AREAS: readonly ReceiverArea[] = ["rural", "suburban", "urban", "dense-urban", "sea"];

function checkIfGiven(name: string, value: number | undefined, min: number, max: number, unit: string): void {
  if (value !== undefined) checkRange(name, value, min, max, unit);
}

const SHAPES: is.Shapes<FieldStrengthInput> = {
  ...LINK,
  rxArea: is.checkedLater(is.text),
  antennaHeightM: FIGURE,
  rxClutterM: FIGURE,
  txClutterM: FIGURE,
  heightAboveTerrainM: FIGURE,
  rxClearanceDeg: FIGURE,
  txClearanceDeg: FIGURE,
  txGroundM: FIGURE,
  rxGroundM: FIGURE,
  locationPercent: FIGURE,
  areaWidthM: FIGURE,
};
const KEYS: ReadonlySet<string> = new Set(Object.keys(SHAPES));
const checkKeys = optionsCheck<FieldStrengthInput>(SHAPES);

/** A loop's inputs have the same keys in the same order, and comparing is quicker than looking up. */
const lastKeys = [...KEYS];

function hasOnlyKnownKeys(input: FieldStrengthInput): boolean {
  let at = 0;
  for (const key in input) {
    if (key !== lastKeys[at] && !KEYS.has(key)) return false;
    lastKeys[at++] = key;
  }
  return input?.path !== undefined;
}

export function checkInput(input: FieldStrengthInput): void {
  // The whole check of the keys costs more than the field, and finds nothing where all are known.
  if (!hasOnlyKnownKeys(input)) checkKeys("fieldStrength", input);
  checkLink(input);
  checkRange("timePercent", input.timePercent, 1, 50, "%");
  if (input.rxArea !== undefined) checkChoice("rxArea", input.rxArea, RECEIVER_AREAS);
  checkIfGiven("antennaHeightM", input.antennaHeightM, 0, MAX_HEIGHT_M, "m");
  checkIfGiven("rxClutterM", input.rxClutterM, 0, 1000, "m");
  checkIfGiven("txClutterM", input.txClutterM, 0, 1000, "m");
  checkIfGiven("heightAboveTerrainM", input.heightAboveTerrainM, -MAX_HEIGHT_M, MAX_HEIGHT_M, "m");
  checkIfGiven("rxClearanceDeg", input.rxClearanceDeg, -90, 90, "degrees");
  checkIfGiven("txClearanceDeg", input.txClearanceDeg, -90, 90, "degrees");
  checkIfGiven("txGroundM", input.txGroundM, -500, 9000, "m");
  checkIfGiven("rxGroundM", input.rxGroundM, -500, 9000, "m");
  checkIfGiven("locationPercent", input.locationPercent, 1, 99, "%");
  checkIfGiven("areaWidthM", input.areaWidthM, 1, 100_000, "m");
  if (input.txClutterM !== undefined && input.antennaHeightM === undefined) {
    throw new RangeError("txClutterM is given without antennaHeightM; the clutter correction needs both");
  }
  if (input.txClearanceDeg !== undefined && input.rxClearanceDeg === undefined) {
    throw new RangeError("txClearanceDeg is given without rxClearanceDeg; the troposcatter floor needs both");
  }
}

export function refuseSurface(index: number, surface: unknown): void {
  checkChoice(`path[${index}].surface`, surface, SURFACES);
}
