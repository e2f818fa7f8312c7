// Countries and broadcasting systems, by whatever name or code a list gives them.
import { distance } from "fastest-levenshtein";
import { allAreas, areaName, isArea } from "../../../geography/areas";
import type { BroadcastingSystem } from "../../../model/records";
import { lazyModule, once } from "../../../runtime/lazy";
import { readDataCsv } from "../../../runtime/package-files";
import { squeezed, wordsOn, wordValue } from "../columns/words";

const iso = lazyModule<typeof import("i18n-iso-countries")>("i18n-iso-countries/index");

const LONGEST_NAME = 60;
const MOST_SUGGESTIONS = 3;

const ARTICLE = /^the |\(the\)$|, the$/gi;
const keyOf = (name: string) => squeezed(name.replace(ARTICLE, "").replace("&", "and").replace(/^st\b/i, "saint"));

const byEnglishName = once(() => {
  const common = readDataCsv<"symbol" | "names">("tables", "countries.csv").flatMap(({ symbol, names }) =>
    names.split("|").map((name) => ({ symbol, name })),
  );
  return new Map([...common, ...allAreas()].map(({ symbol, name }) => [keyOf(name), symbol]));
});

const regionNames = (language: string) => new Intl.DisplayNames(language, { type: "region" });
const englishNames = once(() => regionNames("en"));
const ofIsoCode = (code: string) => byEnglishName().get(keyOf(englishNames().of(code) ?? ""));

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
  const twoLetters = /^[A-Z]{2}$/.test(upper) ? upper : iso().alpha3ToAlpha2(upper);
  if (typeof twoLetters === "string") return ofIsoCode(twoLetters);
  return byEnglishName().get(keyOf(text)) ?? byForeignName().get(keyOf(text));
}

/** The areas whose names are nearest to a text that names none, each as "RUS (Russian Federation)". */
export function areasLike(text: string): string {
  const typed = keyOf(text);
  // Three letters are a code, and one letter off is another country.
  if (typed.length <= 3 || typed.length > LONGEST_NAME) return "";
  const scored = [...byEnglishName()].map(([name, symbol]) => {
    const isPart = name.includes(typed) || (name.length > 3 && typed.includes(name));
    return { symbol, slips: isPart ? 1 : distance(typed, name) };
  });
  const fewest = Math.min(Math.ceil(typed.length / 3), ...scored.map(({ slips }) => slips));
  const symbols = new Set(scored.filter(({ slips }) => slips === fewest).map(({ symbol }) => symbol));
  return [...symbols]
    .slice(0, MOST_SUGGESTIONS)
    .map((symbol) => `${symbol} (${areaName(symbol)})`)
    .join(" or ");
}

/** `television` leaves open whether it is digital. `sound` is FM or AM. */
export type StatedSystem = BroadcastingSystem | "other-service" | "television" | "sound";

export function systemNamed(text: string): StatedSystem | undefined {
  return (wordValue("system", text) as StatedSystem | undefined) ?? (analogueStandard(text) && "analogue-tv");
}

/** The colour system and the television systems of a name such as `PAL-G`, `SECAM D/K` or `B/G PAL`. */
export function analogueStandard(text: string): { colour: string; letters: string[] } | undefined {
  const [before, colour, after] = text
    .toUpperCase()
    .replace(/[\s/,()_-]/g, "")
    .split(/(PAL|SECAM)/);
  if (!colour || !/^(?:[BDK]1|[BDGHIKL]){0,2}$/.test(before + after)) return undefined;
  return { colour, letters: (before + after).match(/[A-Z]1?/g) ?? [] };
}
