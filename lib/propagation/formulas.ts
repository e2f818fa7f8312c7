// Closed formulas of ITU-R P.1546-6 Annex 5 that both propagation models use.

export const DEGREES_PER_RADIAN = 180 / Math.PI;

/** The e.r.p. for which the curves are drawn: 1 kW. */
export const CURVE_ERP_DBW = 30;

/** Free-space field for 1 kW in dB(µV/m), from the logarithm of the distance in km (§ 2, eq. 2). */
export function freeSpaceDbuvm(logDistanceKm: number): number {
  return 106.9 - 20 * logDistanceKm;
}

/** How far the maximum field over a long sea path exceeds free space (§ 2, eq. 3). */
export function fullSeaEnhancementDb(timePercent: number): number {
  return 2.38 * Math.log10(50 / timePercent);
}

/** The share of that enhancement which a path of this length has. */
export function seaEnhancementShare(distanceKm: number): number {
  // From 350 km on, the exponential is lost in rounding.
  return distanceKm > 350 ? 1 : 1 - Math.exp(-distanceKm / 8.94);
}

/** Knife-edge diffraction loss J(ν) (§ 4.3, eq. 12a). */
export function knifeEdgeLossDb(nu: number): number {
  if (nu <= -0.7806) return 0;
  return 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) * (nu - 0.1) + 1) + nu - 0.1);
}

const K_NU = [1.35, 3.31, 6.0];

/** Correction for an antenna below the surrounding terrain, at a nominal frequency (§ 4.3, eq. 12). */
export function negativeHeightCorrectionDb(heightM: number, frequencyIndex: number): number {
  return 6.03 - knifeEdgeLossDb(K_NU[frequencyIndex] * Math.atan(-heightM / 9000) * DEGREES_PER_RADIAN);
}

/** Gain for each tenfold rise of the receiving antenna (§ 9, eq. 28f). */
export function heightGainDbPerDecade(logFrequencyMhz: number): number {
  return 3.2 + 6.2 * logFrequencyMhz;
}

/** Inverse complementary normal distribution Qi (§ 16, eq. 39). */
export function inverseNormal(probability: number): number {
  if (probability > 0.5) return -inverseNormal(1 - probability);
  const t = Math.sqrt(-2 * Math.log(probability));
  return t - ((0.010328 * t + 0.802853) * t + 2.515517) / (((0.001308 * t + 0.189269) * t + 1.432788) * t + 1);
}

/** Distance to the radio horizon of an antenna over a smooth earth (§ 18, eq. 41b). */
export function horizonKm(heightM: number): number {
  return 4.1 * Math.sqrt(heightM);
}

/** Path length D06 at which 0.6 of the first Fresnel zone is just clear (§ 18, eq. 41). */
export function fresnelClearanceKm(frequencyMhz: number, txHeightM: number, rxHeightM: number): number {
  const heightM = Math.max(txHeightM, 0);
  const frequencyTermKm = 3.89e-5 * frequencyMhz * heightM * rxHeightM;
  const horizonTermKm = horizonKm(heightM) + horizonKm(rxHeightM);
  return Math.max(0.001, (frequencyTermKm * horizonTermKm) / (frequencyTermKm + horizonTermKm));
}

/** The value at `x` of a line through (x0, y0) and (x1, y1) on a logarithmic x axis. */
export function logInterpolate(x: number, x0: number, y0: number, x1: number, y1: number): number {
  return y0 + ((y1 - y0) * Math.log(x / x0)) / Math.log(x1 / x0);
}

const MIXED_PATH_SCALE_DB = 40;

/** The logarithm of the basic interpolation factor A0 (§ 8, eq. 19). */
function logSeaWeight(seaFraction: number): number {
  return Math.log(1 - Math.exp((2 / 3) * Math.log(1 - seaFraction)));
}

function seaGainDb(seaExcessDb: number, logWeight: number): number {
  return seaExcessDb * Math.exp(logWeight * Math.max(1, 1 + seaExcessDb / MIXED_PATH_SCALE_DB));
}

/** The field over a path of land and sea, from the fields over each alone (§ 8, eqs. 17 to 21). */
export function mixedPathDbuvm(landDbuvm: number, seaDbuvm: number, seaFraction: number): number {
  return landDbuvm + seaGainDb(seaDbuvm - landDbuvm, logSeaWeight(seaFraction));
}

/** Never less than `mixedPathDbuvm`, and free of logarithms: A0 is at most the sea fraction, and V at least its whole part. */
export function mixedPathCeilingDbuvm(landDbuvm: number, seaDbuvm: number, seaFraction: number): number {
  const excessDb = Math.max(0, seaDbuvm - landDbuvm);
  return landDbuvm + excessDb * (excessDb >= MIXED_PATH_SCALE_DB ? seaFraction * seaFraction : seaFraction);
}

/**
 * The most that `mixedPathDbuvm` can give when none of its arguments exceeds these. The formula rises with the land
 * field and the sea fraction, but with the sea's excess only up to 40 / |ln A0| dB, where it turns.
 */
export function mixedPathBoundDbuvm(landDbuvm: number, seaDbuvm: number, seaFraction: number): number {
  if (seaDbuvm <= landDbuvm || seaFraction <= 0) return landDbuvm;
  if (seaFraction >= 1) return seaDbuvm;
  const logWeight = logSeaWeight(seaFraction);
  return landDbuvm + seaGainDb(Math.min(seaDbuvm - landDbuvm, MIXED_PATH_SCALE_DB / -logWeight), logWeight);
}
