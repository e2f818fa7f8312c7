const NEPERS_PER_DB = Math.LN10 / 10;

/** Gain of a half-wave dipole over an isotropic antenna: e.i.r.p. less e.r.p. */
export const DIPOLE_GAIN_DBI = 2.15;

export function dbToPower(levelDb: number): number {
  return Math.exp(levelDb * NEPERS_PER_DB);
}

export function powerToDb(power: number): number {
  return 10 * Math.log10(power);
}

/** The level in dB of several powers or field strengths together, each given in dB. */
export function powerSumDb(levelsDb: readonly number[]): number {
  if (levelsDb.length === 1) return levelsDb[0];
  return powerToDb(levelsDb.reduce((sum, levelDb) => sum + dbToPower(levelDb), 0));
}
