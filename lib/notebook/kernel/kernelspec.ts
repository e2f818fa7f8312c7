import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { copyExplorerScripts } from "../../output/explorer";
import { KERNEL } from "../notebook-file";
import { KERNEL_COMMAND } from "./kernel-process";

function kernelspecFile(dataFolder: string): string {
  return join(dataFolder, "kernels", KERNEL.name, "kernel.json");
}

/** Describes the kernel in one of Jupyter's data folders. The paths are absolute, so no PATH is needed to start it. */
export function writeKernelspec(dataFolder: string, env: Record<string, string> = {}): string {
  const { display_name, language } = KERNEL;
  const file = kernelspecFile(dataFolder);
  mkdirSync(dirname(file), { recursive: true });
  const interrupt_mode = process.platform === "win32" ? "message" : "signal";
  const spec = { argv: [...KERNEL_COMMAND, "{connection_file}"], display_name, language, interrupt_mode, env };
  writeFileSync(file, `${JSON.stringify(spec, null, 2)}\n`);
  // Jupyter serves them from here to the explorers of a notebook.
  copyExplorerScripts(dirname(file));
  return file;
}

/** The user's own data folder, in which Jupyter and VS Code look for kernels. */
export function userDataFolder(platform = process.platform, env = process.env, home = homedir()): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === "darwin") return join(home, "Library", "Jupyter");
  if (platform === "win32") return env.APPDATA ? join(env.APPDATA, "jupyter") : join(home, ".jupyter", "data");
  return join(env.XDG_DATA_HOME || join(home, ".local", "share"), "jupyter");
}

/** Registers the kernel for this user, and gives the file written. Another kernel of its name stays unless `replace`. */
export function registerKernel(replace: boolean): string {
  const file = kernelspecFile(userDataFolder());
  if (!replace && existsSync(file) && !readFileSync(file, "utf8").includes(basename(KERNEL_COMMAND[1]))) {
    throw new Error(
      `${file} describes another ${KERNEL.name} kernel, and is left as it is. ` +
        "Add --replace to put this one in its place; it runs any tslab notebook.",
    );
  }
  return writeKernelspec(userDataFolder());
}
