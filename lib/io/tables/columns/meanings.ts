import { readDataCsv } from "../../../runtime/package-files";
import * as keys from "../../notices/keys";
import { number, type Codec } from "../../notices/values";
import { UNITS, type Conversions, type Quantity } from "./units";

/** Something that a column can hold. data/tables/README.md explains the members. */
export interface Meaning {
  readonly type: string;
  readonly quantity?: Quantity;
  /** The values that are allowed, in the model's unit. They are those of the notice format. */
  readonly codec?: Codec<unknown>;
  readonly shown?: string;
  readonly unstated?: string;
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
const READ_APART = /^(id|area|frequencyMhz|latitude|longitude|bandwidthMhz|polarisation|directional)$/;

function fieldsOf(table: object, prefix = ""): Field[] {
  const spelt = (name: string, joint: string) =>
    (prefix && prefix + joint) + name.replace(/[A-Z]/g, (capital) => joint + capital.toLowerCase());
  return (Object.entries(table) as [string, keys.Key<unknown>][])
    .filter(([property]) => !READ_APART.test(property))
    .map(([property, key]) => {
      const suffix = UNIT_SUFFIX.exec(property)?.[0];
      const quantity = property === "gainDb" ? "gain" : QUANTITIES[suffix ?? ""];
      const type = suffix !== undefined ? "number" : key.repeats ? "list" : /Date$/.test(property) ? "date" : "text";
      const [meaning, header] = [spelt(property.replace(UNIT_SUFFIX, ""), "-"), spelt(property, "_")];
      return { meaning, header, property, key, codec: key.codec, type, quantity };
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

const RANGES: Readonly<Record<string, Codec<unknown>>> = {
  frequency: keys.FREQUENCY.codec,
  bandwidth: number(0.000001, 1000, "MHz"),
  radius: keys.RADIUS.codec,
  erp: keys.ERP_H.codec,
  heights: keys.HEIGHTS.codec,
};

/** Every meaning, by the name that a column map uses. */
export const MEANINGS = new Map<string, Meaning>(
  Object.values(FIELDS)
    .flat()
    .map((field) => [field.meaning, field]),
);
for (const { meanings, type, quantity, range, ...words } of readDataCsv("tables", "meanings.csv")) {
  const traits = { ...words, type, quantity: (quantity || undefined) as Quantity };
  for (const name of meanings.split("|"))
    MEANINGS.set(name, { ...traits, codec: RANGES[range] ?? meaningNamed(name).codec });
}

/** A row needs one of these. */
export const FREQUENCY = /^(frequency|channel|vision-carrier)$/;
export const ANGLE = /^(rx-|target-)?(latitude|longitude)$/;
export const IGNORED = "ignored";
export const UNREAD = { meaning: IGNORED, rank: 0 };
/** The meaning of a column headed by a notice key that the toolkit does not interpret. */
export const KEPT_KEY = "kept";
/** The meaning of a column that carries on the text of one before it, since a cell of a workbook is limited. */
export const CONTINUED = "continued";

export const inPowerUnits = (meaning: string): string[] =>
  ["W", "kW", "dBW", "dBm"].map((unit) => `${meaning} ${unit}`);
export const PATTERN_CHOICES = ["attenuation", "relative-field", "erp-pattern dBW", "erp-pattern kW", "erp-pattern W"];

/** The meaning that a run has when its columns are each said to hold `meaning`. */
export function byAzimuth(meaning: string): string | undefined {
  const name = meaning.replace(/^erp(?=$|-[hv]$)/, "erp-pattern");
  return meaningNamed(name).type === "pattern" ? name : undefined;
}

export function meaningNamed(name: string): Meaning {
  return MEANINGS.get(name) ?? { type: "text" };
}

const conversionsOf = (meaning: string): Conversions => UNITS[meaningNamed(meaning).quantity as Quantity] ?? {};
export const unitsOf = (meaning: string): string[] => Object.keys(conversionsOf(meaning));
export const takesUnit = (meaning: string, unit = ""): boolean => unit in conversionsOf(meaning);
export const converted = (meaning: string, value: number, unit: string): number =>
  conversionsOf(meaning)[unit]?.(value) ?? NaN;
/** No one unit is customary for a power. */
export const needsUnit = (meaning: string): boolean => meaningNamed(meaning).quantity === "power";

/** Whether the codec takes a number in the model's unit. */
export function allows(codec: Codec<unknown> | undefined, value: number): boolean {
  return Number.isFinite(value) && (!codec || codec.read(String(value)) !== undefined);
}

/** What a codec expects, less what holds only for the spelling of notices. */
export function expectedBy(codec: Codec<unknown>): string {
  return `expected ${codec.expected.replace(/, with .*/, "")}`;
}
