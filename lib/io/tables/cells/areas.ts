import { distance } from "fastest-levenshtein";
import { allAreas, areaName, isArea } from "../../../geography/areas";
import { lazyModule, once } from "../../../runtime/lazy";
import { readDataCsv } from "../../../runtime/package-files";
import { squeezed, wordsOn } from "../columns/words";

const iso = lazyModule<typeof import("i18n-iso-countries")>("i18n-iso-countries/index");

const LONGEST_NAME = 60;
const MOST_SUGGESTIONS = 3;

const keyOf = (name: string): string =>
  squeezed(
    name
      .replace(/^the |\(the\)$|, the$/i, "")
      .replace("&", "and")
      .replace(/^st\b/i, "saint"),
  );

const byEnglishName = once(() => {
  const common = readDataCsv<"symbol" | "names">("tables", "countries.csv").flatMap(({ symbol, names }) =>
    names.split("|").map((name) => ({ symbol, name })),
  );
  return new Map([...common, ...allAreas()].map(({ symbol, name }) => [keyOf(name), symbol]));
});

const regionNames = (language: string): Intl.DisplayNames => new Intl.DisplayNames(language, { type: "region" });
const englishNames = once(() => regionNames("en"));
const ofIsoCode = (code: string): string | undefined => byEnglishName().get(keyOf(englishNames().of(code) ?? ""));

/** A name that two languages give to different countries stands for neither. */
const byForeignName = once(() => {
  const symbols = new Map<string, string | undefined>();
  const codes = Object.keys(iso().getAlpha2Codes()).filter(ofIsoCode);
  for (const names of [...wordsOn("language").keys()].map(regionNames)) {
    for (const code of codes) {
      const [key, symbol] = [keyOf(names.of(code) ?? code), ofIsoCode(code)];
      symbols.set(key, symbols.has(key) && symbols.get(key) !== symbol ? undefined : symbol);
    }
  }
  for (const [word, value] of wordsOn("cell")) if (value === "either-republic") symbols.delete(word);
  return symbols;
});

/** The ITU symbol that a cell gives as such, as a name, or as an ISO code that is no symbol. */
export function areaSymbol(text: string): string | undefined {
  const upper = text.toUpperCase();
  if (isArea(upper)) return upper;
  if (/^[A-Z]{2}$/.test(upper)) return ofIsoCode(upper);
  const twoLetters = iso().alpha3ToAlpha2(upper);
  if (typeof twoLetters === "string") return ofIsoCode(twoLetters);
  return byEnglishName().get(keyOf(text)) ?? byForeignName().get(keyOf(text));
}

/** The areas whose names are nearest to a text that names none, each as "RUS (Russian Federation)". */
export function areasLike(text: string): string[] {
  const typed = keyOf(text);
  // Three letters are a code, and one letter off is another country.
  if (typed.length <= 3 || typed.length > LONGEST_NAME) return [];
  const scored = [...byEnglishName()].map(([name, symbol]) => {
    const isPart = name.includes(typed) || (name.length > 3 && typed.includes(name));
    return { symbol, slips: isPart ? 1 : distance(typed, name) };
  });
  const fewest = Math.min(Math.ceil(typed.length / 3), ...scored.map(({ slips }) => slips));
  const symbols = new Set(scored.filter(({ slips }) => slips === fewest).map(({ symbol }) => symbol));
  return [...symbols].slice(0, MOST_SUGGESTIONS).map((symbol) => `${symbol} (${areaName(symbol)})`);
}
