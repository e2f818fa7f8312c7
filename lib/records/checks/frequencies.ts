// Frequencies that are well formed, but are not what their system uses.
import { channelsOf, nearestChannel, rastersOf, type Channel } from "../spectrum/channels";
import { Criteria } from "../../criteria/criteria";
import { round } from "../../model/numbers";
import type { BroadcastingRecord, Ge06Record } from "../../model/records";
import { once } from "../../runtime/lazy";

/** Offsets of a vision carrier stay within three line frequencies. */
const WIDEST_OFFSET_MHZ = 0.05;

const criteria = once(() => Criteria.standard());
const analogueChannels = once(() => rastersOf("analogue-tv").flatMap((raster) => channelsOf(raster, criteria())));

const uhfChannels = once(() => channelsOf("uhf", criteria()));
const blocks = once(() => channelsOf("t-dab", criteria()));
const bandsMhz = once(() =>
  ["vhf", "uhf"].map((band) => ["lower", "upper"].map((edge) => criteria().value(`band.${band}.${edge}`))),
);

/** National lists go this far beyond the Agreement's bands, as with the blocks 13A to 13F. */
const BESIDE_BAND_MHZ = 10;

/** How far the centre of an analogue channel lies above its vision carrier. */
export function carrierToCentreMhz(widthMhz: number): number {
  return widthMhz / 2 - criteria().value("analogue.carrier.vision");
}

/** The channels whose vision carrier, with or without an offset, this frequency is. Band III can have several. */
export function channelsWithCarrier(carrierMhz: number): Channel[] {
  const matches = analogueChannels().filter(
    ({ centreMhz, widthMhz }) => Math.abs(carrierMhz + carrierToCentreMhz(widthMhz) - centreMhz) <= WIDEST_OFFSET_MHZ,
  );
  return matches.filter((each, at) => matches.findIndex(({ centreMhz }) => centreMhz === each.centreMhz) === at);
}

/** The systems that the Agreement does not know, and what each counts as. */
export const COUNTS_AS = { "DVB-T2": "DVB-T", "DAB+": "T-DAB" } as const;

/** Warnings about a record's system and its frequency. */
export function frequencyDoubts(record: Ge06Record): string[] {
  if (record.kind === "other-service") return [];
  const { system, systemName } = record;
  const treatment = systemName && `${systemName} is treated as ${system}, since the Agreement has no figures for it`;
  return [...(treatment ? [treatment] : []), ...rasterDoubts(record)];
}

/** Why an entry's frequency cannot be right, so that it may belong on any channel. */
export function frequencySlip(record: Ge06Record): string | undefined {
  const { frequencyMhz } = record;
  const beyondMhz = BESIDE_BAND_MHZ + (record.kind === "other-service" ? (record.bandwidthMhz ?? 0) / 2 : 0);
  const [vhf, uhf] = bandsMhz();
  const isBy = ([lowerMhz, upperMhz]: number[]): boolean =>
    frequencyMhz >= lowerMhz - beyondMhz && frequencyMhz <= upperMhz + beyondMhz;
  if (!isBy(vhf) && !isBy(uhf)) return `${frequencyMhz} MHz is outside the bands of the Agreement`;
  if (record.kind === "other-service") return undefined;
  return record.system === "T-DAB" && !isBy(vhf) ? outsideBandThree(frequencyMhz) : offRaster(record);
}

function outsideBandThree(frequencyMhz: number): string | undefined {
  const [[lowerMhz, upperMhz]] = bandsMhz();
  if (frequencyMhz >= lowerMhz && frequencyMhz <= upperMhz) return undefined;
  return `T-DAB at ${frequencyMhz} MHz is outside Band III (${lowerMhz} to ${upperMhz} MHz), the only band in which GE06 plans it. Check the system and the frequency`;
}

/** Band III has more television rasters than we hold, so only UHF and the blocks are judged. */
function offRaster({ system, frequencyMhz }: BroadcastingRecord): string | undefined {
  if (system !== "T-DAB" && system !== "DVB-T") return undefined;
  const [lowerMhz, upperMhz] = bandsMhz()[system === "T-DAB" ? 0 : 1];
  if (frequencyMhz < lowerMhz || frequencyMhz > upperMhz) return undefined;
  const channels = system === "T-DAB" ? blocks() : uhfChannels();
  const greatestMhz = criteria().value("conformity.greatest-offset") / 1000;
  if (channels.some(({ centreMhz }) => Math.abs(frequencyMhz - centreMhz) <= greatestMhz)) return undefined;
  const { channel, centreMhz } = nearestChannel(channels, frequencyMhz);
  return `${round(frequencyMhz, 6)} MHz is the centre of no ${system === "T-DAB" ? "block" : "channel"}. The nearest is ${channel}, at ${centreMhz} MHz`;
}

function rasterDoubts(record: BroadcastingRecord): string[] {
  const { system, frequencyMhz } = record;
  const doubt = (system === "T-DAB" && outsideBandThree(frequencyMhz)) || offRaster(record);
  if (doubt) return [doubt];
  const channels = system === "analogue-tv" ? channelsWithCarrier(frequencyMhz) : [];
  if (channels.length === 0) return [];
  const named = channels.map(({ channel, centreMhz, widthMhz }) => {
    const width = channels.length > 1 ? ` (${widthMhz} MHz wide)` : "";
    return `channel ${channel}${width}, whose centre is ${centreMhz} MHz`;
  });
  return [
    `${round(frequencyMhz, 6)} MHz is the vision carrier of ${named.join(", or of ")}. It was taken as the centre all the same, so give the centre instead`,
  ];
}
