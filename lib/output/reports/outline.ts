import { captioned, figureBlocks, isCard, paragraph, type Block, type View } from "../../present/document/blocks";
import type { Characteristic, Table } from "../../present/document/table";
import type { Figure } from "../../present/figures/kit/figure";

/** A report as plain data. All its text is plain; word/, html.ts and markdown.ts lay it out. */
export interface ReportDocument {
  readonly title: string;
  readonly subtitle: string;
  /** The lines of the title block that were given. */
  readonly particulars: readonly Characteristic[];
  readonly documentNumber?: string;
  readonly author?: string;
  readonly parts: readonly NumberedBlock[];
}

/** `label` is "3.1", "Annex", "A.2", "Table 4" or "Figure 2", and empty for a part that is not numbered. */
export type NumberedBlock = Block & { readonly label: string; readonly inAnnex: boolean };

/** As assets/word-numbering.xml has them. */
const ANNEX = { name: "Annex", letter: "A" };

/** Numbers the sections, tables and figures. */
export function numbered(parts: readonly Block[]): NumberedBlock[] {
  const counts = { Table: 0, Figure: 0 };
  let sections: number[] = [];
  let inAnnex = false;
  const labelOf = (part: Block): string => {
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

/** In a report every table has a caption, so one that has none takes this. */
export function withCaption(block: Block, caption: string): Block[] {
  return block.kind === "table" ? captioned(block.table.caption || caption, block.table) : [block];
}
