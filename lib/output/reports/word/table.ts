import { textWidthPx } from "../../../present/figures/kit/typesetting";
import { plain } from "../from-markdown";
import { cellsOf } from "../layout";
import type { Line, NumberedPart, PartOf } from "../outline";
import { SMALL_TEXT_PX } from "./template";
import type { Writer } from "./writer";
import { tag, TWIPS_PER_PX, valued } from "./xml";

/** The style's margins on both sides of a cell, and a little to spare. */
const CELL_PADDING = 210;

/** Text is measured in the figures' font, which is narrower than Arial. */
const TEXT_PX = 1.12 * SMALL_TEXT_PX;

/** A table of no more rows is kept on one page. */
const SHORT_TABLE_ROWS = 13;
const SHORT_TABLE_LETTERS = 1200;

/** A longer one leaves no fewer rows than this at the foot or the head of a page. */
const LEAST_ROWS_ON_A_PAGE = 3;

/** A caption and its table, whose header row is repeated on every page. */
export function wordTable(part: NumberedPart & PartOf<"table">, writer: Writer): string {
  const { head, rows, alignments } = cellsOf(part);
  const texts = rows.map((cells) => cells.map(plain));
  const { width } = writer.template;
  const widths = columnWidths(part.table.columns, texts, width);
  const isShort = rows.length <= SHORT_TABLE_ROWS && texts.join().length <= SHORT_TABLE_LETTERS;
  const row = (cells: readonly Line[], style: string, keep: boolean): string => {
    const content = cells.map((cell, at) => {
      const paragraph = writer.paragraph(style, writer.line(cell), { keep, alignment: alignments[at] });
      return `<w:tc><w:tcPr><w:tcW w:w="${widths[at]}" w:type="dxa"/></w:tcPr>${paragraph}</w:tc>`;
    });
    return `<w:tr><w:trPr><w:cantSplit/>${cells === head ? "<w:tblHeader/>" : ""}</w:trPr>${content.join("")}</w:tr>`;
  };
  const body = rows.map((cells, index) => {
    const below = rows.length - 1 - index;
    const nearAnEnd = index + 1 < LEAST_ROWS_ON_A_PAGE || below < LEAST_ROWS_ON_A_PAGE;
    return row(cells, "TableText", below > 0 && (isShort || nearAnEnd));
  });
  const properties = tag(
    "w:tblPr",
    {},
    valued("w:tblStyle", writer.styles.id("ReportTable")),
    tag("w:tblW", { "w:w": width, "w:type": "dxa" }),
    '<w:tblLayout w:type="fixed"/><w:tblLook w:val="0020" w:firstRow="1"/>',
  );
  const grid = tag("w:tblGrid", {}, ...widths.map((one) => tag("w:gridCol", { "w:w": one })));
  const caption = part.label && writer.paragraph("TableCaption", writer.caption(part.label, part.table.caption));
  return `${caption}<w:tbl>${properties}${grid}${row(head, "TableHeading", true)}${body.join("")}</w:tbl>`;
}

/** Widths that fill the page, none narrower than its column's longest word if that can be helped. */
function columnWidths(columns: readonly string[], rows: readonly (readonly string[])[], page: number): number[] {
  const widest = (texts: readonly string[], weight?: "bold"): number =>
    texts.reduce((most, text) => Math.max(most, textWidthPx(text, TEXT_PX, weight)), 0) * TWIPS_PER_PX + CELL_PADDING;
  const cells = columns.map((_, at) => [...new Set(rows.map((row) => row[at]))]);
  const least = columns.map((column, at) =>
    Math.min(
      // A longer word, such as a checksum, is broken.
      page / 3,
      Math.max(widest(column.split(" "), "bold"), widest(cells[at].flatMap((text) => text.split(" ")))),
    ),
  );
  const most = columns.map((column, at) => Math.min(page, Math.max(widest([column], "bold"), widest(cells[at]))));
  const sum = (widths: readonly number[]): number => widths.reduce((total, width) => total + width);
  // The narrow columns need not wrap at all. The wide ones give way together, those with more to say by less.
  const weights = columns.map((_, at) =>
    Math.sqrt(rows.reduce((letters, row) => letters + row[at].length, 1) / (rows.length || 1)),
  );
  const cappedAt = (cap: number): number[] =>
    least.map((width, at) => Math.max(width, Math.min(most[at], cap * weights[at])));
  let cap = page;
  while (cap > 0 && sum(cappedAt(cap)) > page) cap = 0.98 * cap - 1;
  const widths = cappedAt(cap);
  return widths.map((width) => Math.floor((width * page) / sum(widths)));
}
