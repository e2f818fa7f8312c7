import { MissingDataError } from "../../../model/missing-data";
import { optionsCheck } from "../../../model/options";
import * as is from "../../../model/shapes";

/** A Plotly trace, or any other part of a Plotly description. */
export type PlotlyObject = { readonly [attribute: string]: unknown };

/** A plain Plotly description. Pass it to `show` or `saveFigure`, or copy it with changes to `data` or `layout`. */
export interface Figure {
  /** May be left out of a figure of your own. */
  readonly kind?: "figure";
  readonly data: readonly PlotlyObject[];
  readonly layout: PlotlyObject & {
    /** In CSS pixels, 96 to the inch. */
    readonly width: number;
    readonly height: number;
  };
  /** The title that the figure carries, as plain text. */
  readonly title: string;
  /** What the figure shows, as plain text, to stand under it. */
  readonly caption: string;
}

/** What every figure function accepts. */
export interface FigureOptions {
  /** In place of the figure's own title. Plain text. */
  readonly title?: string;
  /** In place of the figure's own caption. Plain text. */
  readonly caption?: string;
}

export const FIGURE_OPTIONS: is.Shapes<FigureOptions> = { title: is.text, caption: is.text };

export const checkFigureOptions = optionsCheck<FigureOptions>(FIGURE_OPTIONS);

/** The figure, or none if its record lacks what it would show. */
export function ifItCanBeDrawn(draw: () => Figure): Figure[] {
  try {
    return [draw()];
  } catch (error) {
    if (error instanceof MissingDataError) return [];
    throw error;
  }
}
