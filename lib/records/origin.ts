// What reading found besides the records. Callers pass plain arrays, so it is kept beside them and found from them.
import type { Ge06Record, Problem, Source, Suppression } from "../model/records";

export interface Origin {
  readonly suppressions?: readonly Suppression[];
  /** The errors of reading. Each cost a record or a whole file. */
  readonly unread?: readonly Problem[];
  /** Names the file, where it holds only some of the entries, as the free edition of the BR IFIC does. */
  readonly extract?: string;
}

const origins = new WeakMap<readonly Ge06Record[] | Source, readonly Origin[]>();

/** Ties an origin to a list and to each record's `source`, so that it is still found after a filter or a spread. */
export function noteOrigin(records: readonly Ge06Record[], origin: Origin): void {
  // That an empty list came from a file is worth knowing too.
  if (records.length > 0 && !origin.suppressions?.length && !origin.unread?.length && !origin.extract) return;
  const alone = [origin];
  const tie = (key: readonly Ge06Record[] | Source): void => {
    const earlier = origins.get(key);
    origins.set(key, earlier ? [...earlier, origin] : alone);
  };
  tie(records);
  for (const { source } of records) if (source) tie(source);
}

export function originsOf(records: readonly Ge06Record[]): Origin[] {
  const found = new Set(origins.get(records));
  for (const { source } of records) if (source) origins.get(source)?.forEach((origin) => found.add(origin));
  return [...found];
}
