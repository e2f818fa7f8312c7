import { once } from "../runtime/lazy";
import { readDataCsv } from "../runtime/package-files";

/** A geographical area, as the ITU names it in `t_ctry`. */
export interface GeographicalArea {
  /** ITU symbol, such as `REU`. These are not ISO codes. */
  readonly symbol: string;
  /** English name. */
  readonly name: string;
  /** ITU symbol of its administration. Left out where the toolkit takes no view, as for XGZ, XWB and AOE. */
  readonly administration?: string;
}

const rows = once(() => readDataCsv<"symbol" | "name" | "administration" | "parts">("geography", "areas.csv"));

const composites = once(
  () => new Map(rows().flatMap(({ symbol, parts }) => (parts ? [[symbol, parts.split(" ")] as const] : []))),
);

const areas = once(
  () =>
    new Map<string, GeographicalArea>(
      rows().map(({ symbol, name, administration }) => [
        symbol,
        Object.freeze(administration ? { symbol, name, administration } : { symbol, name }),
      ]),
    ),
);

/** Every geographical area, in the order of their symbols. */
export function allAreas(): GeographicalArea[] {
  return [...areas().values()];
}

/** The English name of an administration or geographical area, from its ITU symbol. */
export function areaName(symbol: string): string | undefined {
  return areas().get(symbol)?.name;
}

/** The ITU symbol of an area's administration: `F` for `REU`. An area with none, such as XGZ, gives its own symbol. */
export function administrationOf(areaSymbol: string): string {
  return areas().get(areaSymbol)?.administration ?? areaSymbol;
}

/** The areas that the map draws for a symbol: XGZ and XWB for PSE, MNE and SRB for SCG, and most often just itself. */
export function partsOf(symbol: string): readonly string[] {
  return composites().get(symbol) ?? [symbol];
}

/** The symbols under which a contour names an administration: PSE also as XGZ and XWB. */
export function namesOf(administration: string): string[] {
  return [...new Set([administration, ...partsOf(administration).map(administrationOf)])];
}

export function isArea(symbol: string): boolean {
  return areas().has(symbol);
}

export function isAdministration(symbol: string): boolean {
  return areas().get(symbol)?.administration === symbol;
}
