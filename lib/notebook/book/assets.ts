import { copyFileSync, mkdirSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { copyExplorerScripts, EXPLORER_SCRIPTS } from "../../output/explorer";
import { plotlyFile } from "../../output/pictures/plotly-window";
import { packagePath } from "../../runtime/package-files";
import { DRAW_FIGURES_FILE } from "../display/interactive";

const FOLDER = "ge06-assets";

/** The files that all pages share, by their place in the book's folder. */
export const ASSETS = {
  bookStyle: join(FOLDER, "book.css"),
  formulaStyle: join(FOLDER, "katex.css"),
  drawFigures: join(FOLDER, "draw-figures.js"),
  plotly: join(FOLDER, "plotly.js"),
  explorer: join(FOLDER, EXPLORER_SCRIPTS[0]),
};

export function copyAssets(bookFolder: string): void {
  const formulaStyle = createRequire(__filename).resolve("katex/dist/katex.min.css");
  const fonts = join(dirname(formulaStyle), "fonts");
  const copy = (from: string, to: string) => copyFileSync(from, join(bookFolder, to));
  mkdirSync(join(bookFolder, FOLDER, "fonts"), { recursive: true });
  copy(packagePath("lib", "notebook", "book", "assets", "book.css"), ASSETS.bookStyle);
  copy(formulaStyle, ASSETS.formulaStyle);
  copy(DRAW_FIGURES_FILE, ASSETS.drawFigures);
  copy(plotlyFile(), ASSETS.plotly);
  copyExplorerScripts(join(bookFolder, FOLDER));
  for (const font of readdirSync(fonts).filter((name) => name.endsWith(".woff2"))) {
    copy(join(fonts, font), join(FOLDER, "fonts", font));
  }
}
