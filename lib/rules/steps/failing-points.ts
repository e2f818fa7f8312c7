// Where the calculation points of Section II that fail lie.
import type { CalculationPoint } from "../../analysis/conformity/conformity-types";
import { named } from "../wording";
import { someOf } from "../../model/wording";

/** Clockwise, both ends included. A sector across north ends on a lower azimuth than it starts on. */
export type Sector = { fromDeg: number; toDeg: number };

/** The runs of neighbouring radials on which the points lie. */
export function sectorsOf(points: readonly Pick<CalculationPoint, "azimuthDeg">[]): Sector[] {
  const radials = new Set(points.map(({ azimuthDeg }) => Math.round(azimuthDeg) % 360));
  if (radials.size === 360) return [{ fromDeg: 0, toDeg: 359 }];
  const starts = [...radials].filter((deg) => !radials.has((deg + 359) % 360)).sort((a, b) => a - b);
  return starts.map((fromDeg) => {
    let toDeg = fromDeg;
    while (radials.has((toDeg + 1) % 360)) toDeg = (toDeg + 1) % 360;
    return { fromDeg, toDeg };
  });
}

/** "azimuths 95° to 210° and 300°". */
export function sectorsText(sectors: readonly Sector[]): string {
  const [first] = sectors;
  if (first.toDeg - first.fromDeg === 359) return "every azimuth";
  const spans = sectors.map(({ fromDeg, toDeg }) =>
    fromDeg === toDeg ? `${fromDeg}°` : `${fromDeg}° ${toDeg < fromDeg ? "through north " : ""}to ${toDeg}°`,
  );
  return `${sectors.length === 1 && first.fromDeg === first.toDeg ? "azimuth" : "azimuths"} ${someOf(spans)}`;
}

/** `area` is an ITU symbol, or null for the sea. */
export type AreaCount = { area: string | null; points: number };

/** How many of the points lie in each geographical area: the greatest count first, and the sea last. */
export function areaCountsOf(points: readonly CalculationPoint[]): AreaCount[] {
  const counts = new Map<string | null, number>();
  for (const point of points) {
    const area = point.area ?? null;
    counts.set(area, (counts.get(area) ?? 0) + 1);
  }
  return [...counts]
    .map(([area, count]) => ({ area, points: count }))
    .sort((a, b) => Number(a.area === null) - Number(b.area === null) || b.points - a.points);
}

/** "120 in F (France) and 30 at sea". */
export function areaCountsText(counts: readonly AreaCount[]): string {
  return someOf(counts.map(({ area, points }) => `${points} ${area === null ? "at sea" : `in ${named(area)}`}`));
}
