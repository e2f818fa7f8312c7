import type { Evidence } from "../../rules/evidence";
import type { Case, Finding } from "../../rules/finding";
import type { Figure } from "./kit/figure";
import type { GeographyOptions } from "./maps/planning-area-map";
import { evidenceFigures } from "./of-findings";

/** The few pictures that go with the card of a case: one for each finding that went against it, and its contours. */
export function decidingFigures({ findings }: Case, options: GeographyOptions): Figure[] {
  const against = findings.filter(({ outcome }) => outcome === "unfavourable" || outcome === "incomplete");
  // The last contours are those of rule 12, where it applies, which say most.
  const contours = findings.flatMap(({ evidence }) => evidence.filter(({ kind }) => kind === "contours")).slice(-1);
  const deciding = [...against.flatMap(tellingEvidence).filter(({ kind }) => kind !== "contours"), ...contours];
  const passed = findings.filter(({ rule }) => rule !== "receivability").flatMap(tellingEvidence);
  const chosen = deciding.length > 0 ? deciding : passed.slice(0, 1);
  const figures = chosen.flatMap((evidence) => evidenceFigures(evidence, options).slice(0, 1));
  return [...new Map(figures.map((figure) => [JSON.stringify(figure), figure])).values()];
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
