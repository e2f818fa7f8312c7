import type { Evidence } from "../../rules/evidence";
import type { Case, Finding } from "../../rules/finding";
import type { Figure } from "./kit/figure";
import type { GeographyOptions } from "./maps/planning-area-map";
import { hasPlace, stationMap } from "./maps/station-map";
import { evidenceFigures } from "./of-findings";

/** The few pictures that go with the card of a case: one for each finding that went against it, and its contours. */
export function decidingFigures({ findings }: Case, options: GeographyOptions): Figure[] {
  const against = findings.filter(({ outcome }) => outcome === "unfavourable" || outcome === "incomplete");
  const contours = tellingContours(findings.flatMap(({ evidence }) => evidence));
  const deciding = [...against.flatMap(tellingEvidence).filter(({ kind }) => kind !== "contours"), ...contours];
  const passed = findings.filter(({ rule }) => rule !== "receivability").flatMap(tellingEvidence);
  const chosen = deciding.length > 0 ? deciding : passed.slice(0, 1);
  const figures = chosen.flatMap((evidence) => evidenceFigures(evidence, options).slice(0, 1));
  return [...new Map(figures.map((figure) => [JSON.stringify(figure), figure])).values()];
}

/** The map that a paper opens with: of a place that fails, the contours, the calculation points, or else the station. */
export function decidingMap({ findings, record }: Case, options: GeographyOptions): Figure[] {
  const all = findings.flatMap(({ evidence }) => evidence);
  const telling =
    all.find(isMisplaced) ??
    tellingContours(all)[0] ??
    all.find(({ kind }) => kind === "conformity") ??
    all.find((one) => one.kind === "distance" && one.distanceKm > 0);
  if (telling) return evidenceFigures(telling, options).slice(-1);
  return hasPlace(record) ? [stationMap(record, options)] : [];
}

/** Those of rule 12, where it applies, say most. Otherwise the first hold all the contours. */
function tellingContours(evidence: readonly Evidence[]): Evidence[] {
  const contours = evidence.filter((one) => one.kind === "contours");
  return [...contours.filter(({ union }) => union), ...contours].slice(0, 1);
}

/** A place that fails, or else the last test that the finding came to. */
function tellingEvidence({ evidence }: Finding): Evidence[] {
  const tests = evidence.filter(({ kind }) => kind !== "entry" && kind !== "table");
  const misplaced = tests.find(isMisplaced);
  return misplaced ? [misplaced] : tests.slice(-1);
}

function isMisplaced(evidence: Evidence): boolean {
  if (evidence.kind === "place") return evidence.points.some(({ inside }) => !inside);
  return evidence.kind === "distance" && evidence.circles.some(({ radiusKm }) => evidence.distanceKm > radiusKm);
}
