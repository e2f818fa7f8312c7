// Power, pattern and effective heights, whose keys depend on the polarisation.
import { combineComponents, currentComponents, type Antenna, type Radiation } from "../../model/antenna";
import { DIPOLE_GAIN_DBI, powerToDb } from "../../model/decibels";
import type { OtherServiceAntenna } from "../../model/records";
import { readAzimuthTable, writeAzimuthTable } from "./azimuth-tables";
import { entriesOf } from "./entries";
import { ERP_H, ERP_TOTAL, ERP_V, HEIGHTS, IS_EIRP, PATTERN_H, PATTERN_V, RADIATED_POWER } from "./keys";
import type { Draft, SectionReader } from "./section-reader";
import type { Entry, Section } from "./tree";
import { plusDb } from "./values";

type Content = Pick<Section, "entries" | "sections">;

/** Adds a broadcasting notice's radiation to an antenna whose other keys have been read. */
export function readBroadcastingRadiation(reader: SectionReader, antenna: Draft<Antenna>): void {
  const horizontal = radiation(reader.one(ERP_H), readAzimuthTable(reader, PATTERN_H));
  const vertical = radiation(reader.one(ERP_V), readAzimuthTable(reader, PATTERN_V));
  const totalDbw = reader.one(ERP_TOTAL);
  const powers = [horizontal.erpDbw, vertical.erpDbw].filter((dbw) => dbw !== undefined);
  if (!antenna.polarisation && vertical.erpDbw !== undefined) antenna.polarisation = powers.length === 2 ? "M" : "V";

  const patternOfEach = horizontal.attenuationDb && vertical.attenuationDb;
  if (antenna.polarisation === "M" && (powers.length > 0 || patternOfEach)) {
    checkComponents(reader, horizontal, vertical);
    Object.assign(antenna, combineComponents(horizontal, vertical), { components: { horizontal, vertical } });
  } else {
    if (powers.length === 2) reader.error(`${ERP_H.name} and ${ERP_V.name} are both given; expected t_polar=M`);
    const [erpKey, other] = antenna.polarisation === "V" ? [ERP_H, horizontal] : [ERP_V, vertical];
    if (powers.length === 1 && other.erpDbw !== undefined) warnOfOtherPolarisation(reader, antenna, erpKey.name);
    const pattern = onePattern(reader, antenna, horizontal.attenuationDb, vertical.attenuationDb);
    Object.assign(antenna, radiation(powers[0] ?? totalDbw, pattern));
  }
  finishAntenna(reader, antenna);
}

/** Adds the radiation of an `<ANTENNA>`, which has one power whatever its polarisation. */
export function readOtherRadiation(reader: SectionReader, antenna: Draft<OtherServiceAntenna>): void {
  const unstated = !reader.has(IS_EIRP);
  const powerDbw = reader.one(RADIATED_POWER);
  if (reader.one(IS_EIRP)) antenna.notifiedAsEirp = true;
  if (powerDbw !== undefined) {
    if (unstated) reader.warn(`${IS_EIRP.name} is missing, so ${RADIATED_POWER.name} is taken as e.r.p.`);
    antenna.erpDbw = antenna.notifiedAsEirp ? plusDb(powerDbw, -DIPOLE_GAIN_DBI) : powerDbw;
  }
  const [h, v] = [readAzimuthTable(reader, PATTERN_H), readAzimuthTable(reader, PATTERN_V)];
  if (h && v && antenna.polarisation === "M") {
    reader.warn(`${RADIATED_POWER.name} is taken as shared equally between the two polarisations' patterns`);
    const halfDbw = antenna.erpDbw === undefined ? undefined : antenna.erpDbw - powerToDb(2);
    antenna.components = { horizontal: radiation(halfDbw, h), vertical: radiation(halfDbw, v) };
    antenna.attenuationDb = combineComponents(radiation(halfDbw ?? 0, h), radiation(halfDbw ?? 0, v)).attenuationDb;
  } else {
    Object.assign(antenna, radiation(undefined, onePattern(reader, antenna, h, v)));
  }
  finishAntenna(reader, antenna);
}

export function writeBroadcastingRadiation(antenna: Antenna): Content {
  const components = mixedComponents(antenna);
  const { polarisation, erpDbw } = antenna;
  const entries: Entry[] = components
    ? [...entriesOf(ERP_H, components.horizontal.erpDbw), ...entriesOf(ERP_V, components.vertical.erpDbw)]
    : entriesOf({ H: ERP_H, V: ERP_V, M: ERP_TOTAL, U: ERP_TOTAL }[polarisation ?? "H"] ?? ERP_H, erpDbw);
  return { entries, sections: azimuthSections(antenna, components) };
}

export function writeOtherRadiation(antenna: OtherServiceAntenna): Content {
  const { erpDbw, notifiedAsEirp } = antenna;
  const powerDbw = notifiedAsEirp && erpDbw !== undefined ? plusDb(erpDbw, DIPOLE_GAIN_DBI) : erpDbw;
  const isEirp = notifiedAsEirp || (erpDbw === undefined ? undefined : false);
  const entries = [...entriesOf(RADIATED_POWER, powerDbw), ...entriesOf(IS_EIRP, isEirp)];
  return { entries, sections: azimuthSections(antenna, mixedComponents(antenna)) };
}

function radiation(erpDbw: number | undefined, attenuationDb: readonly number[] | undefined): Radiation {
  return { ...(erpDbw !== undefined && { erpDbw }), ...(attenuationDb && { attenuationDb }) };
}

function checkComponents(reader: SectionReader, horizontal: Radiation, vertical: Radiation): void {
  if (horizontal.erpDbw === undefined || vertical.erpDbw === undefined) {
    reader.warn(`t_polar=M needs both ${ERP_H.name} and ${ERP_V.name}, so the total e.r.p. is not known`);
  } else if (!horizontal.attenuationDb !== !vertical.attenuationDb) {
    const { section } = horizontal.attenuationDb ? PATTERN_V : PATTERN_H;
    reader.warn(`t_polar is M and <${section}> is missing, so that component is taken as non-directional`);
  }
}

function onePattern(reader: SectionReader, antenna: Antenna, h?: readonly number[], v?: readonly number[]): typeof h {
  if (h && v) {
    const both = `<${PATTERN_H.section}> and <${PATTERN_V.section}> are both given`;
    return reader.error(`${both}; expected t_polar=M, since H and V name the polarisation and not the plane`);
  }
  if (antenna.polarisation === "V" && h) warnOfOtherPolarisation(reader, antenna, `<${PATTERN_H.section}>`);
  if (antenna.polarisation === "H" && v) warnOfOtherPolarisation(reader, antenna, `<${PATTERN_V.section}>`);
  return h ?? v;
}

function warnOfOtherPolarisation(reader: SectionReader, { polarisation }: Antenna, given: string): void {
  reader.warn(`t_polar is ${polarisation} but the notice gives ${given}, which is used all the same`);
}

function finishAntenna(reader: SectionReader, antenna: Draft<Antenna>): void {
  const heights = readAzimuthTable(reader, HEIGHTS);
  if (heights) antenna.effectiveHeightsM = heights;
  if (antenna.directional === false && antenna.attenuationDb?.some((db) => db > 1e-9)) {
    reader.warn("t_ant_dir is ND but the notice gives a pattern, which is used all the same");
  }
}

/**
 * The components to write. Nothing if the polarisation is not mixed, or if the pattern was changed to one that the
 * notified components could only reach with negative attenuations: then the totals are written.
 */
export function mixedComponents(antenna: Antenna): Antenna["components"] {
  const components = antenna.polarisation === "M" ? currentComponents(antenna) : undefined;
  if (!components) return undefined;
  const parts = [components.horizontal, components.vertical];
  return parts.some(({ attenuationDb }) => attenuationDb?.some((db) => db < 0)) ? undefined : components;
}

function azimuthSections(antenna: Antenna, components: Antenna["components"]): Section[] {
  const patterns = components
    ? [
        ...writeAzimuthTable(PATTERN_H, components.horizontal.attenuationDb),
        ...writeAzimuthTable(PATTERN_V, components.vertical.attenuationDb),
      ]
    : writeAzimuthTable(antenna.polarisation === "V" ? PATTERN_V : PATTERN_H, antenna.attenuationDb);
  return [...writeAzimuthTable(HEIGHTS, antenna.effectiveHeightsM), ...patterns];
}
