import { setImmediate } from "node:timers/promises";
import { checkRange } from "../../model/numbers";
import { optionsCheck } from "../../model/options";
import * as is from "../../model/shapes";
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

export const checkPngOptions = optionsCheck<PngOptions>({ scale: is.checkedLater(is.number) });

/** A figure as the bytes of a PNG file. It needs no font on the machine. */
export async function renderPng(figure: Figure, options: PngOptions = {}): Promise<Uint8Array> {
  checkPngOptions("renderPng", options);
  const { scale = 3 } = options;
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
  const png = picture.render().asPng();
  // Node frees what the renderer holds only between turns of its event loop.
  await setImmediate();
  return png;
}
