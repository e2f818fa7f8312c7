// The parts of tslab that the kernel is put together from. They are internal to it, which is why its version is pinned.
import { createRequire } from "node:module";

const requireAsTslab = createRequire(require.resolve("tslab"));

/** The TypeScript 5.0 that checks the cells. */
export const ts = requireAsTslab("@tslab/typescript-for-tslab") as typeof import("@tslab/typescript-for-tslab");
export const { createConverter } = requireAsTslab("./converter.js") as typeof import("tslab/dist/converter");
export const { createExecutor } = requireAsTslab("./executor.js") as typeof import("tslab/dist/executor");
export const { JupyterHandlerImpl, ZmqServer } = requireAsTslab("./jupyter.js") as typeof import("tslab/dist/jupyter");

/** tslab does not wait for one message to leave before the next. With zeromq's defaults, long output is then lost. */
export function publishWithoutWaiting(): void {
  const zeromq = requireAsTslab("zeromq") as { Publisher: typeof import("zeromq").Publisher };
  zeromq.Publisher = class extends zeromq.Publisher {
    constructor() {
      super({ sendTimeout: 0, sendHighWaterMark: 0 });
    }
  };
}

/** What every cell is given as `require`. */
export function wrapCellRequire(wrap: (load: (name: string) => unknown) => (name: string) => unknown): void {
  const { __tslab__: given } = globalThis as unknown as { __tslab__: { require: NodeJS.Require } };
  const load = wrap(given.require);
  given.require = new Proxy(given.require, { apply: (_require, _this, [name]) => load(name) });
}
