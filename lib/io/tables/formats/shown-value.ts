// A workbook's cell means what it shows: its number format may add a unit or a hemisphere, or scale the number.
import type { CellObject } from "@e965/xlsx";
import { lazyModule } from "../../../runtime/lazy";
import { dateOfSerial } from "../cells/dates";
import { textCell, type RawCell } from "../table";

export const xlsx = lazyModule<typeof import("@e965/xlsx")>("@e965/xlsx");

const DAYS_1900_TO_1904 = 1462;
const SECONDS_A_DAY = 86_400;
/** The pieces of a format that stand for no digits: text, padding, colours and conditions. */
const LITERAL = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;
const LITERAL_OR_DIGITS = new RegExp(`${LITERAL.source}|(General|[#0?]+(?:,[#0?]+)*(?:\\.[#0?]*)?(?:E[+-]0+)?)`, "gi");
const LITERAL_OR_SIGN = new RegExp(`${LITERAL.source}|[^ -~]`, "g");

export function shownValue(cell: CellObject | undefined, date1904 = false): RawCell {
  if (!cell) return undefined;
  if (cell.t === "e") return "#ERROR";
  // A formula that was never calculated has no value, which is not the same as an empty cell.
  if (cell.t === "z" || cell.v === undefined) return cell.f ? `=${cell.f}` : undefined;
  const [value, format] = [cell.v, String(cell.z ?? "General")];
  if (typeof value !== "number") return textCell(String(value));
  if (format === "General") return value;
  if (!xlsx().SSF.is_date(format)) return asFormatted(value, format);
  if (/[dy]/i.test(format.replace(LITERAL, "")))
    return dateOfSerial(value + (date1904 ? DAYS_1900_TO_1904 : 0)) ?? value;
  // Degrees, minutes and seconds are often typed as a time.
  return clockOf(value) + (/(?<![A-Za-z])[NSEW](?=[" ]*$)/.exec(format)?.[0] ?? "");
}

/** The text that the cell shows, but with the decimals that its format rounds away. */
function asFormatted(value: number, format: string): RawCell {
  const isScaled = /%|[#0],+(?![,#0])/.test(format.replace(LITERAL, ""));
  // A number that is cut into groups, as in 00"°"00"'"00, is left as it is shown.
  const isCut = /[#0]\0+[#0]/.test(format.replace(LITERAL, "\0"));
  const isWhole = Number.isInteger(value) && !isScaled;
  const inFull = (digits: string) => (isWhole ? (/^0+$/.exec(digits)?.[0] ?? "0") : "0.00000000");
  const escaped = (piece: string) => (piece.length > 1 ? piece : `\\${piece}`);
  try {
    const widened = format.replace(LITERAL_OR_DIGITS, (piece, digits?: string) => (digits ? inFull(digits) : piece));
    // The library knows no sign beyond ASCII, such as °, unless it is escaped.
    const shown = xlsx().SSF.format((isCut ? format : widened).replace(LITERAL_OR_SIGN, escaped), value);
    return isScaled || /\p{L}|^0\d|\d°.*\d/u.test(shown) ? textCell(shown) : value;
  } catch {
    return `${value} in the format ${format}`;
  }
}

function clockOf(days: number): string {
  const seconds = Math.round(Math.abs(days) * SECONDS_A_DAY * 1000) / 1000;
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, Number((seconds % 60).toFixed(3))];
  return (days < 0 ? "-" : "") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}
