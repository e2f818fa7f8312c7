import { createHash } from "node:crypto";
import { join, parse } from "node:path";
import { captionOf } from "../../present/document/blocks";
import { cellTexts, numericColumns, type Table } from "../../present/document/table";
import { renderSvg } from "../pictures/svg";
import { stretchesOf } from "./direction";
import type { NumberedBlock, ReportDocument } from "./outline";

/** What starts emphasis, code, a link, a tag, an entity, a cell or a formula, wherever it stands. */
const MARKUP = /[\\`*_[\]<>&|~$#^]|:(?=\/\/|[\w+-]+:)|(?<=\bwww)\.|@/g;

/** What starts a list or underlines a heading, at the start of a line. */
const BLOCK_MARKUP = /(?<=^\d+)[.)](?= |$)|^[-+=]/;

/**
 * The figures as SVG files in a folder beside `path`, and then the text. A figure's name comes from its content, so an
 * earlier report keeps its own figures until this one has replaced it whole.
 */
export async function markdownReport(report: ReportDocument, path: string): Promise<[string, string][]> {
  const { dir, name } = parse(path);
  const folder = `${name}-figures`;
  const figures: [string, string][] = [];
  const blocks = [
    `# ${text(report.title)}`,
    text(report.subtitle),
    report.particulars.map((line) => `- ${led(`${line.name}:`, line.value)}`).join("\n"),
  ];
  for (const part of report.parts) {
    if (part.kind !== "figure") {
      blocks.push(partMarkdown(part));
      continue;
    }
    const svg = await renderSvg(part.figure);
    const file = `figure-${figures.length + 1}-${createHash("sha256").update(svg).digest("hex").slice(0, 8)}.svg`;
    figures.push([join(dir, folder, file), svg]);
    const address = `${encodeURIComponent(folder).replaceAll("(", "%28").replaceAll(")", "%29")}/${file}`;
    blocks.push(`![${text(part.figure.title ?? "")}](${address})`, led(`${part.label}.`, captionOf(part.figure)));
  }
  return [...figures, [path, `${blocks.filter(Boolean).join("\n\n")}\n`]];
}

function inline(plain: string): string {
  const pieces = stretchesOf(plain).map((stretch) => stretch.text);
  return pieces.join("").trim().replace(MARKUP, "\\$&");
}

function text(plain: string): string {
  return inline(plain).replace(BLOCK_MARKUP, "\\$&");
}

function led(lead: string | undefined, rest: string): string {
  return lead ? `**${inline(lead)}** ${inline(rest)}`.trim() : text(rest);
}

function partMarkdown(part: Exclude<NumberedBlock, { kind: "figure" }>): string {
  switch (part.kind) {
    case "heading":
      return `${"#".repeat(part.level + 1)} ${part.label}${part.annex ? ":" : ""} ${inline(part.text)}`;
    case "paragraph":
      return led(part.lead, part.text);
    case "verdict":
      return `> ${led(part.lead, part.text)}`;
    case "steps":
      return part.items.map((item, at) => `${at + 1}. ${text(item)}`).join("\n");
    case "notes":
      return `${led(part.title, "")}\n\n${part.items.map((item) => `- ${text(item)}`).join("\n")}`.trim();
    case "table":
      return `${led(`${part.label}.`, part.table.caption)}\n\n${tableMarkdown(part.table)}`;
  }
}

function tableMarkdown(table: Table): string {
  const rule = numericColumns(table).map((numeric) => (numeric ? "---:" : "---"));
  const rows = [table.columns.map(inline), rule, ...cellTexts(table).map((cells) => cells.map(inline))];
  return rows.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
