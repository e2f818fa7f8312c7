import type { Criterion } from "../../criteria/criteria";
import { isFigure, type Figure } from "../../present/figure";
import type { Characteristic, Table } from "../../present/table";
import type { Block, Tone, View } from "../../present/document/blocks";
import { printable } from "../../present/words";

/** A report as plain data. All its text is plain; word/, html.ts and markdown.ts lay it out. */
export interface ReportDocument {
  readonly title: string;
  readonly subtitle: string;
  /** The lines of the title block that were given. */
  readonly particulars: readonly Characteristic[];
  readonly documentNumber?: string;
  readonly author?: string;
  readonly parts: readonly NumberedPart[];
}

export interface Heading {
  readonly kind: "heading";
  readonly level: 1 | 2 | 3;
  readonly text: string;
  /** It opens the annex, which holds everything after it. */
  readonly annex?: boolean;
  readonly newPage?: boolean;
}

export interface TablePart {
  readonly kind: "table";
  readonly table: Table;
  /** The first column holds the numbers of sections, to be linked. */
  readonly linked?: boolean;
}

export type Part =
  | Heading
  | TablePart
  | { readonly kind: "figure"; readonly figure: Figure }
  /** `lead` is set in bold before the text. */
  | { readonly kind: "paragraph"; readonly text: string; readonly lead?: string; readonly small?: boolean }
  | { readonly kind: "verdict"; readonly lead: string; readonly text: string; readonly tone: Tone }
  | Extract<Block, { kind: "steps" | "notes" }>;

/** `label` is "3.1", "Annex", "A.2", "Table 4" or "Figure 2", and empty for a part that is not numbered. */
export type NumberedPart = Part & { readonly label: string; readonly inAnnex: boolean };

/** As assets/word-numbering.xml has them. */
const ANNEX = { name: "Annex", letter: "A" };

export function heading(level: number, text: string): Heading {
  return { kind: "heading", level: Math.min(level, 3) as Heading["level"], text };
}

export function paragraph(text: string, lead?: string): Part {
  return { kind: "paragraph", text, lead };
}

export function smallPrint(text: string): Part {
  return { kind: "paragraph", text, small: true };
}

/** A captioned table, or nothing if it has no rows. */
export function tablePart(caption: string, { columns, rows }: Omit<Table, "caption">, linked?: boolean): Part[] {
  return rows.length > 0 ? [{ kind: "table", table: { caption, columns, rows }, linked }] : [];
}

export function factsTable(facts: readonly Characteristic[], name = "Characteristic"): Omit<Table, "caption"> {
  return { columns: [name, "Value"], rows: facts.map((fact) => [fact.name, fact.value]) };
}

export function figureParts(figures: readonly Figure[]): Part[] {
  return figures.map((figure) => ({ kind: "figure", figure }));
}

/** Numbers the sections, tables and figures. */
export function numbered(parts: readonly Part[]): NumberedPart[] {
  const counts = { Table: 0, Figure: 0 };
  let sections: number[] = [];
  let inAnnex = false;
  const labelOf = (part: Part): string => {
    if (part.kind === "table") return `Table ${++counts.Table}`;
    if (part.kind === "figure") return `Figure ${++counts.Figure}`;
    if (part.kind !== "heading") return "";
    sections = [...sections.slice(0, part.level - 1), (sections[part.level - 1] ?? 0) + 1];
    inAnnex ||= part.annex === true;
    return part.annex ? ANNEX.name : [inAnnex ? ANNEX.letter : sections[0], ...sections.slice(1)].join(".");
  };
  return parts.map((part) => ({ ...part, label: labelOf(part), inAnnex }));
}

/** The name by which a link finds a section. */
export function anchorOf(label: string): string {
  return `section_${label.replaceAll(".", "_")}`;
}

export function captionOf({ caption, title }: Figure): string {
  return printable(caption || title || "");
}

/** What `show` would put out, as parts of a report. The criteria are left to the annex. */
export function partsOfView(view: View): Part[] {
  return view.flatMap((card): Part[] => {
    if (isFigure(card)) return figureParts([card]);
    const { title = "", subtitle, badge, blocks } = card;
    const [first, ...rest] = blocks.flatMap((block) => partsOfBlock(block, title));
    if (!title) return first ? [first, ...rest] : [];
    // The title is run into the first paragraph, as it would otherwise look like a section with no number.
    const opening = [subtitle, badge?.text].flatMap((words) => (words ? [`${words}.`] : []));
    if (first?.kind === "paragraph") return [paragraph([...opening, first.text].join(" "), `${title}.`), ...rest];
    return [paragraph(opening.join(" "), `${title}.`), ...(first ? [first] : []), ...rest];
  });
}

export function partsOfBlock(block: Block, caption: string): Part[] {
  if (block.kind === "criteria") return [];
  if (block.kind === "facts") return tablePart(caption, factsTable(block.facts));
  return block.kind === "table" ? tablePart(block.table.caption || caption, block.table) : [block];
}

export function criteriaOfView(view: View): Criterion[] {
  const blocks = view.flatMap((card) => (isFigure(card) ? [] : card.blocks));
  return blocks.flatMap((block) => (block.kind === "criteria" ? block.criteria : []));
}
