import type { LabelledBand } from "../../../rules/evidence";
import { decimal } from "../../formatting";
import { AXES_ROOM, type Drawing } from "../kit/compose";
import type { PlotlyObject } from "../kit/figure";
import { rectangle, upright, type Xy } from "../kit/marks";
import { axis, COLOURS, TEXT_PX, WIDTH_PX } from "../kit/theme";
import { label, labelLines, shortened, textWidthPx, wrapped } from "../kit/typesetting";

const ROW_PX = 36;
const HALF_HEIGHT = 0.3;
const ROW_LABEL_PX = 190;
const NOTE_PX = 180;

/** A voice channel beside a television channel would otherwise be too thin to see. */
const LEAST_BAR_PX = 2;

export function bandText({ lowerMhz, upperMhz }: LabelledBand): string {
  return `${decimal(lowerMhz, 4)}–${decimal(upperMhz, 4)} MHz`;
}

/** Rows of bars on a frequency axis, counted from the top. */
export class BarChart {
  private readonly rows: string[];
  private readonly notes: string[][];
  private readonly room: { left: number; right: number };

  /** @param notes Words to stand to the right of each row. */
  constructor(
    private readonly rangeMhz: readonly number[],
    rows: readonly string[],
    notes: readonly string[] = [],
  ) {
    const widest = (texts: string[]): number => Math.max(0, ...texts.map((text) => textWidthPx(text, TEXT_PX.small)));
    this.rows = rows.map((text) => shortened(text, ROW_LABEL_PX, TEXT_PX.small));
    this.notes = notes.map((text) => wrapped(shortened(text, 1.8 * NOTE_PX, TEXT_PX.small), NOTE_PX, TEXT_PX.small));
    this.room = {
      left: Math.ceil(widest(this.rows)) + 24,
      right: Math.ceil(widest(this.notes.flat())) + AXES_ROOM.right,
    };
  }

  bar({ lowerMhz, upperMhz }: LabelledBand, row: number): Xy[] {
    const mhzPerPx = (this.rangeMhz[1] - this.rangeMhz[0]) / (WIDTH_PX - this.room.left - this.room.right);
    const spareMhz = Math.max(0, LEAST_BAR_PX * mhzPerPx - (upperMhz - lowerMhz)) / 2;
    return rectangle([lowerMhz - spareMhz, upperMhz + spareMhz], [row - HALF_HEIGHT, row + HALF_HEIGHT]);
  }

  /** The axes, with the edges of `marked` drawn through all rows. */
  frame(marked: LabelledBand, annotations: PlotlyObject[] = []): Pick<Drawing, "layout" | "plotHeightPx" | "room"> {
    const notes = this.notes.map((note, row) => ({
      text: labelLines(note),
      align: "left",
      font: { size: TEXT_PX.small, color: COLOURS.muted },
      showarrow: false,
      xref: "paper",
      x: 1,
      xanchor: "left",
      xshift: 5,
      y: row,
    }));
    return {
      plotHeightPx: Math.round((this.rows.length + 0.4) * ROW_PX),
      room: this.room,
      layout: {
        xaxis: axis("Frequency (MHz)", { range: this.rangeMhz, nticks: 9 }),
        yaxis: axis("", {
          range: [this.rows.length - 0.3, -0.7],
          tickvals: this.rows.map((_, row) => row),
          ticktext: this.rows.map(label),
          showgrid: false,
          fixedrange: true,
        }),
        shapes: [upright(marked.lowerMhz, COLOURS.ink), upright(marked.upperMhz, COLOURS.ink)],
        annotations: [...annotations, ...notes.filter(({ text }) => text !== "")],
      },
    };
  }
}
