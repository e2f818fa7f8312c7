// How sentences list and count things.
import { once } from "../runtime/lazy";

/** A sentence names no more than this many items, unless its writer asks for more. */
const NAMED_IN_A_SENTENCE = 12;

const conjunction = once(() => new Intl.ListFormat("en-GB"));

/** "a, b and c". Beyond `most` items it ends with "and 30 more". */
export function listed(items: readonly string[], most = Infinity): string {
  const rest = items.length - most;
  return conjunction().format((rest > 1 ? [...items.slice(0, most), `${rest} more`] : items).map(String));
}

/** `listed`, for what may be thousands. */
export function someOf(items: readonly string[]): string {
  return listed(items, NAMED_IN_A_SENTENCE);
}

/** "1 entry", "3 entries". */
export function counted(count: number, one: string, several = `${one}s`): string {
  return `${count} ${count === 1 ? one : several}`;
}

/** What is true of every result that rests on the toolkit's own maps. They go among its warnings, and cards fold them. */
export const CAVEATS = {
  zones: "The propagation zones are an unconfirmed approximation of the Agreement's map.",
  boundaries: "The boundaries are approximate, and imply no opinion on the status of any territory.",
} as const;

const ALL: ReadonlySet<string> = new Set(Object.values(CAVEATS));

export function isCaveat(warning: string): boolean {
  return ALL.has(warning);
}
