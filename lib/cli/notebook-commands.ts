import { type Command, InvalidArgumentError } from "commander";
import { EXIT_WRONG_CALL } from "./exit-status";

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
}

async function run(
  paths: string[],
  options: { out: string; jobs?: number; timeout?: number },
  command: Command,
): Promise<void> {
  const { CURATED_FOLDER, findNotebooks } = await import("../notebook/find-notebooks");
  const { checkBookFolder, writeBook } = await import("../notebook/book/write-book");
  const { runInTerminal } = await import("../notebook/run-in-terminal");
  if (options.out === "") command.error("error: --out needs the name of a folder", { exitCode: EXIT_WRONG_CALL });
  const files = findNotebooks(paths.length > 0 ? paths : [CURATED_FOLDER]);
  checkBookFolder(files, options.out);
  const executed = await runInTerminal(files, { jobs: options.jobs, cellTimeoutS: options.timeout });
  console.log(`The book is ready. Open ${writeBook(executed, options.out)}`);
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}
