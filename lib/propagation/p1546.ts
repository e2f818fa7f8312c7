import { CURVE_RX_HEIGHT_M, landFieldDbuvm, lowLandDbuvm, type Medium, seaFieldDbuvm } from "./curve-field";
import {
  type Bracket,
  distanceBracket,
  frequencyBracket,
  heightBracket,
  NOMINAL_TIMES_PERCENT,
  tabulatedCurves,
} from "./curves";
import {
  CURVE_ERP_DBW,
  freeSpaceDbuvm,
  inverseNormal,
  logInterpolate,
  mixedPathDbuvm,
  fullSeaEnhancementDb,
  seaEnhancementShare,
} from "./formulas";
import { checkedLengthKm } from "./limits";
import {
  clearanceCorrectionDb,
  locationCorrectionDb,
  receiverHeightCorrectionDb,
  transmitterClutterCorrectionDb,
  troposcatterDbuvm,
} from "./p1546-corrections";
import { checkInput, type FieldStrengthInput, refuseSurface } from "./p1546-input";

/** Up to this distance the field is that of free space (Annex 5 § 15). */
const FREE_SPACE_KM = 0.04;
const NOMINAL_DEVIATES = NOMINAL_TIMES_PERCENT.map((percent) => inverseNormal(percent / 100));

/**
 * Field strength in dB(µV/m) by Recommendation ITU-R P.1546-6, for studies and comparison. The Agreement's own
 * calculations use `ge06FieldStrength`. An argument out of range is refused with its name, value and range.
 */
export function fieldStrength(input: FieldStrengthInput): number {
  checkInput(input);
  const { path, timePercent, erpDbw = CURVE_ERP_DBW, locationPercent = 50 } = input;
  const lengthKm = checkedLengthKm(path, 0.001, 1000);
  let seaKm = 0;
  let warm = false;
  for (let index = 0; index < path.length; index++) {
    const { surface, km } = path[index];
    if (surface === "land") continue;
    if (surface === "warm-sea") warm ||= km > 0;
    else if (surface !== "cold-sea") refuseSurface(index, surface);
    seaKm += km;
  }
  const seaFraction = seaKm / lengthKm;

  // Annex 5 § 2, eq. 1, over the slant path.
  const freeDbuvm = freeSpaceDbuvm(Math.log10(slantKm(input, lengthKm)));
  const maximumDbuvm = freeDbuvm + (seaKm > 0 ? seaFraction * seaEnhancementDb(lengthKm, timePercent) : 0);

  let dbuvm = freeDbuvm;
  if (lengthKm > FREE_SPACE_KM) {
    const frequency = frequencyBracket(input.frequencyMhz);
    const height = heightBracket(transmittingHeightM(input, lengthKm, seaFraction));
    const distance = distanceBracket(Math.max(lengthKm, 1));
    dbuvm = curvesDbuvm(frequency, height, distance, timePercent, seaFraction, warm, maximumDbuvm);
    dbuvm = withTerrainDbuvm(dbuvm, input, frequency, distance);
    dbuvm += receiverHeightCorrectionDb(input, frequency, height.value, lengthKm);
    // § 14, eq. 37. From 1 km on, the logarithms are already at hand.
    dbuvm += lengthKm >= 1 ? freeDbuvm - freeSpaceDbuvm(distance.log) : -20 * Math.log10(slantKm(input, 1));
    if (lengthKm < 1) dbuvm = shortPathDbuvm(input, lengthKm, dbuvm);
  }
  if (locationPercent !== 50) dbuvm += locationCorrectionDb(input, locationPercent);
  return Math.min(dbuvm, maximumDbuvm) + erpDbw - CURVE_ERP_DBW;
}

/** The height h1 at which the curves are read (Annex 5 § 3, eqs. 4 to 7). */
function transmittingHeightM(input: FieldStrengthInput, lengthKm: number, seaFraction: number): number {
  const { effectiveHeightM, antennaHeightM, heightAboveTerrainM } = input;
  if (seaFraction === 1 || lengthKm >= 15) return effectiveHeightM;
  if (heightAboveTerrainM !== undefined) return heightAboveTerrainM;
  if (antennaHeightM === undefined) return effectiveHeightM;
  return antennaHeightM + ((effectiveHeightM - antennaHeightM) * Math.max(0, lengthKm - 3)) / 12;
}

/** The straight distance between the two antennas (Annex 5 § 14, eq. 37a). */
function slantKm(input: FieldStrengthInput, groundKm: number): number {
  const { antennaHeightM, rxHeightM = CURVE_RX_HEIGHT_M, txGroundM = 0, rxGroundM = 0 } = input;
  if (antennaHeightM === undefined) return groundKm;
  const riseKm = (antennaHeightM + txGroundM - rxHeightM - rxGroundM) / 1000;
  return Math.sqrt(groundKm * groundKm + riseKm * riseKm);
}

class P1546Medium implements Medium {
  readonly lowLand = lowLandDbuvm;

  constructor(
    readonly frequency: Bracket,
    private readonly timePercent: number,
  ) {}

  seaMaximumDbuvm(distance: Bracket): number {
    return freeSpaceDbuvm(distance.log) + seaEnhancementDb(distance.value, this.timePercent);
  }
}

/** The curves, interpolated in time (Annex 5 § 7, eq. 16) and combined over land and sea (§ 8). */
function curvesDbuvm(
  frequency: Bracket,
  height: Bracket,
  distance: Bracket,
  timePercent: number,
  seaFraction: number,
  warm: boolean,
  maximumDbuvm: number,
): number {
  const curves = tabulatedCurves();
  const medium = new P1546Medium(frequency, timePercent);
  const seaFamilies = warm ? curves["warm-sea"] : curves["cold-sea"];
  const first = timePercent < 10 ? 0 : timePercent < 50 ? 1 : 2;
  const share =
    timePercent === NOMINAL_TIMES_PERCENT[first]
      ? 0
      : (NOMINAL_DEVIATES[first] - inverseNormal(timePercent / 100)) /
        (NOMINAL_DEVIATES[first] - NOMINAL_DEVIATES[first + 1]);
  let landDbuvm = 0;
  let seaDbuvm = 0;
  for (let time = first; time <= (share === 0 ? first : first + 1); time++) {
    const weight = time === first ? 1 - share : share;
    if (seaFraction < 1)
      landDbuvm += weight * landFieldDbuvm(curves.land[time], medium, height, distance, maximumDbuvm);
    if (seaFraction > 0) seaDbuvm += weight * seaFieldDbuvm(seaFamilies[time], medium, height, distance, maximumDbuvm);
  }
  if (seaFraction === 0) return landDbuvm;
  return seaFraction === 1 ? seaDbuvm : mixedPathDbuvm(landDbuvm, seaDbuvm, seaFraction);
}

/** Annex 5 §§ 11, 13 and 10, each where its inputs are given. */
function withTerrainDbuvm(
  curveDbuvm: number,
  input: FieldStrengthInput,
  frequency: Bracket,
  distance: Bracket,
): number {
  const { rxClearanceDeg, txClearanceDeg, antennaHeightM, txClutterM } = input;
  let dbuvm = curveDbuvm;
  if (rxClearanceDeg !== undefined) {
    dbuvm += clearanceCorrectionDb(frequency.value, rxClearanceDeg);
    if (txClearanceDeg !== undefined) {
      dbuvm = Math.max(
        dbuvm,
        troposcatterDbuvm(frequency, distance, input.timePercent, rxClearanceDeg + txClearanceDeg),
      );
    }
  }
  if (txClutterM === undefined || antennaHeightM === undefined) return dbuvm;
  return dbuvm + transmitterClutterCorrectionDb(frequency.value, antennaHeightM, txClutterM);
}

/** Between free space and the field at 1 km (Annex 5 § 15, eq. 38). */
function shortPathDbuvm(input: FieldStrengthInput, lengthKm: number, at1KmDbuvm: number): number {
  const nearKm = slantKm(input, FREE_SPACE_KM);
  const nearDbuvm = freeSpaceDbuvm(Math.log10(nearKm));
  return logInterpolate(slantKm(input, lengthKm), nearKm, nearDbuvm, slantKm(input, 1), at1KmDbuvm);
}

function seaEnhancementDb(distanceKm: number, timePercent: number): number {
  return seaEnhancementShare(distanceKm) * fullSeaEnhancementDb(timePercent);
}
