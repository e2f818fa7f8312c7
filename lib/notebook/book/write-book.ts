import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { EXPLORER_LOADER } from "../display/explorer";
import { PLOTLY_MIME } from "../display/interactive";
import type { NotebookFile } from "../run-notebooks";
import { bookAddress, CONTENTS_PAGE, pageFiles } from "./addresses";
import { copyAssets } from "./assets";
import { renderCell } from "./cells";
import type { Heading } from "./markdown";
import { chapterPage, contentsPage, GENERATOR_TAG, type Chapter } from "./pages";

/** Refuses a folder in which the book would replace anything but an earlier book. */
export function checkBookFolder(notebooks: readonly string[], folder: string): void {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new Error(`${folder} is a file. --out takes the folder that the pages go into.`);
  }
  for (const page of [resolve(folder, CONTENTS_PAGE), ...pageFiles(notebooks, folder).values()]) {
    if (
      existsSync(page) &&
      !(statSync(page).isFile() && readFileSync(page, "utf8").slice(0, 200).includes(GENERATOR_TAG))
    ) {
      throw new Error(
        `${page} was not written by ge06 run, and is left as it is. Move it, or give --out another folder.`,
      );
    }
  }
}

/** Writes executed notebooks as HTML pages that open from disk. Gives the path of the contents page. */
export function writeBook(notebooks: readonly NotebookFile[], outFolder: string): string {
  const files = notebooks.map(({ file }) => file);
  checkBookFolder(files, outFolder);
  const folder = resolve(outFolder);
  const pages = pageFiles(files, folder);
  const chapters = [...pages.values()].map((page, index) => chapterOf(notebooks[index], page, pages));
  const book = { folder, chapters };
  copyAssets(folder);
  for (const chapter of chapters) {
    mkdirSync(dirname(chapter.page), { recursive: true });
    writeFileSync(chapter.page, chapterPage(book, chapter));
  }
  const contents = join(folder, CONTENTS_PAGE);
  writeFileSync(contents, contentsPage(book));
  return contents;
}

function chapterOf({ file, notebook }: NotebookFile, page: string, pages: ReadonlyMap<string, string>): Chapter {
  const headings: Heading[] = [];
  const address = (target: string) => bookAddress(target, resolve(file), page, pages);
  const body = notebook.cells.map((cell) => renderCell(cell, { headings, address })).join("\n");
  const title = headings.find(({ level }) => level === 1)?.text || basename(file, ".ipynb");
  const outputs = notebook.cells.flatMap((cell) => (cell.cell_type === "code" && cell.outputs) || []);
  const hasFigures = outputs.some((output) => output.output_type === "display_data" && PLOTLY_MIME in output.data);
  const isLive = /<div (class="ge06-explorer|data-ge06-exercise)/.test(body);
  return { page, title, headings, body: body.replaceAll(EXPLORER_LOADER, ""), hasFigures, isLive };
}
