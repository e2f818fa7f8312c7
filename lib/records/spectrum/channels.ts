import type { Criteria } from "../../criteria/criteria";
import { round } from "../../model/numbers";
import type { BroadcastingSystem } from "../../model/records";

/** `a3-1-3` is DVB-T at 7 MHz in Band III, `vhf-8` at 8 MHz, and `a3-1-8` analogue system B as used in Morocco. */
export type RasterId = "uhf" | "a3-1-3" | "vhf-8" | "a3-1-8" | "t-dab";

export interface Channel {
  readonly raster: RasterId;
  /** The channel's number, or the block's name such as `12B`. */
  readonly channel: string;
  readonly centreMhz: number;
  readonly widthMhz: number;
}

export const RASTER_NAMES: Readonly<Record<RasterId, string>> = {
  "t-dab": "the T-DAB raster",
  "a3-1-3": "Table A3.1-3",
  "vhf-8": "the 8 MHz raster of Band III",
  "a3-1-8": "Table A3.1-8",
  uhf: "the UHF raster",
};

/** Frequencies are compared to the nearest kHz, the finest step in which a raster is tabulated. */
const KHZ_DECIMALS = 3;
const BLOCK_LETTERS = ["A", "B", "C", "D"];
const BLOCK_PREFIX = "raster.t-dab.";

/** The channels of a raster, in ascending frequency. */
export function channelsOf(raster: RasterId, criteria: Criteria): Channel[] {
  if (raster === "t-dab") return blocks(criteria);
  const figure = (name: string): number => criteria.value(`raster.${raster}.${name}`);
  const [first, last, spacingMhz] = [figure("first-channel"), figure("last-channel"), figure("spacing")];
  // Table A3.1-8 lists the vision carriers of channels that are narrower than their spacing; the others list centres.
  const analogue = raster === "a3-1-8";
  const widthMhz = analogue ? criteria.value("bandwidth.television.narrow") : spacingMhz;
  const toCentreMhz = analogue ? widthMhz / 2 - criteria.value("analogue.carrier.vision") : 0;
  const firstCentreMhz = figure("first-frequency") + toCentreMhz;
  return Array.from({ length: last - first + 1 }, (_, index) => ({
    raster,
    channel: String(first + index),
    centreMhz: round(firstCentreMhz + index * spacingMhz, KHZ_DECIMALS),
    widthMhz,
  }));
}

function blocks(criteria: Criteria): Channel[] {
  const spacingMhz = criteria.value(`${BLOCK_PREFIX}spacing`);
  const widthMhz = criteria.value("bandwidth.t-dab");
  const channels: Channel[] = [];
  // The blocks take their numbers from the 7 MHz channels that hold them.
  for (let number = 1; channels.length === 0 || criteria.has(`${BLOCK_PREFIX}${number}a`); number++) {
    if (!criteria.has(`${BLOCK_PREFIX}${number}a`)) continue;
    const firstMhz = criteria.value(`${BLOCK_PREFIX}${number}a`);
    for (const [index, letter] of BLOCK_LETTERS.entries()) {
      const centreMhz = round(firstMhz + index * spacingMhz, KHZ_DECIMALS);
      channels.push({ raster: "t-dab", channel: `${number}${letter}`, centreMhz, widthMhz });
    }
  }
  return channels;
}

/**
 * The centre frequency in MHz of a T-DAB block (`12B`) or a television channel (`37`, `K29`, `E6`, `Ch 21`). A number
 * in Band III is taken on the 7 MHz raster of Table A3.1-3. Anything else is refused with a `RangeError`.
 */
export function channelFrequencyMhz(channel: string, criteria: Criteria): number {
  const [found] = channelsNamed(channel, criteria, ["t-dab", "uhf", "a3-1-3"]);
  if (found) return found.centreMhz;
  const [dab, vhf, uhf] = (["t-dab", "a3-1-3", "uhf"] as const).map((raster) => {
    const all = channelsOf(raster, criteria);
    return `${all[0].channel} to ${all[all.length - 1].channel}`;
  });
  throw new RangeError(`Channel is ${JSON.stringify(channel)}; expected a block ${dab}, or a channel ${vhf} or ${uhf}`);
}

/** The channels or blocks that a name stands for, in any raster or in those given. Band III has several numberings. */
export function channelsNamed(
  channel: string,
  criteria: Criteria,
  rasters = Object.keys(RASTER_NAMES) as RasterId[],
): Channel[] {
  const [, number, letter] = /^(?:channel|block|ch|[kec])?[\s.]*0*(\d+)\s*([a-d])?$/i.exec(channel.trim()) ?? [];
  const name = `${number}${letter?.toUpperCase() ?? ""}`;
  return rasters
    .filter((raster) => (raster === "t-dab") === (letter !== undefined))
    .flatMap((raster) => channelsOf(raster, criteria))
    .filter((each) => each.channel === name);
}

/** The rasters that a system is planned on. */
export function rastersOf(system: BroadcastingSystem): RasterId[] {
  if (system === "T-DAB") return ["t-dab"];
  return system === "analogue-tv" ? ["a3-1-3", "vhf-8", "a3-1-8", "uhf"] : ["a3-1-3", "vhf-8", "uhf"];
}

/** The channels that are centred on this frequency, in any raster or in those given. */
export function channelsAt(
  frequencyMhz: number,
  criteria: Criteria,
  rasters = Object.keys(RASTER_NAMES) as RasterId[],
): Channel[] {
  const atUhf = frequencyMhz >= criteria.value("band.uhf.lower");
  return rasters
    .filter((raster) => (raster === "uhf") === atUhf)
    .flatMap((raster) => channelsOf(raster, criteria))
    .filter(({ centreMhz }) => offsetMhz(frequencyMhz, centreMhz) === 0);
}

/** The channel of a raster that lies nearest to a frequency, and how far above its centre the frequency is. */
export function nearestChannel(channels: readonly Channel[], frequencyMhz: number): Channel & { offsetMhz: number } {
  return channels
    .map((channel) => ({ ...channel, offsetMhz: offsetMhz(frequencyMhz, channel.centreMhz) }))
    .reduce((best, each) => (Math.abs(each.offsetMhz) < Math.abs(best.offsetMhz) ? each : best));
}

/** How far one frequency lies above another, to the nearest kHz. */
export function offsetMhz(frequencyMhz: number, fromMhz: number): number {
  return round(frequencyMhz - fromMhz, KHZ_DECIMALS);
}
