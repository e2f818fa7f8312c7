export type Axis = "latitude" | "longitude";

/** An angle in signed decimal degrees, with its axis where a hemisphere letter gives it. */
export interface Angle {
  readonly degrees: number;
  readonly axis?: Axis;
}

const AXIS_LIMIT_DEG: Readonly<Record<Axis, number>> = { latitude: 90, longitude: 180 };

const LONGEST_ANGLE = 48;
const MARKS = /[°º˚'′’‘´`"″”“:\s]+|(?<=\d)-(?=\d)/g;
const SHAPE = /^([+-]?)([NSEW]?) ?([\d.](?:[\d. ]*\d)?) ?(?:([NSEW]) ?([\d. ]*))?$/;
const EXPECTED = `expected decimal degrees, or degrees, minutes and seconds such as 51°06'42"N, 51N0642 or +510642`;

/**
 * Reads one latitude or longitude, or throws a RangeError that says why not.
 * @param packed Whether a bare whole number is DDDMMSS that a spreadsheet has stripped of its sign and leading zeros.
 */
export function parseAngle(text: string, packed = false): Angle {
  if (/^[+-]?\d(\.\d{1,20})?e[+-]\d\d?$/i.test(text)) return { degrees: Number(text) };
  const [, sign, before, body, after, rest] = (text.length <= LONGEST_ANGLE && SHAPE.exec(tidy(text))) || [];
  const letter = before || after;
  if (!body || (before && after)) throw new RangeError(EXPECTED);
  if (letter && sign === "-") throw new RangeError("it has both a minus sign and a hemisphere letter");
  const size = fromParts(rest ? partsAroundLetter(body, rest) : partsOf(body, packed, Boolean(sign || letter)));
  const degrees = sign === "-" || letter === "S" || letter === "W" ? 0 - size : size;
  return letter ? { degrees, axis: "NS".includes(letter) ? "latitude" : "longitude" } : { degrees };
}

/** An angle that must be on one axis and within its range. */
export function parseCoordinate(text: string, axis: Axis, packed = false): number {
  return checkAxis(parseAngle(text, packed), axis);
}

export function checkAxis(angle: Angle, axis: Axis): number {
  if (angle.axis && angle.axis !== axis) throw new RangeError(`it is a ${angle.axis}; expected a ${axis}`);
  const limit = AXIS_LIMIT_DEG[axis];
  if (!(Math.abs(angle.degrees) <= limit)) throw new RangeError(`expected a ${axis} from -${limit}° to ${limit}°`);
  return angle.degrees;
}

function tidy(text: string): string {
  return text
    .replace(/(\d)\s*(?:deg|d)\s*(\d+)\s*(?:min|m)(?:\s*([\d.,]+)\s*(?:sec|s))?/i, "$1 $2 $3")
    .toUpperCase()
    .replace(/[−–]/g, "-")
    .replace(/,/g, ".")
    .replace(MARKS, " ")
    .trim();
}

/** The ITU's way, with the letter in place of the degree sign: `018E5707`, `005E25 47.36`. */
function partsAroundLetter(degrees: string, rest: string): string[] {
  if (degrees.includes(" ")) throw new RangeError(EXPECTED);
  return [degrees, ...rest.replace(/^(\d\d)(\d\d(?:\.\d+)?)$/, "$1 $2").split(" ")];
}

function partsOf(body: string, packed: boolean, hasDirection: boolean): string[] {
  const isPacked = hasDirection && /^\d{6,7}(\.\d+)?$/.test(body);
  if (!isPacked && !(packed && /^\d{1,7}$/.test(body))) return body.split(" ");
  return /^(\d+)(\d\d)(\d\d(?:\.\d+)?)$/.exec(body.padStart(6, "0"))?.slice(1) ?? [];
}

function fromParts(parts: readonly string[]): number {
  const wellFormed = parts.every((part, index) => (index < parts.length - 1 ? /^\d+$/ : /^\d*\.?\d+$/).test(part));
  if (!wellFormed || parts.length === 0 || parts.length > 3) throw new RangeError(EXPECTED);
  const [degrees, minutes = 0, seconds = 0] = parts.map(Number);
  // Lists that round 59.6" write 60".
  if (minutes >= 60 || seconds > 60) throw new RangeError("minutes and seconds must be below 60");
  return degrees + minutes / 60 + seconds / 3600;
}
