import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { display, inNotebook, type MimeBundle } from "../../output/display";
import { plotlyFile } from "../../output/pictures/plotly-window";
import type { Figure } from "../../present/figures/kit/figure";
import { escapeHtml } from "../../present/formatting";
import { once } from "../../runtime/lazy";
import { packagePath } from "../../runtime/package-files";

export const PLOTLY_MIME = "application/vnd.plotly.v1+json";
export const SVG_MIME = "image/svg+xml";

/** Set by `ge06 lab`: the address at which Jupyter serves plotly.js, so that no notebook has to carry it. */
export const PLOTLY_URL_VARIABLE = "GE06_PLOTLY_URL";
/** Set by `ge06 run`, whose book makes the figures interactive from their Plotly form. */
export const UNATTENDED_VARIABLE = "GE06_UNATTENDED";

/** By default Plotly offers to upload the figure, and takes text between dollar signs for a formula. */
const PLOT_CONFIG = {
  showSendToCloud: false,
  typesetMath: false,
  displaylogo: false,
  modeBarButtonsToRemove: ["select2d", "lasso2d"],
};

export const DRAW_FIGURES_FILE = packagePath("lib", "notebook", "display", "assets", "draw-figures.js");
const drawFigures = once(() => `<script>${readFileSync(DRAW_FIGURES_FILE, "utf8")}</script>`);

let interactive = Boolean(process.env[PLOTLY_URL_VARIABLE]);

/**
 * Gives the figures shown from now on hover, zoom and a clickable legend in Jupyter, with no extension and no network.
 * `interactiveFigures(false)` goes back to still pictures. Under `ge06 lab` they are interactive from the start. In a
 * Jupyter started otherwise, this cell's output carries plotly.js, which adds about 3 MB to the saved notebook.
 */
export function interactiveFigures(on = true): void {
  if (process.env[UNATTENDED_VARIABLE] || !inNotebook()) return;
  interactive = on;
  if (!on || process.env[PLOTLY_URL_VARIABLE]) return;
  const packed = gzipSync(readFileSync(plotlyFile())).toString("base64");
  const note = "Figures are interactive from here on. Keep this output: it holds plotly.js.";
  const carrier = `<script type="application/gzip" data-ge06-plotly>${packed}</script>`;
  display({ "text/plain": note, "text/html": `<small>${note}</small>${carrier}${drawFigures()}` });
}

/** Jupyter shows no SVG output of a notebook that is not trusted, but does show this. As an image, it can run no script. */
function pictureMarkup(svg: string, description: string): string {
  const picture = `data:${SVG_MIME};base64,${Buffer.from(svg).toString("base64")}`;
  return `<img src="${picture}" alt="${escapeHtml(description)}">`;
}

/** A picture that draw-figures.js turns into a live plot. */
export function figureMarkup(plot: unknown, svg: string, description: string): string {
  // With no "<" left in it, no text can close the script element.
  const json = JSON.stringify(plot).replace(/</g, "\\u003c");
  return (
    `<div class="ge06-figure">${pictureMarkup(svg, description)}` +
    `<script type="application/json">${json}</script></div>`
  );
}

/** A figure as one notebook output: Plotly for VS Code and the book, SVG for converters, HTML for Jupyter. */
export function figureBundle(figure: Figure, svg: string): MimeBundle {
  const plot = { data: figure.data, layout: figure.layout, config: PLOT_CONFIG };
  const description = figure.title ? `Figure: ${figure.title}` : "Figure";
  const still = { [PLOTLY_MIME]: plot, [SVG_MIME]: svg, "text/plain": description };
  if (!interactive) return { ...still, "text/html": pictureMarkup(svg, description) };
  const url = process.env[PLOTLY_URL_VARIABLE];
  const source = url ? `<span data-ge06-plotly="${escapeHtml(url)}"></span>` : "";
  return { ...still, "text/html": figureMarkup(plot, svg, description) + source + drawFigures() };
}
