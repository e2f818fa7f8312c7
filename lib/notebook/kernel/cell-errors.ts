// What a cell says when it fails: the message and the user's own line, and nothing of the library's inside.
import { inspect, types } from "node:util";
import type { Diagnostic } from "tslab/dist/converter";
import { Interrupted } from "../../runtime/interruption";
import { lineInCell } from "./cell-source";

export interface RunCell {
  /** As it was typed. */
  readonly source: string;
  readonly compiled: string;
}

/** The name under which a cell appears in a stack trace. */
export const cellName = (cellNumber: number): string => `cell-${cellNumber}`;
const CELL_FRAMES = /^ +at .*\bcell-(\d+):(\d+):(\d+)\)?$/gm;

/** The compiler's codes for a name that it cannot find. */
const UNKNOWN_NAME = [2304, 2552, 18004];

function quoted(source: string, line: number, where = ""): string {
  return `  line ${line}${where} | ${source.split("\n")[line - 1]?.trim() ?? ""}`;
}

/** The innermost line of each cell that a stack trace passes through. The last of `cells` is the one that runs. */
export function placesIn(stack: string, cells: readonly RunCell[]): string[] {
  const places = new Map<RunCell, string>();
  for (const frame of stack.matchAll(CELL_FRAMES)) {
    const [cellNumber, line, column] = frame.slice(1).map(Number);
    const cell = cells[cellNumber - 1];
    const own = cell && lineInCell(cell.compiled, line, column);
    if (!own || places.has(cell)) continue;
    places.set(cell, quoted(cell.source, own, cellNumber === cells.length ? "" : " of an earlier cell"));
  }
  return [...places.values()];
}

export function isInterruption(error: unknown): boolean {
  return error instanceof Interrupted || (error as { code?: unknown })?.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED";
}

/** @param calledAt The stack of the call that failed, for an error whose own trace does not reach a cell. */
export function errorReport(error: unknown, cells: readonly RunCell[], calledAt = ""): string {
  if (!types.isNativeError(error)) return `Error: ${typeof error === "string" ? error : inspect(error)}`;
  const places = placesIn(error.stack ?? "", cells);
  return [`${error.name}: ${error.message}`, ...(places.length > 0 ? places : placesIn(calledAt, cells))].join("\n");
}

/** The compiler's objections, each with its line, and hints for the slips that newcomers make. */
export function diagnosticsReport(
  diagnostics: readonly Diagnostic[],
  source: string,
  toolkitNames: () => readonly string[],
): string {
  const lines = diagnostics.flatMap(({ fileName, start, messageText }, at) => {
    const message = `${fileName ? `${fileName} ` : ""}${start.line + 1}:${start.character + 1} - ${messageText}`;
    const endsLine = diagnostics[at + 1]?.start.line !== start.line;
    return endsLine && !fileName ? [message, quoted(source, start.line + 1)] : [message];
  });
  return [...lines, ...hints(diagnostics, source, toolkitNames).map((hint) => `Hint: ${hint}`)].join("\n");
}

function hints(diagnostics: readonly Diagnostic[], source: string, toolkitNames: () => readonly string[]): string[] {
  const unknown = diagnostics
    .filter(({ code, fileName }) => UNKNOWN_NAME.includes(code) && !fileName)
    .map(({ start, end }) => source.slice(start.offset, end.offset));
  const names = [...new Set(unknown)];
  const ours = names.filter((name) => toolkitNames().includes(name));
  const others = names.filter((name) => !ours.includes(name));
  const found: string[] = [];
  if (ours.length > 0) found.push(`begin the cell with: import { ${ours.join(", ")} } from "ge06";`);
  if (others.length > 0) {
    found.push(`if another cell defines ${others.join(", ")}, run that cell first. A cell that fails defines nothing.`);
  }
  if (diagnostics.some(({ messageText }) => messageText.includes("'Promise<"))) {
    found.push("a Promise is a result that is not there yet. Put await before the call that gave it.");
  }
  return found;
}
