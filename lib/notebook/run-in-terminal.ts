import { constants } from "node:os";
import { relative } from "node:path";
import { DEFAULT_CELL_TIMEOUT_S } from "./execute";
import { DEFAULT_JOBS, type NotebookFile, runNotebooks } from "./run-notebooks";
import { onStopSignal } from "./stop-signals";

const CLEAR_LINE = "\r\x1b[K";

export interface TerminalRunOptions {
  readonly jobs?: number;
  readonly cellTimeoutS?: number;
  readonly onDone?: (executed: NotebookFile) => Promise<void>;
}

/** A path as short as it can be told from the current folder. */
function shortPath(path: string): string {
  const near = relative(process.cwd(), path);
  return near && !near.startsWith("..") ? near : path;
}

/** Runs notebooks with progress on standard error. On Ctrl-C and its kin, ends the kernels and then this process. */
export async function runInTerminal(
  files: readonly string[],
  options: TerminalRunOptions = {},
): Promise<NotebookFile[]> {
  const interruption = new AbortController();
  const stopListening = onStopSignal((signal) => interruption.abort(signal));
  let done = 0;
  report(`Running ${files.length} notebook${files.length === 1 ? "" : "s"}`);
  try {
    return await runNotebooks(files.map(shortPath), {
      jobs: options.jobs ?? DEFAULT_JOBS,
      cellTimeoutS: options.cellTimeoutS ?? DEFAULT_CELL_TIMEOUT_S,
      signal: interruption.signal,
      onCell: ({ file, notebook }, position) => showStatus(`cell ${position} of ${notebook.cells.length} in ${file}`),
      onDone: async (executed, seconds) => {
        await options.onDone?.(executed);
        report(`[${++done}/${files.length}] ${executed.file} (${seconds.toFixed(1)} s)`);
      },
    });
  } catch (error) {
    if (!interruption.signal.aborted) throw error;
    report("Interrupted.");
    return process.exit(128 + constants.signals[interruption.signal.reason as NodeJS.Signals]);
  } finally {
    showStatus("");
    stopListening();
  }
}

/** A line that the next one replaces. A log gets none of these. */
function showStatus(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text.slice(0, process.stderr.columns - 1));
}

function report(text: string): void {
  showStatus("");
  process.stderr.write(`${text}\n`);
}
