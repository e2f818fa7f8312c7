import type { Figure, FigureOptions, PlotlyObject } from "./figure";
import { COLOURS, LINE_HEIGHT, TEXT_PX, WIDTH_PX } from "./theme";
import { FONT_FAMILY, label, labelLines, labelWidthPx, shortened, wrapped } from "./typesetting";

/** Space round the plot for tick labels and axis titles, in pixels. */
export interface Room {
  readonly left: number;
  readonly right: number;
  readonly above: number;
  readonly below: number;
}

/** A figure before its title, legend and note are fitted round it. Its own texts are plain. */
export interface Drawing {
  readonly title: string;
  readonly subtitle?: string;
  readonly caption: string;
  /** Small print at the foot, which must stay with the figure wherever it goes. */
  readonly notes?: readonly string[];
  /** Every trace with a name is in the legend, unless it says `showlegend: false`. */
  readonly data: readonly PlotlyObject[];
  readonly layout: PlotlyObject & { readonly annotations?: readonly PlotlyObject[] };
  readonly plotHeightPx: number;
  readonly room?: Partial<Room>;
}

const EDGE_PX = 14;
export const AXES_ROOM: Room = { left: 66, right: 24, above: 6, below: 50 };

const TEXT_WIDTH_PX = WIDTH_PX - 2 * EDGE_PX;
const MAX_HEADING_LINES = 6;
const NAME_WIDTH_PX = 480;
/** Plotly's measures of a legend: the key before each name, the gap after it, and the height of a row. */
const LEGEND = { keyPx: 40, gapPx: 5, rowPx: 19 };

/** Plain text as the name of a trace. */
export function legendName(text: string): string {
  return label(shortened(text, NAME_WIDTH_PX, TEXT_PX.small));
}

/** Stacks title, plot, legend and note. Margins are worked out here, so the plot has exactly the size asked for. */
export function compose(drawing: Drawing, options: FigureOptions = {}): Figure {
  const room = { ...AXES_ROOM, ...drawing.room };
  const title = options.title ?? drawing.title;
  const head = heading(title, drawing.subtitle);
  const data = drawing.data.map((trace) => ({ showlegend: trace.name !== undefined, ...trace }));
  const names = drawing.data.filter((_, index) => data[index].showlegend).map(({ name }) => String(name));
  const legendPx = legendHeightPx(names, WIDTH_PX - room.left - room.right);
  const noteLines = (drawing.notes ?? []).flatMap((text) => wrapped(text, TEXT_WIDTH_PX, TEXT_PX.note));
  const notePx = Math.ceil(noteLines.length * TEXT_PX.note * LINE_HEIGHT);
  const margin = { l: room.left, r: room.right, t: head.heightPx + room.above, b: room.below + legendPx + notePx + 10 };
  const height = margin.t + drawing.plotHeightPx + margin.b;
  const note = {
    ...cornerText(noteLines, TEXT_PX.note, EDGE_PX - room.left),
    y: 0,
    yshift: -room.below - legendPx,
  };
  const subtitle = {
    ...cornerText(head.subtitleLines, TEXT_PX.body, EDGE_PX - room.left),
    y: 1,
    yshift: margin.t - head.titlePx,
  };
  return {
    kind: "figure",
    title,
    // A paper prints the caption alone, so a title of the user's own leads it.
    caption: options.caption ?? (options.title ? `${options.title}. ${drawing.caption}` : drawing.caption),
    data,
    layout: {
      width: WIDTH_PX,
      height,
      margin: { ...margin, autoexpand: false },
      font: { family: FONT_FAMILY, size: TEXT_PX.small, color: COLOURS.ink },
      paper_bgcolor: COLOURS.paper,
      plot_bgcolor: COLOURS.paper,
      hovermode: "closest",
      hoverlabel: { bgcolor: COLOURS.paper, font: { family: FONT_FAMILY, color: COLOURS.ink }, namelength: -1 },
      title: {
        text: labelLines(head.titleLines),
        font: { size: TEXT_PX.title, weight: "bold" },
        x: EDGE_PX / WIDTH_PX,
        xanchor: "left",
        y: 1 - (EDGE_PX + TEXT_PX.title * 0.8) / height,
        yanchor: "bottom",
      },
      showlegend: names.length > 0,
      legend: {
        orientation: "h",
        traceorder: "normal",
        font: { size: TEXT_PX.small },
        maxheight: height,
        x: 0,
        xanchor: "left",
        y: -room.below / drawing.plotHeightPx,
        yanchor: "top",
      },
      ...drawing.layout,
      annotations: [...(drawing.layout.annotations ?? []), ...[subtitle, note].filter(({ text }) => text !== "")],
    },
  };
}

/** The figure as a paper sets it, under a caption: without its title and subtitle, or the room that they took. */
export function untitled(figure: Figure): Figure {
  const { title, annotations, ...layout } = figure.layout as Figure["layout"] & Partial<Headed>;
  if (!title) return figure;
  const lineCount = (text?: string): number => text?.split("<br>").length ?? 0;
  const isOurs = figure.kind === "figure" && layout.margin?.autoexpand === false;
  const subtitle = annotations?.find(
    ({ yref, y, yanchor, yshift = 0 }) => isOurs && yref === "paper" && y === 1 && yanchor === "top" && yshift > 0,
  );
  const spare = isOurs ? headingPx(lineCount(title.text), lineCount(subtitle?.text)).heightPx - 4 : 0;
  const shorter = layout.margin &&
    isOurs && { height: layout.height - spare, margin: { ...layout.margin, t: layout.margin.t - spare } };
  return { ...figure, layout: { ...layout, ...shorter, annotations: annotations?.filter((one) => one !== subtitle) } };
}

interface Headed {
  readonly title: { readonly text?: string };
  readonly margin: { readonly t: number; readonly autoexpand?: boolean };
  readonly annotations: readonly (PlotlyObject & { readonly text?: string; readonly yshift?: number })[];
}

function firstLines(lines: readonly string[]): readonly string[] {
  return lines.length > MAX_HEADING_LINES ? [...lines.slice(0, MAX_HEADING_LINES - 1), "…"] : lines;
}

function heading(title: string, subtitle = "") {
  const titleLines = firstLines(wrapped(title, TEXT_WIDTH_PX, TEXT_PX.title, "bold"));
  const subtitleLines = firstLines(wrapped(subtitle, TEXT_WIDTH_PX, TEXT_PX.body));
  return { titleLines, subtitleLines, ...headingPx(titleLines.length, subtitleLines.length) };
}

function headingPx(titleLines: number, subtitleLines: number) {
  const titlePx = EDGE_PX + Math.round(titleLines * TEXT_PX.title * LINE_HEIGHT) - 2;
  return { titlePx, heightPx: titlePx + Math.round(subtitleLines * TEXT_PX.body * LINE_HEIGHT) + 10 };
}

function cornerText(lines: readonly string[], size: number, xshift: number) {
  return {
    text: labelLines(lines),
    font: { size, color: COLOURS.muted },
    showarrow: false,
    borderpad: 0,
    align: "left",
    xref: "paper",
    yref: "paper",
    x: 0,
    xanchor: "left",
    yanchor: "top",
    xshift: xshift - 1,
  };
}

/** Plotly sets a legend in one row if it fits, and otherwise in columns as wide as the longest entry. */
function legendHeightPx(names: readonly string[], widthPx: number): number {
  if (names.length === 0) return 0;
  const widths = names.map((name) => labelWidthPx(name, TEXT_PX.small) + LEGEND.keyPx + LEGEND.gapPx);
  const oneRow = widths.reduce((sum, width) => sum + width) < widthPx;
  const columns = oneRow ? names.length : Math.max(1, Math.floor(widthPx / Math.max(...widths)));
  return Math.ceil(names.length / columns) * LEGEND.rowPx + 2 * LEGEND.gapPx;
}
