import { createHash } from "node:crypto";
import { SVG_MIME } from "./display/interactive";
import { type Cell, isText, KERNEL, type Notebook, type Output, type Text, textOf } from "./notebook-file";

const LANGUAGE_INFO = {
  codemirror_mode: { mode: "typescript", name: "javascript", typescript: true },
  file_extension: ".ts",
  mimetype: "text/typescript",
  name: "typescript",
};

/**
 * The text of an .ipynb file in nbformat 4.5: the same notebook always gives the same bytes. The layout is Jupyter's,
 * but for JSON outputs, which take one line each. With a line for every number, a map would be several times the size.
 */
export function notebookJson(notebook: Notebook): string {
  const ids = new Set<string>();
  const stored = {
    cells: notebook.cells.map((cell) => storedCell(cell, uniqueId(cell, ids))),
    metadata: { ...notebook.metadata, kernelspec: KERNEL, language_info: LANGUAGE_INFO },
    nbformat: 4,
    nbformat_minor: 5,
  };
  return `${layOut(stored, "")}\n`;
}

function uniqueId(cell: Cell, taken: Set<string>): string {
  const digest = (text: string) => createHash("sha256").update(text).digest("hex").slice(0, 8);
  let id = typeof cell.id === "string" && /^[\w-]{1,64}$/.test(cell.id) ? cell.id : digest(textOf(cell.source));
  while (taken.has(id)) id = digest(id);
  taken.add(id);
  return id;
}

function storedCell(cell: Cell, id: string): Cell {
  const common = { cell_type: cell.cell_type, id, metadata: cell.metadata ?? {}, source: linesOf(cell.source) };
  if (cell.cell_type !== "code") return { ...common, attachments: cell.attachments };
  const outputs = (cell.outputs ?? []).map(storedOutput);
  // Notebook 6 would otherwise squeeze tall figures into a small box with a scroll bar.
  const metadata = { ...(outputs.length > 0 && { scrolled: false }), ...cell.metadata };
  return { ...common, metadata, execution_count: cell.execution_count ?? null, outputs };
}

function storedOutput(output: Output): Output {
  if (output.output_type === "stream") return { ...output, text: linesOf(output.text) };
  // The HTML of a figure holds its picture, so the SVG would be there twice.
  const isRepeated = (mimeType: string): boolean =>
    mimeType === SVG_MIME && String(output.data["text/html"]).includes(`data:${SVG_MIME}`);
  const forms = Object.entries(output.data)
    .filter(([mimeType]) => !isRepeated(mimeType))
    .map(([mimeType, form]) => [mimeType, !isJsonType(mimeType) && isText(form) ? linesOf(form) : form]);
  return { ...output, data: Object.fromEntries(forms) };
}

function linesOf(text: Text): string[] {
  return textOf(text).match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function isJsonType(mimeType: string): boolean {
  return /^application\/(.*\+)?json$/.test(mimeType);
}

function layOut(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent} `;
  const block = (open: string, items: string[], close: string) =>
    items.length === 0 ? open + close : `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
  if (Array.isArray(value))
    return block(
      "[",
      value.map((item) => layOut(item, inner)),
      "]",
    );
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(
      ([key, member]) => `${JSON.stringify(key)}: ${isJsonType(key) ? JSON.stringify(member) : layOut(member, inner)}`,
    );
  return block("{", members, "}");
}
