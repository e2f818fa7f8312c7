import { createHash } from "node:crypto";
import { join, parse } from "node:path";
import type { Heading } from "../../present/document/blocks";
import { printable } from "../../present/formatting";
import { renderSvg } from "../pictures/svg";
import { stretchesOf } from "./direction";
import { asText, captionLine, cellsOf, pictureOf } from "./layout";
import { ledLine, type Line, type List, type NumberedPart, type Paper, type Prose } from "./outline";

/** What starts emphasis, code, a link, a tag, an entity, a cell or a formula, wherever it stands. */
const MARKUP = /[\\`*_[\]<>&|~$#^]|:(?=\/\/|[\w+-]+:)|(?<=\bwww)\.|@/g;

/** What starts a list or underlines a heading, at the start of a line. A minus sign does neither. */
const BLOCK_MARKUP = /(?<=^\d+)[.)](?= |$)|^[-+=](?!\d)/;

const RULES = { left: "---", center: ":---:", right: "---:" };

/**
 * The figures as SVG files in a folder beside `path`, and then the text. A figure's name comes from its content, so an
 * earlier report keeps its own figures until this one has replaced it whole.
 */
export async function markdownReport(paper: Paper, path: string): Promise<[string, string][]> {
  const { dir, name } = parse(path);
  const folder = `${name}-figures`;
  const figures: [string, string][] = [];
  const blocks = [
    `# ${lineText([{ text: paper.title }])}`,
    paper.subtitle,
    paper.particulars.map((line) => `- ${lineText(ledLine(`${line.name}:`, line.value))}`).join("\n"),
    paper.contents && "**Contents**",
    paper.contents?.map((one) => `${"  ".repeat(one.level - 1)}- [${headingText(one)}](#${slugOf(one)})`).join("\n"),
  ];
  for (const part of paper.parts) {
    if (part.kind !== "figure") {
      blocks.push(partMarkdown(part));
      continue;
    }
    const svg = await renderSvg(pictureOf(part));
    const file = `figure-${figures.length + 1}-${createHash("sha256").update(svg).digest("hex").slice(0, 8)}.svg`;
    figures.push([join(dir, folder, file), svg]);
    const address = `${withoutBrackets(encodeURIComponent(folder))}/${file}`;
    blocks.push(`![${escaped(part.figure.title ?? "")}](${address})`, lineText(captionLine(part)));
  }
  return [...figures, [path, `${blocks.filter(Boolean).join("\n\n")}\n`]];
}

function escaped(plain: string): string {
  const pieces = stretchesOf(plain).map((stretch) => stretch.text);
  return pieces.join("").replace(MARKUP, "\\$&");
}

function withoutBrackets(address: string): string {
  return address.replaceAll("(", "%28").replaceAll(")", "%29");
}

function headingText({ label, annex, text }: NumberedPart & Heading): string {
  return `${label}${annex ? ":" : ""} ${escaped(text).trim()}`;
}

/** The name that GitHub and most viewers give a heading. */
function slugOf({ label, text }: NumberedPart & Heading): string {
  return encodeURIComponent(
    `${label} ${text}`
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function lineText(line: Line, breaks = false): string {
  const lineOf = (text: string): string => escaped(text).replace(BLOCK_MARKUP, "\\$&");
  const spans = line.map(({ text, strong, emphasis, struck, code, link }) => {
    const lines = breaks ? text.split("\n") : [text];
    const words = lines.map(code ? codeText : lineOf).join("\\\n");
    const marks = [strong && "**", emphasis && "*", struck && "~~"].filter(Boolean);
    // A mark does not count if a space follows it.
    const marked = words.replace(/\S(.*\S)?/s, (inner) => [...marks, inner, ...[...marks].reverse()].join(""));
    return link ? `[${marked}](${withoutBrackets(link)})` : marked;
  });
  return spans.join("").trim().replace(BLOCK_MARKUP, "\\$&");
}

function codeText(text: string): string {
  return /[`|]/.test(text) || !text ? escaped(text) : `\`${printable(text)}\``;
}

function textMarkdown(part: Prose | List): string {
  if (part.kind === "prose") {
    const text = lineText(part.spans, part.breaks);
    return part.style === "quote" ? text.replace(/^/gm, "> ") : text;
  }
  const items = part.items.map((item, at) => {
    const mark = part.start === undefined ? "- " : `${part.start + at}. `;
    return (
      mark +
      item
        .map(textMarkdown)
        .join("\n\n")
        .replace(/\n(?=.)/g, `\n${" ".repeat(mark.length)}`)
    );
  });
  return items.join("\n");
}

function partMarkdown(part: Exclude<NumberedPart, { kind: "figure" }>): string {
  switch (part.kind) {
    case "heading":
      return `${"#".repeat(part.level + 1)} ${headingText(part)}`;
    case "verdict":
      return `> ${lineText(ledLine(part.lead, part.text))}`;
    case "table": {
      const { head, rows, alignments } = cellsOf(part);
      const [top, ...body] = [head, ...rows].map((cells) => cells.map((cell) => lineText(cell)));
      const lines = [top, alignments.map((side) => RULES[side]), ...body].map((cells) => `| ${cells.join(" | ")} |`);
      return [...(part.label ? [lineText(captionLine(part)), ""] : []), ...lines].join("\n");
    }
    default:
      return asText(part).map(textMarkdown).join("\n\n");
  }
}
