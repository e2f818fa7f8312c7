import { symbolsOf } from "../analysis/contours/contour-types";
import type { Contours } from "../analysis/contours/contour-types";
import type { Remedy } from "../advice/remedy";
import { listed } from "../model/wording";
import { captionOf, type Block, type Card } from "../present/document/blocks";
import { caseCard, contoursCard, findingCard, remedyCard } from "../present/document/cards";
import { byStanding, folded, type FoldedCriterion } from "../present/document/criteria-used";
import { screeningCard } from "../present/document/screening";
import { cellTexts, firstRows, numericColumns, type Table } from "../present/document/table";
import { printable, sentenceCase } from "../present/formatting";
import type { Case } from "../rules/finding";
import type { Screening } from "../rules/screening/screening-types";

const COLUMNS = 100;

/** A card as plain text that is safe to print on a terminal. */
export function cardText(card: Card): string {
  return [ownText(card), ...(card.parts ?? []).map(cardText)].join("\n\n");
}

function ownText({ title, subtitle, badge, blocks, criteria = [] }: Card, mostRows?: number): string {
  const used = byStanding(folded(criteria)).flatMap(standingLines);
  const body = [
    ...blocks.flatMap((block) => blockLines(block, mostRows)),
    ...(used.length > 0 ? ["Criteria used:", ...used] : []),
  ];
  if (title === undefined) return body.join("\n").trim();
  const head = printable(badge ? `${title}: ${badge.text.toUpperCase()}` : title);
  const indented = [...(subtitle ? flowed(subtitle) : []), ...body].map((line) => line && `  ${line}`);
  return [head, ...indented]
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trimEnd();
}

/** Text broken at spaces, its first line after `lead` and the others under that. */
function flowed(text: string, lead = ""): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && lead.length + longer.length <= COLUMNS) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line, index) => (index === 0 ? lead : " ".repeat(lead.length)) + line);
}

function blockLines(block: Block, mostRows?: number): string[] {
  switch (block.kind) {
    case "heading":
      return ["", printable(block.text)];
    case "paragraph":
    case "verdict":
      return [printable(block.lead ? `${block.lead} ${block.text}` : block.text)];
    case "steps":
      return block.items.flatMap((step, index) => flowed(step, `${String(index + 1).padStart(2)}. `));
    case "notes":
      return [`${block.title}:`, ...block.items.flatMap((item) => flowed(item, "  - "))];
    case "table":
      return block.facts ? factLines(block.table) : ["", ...tableLines(block.table, mostRows), ""];
    case "figure":
      return [`Figure: ${captionOf(block.figure)}`];
  }
}

function factLines(table: Table): string[] {
  const facts = cellTexts(table);
  const width = Math.max(...facts.map(([name]) => name.length));
  return facts.flatMap(([name, value]) => flowed(value, `${name.padEnd(width)}  `));
}

function standingLines({ standing, criteria }: { standing: string; criteria: FoldedCriterion[] }): string[] {
  const figures = criteria.map(({ id, value, valueText }) =>
    value === undefined ? `${id} (${valueText})` : `${id}=${value}`,
  );
  return flowed(listed(figures, standing === "user" ? Infinity : 4), `  ${standing}: `);
}

function tableLines(table: Table, mostRows?: number): string[] {
  const { shown, rest } = firstRows(table, mostRows);
  const numeric = numericColumns(shown);
  const rows = [table.columns, ...cellTexts(shown)].map((row) => row.map(printable));
  const widths = table.columns.map((_, at) => rows.reduce((most, row) => Math.max(most, row[at].length), 0));
  rows.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  const lines = rows.map((row) =>
    row
      .map((text, at) => (numeric[at] ? text.padStart(widths[at]) : text.padEnd(widths[at])))
      .join("  ")
      .trimEnd(),
  );
  return [printable(table.caption), ...lines, rest ?? ""].filter(Boolean);
}

/** A case and all its findings, for a terminal. */
export function caseText(examined: Case, remedy?: Remedy): string {
  const findings = examined.findings.map((finding) => findingCard(finding, examined.warnings));
  const unsaid = remedy?.warnings.filter((warning) => !examined.warnings.includes(warning)) ?? [];
  const advice = remedy ? [remedyCard({ ...remedy, warnings: unsaid })] : [];
  return [caseCard(examined), ...findings, ...advice].map(cardText).join("\n\n");
}

/** A case as a row for `conclusionsText`. */
export function conclusionRow({ id, record, conclusion, affected, alsoReached, findings }: Case): string[] {
  const inPart = findings.some(({ values }) => values.notExamined !== undefined);
  return [
    id,
    record.name ?? "",
    sentenceCase(conclusion) + (inPart ? " (examined in part)" : ""),
    affected.join(", "),
    symbolsOf(alsoReached).join(", "),
  ];
}

/** The table that ends the text of several cases. */
export function conclusionsText(rows: readonly string[][]): string {
  const columns = ["Id", "Name", "Conclusion", "Affected", ...(rows.some((row) => row[4]) ? ["Also reached"] : [])];
  const shown = rows.map((row) => row.slice(0, columns.length));
  return tableLines({ caption: "Conclusions", columns, rows: shown }, Infinity).join("\n");
}

/** The contours of one record and whom they affect, for a terminal. */
export function contoursText(contours: Contours): string {
  return cardText(contoursCard(contours));
}

/** A screened issue for a terminal, with every notice however many there are. */
export function screeningText(screening: Screening): string {
  return ownText(screeningCard(screening), Infinity);
}
