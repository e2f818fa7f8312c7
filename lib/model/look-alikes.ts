// Which of our keys a key that we do not know was meant to be.
import { distance } from "fastest-levenshtein";
import { dbToPower } from "./decibels";

/** The units that may end a key, each with its conversion to the first unit of its kind. */
const UNITS: Readonly<Record<string, (value: number) => number>> = {
  w: (watts) => watts,
  kw: (kilowatts) => kilowatts * 1e3,
  dbw: dbToPower,
  dbkw: (level) => dbToPower(level + 30),
  dbm: (level) => dbToPower(level - 30),
  mhz: (mhz) => mhz,
  khz: (khz) => khz / 1e3,
  ghz: (ghz) => ghz * 1e3,
  hz: (hz) => hz / 1e6,
  m: (metres) => metres,
  km: (km) => km * 1e3,
  db: (level) => level,
  deg: (degrees) => degrees,
  percent: (percent) => percent,
  dbwhz: (level) => level,
};

/** Other words for our keys. The first of them that the object knows is the one meant. */
const SYNONYMS: readonly (readonly [words: string, keys: string])[] = [
  ["adm admin", "administration"],
  ["lat", "latitude"],
  ["lon long lng", "longitude"],
  ["freq", "frequencyMhz"],
  ["power maxerp erpmax eirp erph erpv", "erpDbw"],
  ["height heights heff effheight", "effectiveHeightM effectiveHeightsM"],
  ["txheight mastheight hagl", "antennaHeightM"],
  ["receiverheight", "rxHeightM"],
  ["pattern antennapattern", "attenuationDb"],
  ["pol polar", "polarisation"],
  ["sfn", "sfnId"],
  ["rpc planningconfig", "planningConfiguration"],
  ["variant", "systemVariant"],
  ["mask", "spectrumMask"],
  ["block", "channel"],
  ["notch", "notches"],
  ["spare spared avoid avoiding", "sparing"],
  ["masterregister mifr registry", "register"],
  ["vouch", "vouchForRegister"],
  ["asat", "asOf"],
  ["zonemap", "zones"],
  ["trigger", "triggerDbuvm"],
  ["criterion", "criteria"],
  ["borders boundary", "boundaries"],
];

/** A key of up to four letters is one letter away from many real words. */
const SHORT_KEY = 4;
const LONG_KEY = 9;
/** A figure that was rounded, or converted to another unit and rounded, still agrees. */
const AGREES_WITHIN = { same: 1e-4, converted: 0.02 };

export interface LookAlike {
  readonly meant: string;
  /** It differs only in capitals or underscores, so it is no word of the user's own. */
  readonly certain: boolean;
}

/** The key among `known` that another key looks like, if any. */
export function lookAlike(key: string, known: readonly string[]): LookAlike | undefined {
  const same = known.find((each) => plain(each) === plain(key));
  if (same) return { meant: same, certain: true };
  // `latitude2` is a second latitude, and no slip of the hand.
  if (/\d$/.test(key)) return undefined;
  const { stem } = split(key);
  const synonyms = SYNONYMS.find(([words]) => words.split(" ").includes(stem))?.[1].split(" ");
  const meant =
    known.find((each) => split(each).stem === stem) ??
    synonyms?.find((each) => known.includes(each)) ??
    known.find((each) => isSlip(plain(key), plain(each))) ??
    known.find((each) => stem.length > SHORT_KEY && isSlip(stem, split(each).stem));
  return meant === undefined ? undefined : { meant, certain: false };
}

/** Whether a look-alike key says what the key meant already holds, so that it would have changed nothing. */
export function agrees(key: string, value: unknown, meant: string, held: unknown): boolean {
  if (Array.isArray(held) && Array.isArray(value)) {
    return held.length === value.length && held.every((item, at) => agrees(key, value[at], meant, item));
  }
  if (Array.isArray(held) && held.length === 1) return agrees(key, value, meant, held[0]);
  if (typeof held !== "number") {
    return typeof held === "string" ? held.toUpperCase() === String(value).toUpperCase() : held === value;
  }
  const { amount, unit: from = split(key).unit } = quantityIn(value) ?? { amount: Number(value) };
  const to = split(meant).unit;
  if (!from || !to || from === to) return Math.abs(amount - held) <= AGREES_WITHIN.same;
  const tolerance = to === "dbw" ? AGREES_WITHIN.converted : AGREES_WITHIN.same;
  return Math.abs(UNITS[from](amount) / UNITS[to](held) - 1) <= tolerance;
}

/** Whether two keys differ at most in their units. */
export function haveOneStem(a: string, b: string): boolean {
  return split(a).stem === split(b).stem;
}

/** A number in quotes, with one of our units or none: "10 kW". */
export function quantityIn(value: unknown): { readonly amount: number; readonly unit?: string } | undefined {
  const [, digits, word] = (typeof value === "string" && /^\s*([+-]?\d*[.,]?\d+)\s*([a-z]*)\s*$/i.exec(value)) || [];
  const unit = word?.toLowerCase() || undefined;
  if (!digits || (unit && !Object.hasOwn(UNITS, unit))) return undefined;
  return { amount: Number(digits.replace(",", ".")), unit };
}

function plain(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, "");
}

/** `erpDbW`, `erp_kw` and `erpkw` all have the stem `erp`. */
function split(key: string): { stem: string; unit?: string } {
  const starts = [...key.matchAll(/(?<=.)[A-Z]|[\s_-]/g)].map(({ index }) => index);
  starts.unshift(/^(erp|power|frequency|freq|bandwidth|height)/i.exec(key)?.[0].length ?? key.length);
  const at = starts.find((start) => Object.hasOwn(UNITS, plain(key.slice(start))));
  return at === undefined ? { stem: plain(key) } : { stem: plain(key.slice(0, at)), unit: plain(key.slice(at)) };
}

function isSlip(typed: string, ours: string): boolean {
  const edits = distance(typed, ours);
  if (edits > 2 || ours.length < SHORT_KEY) return false;
  const swapped = [...typed].sort().join() === [...ours].sort().join();
  if (ours.length === SHORT_KEY) return swapped || typed === `${ours}s` || (edits === 1 && typed.length < SHORT_KEY);
  return swapped || edits <= (ours.length >= LONG_KEY ? 2 : 1);
}
