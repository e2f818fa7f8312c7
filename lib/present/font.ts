import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { once } from "../runtime/lazy";

/** The font that figures are laid out in and PNGs are drawn with. It covers Latin, Greek, Cyrillic and Arabic. */
export const FONT_NAME = "DejaVu Sans Condensed";

/** Arial is nearly as wide, so a viewer without DejaVu keeps the layout. */
export const FONT_FAMILY = `${FONT_NAME}, Arial, Helvetica, sans-serif`;

export const fontFiles = once(() => {
  const path = (file: string): string => createRequire(__filename).resolve(`dejavu-fonts-ttf/ttf/${file}.ttf`);
  return { regular: path("DejaVuSansCondensed"), bold: path("DejaVuSansCondensed-Bold") };
});

const advances = {
  regular: once(() => readAdvances(fontFiles().regular)),
  bold: once(() => readAdvances(fontFiles().bold)),
};

/** The width in pixels of one line of plain text. */
export function textWidthPx(text: string, sizePx: number, weight: "regular" | "bold" = "regular"): number {
  const emsOf = advances[weight]();
  return sizePx * [...text].reduce((ems, letter) => ems + (emsOf.get(letter.codePointAt(0) ?? 0) ?? 1), 0);
}

/** Each character's advance in ems, from the `cmap` (format 12) and `hmtx` tables of a TrueType file. */
function readAdvances(path: string): Map<number, number> {
  const font = readFileSync(path);
  const entries = (start: number, count: number, size: number): number[] =>
    Array.from({ length: count }, (_, index) => start + index * size);
  const tables = Object.fromEntries(
    entries(12, font.readUInt16BE(4), 16).map((at) => [font.toString("latin1", at, at + 4), font.readUInt32BE(at + 8)]),
  );
  const unitsPerEm = font.readUInt16BE(tables.head + 18);
  const lastMetric = font.readUInt16BE(tables.hhea + 34) - 1;
  const [unicode] = entries(tables.cmap + 4, font.readUInt16BE(tables.cmap + 2), 8)
    .map((at) => tables.cmap + font.readUInt32BE(at + 4))
    .filter((at) => font.readUInt16BE(at) === 12);

  const emsOf = new Map<number, number>();
  for (const at of entries(unicode + 16, font.readUInt32BE(unicode + 12), 12)) {
    const [first, last, firstGlyph] = [0, 4, 8].map((offset) => font.readUInt32BE(at + offset));
    for (let code = first; code <= last; code++) {
      const glyph = Math.min(firstGlyph + code - first, lastMetric);
      emsOf.set(code, font.readUInt16BE(tables.hmtx + 4 * glyph) / unitsPerEm);
    }
  }
  return emsOf;
}
