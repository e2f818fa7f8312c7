import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { code, ge06, prose, saveNotebook, scratchFolder, startGe06 } from "./support";

const NOTE_PID = 'import { writeFileSync } from "fs";\nwriteFileSync("kernel.pid", String(process.pid));';

function folderWith(...sources: string[]): string {
  const folder = scratchFolder();
  saveNotebook(join(folder, "case.ipynb"), [prose("# A case"), ...sources.map(code)]);
  return folder;
}

function kernelIsAlive(folder: string): boolean {
  const pid = Number(readFileSync(join(folder, "kernel.pid"), "utf8"));
  try {
    process.kill(pid, 0);
    // In a container, an orphan that has ended may stay listed, since nothing collects it.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

describe("ge06 run", () => {
  it("runs a lone notebook that imports the toolkit, writes its page and leaves the file as it was", async () => {
    const folder = folderWith(
      NOTE_PID,
      'import { Criteria } from "ge06";\nimport { point } from "@turf/turf";\nconst site = point([1.25, 51.11]);',
      "console.log(typeof Criteria, site.geometry.coordinates[1]);",
      "for (let line = 1; line <= 2000; line++) console.log(`line ${line}`);",
    );
    const before = readFileSync(join(folder, "case.ipynb"));
    const { status, stdout, stderr } = await ge06(["run", "case.ipynb"], folder);
    expect(stderr).toContain("[1/1] case.ipynb");
    expect(stdout).toContain(join(folder, "out", "index.html"));
    expect(status).toBe(0);
    const page = readFileSync(join(folder, "out", "case.html"), "utf8");
    expect(page).toContain("function 51.11");
    expect(page.match(/line \d+/g)).toHaveLength(2000);
    expect(readFileSync(join(folder, "case.ipynb"))).toEqual(before);
    expect(kernelIsAlive(folder)).toBe(false);
  });

  it("finishes a last save that has no await, and fails if that does", async () => {
    const start = 'import { loadExample, save } from "ge06";\nconst { notices } = await loadExample("stations");';
    const folder = folderWith(start, 'save(notices, "kept.xlsx");');
    expect((await ge06(["run", "case.ipynb"], folder)).status).toBe(0);
    expect(readFileSync(join(folder, "kept.xlsx"), "latin1")).toMatch(/^PK/);

    const failed = await ge06(["run", "case.ipynb"], folderWith(start, 'save(notices, "kept.odd");\nconst done = 1;'));
    expect(failed).toMatchObject({ status: 1, stderr: expect.stringContaining('line 1 | save(notices, "kept.odd");') });
  });

  it("finds a variable of an earlier cell in a shorthand property", async () => {
    const folder = folderWith(
      "const km = 6 * 7;",
      "const dB = 1;\nconsole.log(JSON.stringify([{ km, dB }, { km }]).length);",
    );
    expect((await ge06(["run", "case.ipynb"], folder)).status).toBe(0);
    expect(readFileSync(join(folder, "out", "case.html"), "utf8")).toContain(
      `>${'[{"km":42,"dB":1},{"km":42}]'.length}`,
    );
  });

  it.each([
    ["a type error after a shorthand property", "const a = 1, b = { a }, c: string = 2;", /1:25 - Type 'number'/],
    ["an exception", 'throw new Error("no such station");', "Error: no such station"],
    ["a type error", 'import { Criteria } from "ge06";\nconst km: number = Criteria;', /2:7 - Type .* 'number'/],
    [
      "an error that nothing awaited",
      'void Promise.reject(new Error("lost"));\nawait new Promise((done) => setTimeout(done, 50));',
      "Error: lost",
    ],
    ["the kernel's death", "process.exit(3);", "The kernel ended unexpectedly: exit status 3"],
    ["a cell that never ends", "while (true) {}", "did not finish within 10 s", "--timeout=10"],
  ])("stops at %s, names the notebook, cell and error, and leaves no kernel", async (_, source, error, ...options) => {
    const folder = folderWith(NOTE_PID, source, 'writeFileSync("went-on", "");');
    const { status, stderr } = await ge06(["run", "case.ipynb", ...options], folder);
    expect(stderr).toContain("case.ipynb stopped at cell 3");
    expect(stderr).toContain(`1 | ${source.split("\n")[0]}`);
    expect(stderr).toMatch(error);
    expect(stderr).not.toContain("node_modules");
    expect(status).toBe(1);
    expect(existsSync(join(folder, "went-on"))).toBe(false);
    expect(kernelIsAlive(folder)).toBe(false);
  });

  it("ends the other notebooks when one fails, and reports that one", async () => {
    const folder = folderWith(`${NOTE_PID}\nwhile (true) {}`);
    saveNotebook(join(folder, "failing.ipynb"), [
      code('import { existsSync } from "fs";\nwhile (!existsSync("kernel.pid")) {}\nthrow new Error("first");'),
    ]);
    const { status, stderr } = await ge06(["run", ".", "--jobs", "2"], folder);
    expect(stderr).toContain("failing.ipynb stopped at cell 1");
    expect(status).toBe(1);
    expect(kernelIsAlive(folder)).toBe(false);
  });

  it.skipIf(process.platform === "win32").each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
    ["SIGKILL", null],
  ] as const)("leaves no busy kernel after %s", async (signal, status) => {
    const folder = folderWith(`${NOTE_PID}\nwhile (true) {}`);
    const { child, finished } = startGe06(["run", "case.ipynb"], folder, { TMPDIR: folder });
    await vi.waitFor(() => expect(kernelIsAlive(folder)).toBe(true), 60_000);
    child.kill(signal);
    expect((await finished).status).toBe(status);
    await vi.waitFor(() => expect(kernelIsAlive(folder)).toBe(false), 10_000);
  });

  it.each([
    ["{ cells", "it is not valid JSON"],
    ["null", "it has no list of cells"],
    ['{ "nbformat": 3, "worksheets": [] }', "is in notebook format 3"],
    ['{ "cells": [{ "cell_type": "code" }] }', "cell 1 has no source text"],
    ['{ "cells": [null] }', "cell 1 is not of the type"],
    ['{ "cells": [], "metadata": { "kernelspec": { "language": "python" } } }', "is written in python"],
  ])("refuses the file %s before it runs any other", async (text, message) => {
    const folder = folderWith(NOTE_PID);
    writeFileSync(join(folder, "odd.ipynb"), text);
    const { status, stderr } = await ge06(["run", "case.ipynb", "odd.ipynb"], folder);
    expect(stderr).toMatch(new RegExp(`error: odd.ipynb .*${message}`));
    expect(status).toBe(1);
    expect(existsSync(join(folder, "kernel.pid"))).toBe(false);
  });

  it.each([
    [["absent.ipynb"], 1, "absent.ipynb does not exist"],
    [["case.ipynb", "--out", "case.ipynb"], 1, "case.ipynb is a file"],
    [["case.ipynb", "--out", "."], 1, "case.html was not written by ge06 run"],
    [["case.ipynb", "--jobs", "0"], 2, "whole number above 0"],
  ])("refuses %j", async (args, expectedStatus, message) => {
    const folder = folderWith("1");
    writeFileSync(join(folder, "case.html"), "my report");
    const { status, stderr } = await ge06(["run", ...args], folder);
    expect(stderr).toContain(message);
    expect(status).toBe(expectedStatus);
    expect(readFileSync(join(folder, "case.html"), "utf8")).toBe("my report");
  });
});
