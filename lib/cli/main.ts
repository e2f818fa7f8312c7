#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { toolkitVersion } from "../runtime/package-files";
import { addAnalysisCommands } from "./analysis-commands";
import { addFileCommands } from "./file-commands";
import { EXIT_BAD_INPUT } from "./inputs";
import { addNotebookCommands } from "./notebook-commands";

/** A command reports a wrong call with commander's `command.error()`. */
const EXIT_WRONG_CALL = 2;

const program = new Command("ge06")
  .description("Coordination contours and the Rules of Procedure of the GE06 Agreement")
  .version(toolkitVersion())
  .showHelpAfterError("Add --help to see how to call it.")
  .exitOverride();

addFileCommands(program);
addAnalysisCommands(program);
addNotebookCommands(program);

// A reader such as `head` may close the pipe early; that is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_WRONG_CALL;
    return;
  }
  console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = EXIT_BAD_INPUT;
});
