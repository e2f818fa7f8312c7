// The usable field strength in one area: the power sum of the minimum field and of every nuisance field.
import { separationKm } from "../fields/paths";
import { zonesRound } from "./ceilings";
import type { Effort, Emitter, Viewer } from "./emitter";
import type { Interferer, Lack, Protection } from "./protection";
import type { Circle, Source } from "./source";

/** So many interferers, the likeliest to be strong, are always taken over their own paths. */
const LEADERS = 16;
/** Interferers are dropped only where their ceilings together are under this share of the sum: 0.02 dB. */
const DROPPED_SHARE = 0.005;
/** One that shared paths put above this share of the sum is worked out over its own. */
const REFINED_SHARE = 0.003;
/** An allotment's estimate is of its nearest test point, and another may give this many times more. */
const ALLOTMENT_DOUBT = 8;
/** A reference network's transmitters stand no further than this outside their allotment. */
const NETWORK_OVERHANG_KM = 5;

export class Background {
  /** Those within reach and outside the wanted network. The leaders come first. */
  readonly interferers: Interferer[] = [];
  /** What is within reach, and could not be summed. */
  readonly lacks: Lack[] = [];
  /** Those that its paths can cross, as indices into `ZONES`. */
  readonly zones: readonly number[];
  private readonly ceilings: number[] = [];

  /**
   * @param wanted What the reach is measured from.
   * @param network The wanted network, if it is among the sources.
   * @param area Holds every point that will be asked for.
   */
  constructor(
    readonly protection: Protection,
    wanted: Source,
    network: Source | undefined,
    area: Circle,
  ) {
    const { scene, frequencyMhz } = protection;
    this.zones = zonesRound(area.centre, scene.reachKm, scene.ctx.zones);
    const ceilings = scene.ceilings(frequencyMhz, "tropospheric", this.zones);
    const overLand = scene.ceilings(frequencyMhz, "tropospheric", [0]);
    const guesses: number[] = [];
    for (const interferer of protection.interferers) {
      const { source, weights } = interferer;
      if (source === network || !source.isWithin(wanted, scene.reachKm)) continue;
      const { emitter, faults } = source;
      if (faults.length > 0) this.lacks.push(...faults.map((fault) => ({ source, fault })));
      if (!emitter) continue;
      const km = separationKm(source.centre, area.centre) - source.radiusKm;
      const weight = Math.max(weights.tropospheric, weights.continuous);
      this.interferers.push(interferer);
      this.ceilings.push(weight * ceilings.of(emitter, km - area.radiusKm - NETWORK_OVERHANG_KM));
      guesses.push(weight * overLand.of(emitter, Math.max(km, area.radiusKm / 2)));
    }
    for (const lack of protection.lacks) {
      if (lack.source !== network && lack.source.isWithin(wanted, scene.reachKm)) this.lacks.push(lack);
    }
    this.bringLeadersForward(guesses);
  }

  /** With few interferers, every path is split by itself. */
  get effort(): Effort {
    return this.interferers.length > LEADERS ? "ranked" : "exact";
  }

  get leaders(): number {
    return Math.min(LEADERS, this.interferers.length);
  }

  nuisanceOf(index: number, viewer: Viewer, effort = this.effort): number {
    const { source, weights } = this.interferers[index];
    return (source.emitter as Emitter).nuisanceAt(viewer, weights, effort);
  }

  /** The usable field's power. The sum stops early once it reaches `enough`. */
  usablePower(viewer: Viewer, enough = Infinity): number {
    let sum = this.protection.minimumPower;
    for (let index = 0; index < this.interferers.length && sum < enough; index++)
      sum += this.termOf(index, viewer, sum);
    return sum;
  }

  /** Every interferer's term of that sum, finely enough for the sum to be known without any one of them. */
  terms(viewer: Viewer): number[] {
    let [largest, rest] = [0, this.protection.minimumPower];
    return this.interferers.map((_, index) => {
      const term = this.termOf(index, viewer, rest);
      rest += Math.min(term, largest);
      largest = Math.max(term, largest);
      return term;
    });
  }

  private termOf(index: number, viewer: Viewer, sum: number): number {
    if (this.effort === "exact") return this.nuisanceOf(index, viewer);
    if (this.ceilings[index] * this.interferers.length < sum * DROPPED_SHARE) return 0;
    const { hasAllotment } = this.interferers[index].source.emitter as Emitter;
    if (index < LEADERS && !hasAllotment) return this.nuisanceOf(index, viewer);
    const estimate = this.nuisanceOf(index, viewer, "estimate");
    return estimate * (hasAllotment ? ALLOTMENT_DOUBT : 1) < sum * REFINED_SHARE
      ? estimate
      : this.nuisanceOf(index, viewer);
  }

  private bringLeadersForward(guesses: number[]): void {
    for (let place = 0; place < this.leaders; place++) {
      let best = place;
      for (let index = place + 1; index < guesses.length; index++) if (guesses[index] > guesses[best]) best = index;
      for (const list of [guesses, this.ceilings, this.interferers] as unknown[][]) {
        [list[place], list[best]] = [list[best], list[place]];
      }
    }
  }
}
