import type { BroadcastingSystem } from "../../../model/records";
import { wordValue } from "../columns/words";

/** `television` leaves open whether it is digital. `sound` is FM or AM. */
export type StatedSystem = BroadcastingSystem | "other-service" | "television" | "sound";

const COLOUR = /PAL|SECAM/;
const LETTERS = /^(?:[BDK]1|[BDGHIKL]){0,2}$/;

export function systemNamed(text: string): StatedSystem | undefined {
  return (wordValue("system", text) as StatedSystem | undefined) ?? (analogueStandard(text) && "analogue-tv");
}

/** The colour system and the television systems of a name such as `PAL-G`, `SECAM D/K` or `B/G PAL`. */
export function analogueStandard(text: string): { colour: string; letters: string[] } | undefined {
  const upper = text.toUpperCase();
  const [colour] = COLOUR.exec(upper) ?? [];
  const rest = upper.replace(COLOUR, "").replace(/[\s/,()_-]/g, "");
  return colour && LETTERS.test(rest) ? { colour, letters: rest.match(/[A-Z]1?/g) ?? [] } : undefined;
}
