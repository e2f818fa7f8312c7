import type { FileChild, ParagraphChild, TableRow } from "docx";
import type { TableBlock } from "../../../present/document/blocks";
import { cellTexts, numericColumns } from "../../../present/document/table";
import { textWidthPx } from "../../../present/figures/kit/typesetting";
import { anchorOf } from "../outline";
import { SMALL_TEXT_PX, TEXT_WIDTH, TWIPS_PER_PX } from "./page";
import { captionRuns, docx, field, runs } from "./runs";

/** The style's margins on both sides of a cell, and a little to spare. */
const CELL_PADDING = 210;

/** A longer word, such as a checksum, is broken. */
const LONGEST_WORD = TEXT_WIDTH / 3;

/** A table of no more rows is kept on one page. */
const SHORT_TABLE_ROWS = 13;

/** A longer one leaves no fewer rows than this at the foot or the head of a page. */
const LEAST_ROWS_ON_A_PAGE = 3;

/** A caption and its table, whose header row is repeated on every page. */
export function wordTable({ table, linked }: TableBlock, label: string): FileChild[] {
  const { Paragraph, Table, TableCell, TableRow } = docx();
  const numeric = numericColumns(table);
  const texts = cellTexts(table);
  const widths = columnWidths(table.columns, texts);
  const content = (text: string, at: number): ParagraphChild[] =>
    linked && at === 0 ? [field(`REF ${anchorOf(text)} \\r \\h`, text)] : runs(text);
  const row = (paragraphs: InstanceType<typeof Paragraph>[], tableHeader?: true): TableRow =>
    new TableRow({
      tableHeader,
      cantSplit: true,
      children: paragraphs.map(
        (paragraph, at) => new TableCell({ width: { size: widths[at], type: "dxa" }, children: [paragraph] }),
      ),
    });
  const head = table.columns.map(
    (text, at) =>
      new Paragraph({ style: "TableHeading", children: runs(text), ...(numeric[at] && { alignment: "right" }) }),
  );
  const body = texts.map((cells, index) => {
    const below = texts.length - 1 - index;
    const nearAnEnd = index + 1 < LEAST_ROWS_ON_A_PAGE || below < LEAST_ROWS_ON_A_PAGE;
    const keep = below > 0 && (texts.length <= SHORT_TABLE_ROWS || nearAnEnd) && { keepNext: true };
    return cells.map(
      (text, at) =>
        new Paragraph({ style: numeric[at] ? "TableNumber" : "TableText", children: content(text, at), ...keep }),
    );
  });
  const [line, none] = [{ style: "single", size: 4, color: "C5CCD3" }, { style: "nil" }] as const;
  return [
    new Paragraph({ style: "TableCaption", children: captionRuns(label, table.caption) }),
    new Table({
      style: "ReportTable",
      tableLook: { firstRow: true },
      layout: "fixed",
      width: { size: TEXT_WIDTH, type: "dxa" },
      columnWidths: widths,
      borders: { top: line, bottom: line, insideHorizontal: line, left: none, right: none, insideVertical: none },
      rows: [row(head, true), ...body.map((cells) => row(cells))],
    }),
  ];
}

/** Widths that fill the page, none narrower than its column's longest word if that can be helped. */
function columnWidths(columns: readonly string[], rows: readonly (readonly string[])[]): number[] {
  const widest = (texts: readonly string[], weight?: "bold"): number =>
    texts.reduce((most, text) => Math.max(most, textWidthPx(text, SMALL_TEXT_PX, weight)), 0) * TWIPS_PER_PX +
    CELL_PADDING;
  const cells = columns.map((_, at) => [...new Set(rows.map((row) => row[at]))]);
  const least = columns.map((column, at) =>
    Math.min(
      LONGEST_WORD,
      Math.max(widest(column.split(" "), "bold"), widest(cells[at].flatMap((text) => text.split(" ")))),
    ),
  );
  const most = columns.map((column, at) => Math.min(TEXT_WIDTH, Math.max(widest([column], "bold"), widest(cells[at]))));
  const sum = (widths: readonly number[]): number => widths.reduce((total, width) => total + width);
  // The narrow columns need not wrap at all. The wide ones give way together, those with more to say by less.
  const weights = columns.map((_, at) =>
    Math.sqrt(rows.reduce((letters, row) => letters + row[at].length, 1) / rows.length),
  );
  const cappedAt = (cap: number): number[] =>
    least.map((width, at) => Math.max(width, Math.min(most[at], cap * weights[at])));
  let cap = TEXT_WIDTH;
  while (cap > 0 && sum(cappedAt(cap)) > TEXT_WIDTH) cap -= 5;
  const widths = cappedAt(cap);
  return widths.map((width) => Math.floor((width * TEXT_WIDTH) / sum(widths)));
}
