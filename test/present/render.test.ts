import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { antennaPatternFigure, figuresOf, renderPng, renderSvg, saveFigure } from "../../lib";
import { drawn, evidenceWith, findingWith, ISLANDS, STATION } from "./fixtures";

const folder = mkdtempSync(join(tmpdir(), "ge06-figures-"));
afterAll(() => rmSync(folder, { recursive: true }));

const figure = antennaPatternFigure(STATION);
const titled = (title: string) => antennaPatternFigure(STATION, { title });

test("rendering leaves the figure and the globals alone, and repeats itself", async () => {
  const [before, globals] = [structuredClone(figure), Object.keys(globalThis)];
  const [first, other, second] = await Promise.all([figure, titled("Another"), figure].map(renderSvg));
  expect(second).toBe(first);
  expect(figure).toEqual(before);
  expect(Object.keys(globalThis)).toEqual(globals);
  const ids = (svg: string) => svg.match(/ id="[^"]+"/g)!;
  expect(ids(first).filter((id) => ids(other).includes(id))).toEqual([]);
});

test.each(["<b>x</b><a href=y>", "&lt;&foo;&#60;", "$x$ %{y}", "Łódź Київ رام الله"])(
  "%s stays text in every figure",
  async (name) => {
    const finding = findingWith({ evidence: Object.values(evidenceWith(name)).filter(({ kind }) => kind !== "hours") });
    for (const one of [
      ...figuresOf({ ...STATION, name }, { boundaries: ISLANDS }),
      ...figuresOf(finding, { boundaries: ISLANDS }),
    ]) {
      const svg = await drawn(one);
      const texts = [...svg.querySelectorAll("text")].map((text) =>
        [...text.childNodes].map((line) => line.textContent).join(" "),
      );
      expect(texts.join("\n"), one.title).toContain(name);
      expect(svg.querySelector("a")).toBeNull();
      if (/[<&$]/.test(name)) expect(JSON.stringify([one.data, one.layout]), one.title).not.toContain(name);
    }
  },
);

test("control characters do not break the SVG", async () => {
  expect((await drawn(titled("a\u0000b\u001b[31m\nc"))).documentElement.textContent).toContain("a\ufffdb\ufffd[31m c");
});

test("a PNG has glyphs for Polish, Cyrillic and Arabic", async () => {
  // Letters that the font lacked would all be drawn as the same box.
  const pictures = await Promise.all(
    ["Ł", "ż", "Ж", "ї", "ع", "ش"].map((letter) => renderPng(titled(letter), { scale: 1 })),
  );
  expect(new Set(pictures.map((png) => Buffer.from(png).toString("base64"))).size).toBe(6);
});

test("a figure saves as SVG or PNG, and as nothing else", async () => {
  await saveFigure(figure, join(folder, "pattern.svg"));
  await saveFigure(figure, join(folder, "pattern.PNG"), { scale: 2 });
  await expect(saveFigure(figure, join(folder, "pattern.jpg"))).rejects.toThrow(/ends in .svg or .png/);
  await expect(saveFigure(STATION as never, join(folder, "record.svg"))).rejects.toThrow(/Expected a figure/);
  expect(readdirSync(folder).sort()).toEqual(["pattern.PNG", "pattern.svg"]);
  expect(readFileSync(join(folder, "pattern.svg"), "utf8")).toBe(await renderSvg(figure));
  const png = readFileSync(join(folder, "pattern.PNG"));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    "PNG",
    1440,
    2 * figure.layout.height,
  ]);
});
