// The kernel's process: node kernel-main.js CONNECTION_FILE [PARENT_PID]. It is tslab, set up for the toolkit.
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { offerInstalledModules } from "./kernel-modules";
import { allowShorthandProperties } from "./kernel-shorthand";

const requireAsTslab = createRequire(require.resolve("tslab"));

/** tslab does not wait for one message to leave before the next. With zeromq's defaults, long output is then lost. */
function publishWithoutWaiting(): void {
  const zeromq = requireAsTslab("zeromq") as { Publisher: typeof import("zeromq").Publisher };
  zeromq.Publisher = class extends zeromq.Publisher {
    constructor() {
      super({ sendTimeout: 0, sendHighWaterMark: 0 });
    }
  };
}

/** Watches from a thread of its own, since a cell may keep the main one busy for ever. */
function endWithParent(parentPid: number): void {
  const watch = `setInterval(() => {
    try { process.kill(${parentPid}, 0); } catch { process.kill(process.pid, "SIGKILL"); }
  }, 500);`;
  new Worker(watch, { eval: true }).unref();
}

const [configPath, parentPid] = process.argv.slice(2);
if (parentPid) endWithParent(Number(parentPid));
offerInstalledModules();
publishWithoutWaiting();
allowShorthandProperties(requireAsTslab);
const { startKernel } = requireAsTslab("./main.js") as typeof import("tslab/dist/main");
startKernel({ configPath, enableFindLocal: false });
