import { lazyModule, once } from "./lazy";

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
