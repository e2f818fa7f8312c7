import type { Hours } from "./records";

const DAY_MINUTES = 1440;

/** How many minutes of the day a span covers. One that ends when it starts runs round the clock. */
export function durationMinutes({ fromMinute, toMinute }: Hours): number {
  return (toMinute - fromMinute + DAY_MINUTES) % DAY_MINUTES || DAY_MINUTES;
}

/** The parts of the notified hours that lie outside the agreed ones, in the order in which they come. */
export function uncoveredHours(notified: Hours, agreed: Hours): Hours[] {
  const gapMinutes = DAY_MINUTES - durationMinutes(agreed);
  if (gapMinutes === 0) return [];
  if (durationMinutes(notified) === DAY_MINUTES) return [span(agreed.toMinute, agreed.toMinute + gapMinutes)];
  const [start, end] = [notified.fromMinute, notified.fromMinute + durationMinutes(notified)];
  // The agreed hours leave one gap a day, and a span can meet that of the day before, its own day or the next.
  return [-1, 0, 1]
    .map((day) => agreed.toMinute + day * DAY_MINUTES)
    .map((gapStart) => [Math.max(start, gapStart), Math.min(end, gapStart + gapMinutes)])
    .filter(([from, to]) => to > from)
    .map(([from, to]) => span(from, to));
}

/** A span as the notices write it: `2200-0600`. */
export function hoursText({ fromMinute, toMinute }: Hours): string {
  const clock = (minute: number): string => String(Math.floor(minute / 60) * 100 + (minute % 60)).padStart(4, "0");
  return `${clock(fromMinute)}-${clock(toMinute)}`;
}

function span(from: number, to: number): Hours {
  return { fromMinute: from % DAY_MINUTES, toMinute: to % DAY_MINUTES || DAY_MINUTES };
}
