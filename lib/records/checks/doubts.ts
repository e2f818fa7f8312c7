// What can be wrong with a record whose every value is well formed.
import { Criteria } from "../../criteria/criteria";
import { isArea } from "../../geography/areas";
import type { Antenna } from "../../model/antenna";
import { procedureOf } from "../../model/kinds";
import { round } from "../../model/numbers";
import { suspectedFieldScale } from "../../model/patterns";
import { KNOWN_PROVISION, STATION_TYPES } from "../../model/ranges";
import type { Assignment, Ge06Record, Place } from "../../model/records";
import { contextOf } from "../context";
import { bandwidthMhz, visionOffsetKhz } from "../spectrum/emission";
import { frequencyDoubts } from "./frequencies";
import { doubtOfHome, implausiblePosition, siteOf } from "./sites";

export { siteOf };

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

  const site = siteOf(record);
  const sites = [{ site, area: record.area }, ...places.map((place) => ({ site: siteOf(place), area: place.area }))];
  for (const { site, area } of sites) {
    const doubt = site && area && implausiblePosition(site, area);
    if (doubt) doubts.push(doubt);
  }
  return [...new Set(doubts), ...frequencyDoubts(record)];
}

/** The warnings that a record came with, and those that it has earned since. */
export function warningsOf(record: Ge06Record): string[] {
  return [...new Set([...(record.warnings ?? []), ...doubtsOf(record)])];
}

/** All the warnings that a record earns as it now stands, however it was made. Its values must have been checked. */
export function doubtsOf(record: Ge06Record): string[] {
  const antennas = record.kind === "other-service" ? record.antennas : record.kind === "assignment" ? [record] : [];
  const doubts = [
    ...doubtsAbout(record),
    doubtOfHome(record),
    ...codeDoubts(record),
    ...contradictions(record),
    ...antennas.flatMap(antennaDoubts),
  ];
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
    return [procedure, both && "The allotment has both a whole area and sub-areas. The whole area counted"];
  }
  return [procedure, widthDoubt(record), offsetDoubt(record)];
}

function widthDoubt(record: Assignment): string | undefined {
  const { bandwidthMhz: statedMhz, system, systemVariant, televisionSystem } = record;
  const systemTells = system === "T-DAB" || (system !== "other" && (systemVariant ?? televisionSystem));
  if (statedMhz === undefined || !systemTells) return undefined;
  const widthMhz = bandwidthMhz(record, contextOf());
  if (Math.abs(statedMhz - widthMhz) <= WIDTH_ROUNDING_MHZ) return undefined;
  return `The bandwidth is given as ${statedMhz} MHz, but the system has ${widthMhz} MHz. The system counted`;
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

function antennaDoubts({ directional, attenuationDb, maxEffectiveHeightM, effectiveHeightsM }: Antenna): string[] {
  const doubts: string[] = [];
  if (directional === false && attenuationDb?.some((db) => db > 1e-9)) doubts.push(PATTERN_COUNTED);
  if (attenuationDb && suspectedFieldScale(attenuationDb) && Math.min(...attenuationDb) > 0) {
    doubts.push(
      "The pattern looks like a relative field, with its maximum at 1 or 100. It was taken as dB all the same",
    );
  }
  if (effectiveHeightsM && maxEffectiveHeightM !== undefined) {
    const greatestM = Math.max(...effectiveHeightsM);
    if (Math.abs(greatestM - maxEffectiveHeightM) > HEIGHT_ROUNDING_M) {
      doubts.push(
        `The maximum effective height (maxEffectiveHeightM) is ${maxEffectiveHeightM} m, but the 36 effective heights reach ${round(greatestM, 1)} m. The 36 heights counted`,
      );
    }
  }
  return doubts;
}

function placesOf({ serviceArea, antennas }: Extract<Ge06Record, { kind: "other-service" }>): Place[] {
  const stations = antennas.flatMap(({ receivers = [], transmitters = [] }) => [...receivers, ...transmitters]);
  return serviceArea ? [serviceArea, ...stations] : stations;
}
