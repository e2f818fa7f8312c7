import { once } from "../../../runtime/lazy";
import { readDataCsv } from "../../../runtime/package-files";

type Topic = "header" | "quantity" | "letter-o" | "system" | "polarisation" | "direction";

/** Lower case without accents, so that `Höhe`, `HÖHE` and `Hohe` are one word. */
export function plain(text: string): string {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower) ? lower : lower.normalize("NFKD").replace(/\p{M}/gu, "").replace(/ł/g, "l");
}

/** Only the letters and digits of a text. */
export function squeezed(text: string): string {
  return plain(text).replace(/[^\p{L}\d]/gu, "");
}

const words = once(() => {
  const rows = readDataCsv<"topic" | "value" | "words">("tables", "words.csv");
  return new Map(
    rows.flatMap((row) => row.words.split("|").map((word) => [`${row.topic} ${squeezed(word)}`, row.value])),
  );
});

/** What a word means, in any of the languages of data/tables/words.csv. */
export function wordValue(topic: Topic, word: string): string | undefined {
  return words().get(`${topic} ${squeezed(word)}`);
}
