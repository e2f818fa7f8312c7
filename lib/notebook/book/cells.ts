import { stripVTControlCharacters } from "node:util";
import { escapeHtml } from "../../present/formatting";
import { figureMarkup, PLOTLY_MIME, SVG_MIME } from "../display/interactive";
import { isText, textOf, type Cell, type DisplayOutput, type Output } from "../notebook-file";
import { highlight, renderMarkdownOutput, renderProse, type ProseContext } from "./markdown";

const PICTURE_TYPES = [SVG_MIME, "image/png", "image/jpeg", "image/gif"];

export function renderCell(cell: Cell, context: ProseContext): string {
  const source = textOf(cell.source);
  if (source.trim() === "") return "";
  if (cell.cell_type === "raw") return `<pre class="stream">${escapeHtml(source)}</pre>`;
  if (cell.cell_type === "markdown") {
    const address = (target: string) => attachment(cell, target) ?? context.address(target);
    return `<div class="prose">${renderProse(source, { ...context, address })}</div>`;
  }
  const outputs = (cell.outputs ?? []).map((output) => `<div class="output">${renderOutput(output)}</div>`);
  const code = `<pre class="source"><code>${highlight(source.trimEnd(), "typescript")}</code></pre>`;
  const shown = cell.metadata?.jupyter?.source_hidden
    ? `<details class="hidden-source"><summary>Code</summary>${code}</details>`
    : code;
  return `<div class="cell">${shown}${outputs.join("\n")}</div>`;
}

/** A picture that was pasted into a Markdown cell. */
function attachment(cell: Cell, target: string): string | undefined {
  const [, forms = {}] =
    Object.entries(cell.attachments ?? {}).find(([name]) => target === encodeURI(`attachment:${name}`)) ?? [];
  const type = PICTURE_TYPES.find((candidate) => isText(forms[candidate]));
  return type && `data:${type};base64,${textOf(forms[type])}`;
}

function renderOutput(output: Output): string {
  if (output.output_type === "display_data") return renderDisplay(output.data);
  return preformatted(textOf(output.text), output.name === "stderr" ? "stream warning" : "stream");
}

function renderDisplay(data: DisplayOutput["data"]): string {
  const form = (type: string) => (isText(data[type]) ? textOf(data[type]) : undefined);
  const plain = form("text/plain") ?? "";
  const svg = form(SVG_MIME);
  if (svg && data[PLOTLY_MIME]) return figureMarkup(data[PLOTLY_MIME], svg, plain);
  const html = form("text/html");
  if (html) return html;
  const markdown = form("text/markdown") ?? form("text/latex");
  if (markdown) return renderMarkdownOutput(markdown);
  const pictureType = PICTURE_TYPES.find(form);
  if (!pictureType) return preformatted(plain || `An output that only Jupyter shows: ${Object.keys(data)}`, "stream");
  const base64 = svg ? Buffer.from(svg).toString("base64") : form(pictureType);
  return `<img src="${escapeHtml(`data:${pictureType};base64,${base64}`)}" alt="${escapeHtml(plain)}">`;
}

function preformatted(text: string, className: string): string {
  return `<pre class="${className}">${escapeHtml(stripVTControlCharacters(text).trimEnd())}</pre>`;
}
