import type { Criteria } from "../../criteria/criteria";
import { MissingDataError } from "../../model/missing-data";
import { round } from "../../model/numbers";
import type { Assignment, BroadcastingRecord, Ge06Record } from "../../model/records";
import { channelsAt } from "./channels";
import type { Context } from "../context";

export interface Band {
  readonly lowerMhz: number;
  readonly upperMhz: number;
}

/** Edges are compared to the hertz, so that bands which only touch never overlap by a rounding error. */
const HERTZ_DECIMALS = 6;

/** Band III, or Bands IV and V: whichever holds the frequency or lies nearer to it. */
export function nearestBand(frequencyMhz: number, criteria: Criteria): "vhf" | "uhf" {
  return frequencyMhz < (criteria.value("band.vhf.upper") + criteria.value("band.uhf.lower")) / 2 ? "vhf" : "uhf";
}

/** What a record occupies: a whole television channel, a T-DAB block, or else its necessary bandwidth. */
export function bandwidthMhz(record: Ge06Record, ctx: Context): number {
  if (record.kind === "other-service" || (record.kind === "assignment" && record.system === "other")) {
    if (record.bandwidthMhz !== undefined) return record.bandwidthMhz;
    const key = record.kind === "other-service" ? "t_bdwdth_cde" : "t_bdwdth";
    throw new MissingDataError(record.id, [`the necessary bandwidth (${key})`]);
  }
  if (record.system === "T-DAB") return ctx.criteria.value("bandwidth.t-dab");
  return ctx.criteria.value(`bandwidth.television.${hasNarrowChannel(record, ctx) ? "narrow" : "wide"}`);
}

function hasNarrowChannel(record: BroadcastingRecord, ctx: Context): boolean {
  if (record.kind === "assignment") {
    if (record.televisionSystem) return record.televisionSystem.toUpperCase() === "B";
    if (/^[A-F]/i.test(record.systemVariant ?? "")) return /^[D-F]/i.test(record.systemVariant ?? "");
    if (record.bandwidthMhz !== undefined)
      return record.bandwidthMhz <= ctx.criteria.value("bandwidth.television.narrow");
  }
  if (nearestBand(record.frequencyMhz, ctx.criteria) === "uhf") return false;
  if (record.system === "analogue-tv") throw new MissingDataError(record.id, ["the television system (t_tran_sys)"]);
  const rasters = channelsAt(record.frequencyMhz, ctx.criteria, ["a3-1-3", "vhf-8"]).map(({ raster }) => raster);
  if (rasters.length > 0) {
    ctx.readings.add("channel-width");
    return rasters.includes("a3-1-3");
  }
  ctx.warnings.add(
    `${record.id} is on neither Band III raster and names no system variant (t_sys_var), so the wider channel is taken.`,
  );
  return false;
}

export function emissionBand(record: Ge06Record, ctx: Context): Band {
  return bandAround(record.frequencyMhz, bandwidthMhz(record, ctx));
}

export function bandAround(centreMhz: number, widthMhz: number): Band {
  return {
    lowerMhz: round(centreMhz - widthMhz / 2, HERTZ_DECIMALS),
    upperMhz: round(centreMhz + widthMhz / 2, HERTZ_DECIMALS),
  };
}

/** The width that two bands share: 0 when they only touch, and negative for a gap. */
export function overlapMhz(a: Band, b: Band): number {
  return round(Math.min(a.upperMhz, b.upperMhz) - Math.max(a.lowerMhz, b.lowerMhz), HERTZ_DECIMALS);
}

/** Whether two records have the same assigned frequency, to the kHz. */
export function sameChannel(a: Ge06Record, b: Ge06Record): boolean {
  return Math.abs(a.frequencyMhz - b.frequencyMhz) < 0.0005;
}

/** The notified offset of an analogue assignment's vision carrier, whichever way it is written. */
export function visionOffsetKhz(
  { visionOffsetKhz: khz, visionOffsetTwelfths }: Assignment,
  criteria: Criteria,
): number {
  return khz ?? (visionOffsetTwelfths ? (visionOffsetTwelfths * criteria.value("analogue.line-frequency")) / 12 : 0);
}

/** The vision carrier of an analogue television assignment, with its notified offset. */
export function visionCarrierMhz(record: Assignment, ctx: Context): number {
  const nominalMhz = emissionBand(record, ctx).lowerMhz + ctx.criteria.value("analogue.carrier.vision");
  return round(nominalMhz + visionOffsetKhz(record, ctx.criteria) / 1000, HERTZ_DECIMALS);
}
