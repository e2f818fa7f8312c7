import type { Conformity } from "../analysis/conformity/conformity-types";
import type { Contours } from "../analysis/contours/contour-types";
import type { Compatibility } from "../analysis/interference/compatibility-types";
import type { InterferenceAtPoint } from "../analysis/interference/effects";
import type { DensityPoint } from "../analysis/conformity/masks";
import type { Allotment, Assignment, Hours, OtherService, Position } from "../model/records";

export type { DensityPoint, InterferenceAtPoint };

/** The plain data behind one picture or table of a finding. `kind` tells which. */
export type Evidence =
  | PlaceEvidence
  | DistanceEvidence
  | MaskEvidence
  | EntryEvidence
  | ConformityEvidence
  | RasterEvidence
  | HoursEvidence
  | BandsEvidence
  | ContoursEvidence
  | TriggerEvidence
  | ProtectionRatioEvidence
  | InterferenceEvidence
  | HarmEvidence
  | TableEvidence;

/** A stretch of spectrum, in MHz. */
export interface LabelledBand {
  readonly label: string;
  readonly lowerMhz: number;
  readonly upperMhz: number;
}

/** Where a notice's station or area lies, to be drawn over the planning area. */
export interface PlaceEvidence {
  readonly kind: "place";
  readonly label: string;
  /** The site, or the points of the area's boundary, each with whether it lies in the planning area. */
  readonly points: readonly (Position & { readonly inside: boolean })[];
}

/** Circles round a Plan site, and the notified site among them. */
export interface DistanceEvidence {
  readonly kind: "distance";
  readonly planSite: Position & { readonly label: string };
  readonly site: Position & { readonly label: string };
  readonly distanceKm: number;
  /** Smallest first: the tolerance of GE06 and, in Band III, that of ST61. */
  readonly circles: readonly { readonly label: string; readonly radiusKm: number }[];
}

/** A Plan entry's spectrum mask, and the notified emission under it. */
export interface MaskEvidence {
  readonly kind: "mask";
  readonly entryLabel: string;
  readonly emissionLabel: string;
  /** The bandwidth that densities refer to, in kHz. */
  readonly referenceBandwidthKhz: number;
  /** The corners of the entry's density, in ascending frequency; straight lines join them. */
  readonly mask: readonly DensityPoint[];
  /** The corners of the notified density over its necessary bandwidth. A flat emission has two. */
  readonly emission: readonly DensityPoint[];
  /** Where the margin, entry less emission, is least. A negative margin fails. */
  readonly worst: { readonly frequencyMhz: number; readonly marginDb: number };
}

/** A notice beside what the Plan holds for it. */
export interface EntryEvidence {
  readonly kind: "entry";
  readonly notice: Assignment | OtherService;
  readonly allotment?: Allotment;
  /** The entry's assignment or, of several, the one nearest to the notified site. */
  readonly planned?: Assignment;
  /** How many assignments the entry has. */
  readonly plannedCount: number;
}

/** An implementation's field against a Plan entry's envelope, at the calculation points. */
export interface ConformityEvidence {
  readonly kind: "conformity";
  readonly label: string;
  readonly entryLabel: string;
  /** ITU symbol of the notifying administration. */
  readonly administration: string;
  readonly conformity: Conformity;
}

/** The channels of a raster as bars, and the notified emission beside them. */
export interface RasterEvidence {
  readonly kind: "raster";
  /** The table's name, such as "Table A3.1-3". */
  readonly table: string;
  /** `label` is the channel's number. `applies` is false for a channel that the rule leaves out. */
  readonly channels: readonly (LabelledBand & { readonly applies: boolean })[];
  readonly emission: LabelledBand;
  /** Whether the emission is on a channel that applies. */
  readonly onRaster: boolean;
}

/** Hours of operation, for a 24-hour dial. */
export interface HoursEvidence {
  readonly kind: "hours";
  readonly notified: Hours;
  /** The List entry's hours, where there is an entry to compare with. */
  readonly agreed?: Hours;
  /** The notified spans that lie outside the agreed hours. */
  readonly uncovered: readonly Hours[];
}

/** A proposal's band against other bands: those of OPS assignments, or the bands of the Agreement. */
export interface BandsEvidence {
  readonly kind: "bands";
  /** What `others` are. */
  readonly against: "assignments" | "agreement";
  readonly proposal: LabelledBand;
  /** `selected` is true for those that count; `note` says why, in a few words. */
  readonly others: readonly (LabelledBand & { readonly selected: boolean; readonly note: string })[];
}

/** Coordination contours. */
export interface ContoursEvidence {
  readonly kind: "contours";
  readonly contours: Contours;
  /** For the `contour-union` rule: how an OPS assignment's two contours lie to each other. */
  readonly union?: {
    readonly relation: "nested" | "overlapping" | "disjoint";
    readonly larger: "transmitting" | "receiving";
    /** ITU symbols of the administrations that the larger contour alone would miss. */
    readonly missedByLarger: readonly string[];
  };
}

/** The trigger that protects one OPS receiver, were it tuned across an analogue television channel. */
export interface TriggerEvidence {
  readonly kind: "trigger";
  readonly channel: LabelledBand;
  /** The vision and sound carriers and the subcarriers. */
  readonly carriers: readonly { readonly label: string; readonly frequencyMhz: number }[];
  /** Id of the assignment that `curve` is drawn for. */
  readonly curveFor: string;
  /** Closely spaced samples in ascending frequency, in dB(µV/m). */
  readonly curve: readonly { readonly frequencyMhz: number; readonly triggerDbuvm: number }[];
  /** Each selected assignment at its own frequency and with its own trigger. */
  readonly receivers: readonly { readonly id: string; readonly frequencyMhz: number; readonly triggerDbuvm: number }[];
}

/** The protection ratios of analogue vision, in dB, at one offset of the interferer from the vision carrier. */
export interface ProtectionRatio {
  readonly offsetMhz: number;
  readonly troposphericDb: number;
  readonly continuousDb: number;
}

/** The protection-ratio curve of an analogue television entry, and the proposal on it. */
export interface ProtectionRatioEvidence {
  readonly kind: "protection-ratio";
  /** The entry and its system. */
  readonly label: string;
  /** The corners in ascending offset; straight lines join them. */
  readonly curve: readonly ProtectionRatio[];
  readonly proposal: ProtectionRatio & { readonly label: string };
}

/** The usable field strength at the test points of Plan entries, before and after a proposal. */
export interface InterferenceEvidence {
  readonly kind: "interference";
  readonly proposal: { readonly label: string; readonly sites: readonly Position[] };
  /** The entries that suffer most, the greatest increase first. */
  readonly entries: readonly {
    readonly id: string;
    /** ITU symbol. */
    readonly administration: string;
    readonly minimumFieldDbuvm: number;
    readonly points: readonly InterferenceAtPoint[];
  }[];
}

/** The test points of a proposal's victims, and the interferers at the worst of them and of its own. */
export interface HarmEvidence extends Pick<
  Compatibility,
  "id" | "name" | "maxIncreaseDb" | "caused" | "sources" | "victims" | "contributions"
> {
  readonly kind: "harm";
}

/** A table to print as it is. Units stand in the column headings. */
export interface TableEvidence {
  readonly kind: "table";
  readonly caption: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}
