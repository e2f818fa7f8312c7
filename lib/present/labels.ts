import { textWidthPx } from "./font";
import { printable } from "./words";

const ENTITY = /&#(\d+);/g;

/** Plain text as a Plotly label. Plotly would act on tags, entities, `%{...}` templates and `$...$` formulas. */
export function label(text: string): string {
  return printable(text).replace(/[&<>$]|%(?=\{)/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Lines of plain text as one Plotly label. */
export function labelLines(lines: readonly string[]): string {
  return lines.map(label).join("<br>");
}

/** The width in pixels of a one-line label. */
export function labelWidthPx(markup: string, sizePx: number): number {
  return textWidthPx(
    markup.replace(ENTITY, (_, code: string) => String.fromCharCode(Number(code))),
    sizePx,
  );
}

/** Plain text cut short, with an ellipsis, where it is wider than `widthPx`. */
export function shortened(text: string, widthPx: number, sizePx: number, weight?: "bold"): string {
  if (textWidthPx(text, sizePx, weight) <= widthPx) return text;
  let kept = "";
  for (const letter of text) {
    if (textWidthPx(`${kept}${letter}…`, sizePx, weight) > widthPx) break;
    kept += letter;
  }
  return `${kept}…`;
}

/** Plain text broken at spaces into lines no wider than `widthPx`. */
export function wrapped(text: string, widthPx: number, sizePx: number, weight?: "bold"): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidthPx(longer, sizePx, weight) <= widthPx) lines[lines.length - 1] = longer;
    else lines.push(shortened(word, widthPx, sizePx, weight));
  }
  return lines;
}
