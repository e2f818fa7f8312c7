// The tables and columns that are read. The first column of each is the key by which its rows are found.

export interface TableLayout {
  /** Without one of these, the table is of no use. */
  readonly needs: readonly string[];
  readonly reads?: readonly string[];
  /** Columns that only repeat others, and are not missed. */
  readonly repeats?: readonly string[];
  /** Completes "... so the records are without". */
  readonly holds: string;
  /** No calculation depends on it, so its absence is told once and not on every result. */
  readonly isAside?: boolean;
}

/** `fmtv` is broadcasting, and `fxm` the other services. */
export type Family = "fmtv" | "fxm";

const words = (text: string): string[] => text.trim().split(/\s+/);
const table = (needs: string, holds: string, reads = ""): TableLayout => ({
  needs: words(needs),
  reads: reads ? words(reads) : [],
  repeats: needs.includes("long_dec") ? ["longitude_dms", "latitude_dms"] : [],
  holds,
});
const aside = (layout: TableLayout): TableLayout => ({ ...layout, isAside: true });

/** Columns that hold the notice key of the same name, with `t_` before it. */
export const PLAIN_COLUMNS = {
  record: words("fragment adm ctry prov plan_adm_ref_id"),
  broadcasting: words("plan_entry sfn_id ref_plan_cfg spect_mask polar"),
  assignment: words(`site_name site_alt assgn_code rx_mode emi_cls bdwdth pwr_dens pwr_ratio oset_v_12 oset_v_khz
    erp_h_dbw erp_v_dbw ant_dir hgt_agl eff_hgtmax`),
  allotment: words("allot_name typ_ref_netwk"),
  otherService: words("stn_cls emi_cls"),
  antenna: words(
    "pwr_ant pwr_dbw pwr_eiv pwr_dens gain_max gain_type ant_dir azm_max_e bmwdth polar hgt_agl eff_hgtmax",
  ),
};

const EVERY_ROW = "terrakey intent fragment notice_typ adm freq_assgn";
const ANY_ROW = "adm_ref_id assgn_id prov plan_adm_ref_id d_inuse d_recog are_rmk_conds_met has_signed_commitment";

const ofBoth = {
  target: table("terrakey target", "the targets of MODIFY and SUPPRESS notices"),
  pub_hist: table("terrakey pub_no pub_prefix pub_part", "their Part of publication"),
  coord: table("terrakey adm decl_affct", "the Bureau's list of affected and the agreements", "coord_st"),
  fdg: table("terrakey fdg_type is_favorbl", "the Bureau's findings"),
  rmks: aside(table("terrakey rmk_text", "their remarks")),
};

export const LAYOUT = {
  pub_current_circ: table("circ_no d_pub", "the number and date of the issue"),
  pub: table("circ_no pub_no pub_prefix", "what each issue publishes"),

  fmtv_terra: table(
    `${EVERY_ROW} long_dec lat_dec`,
    "those values",
    `${ANY_ROW} ctry stn_cls is_digital is_allot offset_khz assoc_allot_id assoc_allot_sfn_id tran_sys color erp_dbw
    ${[PLAIN_COLUMNS.broadcasting, PLAIN_COLUMNS.assignment, PLAIN_COLUMNS.allotment].flat().join(" ")}`,
  ),
  fmtv_target: ofBoth.target,
  fmtv_pub_hist: ofBoth.pub_hist,
  fmtv_coord: ofBoth.coord,
  fmtv_fdg: ofBoth.fdg,
  fmtv_rmks: ofBoth.rmks,
  fmtv_ant_hgt: table("terrakey azm eff_hgt", "their 36 effective heights"),
  fmtv_ant_diag: table("terrakey azm polar attn", "their antenna patterns"),
  fmtv_op_prd: table("terrakey op_hh_fr op_hh_to", "their hours of operation"),
  fmtv_ge06_plan_rmks: aside(table("terrakey plan_rmk_type", "the Plan's remarks", "adm")),
  fmtv_ge06_sub_area_xref: aside(table("terrakey ge06_sub_area_key", "the areas of allotments")),
  ge06_sub_area: aside(table("ge06_sub_area_key geo_area", "the allotments that cover a whole area")),
  ge06_sub_area_adm: aside(table("ge06_sub_area_key contour_id", "the numbers of sub-areas", "adm ctry")),
  ge06_sub_area_pt: aside(table("ge06_sub_area_key geo_pt long_dec lat_dec", "the points of sub-areas")),

  fxm_terra: table(
    `${EVERY_ROW} geo_key`,
    "those values",
    `${ANY_ROW} stn_cls emi_cls bdwdth bdwdth_cde op_hh_fr op_hh_to`,
  ),
  fxm_target: ofBoth.target,
  fxm_pub_hist: ofBoth.pub_hist,
  fxm_coord: ofBoth.coord,
  fxm_fdg: ofBoth.fdg,
  fxm_rmks: ofBoth.rmks,
  fxm_system_type: table("terrakey system_type", "their system types"),
  fxm_ant: table("terrakey ant_key", "their antennas' values", PLAIN_COLUMNS.antenna.join(" ")),
  fxm_ant_hgt: table("terrakey ant_key azm eff_hgt", "their 36 effective heights"),
  fxm_ant_diag: table("terrakey ant_key azm polar attn", "their antenna patterns"),
  fxm_rx: table("terrakey ant_key geo_key", "their receivers"),
  fxm_tx: table("terrakey ant_key geo_key", "the transmitters of receiving stations"),
  fxm_geo: table("geo_key long_dec lat_dec", "those values", "geo_type ctry site_name site_alt zone_id radius"),
  fxm_geo_pt: aside(table("geo_key geo_pt long_dec lat_dec", "the points of service areas")),
} satisfies Record<string, TableLayout>;

export type TableName = keyof typeof LAYOUT;

/** Without these nobody could say what the issue publishes. */
export const ESSENTIAL: readonly TableName[] = ["pub_current_circ", "pub", "fmtv_terra", "fmtv_pub_hist"];

/** Without these the other services are left out, and broadcasting is still read. */
export const ESSENTIAL_TO_OTHER_SERVICES: readonly TableName[] = ["fxm_terra", "fxm_pub_hist", "fxm_geo"];

export function familyOf(name: TableName): Family {
  return name.startsWith("fxm") ? "fxm" : "fmtv";
}
