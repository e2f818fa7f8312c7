// Keys that `change` takes and a record does not. In a copy made with a spread they would be ignored.
import { Criteria } from "../../criteria/criteria";
import { valueAtAzimuth, type Antenna } from "../../model/antenna";
import { agrees } from "../../model/look-alikes";
import type { MisplacedKey } from "../../model/object-shape";
import type { Allotment, Ge06Record, OtherService, OtherServiceAntenna } from "../../model/records";
import * as is from "../../model/shapes";
import { boundedCache } from "../../runtime/lazy";
import { channelsNamed, type Channel } from "../spectrum/channels";
import { OTHER_ANTENNA_FIELDS } from "./fields";

type MisplacedKeys = Readonly<Record<string, MisplacedKey>>;

function useChange(key: string, field: string): string {
  return `Did you mean ${field}? Or use change(record, { ${key} })`;
}

/** Every entry of a Plan may carry its channel. */
const remembered = boundedCache<Channel[]>(200);

/** A word that names no channel of ours, such as a programme's name, says nothing against the record. */
function isOnChannel(channel: unknown, { frequencyMhz }: Ge06Record): boolean {
  const named = remembered(String(channel), () => channelsNamed(String(channel), Criteria.standard()));
  if (named.length === 0) return typeof channel === "string";
  return named.some(({ centreMhz, widthMhz }) => Math.abs(frequencyMhz - centreMhz) < widthMhz / 2);
}

export const CHANNEL: MisplacedKeys = {
  channel: { shape: is.either(is.number, is.text), advice: useChange("channel", "frequencyMhz"), agrees: isOnChannel },
};

function hasNotches(notches: unknown, { attenuationDb = [0] }: Antenna): boolean {
  const has = ({ fromDeg, toDeg, db }: Record<string, number>): boolean =>
    valueAtAzimuth(attenuationDb, fromDeg + ((toDeg - fromDeg + 360) % 360) / 2) >= db;
  return Array.isArray(notches) && notches.every((notch) => is.isObject(notch) && has(notch as never));
}

export const ON_AN_ANTENNA: MisplacedKeys = {
  effectiveHeightM: {
    shape: is.either(is.number, is.listOf(is.number)),
    advice: useChange("effectiveHeightM", "effectiveHeightsM"),
    agrees(value, { effectiveHeightsM: heightsM, maxEffectiveHeightM }: Antenna, key) {
      const greatestM = heightsM?.length ? Math.max(...heightsM) : maxEffectiveHeightM;
      return agrees(key, value, "effectiveHeightM", Array.isArray(value) ? heightsM : greatestM);
    },
  },
  notches: {
    shape: is.either(is.listOf(is.anyObject), is.anyObject),
    advice: useChange("notches", "attenuationDb"),
    agrees: hasNotches,
  },
};

export const ON_AN_ASSIGNMENT: MisplacedKeys = { ...CHANNEL, ...ON_AN_ANTENNA };

const BY_REFERENCE_NETWORK: MisplacedKey = {
  shape: is.number,
  advice: "An allotment's power and height are those of its referenceNetwork and planningConfiguration",
  agrees: () => false,
};

export const ON_AN_ALLOTMENT: MisplacedKeys = {
  ...CHANNEL,
  erpDbw: BY_REFERENCE_NETWORK,
  effectiveHeightM: BY_REFERENCE_NETWORK,
  points: {
    shape: is.listOf(is.anyObject),
    advice: useChange("points", "subAreas"),
    agrees: (points, { subAreas }: Allotment) => JSON.stringify(points) === JSON.stringify(subAreas?.[0]?.points),
  },
};

function onTheAntennas(field: string, shape: is.Shape): [string, MisplacedKey] {
  const holds = (value: unknown, antenna: OtherServiceAntenna, key: string): boolean =>
    ON_AN_ANTENNA[field]?.agrees(value, antenna as never, key) ?? agrees(key, value, field, antenna[field as never]);
  const what = field === "erpDbw" ? "The power" : "That";
  return [
    field,
    {
      shape,
      advice: `${what} is on the antennas of another service: use change(record, { ${field} })`,
      agrees: (value, { antennas }: OtherService, key) =>
        Array.isArray(antennas) && antennas.some((antenna) => is.isObject(antenna) && holds(value, antenna, key)),
    },
  ];
}

export const ON_ANOTHER_SERVICE: MisplacedKeys = {
  ...CHANNEL,
  ...Object.fromEntries([
    ...Object.entries(ON_AN_ANTENNA).map(([field, { shape }]) => onTheAntennas(field, shape)),
    ...Object.entries(OTHER_ANTENNA_FIELDS).map(([field, shape]) => onTheAntennas(field, shape)),
  ]),
};
