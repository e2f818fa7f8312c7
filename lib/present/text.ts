import type { Contours } from "../analysis/contours/contour-types";
import type { Remedy } from "../analysis/remedies/remedy";
import type { Case } from "../rules/finding";
import { caseCard, contoursCard, findingCard, remedyCard } from "./document/cards";
import { cardText, tableLines } from "./document/text-card";
import { sentenceCase } from "./words";

/** A case and all its findings, for a terminal. */
export function caseText(examined: Case, remedy?: Remedy): string {
  const findings = examined.findings.map((finding) => findingCard(finding, examined.warnings));
  const unsaid = remedy?.warnings.filter((warning) => !examined.warnings.includes(warning)) ?? [];
  const advice = remedy ? [remedyCard({ ...remedy, warnings: unsaid })] : [];
  return [caseCard(examined), ...findings, ...advice].map(cardText).join("\n\n");
}

/** A case as a row for `conclusionsText`. */
export function conclusionRow({ id, record, conclusion, affected, findings }: Case): string[] {
  const inPart = findings.some(({ values }) => values.notExamined !== undefined);
  return [id, record.name ?? "", sentenceCase(conclusion) + (inPart ? " (examined in part)" : ""), affected.join(", ")];
}

/** The table that ends the text of several cases. */
export function conclusionsText(rows: readonly string[][]): string {
  const columns = ["Id", "Name", "Conclusion", "Affected"];
  return tableLines({ caption: "Conclusions", columns, rows }, Infinity).join("\n");
}

/** The contours of one record and whom they affect, for a terminal. */
export function contoursText(contours: Contours): string {
  return cardText(contoursCard(contours));
}
