import type { Command } from "commander";
import { writeFileSafely } from "../io/files/write-file";
import { explore } from "../live/explore";
import { someOf } from "../model/wording";
import { explorerPage } from "../output/explorer";
import { printable } from "../present/formatting";
import { inputPaths, loadAnalysisInputs, type AnalysisFlags } from "./analysis-inputs";
import { checkOutput, printProblems } from "./inputs";

export interface ExploreFlags extends AnalysisFlags {
  readonly out: string;
  readonly id?: string;
}

export async function runExplore(files: string[], flags: ExploreFlags, command: Command): Promise<void> {
  const { id, out } = flags;
  const inputs = inputPaths(files, flags);
  await checkOutput(command, out, { formats: { ".html": explorerPage }, content: "the explorer", inputs });
  const { records, options, problems } = await loadAnalysisInputs(files, flags);
  printProblems(problems);
  const chosen = records.filter((record) => record.id === (id ?? record.id));
  if (chosen.length !== 1) {
    const unread = problems.some(({ severity, file }) => severity === "error" && files.includes(file));
    const ids = printable(someOf(records.map((record) => record.id)));
    if (records.length === 0) throw new Error("No record could be read, so there is nothing to explore");
    if (chosen.length === 0 && unread)
      throw new Error(`No record that could be read has the id ${id}. The ids are ${ids}`);
    const fault = id === undefined ? "choose one record with --id" : `${chosen.length} records have the id ${id}`;
    command.error(`error: ${fault}. The ids are ${ids}`);
  }
  await writeFileSafely(out, await explorerPage(explore(chosen[0], options)), inputs);
  console.error(`Wrote ${out}. Open it in a web browser; it needs nothing else.`);
}
