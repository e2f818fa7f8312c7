import type { Feature, FeatureCollection, Geometry } from "geojson";
import { currentComponents, type Antenna } from "../../model/antenna";
import type { Ge06Record, OtherService, OtherServiceAntenna, Position } from "../../model/records";
import { startTime } from "../notices/values";
import { siteOf } from "../../records/checks/doubts";
import { FIELDS, type Field } from "./columns/meanings";
import { defined } from "./rows/defined";
import type { OutputRow } from "./types";

/** A value as GeoJSON holds it. For a cell, lists and structures become text. */
type Values = Record<string, unknown>;

/** What a reader looks for first. The other columns follow in the order in which they occur, and the long ones last. */
const FIRST =
  "id name administration area notice_type system latitude longitude frequency_mhz erp_dbw polarisation".split(" ");
const LAST =
  /^(attenuation|effective_heights|sub_areas|service_area|antennas|receivers|transmitters|uninterpreted|warnings)/;
/** A workbook's cell holds 32,767 characters. */
const LONGEST_CELL = 32_000;

/** Records as rows for CSV or XLSX, one row each, which read back as the same records. */
export function recordsToRows(records: readonly Ge06Record[]): OutputRow[] {
  const rows = records.map((record) => cellsOf(valuesOf(record)));
  const headers = new Set<string>();
  for (const row of rows) for (const header in row) headers.add(header);
  const all = [...headers];
  const ordered = [
    ...FIRST.filter((header) => headers.has(header)),
    ...all.filter((header) => !FIRST.includes(header) && !LAST.test(header)),
    ...all.filter((header) => LAST.test(header)).sort((a, b) => a.localeCompare(b, "en", { numeric: true })),
  ];
  return rows.map((row) => Object.fromEntries(ordered.map((header) => [header, row[header]])));
}

/** Records as RFC 7946 features, one each, which read back as the same records. */
export function recordsToGeoJson(records: readonly Ge06Record[]): FeatureCollection<Geometry | null> {
  const features = records.map((record): Feature<Geometry | null> => {
    const { latitude, longitude, ...values } = valuesOf(record);
    const properties = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, value ?? null]));
    return { type: "Feature", geometry: geometryOf(record), properties };
  });
  return { type: "FeatureCollection", features };
}

function valuesOf(record: Ge06Record): Values {
  const { id, administration, area, noticeType, frequencyMhz, hours, coordinatedWith, uninterpreted, warnings } =
    record;
  const clock = (minute: number): string => startTime.write(minute).replace(/\d\d$/, ":$&");
  return defined({
    id,
    administration,
    area,
    notice_type: noticeType,
    frequency_mhz: frequencyMhz,
    ...fieldValues(FIELDS[record.kind], record),
    ...partsOf(record),
    target_frequency_mhz: record.targetFrequencyMhz,
    target_latitude: record.targetSite?.latitude,
    target_longitude: record.targetSite?.longitude,
    hours: hours && `${clock(hours.fromMinute)}-${clock(hours.toMinute)}`,
    coordinated_with: coordinatedWith,
    uninterpreted,
    warnings,
  });
}

function partsOf(record: Ge06Record): Values {
  if (record.kind === "other-service") return otherServiceValues(record);
  if (record.kind === "assignment") {
    return { system: record.system, ...siteOf(record), bandwidth_mhz: record.bandwidthMhz, ...antennaValues(record) };
  }
  const { system, polarisation, subAreas, missingSubAreaIds } = record;
  return {
    system,
    polarisation,
    sub_areas: subAreas.length > 0 ? subAreas : undefined,
    missing_sub_area_ids: missingSubAreaIds,
  };
}

function fieldValues(fields: readonly Field[], source: object): Values {
  return Object.fromEntries(fields.map(({ header, property }) => [header, (source as Values)[property]]));
}

function antennaValues(antenna: Antenna): Values {
  const { erpDbw, polarisation, directional, attenuationDb, effectiveHeightsM } = antenna;
  const components = polarisation === "M" ? currentComponents(antenna) : undefined;
  // Components that cannot make up an edited pattern are left out, and the totals stand alone.
  const usable = Object.values(components ?? {}).every((part) => !part.attenuationDb?.some((db) => db < 0));
  const { horizontal, vertical } = (usable && components) || {};
  return {
    erp_dbw: erpDbw,
    polarisation,
    // An empty ant_dir beside a pattern keeps the reader from concluding "D".
    ant_dir: directional === undefined ? attenuationDb && null : directional ? "D" : "ND",
    erp_h_dbw: horizontal?.erpDbw,
    erp_v_dbw: vertical?.erpDbw,
    attenuation_db: attenuationDb,
    attenuation_h_db: horizontal?.attenuationDb,
    attenuation_v_db: vertical?.attenuationDb,
    effective_heights_m: effectiveHeightsM,
  };
}

function otherServiceValues(record: OtherService): Values {
  const { latitude, longitude, bandwidthMhz, serviceArea, antennas, receiver } = record;
  const [antenna] = antennas;
  return {
    latitude,
    longitude,
    bandwidth_mhz: bandwidthMhz,
    service_area: serviceArea,
    ...fieldValues(FIELDS.receiver, receiver ?? {}),
    ...(antennas.length === 1 && fitsColumns(antenna)
      ? {
          ...defined(fieldValues(FIELDS.antenna, antenna)),
          ...antennaValues(antenna),
          receivers: antenna.receivers,
          transmitters: antenna.transmitters,
        }
      : { antennas: antennas.length > 0 ? antennas : undefined }),
  };
}

/** The ordinary columns have no place for what a record and its antenna can both have. */
function fitsColumns(antenna: OtherServiceAntenna): boolean {
  const { uninterpreted, powerDensityDbwHz, notifiedAsEirp } = antenna;
  return Object.keys(antenna).length > 0 && (uninterpreted ?? powerDensityDbwHz ?? notifiedAsEirp) === undefined;
}

function cellsOf(values: Values): OutputRow {
  const row: OutputRow = {};
  for (const [header, value] of Object.entries(values)) {
    if (typeof value !== "object" || value === null) row[header] = (value ?? undefined) as string | number | undefined;
    else
      piecesOf(textOf(header, value)).forEach((piece, at) => (row[at ? `${header}_continued_${at}` : header] = piece));
  }
  return row;
}

/** Numbers and codes stand between spaces, and one remark stands alone. Anything else is JSON. */
function textOf(header: string, value: object): string {
  if (!Array.isArray(value) || value.some((item) => typeof item === "object")) return JSON.stringify(value);
  const prose = header === "remarks" || header === "warnings";
  const bare = (item: unknown): boolean => (prose ? /^[^\s[](.*\S)?$/ : /^[\w.+-]+$/).test(String(item));
  return value.every(bare) && (!prose || value.length === 1) ? value.join(" ") : JSON.stringify(value);
}

/** Cuts long JSON between two objects, where no space can be lost. */
function piecesOf(text: string): string[] {
  const cut = text.length > LONGEST_CELL ? text.lastIndexOf(",{", LONGEST_CELL) + 1 : 0;
  return cut > 1 ? [text.slice(0, cut), ...piecesOf(text.slice(cut))] : [text];
}

function geometryOf(record: Ge06Record): Geometry | null {
  if (record.kind === "allotment") {
    const polygons = record.subAreas.map(({ points }) => [ringOf(points)]);
    if (polygons.length <= 1) return polygons.length === 0 ? null : { type: "Polygon", coordinates: polygons[0] };
    return { type: "MultiPolygon", coordinates: polygons };
  }
  const area = record.kind === "other-service" ? record.serviceArea : undefined;
  if (area?.shape === "polygon") return { type: "Polygon", coordinates: [ringOf(area.points)] };
  const site = siteOf(record);
  return site ? { type: "Point", coordinates: [site.longitude, site.latitude] } : null;
}

/** Closed and anticlockwise. */
function ringOf(points: readonly Position[]): number[][] {
  const ring = [...points, points[0]].map(({ longitude, latitude }) => [longitude, latitude]);
  const clockwise = ring.slice(1).reduce((sum, [x, y], at) => sum + (x - ring[at][0]) * (y + ring[at][1]), 0) > 0;
  return clockwise ? ring.reverse() : ring;
}
