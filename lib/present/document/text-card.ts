import { folded, type FoldedCriterion } from "../folded-criteria";
import { cellTexts, numericColumns, type Table } from "../table";
import { listText, printable } from "../words";
import { byStanding, firstRows, type Block, type Card } from "./blocks";

const COLUMNS = 100;

/** A card as plain text that is safe to print on a terminal. */
export function cardText({ title, subtitle, badge, blocks }: Card): string {
  const body = blocks.flatMap(blockLines);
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

function blockLines(block: Block): string[] {
  switch (block.kind) {
    case "paragraph":
      return [printable(block.text)];
    case "steps":
      return block.items.flatMap((step, index) => flowed(step, `${String(index + 1).padStart(2)}. `));
    case "notes":
      return [`${block.title}:`, ...block.items.flatMap((item) => flowed(item, "  - "))];
    case "facts": {
      const width = Math.max(...block.facts.map(({ name }) => name.length));
      return block.facts.flatMap(({ name, value }) => flowed(value, `${name.padEnd(width)}  `));
    }
    case "table":
      return ["", ...tableLines(block.table), ""];
    case "criteria":
      return ["Criteria used:", ...byStanding(folded(block.criteria)).flatMap(standingLines)];
  }
}

function standingLines({ standing, criteria }: { standing: string; criteria: FoldedCriterion[] }): string[] {
  const figures = criteria.map(({ id, value, valueText }) =>
    value === undefined ? `${id} (${valueText})` : `${id}=${value}`,
  );
  return flowed(listText(figures, standing === "user" ? Infinity : 4), `  ${standing}: `);
}

export function tableLines(table: Table, mostRows?: number): string[] {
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
