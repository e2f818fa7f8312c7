// The corrections of ITU-R P.1546-6 Annex 5 that follow the reading of the curves.
import { CURVE_RX_HEIGHT_M } from "./curve-field";
import type { Bracket } from "./curves";
import {
  DEGREES_PER_RADIAN,
  fresnelClearanceKm,
  heightGainDbPerDecade,
  inverseNormal,
  knifeEdgeLossDb,
  logInterpolate,
} from "./formulas";
import type { FieldStrengthInput, ReceiverArea } from "./p1546-input";

/** The representative clutter heights of § 9. */
const CLUTTER_M = { suburban: 10, urban: 15, "dense-urban": 20 };
/** Location variability without terrain data (§ 12). */
const SIGMA_DB: Record<ReceiverArea, number> = { rural: 12, suburban: 10, urban: 8, "dense-urban": 8, sea: 0 };

/** § 11, eq. 32. */
export function clearanceCorrectionDb(frequencyMhz: number, clearanceDeg: number): number {
  const root = Math.sqrt(frequencyMhz);
  return knifeEdgeLossDb(0.036 * root) - knifeEdgeLossDb(0.065 * Math.min(Math.max(clearanceDeg, 0.55), 40) * root);
}

/** § 13, eqs. 35 and 36. `clearancesDeg` is the sum of the angles at both ends. */
export function troposcatterDbuvm(
  frequency: Bracket,
  distance: Bracket,
  timePercent: number,
  clearancesDeg: number,
): number {
  const scatterDeg = Math.max(0, (distance.value / ((4 / 3) * 6370)) * DEGREES_PER_RADIAN + clearancesDeg);
  const frequencyLossDb = 5 * frequency.log - 2.5 * (frequency.log - 3.3) ** 2;
  const timeGainDb = 10.1 * Math.max(0, -Math.log10(0.02 * timePercent)) ** 0.7;
  return 24.4 - 20 * distance.log - 10 * scatterDeg - frequencyLossDb + 0.15 * 325 + timeGainDb;
}

/** The diffraction parameter of clutter that is `depthM` above an antenna (§ 9, eqs. 28c to 28e). */
function clutterNu(frequencyMhz: number, depthM: number): number {
  return 0.0108 * Math.sqrt(frequencyMhz * depthM * Math.atan(depthM / 27) * DEGREES_PER_RADIAN);
}

/** § 9, eqs. 27 to 29. */
export function receiverHeightCorrectionDb(
  input: FieldStrengthInput,
  frequency: Bracket,
  txHeightM: number,
  distanceKm: number,
): number {
  const { rxArea = "rural", rxHeightM = CURVE_RX_HEIGHT_M } = input;
  const gainDb = heightGainDbPerDecade(frequency.log);
  if (rxArea === "rural" || rxArea === "sea") {
    if (rxHeightM === CURVE_RX_HEIGHT_M) return 0;
    const fullDb = gainDb * Math.log10(rxHeightM / CURVE_RX_HEIGHT_M);
    if (rxArea === "rural" || rxHeightM > CURVE_RX_HEIGHT_M) return fullDb;
    const farKm = fresnelClearanceKm(frequency.value, txHeightM, CURVE_RX_HEIGHT_M);
    if (distanceKm >= farKm) return fullDb;
    const nearKm = fresnelClearanceKm(frequency.value, txHeightM, rxHeightM);
    return distanceKm <= nearKm ? 0 : logInterpolate(distanceKm, nearKm, 0, farKm, fullDb);
  }
  const clutterM = input.rxClutterM ?? CLUTTER_M[rxArea];
  const modifiedM = Math.max(1, (1000 * distanceKm * clutterM - 15 * txHeightM) / (1000 * distanceKm - 15));
  const correctionDb =
    rxHeightM < modifiedM
      ? 6.03 - knifeEdgeLossDb(clutterNu(frequency.value, modifiedM - rxHeightM))
      : gainDb * Math.log10(rxHeightM / modifiedM);
  return modifiedM < CURVE_RX_HEIGHT_M
    ? correctionDb - gainDb * Math.log10(CURVE_RX_HEIGHT_M / modifiedM)
    : correctionDb;
}

/** § 10, eq. 30. */
export function transmitterClutterCorrectionDb(frequencyMhz: number, antennaHeightM: number, clutterM: number): number {
  const nu = clutterNu(frequencyMhz, antennaHeightM - clutterM);
  return -knifeEdgeLossDb(clutterM < antennaHeightM ? -nu : nu);
}

/** § 12, eqs. 33 and 34. */
export function locationCorrectionDb(input: FieldStrengthInput, locationPercent: number): number {
  const { rxArea = "rural", areaWidthM } = input;
  const sigmaDb =
    areaWidthM === undefined || rxArea === "sea"
      ? SIGMA_DB[rxArea]
      : ((0.024 * input.frequencyMhz) / 1000 + 0.52) * areaWidthM ** 0.28;
  return inverseNormal(locationPercent / 100) * sigmaDb;
}
