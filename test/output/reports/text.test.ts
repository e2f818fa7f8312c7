import { describe, expect, test } from "vitest";
import { stretchesOf } from "../../../lib/output/reports/direction";
import { saveReport } from "../../../lib";
import { examine } from "../../../lib/rules/examine";
import { dvbt } from "../../rules/builders";
import { all, FORMATS, pageOf, partsOf, scratchFolder, sheetsOf, tagged, textOf } from "./support";

const at = scratchFolder();
const examined = examine(dvbt({ erpDbw: 20 }));
const named = (name: string) => ({ ...examined, record: { ...examined.record, name } });

const NAMES = [
  '<script>alert(1)</script><img src=x> &amp; "q" </w:t>',
  "**bold** _it_ `code` [link](x) ![i](y) | cell | ~~s~~ $x^2$ \\* #",
  "=SUM(1,2)",
  "+1-2",
  "- item",
  "1. item",
  "# heading",
  "@name",
  "_x0041_ {sections-0} $& %{x}",
  "جبل قاسيون",
  "Останкино",
  "Śnieżne Kotły, Łódź",
];

describe.each(FORMATS)("a user's text in .%s", (format) => {
  test("reads as it was typed, as a site's name and as a paragraph", async () => {
    const path = at(`names.${format}`);
    await saveReport(NAMES.map(named), path, { subject: NAMES[0], author: NAMES[0], additions: [{ content: NAMES }] });
    const text = textOf(path);
    for (const name of NAMES) expect(text.split("\n").map((line) => line.trim())).toContain(name);
    for (const name of NAMES) expect(text.split(name).length).toBeGreaterThan(3);
    if (format === "xlsx") {
      expect(sheetsOf(path).Cases.map((row) => row.Name)).toEqual(NAMES);
      expect(Object.values(partsOf(path)).flatMap((part) => tagged(part, "f"))).toEqual([]);
    } else if (format !== "docx") {
      expect(all(pageOf(path), "script, img, em, code, s, a:not([href^='#'])")).toEqual([]);
    }
  });

  test("loses its control characters and line breaks, in figures too", async () => {
    const name = "A\u0000B\u001b[31mC\nD\u202eE\ud800<b>";
    const path = at(`control.${format}`);
    const additions = [{ heading: name, content: [{ ...examined.record, name, effectiveHeightsM: undefined }] }];
    await saveReport(named(name), path, { figures: false, documentNumber: name, author: name, additions });
    expect(textOf(path)).toContain("A\ufffdB\ufffd[31mC D\ufffdE\ufffd<b>");
    expect(textOf(path)).not.toMatch(/\u202e|[^\P{Cc}\n]/u);
  });
});

test("an Arabic name is set right to left, and the rest is not", async () => {
  await saveReport(named("جبل قاسيون"), at("arabic.docx"), { figures: false });
  await saveReport(named("جبل قاسيون"), at("arabic.html"), { figures: false });
  const runs = tagged(partsOf(at("arabic.docx"))["word/document.xml"], "w:rtl").map(
    (mark) => mark.parentElement?.parentElement,
  );
  for (const marked of [runs, all(pageOf(at("arabic.html")), "bdi")]) {
    expect(new Set(marked.map((element) => element?.textContent))).toEqual(new Set(["جبل قاسيون"]));
  }
});

test("a number or a second name after an Arabic name keeps its place", () => {
  const joined = (text: string) =>
    stretchesOf(text)
      .map((stretch) => stretch.text)
      .join("");
  expect(joined("دمشق: 12 dB")).toBe("دمشق\u200e: 12 dB");
  expect(joined("دمشق, حلب")).toBe("دمشق\u200e, حلب");
  expect(stretchesOf("دمشق 2 (ID-1)")[0]).toEqual({ text: "دمشق 2", rightToLeft: true });
  expect(joined("دمشق (ID-1)")).toBe("دمشق (ID-1)");
});
