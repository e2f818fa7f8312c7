// The one model of what cards and reports say. All its text is plain: each medium lays it out and escapes it.
import type { Criterion } from "../../criteria/criteria";
import { isCaveat } from "../../model/wording";
import type { Figure } from "../figures/kit/figure";
import { printable } from "../formatting";
import type { Table } from "./table";

export type Tone = "good" | "bad" | "open" | "neutral";

export interface Heading {
  readonly kind: "heading";
  readonly level: 1 | 2 | 3;
  readonly text: string;
  /** It opens the annex, which holds everything after it. */
  readonly annex?: boolean;
}

export interface TableBlock {
  readonly kind: "table";
  readonly table: Table;
  /** It holds names and their values, which a card sets with no rules or headings. */
  readonly facts?: boolean;
}

export type Block = Content & {
  /** A card on a screen folds it away under these words. On paper and in a terminal it stays where it is. */
  readonly fold?: string;
};

type Content =
  | Heading
  /** `lead` is set in bold before the text. */
  | { readonly kind: "paragraph"; readonly text: string; readonly lead?: string; readonly small?: boolean }
  | { readonly kind: "verdict"; readonly lead: string; readonly text: string; readonly tone: Tone }
  | { readonly kind: "steps"; readonly items: readonly string[] }
  | { readonly kind: "notes"; readonly title: string; readonly items: readonly string[] }
  | TableBlock
  | { readonly kind: "figure"; readonly figure: Figure };

/** Blocks that belong together. With no title, they stand without a frame. */
export interface Card {
  readonly title?: string;
  readonly subtitle?: string;
  readonly badge?: { readonly text: string; readonly tone: Tone };
  readonly blocks: readonly Block[];
  /** The regulatory figures that it rests on. A report gathers them in its annex. */
  readonly criteria?: readonly Criterion[];
  /** Cards within it, each folded to the line of its title. */
  readonly parts?: readonly Card[];
}

/** What `show` puts out for one thing, in order. A figure stands between cards, as only there can it be live. */
export type View = readonly (Card | Figure)[];

export function isCard(part: Card | Figure): part is Card {
  return "blocks" in part;
}

export function heading(level: number, text: string): Heading {
  return { kind: "heading", level: Math.min(level, 3) as Heading["level"], text };
}

export function paragraph(text: string, lead?: string): Block {
  return { kind: "paragraph", text, lead };
}

export function smallPrint(text: string): Block {
  return { kind: "paragraph", text, small: true };
}

/** A titled list, or nothing if it has no items. */
export function notes(title: string, items: readonly string[] = []): Block[] {
  return items.length > 0 ? [{ kind: "notes", title, items }] : [];
}

export function foldedAs(fold: string, blocks: readonly Block[]): Block[] {
  return blocks.map((block) => ({ ...block, fold }));
}

/** The warnings that belong to this case, and folded apart from them, the caveats that every case has. */
export function warningBlocks(warnings: readonly string[] = []): Block[] {
  const own = warnings.filter((warning) => !isCaveat(warning));
  return [...notes("Warnings", own), ...foldedNotes("Caveats of every case", warnings.filter(isCaveat))];
}

export function foldedNotes(title: string, items: readonly string[]): Block[] {
  return foldedAs(title, notes(title, items));
}

export function tableBlock(table: Table): Block {
  return { kind: "table", table };
}

/** A captioned table, or nothing if it has no rows. */
export function captioned(caption: string, { columns, rows }: Omit<Table, "caption">): Block[] {
  return rows.length > 0 ? [{ kind: "table", table: { caption, columns, rows } }] : [];
}

export function figureBlocks(figures: readonly Figure[]): Block[] {
  return figures.map((figure) => ({ kind: "figure", figure }));
}

export function captionOf({ caption, title }: Figure): string {
  return printable(caption || title || "");
}
