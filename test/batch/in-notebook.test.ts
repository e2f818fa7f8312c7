import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { Kernel } from "../../lib/notebook/kernel/kernel-client";
import type { Message } from "../../lib/notebook/kernel/kernel-messages";
import { scratchFolder } from "../notebook/support";

let kernel: Kernel;
const outputs: Message[] = [];
const printed = () => outputs.map(({ content }) => content.text ?? "").join("");
const bars = () => outputs.filter(({ content }) => content.data).map(({ content }) => content.data["text/plain"]);

async function run(code: string) {
  outputs.length = 0;
  return (await kernel.request("execute_request", { code })).status;
}

beforeAll(async () => {
  kernel = await Kernel.start(scratchFolder());
  kernel.onBroadcast((message) => outputs.push(message));
  await run(`
    import { contoursOfAll, findAssignment, loadExample } from "ge06";
    const dover = findAssignment((await loadExample("stations")).notices, "DOVER-12B");
    let batch = await contoursOfAll([]);`);
});
afterAll(() => kernel.stop());

test("one bar changes in place, and ends with counts alone", async () => {
  expect(await run("batch = await contoursOfAll([dover, { ...dover, erpDbw: undefined }]);")).toBe("ok");
  expect(outputs.filter(({ type }) => type === "display_data")).toHaveLength(1);
  expect([bars()[0], bars().at(-1)]).toEqual(["Contours: 0 of 2", "Contours: 2 of 2, 1 refused (see problems)"]);
});

// Windows has no signal to send.
test.skipIf(process.platform === "win32")("the kernel's interrupt ends the batch and keeps what is done", async () => {
  await run("console.log(String(process.pid));");
  const pid = Number(printed());
  const cell = run(`
    const copies = Array.from({ length: 20000 }, (_, at) => ({ ...dover, id: String(at) }));
    batch = await contoursOfAll(copies, { threads: 2 });`);
  await vi.waitUntil(() => bars().length > 1, { timeout: 100_000 });
  process.kill(pid, "SIGINT");
  expect(await cell).toBe("error");
  await vi.waitUntil(() => bars().at(-1).endsWith("Interrupted"), { timeout: 100_000 });

  const look = "console.log(JSON.stringify([batch.results.length, batch.remaining.length]));";
  // For a moment after a failure, the kernel aborts whatever it is sent.
  await vi.waitUntil(async () => (await run(look)) === "ok", { timeout: 100_000 });
  const [done, remaining] = JSON.parse(printed());
  expect([done > 0, remaining > 0, done + remaining]).toEqual([true, true, 20000]);
});
