// A record after a change of its channel or its system.
import { Criteria } from "../../criteria/criteria";
import { STATION_TYPES } from "../../model/ranges";
import type { Allotment, Assignment, BroadcastingSystem } from "../../model/records";
import { checkChoice } from "../../model/numbers";
import { COUNTS_AS } from "../checks/frequencies";
import {
  channelFrequencyMhz,
  channelsAt,
  channelsNamed,
  channelsOf,
  nearestChannel,
  rastersOf,
} from "../spectrum/channels";
import { nearestBand } from "../spectrum/emission";
import type { AllotmentInput, StationChanges } from "./inputs";
import { NOTES } from "./warnings";

type Emission = Partial<Omit<Assignment, "kind" | "noticeType"> & Pick<Allotment, "referenceNetwork">> & {
  readonly noticeType?: string;
};
type EmissionChanges = Pick<StationChanges & AllotmentInput, "channel" | "frequencyMhz" | "system" | "noticeType"> &
  Pick<StationChanges, "systemName" | "systemVariant" | "televisionSystem" | "bandwidthMhz">;

/** What means something for one system only. */
const OF_ONE_SYSTEM: Emission = {
  planningConfiguration: undefined,
  referenceNetwork: undefined,
  spectrumMask: undefined,
  systemVariant: undefined,
  receptionMode: undefined,
  bandwidthMhz: undefined,
  emissionClass: undefined,
  offsetKhz: undefined,
  televisionSystem: undefined,
  colourSystem: undefined,
  visionOffsetKhz: undefined,
  visionOffsetTwelfths: undefined,
  visionSoundRatioDb: undefined,
};

/** The DVB-T variants and the analogue system of a 7 MHz channel, and their counterparts at 8 MHz. */
const VARIANT_LETTERS = { narrow: "DEF", wide: "ABC" };
const ANALOGUE_SYSTEMS = { narrow: "B", wide: "G" };

/** A frequency typed to one decimal is still its block's. The nearest television channel is 64 kHz from a block. */
const BLOCK_TOLERANCE_MHZ = 0.055;

/** The frequency in MHz that is given, as such or as a channel. */
export function frequencyOf({ channel, frequencyMhz }: EmissionChanges, notes: Set<string>): number | undefined {
  if (channel === undefined) return frequencyMhz;
  const criteria = Criteria.standard();
  const centreMhz = channelFrequencyMhz(String(channel), criteria);
  const named = channelsNamed(String(channel), criteria);
  if (frequencyMhz === undefined) {
    if (named.some(({ raster }) => raster === "a3-1-3")) notes.add(NOTES.bandThreeNumber.text);
    return centreMhz;
  }
  const meant = named.find((each) => Math.abs(each.centreMhz - frequencyMhz) <= BLOCK_TOLERANCE_MHZ);
  if (meant) return meant.centreMhz;
  throw new RangeError(
    `channel ${channel} is centred on ${centreMhz} MHz, but frequencyMhz is ${frequencyMhz}. Give one`,
  );
}

/** The fields that follow from the channel and the system. Those that `changes` itself gives go on top of them. */
export function changedEmission(
  kind: "assignment" | "allotment",
  before: Emission,
  changes: EmissionChanges,
  notes: Set<string>,
): Emission {
  const frequencyMhz = frequencyOf(changes, notes) ?? before.frequencyMhz;
  if (frequencyMhz === undefined)
    throw new TypeError('channel is missing; give one such as 27 or "12B", or frequencyMhz');
  const stated = statedSystem(kind, changes);
  const system = stated.system ?? impliedSystem(before, changes, frequencyMhz);
  checkChannel(changes, system, before);
  const kept = system === before.system;
  const [noticeType] = Object.entries(STATION_TYPES).find(
    ([, type]) => type.kind === kind && "system" in type && type.system === system,
  )!;
  return {
    ...(kept ? widthFields(before, frequencyMhz) : OF_ONE_SYSTEM),
    frequencyMhz,
    system,
    systemName: stated.systemName ?? (kept && !changes.system ? before.systemName : undefined),
    noticeType: kept ? before.noticeType : noticeType,
  };
}

function statedSystem(kind: string, changes: EmissionChanges): Pick<Emission, "system" | "systemName"> {
  const ofType = STATION_TYPES[changes.noticeType as "GT1"]?.system;
  const typed = changes.system ?? changes.systemName ?? ofType;
  if (typed === undefined) return {};
  const names = ["DVB-T", "DVB-T2", "T-DAB", "DAB+", ...(kind === "assignment" ? ["analogue-tv", "other"] : [])];
  const name = names.find((each) => each.toUpperCase() === typed.toUpperCase()) ?? typed;
  checkChoice("system", name, names);
  const systemName = Object.hasOwn(COUNTS_AS, name) ? (name as keyof typeof COUNTS_AS) : undefined;
  const system = systemName ? COUNTS_AS[systemName] : (name as BroadcastingSystem);
  if (ofType && changes.noticeType !== "GB1" && ofType !== system) {
    throw new RangeError(`noticeType ${changes.noticeType} does not go with the system ${name}`);
  }
  return { system, systemName };
}

/** A record keeps its system, unless it is moved from a block to a television channel or the other way. */
function impliedSystem(before: Emission, changes: EmissionChanges, frequencyMhz: number): BroadcastingSystem {
  const criteria = Criteria.standard();
  if (changes.televisionSystem && before.system !== "other") return "analogue-tv";
  if (before.system && (changes.channel === undefined || before.system === "other")) return before.system;
  const block = nearestChannel(channelsOf("t-dab", criteria), frequencyMhz);
  if (Math.abs(block.offsetMhz) <= BLOCK_TOLERANCE_MHZ) return "T-DAB";
  if (before.system === "analogue-tv") return before.system;
  const atUhf = nearestBand(frequencyMhz, criteria) === "uhf";
  if (atUhf || channelsAt(frequencyMhz, criteria, rastersOf("DVB-T")).length > 0) return "DVB-T";
  throw new RangeError(`${frequencyMhz} MHz is the centre of no T-DAB block or television channel. Give the system`);
}

function checkChannel(changes: EmissionChanges, system: BroadcastingSystem, before: Emission): void {
  const { channel, frequencyMhz } = changes;
  if (channel === undefined || system === "other") return;
  const criteria = Criteria.standard();
  const named = channelsNamed(String(channel), criteria, rastersOf(system));
  if (named.length === 0) {
    const expected = system === "T-DAB" ? 'a block such as "12B"' : "a channel such as 27";
    throw new RangeError(`channel is ${channel}; expected ${expected}, since the system is ${system}`);
  }
  if (frequencyMhz !== undefined || !named.some(({ raster }) => raster === "a3-1-3")) return;
  const wideMhz = criteria.value("bandwidth.television.wide");
  const wasWide = before.frequencyMhz && channelsAt(before.frequencyMhz, criteria, ["vhf-8"]).length > 0;
  const variant = changes.systemVariant?.[0]?.toUpperCase();
  if (wasWide || changes.bandwidthMhz === wideMhz || (variant && VARIANT_LETTERS.wide.includes(variant))) {
    throw new RangeError("8 MHz channels in Band III are numbered in more than one way; give frequencyMhz");
  }
}

/** A television record that moves between a 7 MHz and an 8 MHz raster takes the width of its new channel. */
function widthFields(before: Emission, frequencyMhz: number): Emission {
  const { system, systemVariant, televisionSystem, bandwidthMhz } = before;
  if (frequencyMhz === before.frequencyMhz || (system !== "DVB-T" && system !== "analogue-tv")) return {};
  const criteria = Criteria.standard();
  const [channel] = channelsAt(frequencyMhz, criteria, rastersOf(system));
  if (!channel) return {};
  const narrow = channel.widthMhz === criteria.value("bandwidth.television.narrow");
  const [from, to] = narrow ? (["wide", "narrow"] as const) : (["narrow", "wide"] as const);
  const letter = systemVariant && VARIANT_LETTERS[to][VARIANT_LETTERS[from].indexOf(systemVariant[0].toUpperCase())];
  return {
    bandwidthMhz: bandwidthMhz && channel.widthMhz,
    systemVariant: letter ? letter + systemVariant.slice(1) : systemVariant,
    televisionSystem:
      televisionSystem?.toUpperCase() === ANALOGUE_SYSTEMS[from] ? ANALOGUE_SYSTEMS[to] : televisionSystem,
  };
}
