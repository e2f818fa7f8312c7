import { allAreas, areaName, isArea } from "../../../geography/areas";
import { once } from "../../../runtime/lazy";
import { readDataCsv } from "../../../runtime/package-files";
import { squeezed } from "../columns/words";

const LANGUAGES = ["de", "fr", "es", "it", "pt", "nl", "pl", "cs", "ru"];
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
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
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter(ofIsoCode);
  for (const names of LANGUAGES.map(regionNames)) {
    for (const code of codes) {
      const [key, symbol] = [keyOf(names.of(code) ?? code), ofIsoCode(code)];
      symbols.set(key, symbols.has(key) && symbols.get(key) !== symbol ? undefined : symbol);
    }
  }
  // Several languages say just this for either republic.
  for (const key of ["congo", "kongo", "конго"]) symbols.delete(key);
  return symbols;
});

/** The ITU symbol that a cell gives as such, as a name, or as a two-letter ISO code, which no symbol is. */
export function areaSymbol(text: string): string | undefined {
  const upper = text.toUpperCase();
  if (isArea(upper)) return upper;
  if (/^[A-Z]{2}$/.test(upper)) return ofIsoCode(upper);
  return byEnglishName().get(keyOf(text)) ?? byForeignName().get(keyOf(text));
}

/** The areas whose names are nearest to a text that names none, each as "RUS (Russian Federation)". */
export function areasLike(text: string): string[] {
  const typed = keyOf(text);
  // Three letters are a code, and one letter off is another country.
  if (typed.length <= 3 || typed.length > LONGEST_NAME) return [];
  const scored = [...byEnglishName()].map(([name, symbol]) => {
    const isPart = name.includes(typed) || (name.length > 3 && typed.includes(name));
    return { symbol, slips: isPart ? 1 : editDistance(typed, name) };
  });
  const fewest = Math.min(Math.ceil(typed.length / 3), ...scored.map(({ slips }) => slips));
  const symbols = new Set(scored.filter(({ slips }) => slips === fewest).map(({ symbol }) => symbol));
  return [...symbols].slice(0, MOST_SUGGESTIONS).map((symbol) => `${symbol} (${areaName(symbol)})`);
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++)
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j])));
    above = row;
  }
  return above[b.length];
}
