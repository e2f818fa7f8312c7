import type { Contours } from "../analysis/contours/contour-types";
import type { Case } from "../rules/finding";
import { caseCard, contoursCard, findingCard } from "./views/cards";
import { cardText } from "./views/text-card";

/** A case and all its findings, for a terminal. */
export function caseText(examined: Case): string {
  const findings = examined.findings.map((finding) => findingCard(finding, examined.warnings));
  return [caseCard(examined), ...findings].map(cardText).join("\n\n");
}

/** The contours of one record and whom they affect, for a terminal. */
export function contoursText(contours: Contours): string {
  return cardText(contoursCard(contours));
}
