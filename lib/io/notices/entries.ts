import type { Key, Keys } from "./keys";
import type { Entry } from "./tree";

/** The lines for one value: none if it is absent, and two if the Bureau's spelling would round it. */
export function entriesOf<T>(key: Key<T>, value: T | undefined): Entry[] {
  if (value === undefined || value === null) return [];
  const text = key.codec.write(value);
  if (text.trim() === "") return [];
  const entry = { key: key.name, value: text };
  return key.exact && key.codec.read(text) !== value ? [entry, ...entriesOf(key.exact, value)] : [entry];
}

/** The lines for the fields that a table of keys stands for. */
export function entriesOfFields<T>(keys: Keys<T>, source: Partial<T>): Entry[] {
  return (Object.entries(keys) as [keyof T, Key<unknown>][]).flatMap(([field, key]) => {
    const values = key.repeats ? ((source[field] ?? []) as unknown[]) : [source[field]];
    return values.flatMap((value) => entriesOf(key, value));
  });
}
