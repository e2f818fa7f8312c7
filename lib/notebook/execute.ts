import { dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { CellOutputs } from "./cell-outputs";
import type { Kernel } from "./kernel/kernel-client";
import { Kernels } from "./kernel/kernels";
import { type Cell, type Notebook, type Output, textOf } from "./notebook-file";

export const DEFAULT_CELL_TIMEOUT_S = 600;

const QUOTED_LINES = 20;

export interface ExecuteOptions {
  readonly cellTimeoutS?: number;
  /** By default the notebook's kernel is started for it and stopped after it. */
  readonly kernels?: Kernels;
  /** Called before each code cell, with its place among all the cells, from 1. */
  readonly onCell?: (position: number) => void;
}

/** Runs a notebook from the top, in the folder of its file, and gives it back with new outputs. */
export async function executeNotebook(
  notebook: Notebook,
  file: string,
  options: ExecuteOptions = {},
): Promise<Notebook> {
  const kernels = options.kernels ?? new Kernels();
  let started = false;
  try {
    const cells = await kernels.lend(dirname(file), (kernel) => {
      started = true;
      return executeCells(notebook, file, kernel, options);
    });
    return { ...notebook, cells };
  } catch (error) {
    throw started ? error : new Error(`${file} could not be started. ${(error as Error).message}`);
  } finally {
    if (!options.kernels) await kernels.stop();
  }
}

async function executeCells(
  notebook: Notebook,
  file: string,
  kernel: Kernel,
  options: ExecuteOptions,
): Promise<Cell[]> {
  const collected = new CellOutputs();
  kernel.onBroadcast((message) => collected.take(message));
  const cells: Cell[] = [];
  let count = 0;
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
  return cells;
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
    return reply.status === "ok" ? undefined : errorText(outputs) || "The kernel gave no reason.";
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
  return stripVTControlCharacters(texts.join("")).trim();
}

/** The code with line numbers, which the compiler's messages refer to. */
function quote(code: string): string {
  const lines = stripVTControlCharacters(code).trimEnd().split("\n");
  const quoted = lines.slice(0, QUOTED_LINES).map((line, index) => `${String(index + 1).padStart(4)} | ${line}`);
  return [...quoted, ...(lines.length > QUOTED_LINES ? ["     | …"] : [])].join("\n");
}
