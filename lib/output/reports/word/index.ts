import { captionOf } from "../../../present/document/blocks";
import { renderPng } from "../../pictures/png";
import { asText, pictureOf } from "../layout";
import { ledLine, type NumberedPart, type Paper, type PartOf } from "../outline";
import { named } from "./archive";
import { wordTable } from "./table";
import { openTemplate, type Template } from "./template";
import { bookmarkOf, Writer } from "./writer";
import { DECLARATION, fieldEnds, NAMESPACES, runs, TAB, tag, TWIPS_PER_PX, xmlText } from "./xml";

/** In pixels of 96 to the inch. With its caption a figure takes under half a page, so none leaves half a page empty. */
const PICTURE = { widthPx: 540, heightPx: 400 };
/** About 300 dots to the inch on the page. */
const PICTURE_SCALE = 2.5;
const EMU_PER_PX = 9525;

/** The paragraph before one of these stays on its page. */
const INTRODUCED = ["verdict", "steps", "list"];

/** A Word document on named styles, with Word's own numbering of sections, steps, tables and figures. */
export async function wordPaper(
  paper: Paper,
  templatePath?: string,
): Promise<{ bytes: Uint8Array; warnings: readonly string[] }> {
  const template = await openTemplate(templatePath, paper);
  const writer = new Writer(template);
  const body = [titleBlock(paper, writer), contentsOf(paper, writer)];
  for (const [at, part] of paper.parts.entries()) body.push(await partXml(part, writer, paper.parts[at + 1]));
  template.insert(body.join(""));
  setProperties(paper, template);
  return { bytes: template.archive.zipped(), warnings: template.warnings };
}

function titleBlock({ title, subtitle, particulars, marks }: Paper, writer: Writer): string {
  const shown = Object.keys(marks).filter((name) => writer.template.marks.has(name.toLowerCase()));
  const isShown = (value: string): boolean => shown.some((name) => marks[name] === value);
  const lines = particulars
    .filter(({ value }) => !isShown(value))
    .map(({ name, value }) =>
      writer.paragraph(
        "Particulars",
        writer.line([{ text: name, strong: true }]) + TAB + writer.line([{ text: value }], true),
      ),
    );
  if (isShown(title)) return lines.join("");
  if (subtitle === undefined) return lines.join("") + writer.paragraph("SubjectLine", runs(title));
  return lines.join("") + writer.paragraph("Title", runs(title)) + writer.paragraph("Subtitle", runs(subtitle));
}

/** Only Word knows the pages, so the field is marked for it to bring up to date on opening. */
function contentsOf({ contents = [] }: Paper, writer: Writer): string {
  if (contents.length === 0) return "";
  const [start, end] = fieldEnds('TOC \\o "1-2" \\h \\z \\u', true);
  const entries = contents.map(({ label, text, level }, at) => {
    const link = tag("w:hyperlink", { "w:anchor": bookmarkOf(label) }, runs(label), TAB, runs(text));
    return writer.paragraph(`TOC${level}`, (at === 0 ? start : "") + link + (at === contents.length - 1 ? end : ""));
  });
  const gallery = '<w:docPartObj><w:docPartGallery w:val="Table of Contents"/><w:docPartUnique/></w:docPartObj>';
  const content = writer.paragraph("TOCHeading", runs("Contents")) + entries.join("");
  return `<w:sdt><w:sdtPr>${gallery}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
}

async function partXml(part: NumberedPart, writer: Writer, next?: NumberedPart): Promise<string> {
  const keep = next && INTRODUCED.includes(next.kind);
  switch (part.kind) {
    case "heading": {
      const style = `${part.inAnnex ? "Annex" : ""}Heading${part.level}`;
      const number = writer.styles.headingNumber(style, part.level);
      return writer.paragraph(style, writer.bookmarked(part.label, runs(part.text)), { number, keep: true });
    }
    case "verdict":
      return writer.paragraph("Verdict", writer.line(ledLine(part.lead, part.text)));
    case "table":
      // Word joins two tables that have nothing between them.
      return wordTable(part, writer) + (next?.kind === "table" && !next.label ? writer.paragraph("TableText", "") : "");
    case "figure":
      return figureXml(part, writer);
    default:
      return asText(part)
        .map((one, at, all) => writer.text(one, keep || at < all.length - 1))
        .join("");
  }
}

async function figureXml(part: NumberedPart & PartOf<"figure">, writer: Writer): Promise<string> {
  const { archive, main, width } = writer.template;
  const png = Buffer.from(await renderPng(pictureOf(part), { scale: PICTURE_SCALE }));
  // A PNG's header gives its size, which a figure of the analyst's own may have left to the default.
  const [widthPx, heightPx] = [16, 20].map((offset) => png.readUInt32BE(offset) / PICTURE_SCALE);
  const fit = Math.min(1, Math.min(PICTURE.widthPx, width / TWIPS_PER_PX) / widthPx, PICTURE.heightPx / heightPx);
  const size = { cx: Math.round(widthPx * fit * EMU_PER_PX), cy: Math.round(heightPx * fit * EMU_PER_PX) };
  const caption = captionOf(part.figure);
  const names = { id: writer.nextId(), name: part.label };
  const image = archive.add(main, "image", `media/figure${part.label.split(" ")[1]}.png`, png);
  const picture =
    `<pic:nvPicPr>${tag("pic:cNvPr", names)}<pic:cNvPicPr/></pic:nvPicPr>` +
    `<pic:blipFill>${tag("a:blip", { "r:embed": image })}<a:stretch><a:fillRect/></a:stretch></pic:blipFill>` +
    `<pic:spPr><a:xfrm><a:off x="0" y="0"/>${tag("a:ext", size)}</a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>`;
  const { wp, a, pic, r } = NAMESPACES;
  const drawing = tag(
    "wp:inline",
    { "xmlns:wp": wp, "xmlns:a": a, "xmlns:pic": pic, "xmlns:r": r },
    tag("wp:extent", size),
    tag("wp:docPr", { ...names, descr: caption }),
    '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>',
    tag("a:graphic", {}, tag("a:graphicData", { uri: pic }, tag("pic:pic", {}, picture))),
  );
  return (
    writer.paragraph("Figure", `<w:r><w:drawing>${drawing}</w:drawing></w:r>`) +
    writer.paragraph("Caption", writer.caption(part.label, caption))
  );
}

/** The title and the author that Word shows for the file. */
function setProperties({ title, author }: Paper, { archive }: Template): void {
  const [name] = archive.related("", "core-properties");
  const creator = author || (name && named(archive.xml(name), "dc:creator")[0]?.textContent) || "ge06";
  const spaces = {
    "xmlns:cp": "http://schemas.openxmlformats.org/package/2006/metadata/core-properties",
    "xmlns:dc": "http://purl.org/dc/elements/1.1/",
  };
  const xml =
    DECLARATION +
    tag("cp:coreProperties", spaces, tag("dc:title", {}, xmlText(title)), tag("dc:creator", {}, xmlText(creator)));
  if (name) archive.put(name, xml);
  else archive.add("", "core-properties", "docProps/core.xml", xml);
}
