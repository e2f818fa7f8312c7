import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { JSDOM } from "jsdom";
import { beforeAll, describe, expect, it } from "vitest";
import { writeBook } from "../../lib/notebook/book/write-book";
import { findNotebooks } from "../../lib/notebook/find-notebooks";
import { type Output, readNotebook } from "../../lib/notebook/notebook-file";
import { figureBundle } from "../../lib/notebook/display/interactive";
import { code, prose, saveNotebook, scratchFolder } from "./support";

const MARKUP = '</script></title><b id="injected">"Ślęża" & Москва & دبي</b><!--';
const FIGURE = { data: [{ name: MARKUP, y: [1, 2] }], layout: { width: 300, height: 200 }, title: MARKUP, caption: "" };
const OUTPUTS: Output[] = [
  { output_type: "stream", name: "stdout", text: `\x1b[33m${MARKUP}\x1b[39m` },
  { output_type: "display_data", data: { "text/markdown": MARKUP }, metadata: {} },
  // With its HTML, the file would be saved without the SVG, which a kernel gives and the book draws from.
  { output_type: "display_data", data: { ...figureBundle(FIGURE, "<svg/>"), "text/html": undefined }, metadata: {} },
];

const folder = scratchFolder();
const out = join(folder, "out");
const write = () =>
  writeBook(
    findNotebooks([join(folder, "in")]).map((file) => ({ file, notebook: readNotebook(file) })),
    out,
  );
const page = (name: string) =>
  new JSDOM(readFileSync(join(out, name)), { url: pathToFileURL(join(out, name)).href }).window.document;
const texts = (document, selector: string) => [...document.querySelectorAll(selector)].map((node) => node.textContent);

beforeAll(() => {
  const save = (name: string, ...cells) => saveNotebook(join(folder, "in", name), cells);
  save(
    "00-start.ipynb",
    prose("# Start\n## Why\n$E = 106.9 - 20 \\log d$\n\n$$\\frac{a}{b}$$\n\n## Why"),
    prose("<details><summary>Answer</summary>\n\nIt is **3 dB**.\n\n</details>"),
    prose("[a](<2-the-rules/9 a.ipynb#The-Mask>) [b](#Why) [c](notes.md) [d](https://www.itu.int/x.ipynb)"),
    code("const erpDbw = 30;"),
    { ...code("solve(3);"), metadata: { jupyter: { source_hidden: true } } },
  );
  save("2-the-rules/9 a.ipynb", prose("# Nine\n## The mask"));
  save("2-the-rules/10-b.ipynb", prose(`# \`${MARKUP}\``), { ...code(`// ${MARKUP}`), outputs: OUTPUTS });
  save("index.ipynb", code("1"));
  save(".ipynb_checkpoints/00-start.ipynb", prose("# Old"));
  write();
});

describe("the book", () => {
  it("lists the notebooks by folder, in path order, and keeps one named index apart from the contents", () => {
    expect(texts(page("index.html"), "h2, li")).toEqual(["Start", "index", "The rules", "Nine", MARKUP]);
    expect(texts(page("index.html"), "h1 + p").join()).toContain("GE06 Agreement");
    expect(texts(page("index.ipynb.html"), "h1")).toEqual(["index"]);
  });

  it("gives each page its contents and its neighbours", () => {
    const links = [...page("00-start.html").querySelectorAll(".on-this-page a")];
    expect(links.map((link) => link.getAttribute("href"))).toEqual(["#why", "#why-1"]);
    const turns = [...page("2-the-rules/9 a.html").querySelectorAll(".turn a")];
    expect(turns.map((link) => link.getAttribute("href"))).toEqual(["../00-start.html", "10-b.html"]);
  });

  it("typesets formulas, colours code and folds answers", () => {
    const start = page("00-start.html");
    expect(start.querySelectorAll(".katex")).toHaveLength(2);
    expect(texts(start, ".source .hljs-keyword")).toEqual(["const"]);
    expect(texts(start, "details:not([open]) strong")).toEqual(["3 dB"]);
  });

  it("leads links to the other pages, and to files where they lie", () => {
    const links = [...page("00-start.html").querySelectorAll(".prose a")].map((link) => link.getAttribute("href"));
    expect(links).toEqual(["2-the-rules/9%20a.html#the-mask", "#why", "../in/notes.md", "https://www.itu.int/x.ipynb"]);
    expect(page("2-the-rules/9 a.html").getElementById("the-mask")).not.toBeNull();
  });

  it("takes styles and scripts from its own folder", () => {
    const files = [...page("2-the-rules/10-b.html").querySelectorAll("link, script[src]")].map(
      (node) => node.href ?? node.src,
    );
    expect(files.map((url) => existsSync(fileURLToPath(url)))).toEqual([true, true, true]);
  });

  it("keeps users' text as text in titles, code, streams, Markdown outputs and figures", () => {
    const chapter = page("2-the-rules/10-b.html");
    for (const document of [chapter, page("index.html"), page("2-the-rules/9 a.html")]) {
      expect(document.getElementById("injected")).toBeNull();
    }
    expect(chapter.title).toBe(MARKUP);
    expect(texts(chapter, ".source, .stream, .output p")).toEqual([`// ${MARKUP}`, MARKUP, MARKUP]);
    expect(JSON.parse(texts(chapter, ".ge06-figure script")[0]).data).toEqual(FIGURE.data);
    expect(chapter.querySelector(".ge06-figure img").alt).toBe(`Figure: ${MARKUP}`);
  });

  it("folds the code of a cell that is collapsed in Jupyter", () => {
    expect(texts(page("00-start.html"), "details:not([open]) .source")).toEqual(["solve(3);"]);
  });

  it("replaces an earlier book", () => {
    expect(write()).toBe(join(out, "index.html"));
  });
});
