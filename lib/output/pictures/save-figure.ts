import { extname } from "node:path";
import { writeFileSafely } from "../../io/files/write-file";
import type { Figure } from "../../present/figures/kit/figure";
import { checkPngOptions, renderPng, type PngOptions } from "./png";
import { renderSvg } from "./svg";

/** Saves a figure as SVG or PNG, by the path's extension. */
export async function saveFigure(figure: Figure, path: string, options: PngOptions = {}): Promise<void> {
  checkPngOptions("saveFigure", options);
  const extension = typeof path === "string" ? extname(path).toLowerCase() : "";
  if (extension !== ".svg" && extension !== ".png") {
    throw new RangeError(`A figure cannot be saved as "${String(path)}"; expected a name that ends in .svg or .png`);
  }
  await writeFileSafely(path, await (extension === ".svg" ? renderSvg(figure) : renderPng(figure, options)));
}
