import type { Ge06Record, Problem } from "../model/records";

/** How a batch runs. None of these changes a result. */
export interface BatchOptions {
  /** Stops the batch. It then gives what is done, and the other records as `remaining`. */
  readonly signal?: AbortSignal;
  /** How many records are calculated at a time. By default a long batch takes every core, and a short one this thread. */
  readonly threads?: number;
  /** `false` for no progress bar, or a function that is told the progress in its place. */
  readonly progress?: boolean | ((done: number, total: number) => void);
}

/** What a calculation gave for one record: its result, or the reason that it has none. */
export type Attempt<Result> =
  { readonly result: Result; readonly error?: undefined } | { readonly result?: undefined; readonly error: string };

/** One record of a batch, with its `result` or else its `error`. */
export type BatchEntry<Result> = { readonly record: Ge06Record } & Attempt<Result>;

/** What a batch did. Every list is in the order of the records. */
export interface Batch<Result> {
  /** One for each record that was calculated or refused. */
  readonly entries: BatchEntry<Result>[];
  /** The results alone. A record that was refused has none. */
  readonly results: Result[];
  /** An error for each record that was refused, with its file and line. */
  readonly problems: Problem[];
  /** The records that an interruption left undone. Empty when the batch ran to its end. */
  readonly remaining: Ge06Record[];
}
