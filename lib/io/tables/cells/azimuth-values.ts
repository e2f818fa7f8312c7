import { isObject } from "../../../model/shapes";
import { wordValue } from "../columns/words";
import { jsonIn, type Value } from "../table";

/** Values round the compass, as the file spells them. */
export type Spokes<T = Value> = readonly (readonly [azimuthDeg: number, value: T])[];

const FEWEST_VALUES = 4;
/** A list that stops short of this has lost its end. */
const WIDEST_GAP_DEG = 90;

/** Splits one cell into values by azimuth: `0 1.2 3 ...` evenly from north, `0:0; 10:1.2; ...`, or JSON. */
export function spokesOf(text: string): Spokes {
  // Planning tools write a word and the step before the values, as in "VECTOR 10 20 20 ...".
  const [tag = "", stepDeg] = /^\p{L}+ +(\d+) +/u.exec(text) ?? [];
  const items = jsonItems(text) ?? textItems(text.slice(tag.length));
  if (tag && ![items.length, items.length - 1].includes(360 / Number(stepDeg)))
    throw new RangeError(`its ${items.length} values do not go round in steps of ${stepDeg}°`);
  if (items.length < FEWEST_VALUES) throw new RangeError("expected a value for each azimuth, from north clockwise");
  const asPairs = !tag && items.length % 2 === 0 && pairsOf(items);
  if (asPairs) return asPairs;
  const closes = items.length % 2 === 1 && items[0] === items.at(-1) && 720 % (items.length - 1) === 0;
  const count = items.length - Number(closes);
  if (720 % count !== 0)
    throw new RangeError(`its ${items.length} values do not divide the circle evenly; expected 36`);
  return items.slice(0, count).map((value, at) => [(at * 360) / count, value]);
}

function jsonItems(text: string): Value[] | undefined {
  const parsed = jsonIn(text);
  if (!parsed) return undefined;
  const items = Array.isArray(parsed) ? parsed : Object.entries(parsed).sort(([a], [b]) => Number(a) - Number(b));
  const isAzimuth = ([key]: [string, unknown]) => +(wordValue("header", key.replace(/_?deg$/i, "")) === "azimuth");
  const azimuthFirst = (item: unknown) =>
    isObject(item)
      ? Object.entries(item)
          .sort((a, b) => isAzimuth(b) - isAzimuth(a))
          .map((each) => each[1])
      : item;
  const flat = items.flatMap(azimuthFirst).map((item) => (typeof item === "number" ? item : String(item)));
  if (flat.length !== items.length && !pairsOf(flat)) throw new RangeError("expected pairs of an azimuth and a value");
  return flat;
}

function textItems(text: string): string[] {
  const units = text.replace(/^[[({]\s*|\s*[\])}]$|\s*°|(?<=\d) (?=[a-z])/gi, "");
  // A comma is the decimal mark only where something else parts the values.
  const commasPart = /,\s/.test(units) || !/[\s;|/]/.test(units) || (units.includes(".") && units.includes(","));
  const items = units.split(commasPart ? /\s*(?:[;|/:=,]|\s)\s*/ : /\s*(?:[;|/:=]|\s)\s*/);
  if (items.at(-1) === "") items.pop();
  if (items.includes("")) throw new RangeError("a value is missing between two separators");
  if (/[:=]/.test(units) && !pairsOf(items)) throw new RangeError("expected azimuths that rise from 0° right round");
  return items;
}

/** Every other item is an azimuth if those rise right round, as no pattern's own values would. */
function pairsOf(items: readonly Value[]): Spokes | undefined {
  const pairs: [number, Value][] = [];
  for (let at = 0; at < items.length; at += 2) {
    const azimuthDeg = Number(String(items[at]).replace(",", "."));
    const gap = azimuthDeg - (pairs.at(-1)?.[0] ?? -1e-9);
    if (!(gap > 0 && gap <= WIDEST_GAP_DEG && azimuthDeg <= 360) || items[at + 1] === undefined) return undefined;
    pairs.push([azimuthDeg, items[at + 1]]);
  }
  return pairs[0][0] + 360 - pairs[pairs.length - 1][0] <= WIDEST_GAP_DEG ? pairs : undefined;
}
