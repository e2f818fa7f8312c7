import { Piscina } from "piscina";
import { Criteria } from "../criteria/criteria";
import { causeOf } from "../io/files/read-file";
import type { Ge06Record } from "../model/records";
import { calculatedOn } from "../rules/boundaries-used";
import type { ExamineOptions } from "../rules/rule";
import { packagePath } from "../runtime/package-files";
import type { Job } from "./jobs";
import { parcelOf } from "../records/parcel";
import type { Attempt, BatchEntry } from "./types";

/** How far each thread may run ahead of the record that is wanted next. It bounds the results that wait in memory. */
const LOOK_AHEAD = 128;
/** A worker's heap, besides its copy of the records. Under Node's larger default, garbage is left to pile up. */
const WORKER_HEAP_MB = { young: 12, old: 1024 };

interface PoolOptions {
  readonly threads: number;
  readonly signal: AbortSignal;
  /** What a copy of all the records is expected to take. */
  readonly copyMb: number;
}

/** The entries of records in their order, from worker threads. After an abort, only those that were finished by then. */
export async function* pooledEntries<Result>(
  job: Job<Result>,
  records: readonly Ge06Record[],
  options: ExamineOptions,
  { threads, signal, copyMb }: PoolOptions,
): AsyncGenerator<BatchEntry<Result>> {
  if (signal.aborted) return;
  const pool = new Piscina<number, Attempt<Result>>({
    filename: packagePath("dist", "batch", "worker.js"),
    // Copied in one piece, so that a record which is also in a list is still the same object there.
    workerData: { job: job.name, records, parcel: parcelOf(options) },
    minThreads: threads,
    maxThreads: threads,
    resourceLimits: {
      maxYoungGenerationSizeMb: WORKER_HEAP_MB.young,
      maxOldGenerationSizeMb: WORKER_HEAP_MB.old + copyMb,
    },
    // The second task keeps a worker busy while this thread takes in the result of the first.
    concurrentTasksPerWorker: 2,
  });
  let ended: Promise<void> | undefined;
  let failure: Attempt<Result> | undefined;
  const end = (): Promise<void> => (ended ??= pool.destroy());
  // A bad record is refused within its worker. This is a worker that died, as for lack of memory, and it ends the pool.
  const fail = (error: unknown): Attempt<Result> | undefined => {
    if (!ended) failure = { error: `not calculated, because a worker thread failed: ${causeOf(error)}` };
    void end();
    return failure;
  };
  // The pool also calls it an error when a result arrives after its end.
  pool.on("error", fail);
  const submit = (index: number): Promise<Attempt<Result> | undefined> => pool.run(index).catch(fail);

  const criteria = options.criteria ?? Criteria.standard();
  const waiting: ReturnType<typeof submit>[] = [];
  signal.addEventListener("abort", end);
  try {
    for (const [index, record] of records.entries()) {
      const submitTo = ended ? 0 : Math.min(records.length, index + threads * LOOK_AHEAD);
      while (index + waiting.length < submitTo) waiting.push(submit(index + waiting.length));
      const done = (await waiting.shift()) ?? failure;
      if (done === undefined) continue;
      yield done.error === undefined
        ? { record, result: calculatedOn(options.boundaries, job.adopt(done.result, record, criteria)) }
        : { record, ...done };
    }
  } finally {
    signal.removeEventListener("abort", end);
    await end();
  }
}
