import type MarkdownIt from "markdown-it";
import { escapeHtml } from "../../present/formatting";
import { lazyModule, once } from "../../runtime/lazy";

const markdownIt = lazyModule<typeof MarkdownIt>("markdown-it");
const formulas = lazyModule<{ default: (parser: unknown, options: object) => void }>("@vscode/markdown-it-katex");
const highlighter = lazyModule<typeof import("highlight.js").default>("highlight.js/lib/common");
const katex = lazyModule<unknown>("katex");

export interface Heading {
  readonly level: number;
  readonly id: string;
  /** Plain text. */
  readonly text: string;
}

/** What the Markdown cells of one page share. */
export interface ProseContext {
  /** Each heading is added as it is met. */
  readonly headings: Heading[];
  /** Where a link or an image of the notebook points in the book. */
  readonly address: (target: string) => string;
}

function newParser(html: boolean) {
  const parser = new (markdownIt())({ html, highlight });
  // `strict: false` lets µ and ° stand in a formula, as they may in Jupyter.
  formulas().default(parser, { katex: katex(), enableBareBlocks: true, strict: false });
  return parser;
}

const proseParser = once(() => newParser(true));
const outputParser = once(() => newParser(false));

/** Code as HTML, coloured if the language is known. */
export function highlight(code: string, language: string): string {
  return highlighter().getLanguage(language) ? highlighter().highlight(code, { language }).value : escapeHtml(code);
}

/** The anchor of a heading. Jupyter's and GitHub's spellings of a link to it both reduce to this. */
export function slug(text: string): string {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["section"]).join("-");
}

/** A Markdown cell. Its author may use HTML, such as `<details>` round an answer. */
export function renderProse(source: string, { headings, address }: ProseContext): string {
  const parser = proseParser();
  const tokens = parser.parse(source, {});
  for (const [index, token] of tokens.entries()) {
    if (token.type === "heading_open") {
      const words = (tokens[index + 1].children ?? []).filter(({ type }) => type !== "html_inline");
      const heading = newHeading(Number(token.tag.slice(1)), words.map((word) => word.content).join(""), headings);
      token.attrSet("id", heading.id);
      headings.push(heading);
    }
    for (const child of token.children ?? []) {
      const attribute = child.type === "image" ? "src" : "href";
      const target = child.attrGet(attribute);
      if (target) child.attrSet(attribute, address(String(target)));
    }
  }
  return parser.renderer.render(tokens, parser.options, {});
}

/** Markdown that a cell put out. It may quote users' text, so HTML in it stays text. */
export function renderMarkdownOutput(source: string): string {
  return outputParser().render(source);
}

function newHeading(level: number, text: string, earlier: readonly Heading[]): Heading {
  let id = slug(text);
  for (let repeat = 1; earlier.some((heading) => heading.id === id); repeat++) id = `${slug(text)}-${repeat}`;
  return { level, id, text };
}
