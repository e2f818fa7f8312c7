import { escapeHtml, printable } from "../../present/formatting";
import { readAsset } from "../../runtime/package-files";
import { renderSvg } from "../pictures/svg";
import { stretchesOf } from "./direction";
import { asText, captionLine, cellsOf, pictureOf } from "./layout";
import { anchorOf, ledLine, type Line, type List, type NumberedPart, type Paper, type Prose } from "./outline";

/** The page can load nothing and run nothing, whatever it holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

const TAGS = { code: "code", struck: "s", emphasis: "em", strong: "strong" } as const;

/** One page that needs no other file and no network. */
export async function htmlReport({
  title,
  subtitle = "",
  particulars,
  author,
  contents,
  parts,
}: Paper): Promise<string> {
  const body: string[] = [];
  for (const part of parts) body.push(await partHtml(part));
  const lines = particulars.map(({ name, value }) => `<dt>${name}</dt><dd>${text(value)}</dd>`);
  const entries = contents?.map(
    (one) => `<li class="level-${one.level}"><a href="#${anchorOf(one.label)}">${numberedText(one)}</a></li>`,
  );
  return [
    '<!doctype html>\n<html lang="en-GB">\n<head>\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    ...(author ? [`<meta name="author" content="${escapeHtml(printable(author))}">`] : []),
    `<title>${escapeHtml(printable(title))}</title>`,
    `<style>\n${readAsset("output/reports", "report.css")}</style>\n</head>\n<body>`,
    `<header>${lines.length > 0 ? `<dl>${lines.join("")}</dl>` : ""}<h1>${text(title)}</h1><p>${text(subtitle)}</p></header>`,
    ...(entries
      ? [`<nav aria-label="Contents"><p><strong>Contents</strong></p><ul>${entries.join("")}</ul></nav>`]
      : []),
    `<main>\n${body.join("\n")}\n</main>\n</body>\n</html>\n`,
  ].join("\n");
}

function text(plain: string): string {
  return stretchesOf(plain)
    .map((stretch) => (stretch.rightToLeft ? `<bdi>${escapeHtml(stretch.text)}</bdi>` : escapeHtml(stretch.text)))
    .join("");
}

function numberedText(heading: { label: string; text: string }): string {
  return `<span class="number">${heading.label}</span> ${text(heading.text)}`;
}

function lineHtml(line: Line, breaks = false): string {
  const spans = line.map((span) => {
    const faces = (Object.keys(TAGS) as (keyof typeof TAGS)[]).filter((face) => span[face]);
    const words = breaks ? span.text.split("\n").map(text).join("<br>") : text(span.text);
    const html = faces.reduce((inner, face) => `<${TAGS[face]}>${inner}</${TAGS[face]}>`, words);
    const address = span.refersTo ? `#${anchorOf(span.text)}` : span.link;
    return address ? `<a href="${escapeHtml(address)}">${html}</a>` : html;
  });
  return spans.join("");
}

function textHtml(part: Prose | List): string {
  if (part.kind === "prose")
    return `<p${part.style ? ` class="${part.style}"` : ""}>${lineHtml(part.spans, part.breaks)}</p>`;
  const itemHtml = ([first, ...rest]: List["items"][number]): string =>
    (first?.kind === "prose" ? lineHtml(first.spans, first.breaks) : first ? textHtml(first) : "") +
    rest.map(textHtml).join("");
  const items = part.items.map((item) => `<li>${itemHtml(item)}</li>`).join("");
  return part.start === undefined ? `<ul>${items}</ul>` : `<ol start="${part.start}">${items}</ol>`;
}

async function partHtml(part: NumberedPart): Promise<string> {
  const id = part.label && ` id="${anchorOf(part.label)}"`;
  switch (part.kind) {
    case "heading":
      return `<h${part.level + 1}${id}>${numberedText(part)}</h${part.level + 1}>`;
    case "verdict":
      return `<p class="verdict ${part.tone}">${lineHtml(ledLine(part.lead, part.text))}</p>`;
    case "figure":
      return `<figure${id}>${await renderSvg(pictureOf(part))}<figcaption>${lineHtml(captionLine(part))}</figcaption></figure>`;
    case "table": {
      const { head, rows, alignments } = cellsOf(part);
      const row = (cells: readonly Line[], tag: string, scope = ""): string =>
        `<tr>${cells.map((cell, at) => `<${tag}${scope}${alignments[at] === "left" ? "" : ` class="${alignments[at]}"`}>${lineHtml(cell)}</${tag}>`).join("")}</tr>`;
      return (
        `<div class="table"${id}><table>${part.label && `<caption>${lineHtml(captionLine(part))}</caption>`}` +
        `<thead>${row(head, "th", ' scope="col"')}</thead><tbody>\n${rows.map((cells) => row(cells, "td")).join("\n")}\n</tbody></table></div>`
      );
    }
    default:
      return asText(part).map(textHtml).join("");
  }
}
