import { dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { CellOutputs } from "./cell-outputs";
import { Kernel } from "./kernel/kernel-client";
import { type Cell, type Notebook, type Output, textOf } from "./notebook-file";

export const DEFAULT_CELL_TIMEOUT_S = 600;

/** How tslab reports an error in work that a cell started and did not await. It calls such a cell a success. */
const STRAY_ERROR = /^(UncaughtException|UnhandledPromiseRejection): /m;
/** A line of a stack trace that lies in Node or in the kernel, and so tells a notebook's author nothing. */
const KERNEL_FRAME = /^ +at .*(node:|evalmachine|[\\/]tslab[\\/]).*?( \{)?\n/gm;
const QUOTED_LINES = 20;

export interface ExecuteOptions {
  readonly cellTimeoutS?: number;
  /** Ends the kernel at once. */
  readonly signal?: AbortSignal;
  /** Called before each code cell, with its place among all the cells, from 1. */
  readonly onCell?: (position: number) => void;
}

/** Runs a notebook from the top in a new kernel, in the folder of its file, and gives it back with new outputs. */
export async function executeNotebook(
  notebook: Notebook,
  file: string,
  options: ExecuteOptions = {},
): Promise<Notebook> {
  const kernel = await Kernel.start(dirname(file), options.signal).catch((error: Error) => {
    throw new Error(`${file} could not be started. ${error.message}`);
  });
  const collected = new CellOutputs();
  kernel.onBroadcast((message) => collected.take(message));
  const cells: Cell[] = [];
  let count = 0;
  try {
    for (const [index, cell] of notebook.cells.entries()) {
      if (cell.cell_type !== "code") {
        cells.push(cell);
        continue;
      }
      options.onCell?.(index + 1);
      const code = textOf(cell.source);
      const outputs = collected.startCell();
      const failure = await failureOf(kernel, code, outputs, options.cellTimeoutS ?? DEFAULT_CELL_TIMEOUT_S);
      if (failure) throw new Error(`${file} stopped at cell ${index + 1}:\n\n${quote(code)}\n\n${failure}`);
      cells.push({ ...cell, execution_count: ++count, outputs });
    }
  } finally {
    await kernel.stop();
  }
  return { ...notebook, cells };
}

/** Runs one cell, and says what went wrong if anything did. */
async function failureOf(
  kernel: Kernel,
  code: string,
  outputs: readonly Output[],
  timeoutS: number,
): Promise<string | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const tooLong = new Promise<never>((_, reject) => {
    const error = new Error(`The cell did not finish within ${timeoutS} s. --timeout allows it longer.`);
    timer = setTimeout(reject, Math.min(timeoutS * 1000, 2 ** 31 - 1), error);
  });
  try {
    const reply = await Promise.race([kernel.request("execute_request", { code }), tooLong]);
    const errors = errorText(outputs);
    if (reply.status === "ok" && !STRAY_ERROR.test(errors)) return undefined;
    return errors || "The kernel gave no reason.";
  } catch (error) {
    return (error as Error).message;
  } finally {
    clearTimeout(timer);
  }
}

function errorText(outputs: readonly Output[]): string {
  const texts = outputs.map((output) =>
    output.output_type === "stream" && output.name === "stderr" ? textOf(output.text) : "",
  );
  return stripVTControlCharacters(texts.join(""))
    .replace(KERNEL_FRAME, (_frame, _place, brace) => (brace ? "  {\n" : ""))
    .trim();
}

/** The code with line numbers, which the compiler's messages refer to. */
function quote(code: string): string {
  const lines = stripVTControlCharacters(code).trimEnd().split("\n");
  const quoted = lines.slice(0, QUOTED_LINES).map((line, index) => `${String(index + 1).padStart(4)} | ${line}`);
  return [...quoted, ...(lines.length > QUOTED_LINES ? ["     | …"] : [])].join("\n");
}
