// A Plan of 100,000 records is searched several times for each case, so what the searches need is read from it once.
import { deepEqual } from "fast-equals";
import { isOtherService } from "../model/kinds";
import type { Ge06Record, OtherService, Source } from "../model/records";
import { once } from "../runtime/lazy";
import { type CheckedEntry, checkedEntry, isAsChecked } from "./checks/entry";
import { type Origin, originsOf } from "./origin";

/** One administration's records in a list, with no change applied yet. */
export interface Holdings {
  readonly records: readonly Ge06Record[];
  readonly byId: ReadonlyMap<string, readonly Ge06Record[]>;
  readonly byFrequency: () => ReadonlyMap<number, readonly Ge06Record[]>;
  /** Those that may change or repeat another. In most lists there are none. */
  readonly unsettled: readonly Ge06Record[];
}

const indexes = new WeakMap<readonly Ge06Record[], RecordIndex>();

export class RecordIndex {
  /** By file name and line, then by id, so that no result depends on the order in which they were handed over. */
  readonly sorted: readonly Ge06Record[];
  readonly frequenciesMhz: Float64Array;
  /** The files that the records were read from, each once. */
  readonly files: readonly Source[];
  readonly origins: readonly Origin[];
  /** Those of which the checks have something to say, in the same order. */
  readonly doubtful: readonly CheckedEntry[];
  readonly otherServices: readonly OtherService[];
  readonly broadcasting: readonly Ge06Record[];
  /** A notebook may add to a list, or edit a record, between two examinations. */
  private readonly checked: readonly CheckedEntry[];
  private readonly byAdministration: Map<string, Ge06Record[]>;
  private readonly holdings = new Map<string, Holdings>();

  static of(records: readonly Ge06Record[]): RecordIndex {
    let index = indexes.get(records);
    if (!index?.describes(records)) indexes.set(records, (index = new RecordIndex(records)));
    return index;
  }

  private constructor(records: readonly Ge06Record[]) {
    this.checked = records.map(checkedEntry);
    this.sorted = [...new Set(records)].sort(inOrder);
    this.frequenciesMhz = Float64Array.from(this.sorted, ({ frequencyMhz }) => frequencyMhz);
    this.byAdministration = groupedBy(this.sorted, ({ administration }) => administration);
    this.origins = originsOf(records);
    this.doubtful = [...new Set(this.checked.filter(({ doubts }) => doubts))].sort((a, b) =>
      inOrder(a.record, b.record),
    );
    this.otherServices = this.sorted.filter(isOtherService);
    this.broadcasting = this.sorted.filter((record) => !isOtherService(record));
    const files: Source[] = [];
    for (const { source } of this.sorted)
      if (source && !files.some((file) => sameFile(file, source))) files.push(source);
    this.files = files;
  }

  holdingsOf(administration: string): Holdings {
    let holdings = this.holdings.get(administration);
    if (!holdings) {
      const records = this.byAdministration.get(administration) ?? [];
      const byId = groupedBy(records, ({ id }) => id);
      const unsettled = records.filter((each) => modifies(each) || suppresses(each) || byId.get(each.id)?.[1]);
      const byFrequency = once(() => groupedBy(records, ({ frequencyMhz }) => frequencyMhz));
      this.holdings.set(administration, (holdings = { records, byId, byFrequency, unsettled }));
    }
    return holdings;
  }

  private describes(records: readonly Ge06Record[]): boolean {
    return (
      records.length === this.checked.length &&
      this.checked.every((entry, index) => entry.record === records[index] && isAsChecked(entry))
    );
  }
}

/** A record that names a target and no action, as a table's row may, modifies it. */
export function modifies({ action, targetId }: Ge06Record): boolean {
  return action === undefined ? targetId !== undefined : String(action).toUpperCase() === "MODIFY";
}

export function suppresses({ action }: Ge06Record): boolean {
  return action !== undefined && String(action).toUpperCase() === "SUPPRESS";
}

function inOrder(a: Ge06Record, b: Ge06Record): number {
  const compared = (one = "", other = ""): number => (one < other ? -1 : one > other ? 1 : 0);
  return (
    compared(a.source?.file, b.source?.file) ||
    (a.source?.line ?? 0) - (b.source?.line ?? 0) ||
    compared(a.administration, b.administration) ||
    compared(a.id, b.id) ||
    a.frequencyMhz - b.frequencyMhz
  );
}

export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Gathers the items that share a key, directly or through others. Groups and members keep the order of the items. */
export function linkedGroups<Item>(items: readonly Item[], keysOf: (item: Item) => readonly unknown[]): Item[][] {
  const parents = items.map((_, index) => index);
  const rootOf = (index: number): number => {
    while (parents[index] !== index) index = parents[index] = parents[parents[index]];
    return index;
  };
  const firstWith = new Map<unknown, number>();
  items.forEach((item, index) => {
    for (const key of keysOf(item)) {
      const first = firstWith.get(key);
      if (first === undefined) firstWith.set(key, index);
      else parents[rootOf(index)] = rootOf(first);
    }
  });
  return [...groupedBy(items.keys(), rootOf).values()].map((group) => group.map((index) => items[index]));
}

const versions = new WeakMap<Ge06Record, object>();

/** An object that stays the same for as long as nobody edits the record. Whatever is kept of a record rests on it. */
export function versionOf(record: Ge06Record): object {
  let version = versions.get(record);
  if (!version || !deepEqual(version, record)) versions.set(record, (version = copyOf(record)));
  return version;
}

function copyOf<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copyOf(member)])) as Value;
}

function sameFile(a: Source, b: Source): boolean {
  return a.sha256 === b.sha256 && a.file === b.file;
}
