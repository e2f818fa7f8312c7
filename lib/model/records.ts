import type { Antenna, Polarisation } from "./antenna";

/** A place on WGS 84, in decimal degrees; north and east are positive. */
export interface Position {
  readonly latitude: number;
  readonly longitude: number;
}

/** `other` is another broadcasting system on a digital Plan entry (notice GB1). */
export type BroadcastingSystem = "DVB-T" | "T-DAB" | "analogue-tv" | "other";

/** What a notice asks for: a change to the Plan or List, recording, or recording under § 5.1.3. */
export type Procedure = "article-4" | "article-5" | "article-5.1.3";

/** Regular hours of operation, in minutes after 00:00 UTC (0 to 1440). An end before the start crosses midnight. */
export interface Hours {
  readonly fromMinute: number;
  readonly toMinute: number;
}

/** Where a record was read. */
export interface Source {
  readonly file: string;
  readonly line?: number;
  /** SHA-256 of the file's bytes, in hexadecimal. */
  readonly sha256: string;
  /** The id that was made up for a table's row that has none. Another table may give the same to another station. @internal */
  readonly madeUpId?: string;
  /** With it, the workbook's sheet, since each has a row on that line. @internal */
  readonly sheet?: string;
}

/** Keys and sections of a notice that the toolkit does not interpret, kept so that writing loses nothing. */
export interface Uninterpreted {
  readonly keys: readonly (readonly [key: string, value: string])[];
  readonly sections: readonly (Uninterpreted & { readonly name: string })[];
}

/** What the Bureau's BR IFIC database says of a record, besides its characteristics. */
export interface BureauFacts {
  /** The Bureau's key of the record's row. */
  readonly terrakey?: number;
  /** Set on a notice, as against a recorded entry. It is in neither the Plan, the List nor the Master Register yet. */
  readonly pending?: boolean;
  /** The Part in which this issue publishes it: `A1` or `A` proposed, `B1` agreed, `C1` cancelled; `1` received, `2` favourable, `3` returned. */
  readonly part?: string;
  /** The Special Section or issue that publishes it, such as `GE06/412`. */
  readonly publication?: string;
  /** The administrations that the Bureau names as affected, whether or not they have agreed. */
  readonly affectedPerBureau?: readonly string[];
  /** The Bureau's findings, by examination: `REX`, `TEX`, `PEX`, `COORD` or `CONFORM PLAN`. */
  readonly findingsPerBureau?: readonly { readonly examination: string; readonly favourable: boolean }[];
  /** The Plan's remarks on the entry, such as `Analog` with respect to an administration. */
  readonly planRemarks?: readonly { readonly type: string; readonly administration?: string }[];
}

/** What every record has. A value that the file does not give is left out. */
export interface RecordBase extends BureauFacts {
  /** The administration's own identifier (`t_adm_ref_id`). */
  readonly id: string;
  /** Site or allotment name. */
  readonly name?: string;
  /** ITU symbol of the notifying administration, such as `G`. */
  readonly administration: string;
  /** ITU symbol of the geographical area, such as `REU`. */
  readonly area?: string;
  /** Assigned frequency in MHz: the centre of the channel or block. */
  readonly frequencyMhz: number;
  /** `t_fragment`: `GE06D`, `GE06A`, `GE06L` or `NTFD_RR`. With none, the record is an Article 4 proposal. */
  readonly fragment?: string;
  /** `t_prov`, such as `RR11.2` or `GE06-5.1.3`. */
  readonly provision?: string;
  /** `t_action`: `ADD`, `MODIFY`, or `SUPPRESS` on a copy of the record that is to go. */
  readonly action?: string;
  /** Id of the Plan entry that the notice implements (`t_plan_adm_ref_id`). */
  readonly planEntryId?: string;
  /** Id of the record that the notice changes (`t_trg_adm_ref_id`). */
  readonly targetId?: string;
  /** The frequency and site of that record (`t_trg_freq_assgn`, `t_trg_long`, `t_trg_lat`), which find it without an id. */
  readonly targetFrequencyMhz?: number;
  readonly targetSite?: Position;
  /** Date of bringing into use, YYYY-MM-DD. */
  readonly inUseDate?: string;
  readonly hours?: Hours;
  /** Administrations whose agreement the notice reports (`<COORD>`). */
  readonly coordinatedWith?: readonly string[];
  readonly remarks?: readonly string[];
  /** On a Master Register record: its finding under RR No. 11.34 (`x_finding`). */
  readonly recordedFinding?: "favourable" | "unfavourable";
  /** On a Master Register record: when it was recorded, YYYY-MM-DD (`x_recorded`). */
  readonly recordedDate?: string;
  readonly uninterpreted?: Uninterpreted;
  /** What was assumed or looked doubtful on reading. These stay on every result. */
  readonly warnings?: readonly string[];
  readonly source?: Source;
}

/** What broadcasting assignments and allotments share. */
export interface BroadcastingBase extends RecordBase {
  /** The system's own name, where the Agreement does not know it. DVB-T2 counts as DVB-T, and DAB+ as T-DAB. */
  readonly systemName?: "DVB-T2" | "DAB+";
  /** Plan entry code: 1 assignment, 2 SFN, 3 allotment, 4 allotment with an SFN, 5 allotment with one assignment. */
  readonly planEntryCode?: 1 | 2 | 3 | 4 | 5;
  /** Id of the single-frequency network. */
  readonly sfnId?: string;
  /** Reference planning configuration, `RPC1` to `RPC5`. */
  readonly planningConfiguration?: string;
  /** `N` (non-critical) or `S` (sensitive) for DVB-T; `1`, `2` or `3` for T-DAB. */
  readonly spectrumMask?: string;
  /** Offset of the emission's centre from the assigned frequency, in kHz. */
  readonly offsetKhz?: number;
}

/** A broadcasting station at a site. To ask "what if", copy it with a change: `change(station, { erpKw: 10 })`. */
export interface Assignment extends BroadcastingBase, Position, Antenna {
  readonly kind: "assignment";
  readonly noticeType: "GT1" | "GS1" | "GB1" | "G02";
  readonly system: BroadcastingSystem;
  /** Ground height at the site, in m above sea level. */
  readonly siteAltitudeM?: number;
  /** `S` standalone, `L` linked or `C` converted. */
  readonly assignmentCode?: string;
  /** Id of the allotment that it is linked to or converted from. */
  readonly allotmentId?: string;
  /** DVB-T system variant, such as `C2`. */
  readonly systemVariant?: string;
  /** `FX`, `PO`, `PI` or `MO`. */
  readonly receptionMode?: string;
  /** Necessary bandwidth in MHz, where the notice or table states it. */
  readonly bandwidthMhz?: number;
  readonly emissionClass?: string;
  /** Peak power density at the transmission line over the worst 4 kHz, in dB(W/Hz). */
  readonly powerDensityDbwHz?: number;
  /** Analogue television system, such as `B`, `G` or `K1`. */
  readonly televisionSystem?: string;
  readonly colourSystem?: "PAL" | "SECAM";
  /** Offset of the vision carrier in kHz (`t_oset_v_khz`). */
  readonly visionOffsetKhz?: number;
  /** Offset of the vision carrier in twelfths of the line frequency (`t_oset_v_12`). */
  readonly visionOffsetTwelfths?: number;
  /** Ratio of vision to sound power, in dB. */
  readonly visionSoundRatioDb?: number;
}

/** One polygon of an allotment (notice GA1). Its boundary points are the test points; the ring is left open. */
export interface SubArea {
  readonly id: string;
  /** ITU symbol of the geographical area. */
  readonly area?: string;
  readonly points: readonly Position[];
  readonly uninterpreted?: Uninterpreted;
}

/** A channel for an area: one or more sub-areas, or a whole geographical area. */
export interface Allotment extends BroadcastingBase {
  readonly kind: "allotment";
  readonly noticeType: "GT2" | "GS2";
  readonly system: "DVB-T" | "T-DAB";
  /** `RN1` to `RN6`. For T-DAB it follows from the planning configuration. */
  readonly referenceNetwork?: string;
  readonly polarisation?: Polarisation;
  readonly subAreas: readonly SubArea[];
  /** Sub-areas that the notice names (`t_contour_id`) and no file that was read holds. */
  readonly missingSubAreaIds?: readonly string[];
  /** ITU symbol of the geographical area, when the allotment is all of it. */
  readonly wholeArea?: string;
}

/** Where stations of another primary service are: at a site, or anywhere in a service area. */
export type Place = {
  /** ITU symbol of the geographical area. For a `zone`, the place is all of that area. */
  readonly area?: string;
  readonly uninterpreted?: Uninterpreted;
} & (
  | ({ readonly shape: "point" } & Position)
  | ({ readonly shape: "circle"; readonly radiusKm: number } & Position)
  | { readonly shape: "polygon"; readonly points: readonly Position[] }
  | { readonly shape: "zone"; readonly area: string }
);

/** One `<ANTENNA>` of another primary service. `erpDbw` is always e.r.p., whichever way the notice gave the power. */
export interface OtherServiceAntenna extends Antenna {
  /** Set when the notice gave e.i.r.p., so that it is written back the same way. */
  readonly notifiedAsEirp?: boolean;
  /** Power into the antenna, in dBW. */
  readonly inputPowerDbw?: number;
  /** Peak power density at the transmission line over the worst 4 kHz, in dB(W/Hz). */
  readonly powerDensityDbwHz?: number;
  /** Maximum gain in dB, over the antenna named by `gainReference`. */
  readonly gainDb?: number;
  readonly gainReference?: "dipole" | "isotropic";
  /** Azimuth of maximum radiation, in degrees clockwise from true north. */
  readonly azimuthDeg?: number;
  /** Total width of the main lobe, in degrees. */
  readonly beamwidthDeg?: number;
  /** Where the signal is received (`<RX_STATION>`). */
  readonly receivers?: readonly Place[];
  /** On a G13 notice: where the signal comes from (`<TX_STATION>`). */
  readonly transmitters?: readonly Place[];
  readonly uninterpreted?: Uninterpreted;
}

/** Receiver parameters that the analyst takes from the ITU-R Recommendations, for the `analogue-trigger` rule. */
export interface ReceiverParameters {
  readonly noiseFigureDb?: number;
  readonly gainDbi?: number;
  readonly feederLossDb?: number;
  readonly manMadeNoiseDb?: number;
  /** Permitted ratio of interference to noise, in dB. */
  readonly interferenceToNoiseDb?: number;
}

/**
 * An assignment of another primary terrestrial service (OPS). The position is the transmitter's on G11 and G12 and
 * the receiver's on G13. A G14 has a `serviceArea` instead.
 */
export interface OtherService extends RecordBase, Partial<Position> {
  readonly kind: "other-service";
  readonly noticeType: "G11" | "G12" | "G13" | "G14";
  /** Ground height at the site, in m above sea level. */
  readonly siteAltitudeM?: number;
  /** Class of station, such as `FX`, `FB` or `ML`. */
  readonly stationClass?: string;
  readonly emissionClass?: string;
  /** Necessary bandwidth in MHz. */
  readonly bandwidthMhz?: number;
  /** System type codes, such as `NV` or `FK`. */
  readonly systemTypes?: readonly string[];
  /** Peak power density in dB(W/Hz), where the notice gives it once for all its antennas. */
  readonly powerDensityDbwHz?: number;
  readonly serviceArea?: Place;
  readonly antennas: readonly OtherServiceAntenna[];
  readonly receiver?: ReceiverParameters;
}

/** A notice, or an entry of the Plan, the List or the Master Register. */
export type Ge06Record = Assignment | Allotment | OtherService;

export type BroadcastingRecord = Assignment | Allotment;

/**
 * A SUPPRESS notice. It describes no station, so it is not among the `records` that were read with it; it takes its
 * target out wherever they are used.
 */
export interface Suppression extends Pick<
  RecordBase,
  "id" | "administration" | "fragment" | "targetId" | "targetFrequencyMhz" | "targetSite" | "source"
> {
  readonly kind: "suppression";
  /** As filed, such as `GT1` or `TB5`. */
  readonly noticeType: string;
}

/** Something wrong or doubtful in a file. After an `error` the record was not loaded; after a `warning` it was. */
export interface Problem {
  readonly severity: "error" | "warning";
  readonly file: string;
  readonly line?: number;
  readonly message: string;
}
