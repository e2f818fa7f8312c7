import type { Margin, Robustness } from "../../../advice/robustness";
import { listed } from "../../../model/wording";
import { labelOf } from "../../../rules/wording";
import { reachedText } from "../../formatting";
import { compose } from "../kit/compose";
import type { Figure } from "../kit/figure";
import { areas, rectangle, upright } from "../kit/marks";
import { annotation, axis, COLOURS, TEXT_PX } from "../kit/theme";
import { shortened } from "../kit/typesetting";

const ROW_PX = 54;
const NAME_PX = 650;
const BAR = { above: 0.05, below: 0.35 };

/** Room beside the longest bar for the symbols at its end, as a share of its length. */
const ROOM = 0.45;

/** For each trigger, the moves that leave the affected administrations as they are, and who joins or leaves beyond. */
export function marginsFigure(result: Robustness): Figure {
  const { triggers, searchedDb } = result;
  const found = triggers.flatMap(({ down, up }) => [down?.marginDb ?? 0, up?.marginDb ?? 0]);
  const reachDb = Math.min(searchedDb, Math.max(2, ...found));
  const edgeDb = reachDb * (1 + ROOM);
  // A bar with no end found runs off the plot, or as far as was searched.
  const lengthDb = (margin?: Margin): number => margin?.marginDb ?? Math.min(edgeDb, searchedDb);
  const bars = triggers.map(({ down, up }, row) =>
    rectangle([-lengthDb(down), lengthDb(up)], [row - BAR.above, row + BAR.below]),
  );
  const annotations = triggers.flatMap(({ criterion, down, up }, row) => {
    const end = (margin: Margin | undefined, side: -1 | 1) => {
      if (!margin) return [];
      const symbols = [...margin.joins.map((symbol) => `+${symbol}`), ...margin.leaves.map((symbol) => `−${symbol}`)];
      const place = {
        x: side * margin.marginDb,
        xanchor: side < 0 ? "right" : "left",
        xshift: 4 * side,
        y: row + (BAR.below - BAR.above) / 2,
      };
      return [annotation(listed(symbols, 2), place)];
    };
    const name = annotation(
      shortened(criterion.description, NAME_PX, TEXT_PX.small),
      { x: 0, y: row - BAR.above, yanchor: "bottom", yshift: 2, bgcolor: COLOURS.paper },
      COLOURS.muted,
    );
    return [name, ...end(down, -1), ...end(up, 1)];
  });
  return compose({
    title: `Margins of the triggers for ${labelOf(result)}`,
    subtitle: `Affected: ${reachedText(result)}`,
    caption: `How far each trigger for ${labelOf(result)} can move before an administration joins (+) or leaves (−) those affected or also reached.`,
    plotHeightPx: ROW_PX * triggers.length + 16,
    room: { left: 24 },
    data: areas("The list of administrations holds", bars, { colour: COLOURS.blue, opacity: 0.35 }),
    layout: {
      xaxis: axis("Change in the figure (dB)", { range: [-edgeDb, edgeDb] }),
      yaxis: axis("", { range: [triggers.length - 0.4, -0.6], showticklabels: false, showgrid: false, ticks: "" }),
      shapes: [upright(0)],
      annotations,
    },
  });
}
