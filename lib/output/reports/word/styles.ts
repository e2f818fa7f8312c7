// Our styles and numbering, merged into a template's. Where it has a style of the same name, its own is used.
import type { Document, Element } from "@xmldom/xmldom";
import { readAsset } from "../../../runtime/package-files";
import { named, parsedXml } from "./archive";
import type { Template } from "./template";
import { DECLARATION, NAMESPACES, tag, valued } from "./xml";

/** The lists of assets/word-numbering.xml. */
const LISTS = { sections: 1, annex: 2, bullets: 3, steps: 4 };
const DEEPEST_LEVEL = 3;

export class Styles {
  /** The template's id for each of our styles. A German Word calls "heading 1" berschrift1. */
  private readonly ids = new Map<string, string>();
  /** Our styles that the template has, and those of them that it numbers itself. */
  private readonly theirs = new Set<string>();
  private readonly numbered = new Set<string>();
  private readonly numbering: Element;
  private readonly offset: number;
  private lastList: number;

  constructor({ archive, main }: Template) {
    const root = (kind: "styles" | "numbering", content = ""): Element => {
      const empty = DECLARATION + tag(`w:${kind}`, { "xmlns:w": NAMESPACES.w }, content);
      if (archive.related(main, kind).length === 0) archive.add(main, kind, `${kind}.xml`, empty);
      return archive.xml(archive.related(main, kind)[0]).documentElement as Element;
    };
    const ours = parsedXml(readAsset("output/reports", "word-styles.xml"));
    const styles = root("styles", String(named(ours, "w:docDefaults")[0]));
    this.numbering = root("numbering");
    const taken = [
      ...attributes(this.numbering, "w:num", "w:numId"),
      ...attributes(this.numbering, "w:abstractNum", "w:abstractNumId"),
    ];
    this.offset = taken.reduce((most, id) => Math.max(most, Number(id) || 0), 0);
    this.lastList = this.offset + LISTS.steps;
    this.mergeStyles(ours, styles);
    this.mergeNumbering();
  }

  id(style: string): string {
    return this.ids.get(style) as string;
  }

  /** What numbers a heading, where its style does not. Cross-references need the numbers. */
  headingNumber(style: string, level: number): string {
    return this.theirs.has(style) && !this.numbered.has(style)
      ? this.item(this.offset + LISTS.sections, level - 1)
      : "";
  }

  /** What makes a paragraph an item of a list. With `start`, the list is a new one that is numbered from there. */
  list(depth: number, start?: number): string {
    const level = Math.min(depth, DEEPEST_LEVEL);
    if (start === undefined) return this.item(this.offset + LISTS.bullets, level);
    const restart = tag("w:lvlOverride", { "w:ilvl": level }, valued("w:startOverride", start));
    const attributes = { "xmlns:w": NAMESPACES.w, "w:numId": ++this.lastList };
    this.addToNumbering(
      parsedXml(tag("w:num", attributes, valued("w:abstractNumId", this.offset + LISTS.steps), restart))
        .documentElement as Element,
    );
    return this.item(this.lastList, level);
  }

  private item(list: number, level: number): string {
    return tag("w:numPr", {}, valued("w:ilvl", level), valued("w:numId", list));
  }

  private mergeStyles(ours: Document, styles: Element): void {
    const keyOf = (style: Element): string =>
      `${style.getAttribute("w:type")} ${attributes(style, "w:name")[0]}`.toLowerCase();
    const existing = new Map(named(styles, "w:style").map((style) => [keyOf(style), style]));
    const taken = new Set(attributes(styles, "w:style", "w:styleId"));
    const names = new Set(attributes(styles, "w:name").map((name) => name?.toLowerCase()));
    const missing = named(ours, "w:style").filter((style) => {
      const id = style.getAttribute("w:styleId") as string;
      const own = existing.get(keyOf(style));
      this.ids.set(id, own?.getAttribute("w:styleId") ?? (taken.has(id) ? `Report${id}` : id));
      if (own) this.theirs.add(id);
      if (own && Number(attributes(own, "w:numId")[0]) > 0) this.numbered.add(id);
      return !own;
    });
    for (const style of missing) {
      // Two styles may not share a name, even if one is for paragraphs and the other for characters.
      rewrite(style, "w:name", "w:val", (name) => (names.has(name.toLowerCase()) ? `Report ${name}` : name));
      style.setAttribute("w:styleId", this.id(style.getAttribute("w:styleId") as string));
      for (const name of ["w:basedOn", "w:next"]) rewrite(style, name, "w:val", (id) => this.id(id));
      rewrite(style, "w:numId", "w:val", (id) => String(Number(id) + this.offset));
      styles.appendChild((styles.ownerDocument as Document).importNode(style, true));
    }
  }

  private mergeNumbering(): void {
    const ours = parsedXml(readAsset("output/reports", "word-numbering.xml")).documentElement as Element;
    const ids = [
      ["w:abstractNum", "w:abstractNumId"],
      ["w:num", "w:numId"],
      ["w:abstractNumId", "w:val"],
    ];
    for (const [name, attribute] of ids) rewrite(ours, name, attribute, (id) => String(Number(id) + this.offset));
    for (const link of named(ours, "w:pStyle")) {
      const style = link.getAttribute("w:val") as string;
      if (this.theirs.has(style)) link.parentNode?.removeChild(link);
      else link.setAttribute("w:val", this.id(style));
    }
    for (const one of [...named(ours, "w:abstractNum"), ...named(ours, "w:num")]) this.addToNumbering(one);
  }

  /** Word wants every definition before every list, and a Mac's note last. */
  private addToNumbering(element: Element): void {
    const { lastChild, ownerDocument } = this.numbering;
    const end = lastChild?.nodeName === "w:numIdMacAtCleanup" ? lastChild : null;
    const before = (element.nodeName === "w:abstractNum" && named(this.numbering, "w:num")[0]) || end;
    this.numbering.insertBefore((ownerDocument as Document).importNode(element, true), before);
  }
}

function attributes(root: Element, name: string, attribute = "w:val"): (string | null)[] {
  return named(root, name).map((element) => element.getAttribute(attribute));
}

function rewrite(root: Element, name: string, attribute: string, change: (value: string) => string): void {
  for (const element of named(root, name))
    element.setAttribute(attribute, change(element.getAttribute(attribute) as string));
}
