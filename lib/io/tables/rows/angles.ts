// One latitude or longitude, from its column or columns.
import { checkAxis, parseAngle } from "../../positions/angles";
import { inAscii } from "../cells/numbers";
import { valuesOf, type Column } from "../columns/column";
import { wordsOf, wordValue } from "../columns/words";
import type { RowReader } from "./row-reader";

/** The columns of one angle: whole, or degrees with minutes, seconds and hemisphere beside them. */
export type AngleColumns = readonly [Column, ...Column[]];

const lone = (letter: string) => new RegExp(`(?<![a-z])${letter}(?![a-z])`, "i");

/** A spreadsheet turns +0185707 into 185707. No number of degrees is that large. */
export function looksPacked(columns: readonly Column[]): boolean {
  const values = columns.flatMap((column) => valuesOf(column));
  const some = (pattern: RegExp) => values.some((value) => pattern.test(value));
  return some(/^[+-]?\d{5,7}$/) && !some(/^[+-]?\d{1,3}[.,]\d+$/);
}

export function textOfAngle(row: RowReader, [whole, ...parts]: AngleColumns): string | undefined {
  const degrees = row.cell(whole);
  if (degrees === undefined) return undefined;
  const text = typeof degrees === "number" && Math.abs(degrees) < 1e-6 ? degrees.toFixed(20) : String(degrees);
  if (parts.length === 0) return text;
  const side = parts.find(({ meaning }) => meaning.endsWith("hemisphere"));
  const hemisphere = String((side && row.cell(side)) ?? "");
  const zero = "expected a number, since the degrees are given. Write 0 for none";
  const rest = parts
    .filter(({ meaning }) => meaning !== side?.meaning)
    .map((part) => `${row.cell(part) ?? row.fail(part, zero)}`);
  // A spreadsheet cannot hold -0°, so the sign may stand on the minutes or seconds instead.
  const west = [text, ...rest].some((part) => part.startsWith("-")) || hemisphere === "-";
  const numbers = [text, ...rest].map((part) => part.replace(/^[+-]/, "").replace(/[.,]0+$/, ""));
  return `${west ? "-" : ""}${numbers.join(" ")} ${/^[+-]$/.test(hemisphere) ? "" : hemisphere}`;
}

/** One latitude or longitude, in the light of its header. @param packed Whether a bare whole number is DDDMMSS. */
export function readCoordinate(row: RowReader, cell: string, column: Column, packed = false): number {
  const { header, meaning, unit, hemisphere = "" } = column;
  const axis = meaning.endsWith("latitude") ? "latitude" : "longitude";
  if (unit === "dms" && !/^t_/i.test(header) && /^[+-]?\d{1,3}[.,]\d+$/.test(cell))
    row.ask(column, "could be in decimal degrees or DD.MMSS", [`${meaning} deg`, `${meaning} DD.MMSS`]);
  return row.attempt(column, () => {
    const text = unpointed(inAscii(cell), column).replace(lone("O"), () => sideOfO(row, column));
    // A program may write the whole number 185707 as 185707.0.
    const angle = parseAngle(packed ? text.replace(/(?<=^[+-]?\d{4,7})[.,]0+$/, "") : text, packed);
    const degrees = checkAxis(angle, axis);
    if (angle.axis || !/[SW]/.test(hemisphere)) return degrees;
    const choices = [`${meaning} ${hemisphere === "S" ? "N" : "E"}`, "ignore"];
    return degrees >= 0
      ? 0 - degrees
      : row.ask(column, `has a minus sign under a header that says ${hemisphere}`, choices);
  });
}

/** Under DD.MMSS, 51.4644 is 51°46'44", and a spreadsheet's 51.4 is 51°40'00". */
export function unpointed(text: string, { unit }: Column): string {
  if (unit !== "DD.MMSS") return text;
  const plain = /^[+-]?\d[.,]\d+e[+-]\d+$/i.test(text) ? String(Number(text.replace(",", "."))) : text;
  return plain.replace(/(\d{1,3})[.,](\d+)/g, (_, degrees: string, decimals: string) => {
    const digits = decimals.padEnd(5, "0");
    return `${degrees}°${digits.slice(0, 2)}'${digits.slice(2, 4)}.${digits.slice(4)}"`;
  });
}

/** O is west in French, Spanish and Italian, and east in German and Dutch. */
function sideOfO(row: RowReader, column: Column): string {
  const sides = row.layout.remembered("side of O", () => {
    const columns = row.layout.columns.filter(({ meaning }) => /longitude(-hemisphere)?$/.test(meaning));
    const cells = columns.flatMap((each) => valuesOf(each));
    const used = ["E", "W"].filter((letter) => cells.some((cell) => lone(letter).test(cell)));
    if (used.length > 0) return ["E", "W"].filter((letter) => !used.includes(letter));
    return [...new Set(column.table.headers.flatMap(wordsOf).flatMap((word) => wordValue("letter-o", word) ?? []))];
  });
  if (sides.length === 1) return sides[0];
  throw new RangeError("O could be west (ouest, oeste) or east (Ost, oost). Write W or E");
}
