import { dirname, join, relative, sep } from "node:path";
import { escapeHtml } from "../../present/formatting";
import { toolkitVersion } from "../../runtime/package-files";
import { CONTENTS_PAGE, linkFrom } from "./addresses";
import { ASSETS } from "./assets";
import type { Heading } from "./markdown";

const BOOK_TITLE = "GE06 notebooks";
const INTRODUCTION =
  "These pages apply the GE06 Agreement on digital broadcasting and its draft Rules of Procedure (circular CCRR/30). " +
  "Each is a notebook that was run from top to bottom, so its tables and figures come from the code above them. " +
  "Read them in order, or go straight to the one that you need. To try other values, open the notebook with " +
  "<code>ge06 lab</code>.";
/** Marks a page as ours, and so as one that the next run may replace. */
export const GENERATOR_TAG = '<meta name="generator" content="ge06 run">';
/** A page may use files on disk and nothing else: no request leaves the machine, and no script inside a page runs. */
const POLICY =
  "default-src 'self' file:; style-src 'self' file: 'unsafe-inline'; img-src 'self' file: data: blob:; worker-src blob:";

export interface Chapter {
  /** The absolute path of its page. */
  readonly page: string;
  readonly title: string;
  readonly headings: readonly Heading[];
  readonly body: string;
  readonly hasFigures: boolean;
  /** It has an explorer, or an exercise to answer. */
  readonly isLive: boolean;
}

export interface Book {
  readonly folder: string;
  readonly chapters: readonly Chapter[];
}

export function contentsPage(book: Book): string {
  const page = join(book.folder, CONTENTS_PAGE);
  const parts = new Map<string, Chapter[]>([["", []]]);
  for (const chapter of book.chapters) {
    parts.set(partOf(chapter, book), [...(parts.get(partOf(chapter, book)) ?? []), chapter]);
  }
  const sections = [...parts]
    .filter(([, chapters]) => chapters.length > 0)
    .map(([part, chapters]) => {
      const items = chapters.map((chapter) => `<li>${link(page, chapter.page, chapter.title)}</li>`);
      return `${part && `<h2>${escapeHtml(part)}</h2>`}<ul>${items.join("\n")}</ul>`;
    });
  return wholePage(
    book,
    page,
    BOOK_TITLE,
    `<main class="contents"><h1>${BOOK_TITLE}</h1>\n<p class="prose">${INTRODUCTION}</p>\n${sections.join("\n")}</main>`,
  );
}

export function chapterPage(book: Book, chapter: Chapter): string {
  const { page, title, headings, body } = chapter;
  const part = partOf(chapter, book);
  const contents = link(page, join(book.folder, CONTENTS_PAGE), BOOK_TITLE);
  const heading = headings.some(({ level }) => level === 1) ? "" : `<h1>${escapeHtml(title)}</h1>`;
  const asset = (name: string) => escapeHtml(linkFrom(page, join(book.folder, name)));
  const figures = `<script src="${asset(ASSETS.drawFigures)}" data-ge06-plotly="${asset(ASSETS.plotly)}"></script>`;
  return wholePage(
    book,
    page,
    title,
    `<header>${contents}${part && ` <span>›</span> ${escapeHtml(part)}`}</header>
${pageContents(headings)}
<main>${heading}\n${body}\n${neighbours(book, chapter)}</main>
${chapter.hasFigures || chapter.isLive ? figures : ""}
${chapter.isLive ? `<script src="${asset(ASSETS.explorer)}"></script>` : ""}`,
  );
}

/** A folder's name in words: `2-rules` gives "Rules". */
function partOf(chapter: Chapter, book: Book): string {
  const names = relative(book.folder, dirname(chapter.page)).split(sep);
  const words = names.map((name) => name.replace(/^\d{1,2}-(?=\D)/, "").replace(/(?<=\D)[-_]/g, " "));
  return words.map((name) => name.charAt(0).toUpperCase() + name.slice(1)).join(" › ");
}

function pageContents(headings: readonly Heading[]): string {
  const items = headings
    .filter(({ level }) => level === 2 || level === 3)
    .map(({ level, id, text }) => `<li class="level-${level}"><a href="#${id}">${escapeHtml(text)}</a></li>`);
  return items.length === 0 ? "" : `<nav class="on-this-page"><b>On this page</b><ul>${items.join("")}</ul></nav>`;
}

function neighbours({ chapters }: Book, chapter: Chapter): string {
  const turn = (rel: string, label: string, other?: Chapter) =>
    other
      ? `<a rel="${rel}" href="${escapeHtml(linkFrom(chapter.page, other.page))}"><small>${label}</small>${escapeHtml(other.title)}</a>`
      : "";
  const index = chapters.indexOf(chapter);
  return `<nav class="turn">${turn("prev", "Previous", chapters[index - 1])}${turn("next", "Next", chapters[index + 1])}</nav>`;
}

function link(from: string, to: string, text: string): string {
  return `<a href="${escapeHtml(linkFrom(from, to))}">${escapeHtml(text)}</a>`;
}

function wholePage(book: Book, page: string, title: string, body: string): string {
  const styles = [ASSETS.formulaStyle, ASSETS.bookStyle].map(
    (name) => `<link rel="stylesheet" href="${escapeHtml(linkFrom(page, join(book.folder, name)))}">`,
  );
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
${GENERATOR_TAG}
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
${styles.join("\n")}
</head>
<body>
${body}
<footer>Calculated with ge06 ${toolkitVersion()}. An analysis, and no finding of the Radiocommunication Bureau.</footer>
</body>
</html>
`;
}
