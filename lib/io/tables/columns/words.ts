// The words of data/tables/words.csv, in all its languages.
import { once } from "../../../runtime/lazy";
import { readDataCsv } from "../../../runtime/package-files";

type Topic = "header" | "unit" | "quantity" | "reference" | "label" | "cell" | "language" | Code;
type Code = "side" | "letter-o" | "system" | "polarisation" | "direction" | "pattern";

/** A shorter word would turn up by chance inside others. */
const SHORTEST_STEM = 4;

/** Lower case without accents, so that `Höhe`, `HÖHE` and `Hohe` are one word. */
export function plain(text: string): string {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower) ? lower : lower.normalize("NFKD").replace(/\p{M}/gu, "").replace(/ł/g, "l");
}

/** Only the letters and digits of a text. */
export function squeezed(text: string): string {
  return plain(text).replace(/[^\p{L}\d]/gu, "");
}

/** The words of a header, with the marks of degrees, minutes and seconds spelt out. */
export function wordsOf(header: string): string[] {
  return header
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/(?<!\p{L})(N\/S|E\/W)(?!\p{L})/giu, (both) => both.replace("/", ""))
    .replace(/(?<=\b\p{L})\.(?=\p{L}\b)/gu, "")
    .replace(/D{1,3}[.,]MMSS/i, " ddpointmmss ")
    .replace(/[°º]/g, " deg ")
    .replace(/(''|["″])(?!\p{L})/gu, " sec ")
    .replace(/['′](?!\p{L})/gu, " min ")
    .replace(/dB ?\((k?W|m)\)/gi, "dB$1")
    .split(/[^\p{L}\p{M}\d]+/u)
    .filter(Boolean);
}

const topics = once(() => {
  const byTopic: Record<string, Map<string, string>> = {};
  for (const { topic, value, words } of readDataCsv<"topic" | "value" | "words">("tables", "words.csv")) {
    for (const word of words.split("|")) (byTopic[topic] ??= new Map()).set(squeezed(word), value);
  }
  return byTopic;
});

/** Each word of a topic, squeezed, with what it means. */
export const wordsOn = (topic: Topic): ReadonlyMap<string, string> => topics()[topic];

export const wordValue = (topic: Topic, word: string): string | undefined => wordsOn(topic).get(squeezed(word));

/** What a text mentions of a topic, in words of their own or in compounds such as `Masthöhe`. */
export function mentions(topic: Topic, text: string): string[] {
  const [whole, words] = [squeezed(text), plain(text.replaceAll(".", "")).split(/\P{L}+/u)];
  const occurs = (word: string) => (word.length < SHORTEST_STEM ? words : whole).includes(word);
  return [...wordsOn(topic)].flatMap(([word, value]) => (occurs(word) ? value : []));
}
