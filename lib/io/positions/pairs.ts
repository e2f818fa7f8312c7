import type { Position } from "../../model/records";
import { checkAxis, parseAngle, type Angle, type Axis } from "./angles";

/** A position read from one cell. */
export interface Pair extends Position {
  /** True when nothing said which of the two is the latitude, and the first was taken. */
  readonly orderAssumed: boolean;
}

const LONGEST_PAIR = 100;
/** The ITU writes the longitude first, often with nothing between: `018E570751N4644`, `+0185707+514644`. */
const ITU_PAIR = /^(\d{3}[EW]\d{4}|[+-]\d{7})\s*(\d{2}[NS]\d{4}|[+-]\d{6})$/i;
const WKT_POINT = /^POINT\s*\(\s*(\S+)\s+([^\s)]+)\s*\)$/i;

/**
 * Reads a latitude and a longitude from one text, or throws a RangeError that says why not.
 * @param first The axis that comes first, where the header says so. Hemisphere letters overrule it.
 */
export function parsePair(text: string, first?: Axis): Pair {
  if (text.length > LONGEST_PAIR) throw new RangeError("it is too long for a latitude and a longitude");
  const longitudeFirst = ITU_PAIR.exec(text) ?? WKT_POINT.exec(text);
  if (longitudeFirst) return ordered(parseAngle(longitudeFirst[1]), parseAngle(longitudeFirst[2]), "longitude");
  const readings = splits(text.replace(/^[([]\s*|\s*[)\]]$/g, ""));
  if (readings.length === 1) return ordered(...readings[0], first);
  throw new RangeError(
    readings.length === 0
      ? `expected a latitude and a longitude, such as 51.1116, 1.2473 or 51°06'42"N 1°14'50"E`
      : "it can be split into a latitude and a longitude in more than one way; put a semicolon between them",
  );
}

/** Every way to cut the text into two angles, at the most telling kind of separator that gives any. */
function splits(text: string): [Angle, Angle][] {
  for (const separator of [/[;/|]|,\s+/g, /\s+|(?<=[NSEW])(?=\d)/gi, /,/g]) {
    const readings = [...text.matchAll(separator)].flatMap((match): [Angle, Angle][] => {
      const halves = [text.slice(0, match.index), text.slice(match.index + match[0].length)];
      const [a, b] = halves.map(angleOrNothing);
      if (!a || !b) return [];
      // "51,5" is one number with a decimal comma, and "51 30" one angle.
      const bare = !a.axis && !b.axis && (!/[;/|]|,\s/.test(text) ? halves.every((half) => /[.,°]/.test(half)) : true);
      return bare || (a.axis && b.axis && a.axis !== b.axis) ? [[a, b]] : [];
    });
    if (readings.length > 0) return readings;
  }
  return [];
}

function angleOrNothing(text: string): Angle | undefined {
  try {
    return parseAngle(text);
  } catch {
    return undefined;
  }
}

function ordered(a: Angle, b: Angle, first?: Axis): Pair {
  const stated = a.axis ?? first;
  const [latitude, longitude] = stated === "longitude" ? [b, a] : [a, b];
  return {
    latitude: checkAxis(latitude, "latitude"),
    longitude: checkAxis(longitude, "longitude"),
    orderAssumed: stated === undefined,
  };
}
