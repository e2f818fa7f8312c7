import * as keys from "../../notices/keys";
import { number, type Codec } from "../../notices/values";
import type { Quantity } from "./units";

/** Something that a column can hold. */
export interface Meaning {
  readonly type: "text" | "list" | "date" | "number" | "pattern" | "json";
  readonly quantity?: Quantity;
  /** A unit has to be stated, since no one unit is customary. */
  readonly needsUnit?: boolean;
  /** The values that are allowed, in the model's unit. They are those of the notice format. */
  readonly codec?: Codec<unknown>;
}

/** A meaning that is one property of a record and one key of a notice. */
export interface Field extends Meaning {
  readonly meaning: string;
  readonly property: string;
  /** The header under which it is written. */
  readonly header: string;
  readonly key: keys.Key<unknown>;
}

/** The model's numbers carry their unit at the end of their names. */
const UNIT_SUFFIX = /(M|Khz|Db|Dbi|Dbw|Deg|DbwHz|(?<=Twelfths))$/;
const QUANTITIES: Readonly<Record<string, Quantity>> = {
  M: "height",
  Khz: "offset",
  Db: "ratio",
  Dbi: "isotropicGain",
  Dbw: "power",
  Deg: "angle",
};

/** Properties that a table can give in more ways than a notice can, and that have readers of their own. */
const READ_APART = [
  "id",
  "area",
  "frequencyMhz",
  "latitude",
  "longitude",
  "bandwidthMhz",
  "polarisation",
  "directional",
];

function fieldsOf(table: object, prefix = ""): Field[] {
  const spelt = (name: string, joint: string): string =>
    (prefix && prefix + joint) + name.replace(/[A-Z]/g, (capital) => joint + capital.toLowerCase());
  return (Object.entries(table) as [string, keys.Key<unknown>][])
    .filter(([property]) => !READ_APART.includes(property))
    .map(([property, key]) => {
      const suffix = UNIT_SUFFIX.exec(property)?.[0];
      const quantity = property === "gainDb" ? "gain" : QUANTITIES[suffix ?? ""];
      const type = suffix !== undefined ? "number" : key.repeats ? "list" : /Date$/.test(property) ? "date" : "text";
      const [meaning, header] = [spelt(property.replace(UNIT_SUFFIX, ""), "-"), spelt(property, "_")];
      return { meaning, header, property, key, codec: key.codec, type, quantity, needsUnit: quantity === "power" };
    });
}

/** The plain fields of each part of the model. */
export const FIELDS = {
  assignment: fieldsOf(keys.ASSIGNMENT_KEYS),
  allotment: fieldsOf(keys.ALLOTMENT_KEYS),
  "other-service": fieldsOf(keys.OTHER_SERVICE_KEYS),
  antenna: fieldsOf(keys.OTHER_ANTENNA_KEYS),
  receiver: fieldsOf(keys.RECEIVER_KEYS, "rx"),
} as const;

const POWER = { quantity: "power", needsUnit: true, codec: keys.ERP_H.codec } as const;

function all(names: string, meaning: Meaning): [string, Meaning][] {
  return names.split(" ").map((name) => [name, meaning]);
}

/** Every meaning, by the name that a column map uses. */
export const MEANINGS: ReadonlyMap<string, Meaning> = new Map([
  ...Object.values(FIELDS).flatMap((fields) => fields.flatMap((field) => all(field.meaning, field))),
  ...all("id administration area kind notice-type system band channel crs unit place-type zone", { type: "text" }),
  ...all("polarisation directional described-as power-reference hours hours-from hours-to", { type: "text" }),
  ...all("coordinated-with missing-sub-area-ids warnings", { type: "list" }),
  ...all("latitude longitude position latitude-longitude longitude-latitude", { type: "text", quantity: "position" }),
  ...all("latitude-minutes latitude-seconds latitude-hemisphere grid-reference", { type: "text" }),
  ...all("longitude-minutes longitude-seconds longitude-hemisphere", { type: "text" }),
  ...all("rx-latitude rx-longitude target-latitude target-longitude", { type: "text", quantity: "position" }),
  ...all("rx-latitude-minutes rx-latitude-seconds rx-latitude-hemisphere", { type: "text" }),
  ...all("rx-longitude-minutes rx-longitude-seconds rx-longitude-hemisphere", { type: "text" }),
  ...all("easting northing", { type: "number", quantity: "coordinate" }),
  ...all("frequency vision-carrier target-frequency", {
    type: "number",
    quantity: "frequency",
    codec: number(0.001, 100_000, "MHz"),
  }),
  ...all("bandwidth", { type: "number", quantity: "frequency", codec: number(0.000001, 1000, "MHz") }),
  ...all("radius rx-radius", { type: "number", quantity: "distance", codec: keys.RADIUS.codec }),
  ...all("erp eirp erp-h erp-v", { type: "number", ...POWER }),
  ...all("attenuation attenuation-h attenuation-v pattern", { type: "pattern", quantity: "ratio" }),
  ...all("relative-field relative-field-h relative-field-v", { type: "pattern" }),
  ...all("erp-pattern erp-pattern-h erp-pattern-v", { type: "pattern", quantity: "power", needsUnit: true }),
  ...all("effective-heights", { type: "pattern", quantity: "height", codec: keys.HEIGHTS.codec }),
  ...all("geometry sub-areas service-area antennas receivers transmitters", { type: "json" }),
  ...all("uninterpreted components receiver", { type: "json" }),
]);

/** A row needs one of these. */
export const FREQUENCY_MEANINGS: readonly string[] = ["frequency", "channel", "vision-carrier"];

/** The meaning of a column headed by a notice key that the toolkit does not interpret. */
export const KEPT_KEY = "kept";
/** The meaning of a column that carries on the text of one before it, since a cell of a workbook is limited. */
export const CONTINUED = "continued";

export const POWER_UNITS = ["W", "kW", "dBW", "dBm"];
export const PATTERN_CHOICES = ["attenuation", "relative-field", "erp-pattern dBW", "erp-pattern kW", "erp-pattern W"];

/** The meaning that a run has when its columns are each said to hold `meaning`. */
export function byAzimuth(meaning: string): string | undefined {
  const name = meaning.replace(/^erp(?=$|-[hv]$)/, "erp-pattern");
  return meaningNamed(name).type === "pattern" ? name : undefined;
}

export function meaningNamed(name: string): Meaning {
  return MEANINGS.get(name) ?? { type: "text" };
}

/** Whether the codec takes a number in the model's unit. */
export function allows(codec: Codec<unknown> | undefined, value: number): boolean {
  return Number.isFinite(value) && (!codec || codec.read(String(value)) !== undefined);
}

/** What a codec expects, less what holds only for the spelling of notices. */
export function expectedBy(codec: Codec<unknown>): string {
  return `expected ${codec.expected.replace(/, with .*/, "")}`;
}
