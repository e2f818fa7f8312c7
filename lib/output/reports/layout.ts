// What Word, HTML and Markdown set in the same way.
import { captionOf } from "../../present/document/blocks";
import { cellTexts, numericColumns } from "../../present/document/table";
import { untitled } from "../../present/figures/kit/compose";
import type { Figure } from "../../present/figures/kit/figure";
import { ledLine, listOf, type Line, type List, type NumberedPart, type PartOf, type Prose } from "./outline";

/** The kinds of text that cards have, as a paper's own. */
export function asText(part: PartOf<"paragraph" | "steps" | "notes" | "prose" | "list">): (Prose | List)[] {
  switch (part.kind) {
    case "paragraph":
      return [{ kind: "prose", spans: ledLine(part.lead, part.text), style: part.small ? "small" : undefined }];
    case "steps":
      return [listOf(part.items, 1)];
    case "notes":
      return [...(part.title ? asText({ kind: "paragraph", lead: part.title, text: "" }) : []), listOf(part.items)];
    default:
      return [part];
  }
}

export function cellsOf({ table, lines, alignments }: PartOf<"table">): {
  head: readonly Line[];
  rows: (readonly Line[])[];
  alignments: NonNullable<PartOf<"table">["alignments"]>;
} {
  const [head, ...rows] = lines ?? [table.columns, ...cellTexts(table)].map((row) => row.map((text) => [{ text }]));
  return { head, rows, alignments: alignments ?? numericColumns(table).map((numeric) => (numeric ? "right" : "left")) };
}

export function captionLine(part: NumberedPart & PartOf<"table" | "figure">): Line {
  return ledLine(`${part.label}.`, part.kind === "table" ? part.table.caption : captionOf(part.figure));
}

/** A figure under its caption needs no title as well. */
export function pictureOf({ figure }: PartOf<"figure">): Figure {
  return captionOf(figure) ? untitled(figure) : figure;
}
