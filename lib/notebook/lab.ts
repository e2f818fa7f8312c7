import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { plotlyFile } from "../output/pictures/plotly-window";
import { PLOTLY_URL_VARIABLE } from "./display/interactive";
import { toolkitVersion } from "../runtime/package-files";
import { findJupyter, type Jupyter } from "./find-jupyter";
import { LOOPBACK } from "./kernel/kernel-process";
import { writeKernelspec } from "./kernel/kernelspec";
import { onStopSignal } from "./stop-signals";

/** In the repository and in a working folder, and in the folder of notebooks itself. */
const START_HERE = ["notebooks/00-start-here.ipynb", "00-start-here.ipynb"];

const OFFLINE = [
  "--LabApp.news_url=None",
  "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  "--LabApp.extension_manager=readonly",
];

/** The user's own settings still come first. Notebook 7 would squeeze a card with its map into a small scrolling box. */
const PAGE_DEFAULTS = {
  "@jupyter-notebook/notebook-extension:scroll-output": { autoScrollOutputs: false },
  "@jupyterlab/apputils-extension:notification": { fetchNews: "false" },
};

export interface LabOptions {
  readonly port?: number;
  readonly browser: boolean;
}

/** Runs Jupyter on a folder until it is closed. The kernel is described in a temporary folder: nothing is installed. */
export async function openLab(folder: string, options: LabOptions): Promise<void> {
  if (!existsSync(folder)) throw new Error(`${folder} does not exist. \`ge06 init ${folder}\` makes a working folder.`);
  const jupyter = findJupyter();
  const dataFolder = mkdtempSync(join(tmpdir(), "ge06-lab-"));
  writeKernelspec(dataFolder, { [PLOTLY_URL_VARIABLE]: `/static/${basename(plotlyFile())}?v=${toolkitVersion()}` });
  mkdirSync(join(dataFolder, "labconfig"));
  writeFileSync(join(dataFolder, "labconfig", "default_setting_overrides.json"), JSON.stringify(PAGE_DEFAULTS));
  console.error(`Opening ${resolve(folder)} in ${jupyter.title}. Press Ctrl-C here to close it.`);

  const oursFirst = (variable: string): string => [dataFolder, process.env[variable]].filter(Boolean).join(delimiter);
  const [program, ...args] = jupyter.command;
  const server = spawn(program, [...args, ...settings(jupyter, folder, options), resolve(folder)], {
    cwd: dataFolder,
    env: {
      ...process.env,
      JUPYTER_PATH: oursFirst("JUPYTER_PATH"),
      JUPYTER_CONFIG_PATH: oursFirst("JUPYTER_CONFIG_PATH"),
    },
    stdio: "inherit",
  });
  // Ctrl-C in a terminal reaches Jupyter by itself, which then asks before it closes.
  const stopListening = onStopSignal((signal) => (signal === "SIGINT" && process.stdin.isTTY) || server.kill());
  try {
    const [status] = await once(server, "exit");
    if (status) throw new Error(`${jupyter.title} ended with exit status ${status}; its messages are above.`);
  } finally {
    stopListening();
    rmSync(dataFolder, { recursive: true, force: true });
  }
}

function settings({ server, openOn }: Jupyter, folder: string, { port, browser }: LabOptions): string[] {
  const startHere = START_HERE.find((path) => existsSync(join(folder, path)));
  return [
    ...(startHere ? [openOn + startHere] : []),
    `--ip=${LOOPBACK}`,
    `--${server}.extra_static_paths=${dirname(plotlyFile())}`,
    // JupyterLab would otherwise ask the network for news, updates and its list of extensions.
    ...(server === "ServerApp" ? OFFLINE : []),
    ...(port ? [`--port=${port}`] : []),
    ...(browser ? [] : ["--no-browser"]),
    // In a container there is often no other user.
    ...(process.getuid?.() === 0 ? ["--allow-root"] : []),
  ];
}
