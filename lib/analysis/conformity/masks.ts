import { powerToDb } from "../../model/decibels";
import { MissingDataError } from "../../model/missing-data";
import { interpolate, round } from "../../model/numbers";
import type { BroadcastingRecord } from "../../model/records";
import type { Context } from "../../records/context";
import { bandwidthMhz } from "../../records/spectrum/emission";

/** A power density in dBW within the reference bandwidth. */
export interface DensityPoint {
  readonly frequencyMhz: number;
  readonly densityDbw: number;
}

/** A density by frequency: its corners in ascending frequency, linear between them and level beyond the ends. */
export type Spectrum = readonly DensityPoint[];

const MASKS = { "DVB-T": ["N", "S"], "T-DAB": ["1", "2", "3"] };

/** The spectrum of a DVB-T or T-DAB emission whose total power is `erpDbw`, by its spectrum mask. */
export function maskedSpectrum(record: BroadcastingRecord, erpDbw: number, ctx: Context): Spectrum {
  const corners = ctx.criteria.points(maskTable(record, ctx), ["offset", "level"]);
  const centreMhz = record.frequencyMhz + (record.offsetKhz ?? 0) / 1000;
  const side = (sign: number): DensityPoint[] =>
    corners.map(([offsetMhz, levelDb]) => ({
      frequencyMhz: centreMhz + sign * offsetMhz,
      densityDbw: erpDbw + levelDb,
    }));
  return [...side(-1).reverse(), ...side(1)];
}

/**
 * An emission that has its peak density, in dB(W/Hz), all over its band. The two corners are the centres of its
 * lowest and highest slices of the reference bandwidth.
 */
export function flatSpectrum(
  band: { lowerMhz: number; upperMhz: number },
  densityDbwHz: number,
  ctx: Context,
): Spectrum {
  const sliceKhz = ctx.criteria.value("mask.reference-bandwidth");
  const insetMhz = Math.min(sliceKhz / 1000, band.upperMhz - band.lowerMhz) / 2;
  const densityDbw = densityDbwHz + powerToDb(sliceKhz * 1000);
  return [band.lowerMhz + insetMhz, band.upperMhz - insetMhz].map((frequencyMhz) => ({ frequencyMhz, densityDbw }));
}

export function densityAt(spectrum: Spectrum, frequencyMhz: number): number {
  return interpolate(
    spectrum.map((corner) => [corner.frequencyMhz, corner.densityDbw]),
    frequencyMhz,
  );
}

/**
 * The least margin in dB of a limit over an emission, anywhere in the emission. Both are straight between their
 * corners, so it lies at a corner of one of them. Of equal margins, that nearest the emission's centre is given.
 */
export function leastMargin(limit: Spectrum, emission: Spectrum): { frequencyMhz: number; marginDb: number } {
  const [lowestMhz, highestMhz] = [emission[0].frequencyMhz, emission[emission.length - 1].frequencyMhz];
  const centreMhz = (lowestMhz + highestMhz) / 2;
  return [centreMhz, ...[...emission, ...limit].map((corner) => corner.frequencyMhz)]
    .filter((frequencyMhz) => frequencyMhz >= lowestMhz && frequencyMhz <= highestMhz)
    .sort((a, b) => Math.abs(a - centreMhz) - Math.abs(b - centreMhz))
    .map((frequencyMhz) => ({
      frequencyMhz: round(frequencyMhz, 6),
      marginDb: round(densityAt(limit, frequencyMhz) - densityAt(emission, frequencyMhz), 2),
    }))
    .reduce((least, each) => (each.marginDb < least.marginDb ? each : least));
}

function maskTable(record: BroadcastingRecord, ctx: Context): string {
  const system = record.system === "T-DAB" ? "T-DAB" : "DVB-T";
  const mask = record.spectrumMask?.toUpperCase() ?? "";
  if (!MASKS[system].includes(mask)) {
    throw new MissingDataError(record.id, [`the spectrum mask (t_spect_mask: ${MASKS[system].join(" or ")})`]);
  }
  if (system === "T-DAB") return `mask.t-dab.${mask}`;
  const narrow = bandwidthMhz(record, ctx) <= ctx.criteria.value("bandwidth.television.narrow");
  return `mask.dvb-t-${narrow ? 7 : 8}.${mask.toLowerCase()}`;
}
