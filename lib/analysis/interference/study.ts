// One record among the Plan and the List: the harm that it causes, and the harm that it receives.
import { dbToPower } from "../../model/decibels";
import { faultOf, MissingDataError } from "../../model/missing-data";
import type { BroadcastingRecord, Ge06Record } from "../../model/records";
import { type Context, freshContext } from "../../records/context";
import { misplaced, MISPLACED } from "../../records/doubtful-entries";
import { asNetwork, membersOf, networkOf } from "../../records/networks";
import { filedChanges, ownEntries } from "../../records/replaced-entries";
import { NoTableError, type Ratio } from "../protection/pair";
import { Emitter, Models } from "./emitter";
import { Grounds } from "./grounds";
import type { Interferer, Sum } from "./protection";
import { configured, type Scene, sceneOf } from "./scene";
import { Source } from "./source";
import { type Effect, Victim } from "./victim";

/** So many interferers are listed however little they add. */
const ALWAYS_LISTED = 20;

export interface Harm {
  readonly victim: Victim;
  readonly ratio: Ratio;
  readonly worst: Effect;
  /** The proposal's nuisance power at each test point. */
  readonly nuisances: readonly number[];
}

export interface Caused {
  /** The greatest increase first. */
  readonly harms: readonly Harm[];
  /** How many victims stay under the least increase that was asked for. */
  readonly unlisted: number;
  /** The entries that could not be examined as victims. */
  readonly passedOver: readonly { readonly record: Ge06Record; readonly fault: MissingDataError }[];
}

export interface Received {
  readonly victim: Victim;
  /** Each interferer where it adds most, the greatest increase first. */
  readonly harms: readonly { readonly interferer: Interferer; readonly worst: Effect }[];
  /** The usable power at each test point. */
  readonly usable: readonly number[];
}

const shareOf = ({ nuisance, before }: Effect): number => nuisance / before;

export class Study {
  readonly record: Ge06Record;
  /** The record with the rest of its network. */
  readonly source: Source;
  readonly emitter: Emitter;
  readonly own: ReadonlySet<Ge06Record>;
  /** The notices filed with it that stand in the place of entries. */
  readonly added: readonly Ge06Record[];
  readonly scene: Scene;
  readonly grounds: Grounds;

  /**
   * @param assumed The configurations to take for records that give none.
   * @throws MissingDataError when the record lacks what its field needs.
   */
  constructor(
    given: Ge06Record,
    readonly ctx: Context,
    assumed: readonly string[] = [],
    private readonly sum: Sum = "all",
  ) {
    this.record = configured(given, assumed);
    if (misplaced(given, ctx).length > 0) ctx.unexamined.add(`${given.id} at its true place (${MISPLACED})`);
    const members = given.kind === "other-service" ? [given] : membersOf(networkOf(given, ctx));
    this.source = this.sourceOf(
      members.map((member) => (member === given ? this.record : configured(member, assumed))),
    );
    this.emitter = this.source.emitter as Emitter;
    this.own = ownEntries(given, members, ctx);
    const { replaced, by: added } = filedChanges(given, members, ctx);
    this.added = added;
    const leftOut = new Set([...this.own, ...replaced]);
    this.scene = sceneOf({ frequencyMhz: given.frequencyMhz, place: this.source, leftOut, added, assumed }, ctx);
    this.grounds = new Grounds(this.scene, ctx);
    if (this.record !== given) this.grounds.noteConfiguration(given);
  }

  /**
   * @param counts Which entries are victims. It is asked only of those that the record can harm.
   * @param leastDb A victim whose increase stays under this is only counted.
   * @param onlyWorst Spares the sums of victims that cannot suffer most. They are counted too.
   */
  caused(counts: (entry: BroadcastingRecord) => boolean, leastDb: number, onlyWorst = false): Caused {
    const { scene, source, emitter, grounds, record } = this;
    const harms: Harm[] = [];
    const passedOver: { record: Ge06Record; fault: MissingDataError }[] = [];
    let leastShare = dbToPower(leastDb) - 1;
    let unlisted = 0;
    for (const { entry, network } of this.entriesInReach()) {
      let ratio: Ratio | undefined;
      let victim: Victim;
      try {
        ratio = grounds.ratioOf(entry, record);
        if (!ratio || !counts(entry)) continue;
        victim = scene.victimOf(entry, network, this.sum);
        grounds.noteVictim(entry);
      } catch (error) {
        if (counts(entry)) passedOver.push({ record: entry, fault: this.ofVictim(entry, faultOf(error, entry.id)) });
        continue;
      }
      const weights = victim.protection.weightsOf(ratio);
      const nuisances = victim.mayFeel(source, emitter, weights, leastShare)
        ? victim.points().map((point) => emitter.nuisanceAt(victim.viewerAt(point), weights, scene.effort))
        : [];
      const worst = victim.worstOf(nuisances, leastShare);
      if (worst) harms.push({ victim, ratio, worst, nuisances });
      else unlisted++;
      if (worst && onlyWorst) leastShare = shareOf(worst);
    }
    harms.sort((a, b) => shareOf(b.worst) - shareOf(a.worst));
    return { harms, unlisted, passedOver };
  }

  /** The record as a wanted service. @throws MissingDataError when it does not say how it is received. */
  asVictim(): Victim {
    const entry = this.record as BroadcastingRecord;
    this.grounds.noteVictim(entry);
    const own = this.source.members.length === 1 ? this.source : this.sourceOf([entry]);
    return new Victim(entry, own, this.source, this.scene.protectionOf(entry, this.sum));
  }

  /** @param leastDb The interferers that are not listed add less than this together, at every test point. */
  received(leastDb: number): Received {
    const victim = this.asVictim();
    const background = victim.background();
    const points = victim.points();
    const terms = points.map((point) => background.terms(victim.viewerAt(point)));
    const usable = terms.map((each) => each.reduce((sum, term) => sum + term, victim.protection.minimumPower));
    const effectOf = (index: number, at: number, nuisance = terms[at][index]): Effect => ({
      point: points[at],
      nuisance,
      before: Math.max(usable[at] - terms[at][index], victim.protection.minimumPower),
    });
    const ranked = background.interferers
      .map((interferer, index) => {
        let at = 0;
        for (let other = 1; other < points.length; other++) {
          if (terms[other][index] / usable[other] > terms[at][index] / usable[at]) at = other;
        }
        return { interferer, index, at, share: terms[at][index] / usable[at] };
      })
      .sort((a, b) => b.share - a.share);

    const spare = usable.map((power) => power * (1 - dbToPower(-leastDb)));
    const canGo = ({ index }: (typeof ranked)[number]): boolean =>
      spare.every((_, at) => (spare[at] -= terms[at][index]) > 0);
    while (ranked.length > ALWAYS_LISTED && canGo(ranked[ranked.length - 1])) ranked.pop();
    const harms = ranked
      .map(({ interferer, index, at }) => ({
        interferer,
        worst: effectOf(index, at, background.nuisanceOf(index, victim.viewerAt(points[at]))),
      }))
      .filter(({ worst }) => worst.nuisance > 0)
      .sort((a, b) => shareOf(b.worst) - shareOf(a.worst));
    return { victim, harms, usable };
  }

  private sourceOf(members: readonly Ge06Record[]): Source {
    const models = new Models(this.ctx);
    return new Source(members, freshContext(this.ctx), models, new Emitter(asNetwork(members), this.ctx, models));
  }

  /** The Plan's entries that are within reach and may be near in frequency, the nearest first. */
  private entriesInReach(): { entry: BroadcastingRecord; network: Source }[] {
    const { scene, source, record } = this;
    const widthMhz = record.kind === "other-service" ? (record.bandwidthMhz ?? 0) : 0;
    const reachKm = this.ctx.criteria.value("interference.reach");
    return scene.sources
      .filter((network) => {
        const [first] = network.members;
        if (first.kind === "other-service" || (this.sum === "co-block" && first.system !== "T-DAB")) return false;
        const isNear = Math.abs(first.frequencyMhz - record.frequencyMhz) <= scene.sieveMhz + widthMhz / 2;
        return isNear && network.isWithin(source, reachKm);
      })
      .map((network) => ({ network, km: network.gapKm(source) }))
      .sort((a, b) => a.km - b.km)
      .flatMap(({ network }) =>
        (network.members as BroadcastingRecord[])
          .filter((entry) => network.members.length === 1 || scene.sourceOf([entry]).isWithin(source, reachKm))
          .map((entry) => ({ entry, network })),
      );
  }

  /** A fault under the victim's id, whichever record of the pair, or of those like it, it was found in. */
  private ofVictim(entry: BroadcastingRecord, fault: MissingDataError): MissingDataError {
    if (fault.recordId === entry.id) return fault;
    const isOfProposal = fault.recordId === this.record.id && !(fault instanceof NoTableError);
    return new MissingDataError(
      entry.id,
      fault.missing.map((item) => (isOfProposal ? `${item}, from ${fault.recordId}` : item)),
    );
  }
}
