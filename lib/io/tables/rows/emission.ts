// What a row radiates: its frequency, and the system that decides which kind of notice it stands for.
import {
  channelFrequencyMhz,
  channelsOf,
  nearestChannel,
  RASTER_NAMES,
  type Channel,
} from "../../../records/spectrum/channels";
import { Criteria } from "../../../criteria/criteria";
import type { BroadcastingSystem } from "../../../model/records";
import { once } from "../../../runtime/lazy";
import { bandwidthCode } from "../../notices/values";
import { systemNamed, type StatedSystem } from "../cells/systems";
import { readHeader } from "../columns/headers";
import { meaningNamed } from "../columns/meanings";
import { NotCovered, ONE_OF_TWO, TableError } from "../table";
import { readCarrier } from "./analogue";
import type { RowReader } from "./row-reader";

/** A frequency typed to one decimal is still its block's. The nearest television channel is 64 kHz from a block. */
const BLOCK_TOLERANCE_MHZ = 0.055;
/** Three steps of the DVB-T offset. */
const CHANNEL_TOLERANCE_MHZ = 0.51;
/** The top of the FM band. */
const SOUND_BELOW_MHZ = 108.05;
const BLOCK = /^\D{0,12}\d\d? ?[A-FN]$/i;
const ADVICE = "Give a system column or the system option (--system)";

const criteria = once(() => Criteria.standard());
const rasters = once(() => ({
  blocks: channelsOf("t-dab", criteria()),
  vhf: [...channelsOf("a3-1-3", criteria()), ...channelsOf("vhf-8", criteria())],
  uhf: channelsOf("uhf", criteria()),
}));

/** The system that the row's own columns give. */
export function readSystem(row: RowReader): StatedSystem | undefined {
  const stated = row.layout.of("system").flatMap((column) => {
    const cell = row.cell(column);
    if (cell === undefined) return [];
    const system = systemNamed(String(cell));
    if (system && !(system === "other" && column.trust === "weak")) return [system];
    return row.fail(column, `expected DVB-T, T-DAB, analogue-tv, OPS, FM or AM. ${ONE_OF_TWO}`);
  });
  const [system, rival] = new Set(stated.filter((each) => each !== "television"));
  if (rival) throw new TableError(`The row gives two systems, ${system} and ${rival}; expected one`);
  const ofBand = systemNamed(row.text("band") ?? "") === "sound" ? "sound" : undefined;
  return system ?? stated[0] ?? ofBand ?? systemNamed(row.layout.multiplex ?? "");
}

export function leaveOut(): never {
  throw new NotCovered("FM, AM and other services that GE06 does not cover were left out");
}

/** The frequency in MHz, from its own column or else from the channel. Where the row has both, they have to agree. */
export function readFrequency(row: RowReader, system?: StatedSystem): number {
  const frequencyMhz = statedCentreMhz(row, system);
  const column = row.filled("channel");
  if (frequencyMhz !== undefined) {
    if (frequencyMhz < SOUND_BELOW_MHZ && !system) leaveOut();
    if (column && system !== "other-service") checkChannel(row, frequencyMhz);
    return frequencyMhz;
  }
  if (!column) throw new TableError("The row gives no frequency or channel");
  if (system === "other-service") row.fail(column, "another service has no channel raster; expected a frequency");
  return row.read("channel", (cell) => centreOf(row, String(cell), system)) as number;
}

/** A vision carrier says nothing of a digital station, for which a list may keep that of its forerunner. */
function statedCentreMhz(row: RowReader, system?: StatedSystem): number | undefined {
  const frequencyMhz = row.number("frequency");
  const column = row.filled("vision-carrier");
  if (!column || (system && system !== "analogue-tv" && system !== "television")) return frequencyMhz;
  const centreMhz = readCarrier(row)?.centreMhz as number;
  if (Math.abs((frequencyMhz ?? centreMhz) - centreMhz) <= CHANNEL_TOLERANCE_MHZ) return frequencyMhz ?? centreMhz;
  return row.fail(
    column,
    `its channel is centred on ${centreMhz} MHz, but the frequency is ${frequencyMhz} MHz. ${ONE_OF_TWO}`,
  );
}

const known = new Map<string, number>();

function centreMhzOf(channel: string): number {
  // Only names of real channels are kept, and those in a few spellings at most.
  if (known.size > 1000) known.clear();
  if (!known.has(channel)) {
    // "Kanal 27": a word that could head the column says nothing.
    const name = channel.replace(/\p{L}{2,}\.?/gu, (word) => (readHeader(word)?.meaning === "channel" ? "" : word));
    known.set(channel, channelFrequencyMhz(name.trim().replace(/[.,]0+$/, ""), criteria()));
  }
  return known.get(channel) as number;
}

function centreOf(row: RowReader, channel: string, system?: StatedSystem): number {
  const centreMhz = centreMhzOf(channel);
  if (system && system !== "other" && BLOCK.test(channel) !== (system === "T-DAB")) {
    throw new RangeError(
      system === "T-DAB" ? "expected a T-DAB block such as 12B" : `it is a T-DAB block, but the system is ${system}`,
    );
  }
  if (BLOCK.test(channel) || centreMhz >= criteria().value("band.uhf.lower")) return centreMhz;
  const wide =
    readBandwidth(row, true) === criteria().value("bandwidth.television.wide") ||
    /^[ABC]/i.test(row.text("system-variant") ?? "");
  if (wide) throw new RangeError("8 MHz channels in Band III are numbered in more than one way; give the frequency");
  row.warn(
    `Band III channel numbers differ between countries. They were read on the 7 MHz raster of ${RASTER_NAMES["a3-1-3"]}; give the frequency if another applies`,
  );
  return centreMhz;
}

function checkChannel(row: RowReader, frequencyMhz: number): void {
  for (const column of row.layout.of("channel")) {
    const channel = String(row.cell(column) ?? "");
    let centreMhz: number;
    try {
      centreMhz = centreMhzOf(channel);
    } catch {
      // A national name, such as the block 13A or the Italian channel H1, says nothing against the frequency.
      continue;
    }
    const [block, apart] = [BLOCK.test(channel), Math.abs(frequencyMhz - centreMhz)];
    if (apart <= (block ? BLOCK_TOLERANCE_MHZ : CHANNEL_TOLERANCE_MHZ)) continue;
    const width = criteria().value(block ? "bandwidth.t-dab" : "bandwidth.television.wide");
    const inBandThree = !block && Math.max(centreMhz, frequencyMhz) <= criteria().value("band.vhf.upper");
    const mismatch = `that channel is centred on ${centreMhz} MHz, but the frequency is ${frequencyMhz} MHz`;
    if (apart > width / 2 && !inBandThree) row.fail(column, `${mismatch}. ${ONE_OF_TWO}`);
    row.warn(`${row.holds(column)}: ${mismatch}. The frequency was used as the centre`);
  }
}

/** The system of a row that states none, or only "television". */
export function inferSystem(row: RowReader, frequencyMhz: number, stated?: "television"): BroadcastingSystem {
  const { blocks, vhf, uhf } = rasters();
  const near = (channels: readonly Channel[], mhz: number): boolean =>
    channels.some(({ centreMhz }) => Math.abs(centreMhz - frequencyMhz) <= mhz);
  const taken = (system: BroadcastingSystem, why: string): BroadcastingSystem => {
    row.warn(`No system is stated, so ${system} was taken from ${why}. ${ADVICE}`);
    return system;
  };
  const channel = row.text("channel");
  if (row.filled("television-system")) return taken("analogue-tv", "the television system");
  if (row.filled("vision-carrier")) return taken("analogue-tv", "the vision carrier");
  if (!stated && (channel ? BLOCK.test(channel) : false)) return taken("T-DAB", "the block");
  if (!stated && !channel && near(blocks, BLOCK_TOLERANCE_MHZ)) return taken("T-DAB", "the frequency");
  // An offset of Band III television can land on a block, so only the centre itself counts there.
  if (near(uhf, CHANNEL_TOLERANCE_MHZ) || near(vhf, channel || stated ? CHANNEL_TOLERANCE_MHZ : 0.001))
    return taken("DVB-T", "the frequency");
  if (Math.abs(nearestChannel(uhf, frequencyMhz).offsetMhz) <= uhf[0].widthMhz / 2) {
    return taken("DVB-T", "the band, although the frequency is the centre of no channel");
  }
  throw new TableError(
    `No system is stated, and ${frequencyMhz} MHz is the centre of no T-DAB block or television channel. ${ADVICE}`,
  );
}

/** The bandwidth in MHz. A bare number shows its unit only for broadcasting, which is 1.5 to 8 MHz wide. */
export function readBandwidth(row: RowReader, broadcasting: boolean): number | undefined {
  return row.read("bandwidth", (cell, column) => {
    const coded = bandwidthCode.read(String(cell));
    if (coded) return coded;
    const value = row.quantity(cell, column);
    if (row.unitOf(column) || /hz/i.test(String(cell)))
      return row.checked(value, column, meaningNamed("bandwidth").codec);
    const bareMhz = broadcasting ? [value, value / 1e3, value / 1e6].find((mhz) => mhz >= 1 && mhz <= 10) : undefined;
    if (bareMhz) return bareMhz;
    return row.ask(column, "gives a bandwidth with no unit", ["bandwidth kHz", "bandwidth MHz"]);
  });
}
