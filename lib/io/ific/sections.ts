// A row and those joined to it as the sections of a notice, so that it gets the checks of any notice file.
import { powerSumDb } from "../../model/decibels";
import { round } from "../../model/numbers";
import { RANGES } from "../../model/ranges";
import type { Ge06Record } from "../../model/records";
import { entriesOfFields } from "../notices/entries";
import { HEIGHTS, PATTERN_H, PATTERN_V, POSITION_KEYS, STATION_TYPES, type AzimuthTable } from "../notices/keys";
import { quote, section, type Entry, type Section } from "../notices/tree";
import { parseNumber } from "../notices/values";
import { PLAIN_COLUMNS, type Family, type TableName } from "./layout";
import { codeOf, dayOf, isTrue, type Row, type Tables, type Value } from "./tables";

/** What is wrong with one record's rows. It costs that record alone. */
export class RowError extends Error {}

export interface Rows {
  readonly tables: Tables;
  readonly family: Family;
  readonly row: Row;
  /** Collects what was left out or assumed. */
  readonly warnings: string[];
}

/** Some numbers were widened from single precision, and carry its noise beyond these places. */
const DECIMALS = { mhz: 6, db: 3, metres: 2 };
/** Two columns of one fact may differ by this much, as when one is cut to whole minutes or decibels. */
const SLACK = { deg: 0.02, db: 1 };
const IN_METRES = new Set(["site_alt", "hgt_agl", "eff_hgtmax"]);
const SYSTEM_VARIANT = /^[A-F][1-7]$/;
const POLARISATIONS = ["H", "V", "M", "U"];
const KEYS = new Map(Object.values(PLAIN_COLUMNS).flatMap((columns) => columns.map((name) => [name, `t_${name}`])));

/** Collects the keys of one section. An absent value adds nothing. */
class Lines {
  readonly entries: Entry[] = [];

  add(key: string, value: Value, decimals = DECIMALS.db): this {
    if (value === undefined) return this;
    this.entries.push({ key, value: typeof value === "number" ? String(round(value, decimals)) : value });
    return this;
  }

  columns(row: Row, columns: readonly string[]): this {
    for (const name of columns)
      this.add(KEYS.get(name) ?? name, row[name], IN_METRES.has(name) ? DECIMALS.metres : DECIMALS.db);
    return this;
  }

  position(row: Row, table: TableName): this {
    const [longitude, latitude] = [degrees(row, "long_dec", table), degrees(row, "lat_dec", table)];
    this.entries.push(...entriesOfFields(POSITION_KEYS, { latitude, longitude }));
    return this;
  }

  hours(row: Row | undefined): this {
    const clock = (time: Value): Value => (time === undefined ? undefined : String(time).padStart(4, "0"));
    return this.add("t_op_hh_fr", clock(row?.op_hh_fr)).add("t_op_hh_to", clock(row?.op_hh_to));
  }
}

export function idOf(row: Row): string {
  return String(row.adm_ref_id ?? row.assgn_id ?? row.terrakey);
}

/** The `<NOTICE>` of a row, without its action and target. An allotment's area is added by `subAreasOf`. */
export function noticeOf(rows: Rows, type: Ge06Record["noticeType"]): Section {
  const { tables, family, row } = rows;
  const { kind } = STATION_TYPES[type];
  if ((kind === "other-service") !== (family === "fxm")) throw new RowError(`A ${type} does not belong in this table`);
  const lines = new Lines().add("t_notice_type", type).add("t_adm_ref_id", idOf(row));
  lines.columns(row, PLAIN_COLUMNS.record).add("t_freq_assgn", row.freq_assgn, DECIMALS.mhz);
  lines.add("t_d_inuse", dayOf(row.d_inuse));
  if (isTrue(row.are_rmk_conds_met)) lines.add("t_remark_conds_met", "TRUE");
  if (isTrue(row.has_signed_commitment)) lines.add("t_signed_commitment", "TRUE");
  for (const { rmk_text } of tables.rows(`${family}_rmks`, row.terrakey)) lines.add("t_remarks", rmk_text);
  if (kind === "other-service") return section("NOTICE", lines.entries, otherService(rows, type, lines));

  lines.columns(row, PLAIN_COLUMNS.broadcasting).add("t_offset", row.offset_khz);
  const periods = tables.rows("fmtv_op_prd", row.terrakey);
  if (periods.length > 1)
    rows.warnings.push("fmtv_op_prd gives several periods, so the hours of operation are not known");
  else lines.hours(periods[0]);
  if (kind === "allotment") return section("NOTICE", lines.columns(row, PLAIN_COLUMNS.allotment).entries);
  return section("NOTICE", lines.entries, assignment(rows, type, lines));
}

function assignment({ tables, row }: Rows, type: string, lines: Lines): Section[] {
  lines.columns(row, PLAIN_COLUMNS.assignment).position(row, "fmtv_terra");
  lines.add("t_associated_adm_allot_id", row.assoc_allot_id).add("t_associated_allot_sfn_id", row.assoc_allot_sfn_id);
  if ((row.erp_h_dbw ?? row.erp_v_dbw) === undefined) lines.add("x_erp_dbw", row.erp_dbw);
  else checkTotalPower(row);
  // B1 and D1 are both a television system and a variant of DVB-T.
  const system = codeOf(row.tran_sys);
  if (type === "G02") lines.add("t_tran_sys", system);
  else lines.add(SYSTEM_VARIANT.test(system ?? "") ? "t_sys_var" : "x_system_code", system);
  lines.add(["PAL", "SECAM", "P", "S"].includes(codeOf(row.color) ?? "") ? "t_color" : "x_colour_code", row.color);
  return azimuthSections(tables.rows("fmtv_ant_hgt", row.terrakey), tables.rows("fmtv_ant_diag", row.terrakey));
}

function otherService({ tables, row, warnings }: Rows, type: string, lines: Lines): Section[] {
  lines.columns(row, PLAIN_COLUMNS.otherService).hours(row);
  if (row.bdwdth === undefined) lines.add("t_bdwdth_cde", row.bdwdth_cde);
  else lines.add("t_bdwdth", row.bdwdth);
  const systemTypes = tables.rows("fxm_system_type", row.terrakey).map(({ system_type }) => system_type);
  for (const systemType of systemTypes.sort()) lines.add("t_system_type", systemType);

  const site = placeAt(tables, row.geo_key);
  lines.columns(site, ["site_name", "site_alt"]);
  const points = type === "G14" ? shape(tables, site, lines) : [];
  if (type !== "G14") {
    lines.columns(site, ["ctry"]).position(site, "fxm_geo");
    if ((codeOf(site.geo_type) ?? "POINT") !== "POINT")
      warnings.push(`The site is a ${site.geo_type}, of which only the centre is used`);
  }

  const joined = (["fxm_ant_hgt", "fxm_ant_diag", "fxm_rx", "fxm_tx"] as const).map((name) =>
    tables.rows(name, row.terrakey),
  );
  const antennas = inOrder(tables.rows("fxm_ant", row.terrakey), "ant_key").map((antenna) => {
    const [heights, pattern, receivers, transmitters] = joined.map((all) =>
      all.filter(({ ant_key }) => Number(ant_key) === Number(antenna.ant_key)),
    );
    const stations = (name: string, links: Row[]): Section[] =>
      inOrder(links, "geo_key").map(({ geo_key }) => {
        const place = new Lines();
        return section(name, place.entries, shape(tables, placeAt(tables, geo_key), place));
      });
    // Other services also have circular and slant polarisation, which the Agreement's calculations do not know.
    const polar = POLARISATIONS.includes(codeOf(antenna.polar) ?? "") ? antenna.polar : undefined;
    const own = new Lines().columns({ ...antenna, polar }, PLAIN_COLUMNS.antenna);
    if (polar === undefined) own.add("x_polar_code", antenna.polar);
    return section("ANTENNA", own.entries, [
      ...azimuthSections(heights, pattern),
      ...stations("RX_STATION", receivers),
      ...stations("TX_STATION", transmitters),
    ]);
  });
  return [...points, ...antennas];
}

function placeAt(tables: Tables, key: Value): Row {
  const [place] = tables.rows("fxm_geo", key);
  if (!place) throw new RowError(`fxm_geo has no row with its geo_key ${key ?? "(empty)"}`);
  return place;
}

/** Adds the keys of a place to `lines`, and gives its `<POINT>` sections. */
function shape(tables: Tables, place: Row, lines: Lines): Section[] {
  const type = codeOf(place.geo_type);
  lines.add("t_geo_type", type);
  if (type === "ZONE") lines.add("t_zone_id", place.zone_id);
  else lines.columns(place, ["ctry"]);
  if (type === "MULTIPOINT") return pointSections(tables, "fxm_geo_pt", place.geo_key);
  if (type !== "ZONE") lines.position(place, "fxm_geo");
  if (type === "CIRCLE" || type === undefined) lines.add("t_radius", place.radius);
  return [];
}

/** An allotment's sub-areas as GA1 notices, or else the geographical area that it is all of. */
export function subAreasOf({ tables, row }: Rows): { wholeArea?: Value; notices: Section[] } {
  const keys = [...new Set(tables.rows("fmtv_ge06_sub_area_xref", row.terrakey).map((link) => link.ge06_sub_area_key))];
  if (keys.length === 0) throw new RowError("fmtv_ge06_sub_area_xref gives the allotment no area");
  const wholeArea = keys.length === 1 ? tables.rows("ge06_sub_area", keys[0])[0]?.geo_area : undefined;
  if (wholeArea !== undefined) return { wholeArea, notices: [] };
  const named = keys.map((key): Row => {
    const names = tables.rows("ge06_sub_area_adm", key);
    const { contour_id = key, ctry } = names.find(({ adm }) => adm === row.adm) ?? names[0] ?? {};
    return { key, contour_id, ctry };
  });
  const notices = inOrder(named, "contour_id").map((each) => {
    const points = pointSections(tables, "ge06_sub_area_pt", each.key);
    if (points.length === 0) throw new RowError(`ge06_sub_area_pt has no point of its sub-area ${each.contour_id}`);
    const lines = new Lines().add("t_notice_type", "GA1").add("t_contour_id", each.contour_id).columns(each, ["ctry"]);
    return section("NOTICE", lines.entries, points);
  });
  return { notices };
}

function pointSections(tables: Tables, table: TableName, key: Value): Section[] {
  return inOrder(tables.rows(table, key), "geo_pt").map((point) =>
    section("POINT", new Lines().position(point, table).entries),
  );
}

function azimuthSections(heights: readonly Row[], pattern: readonly Row[]): Section[] {
  const [horizontal, vertical] = ["H", "V"].map((polar) =>
    pattern.filter((row) => row.polar === polar || codeOf(row.polar) === polar),
  );
  if (horizontal.length + vertical.length < pattern.length) {
    throw new RowError("The polar of a row of its antenna pattern is neither H nor V");
  }
  return [
    ...azimuthSection(HEIGHTS, heights, "eff_hgt", DECIMALS.metres),
    ...azimuthSection(PATTERN_H, horizontal, "attn", DECIMALS.db),
    ...azimuthSection(PATTERN_V, vertical, "attn", DECIMALS.db),
  ];
}

/** A Plan has millions of these keys, and few different ones. */
const azimuthKeys = new Map(
  [HEIGHTS, PATTERN_H].map(({ name }) => [name, Array.from({ length: 361 }, (_, deg) => name + deg)]),
);

function azimuthSection(table: AzimuthTable, rows: readonly Row[], column: string, decimals: number): Section[] {
  const keys = azimuthKeys.get(table.name) ?? [];
  const lines = new Lines();
  for (const row of rows) lines.add(keys[Number(row.azm)] ?? table.name + (row.azm ?? ""), row[column], decimals);
  return rows.length > 0 ? [section(table.section, lines.entries)] : [];
}

function inOrder(rows: Row[], column: string): Row[] {
  return rows.sort((a, b) => Number(a[column]) - Number(b[column]));
}

function degrees(row: Row, column: "long_dec" | "lat_dec", table: TableName): number {
  const [min, max] = column === "long_dec" ? RANGES.longitude : RANGES.latitude;
  const stored = row[column];
  const value = typeof stored === "string" ? parseNumber(stored) : stored;
  if (value !== undefined && value >= min && value <= max) {
    checkDms(row, column, value, table);
    return value;
  }
  const found = stored === undefined ? "empty" : quote(String(stored));
  throw new RowError(`${column} in ${table} is ${found}; expected decimal degrees from ${min} to ${max}`);
}

/** The packed form is known from few rows, so whatever may be another form, or a filler such as 0, is let pass. */
function checkDms(row: Row, column: "long_dec" | "lat_dec", deg: number, table: TableName): void {
  const twin = column === "long_dec" ? "longitude_dms" : "latitude_dms";
  const packed = Number(row[twin]);
  const dmsDeg = unpacked(packed);
  const limit = column === "long_dec" ? 180 : 90;
  if (!(Math.abs(dmsDeg - deg) > SLACK.deg && Math.abs(packed) > 360 && Math.abs(dmsDeg) <= limit)) return;
  const isWithoutSeconds = Math.abs(unpacked(packed * 100) - deg) <= SLACK.deg;
  if (isWithoutSeconds) return;
  throw new RowError(
    `${column} in ${table} is ${round(deg, 4)}, but ${twin} is ${packed}, or ${round(dmsDeg, 4)}°; expected one position`,
  );
}

/** DDDMMSS in degrees, or NaN. */
function unpacked(packed: number): number {
  const size = Math.abs(packed);
  const [minutes, seconds] = [Math.floor(size / 100) % 100, size % 100];
  if (minutes > 60 || seconds > 60) return NaN;
  return Math.sign(packed) * (Math.floor(size / 10_000) + minutes / 60 + seconds / 3600);
}

/** With mixed polarisation, erp_dbw may be the stronger component or the sum. */
function checkTotalPower(row: Row): void {
  const given = ["erp_h_dbw", "erp_v_dbw"].filter((column) => row[column] !== undefined);
  const [totalDbw, partsDbw] = [Number(row.erp_dbw), given.map((column) => Number(row[column]))];
  const isWhole = given.length === 2 || codeOf(row.polar) !== "M";
  const sumDbw = isWhole ? powerSumDb(partsDbw) : Infinity;
  if (!(totalDbw < Math.max(...partsDbw) - SLACK.db || totalDbw > sumDbw + SLACK.db)) return;
  const parts = given.map((column, at) => `${column} is ${round(partsDbw[at], DECIMALS.db)}`).join(" and ");
  throw new RowError(`erp_dbw is ${round(totalDbw, DECIMALS.db)}, but ${parts}; expected them to agree`);
}
