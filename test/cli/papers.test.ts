import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Document, Packer, Paragraph } from "docx";
import { expect, test } from "vitest";
import { examplePath } from "../../lib/io/examples";
import { fileWith, ge06, scratch } from "../io/support";
import { fieldsOf, partsOf, textOf } from "../output/reports/support";

const NOTICES = examplePath("compatibility", "notices.txt");

async function templateOf(...lines: string[]) {
  const children = lines.map((line) => new Paragraph(line));
  return fileWith(await Packer.toBuffer(new Document({ sections: [{ children }] })), "letterhead.docx");
}

test("--template, --contents and --omit shape the paper", async () => {
  const [out, template] = [scratch("paper.docx"), await templateOf("Our office, {{date}}", "{{report}}")];
  const flags = ["--template", template, "--contents", "--omit", "annex", "--date", "1 May", "--no-figures"];
  expect(ge06("examine", NOTICES, "--out", out, ...flags).status).toBe(0);
  expect(textOf(out)).toContain("Our office, 1 May");
  expect(textOf(out)).not.toContain("SHA-256");
  expect(fieldsOf(partsOf(out)["word/document.xml"])).toContainEqual(expect.stringMatching(/^TOC /));
});

test("--letters writes a reply to the notifier of the one notice that is decided on", () => {
  const folder = scratch("letters");
  const issue = examplePath("br-ific", "brific9001.zip");
  const run = ge06("ific", issue, "--for", "D", "--letters", folder, "--sender", "Our office", "--object", "EX-SFN-A");
  const [letter, ...more] = readdirSync(folder);
  expect([run.status, letter, more]).toEqual([0, expect.stringContaining("CZE"), []]);
  expect(textOf(join(folder, letter))).toMatch(/Our office[^]*EX-SFN-A/);
});

test("a wrong call is refused before any work", async () => {
  for (const [flags, message] of [
    [["--out", scratch("a.docx"), "--template", await templateOf("No mark")], "{{report}}"],
    [["--out", scratch("a.docx"), "--omit", "anex"], "--omit"],
    [["--letters", scratch("letters")], "--letters needs --sender"],
    [["--contents"], "add --out"],
  ] as const) {
    expect(ge06("examine", NOTICES, ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
});
