// Lines, paragraphs and lists, in the styles of one document.
import { anchorOf, type Line, type List, type Prose, type Span } from "../outline";
import { Styles } from "./styles";
import type { Template } from "./template";
import { field, NAMESPACES, runs, tag, valued } from "./xml";

export interface ParagraphOptions {
  /** It stays on the page of the next. */
  readonly keep?: boolean;
  readonly number?: string;
  readonly indentTwips?: number;
  readonly alignment?: "left" | "center" | "right";
}

const PROSE_STYLES = { small: "SmallPrint", quote: "Quote" };
const INDENT_TWIPS = 425;

export class Writer {
  readonly styles: Styles;
  /** Clear of the ids of a template's own bookmarks and pictures. */
  private lastId = 100_000;

  constructor(readonly template: Template) {
    this.styles = new Styles(template);
  }

  nextId(): number {
    return ++this.lastId;
  }

  paragraph(
    style: string,
    content: string,
    { keep, number, indentTwips, alignment = "left" }: ParagraphOptions = {},
  ): string {
    const properties = [
      valued("w:pStyle", this.styles.id(style)),
      keep && "<w:keepNext/>",
      number,
      indentTwips !== undefined && tag("w:ind", { "w:left": indentTwips }),
      alignment !== "left" && valued("w:jc", alignment),
    ];
    return `<w:p>${tag("w:pPr", {}, ...properties)}${content}</w:p>`;
  }

  line(line: Line, breaks = false): string {
    return line.map((span) => this.span(span, breaks)).join("");
  }

  /** What a reference to the part with this label finds. */
  bookmarked(label: string, content: string): string {
    const id = { "w:id": this.nextId() };
    return tag("w:bookmarkStart", { ...id, "w:name": bookmarkOf(label) }) + content + tag("w:bookmarkEnd", id);
  }

  /** "Table 3. Its caption", numbered by Word, so that a table added by hand renumbers those after it. */
  caption(label: string, caption: string): string {
    const [kind, number] = label.split(" ");
    const strong = (text: string): string => this.span({ text, strong: true });
    const counted = strong(`${kind} `) + field(`SEQ ${kind} \\* ARABIC`, strong(number));
    return this.bookmarked(label, counted) + strong(".") + runs(` ${caption}`);
  }

  text(part: Prose | List, keep?: boolean): string {
    if (part.kind === "list") return this.list(part, 0);
    return this.paragraph(part.style ? PROSE_STYLES[part.style] : "BodyText", this.line(part.spans, part.breaks), {
      keep,
    });
  }

  private list({ start, items }: List, depth: number): string {
    const number = this.styles.list(depth, start);
    const style = start === undefined ? "ListBullet" : "ListNumber";
    const paragraphs = items.flatMap((item) => {
      const [first, ...rest] = item[0]?.kind === "prose" ? item : [undefined, ...item];
      const words = (one?: Prose | List): string => (one?.kind === "prose" ? this.line(one.spans, one.breaks) : "");
      const further = rest.map((one) =>
        one?.kind === "list"
          ? this.list(one, depth + 1)
          : this.paragraph("BodyText", words(one), { indentTwips: INDENT_TWIPS * (depth + 1) }),
      );
      return [this.paragraph(style, words(first), { number }), ...further];
    });
    return paragraphs.join("");
  }

  private span({ text, strong, emphasis, code, struck, link, refersTo }: Span, breaks = false): string {
    // A run has one style, so a second face is set directly.
    const style = link ? "Hyperlink" : code ? "Code" : strong ? "Strong" : emphasis ? "Emphasis" : undefined;
    const properties = [
      style && valued("w:rStyle", this.styles.id(style)),
      strong && style !== "Strong" && "<w:b/>",
      emphasis && style !== "Emphasis" && "<w:i/>",
      struck && "<w:strike/>",
    ];
    const lines = breaks ? text.split("\n") : [text];
    const shown = lines.map((one) => runs(one, properties.filter(Boolean).join(""))).join("<w:r><w:br/></w:r>");
    if (refersTo)
      return field(`REF ${bookmarkOf(text)} ${refersTo.kind === "heading" ? "\\r \\h" : "\\h \\* MERGEFORMAT"}`, shown);
    if (!link) return shown;
    const { archive, main } = this.template;
    return tag("w:hyperlink", { "xmlns:r": NAMESPACES.r, "r:id": archive.relate(main, "hyperlink", link) }, shown);
  }
}

/** Word hides the bookmarks that begin with an underscore. */
export function bookmarkOf(label: string): string {
  return `_Ref_${anchorOf(label)}`;
}
