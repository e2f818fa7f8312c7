import { spawnSync } from "node:child_process";

export interface Jupyter {
  readonly title: string;
  /** The program and the arguments that start it. */
  readonly command: readonly string[];
  /** The prefix of its server's settings. Notebook 6 has a server of its own. */
  readonly server: "ServerApp" | "NotebookApp";
  /** The setting that makes it open on a notebook, once the notebook's path is added. */
  readonly openOn: string;
}

const FRONT_ENDS = [
  { name: "JupyterLab", program: "jupyter-lab", module: "jupyterlab", app: "LabApp", pages: "/lab/tree/" },
  {
    name: "Jupyter Notebook",
    program: "jupyter-notebook",
    module: "notebook",
    app: "JupyterNotebookApp",
    pages: "/notebooks/",
  },
];

const INSTALL_ADVICE: Partial<Record<NodeJS.Platform, string[]>> = {
  win32: ["winget install Python.Python.3.12    (unless you have Python)", "py -m pip install jupyterlab"],
  darwin: [
    "brew install jupyterlab    (with Homebrew)",
    "python3 -m pip install jupyterlab    (with Python from python.org)",
  ],
};
const LINUX_ADVICE = [
  "pipx install jupyterlab    (on any Linux)",
  "conda install -c conda-forge jupyterlab    (with conda)",
];

/** JupyterLab if it is installed, else Notebook. pip often leaves them off the PATH, so Python is asked as well. */
export function findJupyter(): Jupyter {
  const pythons = process.platform === "win32" ? ["py", "python"] : ["python3", "python"];
  for (const { name, program, module, app, pages } of FRONT_ENDS) {
    for (const command of [[program], ...pythons.map((python) => [python, "-m", module])]) {
      const version = versionOf(command);
      if (!version) continue;
      const server = module === "notebook" && parseInt(version) < 7 ? "NotebookApp" : "ServerApp";
      const openOn = `--${server === "NotebookApp" ? server : app}.default_url=${pages}`;
      return { title: `${name} ${version}`, command, server, openOn };
    }
  }
  throw new Error(
    [
      "Neither JupyterLab nor Jupyter Notebook was found. Install one, then call this again in a new terminal:",
      ...(INSTALL_ADVICE[process.platform] ?? LINUX_ADVICE).map((line) => `  ${line}`),
      "Without Jupyter, `ge06 run` executes notebooks, and `ge06 kernel` lets VS Code run them.",
    ].join("\n"),
  );
}

function versionOf([program, ...args]: readonly string[]): string | undefined {
  // Python imports from the current folder first, so ask from one that holds nothing of the user's.
  const { status, stdout } = spawnSync(program, [...args, "--version"], {
    cwd: __dirname,
    encoding: "utf8",
    timeout: 60_000,
  });
  return status === 0 ? /^\d+\.\S+/m.exec(stdout)?.[0] : undefined;
}
