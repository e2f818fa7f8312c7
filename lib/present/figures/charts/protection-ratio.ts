import type { ProtectionRatioEvidence } from "../../../rules/evidence";
import { compose } from "../kit/compose";
import type { Figure } from "../kit/figure";
import { axis, COLOURS, seriesStyle } from "../kit/theme";
import { decimal } from "../../formatting";
import { curve, markers, upright, type Xy } from "../kit/marks";

const KINDS = [
  { name: "Tropospheric interference", ratio: "troposphericDb" },
  { name: "Continuous interference", ratio: "continuousDb" },
] as const;

/** The protection ratios of analogue vision by the interferer's offset, and the proposal on them. */
export function protectionRatioFigure({ label, curve: corners, proposal }: ProtectionRatioEvidence): Figure {
  const hover = { hovertemplate: "%{x:.2f} MHz: %{y:.1f} dB" };
  const verdict =
    `At ${decimal(proposal.offsetMhz, 3)} MHz from the vision carrier the ratios are ` +
    `${decimal(proposal.troposphericDb)} dB (tropospheric) and ${decimal(proposal.continuousDb)} dB (continuous)`;
  const curves = KINDS.map(({ name, ratio }, index) => {
    const points = corners.map((corner): Xy => [corner.offsetMhz, corner[ratio]]);
    return curve(name, points, seriesStyle(index), hover);
  });
  const marked = KINDS.map(({ ratio }): Xy => [proposal.offsetMhz, proposal[ratio]]);
  return compose({
    title: `Protection ratios of ${label}`,
    subtitle: verdict,
    caption: `Protection ratios of the vision signal of ${label} against ${proposal.label}. ${verdict}.`,
    plotHeightPx: 300,
    data: [...curves, markers(proposal.label, marked, { colour: COLOURS.ink, symbol: "diamond" }, hover)],
    layout: {
      xaxis: axis("Offset of the interferer from the vision carrier (MHz)"),
      yaxis: axis("Protection ratio (dB)"),
      shapes: [upright(proposal.offsetMhz)],
    },
  });
}
