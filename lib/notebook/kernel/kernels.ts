import { realpathSync } from "node:fs";
import { sep } from "node:path";
import { CURATED_FOLDER } from "../find-notebooks";
import { Kernel } from "./kernel-client";

/**
 * Lends a kernel to each notebook. Loading and warming up the compiler, the maps and Plotly is most of what a short
 * notebook costs, so the curated ones, which leave nothing behind but their variables, take turns in the same process.
 * Any other notebook gets a process of its own. Always `stop` it.
 */
export class Kernels {
  private readonly idle: Kernel[] = [];

  /** The signal ends every kernel at once. */
  constructor(private readonly signal?: AbortSignal) {}

  async lend<Result>(folder: string, work: (kernel: Kernel) => Promise<Result>): Promise<Result> {
    const place = realpathSync(folder);
    const shared = (place + sep).startsWith(realpathSync(CURATED_FOLDER) + sep);
    const warm = shared ? this.idle.pop() : undefined;
    const kernel = warm ?? (await Kernel.start(place, this.signal));
    try {
      await warm?.startSession(place);
      const result = await work(kernel);
      if (shared) this.idle.push(kernel);
      return result;
    } finally {
      if (!this.idle.includes(kernel)) await kernel.stop();
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((kernel) => kernel.stop()));
  }
}
