import type { BandsEvidence, LabelledBand } from "../../../rules/evidence";
import { compose } from "../kit/compose";
import type { Figure } from "../kit/figure";
import { areas, paddedRange } from "../kit/marks";
import { COLOURS } from "../kit/theme";
import { bandText, BarChart } from "./bars";

/** Bands III and IV lie so far apart that an edge would be lost in a picture of both. */
const KINDS = {
  assignments: { others: "assignments of other services", selected: "Selected", left: "Not selected", most: 16 },
  agreement: {
    others: "the nearest band of the Agreement",
    selected: "Band that it overlaps",
    left: "Band that it misses",
    most: 1,
  },
};

/** A proposal's band against those of other assignments, or against the bands of the Agreement. */
export function bandsFigure({ against, proposal, others }: BandsEvidence): Figure {
  const kind = KINDS[against];
  const gapMhz = (band: LabelledBand): number =>
    Math.max(0, band.lowerMhz - proposal.upperMhz, proposal.lowerMhz - band.upperMhz);
  const shown = [...others]
    .sort((a, b) => Number(b.selected) - Number(a.selected) || gapMhz(a) - gapMhz(b))
    .slice(0, kind.most)
    .sort((a, b) => a.lowerMhz - b.lowerMhz);
  const rows = [proposal, ...shown];
  const edgesMhz = rows.flatMap(({ lowerMhz, upperMhz }) => [lowerMhz, upperMhz]);
  const chart = new BarChart(
    paddedRange(edgesMhz, 0.06, 0.06, 0.1),
    rows.map(({ label }) => label),
    ["", ...shown.map(({ note }) => note)],
  );
  const bars = (selected: boolean) =>
    shown.flatMap((band, index) => (band.selected === selected ? [chart.bar(band, index + 1)] : []));
  const omitted =
    against === "assignments" && others.length > shown.length
      ? `; ${shown.length} of ${others.length} assignments are drawn`
      : "";
  return compose({
    title: `${proposal.label} against ${kind.others}`,
    subtitle: `The dotted lines are the edges of the notified band, ${bandText(proposal)}${omitted}`,
    caption: `The band of ${proposal.label}, ${bandText(proposal)}, against ${kind.others}${omitted}.`,
    data: [
      ...areas("Notified band", [chart.bar(proposal, 0)], { colour: COLOURS.blue, opacity: 0.45 }),
      ...areas(kind.selected, bars(true), {
        colour: against === "agreement" ? COLOURS.green : COLOURS.vermilion,
        opacity: 0.9,
      }),
      ...areas(kind.left, bars(false), { colour: COLOURS.frame, opacity: 0.3 }),
    ],
    ...chart.frame(proposal),
  });
}
