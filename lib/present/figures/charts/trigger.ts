import type { TriggerEvidence } from "../../../rules/evidence";
import { FIELD_UNIT } from "../../formatting";
import { compose } from "../kit/compose";
import type { Figure } from "../kit/figure";
import { curve, markers, paddedRange, upright, type Xy } from "../kit/marks";
import { annotation, axis, COLOURS, seriesStyle } from "../kit/theme";
import { bandText } from "./bars";

/** More receivers than this share one entry of the legend. */
const MAX_NAMED = 6;

/** The trigger that protects a receiver of another service, were it tuned across an analogue television channel. */
export function triggerFigure(evidence: TriggerEvidence): Figure {
  const { channel, carriers, curveFor, receivers } = evidence;
  const toXy = (point: TriggerEvidence["curve"][number]): Xy => [point.frequencyMhz, point.triggerDbuvm];
  const corners = evidence.curve.map(toXy).filter(([, y], at, all) => all[at - 1]?.[1] !== y || all[at + 1]?.[1] !== y);
  const all = [...corners, ...receivers.map(toXy)];
  const hovertemplate = `%{x:.3f} MHz: %{y:.1f} ${FIELD_UNIT}`;
  const groups =
    receivers.length > MAX_NAMED
      ? [{ name: "Selected assignments", points: receivers.map(toXy) }]
      : receivers.map((receiver) => ({ name: receiver.id, points: [toXy(receiver)] }));
  const [xs, ys] = [all.map(([x]) => x), all.map(([, y]) => y)];
  const levels = new Set(corners.map(([, y]) => y));
  const offLine = receivers.some(({ triggerDbuvm }) => !levels.has(triggerDbuvm));
  return compose({
    title: `Trigger field strength across ${channel.label}`,
    subtitle: `A receiver tuned away from the carriers tolerates a stronger field${offLine ? ". A mark off the line is another kind of receiver" : ""}`,
    caption:
      `The trigger field strength that would protect ${curveFor} at each frequency of the analogue television ` +
      `channel, ${bandText(channel)}. Each mark is a selected assignment at its own frequency and trigger.`,
    plotHeightPx: 300,
    room: { above: 34 },
    data: [
      curve(`Trigger for a receiver like ${curveFor}`, corners, seriesStyle(0), { hovertemplate }),
      ...groups.map(({ name, points }, index) => markers(name, points, seriesStyle(index + 1), { hovertemplate })),
    ],
    layout: {
      xaxis: axis("Frequency of the receiver (MHz)", {
        range: paddedRange([...xs, channel.lowerMhz, channel.upperMhz], 0.02, 0.02),
        showgrid: false,
      }),
      yaxis: axis(`Trigger (${FIELD_UNIT})`, { range: paddedRange(ys, 0.12, 0.12, 10) }),
      shapes: carriers.map(({ frequencyMhz }) => upright(frequencyMhz)),
      // Sound and NICAM lie close together, so the names stand at two heights.
      annotations: [...carriers]
        .sort((a, b) => a.frequencyMhz - b.frequencyMhz)
        .map(({ label, frequencyMhz: x }, index) =>
          annotation(label, { x, yref: "paper", y: 1, yanchor: "bottom", yshift: (index % 2) * 15 }, COLOURS.muted),
        ),
    },
  });
}
