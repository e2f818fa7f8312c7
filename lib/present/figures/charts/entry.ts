import { deepEqual } from "fast-equals";
import type { AnalysisOptions } from "../../../records/context";
import type { EntryEvidence } from "../../../rules/evidence";
import { labelOf } from "../../../rules/wording";
import { antennasOf } from "../../document/characteristics";
import { ifItCanBeDrawn, type Figure } from "../kit/figure";
import { lineOf, PLAN_COLOUR, seriesStyle } from "../kit/theme";
import { antennaPatternFigure } from "./antenna-pattern";
import { effectiveHeightsFigure } from "./effective-heights";

/** The Plan's pattern with the notified one, and their effective heights where these differ. */
export function entryFigures({ notice, planned }: EntryEvidence, { criteria }: AnalysisOptions): Figure[] {
  if (!planned) return [];
  const both = { "As notified": notice, "In the Plan": planned };
  const texts = (title: string, quantity: string) => ({
    title: `${title} of ${labelOf(notice)} against the Plan`,
    caption: `${quantity} of ${labelOf(notice)} as notified, and of the Plan assignment ${planned.id}, by azimuth clockwise from true north.`,
  });
  const heightsDiffer = antennasOf(notice, "").some(
    ({ antenna }) => !deepEqual(antenna.effectiveHeightsM, planned.effectiveHeightsM),
  );
  return [
    ...ifItCanBeDrawn(() => antennaPatternFigure(both, { criteria, ...texts("Pattern", "The e.r.p. in dBW") })),
    ...(heightsDiffer
      ? ifItCanBeDrawn(() =>
          effectiveHeightsFigure(both, texts("Effective heights", "The effective heights in metres")),
        )
      : []),
  ].map(withPlanColour);
}

/** The Plan's curve is the last. The second colour is kept for a changed station, as in a remedy or a comparison. */
function withPlanColour({ data, ...figure }: Figure): Figure {
  const { colour, dash, symbol } = { ...seriesStyle(data.length - 1), colour: PLAN_COLOUR };
  const planned = { ...data.at(-1), line: lineOf({ colour, dash }), marker: { symbol, size: 5, color: colour } };
  return { ...figure, data: [...data.slice(0, -1), planned] };
}
