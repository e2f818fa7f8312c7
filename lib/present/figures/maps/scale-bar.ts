import type { PlotlyObject } from "../kit/figure";
import { roundStep } from "../kit/marks";
import { annotation, COLOURS, TEXT_PX, translucent } from "../kit/theme";
import type { Box, Space } from "./space";
import type { MapView } from "./view";

const LEAST_LENGTH_PX = 70;
const PANEL = { insetPx: 6, heightPx: 32, leftPx: 10, rightPx: 28 };

/** A scale bar of a round length, in the emptiest corner. */
export function scaleBar(view: MapView, space: Space): { shapes: PlotlyObject[]; annotations: PlotlyObject[] } {
  const lengthKm = roundStep(LEAST_LENGTH_PX * view.kmPerPx, 1);
  const lengthPx = lengthKm / view.kmPerPx;
  const [width, height] = [lengthPx + PANEL.leftPx + PANEL.rightPx, PANEL.heightPx];
  const ends = (size: number, whole: number): number[] => [PANEL.insetPx + size / 2, whole - PANEL.insetPx - size / 2];
  const corners = ends(height, view.heightPx).flatMap((y) =>
    ends(width, view.widthPx).map((x): Box => ({ centre: [x, y], width, height })),
  );
  const panel = space.cheapest(corners);
  space.take(panel);

  const at = (right: number, up: number): number[] =>
    view
      .fromPx([panel.centre[0] - width / 2 + right, panel.centre[1] - height / 2 + up])
      .map((km) => Number(km.toFixed(3)));
  const rectangle = ([x0, y0]: number[], [x1, y1]: number[], fillcolor: string, outline: number, name?: string) => ({
    type: "rect",
    name,
    x0,
    y0,
    x1,
    y1,
    fillcolor,
    line: { color: COLOURS.ink, width: outline },
  });
  const tick = (text: string, alongPx: number): PlotlyObject => {
    const [x, y] = at(PANEL.leftPx + alongPx, 21);
    return annotation(text, { x, y, font: { size: TEXT_PX.note } });
  };
  return {
    shapes: [
      rectangle(at(0, 0), at(width, height), translucent(COLOURS.paper, 0.8), 0),
      rectangle(at(PANEL.leftPx, 7), at(PANEL.leftPx + lengthPx, 12), COLOURS.paper, 0.8, "Scale"),
      rectangle(at(PANEL.leftPx, 7), at(PANEL.leftPx + lengthPx / 2, 12), COLOURS.ink, 0),
    ],
    annotations: [tick("0", 0), tick(`${lengthKm} km`, lengthPx)],
  };
}
