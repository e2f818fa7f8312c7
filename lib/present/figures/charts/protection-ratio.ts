import type { PairRatio } from "../../../analysis/protection/protection-ratio";
import type { ProtectionRatioEvidence } from "../../../rules/evidence";
import { ratioText } from "../../document/harm-tables";
import { compose } from "../kit/compose";
import type { Figure } from "../kit/figure";
import { axis, COLOURS, seriesStyle } from "../kit/theme";
import { decimal } from "../../formatting";
import { coordinates, curve, markers, upright, type Xy } from "../kit/marks";

const KINDS = [
  { name: "Tropospheric interference", ratio: "troposphericDb" },
  { name: "Continuous interference", ratio: "continuousDb" },
] as const;
const HOVER = { hovertemplate: "%{x:.2f} MHz: %{y:.1f} dB" };
const CASE_MARK = { colour: COLOURS.ink, symbol: "diamond" };

/** The protection ratios of analogue vision by the interferer's offset, and the proposal on them. */
export function protectionRatioFigure({ label, curve: corners, proposal }: ProtectionRatioEvidence): Figure {
  const verdict =
    `At ${decimal(proposal.offsetMhz, 3)} MHz from the vision carrier the ratios are ` +
    `${decimal(proposal.troposphericDb)} dB (tropospheric) and ${decimal(proposal.continuousDb)} dB (continuous)`;
  const curves = KINDS.map(({ name, ratio }, index) => {
    const points = corners.map((corner): Xy => [corner.offsetMhz, corner[ratio]]);
    return curve(name, points, seriesStyle(index), HOVER);
  });
  const marked = KINDS.map(({ ratio }): Xy => [proposal.offsetMhz, proposal[ratio]]);
  return compose({
    title: `Protection ratios of ${label}`,
    subtitle: verdict,
    caption: `Protection ratios of the vision signal of ${label} against ${proposal.label}. ${verdict}.`,
    plotHeightPx: 300,
    data: [...curves, markers(proposal.label, marked, CASE_MARK, HOVER)],
    layout: {
      xaxis: axis("Offset of the interferer from the vision carrier (MHz)"),
      yaxis: axis("Protection ratio (dB)"),
      shapes: [upright(proposal.offsetMhz)],
    },
  });
}

/** The ratio of any pair by the offset between their assigned frequencies, with the pair as it stands marked. */
export function pairRatioFigure(pair: PairRatio): Figure {
  const { wanted, interferer, offsetMhz, ratioDb, continuousDb, table } = pair;
  const kinds =
    continuousDb === undefined
      ? ([["Protection ratio", "ratioDb"]] as const)
      : ([
          [KINDS[0].name, "ratioDb"],
          [KINDS[1].name, "continuousDb"],
        ] as const);
  const curves = kinds.map(([name, key], index) => {
    const stretches = pair.curves.map((corners) => corners.map((each): Xy => [each.offsetMhz, each[key] ?? NaN]));
    return curve(name, [], seriesStyle(index), { ...coordinates(stretches), ...HOVER });
  });
  const marked = kinds.map(([, key]): Xy => [offsetMhz, pair[key] ?? ratioDb]);
  const verdict = `At an offset of ${decimal(offsetMhz, 3)} MHz it is ${ratioText(pair)} (${table})`;
  const title = `Protection ratio of ${wanted} against ${interferer}`;
  return compose({
    title,
    subtitle: verdict,
    caption: `${title}. ${verdict}.`,
    notes: ["Where there is no line, the two do not interfere, or we have no table."],
    plotHeightPx: 300,
    data: [...curves, markers("This pair", marked, CASE_MARK, HOVER)],
    layout: {
      xaxis: axis("Assigned frequency of the interferer less that of the wanted service (MHz)"),
      yaxis: axis("Protection ratio (dB)"),
      shapes: [upright(offsetMhz)],
    },
  });
}
