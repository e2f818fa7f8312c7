import { spawn, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Cell, Notebook } from "../../lib/notebook/notebook-file";
import { notebookJson } from "../../lib/notebook/notebook-json";
import { packagePath } from "../../lib/runtime/package-files";

const scratchRoot = realpathSync(mkdtempSync(join(tmpdir(), "ge06-test-")));

/** An empty folder outside the checkout, with a space and an accent in its name as users' folders have. */
export function scratchFolder(): string {
  return mkdtempSync(join(scratchRoot, "Genève 06-"));
}

export const code = (source: string): Cell => ({ cell_type: "code", source });
export const prose = (source: string): Cell => ({ cell_type: "markdown", source });

export function saveNotebook(file: string, cells: Notebook["cells"]): string {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, notebookJson({ cells }));
  return file;
}

/** Starts a program. `output` grows while it runs. */
export function start(program: string, args: string[], options: SpawnOptions) {
  const child = spawn(program, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  return { child, output, finished: once(child, "close").then(([status]) => ({ status, ...output })) };
}

export function startGe06(args: string[], cwd: string, env: NodeJS.ProcessEnv = {}) {
  return start(process.execPath, [packagePath("dist", "cli", "main.js"), ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
}

export const ge06 = (...args: Parameters<typeof startGe06>) => startGe06(...args).finished;
