import { areaName } from "../geography/areas";
import { round } from "../model/numbers";
import type { Ge06Record, Position } from "../model/records";
import { counted, listed } from "../model/wording";

/** "F (France)". */
export function named(symbol: string): string {
  const name = areaName(symbol);
  return name ? `${symbol} (${name})` : symbol;
}

/** "BEL (Belgium) and F (France)". */
export function namedAll(symbols: readonly string[]): string {
  return listed(symbols.map(named));
}

/** "Dover (DOVER-12B)", or the id alone. */
export function labelOf({ id, name }: { readonly id: string; readonly name?: string }): string {
  return name && name !== id ? `${name} (${id})` : id;
}

export function placeText({ latitude, longitude }: Position, decimals = 4): string {
  const degrees = (value: number, signs: string): string =>
    `${Math.abs(value).toFixed(decimals)}° ${signs[value < 0 ? 1 : 0]}`;
  return `${degrees(latitude, "NS")}, ${degrees(longitude, "EW")}`;
}

/** A level with its unit, to 0.1 dB unless more decimals are asked for. */
export function db(value: number, unit = "dB", decimals = 1): string {
  return `${round(value, decimals).toFixed(decimals)} ${unit}`;
}

export function field(valueDbuvm: number): string {
  return db(valueDbuvm, "dB(µV/m)");
}

/** A calculated trigger is held to 0.01 dB, and rounding it again could put it 0.1 dB off a check by hand. */
export function triggerText(valueDbuvm: number, unit = "dB(µV/m)"): string {
  return db(valueDbuvm, unit, round(valueDbuvm, 1) === valueDbuvm ? 1 : 2).trim();
}

export function km(value: number, decimals = 2): string {
  return `${round(value, decimals)} km`;
}

export function mhz(value: number): string {
  return `${round(value, 6)} MHz`;
}

export function bandText({ lowerMhz, upperMhz }: { lowerMhz: number; upperMhz: number }): string {
  return `${round(lowerMhz, 6)}-${mhz(upperMhz)}`;
}

/** The kind of service, as a sentence names it. */
export function systemText(record: Ge06Record): string {
  if (record.kind === "other-service") return "another primary service";
  if (record.system === "analogue-tv") return "analogue television";
  return record.system === "other" ? "another broadcasting system" : record.system;
}

export function notExaminedText(parts: readonly string[]): string {
  return `${parts.length > 1 ? "These parts were" : "One part was"} not examined: ${listed(parts)}.`;
}

/** "2 administrations are affected: BEL (Belgium) and F (France)". */
export function affectedText(symbols: readonly string[]): string {
  return `${counted(symbols.length, "administration is", "administrations are")} affected: ${namedAll(symbols)}`;
}
