// The document that a paper is set into: the author's template, or our own page.
import type { Document, Element, Node } from "@xmldom/xmldom";
import { causeOf, readInput } from "../../../io/files/read-file";
import { listed } from "../../../model/wording";
import { shortened } from "../../../present/figures/kit/typesetting";
import { printable } from "../../../present/formatting";
import type { Paper } from "../outline";
import { named, WordArchive } from "./archive";
import { DECLARATION, field, NAMESPACES, runs, TAB, tag, TWIPS_PER_PX, valued } from "./xml";

const MARK = /\{\{\s*([^{}]*?)\s*\}\}/g;
const REPORT = "report";
/** Where marks may stand besides the body. */
const OTHER_PARTS = ["header", "footer", "footnotes", "endnotes"];
/** It stands in the document's XML where the report is to go. */
const PLACE = "the report goes here";

const A4 = { "w:w": 11906, "w:h": 16838 };
const MARGIN = {
  "w:top": 1361,
  "w:right": 1275,
  "w:bottom": 1247,
  "w:left": 1275,
  "w:header": 708,
  "w:footer": 708,
  "w:gutter": 0,
};
const TEXT_WIDTH = A4["w:w"] - MARGIN["w:left"] - MARGIN["w:right"];

/** Of tables and of the header: 8.5 points. */
export const SMALL_TEXT_PX = (8.5 * 96) / 72;

export interface Template {
  readonly archive: WordArchive;
  /** The name of its main part. */
  readonly main: string;
  /** The marks that it has, in lower case. What they show is not repeated in the title block. */
  readonly marks: ReadonlySet<string>;
  /** Of the text where the report goes, in twips. */
  readonly width: number;
  readonly warnings: readonly string[];
  /** Puts the report in its place. */
  insert(xml: string): void;
}

/** The template with its marks filled. Its faults are told before any figure is drawn. */
export async function openTemplate(
  path: string | undefined,
  paper: Pick<Paper, "marks" | "header" | "footer">,
): Promise<Template> {
  if (path === undefined) return filled(ownPage(paper), paper.marks, []);
  try {
    const template = filled(new WordArchive((await readInput(path)).bytes), paper.marks, OTHER_PARTS);
    return { ...template, warnings: template.warnings.map((warning) => `${path}: ${warning}`) };
  } catch (error) {
    throw new RangeError(`The template ${path} cannot be used: ${causeOf(error).replace(/^The/, "the")}`, {
      cause: error,
    });
  }
}

/** A4, with the document's number and title at the head of every page but the first, and page numbers at the foot. */
function ownPage({ header, footer }: Pick<Paper, "header" | "footer">): WordArchive {
  const archive = new WordArchive();
  const main = "word/document.xml";
  const part = (name: string, content: string): string =>
    DECLARATION + tag(name, { "xmlns:w": NAMESPACES.w, "xmlns:r": NAMESPACES.r }, content);
  const styled = (style: string, content: string): string =>
    `<w:p><w:pPr>${valued("w:pStyle", style)}</w:pPr>${content}</w:p>`;
  const running = shortened(header, (0.9 * TEXT_WIDTH) / TWIPS_PER_PX, SMALL_TEXT_PX);
  const pages = runs("Page ") + field("PAGE", runs("1")) + runs(" of ") + field("NUMPAGES", runs("1"));
  const head = archive.add(main, "header", "header1.xml", part("w:hdr", styled("Header", runs(running))));
  const foot = (type: string): string => {
    const id = archive.add(main, "footer", "footer1.xml", part("w:ftr", styled("Footer", runs(footer) + TAB + pages)));
    return tag("w:footerReference", { "w:type": type, "r:id": id });
  };
  const mode = tag("w:compatSetting", {
    "w:name": "compatibilityMode",
    "w:uri": "http://schemas.microsoft.com/office/word",
    "w:val": 15,
  });
  archive.add(main, "settings", "settings.xml", part("w:settings", tag("w:compat", {}, mode)));
  const section = [
    tag("w:headerReference", { "w:type": "default", "r:id": head }),
    foot("default"),
    foot("first"),
    tag("w:pgSz", A4),
    tag("w:pgMar", MARGIN),
    "<w:titlePg/>",
  ];
  archive.add(
    "",
    "officeDocument",
    main,
    part("w:document", tag("w:body", {}, `<w:p>${runs(`{{${REPORT}}}`)}</w:p>`, tag("w:sectPr", {}, ...section))),
  );
  return archive;
}

function filled(archive: WordArchive, values: Paper["marks"], otherParts: readonly string[]): Template {
  const [main = "word/document.xml"] = archive.related("", "officeDocument");
  archive.checkIsDocument(main);
  const known = new Map(Object.entries(values).map(([name, value]) => [name.toLowerCase(), value]));
  const marks = new Set<string>();
  const [unknown, empty] = [new Set<string>(), new Set<string>()];
  const places = named(archive.xml(main), "w:p").filter((one) => reportMarks(one).length > 0);
  if (places.length === 0)
    throw new RangeError(`it has no {{${REPORT}}} in its body. Type that where the report is to go`);
  if (places.flatMap(reportMarks).length > 1)
    throw new RangeError(`it has {{${REPORT}}} more than once, or in a text box`);
  const width = textWidthAt(places[0]);
  markPlace(places[0]);

  const others = otherParts.flatMap((kind) => archive.related(main, kind));
  for (const paragraph of [main, ...new Set(others)].flatMap((name) => named(archive.xml(name), "w:p"))) {
    const texts = textsOf(paragraph);
    for (const { 0: whole, 1: name, index } of marksIn(texts).reverse()) {
      const key = name.toLowerCase().replace(/[ _-]/g, "");
      if (!known.has(key)) unknown.add(whole);
      else replaceText(texts, index, index + whole.length, printable(known.get(key) ?? ""));
      if (known.has(key) && !known.get(key)) empty.add(whole);
      marks.add(key);
    }
  }
  const ours = listed(Object.keys(values).map((name) => `{{${name}}}`));
  return {
    archive,
    main,
    marks,
    width,
    warnings: [
      ...[...unknown].map((mark) => `${mark} was left as it is. The marks that are filled are ${ours}`),
      ...[...empty].map((mark) => `${mark} was left blank, since no value was given for it`),
    ],
    insert: (xml) =>
      archive.put(
        main,
        archive.text(main).replace(`<!--${PLACE}-->`, () => xml),
      ),
  };
}

/** Word parts a mark into several runs whenever it is edited or spell-checked. A text box has paragraphs of its own. */
function textsOf(paragraph: Element): Element[] {
  return named(paragraph, "w:t").filter((text) => enclosing(text, "w:p") === paragraph);
}

function marksIn(texts: readonly Element[]): RegExpExecArray[] {
  return [
    ...texts
      .map(({ textContent }) => textContent)
      .join("")
      .matchAll(MARK),
  ];
}

function reportMarks(paragraph: Element): RegExpExecArray[] {
  return marksIn(textsOf(paragraph)).filter(([, name]) => name.toLowerCase() === REPORT);
}

/** The new text takes the face of the first character that it replaces. */
function replaceText(texts: readonly Element[], from: number, to: number, text: string): void {
  let start = 0;
  for (const element of texts) {
    const old = element.textContent ?? "";
    const [cutFrom, cutTo] = [from - start, to - start];
    start += old.length;
    if (cutTo <= 0 || cutFrom >= old.length) continue;
    element.textContent = old.slice(0, Math.max(0, cutFrom)) + (cutFrom >= 0 ? text : "") + old.slice(cutTo);
    element.setAttribute("xml:space", "preserve");
  }
}

/** Takes the mark out. What its paragraph holds besides stays before and after the report. */
function markPlace(paragraph: Element): void {
  const [{ 0: whole, index }] = reportMarks(paragraph);
  const parent = paragraph.parentNode as Node;
  const after = paragraph.cloneNode(true) as Element;
  replaceText(textsOf(paragraph), index, Infinity, "");
  replaceText(textsOf(after), 0, index + whole.length, "");
  const remove = (root: Element, names: readonly string[]): void =>
    names.flatMap((name) => named(root, name)).forEach((one) => one.parentNode?.removeChild(one));
  const objects = ["w:drawing", "w:pict", "mc:AlternateContent", "w:bookmarkStart", "w:bookmarkEnd", "w:br"];
  remove(paragraph, ["w:sectPr"]);
  remove(after, objects);
  after.removeAttribute("w14:paraId");
  const holds = (one: Element, names: readonly string[]): boolean =>
    Boolean(one.textContent?.trim()) || names.some((name) => named(one, name).length > 0);
  const place = (paragraph.ownerDocument as Document).createComment(PLACE);
  parent.insertBefore(place, paragraph.nextSibling);
  // A cell must end in a paragraph.
  if (holds(after, ["w:sectPr"]) || parent.nodeName === "w:tc") parent.insertBefore(after, place.nextSibling);
  if (!holds(paragraph, objects)) parent.removeChild(paragraph);
}

/** That of its table cell, or of its column in the section that it belongs to. */
function textWidthAt(paragraph: Element): number {
  const size = (root: Element | undefined, name: string, attribute: string): number =>
    Number(root && named(root, name)[0]?.getAttribute(attribute)) || 0;
  const all = named(paragraph.ownerDocument as Document, "*");
  const section = all.slice(all.indexOf(paragraph)).find(({ nodeName }) => nodeName === "w:sectPr");
  const margins = ["w:left", "w:right", "w:gutter"].map((side) => size(section, "w:pgMar", side));
  const columns = size(section, "w:cols", "w:num") || 1;
  const page = size(section, "w:pgSz", "w:w") - margins[0] - margins[1] - margins[2];
  const column = page > 0 ? (page - (columns - 1) * size(section, "w:cols", "w:space")) / columns : TEXT_WIDTH;
  const cell = enclosing(paragraph, "w:tc");
  const isFixed = cell && named(cell, "w:tcW")[0]?.getAttribute("w:type") === "dxa";
  return Math.floor(Math.min(column, isFixed ? size(cell, "w:tcW", "w:w") - 240 : Infinity));
}

function enclosing(node: Node, name: string): Element | undefined {
  const { parentNode } = node;
  return parentNode
    ? parentNode.nodeName === name
      ? (parentNode as Element)
      : enclosing(parentNode, name)
    : undefined;
}
