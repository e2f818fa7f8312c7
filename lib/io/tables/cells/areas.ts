import { allAreas, isArea } from "../../../geography/areas";
import { once } from "../../../runtime/lazy";
import { squeezed } from "../columns/words";

const symbolsByName = once(() => new Map(allAreas().map(({ symbol, name }) => [squeezed(name), symbol])));
const regionNames = once(() => new Intl.DisplayNames("en", { type: "region" }));

/** The ITU symbol that a cell gives as such, as an English name, or as a two-letter ISO code, which no symbol is. */
export function areaSymbol(text: string): string | undefined {
  const upper = text.toUpperCase();
  if (isArea(upper)) return upper;
  const name = /^[A-Z]{2}$/.test(upper) ? (regionNames().of(upper) ?? text) : text;
  return symbolsByName().get(squeezed(name));
}
