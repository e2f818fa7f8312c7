// The templates are made with another library, and so are not in the form that we write.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Document, Footer, Header, Packer, Paragraph, Table, TableCell, TableRow, TextRun } from "docx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { afterEach, expect, test, vi } from "vitest";
import { examine, saveLetters, saveReport } from "../../../lib";
import { dvbt } from "../../rules/builders";
import { fieldsOf, partsOf, scratchFolder, tagged, textOf, wordParagraphs } from "./support";

const at = scratchFolder();
const examined = examine(dvbt({ erpDbw: 20 }));
const line = (...runs: string[]) => new Paragraph({ children: runs.map((text) => new TextRun(text)) });
const values = (root, name: string, attribute = "w:val") =>
  tagged(root, name).map((one) => one.getAttribute(attribute));
afterEach(() => vi.restoreAllMocks());

async function template(children, edit = (xml: string) => xml) {
  const section = {
    properties: { page: { size: { width: 12240, height: 15840 }, margin: { left: 2000, right: 2000 } } },
    headers: { default: new Header({ children: [line("Frequency Office ", "{{docu", "mentNumber}}")] }) },
    footers: { default: new Footer({ children: [line("Internal, {{ date }}")] }) },
    children,
  };
  const numbering = { config: [{ reference: "own", levels: [{ level: 0, format: "upperRoman", text: "%1" }] }] };
  const styles = { default: { heading1: { run: { color: "8B0000" } } } };
  const files = unzipSync(await Packer.toBuffer(new Document({ styles, numbering, sections: [section] })));
  const edited = Object.entries(files).map(([name, bytes]) => [name, strToU8(edit(strFromU8(bytes)))]);
  writeFileSync(at("template.docx"), zipSync(Object.fromEntries(edited)));
  return at("template.docx");
}

async function report(path: string, options = {}) {
  const given = { figures: false, documentNumber: "N-1", date: "D-2", template: path, ...options };
  await saveReport(examined, at("paper.docx"), given);
  return at("paper.docx");
}

test("the report goes where its mark stands, and the other marks are filled as text", async () => {
  const subject = "A & <B> {{date}} $&";
  const path = await report(
    await template([line("Re: {{sub", "ject}}."), line("Before {{", "report", "}} after"), line("Signed")]),
    { subject, meeting: "M-3" },
  );
  const texts = wordParagraphs(path).map(({ text }) => text);
  expect(texts.slice(0, 4)).toEqual([`Re: ${subject}.`, "Before ", "MeetingM-3", "Summary and conclusion"]);
  expect(texts.slice(-2)).toEqual([" after", "Signed"]);
  const parts = partsOf(path);
  expect(["header1", "footer1"].map((name) => parts[`word/${name}.xml`].documentElement.textContent)).toEqual([
    "Frequency Office N-1",
    "Internal, D-2",
  ]);
  expect(new Set(values(parts["word/document.xml"], "w:tblW", "w:w"))).toEqual(new Set(["8240"]));
});

test("a template's styles are used by name, whatever its language, and those that it lacks are added", async () => {
  const german = (xml: string) => xml.replaceAll('"Heading1"', '"berschrift1"');
  const path = await report(await template([line("{{report}}")], german), { contents: true, figures: true });
  const {
    "word/document.xml": body,
    "word/styles.xml": styles,
    "word/numbering.xml": numbering,
    ...parts
  } = partsOf(path);
  const heading = wordParagraphs(path).find(({ text }) => text === "Summary and conclusion");
  expect([heading?.style, values(heading?.element, "w:numId").length]).toEqual(["berschrift1", 1]);
  expect(
    values(
      tagged(styles, "w:style").find((one) => one.getAttribute("w:styleId") === "berschrift1"),
      "w:color",
    ),
  ).toEqual(["8B0000"]);

  const [defined, lists, kinds] = [
    values(styles, "w:style", "w:styleId"),
    values(numbering, "w:num", "w:numId"),
    values(numbering, "w:abstractNum", "w:abstractNumId"),
  ];
  for (const ids of [defined, lists, kinds, values(styles, "w:name")]) expect(new Set(ids).size).toBe(ids.length);
  for (const name of ["w:pStyle", "w:rStyle", "w:tblStyle"])
    expect(defined).toEqual(expect.arrayContaining(values(body, name)));
  expect(lists).toEqual(expect.arrayContaining([...values(body, "w:numId"), ...values(styles, "w:numId")]));
  expect(kinds).toEqual(expect.arrayContaining(values(numbering, "w:abstractNumId")));
  expect([...numbering.documentElement.children].map((one) => one.localName).join(" ")).not.toContain(
    "num abstractNum",
  );

  const files = Object.keys(unzipSync(readFileSync(path)));
  const related = tagged(parts["word/_rels/document.xml.rels"], "Relationship");
  for (const id of values(body, "a:blip", "r:embed"))
    expect(files).toContain(`word/${related.find((one) => one.getAttribute("Id") === id)?.getAttribute("Target")}`);
  expect(values(parts["[Content_Types].xml"], "Default", "Extension").filter((one) => one === "png")).toHaveLength(1);

  expect(fieldsOf(body)[0]).toMatch(/^TOC \\o "1-2"/);
  expect(wordParagraphs(path).find(({ style }) => style === "TOC1")?.text).toContain("1Summary and conclusion");
  expect(values(body, "w:bookmarkStart", "w:name")).toEqual(
    expect.arrayContaining(values(body, "w:hyperlink", "w:anchor")),
  );
});

test("a mark in a table's cell, in a Word template (.dotx), gives a document", async () => {
  const cell = new TableCell({ width: { size: 6000, type: "dxa" }, children: [line("{{report}}")] });
  const dotx = (xml: string) => xml.replace("document.main+xml", "template.main+xml");
  const parts = partsOf(
    await report(await template([new Table({ rows: [new TableRow({ children: [cell] })] })], dotx)),
  );
  const [outer] = tagged(parts["word/document.xml"], "w:tc");
  expect([outer.lastElementChild?.tagName, values(outer, "w:tblW", "w:w")[0]]).toEqual(["w:p", "5760"]);
  expect(values(parts["[Content_Types].xml"], "Override", "ContentType").join()).not.toContain("template.main");
});

test("a mark that is unknown or has no value is told of", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const text = textOf(await report(await template([line("[{{room}}|{{meeting}}]"), line("{{report}}")])));
  expect(text).toContain("[{{room}}|]");
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining("{{room}} was left as it is"),
    expect.stringContaining("{{meeting}} was left blank"),
  ]);
});

test("a letter takes a template too", async () => {
  const path = await template([line("To: {{recipient}}"), line("{{report}}")]);
  const [letter] = await saveLetters(
    examine(dvbt({ erpDbw: 20, latitude: 49.62, longitude: 6.15, administration: "LUX", area: "LUX" })),
    at("letters"),
    { sender: "S", reference: "R-1", template: path },
  );
  expect(
    wordParagraphs(letter)
      .slice(0, 2)
      .map(({ text }) => text),
  ).toEqual(["To: The Administration of Belgium", "FromS"]);
  expect(partsOf(letter)["word/header1.xml"].documentElement.textContent).toBe("Frequency Office R-1");
});

test("a template that cannot serve is refused by name, and nothing is written", async () => {
  const refusal = (path: string, out = "refused.docx") => saveReport(examined, at(out), { template: path });
  await expect(refusal(await template([line("{{subject}}")]))).rejects.toThrow(
    /template\.docx cannot be used: it has no \{\{report\}\}/,
  );
  await expect(refusal(await template([line("{{report}}"), line("{{report}}")]))).rejects.toThrow("more than once");
  await expect(refusal(await template([line("{{report}}")], (xml) => xml.replace("</w:body>", "")))).rejects.toThrow(
    "damaged at word/document.xml",
  );
  await expect(refusal(at("template.docx"), "refused.html")).rejects.toThrow("for a Word report");
  await expect(refusal(at("template.docx"), "template.docx")).rejects.toThrow(/template\.docx.*(input|overwrit)/);
  await expect(refusal(at("absent.docx"))).rejects.toThrow(/absent\.docx cannot be used: the file cannot be read/);
  writeFileSync(at("text.docx"), "{{report}}");
  await expect(refusal(at("text.docx"))).rejects.toThrow("no zip archive");
  expect(existsSync(at("refused.docx"))).toBe(false);
});
