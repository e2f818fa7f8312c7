import type { ISectionOptions } from "docx";
import { shortened } from "../../../present/figures/kit/typesetting";
import type { ReportDocument } from "../outline";
import { docx, runs } from "./runs";

// Lengths are in twips: 1440 to the inch, and 15 to a pixel.

export const TWIPS_PER_PX = 15;
const A4 = { width: 11906, height: 16838 };
const MARGIN = { top: 1361, bottom: 1247, left: 1275, right: 1275 };
export const TEXT_WIDTH = A4.width - MARGIN.left - MARGIN.right;

/** Of tables and of the header: 8.5 points. */
export const SMALL_TEXT_PX = (8.5 * 96) / 72;

/** A4, with the document's number and title at the head of every page but the first, and page numbers at the foot. */
export function pageOf({ documentNumber, title }: ReportDocument): Omit<ISectionOptions, "children"> {
  const { Footer, Header, PageNumber, Paragraph, Tab, TextRun } = docx();
  const running = shortened(
    [documentNumber, title].filter(Boolean).join(" · "),
    (0.95 * TEXT_WIDTH) / TWIPS_PER_PX,
    SMALL_TEXT_PX,
  );
  const pieces = [
    "An analysis, and no finding of the Bureau",
    new Tab(),
    "Page ",
    PageNumber.CURRENT,
    " of ",
    PageNumber.TOTAL_PAGES,
  ];
  const footer = () =>
    new Footer({
      children: [
        new Paragraph({ style: "Footer", children: pieces.map((piece) => new TextRun({ children: [piece] })) }),
      ],
    });
  return {
    properties: { titlePage: true, page: { size: A4, margin: MARGIN } },
    headers: { default: new Header({ children: [new Paragraph({ style: "Header", children: runs(running) })] }) },
    footers: { default: footer(), first: footer() },
  };
}
