// The parts of a record that fit no single cell are written as JSON in the model's own shape, and checked on reading.
import type { Antenna } from "../../../model/antenna";
import type * as Model from "../../../model/records";
import * as keys from "../../notices/keys";
import { number, text, type Codec } from "../../notices/values";
import { CONTINUED, expectedBy } from "../columns/meanings";
import { isObject, LINE, parseJson } from "../formats/json-text";
import type { RowReader } from "../rows/row-reader";
import { TableError } from "../table";

/** Returns the value without the parser's line marks, or throws a RangeError that names `path`. */
type Check = (value: unknown, path: string) => unknown;

function refuse(path: string, expected: string): never {
  throw new RangeError(`at ${path}, ${expected}`);
}

const coded =
  <T>(codec: Codec<T>): Check =>
  (value, path) =>
    typeof value !== "object" && codec.read(codec.write(value as T)) === value
      ? value
      : refuse(path, expectedBy(codec));

const listOf =
  (item: Check, fewest = 0, most = Infinity): Check =>
  (value, path) =>
    Array.isArray(value) && value.length >= fewest && value.length <= most
      ? value.map((each, at) => item(each, `${path}[${at}]`))
      : refuse(path, `expected a list${fewest ? ` of ${fewest === most ? "" : "at least "}${fewest}` : ""}`);

const objectOf =
  (members: Readonly<Record<string, Check>>, ...required: string[]): Check =>
  (value, path) => {
    if (!isObject(value) || required.some((key) => value[key] === undefined)) {
      return refuse(path, `expected an object${required.length > 0 ? ` with ${required.join(", ")}` : ""}`);
    }
    const entries = Object.entries(value).filter(([key]) => key !== LINE);
    return Object.fromEntries(
      entries.map(([key, member]) =>
        Object.hasOwn(members, key)
          ? [key, members[key](member, `${path}.${key}`)]
          : refuse(`${path}.${key}`, `expected one of ${Object.keys(members).join(", ")}`),
      ),
    );
  };

const membersOf = (table: object): Record<string, Check> =>
  Object.fromEntries(
    Object.entries(table as Record<string, keys.Key<unknown>>).map(([name, { codec }]) => [name, coded(codec)]),
  );

const string = coded(text);
const area = coded(keys.AREA.codec);
const flag = coded(keys.IS_EIRP.codec);
const byAzimuth = (codec: Codec<number>): Check => listOf(coded(codec), 36, 36);
const minute = coded(number(0, 1440, "minutes"));

const kept = { keys: listOf(listOf(string, 2, 2)), sections: listOf((value, path) => keptSection(value, path)) };
const keptSection: Check = objectOf({ name: string, ...kept }, "name", "keys", "sections");
const uninterpreted = objectOf(kept, "keys", "sections");

const position = { latitude: coded(number(-90, 90, "°")), longitude: coded(number(-180, 180, "°")) };
const points = listOf(objectOf(position, "latitude", "longitude"), 3);
const anyPlace = { shape: string, area, uninterpreted };
const SHAPES = new Map<unknown, Check>([
  ["point", objectOf({ ...anyPlace, ...position }, "latitude", "longitude")],
  [
    "circle",
    objectOf({ ...anyPlace, ...position, radiusKm: coded(keys.RADIUS.codec) }, "latitude", "longitude", "radiusKm"),
  ],
  ["polygon", objectOf({ ...anyPlace, points }, "points")],
  ["zone", objectOf(anyPlace, "area")],
]);
const place: Check = (value, path) =>
  (isObject(value) && SHAPES.get(value.shape)?.(value, path)) ||
  refuse(path, `expected the shape ${[...SHAPES.keys()].join(", ")}`);

// The total of two components can dip a rounding error below 0 dB.
const radiation = { erpDbw: coded(keys.RADIATED_POWER.codec), attenuationDb: byAzimuth(number(-1e-6, 100, "dB")) };
const components = objectOf(
  { horizontal: objectOf(radiation), vertical: objectOf(radiation) },
  "horizontal",
  "vertical",
);
const antenna = objectOf({
  ...membersOf(keys.OTHER_ANTENNA_KEYS),
  ...radiation,
  components,
  effectiveHeightsM: byAzimuth(keys.HEIGHTS.codec),
  notifiedAsEirp: flag,
  receivers: listOf(place),
  transmitters: listOf(place),
  uninterpreted,
});

interface Structures {
  antennas: Model.OtherServiceAntenna[];
  receivers: Model.Place[];
  transmitters: Model.Place[];
  "service-area": Model.Place;
  "sub-areas": Model.SubArea[];
  components: NonNullable<Antenna["components"]>;
  receiver: Model.ReceiverParameters;
  hours: Model.Hours;
  uninterpreted: Model.Uninterpreted;
}

const CHECKS: Readonly<Record<keyof Structures, Check>> = {
  antennas: listOf(antenna),
  receivers: listOf(place),
  transmitters: listOf(place),
  "service-area": place,
  "sub-areas": listOf(objectOf({ id: string, area, points, uninterpreted }, "id", "points")),
  components,
  receiver: objectOf(membersOf(keys.RECEIVER_KEYS)),
  hours: objectOf({ fromMinute: minute, toMinute: minute }, "fromMinute", "toMinute"),
  uninterpreted,
};

export function readStructure<Name extends keyof Structures>(
  row: RowReader,
  meaning: Name,
): Structures[Name] | undefined {
  const column = row.filled(meaning);
  if (!column) return undefined;
  const pieces = row.layout.of(CONTINUED).filter(({ header }) => header.startsWith(`${column.header}_`));
  const json = [column, ...pieces].map((each) => row.cell(each) ?? "").join("");
  return row.attempt(column, () => CHECKS[meaning](parseCell(json), meaning) as Structures[Name]);
}

/** The one JSON value of a cell. */
export function parseCell(json: string): unknown {
  try {
    const [value, ...more] = parseJson(json);
    if (more.length === 0) return value;
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
  }
  throw new RangeError("expected JSON, as the toolkit writes it");
}
