import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { read, utils } from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import { JSDOM } from "jsdom";
import MarkdownIt from "markdown-it";

export const FORMATS = ["docx", "html", "md", "xlsx"];

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "ge06-report-"));
  return (...parts: string[]) => join(folder, ...parts);
}

export const all = (root, selector: string): Element[] => [...root.querySelectorAll(selector)];
export const tagged = (root, name: string): Element[] => [...root.getElementsByTagName(name)];

/** Every XML part of a Word file or workbook. Parsing throws on one that is not well formed. */
export function partsOf(path: string): Record<string, Document> {
  const files = Object.entries(unzipSync(readFileSync(path))).filter(([name]) => /\.(xml|rels)$/.test(name));
  const parser = new new JSDOM().window.DOMParser();
  return Object.fromEntries(
    files.map(([name, bytes]) => {
      const xml = parser.parseFromString(strFromU8(bytes), "application/xml");
      if (xml.documentElement.localName === "parsererror")
        throw new Error(`${name}: ${xml.documentElement.textContent}`);
      return [name, xml];
    }),
  );
}

export const fieldsOf = (root) => tagged(root, "w:instrText").map((code) => code.textContent!.trim());

export function wordParagraphs(path: string) {
  return tagged(partsOf(path)["word/document.xml"], "w:p").map((element) => ({
    element,
    style: tagged(element, "w:pStyle")[0]?.getAttribute("w:val"),
    text: tagged(element, "w:t")
      .map((one) => one.textContent)
      .join(""),
  }));
}

/** An HTML report, or a Markdown one as a viewer that allows tags and finds links would show it. */
export function pageOf(path: string): Document {
  const text = readFileSync(path, "utf8");
  return new JSDOM(path.endsWith(".md") ? new MarkdownIt({ html: true }).render(text) : text).window.document;
}

/** Read with another library than the one that writes it. */
export function sheetsOf(path: string): Record<string, Record<string, unknown>[]> {
  const { Sheets } = read(readFileSync(path));
  return Object.fromEntries(Object.entries(Sheets).map(([name, sheet]) => [name, utils.sheet_to_json(sheet)]));
}

/** What a reader sees, in order. */
export function textOf(path: string): string {
  if (path.endsWith(".docx"))
    return wordParagraphs(path)
      .map(({ text }) => text)
      .join("\n");
  if (path.endsWith(".xlsx")) return Object.values(sheetsOf(path)).flat().flatMap(Object.values).join("\n");
  return pageOf(path).body.textContent ?? "";
}
