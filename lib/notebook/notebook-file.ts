import { readFileSync } from "node:fs";

/** nbformat stores text as one string or as a list of lines. */
export type Text = string | readonly string[];

export interface StreamOutput {
  readonly output_type: "stream";
  readonly name: string;
  readonly text: Text;
}

export interface DisplayOutput {
  readonly output_type: "display_data";
  readonly data: { readonly [mimeType: string]: unknown };
  readonly metadata: object;
}

export type Output = StreamOutput | DisplayOutput;

export interface Cell {
  readonly cell_type: "code" | "markdown" | "raw";
  readonly source: Text;
  readonly id?: string;
  /** Jupyter collapses a cell whose source is hidden, and the book folds it. */
  readonly metadata?: { readonly jupyter?: { readonly source_hidden?: boolean }; readonly scrolled?: boolean };
  readonly attachments?: { readonly [name: string]: { readonly [mimeType: string]: Text } };
  readonly execution_count?: number | null;
  readonly outputs?: readonly Output[];
}

export interface Notebook {
  readonly cells: readonly Cell[];
  readonly metadata?: { readonly kernelspec?: { readonly name?: string; readonly language?: string } };
}

/** How a notebook asks for the kernel, and how Jupyter lists it. */
export const KERNEL = { name: "tslab", display_name: "TypeScript (ge06)", language: "typescript" };

export function textOf(text: Text): string {
  return typeof text === "string" ? text : text.join("");
}

export function isText(value: unknown): value is Text {
  return typeof value === "string" || (Array.isArray(value) && value.every((line) => typeof line === "string"));
}

/** Reads an .ipynb file, or says what is wrong with it. */
export function readNotebook(file: string): Notebook {
  const text = readFileSync(file, "utf8").replace(/^\uFEFF/, "");
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new Error(`${file} is not a notebook: it is not valid JSON (${(error as Error).message}).`);
  }
  const fault = faultOf((json ?? {}) as Notebook);
  if (fault) throw new Error(`${file} ${fault}.`);
  return json as Notebook;
}

function faultOf({ cells, metadata, nbformat }: Notebook & { nbformat?: unknown }): string | undefined {
  if (typeof nbformat === "number" && nbformat !== 4) return `is in notebook format ${nbformat}; format 4 is needed`;
  if (!Array.isArray(cells)) return "is not a notebook: it has no list of cells";
  const language = String(metadata?.kernelspec?.language ?? KERNEL.language);
  if (!/^(type|java)script$/i.test(language)) return `is written in ${language}; only TypeScript notebooks can be run`;
  for (const [index, cell] of cells.entries()) {
    if (!["code", "markdown", "raw"].includes(cell?.cell_type)) {
      return `is damaged: cell ${index + 1} is not of the type code, markdown or raw`;
    }
    if (!isText(cell.source)) return `is damaged: cell ${index + 1} has no source text`;
  }
  return undefined;
}
