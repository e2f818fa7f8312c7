import { type Command, InvalidArgumentError } from "commander";
import type { LabOptions } from "../notebook/lab";

// Each command imports its work when it is called, which keeps the other commands quick to start.
export function addNotebookCommands(program: Command): void {
  program
    .command("run")
    .description("execute notebooks and write them as a book of HTML pages; needs no Python")
    .argument("[notebook...]", "notebooks, or folders of them (default: the curated ones)")
    .option("--out <dir>", "the folder for the pages", "out")
    .option("--jobs <count>", "how many notebooks run at a time (default: one for each core, up to 4)", wholeNumber)
    .option("--timeout <seconds>", "the longest that one cell may take (default: 600)", wholeNumber)
    .action(run);
  program
    .command("lab")
    .description("open JupyterLab or Jupyter Notebook with the kernel ready")
    .argument("[dir]", "the folder to open", ".")
    .option("--port <number>", "the port on this machine (default: Jupyter's choice)", wholeNumber)
    .option("--no-browser", "only print the address")
    .action(lab);
  program
    .command("kernel")
    .description("register the kernel for VS Code, and for a Jupyter that you start yourself")
    .option("--replace", "replace another kernel named tslab")
    .action(kernel);
  program
    .command("init")
    .description("copy the notebooks, examples and manual into a working folder; overwrites nothing")
    .argument("<dir>", "the working folder, new or not")
    .action(init);
}

async function run(
  paths: string[],
  options: { out: string; jobs?: number; timeout?: number },
  command: Command,
): Promise<void> {
  const { CURATED_FOLDER, findNotebooks } = await import("../notebook/find-notebooks");
  const { checkBookFolder, writeBook } = await import("../notebook/book/write-book");
  const { runInTerminal } = await import("../notebook/run-in-terminal");
  if (options.out === "") command.error("error: --out needs the name of a folder");
  const files = findNotebooks(paths.length > 0 ? paths : [CURATED_FOLDER]);
  checkBookFolder(files, options.out);
  const executed = await runInTerminal(files, { jobs: options.jobs, cellTimeoutS: options.timeout });
  console.log(`The book is ready. Open ${writeBook(executed, options.out)}`);
}

async function lab(folder: string, options: LabOptions): Promise<void> {
  const { openLab } = await import("../notebook/lab");
  await openLab(folder, options);
}

async function kernel(options: { replace?: boolean }): Promise<void> {
  const { registerKernel } = await import("../notebook/kernel/kernelspec");
  const { KERNEL } = await import("../notebook/notebook-file");
  console.log(`Wrote ${registerKernel(options.replace ?? false)}`);
  console.log(`In VS Code, open a notebook and choose Select Kernel > Jupyter Kernel > ${KERNEL.display_name}.`);
}

async function init(folder: string): Promise<void> {
  const { initWorkingFolder } = await import("../notebook/working-folder");
  const { copied, kept } = initWorkingFolder(folder);
  for (const file of kept) console.log(`Kept your ${file}`);
  console.log(`Copied ${copied.length} file${copied.length === 1 ? "" : "s"} into ${folder}.`);
  console.log("In that folder, `ge06 lab` opens the notebooks, and `ge06 run notebooks` makes a book of them.");
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}
