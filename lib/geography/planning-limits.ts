import type { Criteria } from "../criteria/criteria";
import type { Position } from "../model/records";
import { once } from "../runtime/lazy";
import { cross, RADIANS_PER_DEGREE, toVector } from "./vectors";

/**
 * Areas that count whole, whichever side of Region 1's eastern line they lie: those that RR No. 5.3 adds to the Region,
 * Iran, which the Agreement adds, and Iraq, which the line would otherwise rob of a sliver along its border with Iran.
 */
export const WHOLE_AREAS: ReadonlySet<string> = new Set(
  "ARM AZE GEO IRN IRQ KAZ KGZ RUS TJK TKM TUR UKR UZB".split(" "),
);

const NEAR_A_LINE_DEG = 5;

/** The bounds of the planning area. They are read from the criteria when a question first needs them. */
export class PlanningLimits {
  readonly eastLimitDeg = once(() => this.criteria.value("planning-area.east-limit"));
  readonly southLimitDeg = once(() => -this.criteria.value("planning-area.south-limit"));
  /** The two lines that bound Region 1, each from north to south. */
  readonly westLine = once(() => this.line("west"));
  readonly eastLine = once(() => this.line("east"));

  constructor(private readonly criteria: Criteria) {}

  /** Whether a position of a geographical area, or of none, lies in the planning area. */
  covers(position: Position, area: string | undefined): boolean {
    if (!this.isWithinLimits(position) || area === "MNG") return false;
    if (area !== undefined && WHOLE_AREAS.has(area)) return true;
    const { latitude, longitude } = position;
    return longitude >= longitudeAt(this.westLine(), latitude) && longitude <= longitudeAt(this.eastLine(), latitude);
  }

  /** Whether a position lies so far between the lines of Region 1 that their exact course cannot matter. */
  isWellInside({ latitude, longitude }: Position): boolean {
    const [west, east] = [this.westLine(), this.eastLine()].map((line) => longitudeAt(line, latitude));
    return longitude > west + NEAR_A_LINE_DEG && longitude < east - NEAR_A_LINE_DEG;
  }

  /** West of 170° E means up to it from Region 1's western line: Chukotka beyond 180° is not "west" of it. */
  isWithinLimits({ latitude, longitude }: Position): boolean {
    return longitude <= this.eastLimitDeg() && longitude > -90 && latitude >= this.southLimitDeg();
  }

  private line(side: "east" | "west"): Position[] {
    const points = this.criteria.points(`region-1.${side}`, ["latitude", "longitude"]);
    return points.map(([latitude, longitude]) => ({ latitude, longitude }));
  }
}

/** Where a southbound line of great-circle arcs crosses a parallel. */
export function longitudeAt(line: readonly Position[], latitude: number): number {
  const next = line.findIndex((point) => point.latitude <= latitude);
  if (next <= 0) return line[next === 0 ? 0 : line.length - 1].longitude;
  const [from, to] = [line[next - 1], line[next]];
  if (from.longitude === to.longitude) return to.longitude;
  const [x, y, z] = cross(toVector(from), toVector(to));
  const cosine = (-z * Math.tan(latitude * RADIANS_PER_DEGREE)) / Math.hypot(x, y);
  const longitude = (Math.atan2(y, x) - Math.acos(Math.max(-1, Math.min(1, cosine)))) / RADIANS_PER_DEGREE;
  return longitude < -180 ? longitude + 360 : longitude;
}
