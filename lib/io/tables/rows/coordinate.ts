// One latitude or longitude, in the light of its header and its table.
import { checkAxis, parseAngle, type Axis } from "../../positions/angles";
import { inAscii } from "../cells/numbers";
import { valuesOf, type Column } from "../columns/column";
import { wordsOf } from "../columns/headers";
import { wordValue } from "../columns/words";
import type { RowReader } from "./row-reader";

const lone = (letter: string): RegExp => new RegExp(`(?<![a-z])${letter}(?![a-z])`, "i");
const LETTER_O = lone("O");

/** @param packed Whether a bare whole number is DDDMMSS. */
export function readCoordinate(row: RowReader, cell: string, column: Column, axis: Axis, packed: boolean): number {
  const { header, meaning, unit, hemisphere } = column;
  if (unit === "dms" && !/^t_/i.test(header) && /^[+-]?\d{1,3}[.,]\d+$/.test(cell)) {
    row.ask(column, "could be in decimal degrees or DD.MMSS", [`${meaning} deg`, `${meaning} DD.MMSS`]);
  }
  const spelt = unpointed(inAscii(cell), column);
  const text = axis === "longitude" ? spelt.replace(LETTER_O, () => sideOfO(row, column)) : spelt;
  // A program may write the whole number 185707 as 185707.0.
  const angle = parseAngle(packed ? text.replace(/(?<=^[+-]?\d{4,7})[.,]0+$/, "") : text, packed);
  const degrees = checkAxis(angle, axis);
  if (angle.axis || (hemisphere !== "S" && hemisphere !== "W")) return degrees;
  if (degrees >= 0) return 0 - degrees;
  const choices = [`${meaning} ${hemisphere === "S" ? "N" : "E"}`, `${meaning} ${hemisphere}`];
  return row.ask(column, `has a minus sign under a header that says ${hemisphere}`, choices);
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
  const sides = row.conventions.remembered("side of O", () => {
    const columns = row.layout.columns.filter(({ meaning }) => /longitude(-hemisphere)?$/.test(meaning));
    const cells = columns.flatMap((each) => valuesOf(each).map(String));
    const used = ["E", "W"].filter((letter) => cells.some((cell) => lone(letter).test(cell)));
    if (used.length > 0) return ["E", "W"].filter((letter) => !used.includes(letter));
    return [...new Set(column.table.headers.flatMap(wordsOf).flatMap((word) => wordValue("letter-o", word) ?? []))];
  });
  if (sides.length === 1) return sides[0];
  throw new RangeError("O could be west (ouest, oeste) or east (Ost, oost). Write W or E");
}
