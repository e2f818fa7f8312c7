import { lazyModule, once } from "../../../runtime/lazy";
import { readFont, type FontWeight } from "../../../runtime/package-files";
import { printable } from "../../formatting";

const opentype = lazyModule<typeof import("opentype.js")>("opentype.js");

/** The font that figures are laid out in and PNGs are drawn with. It covers Latin, Greek, Cyrillic and Arabic. */
export const FONT_NAME = "DejaVu Sans Condensed";

/** Arial is nearly as wide, so a viewer without DejaVu keeps the layout. */
export const FONT_FAMILY = `${FONT_NAME}, Arial, Helvetica, sans-serif`;

/** The advance of a character in ems. One that the font lacks is drawn in another, and given a whole em. */
function advancesOf(weight: FontWeight): (letter: string) => number {
  const font = once(() => opentype().parse(new Uint8Array(readFont(weight)).buffer, { lowMemory: true }));
  return (letter) => {
    const { index, advanceWidth = 0 } = font().charToGlyph(letter);
    return index === 0 ? 1 : advanceWidth / font().unitsPerEm;
  };
}

const ADVANCES = { regular: advancesOf("regular"), bold: advancesOf("bold") };

/** The width in pixels of one line of plain text. */
export function textWidthPx(text: string, sizePx: number, weight: FontWeight = "regular"): number {
  return sizePx * [...text].reduce((ems, letter) => ems + ADVANCES[weight](letter), 0);
}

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
