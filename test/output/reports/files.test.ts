import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { examplePath, loadExample } from "../../../lib/io/examples";
import { load } from "../../../lib/io/load";
import { saveReport } from "../../../lib";
import { examine } from "../../../lib/rules/examine";
import { all, fieldsOf, pageOf, partsOf, scratchFolder, tagged, wordParagraphs } from "./support";

const at = scratchFolder();
const files = await loadExample("investigation");
const [failed, passed] = files.notices.map((notice) => examine(notice, files));
const own = {
  data: [{ x: [1, 2], y: [3, 4] }],
  layout: { width: 400, height: 200 },
  title: "Own",
  caption: "Our own figure",
};
/** The map of calculation points, the Plan's pattern, the field against the envelope, and our own. */
const figureCount = 4;
const options = { documentNumber: "N-1", additions: [{ rule: "digital-conformity", content: [own] }] } as const;
const values = (root, name: string, attribute = "w:val") =>
  tagged(root, name).map((element) => element.getAttribute(attribute));

await saveReport(failed, at("paper.docx"), options);

describe("the Word file", () => {
  const parts = partsOf(at("paper.docx"));
  const body = parts["word/document.xml"];
  const paragraphs = wordParagraphs(at("paper.docx"));

  test("sets every paragraph and table in a style that it defines once, with no font of its own", () => {
    const defined = values(parts["word/styles.xml"], "w:style", "w:styleId");
    expect(new Set(defined).size).toBe(defined.length);
    for (const { style } of paragraphs) expect(defined).toContain(style);
    for (const style of [...values(body, "w:tblStyle"), ...values(body, "w:rStyle")]) expect(defined).toContain(style);
    expect(["w:b", "w:sz", "w:rFonts"].flatMap((name) => tagged(body, name))).toEqual([]);
  });

  test("has Word number its sections, and each rule's steps afresh", () => {
    const lists = values(parts["word/numbering.xml"], "w:num", "w:numId");
    const listOf = ({ element }) => values(element, "w:numId")[0];
    for (const id of [...values(body, "w:numId"), ...values(parts["word/styles.xml"], "w:numId")])
      expect(lists).toContain(id);
    expect(paragraphs.find(({ style }) => style === "Heading1")?.text).toBe("Summary and conclusion");
    expect(new Set(paragraphs.filter(({ style }) => style === "ListNumber").map(listOf)).size).toBe(
      failed.findings.length,
    );
  });

  test("numbers and captions every figure and table, and repeats header rows", () => {
    const labels = (style: string) =>
      paragraphs.filter((one) => one.style === style).map(({ text }) => text.split(".")[0]);
    const tables = tagged(body, "w:tbl");
    expect(labels("Caption")).toEqual(Array.from({ length: figureCount }, (_, n) => `Figure ${n + 1}`));
    expect(labels("TableCaption")).toEqual(tables.map((_, n) => `Table ${n + 1}`));
    expect(fieldsOf(body).filter((code) => code.startsWith("SEQ"))).toHaveLength(figureCount + tables.length);
    for (const table of tables)
      expect(
        tagged(table, "w:tr")
          .map((row) => tagged(row, "w:tblHeader").length)
          .join(""),
      ).toMatch(/^10+$/);
  });

  test("refers to sections, tables and figures by fields, each to the bookmark round its number", () => {
    const targets = fieldsOf(body).flatMap((code) => /^REF (\S+)/.exec(code)?.[1] ?? []);
    expect(targets).toEqual(expect.arrayContaining(["_Ref_figure_1", "_Ref_table_1", "_Ref_section_2"]));
    for (const name of targets) expect(values(body, "w:bookmarkStart", "w:name")).toContain(name);
    const mentions = paragraphs
      .filter(({ style }) => !style?.endsWith("Caption"))
      .flatMap(({ text }) => text.match(/(Figure|Table) \d+/g) ?? []);
    expect(targets.filter((name) => !name.includes("section"))).toEqual(
      mentions.map((label) => `_Ref_${label.toLowerCase().replace(" ", "_")}`),
    );
  });

  test("gives each picture a description and an id of its own, and keeps its shape", () => {
    expect(new Set(values(body, "wp:docPr", "id")).size).toBe(figureCount);
    expect(values(body, "wp:docPr", "descr").filter(Boolean)).toHaveLength(figureCount);
    const [width, height] = ["cx", "cy"].map((side) => Number(values(body, "wp:extent", side).at(-1)));
    expect(width / height).toBeCloseTo(2);
    expect(new Set(values(body, "w:bookmarkStart", "w:id")).size).toBe(tagged(body, "w:bookmarkStart").length);
  });

  test("is A4, with the number in its header and page numbers in its footer", () => {
    expect([...values(body, "w:pgSz", "w:w"), ...values(body, "w:pgSz", "w:h")]).toEqual(["11906", "16838"]);
    expect(parts["word/header1.xml"].documentElement.textContent).toContain("N-1");
    expect(fieldsOf(parts["word/footer1.xml"])).toEqual(["PAGE", "NUMPAGES"]);
  });
});

test("the HTML page holds its figures and refers to nothing outside itself", async () => {
  await saveReport(failed, at("page.html"), options);
  const page = pageOf(at("page.html"));
  expect(all(page, "figure > svg")).toHaveLength(figureCount);
  expect(all(page, "script, link, [src], [href]:not([href^='#'])")).toEqual([]);
  expect(readFileSync(at("page.html"), "utf8")).not.toMatch(/@import|url\((?!#)/);
});

test("Markdown finds its figures beside it, and a second run adds none", async () => {
  const path = at("md", "my (first) paper.md");
  for (let run = 0; run < 2; run++) await saveReport(failed, path, { ...options, figures: false });
  const [image, ...more] = all(pageOf(path), "img");
  expect(more).toEqual([]);
  expect(readFileSync(at("md", decodeURIComponent(image.getAttribute("src")!)), "utf8")).toMatch(/^<svg/);
  expect(readdirSync(at("md", "my (first) paper-figures"))).toHaveLength(1);
});

test("every sheet of a workbook has a frozen header and widths to read in", async () => {
  await saveReport(failed, at("book.xlsx"));
  const sheets = Object.entries(partsOf(at("book.xlsx"))).filter(([name]) => name.startsWith("xl/worksheets/sheet"));
  expect(sheets.length).toBeGreaterThanOrEqual(5);
  for (const [, sheet] of sheets) {
    expect(values(sheet, "pane", "state")).toEqual(["frozen"]);
    expect(values(sheet, "row", "ht").slice(1)).not.toContain(null);
    expect(Math.max(...values(sheet, "col", "width").map(Number))).toBeLessThanOrEqual(80);
  }
});

describe("an input is never overwritten", () => {
  test("one that a case rests on", async () => {
    copyFileSync(examplePath("investigation", "plan.txt"), at("plan.md"));
    const before = readFileSync(at("plan.md"));
    const examined = examine(files.notices[0], { plan: (await load(at("plan.md"))).records });
    await expect(saveReport(examined, at("x", "..", "plan.md"))).rejects.toThrow(/never overwritten/);
    expect(readFileSync(at("plan.md"))).toEqual(before);
    expect(existsSync(at("plan-figures"))).toBe(false);
  });

  test("one that the caller names", async () => {
    writeFileSync(at("mine.xlsx"), "kept");
    await expect(saveReport(failed, at("mine.xlsx"), { inputs: [at("mine.xlsx")] })).rejects.toThrow(
      /never overwritten/,
    );
    expect(readFileSync(at("mine.xlsx"), "utf8")).toBe("kept");
  });
});

const mapped = { ...failed, inputs: [{ role: "boundaries", file: "ours.geojson", sha256: "0" }] };

test.each([
  ["another extension", failed, "a.pdf", {}, /expected \.docx, \.html, \.md, \.xlsx/],
  ["no case", [], "a.md", {}, /no case/],
  ["a record for a case", files.notices[0], "a.md", {}, /takes a case from examine/],
  ["a misspelt option", failed, "a.md", { subjet: "x" }, /subjet is no key here.*Did you mean subject\?/],
  ["a date that is not text", failed, "a.md", { date: new Date(0) }, /date must be text/],
  ["content that is no list", failed, "a.md", { additions: [{ content: "x" }] }, /Addition 1 needs a list/],
  ["an unknown case", failed, "a.md", { additions: [{ case: "B", content: [] }] }, /"B", which is not in the report/],
  [
    "a rule that did not apply",
    failed,
    "a.md",
    { additions: [{ rule: "envelope", content: [] }] },
    /"envelope"; expected/,
  ],
  [
    "a rule of no one case",
    [failed, passed],
    "a.md",
    { additions: [{ rule: "receivability", content: [] }] },
    /a rule and no case/,
  ],
  [
    "content that was not awaited",
    failed,
    "a.md",
    { additions: [{ content: [Promise.resolve()] }] },
    /Addition 1 .*await/,
  ],
  [
    "an uneven table",
    failed,
    "a.md",
    { additions: [{ content: [{ caption: "T", columns: ["a"], rows: [[1, 2]] }] }] },
    /row 1/,
  ],
  ["maps on other boundaries than the analysis had", mapped, "a.md", {}, /boundaries of ours\.geojson/],
])("%s is refused, and nothing is written", async (_, subject, name, given, message) => {
  await expect(saveReport(subject as never, at("refused", name), given as never)).rejects.toThrow(message);
  expect(existsSync(at("refused"))).toBe(false);
});
