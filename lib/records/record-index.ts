// A Plan of 100,000 records is searched several times for each case, so what the searches need is read from it once.
import type { Ge06Record, Source } from "../model/records";

interface RecordIndex {
  /** The list as it was indexed, since a notebook may add to a list between two examinations. */
  readonly records: readonly Ge06Record[];
  readonly frequenciesMhz: Float64Array;
  readonly byAdministration: ReadonlyMap<string, readonly Ge06Record[]>;
  readonly files: readonly Source[];
}

const indexes = new WeakMap<readonly Ge06Record[], RecordIndex>();

export function recordsOfAdministration(records: readonly Ge06Record[], administration: string): readonly Ge06Record[] {
  return indexOf(records).byAdministration.get(administration) ?? [];
}

/** The records whose assigned frequency is less than `withinMhz` from a frequency, in their own order. */
export function recordsNear(records: readonly Ge06Record[], frequencyMhz: number, withinMhz: number): Ge06Record[] {
  const { frequenciesMhz } = indexOf(records);
  return records.filter((_, index) => Math.abs(frequenciesMhz[index] - frequencyMhz) < withinMhz);
}

/** The files that the records were read from, each once. */
export function filesOf(records: readonly Ge06Record[]): readonly Source[] {
  return indexOf(records).files;
}

function indexOf(records: readonly Ge06Record[]): RecordIndex {
  const kept = indexes.get(records);
  if (kept && sameItems(kept.records, records)) return kept;
  const frequenciesMhz = new Float64Array(records.length);
  const byAdministration = new Map<string, Ge06Record[]>();
  const files: Source[] = [];
  let last: Source | undefined;
  records.forEach((record, index) => {
    const { frequencyMhz, administration, source } = record;
    frequenciesMhz[index] = frequencyMhz;
    if (!byAdministration.get(administration)?.push(record)) byAdministration.set(administration, [record]);
    if (source && !(last && sameFile(last, source)) && !files.some((file) => sameFile(file, source)))
      files.push(source);
    last = source;
  });
  const index = { records: [...records], frequenciesMhz, byAdministration, files };
  indexes.set(records, index);
  return index;
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

function sameFile(a: Source, b: Source): boolean {
  return a.file === b.file && a.sha256 === b.sha256;
}
