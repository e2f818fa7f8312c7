import { loadModule } from "./host";

/** A value that is built on first use and then kept. */
export function once<T>(build: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => (kept ??= { value: build() }).value;
}

/** A dependency that is loaded on first use, so that importing the toolkit stays quick. */
export function lazyModule<T>(name: string): () => T {
  return once(() => loadModule(name) as T);
}

const lru = lazyModule<typeof import("lru-cache")>("lru-cache");

/** A store of at most `max` values, which builds a value that it lacks and forgets the one unused for longest. */
export function boundedCache<Value extends object>(max: number): (key: string, build: () => Value) => Value {
  const cache = once(() => new (lru().LRUCache)<string, Value>({ max }));
  return (key, build) => {
    const kept = cache().get(key);
    if (kept) return kept;
    const built = build();
    cache().set(key, built);
    return built;
  };
}
