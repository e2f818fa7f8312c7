import type { InterferenceAtPoint, InterferenceEvidence } from "../../../rules/evidence";
import { named } from "../../../rules/wording";
import { compose } from "../kit/compose";
import type { Figure, PlotlyObject } from "../kit/figure";
import { axis, COLOURS, DASHES, lineOf, seriesStyle, translucent, type SeriesStyle } from "../kit/theme";
import { decimal, FIELD_UNIT } from "../../formatting";
import { curve, type Xy } from "../kit/marks";

/** The usable field strength at the test points of one Plan entry, before and after a proposal. */
export function usableFieldFigure(entry: InterferenceEvidence["entries"][number], proposalLabel: string): Figure {
  const { points, minimumFieldDbuvm } = entry;
  const hovertemplate = `Test point %{x}: %{y:.2f} ${FIELD_UNIT}`;
  const along = (level: (point: InterferenceAtPoint) => number): Xy[] =>
    points.map((point, index) => [index + 1, level(point)]);
  const series = (name: string, key: keyof InterferenceAtPoint, style: SeriesStyle, more = {}): PlotlyObject =>
    curve(
      name,
      along((point) => point[key]),
      style,
      { mode: "lines+markers", marker: { symbol: style.symbol, size: 5 }, hovertemplate, ...more },
    );
  const worstDb = Math.max(...points.map(({ increaseDb }) => increaseDb));
  const worstAt = points.findIndex(({ increaseDb }) => increaseDb === worstDb) + 1;
  const verdict =
    worstDb > 0
      ? `${proposalLabel} raises it by at most ${decimal(worstDb, 2)} dB, at test point ${worstAt}`
      : `${proposalLabel} raises it by less than 0.01 dB at every test point`;
  const minimum = { colour: COLOURS.ink, dash: DASHES.long };
  const subject = `${entry.id} of ${named(entry.administration)}`;
  return compose({
    title: `Usable field strength of ${subject}`,
    subtitle: verdict,
    caption: `Usable field strength at the test points of ${subject}, without and with the proposal. ${verdict}.`,
    plotHeightPx: 300,
    data: [
      series("Usable field without the proposal", "beforeDbuvm", seriesStyle(0)),
      series("Usable field with the proposal", "afterDbuvm", seriesStyle(1), {
        fill: "tonexty",
        fillcolor: translucent(COLOURS.vermilion, 0.12),
      }),
      series("Nuisance field of the proposal", "nuisanceDbuvm", seriesStyle(2)),
      curve(
        "Minimum field strength",
        along(() => minimumFieldDbuvm),
        minimum,
        { line: lineOf(minimum, 1.2), hovertemplate },
      ),
    ],
    layout: {
      xaxis: axis("Test point", { range: [0.5, points.length + 0.5], ...(points.length < 15 && { dtick: 1 }) }),
      yaxis: axis(`Field strength (${FIELD_UNIT})`),
    },
  });
}
