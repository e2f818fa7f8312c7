import { AZIMUTH_STEP_DEG, currentComponents, type Antenna } from "../../model/antenna";
import { hoursText } from "../../model/hours";
import { procedureOf } from "../../model/kinds";
import type { Allotment, Assignment, Ge06Record, OtherService, OtherServiceAntenna, Place } from "../../model/records";
import { counted } from "../../model/wording";
import { checkKeys } from "../../records/checks/check";
import { named, placeText } from "../../rules/wording";
import { administrationsText, decimal, powerText, spanText } from "../formatting";
import type { Characteristic } from "./table";

/** A name and a value that may not be given. */
type Line = readonly [name: string, value: string | undefined];

const PROCEDURES = {
  "article-4": "Article 4",
  "article-5": "Article 5",
  "article-5.1.3": "Article 5, § 5.1.3",
};
const POLARISATIONS = { H: "horizontal", V: "vertical", M: "mixed", U: "unspecified" };
const SYSTEMS = {
  "DVB-T": "DVB-T",
  "T-DAB": "T-DAB",
  "analogue-tv": "Analogue television",
  other: "Other broadcasting",
};

/** "T-DAB assignment", "DVB-T allotment" and so on. */
export function kindText(record: Ge06Record): string {
  return record.kind === "other-service"
    ? "Assignment of another primary service"
    : `${SYSTEMS[record.system]} ${record.kind}`;
}

/** What a record says, in words and with units. What it does not give is left out. */
export function characteristics(record: Ge06Record): Characteristic[] {
  checkKeys(record);
  const lines: Line[] = [
    ["Identifier", record.id],
    ["Name", record.name],
    ["Administration", named(record.administration)],
    ["Geographical area", record.area && named(record.area)],
    ["Notice", `${record.noticeType}: ${kindText(record)}`],
    ["Procedure", PROCEDURES[procedureOf(record)]],
    ["Assigned frequency", quantity(record.frequencyMhz, "MHz", 6)],
    ...linesOfKind(record),
    ["Hours of operation", record.hours && `${hoursText(record.hours)} UTC`],
    ["Plan entry", record.planEntryId],
    ["Changes", record.targetId],
    ["In use from", record.inUseDate],
    ["Coordinated with", record.coordinatedWith?.length ? administrationsText(record.coordinatedWith) : undefined],
    ["Recorded", joined(record.recordedDate, record.recordedFinding)],
    ["Remarks", record.remarks?.join(" ")],
  ];
  return lines.flatMap(([name, value]) => (value ? [{ name, value }] : []));
}

function linesOfKind(record: Ge06Record): Line[] {
  if (record.kind === "other-service") return otherServiceLines(record);
  return [
    ["Frequency offset", quantity(record.offsetKhz, "kHz", 3)],
    ...(record.kind === "assignment" ? assignmentLines(record) : allotmentLines(record)),
    ["Planning configuration", record.planningConfiguration],
    ["Spectrum mask", record.spectrumMask],
    ["Plan entry code", record.planEntryCode?.toString()],
    ["Single-frequency network", record.sfnId],
  ];
}

function assignmentLines(station: Assignment): Line[] {
  return [
    ["Site", placeText(station)],
    ["Site altitude", quantity(station.siteAltitudeM, "m")],
    ...antennaLines(station),
    ["System variant", joined(station.systemVariant, station.receptionMode)],
    ["Television system", joined(station.televisionSystem, station.colourSystem)],
    [
      "Vision carrier offset",
      quantity(station.visionOffsetKhz, "kHz", 3) ??
        quantity(station.visionOffsetTwelfths, "twelfths of the line frequency"),
    ],
    ["Vision to sound ratio", quantity(station.visionSoundRatioDb, "dB")],
    ...emissionLines(station),
    ["Allotment", station.allotmentId],
  ];
}

function allotmentLines({ subAreas, wholeArea, missingSubAreaIds, referenceNetwork, polarisation }: Allotment): Line[] {
  const testPoints = subAreas.reduce((sum, { points }) => sum + points.length, 0);
  const drawn = `${counted(subAreas.length, "sub-area")} with ${counted(testPoints, "test point")}`;
  return [
    ["Area", wholeArea ? `all of ${named(wholeArea)}` : drawn],
    ["Sub-areas not found", missingSubAreaIds?.join(", ")],
    ["Reference network", referenceNetwork],
    ["Polarisation", polarisation && POLARISATIONS[polarisation]],
  ];
}

function otherServiceLines(station: OtherService): Line[] {
  const { latitude, longitude, antennas } = station;
  const hasSite = latitude !== undefined && longitude !== undefined;
  const numbered =
    (index: number) =>
    (line: Line): Line =>
      antennas.length > 1 ? [`${line[0]} (antenna ${index + 1})`, line[1]] : line;
  return [
    [
      station.noticeType === "G13" ? "Receiving site" : "Site",
      hasSite ? placeText({ latitude, longitude }) : undefined,
    ],
    ["Site altitude", quantity(station.siteAltitudeM, "m")],
    ["Service area", station.serviceArea && whereText(station.serviceArea)],
    ["Class of station", station.stationClass],
    ["System type", station.systemTypes?.join(", ")],
    ...emissionLines(station),
    ...antennas.flatMap((antenna, index) => [...antennaLines(antenna), ...linkLines(antenna)].map(numbered(index))),
  ];
}

function emissionLines({ bandwidthMhz, emissionClass, powerDensityDbwHz }: Assignment | OtherService): Line[] {
  const narrow = bandwidthMhz !== undefined && bandwidthMhz < 1;
  return [
    ["Necessary bandwidth", narrow ? quantity(bandwidthMhz * 1000, "kHz", 3) : quantity(bandwidthMhz, "MHz", 4)],
    ["Class of emission", emissionClass],
    ["Power density", quantity(powerDensityDbwHz, "dB(W/Hz)")],
  ];
}

function antennaLines(antenna: Antenna): Line[] {
  const { erpDbw, polarisation, effectiveHeightsM } = antenna;
  const components = currentComponents(antenna);
  return [
    ["Maximum e.r.p.", erpDbw === undefined ? undefined : powerText(erpDbw)],
    ["Horizontal e.r.p.", quantity(components?.horizontal.erpDbw, "dBW")],
    ["Vertical e.r.p.", quantity(components?.vertical.erpDbw, "dBW")],
    ["Polarisation", polarisation && POLARISATIONS[polarisation]],
    ["Pattern", patternText(antenna)],
    ["Antenna height", quantity(antenna.antennaHeightM, "m")],
    effectiveHeightsM
      ? ["Effective height", spanText(effectiveHeightsM, "m")]
      : ["Greatest effective height", quantity(antenna.maxEffectiveHeightM, "m")],
  ];
}

function linkLines(antenna: OtherServiceAntenna): Line[] {
  const gainUnit = antenna.gainReference ? { dipole: "dBd", isotropic: "dBi" }[antenna.gainReference] : "dB";
  return [
    ["Power into the antenna", quantity(antenna.inputPowerDbw, "dBW")],
    ["Gain", quantity(antenna.gainDb, gainUnit)],
    ["Power density at the antenna", quantity(antenna.powerDensityDbwHz, "dB(W/Hz)")],
    ["Azimuth of the main lobe", quantity(antenna.azimuthDeg, "°")],
    ["Beamwidth", quantity(antenna.beamwidthDeg, "°")],
    ["Received at", antenna.receivers?.map(whereText).join("; ")],
    ["Transmitted from", antenna.transmitters?.map(whereText).join("; ")],
  ];
}

function patternText({ attenuationDb, directional }: Antenna): string | undefined {
  if (!attenuationDb) return directional === undefined ? undefined : directional ? "directional" : "non-directional";
  const [least, most] = [Math.min(...attenuationDb), Math.max(...attenuationDb)];
  if (least === most) return "non-directional";
  const azimuthOf = (db: number): number => attenuationDb.indexOf(db) * AZIMUTH_STEP_DEG;
  return `strongest on ${azimuthOf(least)}°, ${decimal(most - least)} dB weaker on ${azimuthOf(most)}°`;
}

function whereText(place: Place): string {
  if (place.shape === "point") return placeText(place);
  if (place.shape === "circle") return `within ${decimal(place.radiusKm)} km of ${placeText(place)}`;
  return place.shape === "zone" ? `all of ${named(place.area)}` : `an area of ${counted(place.points.length, "point")}`;
}

function quantity(value: number | undefined, unit: string, decimals = 1): string | undefined {
  return value === undefined ? undefined : `${decimal(value, decimals)}${unit === "°" ? "" : " "}${unit}`;
}

function joined(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(", ");
}

/** The antennas of a record, each with a name for a legend. An allotment has none. */
export function antennasOf(record: Ge06Record, label: string): { antenna: Antenna; name: string }[] {
  if (record.kind === "allotment") return [];
  const antennas: readonly Antenna[] = record.kind === "assignment" ? [record] : record.antennas;
  return antennas.map((antenna, index) => ({
    antenna,
    name: antennas.length > 1 ? `${label}, antenna ${index + 1}` : label,
  }));
}
