import { dbToPower } from "../model/decibels";
import { round } from "../model/numbers";
import type { Hours } from "../model/records";
import { named } from "../rules/wording";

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

/** "BEL (Belgium), F (France)", or "none". */
export function administrationsText(symbols: readonly string[]): string {
  return symbols.map(named).join(", ") || "none";
}

export function clockText(minute: number): string {
  return [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

export function hoursText({ fromMinute, toMinute }: Hours): string {
  return `${clockText(fromMinute)}–${clockText(toMinute)} UTC`;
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

/** "Dover, Swingate and 3 more". */
export function listText(names: readonly string[], most = 6): string {
  const more = names.length > most ? ` and ${names.length - most} more` : "";
  return names.slice(0, most).join(", ") + more;
}
