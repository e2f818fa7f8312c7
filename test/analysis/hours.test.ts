import fc from "fast-check";
import { expect, it } from "vitest";
import { uncoveredHours } from "../../lib/model/hours";
import type { Hours } from "../../lib/model/records";

/** Walks the clock minute by minute. */
function minutesOf({ fromMinute, toMinute }: Hours): number[] {
  const minutes = [];
  let minute = fromMinute % 1440;
  do minutes.push(minute);
  while ((minute = (minute + 1) % 1440) !== toMinute % 1440);
  return minutes;
}

it("uncovers exactly the minutes that a walk round the clock finds", () => {
  const minute = fc.oneof(fc.constantFrom(0, 1, 720, 1439, 1440), fc.integer({ min: 0, max: 1440 }));
  const hours = fc.record({ fromMinute: minute, toMinute: minute });
  const ascending = (minutes: number[]) => minutes.sort((a, b) => a - b);
  fc.assert(
    fc.property(hours, hours, (notified, agreed) => {
      const covered = new Set(minutesOf(agreed));
      const expected = minutesOf(notified).filter((each) => !covered.has(each));
      expect(ascending(uncoveredHours(notified, agreed).flatMap(minutesOf))).toEqual(ascending(expected));
    }),
    { seed: 10, numRuns: 500 },
  );
});
