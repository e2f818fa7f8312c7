import type { Contributions } from "../../../analysis/interference/compatibility-types";
import { labelOf } from "../../../rules/wording";
import { decimal, FIELD_UNIT } from "../../formatting";
import { compose } from "../kit/compose";
import type { Figure } from "../kit/figure";
import { areas, curve, rectangle, type Xy } from "../kit/marks";
import { annotation, axis, COLOURS, DASHES, lineOf, TEXT_PX } from "../kit/theme";
import { label, shortened, textWidthPx } from "../kit/typesetting";

const ROW_PX = 26;
const HALF_HEIGHT = 0.32;
const NAME_PX = 170;
/** A level has no zero, so the bars begin this far under the least that is drawn. */
const FOOT_DB = 8;

/** The nuisance fields at one test point as ranked bars, against the minimum field and the sum of them all. */
export function interferersFigure(at: Contributions): Figure {
  const { interferers, minimumFieldDbuvm, usableFieldDbuvm } = at;
  const levels = interferers.map(({ nuisanceDbuvm }) => nuisanceDbuvm);
  const fromDbuvm = 5 * Math.floor((Math.min(minimumFieldDbuvm, ...levels) - FOOT_DB) / 5);
  const rows = [-0.7, interferers.length - 0.3];
  const names = interferers.map(
    (each) => `${shortened(each.name ?? each.id, NAME_PX, TEXT_PX.small)} (${each.administration})`,
  );
  const bars = (isProposal: boolean): Xy[][] =>
    interferers.flatMap((each, row) =>
      each.isProposal === isProposal
        ? [rectangle([fromDbuvm, each.nuisanceDbuvm], [row - HALF_HEIGHT, row + HALF_HEIGHT])]
        : [],
    );
  const level = (name: string, dbuvm: number, dash: string) => {
    const style = { colour: COLOURS.ink, dash };
    const points = rows.map((row): Xy => [dbuvm, row]);
    return curve(`${name}, ${decimal(dbuvm)} ${FIELD_UNIT}`, points, style, { line: lineOf(style, 1.2) });
  };
  const isVictim = interferers.some(({ isProposal }) => isProposal);
  const title = `Interferers of ${labelOf(at)}`;
  const subtitle = `The strongest, at the test point where ${isVictim ? "the proposal harms it most" : "its usable field strength is highest"}`;
  return compose({
    title,
    subtitle,
    caption: `${title}. ${subtitle}.`,
    plotHeightPx: Math.round(ROW_PX * (interferers.length + 0.4)) + 20,
    room: { left: Math.ceil(Math.max(...names.map((name) => textWidthPx(name, TEXT_PX.small)))) + 24 },
    data: [
      ...areas("The proposal", bars(true), { colour: COLOURS.vermilion, opacity: 0.5, hatch: "/" }),
      ...areas("Plan or List", bars(false), { colour: COLOURS.green, opacity: 0.35 }),
      level("Minimum field", minimumFieldDbuvm, DASHES.dashed),
      level("Usable field", usableFieldDbuvm, DASHES.solid),
    ],
    layout: {
      xaxis: axis(`Nuisance field (${FIELD_UNIT})`, {
        range: [fromDbuvm, usableFieldDbuvm + 0.04 * (usableFieldDbuvm - fromDbuvm)],
      }),
      yaxis: axis("", {
        range: [...rows].reverse(),
        tickvals: names.map((_, row) => row),
        ticktext: names.map(label),
        showgrid: false,
      }),
      annotations: levels.map((dbuvm, y) =>
        annotation(decimal(dbuvm), {
          x: fromDbuvm,
          y,
          xanchor: "left",
          xshift: 4,
          bgcolor: COLOURS.paper,
          borderpad: 0,
        }),
      ),
    },
  });
}
