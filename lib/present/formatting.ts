import { type AlsoReached, symbolsOf } from "../analysis/contours/contour-types";
import { dbToPower } from "../model/decibels";
import { round } from "../model/numbers";
import { namedAll } from "../rules/wording";

// Values as cards, tables and figures write them.

export const FIELD_UNIT = "dB(µV/m)";

/** Text on one line, with nothing in it that a terminal would obey, XML would refuse, or that reorders what follows. */
export function printable(text: string): string {
  return text
    .replace(/[\t\n\r\u2028\u2029]+/g, " ")
    .replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, "\ufffd");
}

/** A number with at most so many decimals, and a true minus sign. */
export function decimal(value: number, decimals = 1): string {
  return String(round(value, decimals)).replace("-", "−");
}

/** "BEL (Belgium) and F (France)", or "none". */
export function administrationsText(symbols: readonly string[]): string {
  return namedAll(symbols) || "none";
}

interface Reach {
  readonly affected: readonly string[];
  readonly alsoReached?: readonly AlsoReached[];
  readonly reservations?: readonly string[];
}

/** Who is affected and who is also reached: "none; also reached: D (Germany)". A bare "none" has no reservation. */
export function reachedText(
  { affected, alsoReached = [], reservations = [] }: Reach,
  text = administrationsText,
): string {
  if (alsoReached.length > 0) return `${text(affected)}; also reached: ${text(symbolsOf(alsoReached))}`;
  return affected.length === 0 && reservations.length > 0 ? "none found, with reservations" : text(affected);
}

/** "agreement-required" as "Agreement required". */
export function sentenceCase(id: string): string {
  return id.charAt(0).toUpperCase() + id.slice(1).replaceAll("-", " ");
}

/** "120 to 310 m", or "150 m" where all are the same. */
export function spanText(values: readonly number[], unit: string): string {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return `${least === most ? "" : `${decimal(least)} to `}${decimal(most)} ${unit}`;
}

/** "32.8 dBW (1.91 kW)". */
export function powerText(levelDbw: number): string {
  const watts = Number(dbToPower(levelDbw).toPrecision(3));
  return `${decimal(levelDbw)} dBW (${watts >= 1000 ? `${decimal(watts / 1000, 2)} kW` : `${watts} W`})`;
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Text made safe for the content of an HTML element, or for a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** The name of a file without its folders, whichever system it was read on. */
export function fileName(path: string): string {
  return path.replace(/^.*[\\/]/, "");
}

/** A user's text as the content of an HTML element. */
export function safeHtml(text: string): string {
  return escapeHtml(printable(text));
}
