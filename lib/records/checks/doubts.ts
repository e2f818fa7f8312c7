// What can be wrong with a record whose every value is well formed.
import { Criteria } from "../../criteria/criteria";
import { isArea } from "../../geography/areas";
import { type Antenna, fedErpDbw } from "../../model/antenna";
import { antennasOf, procedureOf } from "../../model/kinds";
import { round } from "../../model/numbers";
import { NEAR_PEAK_DB, suspectedFieldScale } from "../../model/patterns";
import { KNOWN_PROVISION, STATION_TYPES } from "../../model/ranges";
import type {
  Assignment,
  BroadcastingRecord,
  Ge06Record,
  OtherService,
  OtherServiceAntenna,
  Place,
} from "../../model/records";
import { contextOf } from "../context";
import { bandwidthMhz, visionOffsetKhz } from "../spectrum/emission";
import { frequencyDoubts } from "./frequencies";
import { doubtOfHome, farEndsOf, outsideStatedAreas } from "./sites";

const PATTERN_COUNTED =
  "The antenna is called non-directional (t_ant_dir is ND, directional is false) but has a pattern. The pattern counted";

/** Warnings about a notice's ITU symbols, its frequency and where its sites lie. */
export function doubtsAbout(record: Ge06Record): string[] {
  const places = record.kind === "other-service" ? placesOf(record) : [];
  const symbols = [
    ["t_adm", record.administration],
    ["t_ctry", record.area],
    ["t_geo_area", record.kind === "allotment" ? record.wholeArea : undefined],
    ...(record.coordinatedWith ?? []).map((symbol) => ["t_adm in <COORD>", symbol]),
    ...places.map(({ shape, area }) => [shape === "zone" ? "t_zone_id" : "t_ctry", area]),
  ];
  const doubts = symbols
    .filter(([, symbol]) => symbol && !isArea(symbol))
    .map(
      ([key, symbol]) => `${key} is ${symbol}, which is no ITU symbol. They differ from ISO codes: D, F, G, SUI, HOL`,
    );

  const sites = outsideStatedAreas(record).map(({ warning }) => warning);
  return [...new Set([...doubts, ...sites]), ...frequencyDoubts(record)];
}

/** The warnings that a record came with, and those that it has earned since. */
export function warningsOf(record: Ge06Record): string[] {
  return [...new Set([...(record.warnings ?? []), ...doubtsOf(record)])];
}

/** All the warnings that a record earns as it now stands, however it was made. Its values must have been checked. */
export function doubtsOf(record: Ge06Record): string[] {
  return distinct([
    ...doubtsOfReading(record),
    doubtOfHome(record),
    ...contradictions(record),
    ...antennasOf(record).flatMap((antenna) => [heightDoubt(antenna), powerDoubt(antenna), peakDoubt(antenna)]),
  ]);
}

/** Those of them that the readers of files give. */
export function doubtsOfReading(record: Ge06Record): string[] {
  return distinct([...doubtsAbout(record), ...codeDoubts(record), ...antennasOf(record).flatMap(patternDoubts)]);
}

function distinct(doubts: readonly (string | false | undefined)[]): string[] {
  return [...new Set(doubts.filter((doubt) => typeof doubt === "string"))];
}

function codeDoubts(record: Ge06Record): string[] {
  const doubts: string[] = [];
  if (record.provision && !KNOWN_PROVISION.test(record.provision.toUpperCase())) {
    doubts.push(`The provision ${record.provision} is no provision like RR11.2 or GE06-5.1.3`);
  }
  if (record.kind === "other-service") return doubts;
  const { noticeType, system } = record;
  if (noticeType !== "GB1" && STATION_TYPES[noticeType].system !== system) {
    doubts.push(`The notice type ${noticeType} does not go with the system ${system}. The system counted`);
  }
  const limitDbw = Criteria.standard().value("notice.max-erp");
  if (record.kind === "assignment" && record.erpDbw !== undefined && !record.components && record.erpDbw > limitDbw) {
    doubts.push(`The e.r.p., ${round(record.erpDbw, 1)} dBW, is above the ${limitDbw} dBW that a notice allows`);
  }
  return doubts;
}

/** An emission is a little narrower than its channel: 7.61 MHz in 8. */
const WIDTH_ROUNDING_MHZ = 0.5;
const OFFSET_ROUNDING_KHZ = 1;

/** Where a record says one thing in two ways that differ, which of them counted. */
function contradictions(record: Ge06Record): (string | false | undefined)[] {
  const { fragment, provision } = record;
  const byProvision = procedureOf({ ...record, fragment: undefined });
  const procedure =
    Boolean(provision) &&
    procedureOf(record) !== byProvision &&
    `The fragment ${fragment} and the provision ${provision} belong to different Articles. The fragment counted, so the notice comes under Article ${byProvision === "article-4" ? 5 : 4}`;
  if (record.kind === "other-service") {
    const both = record.serviceArea && record.latitude !== undefined;
    return [procedure, both && "The station has both a site and a service area. The service area counted"];
  }
  if (record.kind === "allotment") {
    const both = record.wholeArea && record.subAreas.length > 0;
    return [
      procedure,
      both && "The allotment has both a whole area and sub-areas. The sub-areas counted",
      greatOffset(record),
    ];
  }
  return [procedure, widthDoubt(record), offsetDoubt(record), greatOffset(record)];
}

function widthDoubt(record: Assignment): string | undefined {
  const { bandwidthMhz: statedMhz, system } = record;
  if (statedMhz === undefined || system === "other") return undefined;
  const widthMhz = bandwidthMhz(record, contextOf());
  if (Math.abs(statedMhz - widthMhz) <= WIDTH_ROUNDING_MHZ) return undefined;
  return `The bandwidth is given as ${statedMhz} MHz, but the system has ${widthMhz} MHz. The system counted`;
}

function greatOffset({ offsetKhz = 0, frequencyMhz }: BroadcastingRecord): string | undefined {
  if (Math.abs(offsetKhz) <= Criteria.standard().value("conformity.greatest-offset")) return undefined;
  return `An offset of ${offsetKhz} kHz takes the emission off its channel. Rasters and contours go by ${frequencyMhz} MHz all the same`;
}

function offsetDoubt(record: Assignment): string | undefined {
  const { visionOffsetKhz: khz, visionOffsetTwelfths: twelfths } = record;
  if (khz === undefined || twelfths === undefined) return undefined;
  const fromTwelfthsKhz = visionOffsetKhz({ ...record, visionOffsetKhz: undefined }, Criteria.standard());
  if (Math.abs(khz - fromTwelfthsKhz) <= OFFSET_ROUNDING_KHZ) return undefined;
  return `The vision offset is given both as ${khz} kHz and as ${twelfths} twelfths. The ${khz} kHz counted`;
}

/** A notice rounds heights to the metre. */
const HEIGHT_ROUNDING_M = 1;

function heightDoubt({ maxEffectiveHeightM, effectiveHeightsM }: Antenna): string | undefined {
  if (!effectiveHeightsM || maxEffectiveHeightM === undefined) return undefined;
  const greatestM = Math.max(...effectiveHeightsM);
  if (Math.abs(greatestM - maxEffectiveHeightM) <= HEIGHT_ROUNDING_M) return undefined;
  return `The maximum effective height (maxEffectiveHeightM) is ${maxEffectiveHeightM} m, but the 36 effective heights reach ${round(greatestM, 1)} m. The 36 heights counted`;
}

/** Powers and gains are each rounded, and often to the whole dB. */
const POWER_ROUNDING_DB = 1;

function powerDoubt({
  erpDbw,
  inputPowerDbw,
  gainDb,
  gainReference = "isotropic",
}: OtherServiceAntenna): string | undefined {
  const impliedDbw = fedErpDbw({ inputPowerDbw, gainDb, gainReference });
  if (erpDbw === undefined || impliedDbw === undefined) return undefined;
  if (impliedDbw - erpDbw <= POWER_ROUNDING_DB) return undefined;
  return `The power into the antenna and its gain make ${round(impliedDbw, 1)} dBW, but the e.r.p. is given as ${round(erpDbw, 1)} dBW. The e.r.p. counted`;
}

function peakDoubt({ erpDbw, attenuationDb }: Antenna): string | undefined {
  const leastDb = attenuationDb && erpDbw !== undefined ? Math.min(...attenuationDb) : 0;
  if (leastDb <= NEAR_PEAK_DB) return undefined;
  return `The pattern attenuates every azimuth by ${round(leastDb, 1)} dB or more, so the maximum e.r.p. is reached nowhere. The pattern counted`;
}

function patternDoubts({ directional, attenuationDb }: Antenna): string[] {
  const doubts: string[] = [];
  if (directional === false && attenuationDb?.some((db) => db > 1e-9)) doubts.push(PATTERN_COUNTED);
  if (attenuationDb && !attenuationDb.includes(0) && suspectedFieldScale(attenuationDb)) {
    doubts.push(
      "The pattern looks like a relative field, with its maximum at 1 or 100. It was taken as dB all the same",
    );
  }
  return doubts;
}

function placesOf(record: OtherService): Place[] {
  return record.serviceArea ? [record.serviceArea, ...farEndsOf(record)] : farEndsOf(record);
}
