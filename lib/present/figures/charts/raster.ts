import type { RasterEvidence } from "../../../rules/evidence";
import { compose } from "../kit/compose";
import type { Figure } from "../kit/figure";
import { areas, paddedRange } from "../kit/marks";
import { annotation, COLOURS } from "../kit/theme";
import { bandText, BarChart } from "./bars";

/** The channels of a raster as bars, with the notified emission under them. */
export function rasterFigure({ table, channels, emission, onRaster }: RasterEvidence): Figure {
  const edgesMhz = [...channels, emission].flatMap(({ lowerMhz, upperMhz }) => [lowerMhz, upperMhz]);
  const chart = new BarChart(paddedRange(edgesMhz, 0.03, 0.03), [table, emission.label]);
  const bars = (applies: boolean) => channels.filter((one) => one.applies === applies).map((one) => chart.bar(one, 0));
  const numbers = channels.map(({ label, lowerMhz, upperMhz, applies }) =>
    annotation(label, { x: (lowerMhz + upperMhz) / 2, y: 0, ...(!applies && { bgcolor: COLOURS.paper }) }),
  );
  const verdict = `The emission, ${bandText(emission)}, is ${onRaster ? "on a channel" : "on no channel"} that applies`;
  return compose({
    title: `${emission.label} against the channels of ${table}`,
    subtitle: verdict,
    caption: `The channels of ${table}, by number, and the emission of ${emission.label}. ${verdict}.`,
    data: [
      ...areas("Channel that applies", bars(true), { colour: COLOURS.blue, opacity: 0.16 }),
      ...areas("Channel left out", bars(false), { colour: COLOURS.frame, opacity: 0, hatch: "/" }),
      ...areas("Notified emission", [chart.bar(emission, 1)], {
        colour: onRaster ? COLOURS.blue : COLOURS.vermilion,
        opacity: 0.85,
      }),
    ],
    ...chart.frame(emission, numbers),
  });
}
