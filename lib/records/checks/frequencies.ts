// Frequencies that are well formed, but are not what their system uses.
import { channelsOf, rastersOf, type Channel } from "../spectrum/channels";
import { Criteria } from "../../criteria/criteria";
import { round } from "../../model/numbers";
import type { BroadcastingRecord, Ge06Record } from "../../model/records";
import { once } from "../../runtime/lazy";

/** Offsets of a vision carrier stay within three line frequencies. */
const WIDEST_OFFSET_MHZ = 0.05;

const criteria = once(() => Criteria.standard());
const analogueChannels = once(() => rastersOf("analogue-tv").flatMap((raster) => channelsOf(raster, criteria())));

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

function rasterDoubts({ system, frequencyMhz }: BroadcastingRecord): string[] {
  if (system === "T-DAB") {
    const [lowerMhz, upperMhz] = [criteria().value("band.vhf.lower"), criteria().value("band.vhf.upper")];
    if (frequencyMhz >= lowerMhz && frequencyMhz <= upperMhz) return [];
    return [
      `T-DAB at ${frequencyMhz} MHz is outside Band III (${lowerMhz} to ${upperMhz} MHz), the only band in which GE06 plans it. Check the system and the frequency`,
    ];
  }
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
