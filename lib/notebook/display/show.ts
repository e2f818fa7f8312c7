import { Boundaries } from "../../geography/boundaries";
import type { Explorer } from "../../live/explore";
import { display, inNotebook } from "../../output/display";
import { renderSvg } from "../../output/pictures/svg";
import { cardText } from "../../output/terminal";
import { isCard, type View } from "../../present/document/blocks";
import { cardHtml } from "../../present/document/card-html";
import type { Figure } from "../../present/figures/kit/figure";
import type { GeographyOptions } from "../../present/figures/maps/planning-area-map";
import { printable } from "../../present/formatting";
import { isPlainObject, kindOf } from "../../present/result-kinds";
import { viewOf } from "../../present/viewers";
import { figureBundle } from "./interactive";

/**
 * Shows things in a notebook, one after another: any record, result or figure, a data frame, a list, or a plain value.
 * The last expression of a cell is shown in the same way. A case comes with the figures that decide it, and
 * `show(examined.findings)` gives them all. Outside a notebook it prints their text. To draw maps with your own boundaries, end with the
 * options that you gave to the analysis: `await show(contours, { boundaries })`.
 */
export async function show(...things: unknown[]): Promise<void> {
  const last = things.at(-1);
  const hasOptions = things.length > 1 && isOptions(last);
  const options = hasOptions ? { boundaries: last.boundaries, criteria: last.criteria } : {};
  const shown = hasOptions ? things.slice(0, -1) : things;
  if (shown.length === 0) throw new TypeError("show was given nothing to show");
  // All views are made first, so that a thing which cannot be shown leaves no half output.
  const isLive = (thing: unknown): thing is Explorer => inNotebook() && kindOf(thing) === "explorer";
  for (const part of shown.flatMap<View[number] | Explorer>((thing) =>
    isLive(thing) ? [thing] : viewOf(thing, options),
  )) {
    if (isLive(part)) await (await import("./explorer")).showExplorer(part);
    else if (isCard(part)) display({ "text/html": cardHtml(part), "text/plain": cardText(part) });
    else await showFigure(part);
  }
}

/** `AnalysisOptions`, known by its members. */
function isOptions(value: unknown): value is GeographyOptions {
  const members = ["notices", "plan", "list", "register", "criteria", "boundaries", "zones", "asOf", "analogueEnded"];
  return (
    isPlainObject(value) &&
    (value.boundaries instanceof Boundaries || Object.keys(value).every((key) => members.includes(key)))
  );
}

async function showFigure(figure: Figure): Promise<void> {
  if (!inNotebook()) return display({ "text/plain": printable(`Figure: ${figure.caption ?? figure.title}`) });
  display(figureBundle({ ...figure, title: printable(figure.title ?? "") }, await renderSvg(figure)));
}
