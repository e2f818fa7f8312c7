// What a cell shows, how it fails and how it is stopped, in one real kernel.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { Kernel } from "../../lib/notebook/kernel/kernel-client";
import type { Message } from "../../lib/notebook/kernel/kernel-messages";
import { scratchFolder } from "./support";

const folder = scratchFolder();
const messages: Message[] = [];
const printed = () => messages.map(({ content }) => content.text ?? "").join("");
let kernel: Kernel;
let pid: number;

async function run(code: string) {
  // For a moment after a failure, the kernel aborts whatever it is sent.
  await vi.waitUntil(async () => (await kernel.request("execute_request", { code: "" })).status === "ok", 60_000);
  messages.length = 0;
  const { status } = await kernel.request("execute_request", { code });
  return { status, text: printed(), shown: messages.flatMap(({ content }) => content.data?.["text/plain"] ?? []) };
}

beforeAll(async () => {
  kernel = await Kernel.start(folder);
  kernel.onBroadcast((message) => messages.push(message));
  const { text } = await run(`
    import { coordinationContours, fieldStrength, findAssignment, load, loadExample, save } from "ge06";
    const { notices } = await loadExample("stations");
    const dover = findAssignment(notices, "DOVER-12B");
    function pick(id: string) {
      return findAssignment(notices, id);
    }
    console.log(String(process.pid));`);
  pid = Number(text);
});
afterAll(() => kernel.stop());

describe("an error", () => {
  it("is its message and the line of the cell, with no source or frame of the library", async () => {
    const call =
      'fieldStrength({ frequencyMhz: 6, timePercent: 1, effectiveHeightM: 75, path: [{ surface: "land", km }] });';
    const { status, text } = await run(`type Km = number;\n\nfor (const km of [10])\n  ${call}\nconsole.log("no");`);
    expect(status).toBe("error");
    expect(text.split("\n")).toEqual([expect.stringMatching(/Error: frequencyMhz.* 6\b/), `  line 4 | ${call}`, ""]);
  });

  it("has its line after an await, in a call that was awaited, and in a function of an earlier cell", async () => {
    expect((await run('await 0;\nawait save(notices, "a.odd");')).text).toMatch(
      /^.*a\.odd.*\n {2}line 2 \| await save.*\n$/,
    );
    expect((await run('await 0;\nconst one = pick("NONE");')).text).toMatch(
      /NONE.*\n {2}line 6 of an earlier cell \| return findAssignment.*\n {2}line 2 \| const one = pick\("NONE"\);\n$/,
    );
  });

  it.each([
    ["await show(examine(dover));", 'Hint: begin the cell with: import { show, examine } from "ge06";'],
    ["console.log(calais);", "Hint: if another cell defines calais, run that cell first."],
    ['const { records } = load("a.csv");', "Put await before the call"],
    ['coordinationContours(loadExample("stations"));', "Put await before the call"],
  ])("in %s comes with a hint", async (source, hint) => {
    const { status, text } = await run(source);
    expect(text).toContain(`line 1 | ${source}`);
    expect(text).toContain(hint);
    expect(status).toBe("error");
  });
});

it("a call without await is finished before the cell ends, and gets a hint", async () => {
  const { status, text } = await run('const before = 1;\nsave(notices, "late.csv");\nconst after = 2;');
  expect([status, existsSync(join(folder, "late.csv"))]).toEqual(["ok", true]);
  expect(text).toMatch(/^Hint: put await before save.*\n {2}line 2 \| save/);
});

describe("a bare last expression", () => {
  it("shows its card and map", async () => {
    const { text, shown } = await run("coordinationContours(dover)");
    expect(shown).toEqual([expect.stringMatching(/^Coordination of .*DOVER/), expect.stringMatching(/^Figure/)]);
    expect(text).toBe("");
  });

  it("is awaited, and printed if it is a plain value", async () => {
    expect((await run('Promise.resolve("4" + "2")')).text).toBe("42\n");
  });
});

describe("the stop button", () => {
  const signal = () => process.kill(pid, "SIGINT");
  const message = () => void kernel.request("interrupt_request", {}).catch(() => undefined);
  const forever =
    "Array.from({ length: 1e6 }, (_, at) => coordinationContours({ ...dover, erpDbw: 20 + at / 1e6 }).id);";

  async function stop(source: string, press: () => void): Promise<void> {
    const cell = run(source);
    await vi.waitUntil(() => printed().includes("begun"), 60_000);
    press();
    expect(await cell).toMatchObject({ status: "error", text: "begun\nInterrupted.\n" });
    expect((await run("coordinationContours(dover).affected.includes('F')")).text).toContain("true");
  }

  it.skipIf(process.platform === "win32").each([
    ["a loop", 'console.log("begun"); while (true) {}'],
    ["a loop after an await", 'await 0; console.log("begun"); while (true) {}'],
    ["a loop that awaits and catches", 'console.log("begun"); for (;;) try { await 0; } catch {}'],
    ["our own calls after an await", `await 0; console.log("begun"); ${forever}`],
    ["a wait", 'console.log("begun"); await new Promise(() => {});'],
    ["a last promise", 'console.log("begun"); new Promise(() => {});'],
  ])("ends %s, and the variables stay", (_, source) => stop(source, signal));

  it("ends a cell at its next pause when it comes as a message, as on Windows", () =>
    stop('console.log("begun"); for (;;) await new Promise((go) => setTimeout(go, 5));', message));
});

it("a new session knows no variable of the last, and works in its own folder", async () => {
  const other = scratchFolder();
  await kernel.startSession(other);
  kernel.onBroadcast((message) => messages.push(message));
  expect((await run("dover")).text).toContain("Cannot find name 'dover'");
  expect((await run("process.cwd()")).text).toBe(`${other}\n`);
});
