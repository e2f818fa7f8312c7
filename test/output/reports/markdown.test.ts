import { expect, test } from "vitest";
import { examine, saveReport } from "../../../lib";
import { dvbt } from "../../rules/builders";
import { all, pageOf, partsOf, scratchFolder, tagged, textOf, wordParagraphs } from "./support";

const at = scratchFolder();
const examined = examine(dvbt({ erpDbw: 20 }));
const markdown = `
    ## Our view

    A *slanted*, a **bold** and a \`typed\` word, [a link](https://example.org/a_(b)?c=1&d=2), <b>a tag</b>
    and [no link](javascript:alert(1)).

    3. Third
       - Inner
    4. Fourth

    Table: Options

    | Option | Cut, dB |
    |---|--:|
    | **Notch** | -3 |
`;

async function written(name: string) {
  const additions = [{ heading: "Background", content: [{ markdown }, "Plain *stays* plain."] }];
  await saveReport(examined, at(name), { figures: false, additions, omit: ["annex"] });
  return at(name);
}

test.each(["html", "md"])("Markdown keeps its emphasis, lists, links and tables in .%s", async (format) => {
  const page = pageOf(await written(`own.${format}`));
  const texts = (selector: string) => all(page, selector).map((one) => one.textContent?.trim());
  expect([texts("em"), texts("code"), texts("td strong"), texts("ol[start='3'] ul li")]).toEqual([
    ["slanted"],
    ["typed"],
    ["Notch"],
    ["Inner"],
  ]);
  expect(all(page, "a:not([href^='#'])").map((link) => decodeURI(link.getAttribute("href")!))).toEqual([
    "https://example.org/a_(b)?c=1&d=2",
  ]);
  expect(texts("h3")).toContain("2.1 Our view");
  for (const words of ["<b>a tag</b>", "[no link](javascript:alert(1))", "Table 2. Options", "Plain *stays* plain."])
    expect(page.body.textContent).toContain(words);
});

test("and in Word, by styles, real lists and a link", async () => {
  const path = await written("own.docx");
  const parts = partsOf(path);
  const styled = (style: string) =>
    tagged(parts["word/document.xml"], "w:rStyle")
      .filter((one) => one.getAttribute("w:val") === style)
      .map((one) => one.parentElement?.parentElement?.textContent);
  expect([styled("Emphasis"), styled("Code"), styled("Hyperlink")]).toEqual([["slanted"], ["typed"], ["a link"]]);
  const links = tagged(parts["word/_rels/document.xml.rels"], "Relationship").filter((one) =>
    one.getAttribute("TargetMode"),
  );
  expect(links.map((one) => one.getAttribute("Target"))).toEqual(["https://example.org/a_(b)?c=1&d=2"]);
  const [third, inner, fourth] = ["Third", "Inner", "Fourth"].map((text) =>
    wordParagraphs(path).find((one) => one.text === text)!,
  );
  const value = (root, name: string) => tagged(root, name)[0].getAttribute("w:val");
  expect([third.style, inner.style, value(inner.element, "w:ilvl")]).toEqual(["ListNumber", "ListBullet", "1"]);
  const list = tagged(parts["word/numbering.xml"], "w:num").find(
    (one) => one.getAttribute("w:numId") === value(fourth.element, "w:numId"),
  );
  expect(value(list, "w:startOverride")).toBe("3");
});

test("a workbook keeps its words and the address of its link", async () => {
  expect(textOf(await written("own.xlsx"))).toMatch(/a link \(https:\/\/example\.org[^]*Inner[^]*Notch/);
});

test("what is no text, or cannot be set, is refused with the addition's number", async () => {
  const refusal = (thing) => saveReport(examined, at("x.md"), { additions: [{ content: [thing] }] });
  await expect(refusal({ markdown: 3 })).rejects.toThrow(/Addition 1 .* must be text/);
  await expect(refusal({ markdown: "> | a |\n> |---|\n> | 1 |" })).rejects.toThrow(
    /Addition 1 .* inside a list or a quotation/,
  );
});
