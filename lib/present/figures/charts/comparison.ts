import { symbolsOf } from "../../../analysis/contours/contour-types";
import { contoursOf, type Comparison } from "../../../rules/comparison";
import { administrationsText } from "../../formatting";
import { ifItCanBeDrawn, type Figure } from "../kit/figure";
import { COLOURS } from "../kit/theme";
import { alsoReachedTint, contourContent } from "../maps/contour-map";
import { drawMap } from "../maps/map";
import type { GeographyOptions } from "../maps/planning-area-map";
import { antennaPatternFigure } from "./antenna-pattern";

/** Both sets of contours on one map, and both patterns on one diagram if the pattern changed. */
export function comparisonFigures(comparison: Comparison, options: GeographyOptions): Figure[] {
  return [...bothContours(comparison, options), ...bothPatterns(comparison, options)];
}

function bothContours(
  { before, after, newlyAffected, noLongerAffected }: Comparison,
  options: GeographyOptions,
): Figure[] {
  const entries = Object.entries({ Before: contoursOf(before), After: contoursOf(after) }).flatMap(([label, item]) =>
    item ? [{ label, item }] : [],
  );
  if (entries.length === 0) return [];
  const content = contourContent(entries);
  if (entries.length === 1) return [drawMap({ ...content, title: `${entries[0].label}: ${content.title}` }, options)];
  const reached = symbolsOf(after.alsoReached);
  const still = reached.length > 0 ? ` Also reached afterwards: ${administrationsText(reached)}.` : "";
  const verdict = `Newly affected: ${administrationsText(newlyAffected)}. No longer affected: ${administrationsText(noLongerAffected)}.${still}`;
  const tints = [
    alsoReachedTint(after.alsoReached),
    { name: "Newly affected", colour: "#e08a55", administrations: newlyAffected },
    {
      name: "Affected before and after",
      colour: COLOURS.tint,
      administrations: before.affected.filter((one) => after.affected.includes(one)),
    },
  ];
  const title = `${content.title}, before and after`;
  return [drawMap({ ...content, title, subtitle: verdict, caption: `${title}. ${verdict}`, tints }, options)];
}

function bothPatterns({ before, after, characteristics }: Comparison, { criteria }: GeographyOptions): Figure[] {
  const reshaped = characteristics.some(({ name }) => /attenuationDb|azimuthDeg|beamwidthDeg/.test(name));
  if (!reshaped || [before, after].some(({ record }) => record.kind === "allotment")) return [];
  return ifItCanBeDrawn(() => antennaPatternFigure({ Before: before.record, After: after.record }, { criteria }));
}
