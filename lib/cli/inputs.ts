// What the commands that read records share: their options, and how problems are shown.
import { Option, type Command } from "commander";
import { readingProgress } from "../batch/progress";
import { checkNotInput, formatFor, type Input } from "../io/files/write-file";
import { loadPaths, type LoadOptions, type LoadResult } from "../io/load";
import { describeProblem } from "../io/files/problems";
import { causeOf } from "../io/files/read-file";
import type { Problem } from "../model/records";
import { printable } from "../present/formatting";

/** Some input had errors, or a notebook failed. The good records were still processed. */
export const EXIT_BAD_INPUT = 1;

/** What `addInputOptions` adds to a command's parsed options. */
export interface InputFlags extends Omit<LoadOptions, "administration" | "columns" | "set" | "onProgress"> {
  readonly adm?: string;
  /** The path of a column map. */
  readonly columns?: string;
}

export function addInputOptions(command: Command): Command {
  return command
    .option("--adm <symbol>", "ITU symbol of the administration, where a file gives none")
    .option("--system <name>", "DVB-T, T-DAB or analogue-tv, where a table gives none")
    .option("--columns <file>", "a map (JSON or CSV) of what the columns of a table hold, with their units")
    .option("--crs <name>", 'the grid of eastings and northings: an EPSG code, LV95, OSGB, "UTM 33N" or a proj string')
    .option("--sheet <name>", "the one sheet of a workbook to read, by name or number")
    .addOption(new Option("--decimal <mark>", "the decimal mark, where a table leaves it open").choices([".", ","]))
    .addOption(new Option("--date-order <order>", "how to read 01/02/2024").choices(["day-first", "month-first"]))
    .option("--encoding <name>", "the character set, such as windows-1250, where it is not recognised")
    .hook("preAction", checkInputFlags);
}

/** Loading no files checks the options alone, so that a bad one is a wrong call and not bad input. */
async function checkInputFlags(command: Command): Promise<void> {
  try {
    await loadPaths([], await loadOptionsOf({ ...command.opts<InputFlags>(), columns: undefined }));
  } catch (error) {
    command.error(`error: ${printable(causeOf(error))}`);
  }
}

/** The options for `load`. Throws if the column map cannot be read. */
export async function loadOptionsOf(flags: InputFlags): Promise<LoadOptions> {
  const { adm: administration, system, crs, sheet, decimal, dateOrder, encoding } = flags;
  const options = { administration, system, crs, sheet, decimal, dateOrder, encoding };
  if (flags.columns === undefined) return options;
  const { loadColumnMap } = await import("../io/tables/column-map-file");
  return { ...options, columns: await loadColumnMap(flags.columns) };
}

/** `load`, with a progress bar for a large database. */
export async function loadWithBar(
  files: readonly string[],
  options: LoadOptions,
  progress = true,
): Promise<LoadResult> {
  const bar = readingProgress(progress);
  return loadPaths(files, { ...options, onProgress: bar.onProgress }).finally(bar.finish);
}

/** Prints problems to standard error, and sets the exit status if one is an error. */
export function printProblems(problems: readonly Problem[]): void {
  for (const problem of problems) process.stderr.write(`${printable(describeProblem(problem))}\n`);
  noteErrors(problems);
}

/** Sets the exit status if a problem is an error. It is enough where the problems are part of the JSON. */
export function noteErrors(problems: readonly Problem[]): void {
  if (problems.some(({ severity }) => severity === "error")) process.exitCode = EXIT_BAD_INPUT;
}

/** Refuses, as a wrong call and before any work, an `--out` that has none of the formats' extensions or is an input. */
export async function checkOutput(
  command: Command,
  path: string,
  {
    formats,
    content,
    inputs,
  }: { formats: Readonly<Record<string, unknown>>; content: string; inputs: readonly Input[] },
): Promise<void> {
  try {
    await checkNotInput(path, inputs);
    formatFor(path, formats, content);
  } catch (error) {
    command.error(`error: ${causeOf(error)}`);
  }
}
