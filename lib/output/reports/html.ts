import { captionOf, type TableBlock } from "../../present/document/blocks";
import { cellTexts, numericColumns } from "../../present/document/table";
import { escapeHtml, printable } from "../../present/formatting";
import { renderSvg } from "../pictures/svg";
import { asset } from "./asset";
import { stretchesOf } from "./direction";
import { anchorOf, type NumberedBlock, type ReportDocument } from "./outline";

/** The page can load nothing and run nothing, whatever it holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** One page that needs no other file and no network. */
export async function htmlReport({ title, subtitle, particulars, author, parts }: ReportDocument): Promise<string> {
  const body: string[] = [];
  for (const part of parts) body.push(await partHtml(part));
  const lines = particulars.map(({ name, value }) => `<dt>${name}</dt><dd>${text(value)}</dd>`);
  return [
    '<!doctype html>\n<html lang="en-GB">\n<head>\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    ...(author ? [`<meta name="author" content="${escapeHtml(printable(author))}">`] : []),
    `<title>${escapeHtml(printable(title))}</title>`,
    `<style>\n${asset("report.css")}</style>\n</head>\n<body>`,
    `<header>${lines.length > 0 ? `<dl>${lines.join("")}</dl>` : ""}<h1>${text(title)}</h1><p>${text(subtitle)}</p></header>`,
    `<main>\n${body.join("\n")}\n</main>\n</body>\n</html>\n`,
  ].join("\n");
}

function text(plain: string): string {
  return stretchesOf(plain)
    .map((stretch) => (stretch.rightToLeft ? `<bdi>${escapeHtml(stretch.text)}</bdi>` : escapeHtml(stretch.text)))
    .join("");
}

function led(lead: string | undefined, rest: string): string {
  return lead ? `<b>${text(lead)}</b> ${text(rest)}` : text(rest);
}

function items(texts: readonly string[]): string {
  return texts.map((item) => `<li>${text(item)}</li>`).join("");
}

async function partHtml(part: NumberedBlock): Promise<string> {
  switch (part.kind) {
    case "heading": {
      const tag = `h${part.level + 1}`;
      const attributes = `id="${anchorOf(part.label)}"${part.newPage ? ' class="new-page"' : ""}`;
      return `<${tag} ${attributes}><span class="number">${part.label}</span> ${text(part.text)}</${tag}>`;
    }
    case "paragraph":
      return `<p${part.small ? ' class="small"' : ""}>${led(part.lead, part.text)}</p>`;
    case "verdict":
      return `<p class="verdict ${part.tone}">${led(part.lead, part.text)}</p>`;
    case "steps":
      return `<ol>${items(part.items)}</ol>`;
    case "notes":
      return `${part.title && `<p><b>${text(part.title)}</b></p>`}<ul>${items(part.items)}</ul>`;
    case "table":
      return tableHtml(part, part.label);
    case "figure":
      return `<figure>${await renderSvg(part.figure)}<figcaption>${led(`${part.label}.`, captionOf(part.figure))}</figcaption></figure>`;
  }
}

function tableHtml({ table, linked }: TableBlock, label: string): string {
  const align = numericColumns(table).map((numeric) => (numeric ? ' class="numeric"' : ""));
  const content = (cell: string, at: number): string =>
    linked && at === 0 ? `<a href="#${anchorOf(cell)}">${cell}</a>` : text(cell);
  const head = table.columns.map((column, at) => `<th scope="col"${align[at]}>${text(column)}</th>`);
  const rows = cellTexts(table).map(
    (cells) => `<tr>${cells.map((cell, at) => `<td${align[at]}>${content(cell, at)}</td>`).join("")}</tr>`,
  );
  return (
    `<div class="table"><table><caption>${led(`${label}.`, table.caption)}</caption>` +
    `<thead><tr>${head.join("")}</tr></thead><tbody>\n${rows.join("\n")}\n</tbody></table></div>`
  );
}
