// What a row radiates: its frequency, and the system that decides which kind of notice it stands for.
import { channelFrequencyMhz, channelsNamed, channelsOf, type RasterId } from "../../../records/spectrum/channels";
import { NOTES } from "../../../records/builders/warnings";
import { Criteria } from "../../../criteria/criteria";
import type { BroadcastingSystem } from "../../../model/records";
import { bandwidthCode } from "../../notices/values";
import { amountOf } from "../cells/amounts";
import { systemNamed, type StatedSystem } from "../cells/names";
import { readHeader } from "../columns/headers";
import { meaningNamed } from "../columns/meanings";
import { LEAVE_OUT, NotCovered, ONE_OF_TWO, TableError } from "../table";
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

const criteria = () => Criteria.standard();

/** The system that the row's own columns give. */
export function readSystem(row: RowReader): StatedSystem | undefined {
  const stated = row.each("system", (cell, column) => {
    const system = systemNamed(String(cell));
    if (system && !(system === "other" && column.trust)) return system;
    throw new RangeError(`expected DVB-T, T-DAB, analogue-tv, OPS, FM or AM. If it is no system, ${LEAVE_OUT}`);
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
  return row.fail(column, `${mismatch(centreMhz, frequencyMhz)}. ${ONE_OF_TWO}`);
}

const mismatch = (centreMhz: number, frequencyMhz?: number) =>
  `that channel is centred on ${centreMhz} MHz, but the frequency is ${frequencyMhz} MHz`;

/** "Kanal 27": a word that could head the column says nothing. */
function bare(row: RowReader, channel: string): { name: string; centreMhz?: number } {
  return row.layout.remembered(`channel ${channel}`, () => {
    const rest = channel.replace(/\p{L}{2,}\.?/gu, (word) => (readHeader(word)?.meaning === "channel" ? "" : word));
    const name = rest.trim().replace(/[.,]0+$/, "");
    return { name, centreMhz: channelsNamed(name, criteria(), ["t-dab", "uhf", "a3-1-3"])[0]?.centreMhz };
  });
}

function centreOf(row: RowReader, channel: string, system?: StatedSystem): number {
  const { name, centreMhz = channelFrequencyMhz(name, criteria()) } = bare(row, channel);
  if (system && system !== "other" && BLOCK.test(channel) !== (system === "T-DAB"))
    throw new RangeError(`expected ${system === "T-DAB" ? "a block such as 12B" : `a channel of ${system}`}`);
  if (BLOCK.test(channel) || centreMhz >= criteria().value("band.uhf.lower")) return centreMhz;
  const wide =
    readBandwidth(row, true) === criteria().value("bandwidth.television.wide") ||
    /^[ABC]/i.test(row.text("system-variant") ?? "");
  if (wide) throw new RangeError("8 MHz channels in Band III are numbered in more than one way; give the frequency");
  row.warn(NOTES.bandThreeNumber.text);
  return centreMhz;
}

function checkChannel(row: RowReader, frequencyMhz: number): void {
  for (const column of row.layout.of("channel")) {
    const channel = String(row.cell(column) ?? "");
    // A national name, such as the block 13A or the Italian channel H1, says nothing against the frequency.
    const { centreMhz = frequencyMhz } = bare(row, channel);
    const [block, apart] = [BLOCK.test(channel), Math.abs(frequencyMhz - centreMhz)];
    if (apart <= (block ? BLOCK_TOLERANCE_MHZ : CHANNEL_TOLERANCE_MHZ)) continue;
    const width = criteria().value(block ? "bandwidth.t-dab" : "bandwidth.television.wide");
    const inBandThree = !block && Math.max(centreMhz, frequencyMhz) <= criteria().value("band.vhf.upper");
    const cause = mismatch(centreMhz, frequencyMhz);
    if (apart > width / 2 && !inBandThree) row.fail(column, `${cause}. ${ONE_OF_TWO}`);
    row.warn(`${row.holds(column)}: ${cause}. The frequency was used`);
  }
}

/** The system of a row that states none, or only "television". */
export function inferSystem(row: RowReader, frequencyMhz: number, stated?: "television"): BroadcastingSystem {
  const near = (raster: RasterId, mhz: number) => {
    const channels = row.layout.remembered(raster, () => channelsOf(raster, criteria()));
    return channels.some(({ centreMhz }) => Math.abs(centreMhz - frequencyMhz) <= mhz);
  };
  const taken = (system: BroadcastingSystem, why: string) => {
    row.warn(`No system is stated, so ${system} was taken from ${why}. ${ADVICE}`);
    return system;
  };
  const channel = row.text("channel");
  if (row.filled("television-system")) return taken("analogue-tv", "the television system");
  if (row.filled("vision-carrier")) return taken("analogue-tv", "the vision carrier");
  if (!stated && BLOCK.test(channel ?? "")) return taken("T-DAB", "the block");
  if (!stated && !channel && near("t-dab", BLOCK_TOLERANCE_MHZ)) return taken("T-DAB", "the frequency");
  // An offset of Band III television can land on a block, so only the centre itself counts there.
  const inBandThree = channel || stated ? CHANNEL_TOLERANCE_MHZ : 0.001;
  if (near("uhf", CHANNEL_TOLERANCE_MHZ) || near("a3-1-3", inBandThree) || near("vhf-8", inBandThree))
    return taken("DVB-T", "the frequency");
  if (near("uhf", criteria().value("raster.uhf.spacing") / 2))
    return taken("DVB-T", "the band, although the frequency is the centre of no channel");
  const cause = `${frequencyMhz} MHz is the centre of no T-DAB block or television channel`;
  throw new TableError(`No system is stated, and ${cause}. ${ADVICE}`);
}

/** The bandwidth in MHz. A bare number shows its unit only for broadcasting, which is 1.5 to 8 MHz wide. */
export function readBandwidth(row: RowReader, broadcasting: boolean): number | undefined {
  return row.read("bandwidth", (cell, column) => {
    const coded = bandwidthCode.read(String(cell));
    if (coded) return coded;
    const value = amountOf(row, cell, column);
    if (row.unitOf(column) || /hz/i.test(String(cell)))
      return row.checked(value, column, meaningNamed("bandwidth").codec);
    const bareMhz = broadcasting ? [value, value / 1e3, value / 1e6].find((mhz) => mhz >= 1 && mhz <= 10) : undefined;
    return bareMhz ?? row.ask(column, "gives a bandwidth with no unit", ["bandwidth kHz", "bandwidth MHz"]);
  });
}
