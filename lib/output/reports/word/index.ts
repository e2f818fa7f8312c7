import type { FileChild, IImageOptions } from "docx";
import { captionOf, type Heading } from "../../../present/document/blocks";
import type { Figure } from "../../../present/figures/kit/figure";
import { printable } from "../../../present/formatting";
import { renderPng } from "../../pictures/png";
import { anchorOf, type NumberedBlock, type ReportDocument } from "../outline";
import { pageOf } from "./page";
import { captionRuns, docx, ledRuns, runs } from "./runs";
import { stepParagraphs, styleFiles } from "./styles";
import { wordTable } from "./table";

/** A figure is set at most this large, in pixels of 96 to the inch, so that it leaves room for text on its page. */
const PICTURE = { widthPx: 540, heightPx: 570 };

/** About 300 dots to the inch on the page. */
const PICTURE_SCALE = 2.5;

/** The paragraph before one of these stays on its page. */
const INTRODUCED = ["verdict", "steps", "table"];

/** A Word document on named styles, with Word's own numbering of sections, steps, tables and figures. */
export async function wordReport(report: ReportDocument): Promise<Uint8Array> {
  const { Document, Packer } = docx();
  const children = titleBlock(report);
  for (const [at, part] of report.parts.entries()) children.push(...(await wordPart(part, at, report.parts[at + 1])));
  const author = printable(report.author || "ge06");
  const document = new Document({
    title: printable(report.title),
    subject: report.subtitle,
    creator: author,
    lastModifiedBy: author,
    sections: [{ ...pageOf(report), children }],
  });
  const stepLists = report.parts.flatMap(({ kind }, at) => (kind === "steps" ? [at] : []));
  return Packer.toBuffer(document, false, styleFiles(stepLists));
}

function titleBlock({ title, subtitle, particulars }: ReportDocument): FileChild[] {
  const { Paragraph, Tab, TextRun } = docx();
  return [
    ...particulars.map(({ name, value }) => {
      const children = [...runs(name, "Strong"), new TextRun({ children: [new Tab()] }), ...runs(value)];
      return new Paragraph({ style: "Particulars", children });
    }),
    new Paragraph({ style: "Title", children: runs(title) }),
    new Paragraph({ style: "Subtitle", children: runs(subtitle) }),
  ];
}

/** @param id Of this part alone. The library would give every bookmark and picture the same. */
async function wordPart(part: NumberedBlock, id: number, next?: NumberedBlock): Promise<FileChild[]> {
  const { Paragraph } = docx();
  const keep = next && INTRODUCED.includes(next.kind) && { keepNext: true };
  switch (part.kind) {
    case "heading":
      return [wordHeading(part, id)];
    case "paragraph": {
      const style = part.small ? "SmallPrint" : "BodyText";
      return [new Paragraph({ style, children: ledRuns(part.lead, part.text), ...keep })];
    }
    case "verdict":
      return [new Paragraph({ style: "Verdict", children: ledRuns(part.lead, part.text), ...keep })];
    case "steps":
      return stepParagraphs(part.items, id);
    case "notes": {
      const title = new Paragraph({ style: "BodyText", keepNext: true, children: runs(part.title, "Strong") });
      return [
        ...(part.title ? [title] : []),
        ...part.items.map((item) => new Paragraph({ style: "ListBullet", children: runs(item) })),
      ];
    }
    case "table":
      return wordTable(part, part.label);
    case "figure":
      return wordFigure(part.figure, part.label, id);
  }
}

function wordHeading({ level, text, label, inAnnex, newPage }: NumberedBlock & Heading, id: number): FileChild {
  const { BookmarkEnd, BookmarkStart, Paragraph } = docx();
  return new Paragraph({
    style: `${inAnnex ? "AnnexHeading" : "Heading"}${level}`,
    pageBreakBefore: newPage,
    children: [new BookmarkStart(anchorOf(label), id), ...runs(text), new BookmarkEnd(id)],
  });
}

async function wordFigure(figure: Figure, label: string, id: number): Promise<FileChild[]> {
  const { ImageRun, Paragraph } = docx();
  const data = Buffer.from(await renderPng(figure, { scale: PICTURE_SCALE }));
  // A PNG's header gives its size, which a figure of the analyst's own may have left to the default.
  const [width, height] = [16, 20].map((offset) => data.readUInt32BE(offset) / PICTURE_SCALE);
  const fit = Math.min(1, PICTURE.widthPx / width, PICTURE.heightPx / height);
  const caption = captionOf(figure);
  const picture: IImageOptions = {
    type: "png",
    data,
    transformation: { width: width * fit, height: height * fit },
    altText: { id: String(id), name: label, title: printable(figure.title ?? label), description: caption },
  };
  return [
    new Paragraph({ style: "Figure", children: [new ImageRun(picture)] }),
    new Paragraph({ style: "Caption", children: captionRuns(label, caption) }),
  ];
}
