import { availableParallelism } from "node:os";
import { executeNotebook } from "./execute";
import { Kernels } from "./kernel/kernels";
import { type Notebook, readNotebook } from "./notebook-file";

/** Each kernel holds a compiler and the maps, several hundred megabytes in all. */
export const DEFAULT_JOBS = Math.min(availableParallelism(), 4);

export interface NotebookFile {
  readonly file: string;
  readonly notebook: Notebook;
}

export interface RunOptions {
  /** How many notebooks run at a time. */
  readonly jobs: number;
  readonly cellTimeoutS: number;
  readonly signal: AbortSignal;
  readonly onCell: (running: NotebookFile, position: number) => void;
  readonly onDone: (executed: NotebookFile, seconds: number) => Promise<void>;
}

/**
 * Executes notebooks, and gives them back in the same order. All are read before any runs.
 * The first failure ends the others, and is thrown once every kernel has gone.
 */
export async function runNotebooks(files: readonly string[], options: RunOptions): Promise<NotebookFile[]> {
  const waiting = files.map((file) => ({ file, notebook: readNotebook(file) })).entries();
  const executed: NotebookFile[] = [];
  const failure = new AbortController();
  const signal = AbortSignal.any([options.signal, failure.signal]);
  const kernels = new Kernels(signal);

  async function work(): Promise<void> {
    for (const [index, next] of waiting) {
      signal.throwIfAborted();
      const started = performance.now();
      const onCell = (position: number) => options.onCell(next, position);
      const notebook = await executeNotebook(next.notebook, next.file, { ...options, kernels, onCell });
      executed[index] = { file: next.file, notebook };
      await options.onDone(executed[index], (performance.now() - started) / 1000);
    }
  }

  const workers = Array.from({ length: Math.min(options.jobs, files.length) }, work);
  await Promise.all(workers.map((worker) => worker.catch((error: unknown) => failure.abort(error))));
  await kernels.stop();
  signal.throwIfAborted();
  return executed;
}
