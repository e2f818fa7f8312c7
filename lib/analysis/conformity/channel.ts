// Step 1 of Annex 4 Section II: the same channel or block.
import { round } from "../../model/numbers";
import type { BroadcastingRecord } from "../../model/records";
import type { Context } from "../../records/context";
import { bandwidthMhz, sameChannel, visionOffsetKhz } from "../../records/spectrum/emission";

/** Why a notice is not on its entry's channel. */
export type OtherChannel =
  | { readonly cause: "frequency-or-system" }
  | { readonly cause: "width"; readonly notifiedMhz: number; readonly plannedMhz: number }
  | { readonly cause: "offset"; readonly notifiedKhz: number; readonly plannedKhz: number };

/** Each system's masks, the loosest first. */
const MASKS_BY_STRICTNESS = ["N", "S", "1", "2", "3"];

/** Undefined when the channel is the entry's. Smaller differences are warned of. */
export function otherChannel(
  notice: BroadcastingRecord,
  planned: BroadcastingRecord,
  ctx: Context,
): OtherChannel | undefined {
  if (!sameChannel(notice, planned) || notice.system !== planned.system) return { cause: "frequency-or-system" };
  ctx.readings.add("same-channel");
  const [notifiedMhz, plannedMhz] = [notice, planned].map((record) => widthMhzOf(record, ctx));
  if (notifiedMhz > plannedMhz) return { cause: "width", notifiedMhz, plannedMhz };

  const [notifiedKhz, plannedKhz] = [notice, planned].map((record) => offsetKhzOf(record, ctx));
  if (notifiedKhz !== plannedKhz) {
    const furthestKhz = Math.max(Math.abs(notifiedKhz), Math.abs(notifiedKhz - plannedKhz));
    if (furthestKhz > ctx.criteria.value("conformity.greatest-offset"))
      return { cause: "offset", notifiedKhz, plannedKhz };
    ctx.warnings.add(`${notice.id} has an offset of ${notifiedKhz} kHz, where its Plan entry has ${plannedKhz} kHz.`);
  }
  const [notifiedMask, plannedMask] = [notice, planned].map(({ spectrumMask }) => spectrumMask?.toUpperCase() ?? "");
  const strictness = (mask: string): number => MASKS_BY_STRICTNESS.indexOf(mask);
  if (strictness(notifiedMask) >= 0 && strictness(notifiedMask) < strictness(plannedMask)) {
    ctx.warnings.add(
      `${notice.id} has the spectrum mask ${notifiedMask}, which is looser than its Plan entry's ${plannedMask}.`,
    );
  }
  const [notifiedSystem, plannedSystem] = [notice, planned].map(televisionSystemOf);
  if (notifiedSystem && plannedSystem && notifiedSystem !== plannedSystem) {
    ctx.warnings.add(
      `${notice.id} uses television system ${notifiedSystem}, where its Plan entry has ${plannedSystem}.`,
    );
  }
  return undefined;
}

/** A stated bandwidth counts where it is wider than any channel of its system. */
function widthMhzOf(record: BroadcastingRecord, ctx: Context): number {
  const statedMhz = record.kind === "assignment" ? (record.bandwidthMhz ?? 0) : 0;
  const isWider = statedMhz > 0 && statedMhz > ctx.criteria.value("bandwidth.television.wide");
  return isWider ? statedMhz : bandwidthMhz(record, ctx);
}

function offsetKhzOf(record: BroadcastingRecord, { criteria }: Context): number {
  const isAnalogue = record.kind === "assignment" && record.system === "analogue-tv";
  return round((record.offsetKhz ?? 0) + (isAnalogue ? visionOffsetKhz(record, criteria) : 0), 2);
}

function televisionSystemOf(record: BroadcastingRecord): string | undefined {
  return record.kind === "assignment" ? record.televisionSystem?.toUpperCase() : undefined;
}
