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
