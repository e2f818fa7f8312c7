import { contoursOf, type Comparison } from "../../rules/comparison";
import type { Figure } from "../figure";
import { contourMap } from "../maps/contour-map";
import type { GeographyOptions } from "../maps/planning-area-map";
import { antennaPatternFigure } from "./antenna-pattern";
import { ifItCanBeDrawn } from "./optional";

/** Both sets of contours on one map, and both patterns on one diagram if the pattern changed. */
export function comparisonFigures(comparison: Comparison, options: GeographyOptions): Figure[] {
  return [...bothContours(comparison, options), ...bothPatterns(comparison, options)];
}

function bothContours({ before, after }: Comparison, options: GeographyOptions): Figure[] {
  const entries = Object.entries({ Before: contoursOf(before), After: contoursOf(after) }).flatMap(([label, item]) =>
    item ? [{ label, item }] : [],
  );
  if (entries.length === 0) return [];
  return [contourMap(Object.fromEntries(entries.map(({ label, item }) => [label, item])), options)];
}

function bothPatterns({ before, after, characteristics }: Comparison, { criteria }: GeographyOptions): Figure[] {
  const reshaped = characteristics.some(({ name }) => /attenuationDb|azimuthDeg|beamwidthDeg/.test(name));
  if (!reshaped || [before, after].some(({ record }) => record.kind === "allotment")) return [];
  return ifItCanBeDrawn(() => antennaPatternFigure({ Before: before.record, After: after.record }, { criteria }));
}
