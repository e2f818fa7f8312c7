import type { Ge06Record } from "../../model/records";
import { boundariesUsedBy } from "../../rules/boundaries-used";
import type { Evidence } from "../../rules/evidence";
import type { Case } from "../../rules/finding";
import { antennasOf } from "../document/characteristics";
import { antennaPatternFigure } from "./charts/antenna-pattern";
import { bandsFigure } from "./charts/bands";
import { effectiveHeightsFigure } from "./charts/effective-heights";
import { entryFigures } from "./charts/entry";
import { envelopeFigure } from "./charts/envelope";
import { hoursFigure } from "./charts/hours";
import { maskFigure } from "./charts/mask";
import { protectionRatioFigure } from "./charts/protection-ratio";
import { rasterFigure } from "./charts/raster";
import { triggerFigure } from "./charts/trigger";
import { usableFieldFigure } from "./charts/usable-field";
import { harmFigures } from "./of-harm";
import { ifItCanBeDrawn, type Figure } from "./kit/figure";
import { conformityMap } from "./maps/conformity-map";
import { contoursEvidenceMap } from "./maps/contour-map";
import { distanceMap } from "./maps/distance-map";
import { placeMap, type GeographyOptions } from "./maps/planning-area-map";
import { hasPlace, stationMap } from "./maps/station-map";

/** Of the Plan entries that a proposal harms, this many get a figure. The finding's table has them all. */
const MAX_ENTRIES_DRAWN = 2;

/** The pattern, the effective heights and the place of a record, as far as it gives them. */
export function recordFigures(record: Ge06Record, options: GeographyOptions): Figure[] {
  const charts = antennasOf(record, "").length > 0 ? [antennaPatternFigure, effectiveHeightsFigure] : [];
  return [
    ...charts.flatMap((draw) => ifItCanBeDrawn(() => draw(record, options))),
    ...(hasPlace(record) ? [stationMap(record, options)] : []),
  ];
}

/**
 * For each finding of a case, its figures. None comes twice, a plain contour map gives way to one that also explains
 * the union, and a notice that is receivable needs no picture to say so.
 */
export function figuresByFinding({ findings }: Case, options: GeographyOptions = {}): Figure[][] {
  const outline = (evidence: Evidence): string | undefined =>
    evidence.kind === "contours"
      ? JSON.stringify(evidence.contours.features.map(({ properties }) => properties))
      : undefined;
  const hasUnion = (evidence: Evidence): boolean => evidence.kind === "contours" && evidence.union !== undefined;
  const explained = new Set(findings.flatMap(({ evidence }) => evidence.filter(hasUnion)).map(outline));
  const seen = new Set<string>();
  const isNew = (figure: Figure): boolean => seen.size < seen.add(JSON.stringify(figure)).size;
  return findings.map(({ rule, outcome, evidence }) =>
    evidence
      .filter(() => rule !== "receivability" || outcome !== "favourable")
      .filter((one) => hasUnion(one) || !explained.has(outline(one)))
      .flatMap((one) => evidenceFigures(one, options))
      .filter(isNew),
  );
}

export function evidenceFigures(evidence: Evidence, given: GeographyOptions): Figure[] {
  const options = { ...given, boundaries: given.boundaries ?? boundariesUsedBy(evidence) };
  switch (evidence.kind) {
    case "place":
      return [placeMap(evidence, options)];
    case "distance":
      return [distanceMap(evidence, options)];
    case "mask":
      return [maskFigure(evidence)];
    case "entry":
      return entryFigures(evidence, options);
    case "conformity": {
      const { worst } = evidence.conformity;
      return [...(worst ? [envelopeFigure(evidence, worst)] : []), conformityMap(evidence, options)];
    }
    case "raster":
      return [rasterFigure(evidence)];
    case "hours":
      return [hoursFigure(evidence)];
    case "bands":
      return [bandsFigure(evidence)];
    case "contours":
      return [contoursEvidenceMap(evidence, options)];
    case "trigger":
      return [triggerFigure(evidence)];
    case "protection-ratio":
      return [protectionRatioFigure(evidence)];
    case "interference":
      return evidence.entries
        .filter(({ points }, rank) => points.some(({ increaseDb }) => rank === 0 || increaseDb > 0))
        .slice(0, MAX_ENTRIES_DRAWN)
        .map((entry) => usableFieldFigure(entry, evidence.proposal.label));
    case "harm":
      return harmFigures(evidence, options);
    case "table":
      return [];
  }
}
