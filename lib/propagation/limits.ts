import { checkRange } from "../model/numbers";
import * as is from "../model/shapes";

export const MIN_FREQUENCY_MHZ = 30;
export const MAX_FREQUENCY_MHZ = 4000;
export const MAX_HEIGHT_M = 3000;

/** The arguments that both models take. */
export interface Link {
  /** 30 to 4000 MHz. */
  readonly frequencyMhz: number;
  /** Height of the transmitting antenna over the mean ground from 3 to 15 km out, in m: -3000 to 3000. */
  readonly effectiveHeightM: number;
  /** Effective radiated power in dBW. Default 30, which is 1 kW. */
  readonly erpDbw?: number;
  /** Height of the receiving antenna above ground, in m: 1 to 3000. Default 10. */
  readonly rxHeightM?: number;
}

/** A number of either model. Its range is checked with the others'. */
export const FIGURE = is.checkedLater(is.number);

export const LINK: is.Shapes<Link & { timePercent: number; path: unknown }> = {
  frequencyMhz: FIGURE,
  timePercent: FIGURE,
  effectiveHeightM: FIGURE,
  path: is.checkedLater(is.listOf(is.anyObject)),
  erpDbw: FIGURE,
  rxHeightM: FIGURE,
};

export function checkLink(link: Link): void {
  checkRange("frequencyMhz", link.frequencyMhz, MIN_FREQUENCY_MHZ, MAX_FREQUENCY_MHZ, "MHz");
  checkRange("effectiveHeightM", link.effectiveHeightM, -MAX_HEIGHT_M, MAX_HEIGHT_M, "m");
  if (link.erpDbw !== undefined) checkErp("erpDbw", link.erpDbw);
  if (link.rxHeightM !== undefined) checkRange("rxHeightM", link.rxHeightM, 1, MAX_HEIGHT_M, "m");
}

/** Wide enough for any transmitter, and narrow enough to catch watts given for dBW. */
export function checkErp(name: string, erpDbw: number): void {
  checkRange(name, erpDbw, -100, 100, "dBW");
}

/** The length of a path in km, once it and its sections are known to be in range. */
export function checkedLengthKm(path: readonly { readonly km: number }[], minKm: number, maxKm: number): number {
  if (!Array.isArray(path) || path.length === 0) {
    throw new RangeError(`path is ${JSON.stringify(path)}; expected a list of one or more sections`);
  }
  let lengthKm = 0;
  for (let index = 0; index < path.length; index++) {
    const km: unknown = path[index]?.km;
    // The test comes first so that the name is built only for a bad section.
    if (typeof km === "number" && km >= 0 && km <= maxKm) lengthKm += km;
    else checkRange(`path[${index}].km`, km, 0, maxKm, "km");
  }
  // Sections that add up to the limit may pass it by a rounding error.
  checkRange("The length of path", lengthKm > maxKm && lengthKm < maxKm + 1e-9 ? maxKm : lengthKm, minKm, maxKm, "km");
  return lengthKm;
}
