// An author's Markdown as parts of a paper. Tags stay text, and a link leads only to the web or to a mail address.
import { heading } from "../../present/document/blocks";
import { lazyModule, once } from "../../runtime/lazy";
import type { Line, List, Part, Prose, RichTable, Span } from "./outline";

const markdownIt = lazyModule<typeof import("markdown-it")>("markdown-it");
const parser = once(() =>
  Object.assign(new (markdownIt())({ html: false }), {
    validateLink: (address: string) => /^(https?:\/\/|mailto:)/i.test(address),
  }),
);

type Token = ReturnType<ReturnType<typeof parser>["parse"]>[number];

interface Node {
  readonly token: Token;
  readonly children: Node[];
}

const FACES: Readonly<Record<string, Partial<Span>>> = {
  strong: { strong: true },
  em: { emphasis: true },
  s: { struck: true },
};
/** As Pandoc has it, in the paragraph before a table. */
const CAPTION = /^Table:\s*/;

/** @param level That of the text's highest heading. */
export function partsOfMarkdown(markdown: string, level: number): Part[] {
  const nodes = treeOf(parser().parse(dedented(markdown), {}));
  const ranks = [...new Set(nodes.flatMap(({ token }) => (token.type === "heading_open" ? [token.tag] : [])))].sort();
  const captionAt = (at: number): string | undefined => {
    const isBeforeTable = nodes[at]?.token.tag === "p" && nodes[at + 1]?.token.tag === "table";
    const text = isBeforeTable ? plain(lineOf(nodes[at])) : "";
    return CAPTION.test(text) ? text.replace(CAPTION, "") : undefined;
  };
  return nodes.flatMap((node, at): Part[] => {
    const { type, tag } = node.token;
    if (type === "heading_open") return [heading(level + ranks.indexOf(tag), plain(lineOf(node)))];
    if (tag === "table") return [tableOf(node, captionAt(at - 1))];
    return captionAt(at) === undefined ? textOf(node) : [];
  });
}

export function plain(line: Line): string {
  return line.map(({ text }) => text).join("");
}

/** Text between back-ticks is indented like the code round it, which Markdown would take for code. */
function dedented(text: string): string {
  const [first, ...rest] = text.split(/\r?\n/);
  if (first.trim() !== "") return text;
  const indent = rest.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return rest.map((line) => line.slice(indent)).join("\n");
}

function treeOf(tokens: readonly Token[]): Node[] {
  const open: Node[][] = [[]];
  for (const token of tokens) {
    const node = { token, children: [] };
    if (token.nesting < 0) open.shift();
    else open[0].push(node);
    if (token.nesting > 0) open.unshift(node.children);
  }
  return open[0];
}

function textOf(node: Node, style?: Prose["style"]): (Prose | List)[] {
  const { token, children } = node;
  switch (token.tag) {
    case "ul":
    case "ol": {
      const start = token.tag === "ol" ? Number(token.attrGet("start") ?? 1) : undefined;
      return [{ kind: "list", start, items: children.map((item) => item.children.flatMap((one) => textOf(one))) }];
    }
    case "blockquote":
      return children.flatMap((child) => textOf(child, "quote"));
    case "code":
      return [{ kind: "prose", spans: [{ text: token.content.trimEnd(), code: true }], style, breaks: true }];
    case "hr":
      return [];
    case "table":
      throw new TypeError("a Markdown table cannot stand inside a list or a quotation");
    default:
      return [{ kind: "prose", spans: lineOf(node), style, breaks: true }];
  }
}

function lineOf({ children }: Node): Line {
  return children.flatMap((inline) => spansOf(treeOf(inline.token.children ?? []), {}));
}

function spansOf(nodes: readonly Node[], face: Partial<Span>): Span[] {
  return nodes.flatMap(({ token, children }): Span[] => {
    const link = String(token.attrGet("href") ?? token.attrGet("src") ?? "") || undefined;
    if (token.nesting > 0) return spansOf(children, { ...face, ...FACES[token.tag], ...(link && { link }) });
    // A paper loads nothing, so a picture is a link to it.
    if (token.type === "image") return [{ ...face, text: token.content || (link ?? ""), link }];
    const text = token.type === "softbreak" ? " " : token.type === "hardbreak" ? "\n" : token.content;
    return text ? [{ ...face, text, ...(token.type === "code_inline" && { code: true }) }] : [];
  });
}

function tableOf({ children }: Node, caption = ""): RichTable {
  const cells = children.flatMap((section) => section.children.map((row) => row.children));
  const lines = cells.map((row) => row.map(lineOf));
  const [columns, ...rows] = lines.map((row) => row.map(plain));
  const alignments = cells[0].map(
    ({ token }) =>
      (["center", "right"] as const).find((side) => String(token.attrGet("style")).endsWith(side)) ?? "left",
  );
  return { kind: "table", table: { caption, columns, rows }, lines, alignments };
}
