import { checkRange } from "../../model/numbers";
import type { Figure } from "../../present/figures/kit/figure";
import { FONT_NAME } from "../../present/figures/kit/typesetting";
import { lazyModule } from "../../runtime/lazy";
import { fontPath } from "../../runtime/package-files";
import { renderSvg } from "./svg";

const resvg = lazyModule<typeof import("@resvg/resvg-js")>("@resvg/resvg-js");

export interface PngOptions {
  /** Pixels of the picture to one of the figure, from 0.25 to 10. The default, 3, prints at over 300 dpi on A4. */
  readonly scale?: number;
}

/** A figure as the bytes of a PNG file. It needs no font on the machine. */
export async function renderPng(figure: Figure, { scale = 3 }: PngOptions = {}): Promise<Uint8Array> {
  checkRange("scale", scale, 0.25, 10, "");
  const picture = new (resvg().Resvg)(await renderSvg(figure), {
    fitTo: { mode: "zoom", value: scale },
    font: {
      loadSystemFonts: false,
      fontFiles: [fontPath("regular"), fontPath("bold")],
      defaultFontFamily: FONT_NAME,
      sansSerifFamily: FONT_NAME,
    },
  });
  return picture.render().asPng();
}
