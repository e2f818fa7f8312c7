import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { executeNotebook } from "../../lib/notebook/execute";
import { readNotebook } from "../../lib/notebook/notebook-file";
import { notebookJson } from "../../lib/notebook/notebook-json";
import { faultsOfStored } from "./stored-outputs";
import { code, prose, saveNotebook, scratchFolder } from "./support";

async function refresh(file: string): Promise<string> {
  writeFileSync(file, notebookJson(await executeNotebook(readNotebook(file), file)));
  return readFileSync(file, "utf8");
}

describe("the check of stored outputs", () => {
  it("passes a refreshed notebook, and names each cell whose text has changed since", async () => {
    const file = saveNotebook(join(scratchFolder(), "a.ipynb"), [
      code('import { display, newDisplay } from "tslab";\nconst km = 6 * 7;\nconsole.log(km);'),
      code("display.html(`<table><tr><td>${km}</td></tr></table>`);"),
      code("const bar = newDisplay();\nbar.text(`${Math.random()}`);\nbar.text(`${km} km`);"),
      code('console.log("See https://www.itu.int/home/x and data/tmp/y");'),
    ]);
    const text = await refresh(file);
    expect(await refresh(file)).toBe(text);
    expect(await faultsOfStored(file)).toEqual([]);

    writeFileSync(file, text.replace("6 * 7", "6 * 8"));
    expect(await faultsOfStored(file)).toEqual([
      'cell 1 is stale: it has "42\\n" and now gives "48\\n"',
      expect.stringMatching(/^cell 2 is stale: .*<td>42.*<td>48/),
      'cell 3 is stale: it has "42 km" and now gives "48 km"',
    ]);
  });

  it("finds a notebook that is too large, was never run or names a machine's path", async () => {
    const file = saveNotebook(join(scratchFolder(), "a.ipynb"), [
      prose("x".repeat(500_000)),
      code("1 + 1"),
      prose("Open /home/analyst/plan.txt"),
      prose("Open C:\\Users\\analyst\\plan.txt"),
      prose(`Open file://${scratchFolder()}`),
    ]);
    expect((await faultsOfStored(file)).map((fault) => fault.replace(/:.*|\d{6}/g, ""))).toEqual([
      "it takes  bytes, and  are allowed",
      "cell 2 is stale",
      ...[3, 4, 5].map((cell) => `cell ${cell} holds a path of one machine`),
    ]);
  });

  it("fails on an error", async () => {
    const file = saveNotebook(join(scratchFolder(), "a.ipynb"), [code('throw new Error("no such station")')]);
    await expect(faultsOfStored(file)).rejects.toThrow(/cell 1[^]*no such station/);
  });
});

describe("a stored notebook", () => {
  const stored = (cells) => JSON.parse(notebookJson({ cells }));

  it("keeps the ids of its cells, and gives the others distinct ones that do not change", () => {
    const cells = [
      { ...code("1"), id: "mine" },
      code("1"),
      code("1"),
      { ...prose("a"), id: "mine" },
      { ...prose("b"), id: "no good" },
    ];
    const ids = stored(cells).cells.map(({ id }) => id);
    expect(ids[0]).toBe("mine");
    expect(new Set(ids).size).toBe(5);
    for (const id of ids) expect(id).toMatch(/^[\w-]{1,64}$/);
    expect(
      stored([prose("new"), ...cells])
        .cells.slice(1)
        .map(({ id }) => id),
    ).toEqual(ids);
  });

  it("has text as lines, and a figure's numbers on one line", () => {
    const data = { "text/plain": "a\nb", "application/vnd.plotly.v1+json": { data: [{ x: [1, 2, 3] }] } };
    const cells = [{ ...code("one\n\ntwo"), outputs: [{ output_type: "display_data" as const, data, metadata: {} }] }];
    expect(notebookJson({ cells })).toContain('{"data":[{"x":[1,2,3]}]}');
    expect(stored(cells)).toMatchObject({
      nbformat: 4,
      nbformat_minor: 5,
      metadata: { kernelspec: { name: "tslab" } },
      cells: [{ source: ["one\n", "\n", "two"], outputs: [{ data: { ...data, "text/plain": ["a\n", "b"] } }] }],
    });
  });
});
