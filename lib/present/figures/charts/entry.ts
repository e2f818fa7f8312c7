import { deepEqual } from "fast-equals";
import type { AnalysisOptions } from "../../../records/context";
import type { EntryEvidence } from "../../../rules/evidence";
import { labelOf } from "../../../rules/wording";
import { antennasOf } from "../../document/characteristics";
import { ifItCanBeDrawn, type Figure } from "../kit/figure";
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
  ];
}
