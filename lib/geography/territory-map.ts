import { administrationOf, allAreas } from "./areas";
import { cosineWithin } from "./edges";
import { EARTH_RADIUS_KM } from "./geodesy";
import { PatchMap } from "./patch-map";
import type { Patch } from "./patches";
import type { PlanningLimits } from "./planning-limits";
import type { Region } from "./regions";
import { angleBetween, combine, cross, normalise, toPosition } from "./vectors";
import type { Vector } from "./vectors";

/** The administrations that a contour reaches, as ITU symbols in alphabetical order. */
export interface Reached {
  /** Those whose territory it crosses or encloses inside the planning area. */
  readonly inside: string[];
  /** Those that it reaches only outside the planning area. */
  readonly outside: string[];
}

/** Is given an edge's first vertex, its length and the area that it bounds. */
export type EdgeTest = (start: Vector, lengthKm: number, area: string) => boolean;

const SEA = 0;
/** How far to each side of an edge to look for what lies there, in radians: about 3 m. */
const ASIDE = 5e-7;

/** The searches behind `Boundaries`. An area is a code here: its place in `symbols`. */
export class TerritoryMap extends PatchMap {
  readonly symbols: readonly (string | undefined)[];
  /** For each code, the code of its administration. */
  private readonly administrations: Uint16Array;
  /** On a map with overlaps: for each edge, 1 + the codes on its two sides, found when first needed. */
  private readonly sides?: Uint16Array;

  constructor(patches: readonly Patch[], mayOverlap: boolean) {
    const symbols = [undefined, ...allAreas().map(({ symbol }) => symbol)];
    const codes = new Map(symbols.map((symbol, code) => [symbol, code]));
    super(
      patches,
      Uint16Array.from(patches, ({ label }) => codes.get(label) ?? SEA),
      SEA,
    );
    this.symbols = symbols;
    this.administrations = Uint16Array.from(symbols, (symbol) => codes.get(symbol && administrationOf(symbol)) ?? SEA);
    if (mayOverlap) this.sides = new Uint16Array(2 * this.edges.patchOf.length);
  }

  /** The nearest area that passes a test, if any lies within `limitKm`. */
  nearest(
    point: Vector,
    limitKm: number,
    accepts: (symbol: string) => boolean,
  ): { symbol: string; km: number } | undefined {
    const accepted = (code: number): string | undefined => {
      const symbol = this.symbols[code];
      return symbol !== undefined && accepts(symbol) ? symbol : undefined;
    };
    const beside = (edge: number): string | undefined =>
      accepted(this.codeBeside(edge, 0)) ?? accepted(this.codeBeside(edge, 1));
    const here = accepted(this.codeAt(point));
    if (here) return { symbol: here, km: 0 };
    const found = this.nearestEdge(point, limitKm, (edge) => beside(edge) !== undefined);
    return found && { symbol: beside(found.edge) as string, km: found.km };
  }

  administrationsWithin(points: readonly Vector[], centre: Vector, km: number): string[] {
    const { administrations, edges } = this;
    const found = new Uint8Array(administrations.length).fill(1, SEA, SEA + 1);
    for (const point of points) found[administrations[this.codeAt(point)]] = 1;
    const angle = km / EARTH_RADIUS_KM;
    const cosine = cosineWithin(angle);
    const spread = points.reduce((widest, point) => Math.max(widest, angleBetween(centre, point)), 0);
    this.forEdgesNear(centre, km + spread * EARTH_RADIUS_KM, (edge) => {
      const left = administrations[this.codeBeside(edge, 0)];
      const right = administrations[this.codeBeside(edge, 1)];
      if (found[left] && found[right]) return;
      if (points.some((point) => edges.cosineTo(edge, point) >= cosine && edges.angleTo(edge, point) <= angle)) {
        found[left] = found[right] = 1;
      }
    });
    return this.symbolsWhere((code) => found[code] === 1);
  }

  /**
   * Where a territory and a region share ground, the shared part has a corner: on the region's outline, or at a vertex
   * of the territory. So testing those corners misses nothing, however small the territory.
   */
  reachedBy(region: Region, limits: PlanningLimits): Reached {
    const { administrations, symbols } = this;
    const inside = new Uint8Array(administrations.length).fill(1, SEA, SEA + 1);
    const reached = new Uint8Array(administrations.length);
    const isOpen = (code: number): boolean => !inside[administrations[code]];
    const note = (code: number, point: Vector): void => {
      reached[administrations[code]] = 1;
      if (isOpen(code) && limits.covers(toPosition(point), symbols[code])) inside[administrations[code]] = 1;
    };

    for (const [from, to] of region.arcs) {
      const count = this.trace(from, to);
      for (let at = 0; at < count; at++) {
        if (!isOpen(this.codes[at])) continue;
        for (const km of [at > 0 ? this.endsKm[at - 1] : 0, this.endsKm[at]]) {
          const fraction = km / this.endsKm[count - 1] || 0;
          note(this.codes[at], combine(from, 1 - fraction, to, fraction));
        }
      }
    }
    this.forEdgesNear(region.centre, region.radiusKm, (edge) => {
      const left = this.codeBeside(edge, 0);
      const right = this.codeBeside(edge, 1);
      if (!isOpen(left) && !isOpen(right)) return;
      const vertex = this.edges.vertex(edge);
      if (!region.contains(vertex)) return;
      note(left, vertex);
      note(right, vertex);
    });
    return {
      inside: this.symbolsWhere((code) => inside[code] === 1),
      outside: this.symbolsWhere((code) => reached[code] > inside[code]),
    };
  }

  /** By administration, the borders and coasts within `km` of a point, as lines of the edges that pass a test. */
  bordersNear(
    centre: Vector,
    km: number,
    isWanted: (administration: string) => boolean,
    keeps: EdgeTest,
  ): Map<string, Vector[][]> {
    const { administrations, symbols, edges } = this;
    const wanted = symbols.map((symbol) => symbol !== undefined && isWanted(administrationOf(symbol)));
    const kept = new Map<number, Set<number>>();
    const consider = (edge: number, code: number): void => {
      if (!wanted[code] || !keeps(edges.vertex(edge), edges.lengthKm(edge), symbols[code] as string)) return;
      kept.set(administrations[code], (kept.get(administrations[code]) ?? new Set<number>()).add(edge));
    };
    this.forEdgesNear(centre, km, (edge) => {
      const [left, right] = [this.codeBeside(edge, 0), this.codeBeside(edge, 1)];
      consider(edge, left);
      if (right !== left) consider(edge, right);
    });
    return new Map([...kept].map(([code, some]) => [symbols[code] as string, edges.joined(some)]));
  }

  /** The area on one side of an edge. Without overlaps its own area will do: a neighbour has an edge of its own there. */
  private codeBeside(edge: number, side: 0 | 1): number {
    if (!this.sides) return this.codeOfEdge(edge);
    return (this.sides[2 * edge + side] ||= 1 + this.probe(edge, side ? ASIDE : -ASIDE)) - 1;
  }

  private probe(edge: number, aside: number): number {
    const [a, b] = [this.edges.vertex(edge), this.edges.vertex(edge + 1)];
    const normal = normalise(cross(a, combine(b, 1, a, -1)));
    // An edge along a pole has no length, and so no sides.
    return this.codeAt(Number.isFinite(normal[0]) ? combine(normalise(combine(a, 1, b, 1)), 1, normal, aside) : a);
  }

  private symbolsWhere(test: (code: number) => boolean): string[] {
    return this.symbols.filter((symbol, code): symbol is string => symbol !== undefined && test(code)).sort();
  }
}
