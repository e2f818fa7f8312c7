// A batch at the command line: its progress, Ctrl-C, and the ways in which its results leave.
import { constants } from "node:os";
import { entriesOf, problemOf } from "../batch/entries";
import type { Job } from "../batch/jobs";
import type { Problem } from "../model/records";
import { onStopSignal } from "../notebook/stop-signals";
import type { AnalysisFlags, AnalysisInputs } from "./analysis-inputs";
import { noteErrors, printProblems } from "./inputs";

/**
 * The results in the order of the records. A record that has none adds to `inputs.problems`. Ctrl-C ends the results
 * early, so that what is done is still written; a second one ends the process.
 */
export async function* resultsOf<Result>(
  job: Job<Result>,
  { records, options, problems }: AnalysisInputs,
  { threads, progress, json }: AnalysisFlags,
): AsyncGenerator<Result> {
  const interruption = new AbortController();
  const stopListening = onStopSignal((signal) => {
    stopListening();
    interruption.abort(signal);
  });
  const { signal } = interruption;
  // JSON that flows to the terminal would tear the bar.
  const batchOptions = { ...options, signal, threads, progress: progress && !(json && process.stdout.isTTY) };
  let done = 0;
  try {
    for await (const entry of entriesOf(job, records, batchOptions)) {
      done++;
      if (entry.error !== undefined) problems.push(problemOf(entry.record, entry.error));
      else yield entry.result;
    }
  } finally {
    stopListening();
  }
  if (done === records.length) return;
  const message = `Interrupted after ${done} of ${records.length} records. The others have no result`;
  problems.push({ severity: "error", file: records[done].source?.file ?? "", message });
  process.exitCode = 128 + constants.signals[signal.reason as NodeJS.Signals];
}

/** Prints the problems unless the JSON holds them, and sets the exit status unless an interruption has. */
export function reportProblems(problems: readonly Problem[], { json }: AnalysisFlags): void {
  const interrupted = process.exitCode;
  (json ? noteErrors : printProblems)(problems);
  if (interrupted) process.exitCode = interrupted;
}

/** A JSON object round a list that is still being worked out, an item to a line. `after` is asked once that has ended. */
export async function* jsonAroundList(
  before: object,
  [name, items]: readonly [string, AsyncIterable<object>],
  after: () => object,
): AsyncGenerator<string> {
  yield JSON.stringify({ ...before, [name]: [] }).slice(0, -"]}".length);
  let separator = "\n";
  for await (const item of items) {
    yield separator + JSON.stringify(item);
    separator = ",\n";
  }
  yield "\n]";
  for (const [member, list] of Object.entries(after()) as [string, object[]][]) {
    yield `,"${member}":[`;
    for (const [index, item] of list.entries()) yield `${index === 0 ? "" : ","}\n${JSON.stringify(item)}`;
    yield "]";
  }
  yield "}\n";
}

/** Writes to standard output no faster than it is read, and stops when the reader has gone. */
export async function print(pieces: AsyncIterable<string> | Iterable<string>): Promise<void> {
  for await (const piece of pieces) {
    if (await new Promise((resolve) => process.stdout.write(piece, resolve))) return;
  }
}

/** The texts of all results, once the progress bar has left the terminal. */
export async function printTexts<Result>(
  results: AsyncIterable<Result>,
  textOf: (result: Result) => string,
): Promise<void> {
  await print(await gathered(results, (result) => `${textOf(result)}\n\n`));
}

export async function gathered<Item, Kept>(items: AsyncIterable<Item>, keep: (item: Item) => Kept): Promise<Kept[]> {
  const all: Kept[] = [];
  for await (const item of items) all.push(keep(item));
  return all;
}
