// A paper as plain data, which word/, html.ts and markdown.ts lay out.
import { listed } from "../../model/wording";
import {
  captioned,
  figureBlocks,
  isCard,
  paragraph,
  type Block,
  type Heading,
  type View,
} from "../../present/document/blocks";
import { isByAzimuth, type Characteristic, type Table } from "../../present/document/table";

/** A stretch of plain text in one face. */
export interface Span {
  readonly text: string;
  readonly strong?: boolean;
  readonly emphasis?: boolean;
  readonly code?: boolean;
  readonly struck?: boolean;
  /** A web or mail address. */
  readonly link?: string;
  /** A section, table or figure. Its label becomes the text. */
  readonly refersTo?: Part;
}

export type Line = readonly Span[];

/** A paragraph that is more than plain text. */
export interface Prose {
  readonly kind: "prose";
  readonly spans: Line;
  readonly style?: "small" | "quote";
  /** Its line breaks are meant. Elsewhere they count as spaces. */
  readonly breaks?: boolean;
}

export interface List {
  readonly kind: "list";
  /** The first number. Without it the items have bullets. */
  readonly start?: number;
  readonly items: readonly (readonly (Prose | List)[])[];
}

/** A table whose cells are more than plain text. `table` has their words. With no caption it has no number. */
export interface RichTable {
  readonly kind: "table";
  readonly table: Table;
  /** The headings, and then the rows. */
  readonly lines?: readonly (readonly Line[])[];
  readonly alignments?: readonly ("left" | "center" | "right")[];
}

export type Part = Exclude<Block, { kind: "table" }> | RichTable | Prose | List;

export type PartOf<Kind extends Part["kind"]> = Extract<Part, { kind: Kind }>;

/** `label` is "3.1", "Annex", "A.2", "Table 4" or "Figure 2", and empty for a part that is not numbered. */
export type NumberedPart = Part & { readonly label: string; readonly inAnnex: boolean };

export interface Paper {
  readonly title: string;
  readonly subtitle?: string;
  /** The lines of the title block that were given. */
  readonly particulars: readonly Characteristic[];
  /** What a template's marks stand for. One that was not given is undefined. */
  readonly marks: Readonly<Record<string, string | undefined>>;
  readonly author?: string;
  /** For the head and the foot of each page. */
  readonly header: string;
  readonly footer: string;
  /** The headings for a table of contents, if there is to be one. */
  readonly contents?: readonly (NumberedPart & Heading)[];
  readonly parts: readonly NumberedPart[];
}

/** As assets/word-numbering.xml has them. */
const ANNEX = { name: "Annex", letter: "A" };

/** Words, and between them references to other parts. */
export function prose(pieces: readonly (string | Span | Part)[], style?: Prose["style"]): Prose {
  const spanOf = (piece: (typeof pieces)[number]): Span =>
    typeof piece === "string" ? { text: piece } : "kind" in piece ? { text: "", refersTo: piece } : piece;
  return { kind: "prose", spans: pieces.map(spanOf), style };
}

export function ledLine(lead: string | undefined, text: string): Line {
  return lead ? [{ text: lead, strong: true }, { text: text && ` ${text}` }] : [{ text }];
}

/** The content of a section, with a sentence that refers to its tables and figures before the first of them. */
export function withReferences(content: readonly Part[]): Part[] {
  const shown = content.filter((part) => part.kind === "figure" || (part.kind === "table" && !isByAzimuth(part.table)));
  if (shown.length === 0) return [...content];
  const pieces = listed(shown.map((_, at) => String(at))).split(/(\d+)/);
  const references = pieces.map((piece, at) => (at % 2 === 1 ? shown[Number(piece)] : piece));
  return content.flatMap((part) =>
    part === shown[0] ? [prose(["The details are in ", ...references, "."]), part] : [part],
  );
}

export function listOf(items: readonly string[], start?: number): List {
  return { kind: "list", start, items: items.map((item) => [prose([item])]) };
}

/**
 * Numbers the sections, tables and figures, and gives each reference its words.
 * @param standsFor The part that a reference to one that was dropped leads to.
 */
export function numbered(parts: readonly Part[], standsFor: ReadonlyMap<Part, Part> = new Map()): NumberedPart[] {
  const counts = { Table: 0, Figure: 0 };
  let sections: number[] = [];
  let inAnnex = false;
  const labelOf = (part: Part): string => {
    if (part.kind === "table") return part.table.caption && `Table ${++counts.Table}`;
    if (part.kind === "figure") return `Figure ${++counts.Figure}`;
    if (part.kind !== "heading") return "";
    sections = [...sections.slice(0, part.level - 1), (sections[part.level - 1] ?? 0) + 1];
    inAnnex ||= part.annex === true;
    return part.annex ? ANNEX.name : [inAnnex ? ANNEX.letter : sections[0], ...sections.slice(1)].join(".");
  };
  const placed = parts.map((part) => ({ label: labelOf(part), inAnnex }));
  const labels = new Map(parts.map((part, at) => [part, placed[at].label]));
  const resolved = (line: Line): Line =>
    line.map((span) => {
      const text = span.refersTo && labels.get(standsFor.get(span.refersTo) ?? span.refersTo);
      return text ? { ...span, text } : { ...span, refersTo: undefined };
    });
  return parts.map((part, at) => ({
    ...part,
    ...(part.kind === "prose" && { spans: resolved(part.spans) }),
    ...(part.kind === "table" && { lines: part.lines?.map((row) => row.map(resolved)) }),
    ...placed[at],
  }));
}

/** The name by which a reference finds the part with this label. */
export function anchorOf(label: string): string {
  return (label.includes(" ") ? label.toLowerCase() : `section ${label}`).replace(/[ .]/g, "_");
}

/** What `show` would put out, as parts of a report. The criteria are left to the annex. */
export function blocksOfView(view: View): Block[] {
  return view.flatMap((card): Block[] => {
    if (!isCard(card)) return figureBlocks([card]);
    const { title = "", subtitle, badge, blocks } = card;
    const [first, ...rest] = blocks.flatMap((block) => withCaption(block, title));
    if (!title) return first ? [first, ...rest] : [];
    // The title is run into the first paragraph, as it would otherwise look like a section with no number.
    const opening = [subtitle, badge?.text].flatMap((words) => (words ? [`${words}.`] : []));
    if (first?.kind === "paragraph") return [paragraph([...opening, first.text].join(" "), `${title}.`), ...rest];
    return [paragraph(opening.join(" "), `${title}.`), ...(first ? [first] : []), ...rest];
  });
}

/** A table that has no caption takes this one. */
export function withCaption(block: Block, caption: string): Block[] {
  return block.kind === "table" ? captioned(block.table.caption || caption, block.table) : [block];
}
