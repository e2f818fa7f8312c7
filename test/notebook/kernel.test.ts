import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { Kernel } from "../../lib/notebook/kernel/kernel-client";
import type { Message } from "../../lib/notebook/kernel/kernel-messages";
import { display, inNotebook } from "../../lib/output/display";
import { scratchFolder } from "./support";

const CALL = "ge06FieldStrength({ frequencyMhz: 600, timePercent: 1, effectiveHeightM: 150, path: [] })";

let kernel: Kernel;
const outputs: Message[] = [];

async function outputsOf(code: string): Promise<Message[]> {
  outputs.length = 0;
  const { status } = await kernel.request("execute_request", { code });
  expect(status, JSON.stringify(outputs)).toBe("ok");
  return [...outputs];
}

async function helpAt(word: string): Promise<string> {
  const { data } = await kernel.request("inspect_request", { code: CALL, cursor_pos: CALL.indexOf(word) + 1 });
  return data["text/plain"];
}

beforeAll(async () => {
  kernel = await Kernel.start(scratchFolder());
  kernel.onBroadcast((message) => message.type !== "status" && outputs.push(message));
  await outputsOf('import { ge06FieldStrength, interactiveFigures } from "ge06";');
});
afterAll(() => kernel.stop());

describe("help in a cell", () => {
  it("completes the names of a function's arguments", async () => {
    const code = "ge06FieldStrength({ freq";
    const { matches } = await kernel.request("complete_request", { code, cursor_pos: code.length });
    expect(matches).toContain("frequencyMhz");
  });

  it("shows the doc comments, with their units", async () => {
    expect(await helpAt("ge06FieldStrength")).toContain("dB(µV/m)");
    expect(await helpAt("frequencyMhz")).toMatch(/\bMHz\b/);
  });
});

describe("outputs", () => {
  it("replaces an updatable display in place", async () => {
    const [first, second] = await outputsOf(`
      import { updatableDisplay } from "ge06/dist/output/display";
      const bar = updatableDisplay();
      bar({ "text/plain": "1 of 2" });
      bar({ "text/plain": "2 of 2", "text/html": "<progress></progress>" });`);
    expect([first.type, second.type]).toEqual(["display_data", "update_display_data"]);
    expect(second.content.transient).toEqual(first.content.transient);
    expect(second.content.data).toEqual({ "text/plain": "2 of 2", "text/html": "<progress></progress>" });
  });

  it("keeps plotly.js out of a notebook that is run for the book or for storing", async () => {
    expect(await outputsOf("interactiveFigures();")).toEqual([]);
  });

  it("prints the plain text outside a notebook", () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
    display({ "text/plain": "Dover", "text/html": "<b>Dover</b>" });
    expect(inNotebook()).toBe(false);
    expect(log.mock.calls).toEqual([["Dover"]]);
    log.mockRestore();
  });
});
