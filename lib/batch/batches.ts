import { setImmediate } from "node:timers/promises";
import { optionsCheck } from "../model/options";
import * as is from "../model/shapes";
import { someOf } from "../model/wording";
import { groupedBy } from "../records/record-index";
import type { AnalysisOptions } from "../records/context";
import type { Contours } from "../analysis/contours/contour-types";
import type { Assignment, Ge06Record } from "../model/records";
import { inNotebook } from "../output/display";
import { WHAT_IFS } from "../records/options";
import type { Case } from "../rules/finding";
import { EXAMINE_OPTIONS, type ExamineOptions } from "../rules/rule";
import { entriesOf, problemOf } from "./entries";
import { type Job, JOBS } from "./jobs";
import type { Batch, BatchEntry, BatchOptions } from "./types";

/**
 * `coordinationContours` for each of many records, on all cores and with a progress bar. A record that is refused
 * becomes one of the `problems`, and the others go on. Give the records as `notices` too, so that networks are summed.
 *
 *     const { results, problems } = await contoursOfAll(records, { notices: records, list });
 */
export function contoursOfAll(
  records: readonly Ge06Record[],
  options: AnalysisOptions & BatchOptions = {},
): Promise<Batch<Contours>> {
  return runBatch(JOBS.contours, records, options);
}

/**
 * `examine` for each of many notices, on all cores and with a progress bar. A record that is refused becomes one of the
 * `problems`, and the others go on. Give the records as `notices` too if they were filed together.
 *
 *     const { results, problems } = await examineAll(notices, { notices, plan, list, register });
 */
export function examineAll(
  records: readonly Ge06Record[],
  options: ExamineOptions & BatchOptions = {},
): Promise<Batch<Case>> {
  return runBatch(JOBS.cases, records, options);
}

export async function runBatch<Result>(
  job: Job<Result>,
  given: readonly Ge06Record[],
  options: ExamineOptions & BatchOptions,
): Promise<Batch<Result>> {
  checkArguments(job.name === "cases" ? "examineAll" : "contoursOfAll", given, options);
  const records = [...given];
  if (!options.notices) warnOfUnsummed(records);
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  // A listener that is added before a cell's first pause makes Node drop the kernel's own, and an interrupt then kills it.
  await setImmediate();
  // The kernel's interrupt gives up the cell, but would leave the batch running behind the next one.
  if (inNotebook()) process.on("SIGINT", interrupt);
  const signal = AbortSignal.any([interruption.signal, ...(options.signal ? [options.signal] : [])]);
  const entries: BatchEntry<Result>[] = [];
  try {
    for await (const entry of entriesOf(job, records, { ...options, signal })) entries.push(entry);
  } finally {
    process.off("SIGINT", interrupt);
  }
  const reached = new Set(entries.map(({ record }) => record));
  return {
    entries,
    results: entries.flatMap((entry) => (entry.error === undefined ? [entry.result] : [])),
    problems: entries.flatMap(({ record, error }) => (error === undefined ? [] : [problemOf(record, error)])),
    remaining: records.filter((record) => !reached.has(record)),
  };
}

/** A batch may be of variants of one station, so its records are summed only when they are given as `notices`. */
function warnOfUnsummed(records: readonly Ge06Record[]): void {
  const tieOf = (record: Ge06Record): unknown => (record as Assignment)?.sfnId ?? record?.planEntryId;
  const groups = groupedBy(records.filter(tieOf), (record) => `${record.administration} ${tieOf(record)}`);
  const tied = [...groups.values()].map((group) => [...new Set(group.map(({ id }) => id))]).find((ids) => ids[1]);
  if (!tied) return;
  process.emitWarning(
    `${someOf(tied)} share an SFN or a Plan entry, but each is taken alone. If they were filed together, give { notices } too`,
  );
}

const checkOptions = optionsCheck<ExamineOptions & BatchOptions>(
  {
    ...EXAMINE_OPTIONS,
    signal: is.anyObject,
    threads: is.checkedLater(is.number),
    progress: is.either(is.flag, is.callback),
  },
  WHAT_IFS,
);

function checkArguments(functionName: string, records: readonly Ge06Record[], options: BatchOptions): void {
  if (!Array.isArray(records)) {
    throw new TypeError(
      `A batch takes a list of records, such as (await load(file)).records. This is ${is.described(records)}`,
    );
  }
  checkOptions(functionName, options);
  const { threads } = options;
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new RangeError(`threads is ${threads}; expected a whole number above 0`);
  }
}
