// How each kind of value is spelt in a notice.
import { Criteria } from "../../criteria/criteria";
import { once } from "../../runtime/lazy";
import { round } from "../../model/numbers";

export interface Codec<T> {
  /** Completes "expected ...". */
  readonly expected: string;
  /** The value, or nothing if the text is not what is expected. */
  read(text: string): T | undefined;
  write(value: T): string;
  /** Completes "key is value, ..." for a value that is readable but unlikely. */
  doubt?(value: T, text?: string): string | undefined;
}

const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** A double holds this many digits exactly. */
const EXACT_DIGITS = 15;
const GROUPED_THOUSANDS = /^[+\-−–]?[1-9]\d{0,2},\d{3}$/;

export const text: Codec<string> = { expected: "text", read: (value) => value, write: String };

export const code: Codec<string> = { expected: "a code", read: (value) => value.toUpperCase(), write: String };

export const symbol: Codec<string> = {
  expected: "an ITU symbol of one to three letters, such as F or POL",
  read: (value) => (/^[a-z]{1,3}$/i.test(value) ? value.toUpperCase() : undefined),
  write: String,
};

/** One of some spellings, each with its meaning. The first spelling of a meaning is the one that is written. */
export function choice<const T>(meanings: Readonly<Record<string, T>>): Codec<T> {
  const spellings = Object.keys(meanings);
  const byUpperCase = new Map(spellings.map((spelling) => [spelling.toUpperCase(), meanings[spelling]]));
  return {
    expected: `one of ${spellings.join(", ")}`,
    read: (value) => byUpperCase.get(value.toUpperCase().replaceAll(" ", "")),
    write: (value) => spellings.find((spelling) => meanings[spelling] === value) ?? String(value),
  };
}

export function oneOf<const T extends string>(...codes: readonly T[]): Codec<T> {
  return choice(Object.fromEntries(codes.map((each) => [each, each])));
}

/** The same, with further spellings that are read but never asked for or written. */
export function alsoSpelt<T>(codec: Codec<T>, spellings: Readonly<Record<string, T>>): Codec<T> {
  const others = choice<T>(spellings);
  return { ...codec, read: (value) => codec.read(value) ?? others.read(value) };
}

/** A number with a decimal point or comma and any minus sign, or else NaN. */
export function parseNumber(value: string): number {
  const quick = shortDecimal(value);
  if (quick >= 0) return quick;
  const plain = value.replace(",", ".").replace(/^[−–]/, "-");
  return PLAIN_NUMBER.test(plain) ? Number(plain) + 0 : NaN;
}

/** Digits with at most one point, or else NaN. A Plan has millions, and this is several times faster than `Number`. */
function shortDecimal(value: string): number {
  let digits = value.length > EXACT_DIGITS || value === "" || value === "." ? NaN : 0;
  let scale = 0;
  for (let at = 0; at < value.length && digits >= 0; at++) {
    const digit = value.charCodeAt(at) - 48;
    if (value[at] === "." && scale === 0) scale = 1;
    else {
      digits = digit >= 0 && digit <= 9 ? digits * 10 + digit : NaN;
      scale *= 10;
    }
  }
  return digits / (scale || 1);
}

/**
 * A number from `min` to `max`.
 * @param usualMaxId The criterion above which a value is read with a warning.
 */
export function number(min: number, max: number, unit: string, usualMaxId?: string): Codec<number> {
  const inRange = (value: number): boolean => value >= min && value <= max;
  const usualMax = once(() => (usualMaxId ? Criteria.standard().value(usualMaxId) : max));
  return {
    expected: `a number from ${min} to ${max}${unit && ` (${unit})`}, with a decimal point and no unit`,
    read(value) {
      const parsed = parseNumber(value);
      // 1,200 is refused where it could be either 1.2 or 1200.
      if (value.includes(",") && GROUPED_THOUSANDS.test(value) && inRange(parsed * 1000)) return undefined;
      return inRange(parsed) ? parsed : undefined;
    },
    write: String,
    doubt: (value) => (value > usualMax() ? `above the ${usualMax()} ${unit} that a notice allows` : undefined),
  };
}

/** Whether the point in a number such as 1.200 could be there to group thousands. */
export function mayGroupThousands(value: string): boolean {
  return value[value.length - 4] === "." && GROUPED_THOUSANDS.test(value.replace(".", ","));
}

/** A height in m. Nobody gives one to the millimetre, so 1.200 is doubted where 1200 would be in range. */
export function height(min: number, max: number, unit: string): Codec<number> {
  const doubt = (metres: number, text = ""): string | undefined => {
    const grouped = round(metres * 1000, 0);
    if (!mayGroupThousands(text) || grouped < min || grouped > max) return undefined;
    return `which is read as ${metres} m. If ${grouped} m is meant, leave out the point`;
  };
  return { ...number(min, max, unit), doubt };
}

const kilohertz = number(0.001, 1_000_000, "kHz");

/** A broadcasting bandwidth in MHz, spelt in kHz. */
export const bandwidthInKhz: Codec<number> = {
  expected: kilohertz.expected,
  read(value) {
    const khz = kilohertz.read(value);
    return khz && decimalShift(khz, -3);
  },
  write: (mhz) => String(decimalShift(mhz, 3)),
  doubt: (mhz) => (mhz <= 0.02 ? "which is read as kHz but looks like MHz" : undefined),
};

const BANDWIDTH_LETTERS = { G: 3, M: 0, K: -3, H: -6 } as const;

/** A bandwidth in MHz, spelt as in RR Appendix 1: the unit's letter stands for the decimal point. */
export const bandwidthCode: Codec<number> = {
  expected: "a bandwidth code such as 12K5 or 1M20",
  read(value) {
    const [, whole, letter, fraction] = /^(\d{0,3})([HKMG])(\d{0,6})$/.exec(value.toUpperCase()) ?? [];
    if (!letter) return undefined;
    return Number(`0${whole}.${fraction}e${BANDWIDTH_LETTERS[letter as keyof typeof BANDWIDTH_LETTERS]}`) || undefined;
  },
  write(mhz) {
    const rounded = Number(mhz.toPrecision(3));
    const [letter, power] = Object.entries(BANDWIDTH_LETTERS).find(([, p]) => rounded >= Number(`1e${p}`)) ?? ["H", -6];
    const digits = decimalShift(rounded, -power).toPrecision(3);
    return digits.includes(".") ? digits.replace(".", letter) : digits + letter;
  },
};

/** Decimal degrees, spelt as a sign and then degrees, minutes and seconds run together. */
function angle(degreeDigits: number, maxDeg: number, example: string): Codec<number> {
  // The full width is required: with a digit missing, DDMMSS could as well be DDDMMS.
  const pattern = new RegExp(`^([+\\-−–])? ?(\\d{${degreeDigits}})([0-5]\\d)([0-5]\\d(?:\\.\\d+)?)$`);
  return {
    expected: `±${"D".repeat(degreeDigits)}MMSS such as ${example}, up to ${maxDeg}°, with minutes and seconds below 60`,
    read(value) {
      const [, sign = "+", whole, minutes, seconds] = pattern.exec(value) ?? [];
      const degrees = Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600;
      if (!(degrees <= maxDeg)) return undefined;
      return sign === "+" ? degrees : 0 - degrees;
    },
    write(degrees) {
      const seconds = Math.round(Math.abs(degrees) * 3600);
      const whole = padded(Math.floor(seconds / 3600), degreeDigits);
      return `${degrees < 0 ? "-" : "+"}${whole}${padded(Math.floor(seconds / 60) % 60)}${padded(seconds % 60)}`;
    },
  };
}

export const longitude = angle(3, 180, "+0185707");
export const latitude = angle(2, 90, "+514644");

const MINUTES_IN_DAY = 1440;

/** Minutes after 00:00. */
export const startTime: Codec<number> = {
  expected: "a time from 0000 to 2400, as HHMM or HH:MM",
  read(value) {
    const [, hours, minutes] = /^(\d\d|\d(?=:)):?([0-5]\d)(?::00)?$/.exec(value) ?? [];
    const minute = Number(hours) * 60 + Number(minutes);
    return minute <= MINUTES_IN_DAY ? minute : undefined;
  },
  write: (minute) => padded(Math.floor(minute / 60)) + padded(minute % 60),
};

/** As an end, 2359 means midnight. */
export const endTime: Codec<number> = {
  ...startTime,
  read(value) {
    const minute = startTime.read(value);
    return minute === MINUTES_IN_DAY - 1 ? MINUTES_IN_DAY : minute;
  },
};

export const date: Codec<string> = {
  expected: "a date as YYYY-MM-DD",
  read: (value) => (/^\d{4}-\d\d-\d\d$/.test(value) && new Date(value).toJSON()?.startsWith(value) ? value : undefined),
  write: String,
};

/** Adds decibels without the binary noise that would show in a file: 32.15 - 2.15 is 30. */
export function plusDb(levelDb: number, gainDb: number): number {
  return round(levelDb + gainDb, 12);
}

/** Times a power of ten, exactly as the digits would be moved by hand. */
function decimalShift(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

function padded(value: number, digits = 2): string {
  return String(value).padStart(digits, "0");
}
