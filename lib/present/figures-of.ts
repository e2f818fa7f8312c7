import type { Contours } from "../analysis/contours/contour-types";
import type { FieldProfile } from "../analysis/contours/field-profile";
import type { Remedy } from "../analysis/remedies/remedy";
import type { Ge06Record } from "../model/records";
import type { Evidence } from "../rules/evidence";
import type { Case, Finding } from "../rules/finding";
import { antennasOf } from "./antennas";
import type { Figure } from "./figure";
import { antennaPatternFigure } from "./figures/charts/antenna-pattern";
import { bandsFigure } from "./figures/charts/bands";
import { effectiveHeightsFigure } from "./figures/charts/effective-heights";
import { entryFigures } from "./figures/charts/entry";
import { envelopeFigure } from "./figures/charts/envelope";
import { fieldProfileFigure } from "./figures/charts/field-profile";
import { hoursFigure } from "./figures/charts/hours";
import { maskFigure } from "./figures/charts/mask";
import { ifItCanBeDrawn } from "./figures/charts/optional";
import { protectionRatioFigure } from "./figures/charts/protection-ratio";
import { rasterFigure } from "./figures/charts/raster";
import { remedyFigure } from "./figures/charts/remedy";
import { triggerFigure } from "./figures/charts/trigger";
import { usableFieldFigure } from "./figures/charts/usable-field";
import { described, isCase, isContours, isFieldProfile, isFinding, isRecord, isRemedy } from "./kinds";
import { conformityMap } from "./figures/maps/conformity-map";
import { contourMap, contoursEvidenceMap } from "./figures/maps/contour-map";
import { distanceMap } from "./figures/maps/distance-map";
import { placeMap, type GeographyOptions } from "./figures/maps/planning-area-map";
import { hasPlace, stationMap } from "./figures/maps/station-map";

/** Of the Plan entries that a proposal harms, this many get a figure. The finding's table has them all. */
const MAX_ENTRIES_DRAWN = 2;

/**
 * The figures that `show` draws for a record, contours, a field profile, a remedy, a finding or a case.
 * @param options The boundaries and criteria that you gave to the analysis, if any.
 */
export function figuresOf(
  subject: Ge06Record | Contours | FieldProfile | Remedy | Finding | Case,
  { boundaries, criteria }: GeographyOptions = {},
): Figure[] {
  const options = { boundaries, criteria };
  if (isRecord(subject))
    return [...antennaFigures(subject, options), ...(hasPlace(subject) ? [stationMap(subject, options)] : [])];
  if (isContours(subject)) return [contourMap(subject, options)];
  if (isFieldProfile(subject)) return [fieldProfileFigure(subject)];
  if (isRemedy(subject)) return subject.maxErpDbw ? [remedyFigure(subject, subject.maxErpDbw)] : [];
  if (isFinding(subject)) return subject.evidence.flatMap((evidence) => evidenceFigures(evidence, options));
  if (isCase(subject)) return figuresByFinding(subject, options).flat();
  throw new TypeError(
    `figuresOf takes a record, contours, a field profile, a remedy, a finding or a case. This is ${described(subject)}`,
  );
}

/** The pattern and the effective heights of a record, as far as it gives them. */
function antennaFigures(record: Ge06Record, options: GeographyOptions = {}): Figure[] {
  if (antennasOf(record, "").length === 0) return [];
  return [antennaPatternFigure, effectiveHeightsFigure].flatMap((draw) => ifItCanBeDrawn(() => draw(record, options)));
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

function evidenceFigures(evidence: Evidence, options: GeographyOptions): Figure[] {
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
    case "table":
      return [];
  }
}
