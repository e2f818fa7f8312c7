import type { FileChild, IImageOptions } from "docx";
import type { Figure } from "../../figure";
import { renderPng } from "../../render/png";
import { printable } from "../../words";
import { anchorOf, captionOf, type Heading, type NumberedPart, type ReportDocument } from "../document";
import { numbering, pageOf, styles } from "./page";
import { captionRuns, docx, ledRuns, runs } from "./runs";
import { wordTable } from "./table";

/** A figure is set at most this large, in pixels of 96 to the inch, so that two of most kinds share a page. */
const PICTURE = { widthPx: 580, heightPx: 520 };

/** About 300 dots to the inch on the page. */
const PICTURE_SCALE = 2.5;

/** A Word document on named styles, with Word's own numbering of sections, steps, tables and figures. */
export async function wordReport(report: ReportDocument): Promise<Uint8Array> {
  const { Document, Packer } = docx();
  const children = titleBlock(report);
  for (const [at, part] of report.parts.entries()) children.push(...(await wordPart(part, at + 1)));
  const author = printable(report.author || "ge06");
  const document = new Document({
    title: printable(report.title),
    subject: report.subtitle,
    creator: author,
    lastModifiedBy: author,
    styles: styles(),
    numbering: numbering(),
    sections: [{ ...pageOf(report), children }],
  });
  return Packer.toBuffer(document);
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
async function wordPart(part: NumberedPart, id: number): Promise<FileChild[]> {
  const { Paragraph } = docx();
  const list = (items: readonly string[], style: string, reference: string, instance = 0): FileChild[] =>
    items.map((item) => new Paragraph({ style, numbering: { reference, level: 0, instance }, children: runs(item) }));
  switch (part.kind) {
    case "heading":
      return [wordHeading(part, id)];
    case "paragraph": {
      const style = part.small ? "SmallPrint" : "BodyText";
      return [new Paragraph({ style, children: ledRuns(part.lead, part.text), ...(part.lead && { keepNext: true }) })];
    }
    case "verdict":
      return [new Paragraph({ style: "Verdict", children: ledRuns(part.lead, part.text) })];
    case "steps":
      return list(part.items, "ListNumber", "steps", id);
    case "notes": {
      const title = new Paragraph({ style: "BodyText", keepNext: true, children: runs(part.title, "Strong") });
      return [...(part.title ? [title] : []), ...list(part.items, "ListBullet", "notes")];
    }
    case "table":
      return wordTable(part, part.label);
    case "figure":
      return wordFigure(part.figure, part.label, id);
  }
}

function wordHeading({ level, text, label, inAnnex, newPage }: NumberedPart & Heading, id: number): FileChild {
  const { BookmarkEnd, BookmarkStart, Paragraph } = docx();
  return new Paragraph({
    style: `${inAnnex ? "AnnexHeading" : "Heading"}${level}`,
    numbering: { reference: inAnnex ? "annex" : "sections", level: level - 1 },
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
