// Each plot leaves tens of MB behind, and Node would let them pile up to four times what is in use before it looks.
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { once } from "../../runtime/lazy";

const LEAST_GROWTH_BYTES = 100e6;

const collector = once(() => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  setFlagsFromString("--no-expose-gc");
  return collect;
});

let settledBytes = Infinity;

/** Collects the garbage once the heap has grown by a third, so that a report with many figures stays small. */
export function collectIfGrown(): void {
  const usedBytes = (): number => getHeapStatistics().used_heap_size;
  settledBytes = Math.min(settledBytes, usedBytes());
  if (usedBytes() < settledBytes + Math.max(LEAST_GROWTH_BYTES, settledBytes / 3)) return;
  collector()();
  settledBytes = usedBytes();
}
