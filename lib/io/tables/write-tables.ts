import type { FeatureCollection, Geometry } from "geojson";
import { coordinatesOf, ringOf } from "../../geography/patches";
import type { Antenna } from "../../model/antenna";
import type { Ge06Record, OtherService, Position } from "../../model/records";
import { mixedComponents } from "../notices/radiation";
import { startTime } from "../notices/values";
import { siteOf } from "../../records/checks/sites";
import { FIELDS, type Field } from "./columns/meanings";
import { defined, type RawCell } from "./table";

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
export function recordsToRows(records: readonly Ge06Record[]): Record<string, RawCell>[] {
  const rows = records.map((record) => cellsOf(valuesOf(record)));
  const headers = new Set<string>();
  for (const row of rows) for (const header in row) headers.add(header);
  const rank = (header: string) => (FIRST.includes(header) ? FIRST.indexOf(header) - FIRST.length : +LAST.test(header));
  const byName = (a: string, b: string) => (LAST.test(a) ? a.localeCompare(b, "en", { numeric: true }) : 0);
  const ordered = [...headers].sort((a, b) => rank(a) - rank(b) || byName(a, b));
  return rows.map((row) => Object.fromEntries(ordered.map((header) => [header, row[header]])));
}

/** Records as RFC 7946 features, one each, which read back as the same records. */
export function recordsToGeoJson(records: readonly Ge06Record[]): FeatureCollection<Geometry | null> {
  const features = records.map((record) => {
    const { latitude, longitude, ...values } = valuesOf(record);
    const properties = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, value ?? null]));
    return { type: "Feature" as const, geometry: geometryOf(record), properties };
  });
  return { type: "FeatureCollection", features };
}

function valuesOf(record: Ge06Record): Values {
  const { id, administration, area, hours, uninterpreted, warnings } = record;
  const clock = (minute: number) => startTime.write(minute).replace(/\d\d$/, ":$&");
  return defined({
    id,
    administration,
    area,
    notice_type: record.noticeType,
    frequency_mhz: record.frequencyMhz,
    ...fieldValues(FIELDS[record.kind], record),
    ...partsOf(record),
    target_frequency_mhz: record.targetFrequencyMhz,
    target_latitude: record.targetSite?.latitude,
    target_longitude: record.targetSite?.longitude,
    hours: hours && `${clock(hours.fromMinute)}-${clock(hours.toMinute)}`,
    coordinated_with: record.coordinatedWith,
    uninterpreted,
    warnings,
  });
}

function partsOf(record: Ge06Record): Values {
  if (record.kind === "other-service") return otherServiceValues(record);
  const { system } = record;
  if (record.kind === "assignment")
    return { system, ...siteOf(record), bandwidth_mhz: record.bandwidthMhz, ...antennaValues(record) };
  const { polarisation, subAreas, missingSubAreaIds } = record;
  const listed = subAreas.length > 0 ? subAreas : undefined;
  return { system, polarisation, sub_areas: listed, missing_sub_area_ids: missingSubAreaIds };
}

function fieldValues(fields: readonly Field[], source: object): Values {
  return Object.fromEntries(fields.map(({ header, property }) => [header, (source as Values)[property]]));
}

function antennaValues(antenna: Antenna): Values {
  const { erpDbw, polarisation, directional, attenuationDb, effectiveHeightsM } = antenna;
  const { horizontal, vertical } = mixedComponents(antenna) ?? {};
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
  const values = { latitude, longitude, bandwidth_mhz: bandwidthMhz, service_area: serviceArea };
  const { uninterpreted, powerDensityDbwHz, notifiedAsEirp, receivers, transmitters } = antenna ?? {};
  // The ordinary columns have no place for what a record and its antenna can both have.
  const fits =
    antennas.length === 1 &&
    Object.keys(antenna).length > 0 &&
    (uninterpreted ?? powerDensityDbwHz ?? notifiedAsEirp) === undefined;
  const inColumns = fits && {
    ...defined(fieldValues(FIELDS.antenna, antenna)),
    ...antennaValues(antenna),
    receivers,
    transmitters,
  };
  return { ...values, ...fieldValues(FIELDS.receiver, receiver ?? {}), ...(inColumns || (antenna && { antennas })) };
}

function cellsOf(values: Values): Record<string, RawCell> {
  const cells = Object.entries(values).flatMap(([header, value]) => {
    const pieces = typeof value === "object" && value ? piecesOf(textOf(header, value)) : [value ?? undefined];
    return pieces.map((piece, at) => [at ? `${header}_continued_${at}` : header, piece]);
  });
  return Object.fromEntries(cells);
}

/** Numbers and codes stand between spaces, and one remark stands alone. Anything else is JSON. */
function textOf(header: string, value: object): string {
  if (!Array.isArray(value) || value.some((item) => typeof item === "object")) return JSON.stringify(value);
  const prose = header === "remarks" || header === "warnings";
  const bare = (item: unknown) => (prose ? /^[^\s[](.*\S)?$/ : /^[\w.+-]+$/).test(String(item));
  return value.every(bare) && (!prose || value.length === 1) ? value.join(" ") : JSON.stringify(value);
}

/** Cuts long JSON between two objects, where no space can be lost. */
function piecesOf(text: string): string[] {
  const cut = text.length > LONGEST_CELL ? text.lastIndexOf(",{", LONGEST_CELL) + 1 : 0;
  return cut > 1 ? [text.slice(0, cut), ...piecesOf(text.slice(cut))] : [text];
}

function geometryOf(record: Ge06Record): Geometry | null {
  const area = record.kind === "other-service" ? record.serviceArea : undefined;
  const areas = record.kind === "allotment" ? record.subAreas : area?.shape === "polygon" ? [area] : [];
  const pair = ({ longitude, latitude }: Position): [number, number] => [longitude, latitude];
  const polygons = areas.map(({ points }) => coordinatesOf([ringOf([...points, points[0]].map(pair))]) as number[][][]);
  if (polygons.length > 1) return { type: "MultiPolygon", coordinates: polygons };
  if (polygons.length > 0) return { type: "Polygon", coordinates: polygons[0] };
  const site = siteOf(record);
  return site ? { type: "Point", coordinates: pair(site) } : null;
}
