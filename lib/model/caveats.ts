/** What is true of every result that rests on the toolkit's own maps. They go among its warnings, and cards fold them. */
export const CAVEATS = {
  zones: "The propagation zones are an unconfirmed approximation of the Agreement's map.",
  boundaries: "The boundaries are approximate, and imply no opinion on the status of any territory.",
} as const;

const ALL: ReadonlySet<string> = new Set(Object.values(CAVEATS));

export function isCaveat(warning: string): boolean {
  return ALL.has(warning);
}
