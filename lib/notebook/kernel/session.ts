import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Converter, ConvertResult } from "tslab/dist/converter";
import type { Executor } from "tslab/dist/executor";
import { Interrupted, stopIfPressed, stopIsPressed } from "../../runtime/interruption";
import { cellName, diagnosticsReport, errorReport, isInterruption, placesIn, type RunCell } from "./cell-errors";
import { LOOP_CHECK, prepared } from "./cell-source";
import { ToolkitCalls } from "./toolkit-calls";
import { createConverter, createExecutor, wrapCellRequire } from "./tslab";

interface Toolkit {
  show(thing: unknown): Promise<void>;
}

/** The cells of one notebook, in the current folder. tslab runs them; this sees to what they show and how they fail. */
export class Session {
  readonly executor: Executor;
  private readonly cells: RunCell[] = [];
  private readonly calls = new ToolkitCalls();
  private readonly toolkit = (): Toolkit => this.requireInFolder("ge06");
  private readonly requireInFolder = createRequire(join(process.cwd(), "cell.js"));
  private running: { lastValue?: unknown; failed?: boolean; refused?: boolean } = {};

  constructor(private readonly converter: Converter) {
    let forBrowser: Converter | undefined;
    const converters = {
      node: { ...converter, convert: (declarations: string, source: string) => this.compile(declarations, source) },
      get browser() {
        return (forBrowser ??= createConverter({ isBrowser: true }));
      },
      close: () => [converter, forBrowser].forEach((one) => one?.close()),
    };
    this.executor = createExecutor(process.cwd(), converters, {
      log: (value) => (this.running.lastValue = value),
      // tslab gives what was thrown alone, and a compiler's message as a format with its parts.
      error: (...parts) => (parts.length === 1 ? this.fail(parts[0]) : this.running.refused || console.error(...parts)),
    });
    wrapCellRequire((load) => (name) => (name === "ge06" ? this.calls.watch(load(name) as object) : load(name)));
    Object.assign(globalThis, { [LOOP_CHECK]: (cellNumber?: number) => this.checkLoop(cellNumber) });
  }

  /** Whether the cell ran to its end, with all the work that it started in the toolkit. */
  async execute(source: string): Promise<boolean> {
    const running: Session["running"] = (this.running = {});
    if (!(await this.executor.execute(source))) return false;
    const over = new AbortController();
    const stopped = once(process, "SIGINT", over).then(() => Promise.reject(new Interrupted()));
    await Promise.race([this.finish(running.lastValue), stopped]).catch((error: unknown) => this.fail(error));
    over.abort();
    return !running.failed;
  }

  /** Reports an error, also one of work that nothing awaited, and fails the cell that is running. */
  fail(error: unknown): void {
    if (!stopIsPressed() && !isInterruption(error)) {
      console.error(errorReport(error, this.cells, this.calls.calledAt(error)));
    } else if (!this.running.failed) {
      console.error("Interrupted.");
      forgetHalfLoadedModules();
    }
    this.running.failed = true;
  }

  private compile(declarations: string, source: string): ConvertResult {
    const cellNumber = this.cells.length + 1;
    let result = this.converter.convert(declarations, prepared(source, cellNumber));
    // An error must point into the cell as it was typed.
    if (result.diagnostics.length > 0) result = this.converter.convert(declarations, source);
    this.cells.push({ source, compiled: result.output ?? "" });
    if (result.diagnostics.length > 0) {
      console.error(diagnosticsReport(result.diagnostics, source, () => Object.keys(this.toolkit())));
      this.running.refused = true;
    }
    return { ...result, output: result.output && `${result.output}\n//# sourceURL=${cellName(cellNumber)}` };
  }

  private async finish(lastValue: unknown): Promise<void> {
    const value = await lastValue;
    for (const { name, calledAt } of this.calls.pending) {
      const hint = `Hint: put await before ${name}(…), or the lines after it run before it has finished.`;
      console.error([hint, ...placesIn(calledAt, this.cells)].join("\n"));
    }
    while (this.calls.pending.size > 0) await Promise.all([...this.calls.pending].map(({ ended }) => ended));
    if (typeof value === "object" && value !== null) await this.toolkit().show(value);
    else if (value !== undefined && value !== null) console.log(value);
    // Node reports a rejection that nothing handled at its next turn.
    await setImmediate();
    stopIfPressed();
  }

  /** A cell that was given up while it waited must not go on looping behind the next one. */
  private checkLoop(cellNumber = this.cells.length): void {
    stopIfPressed();
    if (cellNumber !== this.cells.length) throw new Interrupted();
  }
}

/** Node stops a cell without running its `finally` blocks, so a module that was loading would stay half made. */
function forgetHalfLoadedModules(): void {
  for (const [file, loading] of Object.entries(require.cache)) {
    if (loading?.loaded === false) delete require.cache[file];
  }
}
