// What can be typed: any field of a record, and the short forms in which an e-mail gives it.
import { objectOf } from "../../model/object-shape";
import { optionsCheck, type OptionsCheck } from "../../model/options";
import { RANGES } from "../../model/ranges";
import type { Allotment, Assignment, Ge06Record, OtherService, OtherServiceAntenna } from "../../model/records";
import type { Position } from "../../model/records";
import * as is from "../../model/shapes";
import * as fields from "../checks/fields";

/** A code held in a variable is any text to the compiler, so codes are checked when the record is made. */
type Loose<Value> = Value extends string
  ? Value | (string & {})
  : Value extends number
    ? number
    : Value extends object
      ? { readonly [Key in keyof Value]: Loose<Value[Key]> }
      : Value;

type Typed<Fields, Apart extends keyof Fields = never> = {
  readonly [Key in Exclude<keyof Fields, Apart>]?: Loose<Fields[Key]>;
};

/** A sector, clockwise from `fromDeg` to `toDeg`, that lies at least `db` below the maximum e.r.p. */
export interface Notch {
  readonly fromDeg: number;
  readonly toDeg: number;
  readonly db: number;
}

/** A site, a circle round it (`radiusKm`), a polygon (`points`) or a whole geographical area (`area`). */
export interface PlaceInput extends Partial<Position> {
  readonly shape?: string;
  readonly radiusKm?: number;
  readonly points?: readonly Position[];
  readonly area?: string;
}

export interface ChannelInput {
  /** A television channel such as 27, or a T-DAB block such as "12B", in place of `frequencyMhz`. */
  readonly channel?: number | string;
}

export interface SystemInput {
  /** By default T-DAB on a block, and DVB-T on a channel. DVB-T2 counts as DVB-T, and DAB+ as T-DAB. */
  readonly system?: Loose<"DVB-T" | "DVB-T2" | "T-DAB" | "DAB+" | "analogue-tv" | "other">;
}

export interface AntennaInput {
  /** The maximum e.r.p. in kW, in place of `erpDbw`. */
  readonly erpKw?: number;
  /** The maximum e.r.p. in W, in place of `erpDbw`. */
  readonly erpW?: number;
  /** One effective height in m for every azimuth, in place of the 36 `effectiveHeightsM`. */
  readonly effectiveHeightM?: number;
  /** Cut into the pattern, at those of its 36 azimuths that lie in each sector. `[]` takes the pattern away. */
  readonly notches?: readonly Notch[];
}

export interface StationChanges extends Typed<Assignment, "system">, ChannelInput, SystemInput, AntennaInput {}

export interface StationInput extends StationChanges {
  readonly latitude: number;
  readonly longitude: number;
}

export interface AllotmentInput extends Typed<Allotment, "system">, ChannelInput, SystemInput {
  /** The corners of its area, in place of `subAreas`. They are its test points. */
  readonly points?: readonly Position[];
}

/** The fields of an antenna, such as `erpDbw`, stand for those of the station's one antenna, or of all of them. */
export interface OtherServiceInput
  extends
    Typed<OtherService, "serviceArea">,
    Typed<OtherServiceAntenna, "receivers" | "transmitters">,
    ChannelInput,
    AntennaInput {
  /** Where a typical station (G14) may be, in place of a site. */
  readonly serviceArea?: PlaceInput;
  /** Where the signal is received. */
  readonly receivers?: readonly PlaceInput[];
  /** For a receiving station (G13): where the signal comes from. */
  readonly transmitters?: readonly PlaceInput[];
}

/** What `change` takes for a record of each kind. */
export type Changes<Changed extends Ge06Record> = Changed extends Assignment
  ? StationChanges
  : Changed extends Allotment
    ? AllotmentInput
    : OtherServiceInput;

const closed = { closed: true };
const power: is.Shape = { ...is.number, expected: "a number above 0", allows: (value: number) => value > 0 };
const azimuth = is.required(is.within([-360, 360, "°"]));
const notch = objectOf<Notch>(
  { fromDeg: azimuth, toDeg: azimuth, db: is.required(is.within(RANGES.attenuation)) },
  closed,
);

const CHANNEL: is.Shapes<ChannelInput> = { channel: is.either(is.number, is.text) };
const SYSTEM: is.Shapes<SystemInput> = { system: is.text };

export const ANTENNA: is.Shapes<AntennaInput> = {
  erpKw: power,
  erpW: power,
  effectiveHeightM: is.within(RANGES.effectiveHeight),
  notches: is.listOf(notch),
};

const place = objectOf<PlaceInput & Pick<OtherService, "uninterpreted">>(
  {
    shape: is.text,
    latitude: is.number,
    longitude: is.number,
    radiusKm: is.number,
    points: { ...fields.corners, required: false },
    area: is.text,
    uninterpreted: is.anyObject,
  },
  closed,
);

/** A message names these first. */
const USUAL_KEYS = `points latitude longitude channel frequencyMhz erpKw erpDbw effectiveHeightM notches system
  administration id name remarks`.split(/\s+/);

/** Whatever is needed is asked of the finished record, since it may be given in several ways. */
function inputCheck<Input>(shapes: is.Shapes<Input>): OptionsCheck {
  const all: Readonly<Record<string, is.Shape>> = shapes;
  const keys = new Set([...USUAL_KEYS.filter((key) => key in all), ...Object.keys(all)]);
  return optionsCheck(Object.fromEntries([...keys].map((key) => [key, { ...all[key], required: false }])), closed);
}

export const checkInput: Readonly<Record<Ge06Record["kind"], OptionsCheck>> = {
  assignment: inputCheck<StationChanges>({ ...fields.ASSIGNMENT_FIELDS, ...CHANNEL, ...SYSTEM, ...ANTENNA }),
  allotment: inputCheck<AllotmentInput>({ ...fields.ALLOTMENT_FIELDS, ...CHANNEL, ...SYSTEM, points: fields.corners }),
  "other-service": inputCheck<OtherServiceInput>({
    ...fields.OTHER_SERVICE_FIELDS,
    ...fields.OTHER_ANTENNA_FIELDS,
    ...CHANNEL,
    ...ANTENNA,
    serviceArea: place,
    receivers: is.listOf(place),
    transmitters: is.listOf(place),
  }),
};
