import { availableParallelism, totalmem } from "node:os";
import { setImmediate } from "node:timers/promises";
import { problemAt } from "../io/files/problems";
import type { Ge06Record, Problem } from "../model/records";
import type { ExamineOptions } from "../rules/rule";
import { stopIsPressed } from "../runtime/interruption";
import { attempt, type Job } from "./jobs";
import { progressOf } from "./progress";
import type { BatchEntry, BatchOptions } from "./types";

/** About what a worker costs before it is up to speed, and what each record that is copied to it adds. */
const WORKER = { startMs: 2500, mb: 150 };
const COPIED_RECORD = { startMs: 0.04, mb: 0.004 };
/** The first records are slow while the code warms up, so the pace is not judged from less work than this. */
const TRIAL_MS = WORKER.startMs;

/** The entries of a batch one by one, in the order of the records, so that a caller need not hold them all. */
export async function* entriesOf<Result>(
  job: Job<Result>,
  records: readonly Ge06Record[],
  { signal = new AbortController().signal, threads, progress, ...options }: ExamineOptions & BatchOptions,
): AsyncGenerator<BatchEntry<Result>> {
  const bar = progressOf(job.title, records.length, progress);
  try {
    for await (const entry of calculated(job, records, options, { threads, signal })) {
      bar.count(entry);
      yield entry;
    }
  } finally {
    bar.finish();
  }
}

/** The error of an entry, at the place where its record was read. */
export function problemOf(record: Ge06Record, error: string): Problem {
  const { id = "(not a record)", source } = record ?? {};
  const problem = problemAt({ id, source }, "error", error);
  return error.startsWith(`${id} `) || error.startsWith(`${id}:`) ? { ...problem, message: error } : problem;
}

/** Works in this thread until the pace shows that a pool will repay its start, and hands the rest to one. */
async function* calculated<Result>(
  job: Job<Result>,
  records: readonly Ge06Record[],
  options: ExamineOptions,
  { threads, signal }: { readonly threads?: number; readonly signal: AbortSignal },
): AsyncGenerator<BatchEntry<Result>> {
  const calculate = await job.load();
  const { startMs, copyMb, mostThreads } = poolCosts(records, options);
  let spentMs = 0;
  let allowed = threads ?? mostThreads;
  for (const [index, record] of records.entries()) {
    // A pause lets an interruption, and the progress bar, through.
    await setImmediate();
    if (signal.aborted) return;
    const left = records.length - index;
    const useful = Math.min(allowed, left);
    const savedMs = spentMs < TRIAL_MS ? 0 : (spentMs / (index - 1)) * left * (1 - 1 / useful);
    if (useful > 1 && (threads !== undefined || savedMs > startMs)) {
      const { pooledEntries } = await import("./pool");
      try {
        return yield* pooledEntries(job, records.slice(index), options, { threads: useful, signal, copyMb });
      } catch (error) {
        // A record that holds a function cannot be copied to a worker, but can be calculated here.
        if ((error as Error).name !== "DataCloneError") throw error;
        allowed = 1;
      }
    }
    const started = performance.now();
    const done = attempt(() => calculate(record, options));
    // A calculation that the stop button cut short is no refusal of its record.
    if (stopIsPressed()) return;
    // The first record also pays for loading the curves and maps.
    if (index > 0) spentMs += performance.now() - started;
    yield { record, ...done };
  }
}

/** Every worker holds a copy of all the records. Together the workers get at most half of the machine's memory. */
function poolCosts(
  records: readonly Ge06Record[],
  options: ExamineOptions,
): Record<"startMs" | "copyMb" | "mostThreads", number> {
  const sets = new Set([records, options.notices, options.plan, options.list, options.register]);
  const copied = [...sets].reduce((count, set) => count + (set?.length ?? 0), 0);
  const copyMb = Math.ceil(copied * COPIED_RECORD.mb);
  const memoryMb = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 1e6;
  const fitting = Math.floor(memoryMb / 2 / (WORKER.mb + copyMb));
  return {
    startMs: WORKER.startMs + copied * COPIED_RECORD.startMs,
    copyMb,
    mostThreads: Math.max(1, Math.min(availableParallelism(), fitting)),
  };
}
