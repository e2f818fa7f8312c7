import { channelsOf, nearestChannel, RASTER_NAMES, type Channel, type RasterId } from "../../records/spectrum/channels";
import { bandAround, emissionBand } from "../../records/spectrum/emission";
import type { BroadcastingRecord } from "../../model/records";
import { areaOf, statedAreaOf } from "../../analysis/fields/extent";
import { isAnalogue } from "../../model/kinds";
import type { Reasoning } from "../rule";
import type { RasterValues } from "../values";
import { labelOf, mhz, named } from "../wording";

export const RASTER_VALUES = {
  channel: "the channel's number, when the frequency is on the raster",
  nearestChannel: "otherwise the number of the nearest channel",
  offsetMhz: "how far the assigned frequency lies above that channel's centre",
};

export interface Placing {
  readonly nearest: Channel & { readonly offsetMhz: number };
  /** Above the centre of the table's last channel. */
  readonly aboveTable: boolean;
  /** "0.5 MHz above the centre of channel 6 (184.5 MHz)", or "the centre of channel 6". */
  readonly text: string;
}

/** Finds a notice's assigned frequency in a raster, of which the channels from `firstChannel` on apply. */
export function placeOnRaster(
  notice: BroadcastingRecord,
  raster: RasterId,
  work: Reasoning<RasterValues>,
  firstChannel = 0,
): Placing {
  const { frequencyMhz } = notice;
  const table = RASTER_NAMES[raster];
  const channels = channelsOf(raster, work.ctx.criteria);
  const [first, last] = [channels[0], channels[channels.length - 1]];
  const nearest = nearestChannel(channels, frequencyMhz);
  const { channel, centreMhz, offsetMhz, widthMhz } = nearest;
  const offset = offsetMhz === 0 ? "" : `${mhz(Math.abs(offsetMhz))} ${offsetMhz > 0 ? "above" : "below"} `;
  const text = `${offset}the centre of channel ${channel}${offset && ` (${mhz(centreMhz)})`}`;
  const applies = (each: Channel): boolean => Number(each.channel) >= firstChannel;
  // The outcome does not depend on the width, so an unnamed analogue system is drawn as the table's.
  const emission =
    isAnalogue(notice) && !notice.televisionSystem
      ? bandAround(frequencyMhz, widthMhz)
      : emissionBand(notice, work.ctx);

  work.follows("raster-by-assigned-frequency");
  if (!statedAreaOf(notice))
    work.warn(`${notice.id} states no geographical area (t_ctry), so the area was worked out from its place.`);
  work.step(
    `${labelOf(notice)} lies in ${named(areaOf(notice, work.ctx) ?? "")}, to which this rule extends ${table}.`,
  );
  work.step(
    `${table} has channels ${first.channel} to ${last.channel}, each ${mhz(widthMhz)} wide,`,
    `with centres from ${mhz(first.centreMhz)} to ${mhz(last.centreMhz)}.`,
  );
  work.step(`The assigned frequency, ${mhz(frequencyMhz)}, is ${text}.`);
  work.record(offsetMhz === 0 ? { channel: Number(channel) } : { nearestChannel: Number(channel), offsetMhz });
  work.show({
    kind: "raster",
    table,
    channels: channels.map((each) => ({
      label: each.channel,
      ...bandAround(each.centreMhz, widthMhz),
      applies: applies(each),
    })),
    emission: { label: labelOf(notice), ...emission },
    onRaster: offsetMhz === 0 && applies(nearest),
  });
  return { nearest, aboveTable: nearest.channel === last.channel && offsetMhz > 0, text };
}
