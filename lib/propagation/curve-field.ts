import { stopIfPressed } from "../runtime/interruption";
import {
  type Bracket,
  distanceBracket,
  type Family,
  type Figure,
  heightBracket,
  NOMINAL_FREQUENCIES_MHZ,
  NOMINAL_HEIGHTS_M,
  readCurve,
  readFigure,
} from "./curves";
import { fresnelClearanceKm, logInterpolate, negativeHeightCorrectionDb } from "./formulas";

const [LOWEST_CURVE_M, SECOND_CURVE_M] = NOMINAL_HEIGHTS_M;
const [LOWEST_FIGURE_MHZ, MIDDLE_FIGURE_MHZ, HIGHEST_FIGURE_MHZ] = NOMINAL_FREQUENCIES_MHZ;
/** The curves are drawn for a receiving antenna at this height. */
export const CURVE_RX_HEIGHT_M = 10;
const LOWEST_SEA_HEIGHT = heightBracket(1);

/** How a model treats an antenna below 10 m over land. */
export type LowLandMethod = (figure: Figure, frequencyIndex: number, heightM: number, distance: Bracket) => number;

/** What the curves need to know besides height and distance. */
export interface Medium {
  readonly frequency: Bracket;
  readonly lowLand: LowLandMethod;
  /** The maximum field over an all-sea path of this length. */
  seaMaximumDbuvm(distance: Bracket): number;
}

/** P.1546-6 for an antenna below 10 m over land (Annex 5 §§ 4.2 and 4.3, eqs. 9 and 12). */
export const lowLandDbuvm: LowLandMethod = (figure, frequencyIndex, heightM, distance) => {
  const at10 = readCurve(figure, 0, distance);
  const at20 = readCurve(figure, 1, distance);
  const at0 = at10 + 0.5 * (at10 - at20 + negativeHeightCorrectionDb(-10, frequencyIndex));
  return heightM >= 0 ? at0 + 0.1 * heightM * (at10 - at0) : at0 + negativeHeightCorrectionDb(heightM, frequencyIndex);
};

/** The field for 1 kW over land, from the figures of one percentage of time (Annex 5 §§ 4 to 6). */
export function landFieldDbuvm(
  family: Family,
  medium: Medium,
  height: Bracket,
  distance: Bracket,
  maximumDbuvm: number,
): number {
  // Every long calculation passes through here or through the sea's field, so this is where it heeds the stop button.
  stopIfPressed();
  const { frequency, lowLand } = medium;
  if (height.value >= LOWEST_CURVE_M) return tabulatedDbuvm(family, frequency, height, distance, maximumDbuvm);
  const lower = lowLand(family[frequency.index], frequency.index, height.value, distance);
  const upper = lowLand(family[frequency.index + 1], frequency.index + 1, height.value, distance);
  return atFrequency(frequency, lower, upper, maximumDbuvm);
}

/** The same over sea, where low antennas and frequencies below 100 MHz have methods of their own. */
export function seaFieldDbuvm(
  family: Family,
  medium: Medium,
  givenHeight: Bracket,
  distance: Bracket,
  maximumDbuvm: number,
): number {
  stopIfPressed();
  const height = givenHeight.value < LOWEST_SEA_HEIGHT.value ? LOWEST_SEA_HEIGHT : givenHeight;
  const frequencyMhz = medium.frequency.value;
  if (frequencyMhz >= LOWEST_FIGURE_MHZ) return seaCurvesDbuvm(family, medium, height, distance, maximumDbuvm);
  // § 6, eq. 15.
  const farKm = fresnelClearanceKm(MIDDLE_FIGURE_MHZ, height.value, CURVE_RX_HEIGHT_M);
  if (distance.value >= farKm) return seaCurvesDbuvm(family, medium, height, distance, maximumDbuvm);
  const nearKm = fresnelClearanceKm(frequencyMhz, height.value, CURVE_RX_HEIGHT_M);
  if (distance.value <= nearKm) return maximumDbuvm;
  const farDbuvm = seaCurvesDbuvm(family, medium, height, distanceBracket(farKm), maximumDbuvm);
  return logInterpolate(distance.value, nearKm, medium.seaMaximumDbuvm(distanceBracket(nearKm)), farKm, farDbuvm);
}

function seaCurvesDbuvm(family: Family, medium: Medium, height: Bracket, distance: Bracket, maximum: number): number {
  if (height.value >= LOWEST_CURVE_M) return tabulatedDbuvm(family, medium.frequency, height, distance, maximum);
  return lowSeaDbuvm(family, medium, height, distance, maximum);
}

/** § 4.2, eqs. 10 and 11. */
function lowSeaDbuvm(family: Family, medium: Medium, height: Bracket, distance: Bracket, maximum: number): number {
  const { frequency } = medium;
  const nearKm = fresnelClearanceKm(frequency.value, height.value, CURVE_RX_HEIGHT_M);
  if (distance.value <= nearKm) return maximum;
  const farKm = fresnelClearanceKm(frequency.value, SECOND_CURVE_M, CURVE_RX_HEIGHT_M);
  const onFigure = (index: number): number => {
    if (distance.value < farKm) {
      const farDbuvm = readFigure(family[index], height, distanceBracket(farKm));
      return logInterpolate(distance.value, nearKm, medium.seaMaximumDbuvm(distanceBracket(nearKm)), farKm, farDbuvm);
    }
    const share = (distance.value - farKm) / distance.value;
    const extrapolatedDbuvm = readFigure(family[index], height, distance);
    return extrapolatedDbuvm * (1 - share) + lowLandDbuvm(family[index], index, height.value, distance) * share;
  };
  return atFrequency(frequency, onFigure(frequency.index), onFigure(frequency.index + 1), maximum);
}

/** From 10 m up, the curves as they stand, each figure limited to `max`. */
export function tabulatedDbuvm(
  family: Family,
  frequency: Bracket,
  height: Bracket,
  distance: Bracket,
  max: number,
): number {
  const lower = Math.min(readFigure(family[frequency.index], height, distance), max);
  const upper = Math.min(readFigure(family[frequency.index + 1], height, distance), max);
  return atFrequency(frequency, lower, upper, max);
}

/** § 6, eq. 14. */
function atFrequency(frequency: Bracket, lowerDbuvm: number, upperDbuvm: number, maximumDbuvm: number): number {
  const dbuvm = lowerDbuvm + (upperDbuvm - lowerDbuvm) * frequency.fraction;
  return frequency.value > HIGHEST_FIGURE_MHZ ? Math.min(dbuvm, maximumDbuvm) : dbuvm;
}
