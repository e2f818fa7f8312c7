// Statistical detectors need sentences. A list of stations has a few place names among its numbers, so a code page is
// judged here by whether those names come out as words that some language of the planning area could spell.
import { lazyModule } from "../../runtime/lazy";

const iconv = lazyModule<typeof import("iconv-lite")>("iconv-lite");

/** In order of preference. UTF-8 is here for the file that has only a few damaged bytes. */
const CANDIDATES = [
  ...[1252, 1250, 1251, 1257, 1254, 1253, 1256, 1255].map((page) => `windows-${page}`),
  ...["iso-8859-2", "koi8-r", "cp850", "macintosh", "utf-8"],
];

/** The letters beyond ASCII of each language, the commoner first. */
const ALPHABETS = [
  ...["éèàêçôîâûùëïœüÿ", "üäöß", "óíáéñúü", "ãçáéíóêõúâôà", "àèòùìé", "åøæé", "äåöé", "áðíóéþúýæö", "ëïé", "âŵôêîûŷ"],
  ...["łęóążśćńź", "íáěýřžéčšůúňťď", "áíčýžúšéľťôňóďäĺŕ", "éáöóőüíúű", "ăîâţşțș", "čšžćđ", "ëç"],
  ...["ıüşçğöâîİ", "šėųįžūąčę", "āīēšūžņļķčģ", "äõüöšž"],
  "оаеинтрсвлкмдпуяыбгзчйьіхжшюцщъјэфёїєўћљњђџґѓќѕ",
  "αοιετνσρκηλπςμυάίόέγδήωύθχώφβξζψϊϋΐΰ",
  "اليمونربةتدعسفقهحكجأشصطىخإزضغثذئءظآؤپچژگک",
  "יוהלרתבאמשנעםקדחפכןצגטסזףךץ",
];

/** Signs that are at home in a station list, even against a letter: 51°N, µV, O’Brien. */
const SIGNS = /[°ºµ’‘“”«»„–—…·´\u00a0]/u;
const MAX_WORDS = 500;
const MAX_WORD_BYTES = 60;
const FAULT = 10;

interface Reading {
  readonly codePage: string;
  readonly words: readonly string[];
  /** Words that no language spells. */
  readonly faults: number;
  readonly cost: number;
}

export interface CodePageChoice {
  readonly codePage: string;
  /** A word as it was read. Left out when the declaration held, or all likely code pages give the same text. */
  readonly example?: string;
}

/** The code page of bytes that are not valid Unicode. A declared one stands unless another fits clearly better. */
export function chooseCodePage(bytes: Buffer, declared?: string): CodePageChoice {
  const sample = wordsBeyondAscii(bytes);
  const readings = CANDIDATES.map((codePage) => readingOf(sample, codePage));
  const best = readings.reduce((a, b) => (b.cost < a.cost ? b : a));
  if (declared && readingOf(sample, declared).faults <= 2 * best.faults) return { codePage: declared };
  const example = best.words.find((word) => /[^\p{ASCII}°\u00a0]/u.test(word));
  return { codePage: best.codePage, example };
}

function wordsBeyondAscii(bytes: Buffer): Buffer[] {
  const inWord = (byte: number): boolean => byte > 0x7f || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a);
  const words = new Map<string, Buffer>();
  for (let at = 0; at < bytes.length && words.size < MAX_WORDS; at++) {
    if (bytes[at] <= 0x7f) continue;
    let start = at;
    while (start > 0 && at - start < MAX_WORD_BYTES && inWord(bytes[start - 1])) start--;
    while (at < bytes.length && inWord(bytes[at])) at++;
    const word = bytes.subarray(start, Math.min(at, start + 2 * MAX_WORD_BYTES));
    words.set(word.toString("latin1"), word);
  }
  return [...words.values()];
}

function readingOf(sample: readonly Buffer[], codePage: string): Reading {
  const words = sample.map((word) => iconv().decode(word, codePage));
  const costs = words.map((word) => ALPHABETS.map((alphabet) => spellingCost(word, alphabet)));
  const best = costs.map((byAlphabet) => Math.min(...byAlphabet));
  // A list may mix languages, but one language throughout is likelier.
  const inOneLanguage = ALPHABETS.map((_, a) => sum(costs.map((cost, w) => Math.min(cost[a], best[w] + 1))));
  const rarity = CANDIDATES.indexOf(codePage) * 0.04;
  return {
    codePage,
    words,
    faults: best.filter((cost) => cost >= FAULT).length,
    cost: Math.min(...inOneLanguage) + rarity,
  };
}

/** From 0 to 1 for a word that the alphabet can spell, by how rare its letters are; otherwise `FAULT`. */
function spellingCost(word: string, alphabet: string): number {
  const parts = word.split(SIGNS);
  const letters = [...parts.join("")].filter((letter) => letter > "\x7f");
  const ranks = letters.map((letter) => Math.max(alphabet.indexOf(letter), alphabet.indexOf(letter.toLowerCase())));
  if (ranks.includes(-1) || parts.some((part) => isMisshapen(part, alphabet))) return FAULT;
  const signInsideWord = /\p{L}{2}[^\p{L}’´\u00a0–]\p{L}|^[^\p{L}°µ‘“«„]\p{Ll}/u.test(word) ? 0.9 : 0;
  return Math.max(signInsideWord, sum(ranks) / Math.max(1, ranks.length) / Math.max(alphabet.length, 20));
}

function isMisshapen(word: string, alphabet: string): boolean {
  if (/^\p{ASCII}*$/u.test(word)) return false;
  if (/\p{Ll}(?![A-Z])\p{Lu}|(?![a-zß])\p{Ll}\p{Lu}|\p{Lu}{2}(?!ß)\p{Ll}|[ςםןףךץة]\p{L}/u.test(word)) return true;
  const latin = /\p{Script=Latin}/u.test(alphabet);
  return latin ? /^\P{ASCII}{3,}$|\P{ASCII}{5}/u.test(word) : /[a-z]/i.test(word) || word.length === 1;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
