// The keys that stand for one field of a record each. Reading and writing both work from these tables.
import type { Antenna } from "../../model/antenna";
import { CODES, KNOWN_PROVISION, RANGES, STATION_TYPES } from "../../model/ranges";
import type * as Model from "../../model/records";
import * as value from "./values";
import type { Codec } from "./values";

export interface Key<T> {
  readonly name: string;
  readonly codec: Codec<T>;
  /** A notice without it is refused. */
  readonly required?: boolean;
  /** It may be given several times, and its field is a list. */
  readonly repeats?: boolean;
  /** Our own key for the full value, written beside this one when its spelling would round the value. */
  readonly exact?: Key<T>;
  /** A key that is read in its place if it is absent. */
  readonly fallback?: Key<T>;
}

/** The keys of some fields of `T`, in the order in which they are written. */
export type Keys<T> = {
  readonly [Field in keyof T]?: Key<
    NonNullable<T[Field]> extends readonly (infer Item)[] ? Item : NonNullable<T[Field]>
  >;
};

export function key<T>(name: string, codec: Codec<T>, more?: Omit<Key<T>, "name" | "codec">): Key<T> {
  return { name, codec, ...more };
}

export { STATION_TYPES };

const stationTypes = Object.keys(STATION_TYPES) as (keyof typeof STATION_TYPES)[];
const required = { required: true };
const repeats = { repeats: true };
const decibels = value.number(...RANGES.decibels);
const effectiveHeight = value.height(...RANGES.effectiveHeight);
const broadcastingErp = value.number(...RANGES.broadcastingErp, "notice.max-erp");
const power = value.number(...RANGES.power);
const offset = value.number(...RANGES.offset);

/** Entries made at RRC-06 have types and a fragment of their own, and are otherwise like any later one. */
const RRC06_TYPES = { DT1: "GT1", DS1: "GS1", DT2: "GT2", DS2: "GS2" } as const;

export const NOTICE_TYPE = key(
  "t_notice_type",
  value.alsoSpelt(value.oneOf(...stationTypes, "GA1", "TB1", "TB2", "TB3", "TB4", "TB5"), RRC06_TYPES),
  required,
);
export const FRAGMENT = key("t_fragment", value.alsoSpelt(value.oneOf<string>(...CODES.fragment), { RC06: "GE06D" }));
export const ID = key("t_adm_ref_id", value.text);
export const FREQUENCY = key("t_freq_assgn", value.number(...RANGES.frequency));
export const TARGET_ID = key("t_trg_adm_ref_id", value.text);
export const TARGET_FREQUENCY = key("t_trg_freq_assgn", FREQUENCY.codec);
export const ACTION = key("t_action", value.oneOf("ADD", "MODIFY", "SUPPRESS", "WITHDRAW"));
export const ADMINISTRATION = key("t_adm", value.symbol);
export const AREA = key("t_ctry", value.symbol);
export const CHARACTER_SET = key("t_char_set", value.text);
export const NOTICE_COUNT = key("t_num_notices", value.text);
export const HOURS_FROM = key("t_op_hh_fr", value.startTime);
export const HOURS_TO = key("t_op_hh_to", value.endTime);
export const CONTOUR_ID = key("t_contour_id", value.text);
export const POINT_COUNT = key("t_nb_test_pts", value.number(0, 100_000, ""));
export const GEO_TYPE = key(
  "t_geo_type",
  value.choice({ POINT: "point", CIRCLE: "circle", MULTIPOINT: "polygon", ZONE: "zone" }),
);
export const RADIUS = key("t_radius", value.number(...RANGES.radius), required);
export const ZONE = key("t_zone_id", value.symbol, required);
export const ERP_H = key("t_erp_h_dbw", broadcastingErp);
export const ERP_V = key("t_erp_v_dbw", broadcastingErp);
/** The total of a mixed polarisation whose components are not known, as when it came from a table. */
export const ERP_TOTAL = key("x_erp_dbw", broadcastingErp);
export const RADIATED_POWER = key("t_pwr_dbw", power);
export const IS_EIRP = key("t_pwr_eiv", value.choice({ E: false, I: true }));

/** A section with a value every 10°. Its key is the prefix before the azimuth. */
export interface AzimuthTable extends Key<number> {
  readonly section: string;
}

const attenuation = key("t_attn@azm", value.number(...RANGES.attenuation, "notice.max-attenuation"));
export const HEIGHTS: AzimuthTable = { section: "ANT_HGT", ...key("t_eff_hgt@azm", effectiveHeight) };
export const PATTERN_H: AzimuthTable = { section: "ANT_DIAGR_H", ...attenuation };
export const PATTERN_V: AzimuthTable = { section: "ANT_DIAGR_V", ...attenuation };

export const POSITION_KEYS: Keys<Model.Position> = {
  longitude: key("t_long", value.longitude, {
    ...required,
    exact: key("x_long_dec", value.number(...RANGES.longitude)),
  }),
  latitude: key("t_lat", value.latitude, { ...required, exact: key("x_lat_dec", value.number(...RANGES.latitude)) }),
};

export const TARGET_SITE_KEYS: Keys<Model.Position> = {
  longitude: key("t_trg_long", value.longitude),
  latitude: key("t_trg_lat", value.latitude),
};

const RECORD_KEYS: Keys<Model.RecordBase> = {
  fragment: FRAGMENT,
  provision: key("t_prov", {
    ...value.code,
    read: (text) => text.toUpperCase().replaceAll(" ", ""),
    doubt: (text) => (KNOWN_PROVISION.test(text) ? undefined : "which is no provision like RR11.2 or GE06-5.1.3"),
  }),
  action: key("t_action", value.oneOf<string>("ADD", "MODIFY")),
  id: ID,
  targetId: TARGET_ID,
  planEntryId: key("t_plan_adm_ref_id", value.text),
  frequencyMhz: { ...FREQUENCY, ...required },
  area: AREA,
  inUseDate: key("t_d_inuse", value.date),
  recordedFinding: key("x_finding", value.oneOf("favourable", "unfavourable")),
  recordedDate: key("x_recorded", value.date),
  remarks: key("t_remarks", value.text, repeats),
};

const BROADCASTING_KEYS: Keys<Model.BroadcastingBase> = {
  ...RECORD_KEYS,
  systemName: key("x_system", value.oneOf("DVB-T2", "DAB+")),
  planEntryCode: key("t_plan_entry", value.choice({ 1: 1, 2: 2, 3: 3, 4: 4, 5: 5 })),
  sfnId: key("t_sfn_id", value.text),
  planningConfiguration: key("t_ref_plan_cfg", value.oneOf<string>(...CODES.planningConfiguration)),
  spectrumMask: key("t_spect_mask", value.oneOf<string>(...CODES.spectrumMask)),
  offsetKhz: key("t_offset", offset),
};

const polarisation = key("t_polar", value.oneOf(...CODES.polarisation));
const powerDensityDbwHz = key("t_pwr_dens", value.number(...RANGES.powerDensity));
const bandwidthInKhz = key("t_bdwdth", value.bandwidthInKhz);
const bandwidthCode = key("t_bdwdth_cde", value.bandwidthCode, {
  exact: key("x_bdwdth_mhz", value.number(...RANGES.bandwidth)),
});

const STATION_KEYS = {
  name: key("t_site_name", value.text),
  siteAltitudeM: key("t_site_alt", value.height(...RANGES.siteAltitude)),
  emissionClass: key("t_emi_cls", value.code),
  powerDensityDbwHz,
};

const ANTENNA_KEYS: Keys<Antenna> = {
  polarisation,
  directional: key("t_ant_dir", value.choice({ D: true, ND: false })),
  antennaHeightM: key("t_hgt_agl", value.number(...RANGES.antennaHeight)),
  maxEffectiveHeightM: key("t_eff_hgtmax", effectiveHeight),
};

export const ASSIGNMENT_KEYS: Keys<Model.Assignment> = {
  ...BROADCASTING_KEYS,
  ...STATION_KEYS,
  ...POSITION_KEYS,
  assignmentCode: key("t_assgn_code", value.oneOf<string>(...CODES.assignmentCode)),
  allotmentId: key("t_associated_adm_allot_id", value.text),
  systemVariant: key("t_sys_var", value.code),
  receptionMode: key("t_rx_mode", value.oneOf<string>(...CODES.receptionMode)),
  bandwidthMhz: { ...bandwidthInKhz, fallback: bandwidthCode },
  televisionSystem: key("t_tran_sys", value.code),
  colourSystem: key("t_color", value.choice({ P: "PAL", S: "SECAM", PAL: "PAL", SECAM: "SECAM" })),
  visionOffsetKhz: key("t_oset_v_khz", offset),
  visionOffsetTwelfths: key("t_oset_v_12", value.number(...RANGES.lineOffset)),
  visionSoundRatioDb: key("t_pwr_ratio", decibels),
  ...ANTENNA_KEYS,
};

export const ALLOTMENT_KEYS: Keys<Model.Allotment> = {
  ...BROADCASTING_KEYS,
  name: key("t_allot_name", value.text),
  referenceNetwork: key("t_typ_ref_netwk", value.oneOf<string>(...CODES.referenceNetwork)),
  polarisation,
  wholeArea: key("t_geo_area", value.symbol),
};

export const OTHER_SERVICE_KEYS: Keys<Model.OtherService> = {
  ...RECORD_KEYS,
  ...STATION_KEYS,
  stationClass: key("t_stn_cls", value.code),
  bandwidthMhz: { ...bandwidthCode, fallback: key("t_bdwdth", { ...value.bandwidthInKhz, doubt: undefined }) },
  systemTypes: key("t_system_type", value.code, repeats),
};

export const RECEIVER_KEYS: Keys<Model.ReceiverParameters> = {
  noiseFigureDb: key("x_noise_figure_db", decibels),
  gainDbi: key("x_gain_dbi", decibels),
  feederLossDb: key("x_feeder_loss_db", decibels),
  manMadeNoiseDb: key("x_man_made_noise_db", decibels),
  interferenceToNoiseDb: key("x_i_n_db", decibels),
};

export const OTHER_ANTENNA_KEYS: Keys<Model.OtherServiceAntenna> = {
  inputPowerDbw: key("t_pwr_ant", power),
  powerDensityDbwHz,
  gainDb: key("t_gain_max", decibels),
  gainReference: key("t_gain_type", value.choice({ D: "dipole", I: "isotropic" })),
  azimuthDeg: key("t_azm_max_e", value.number(...RANGES.angle)),
  beamwidthDeg: key("t_bmwdth", value.number(...RANGES.angle)),
  ...ANTENNA_KEYS,
};
