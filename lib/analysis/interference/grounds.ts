// A scene is shared, so each result reads again the criteria and the records that it rests on, and owns up to them.
import { unlessFaulty } from "../../model/missing-data";
import type { BroadcastingRecord, Ge06Record } from "../../model/records";
import { counted, listed } from "../../model/wording";
import { zoneCurves } from "../../propagation/zone-curves";
import { ZONES } from "../../propagation/zones";
import { warningsOf } from "../../records/checks/doubts";
import { isSound } from "../../records/checks/entry";
import type { Context } from "../../records/context";
import { asNetwork } from "../../records/networks";
import type { Ratio } from "../protection/pair";
import { type Ratios, ratiosOf, signatureOf } from "../protection/ratios";
import { configurationOf, lacksConfiguration } from "../protection/reception";
import type { Background } from "./background";
import { Emitter, Models } from "./emitter";
import { type Lack, viewersAntenna } from "./protection";
import { type Scene, wasConfigured } from "./scene";
import type { Source } from "./source";

const ENTRY_WARNINGS_SHOWN = 12;
/** The zones that are derived from others by figures of their own. */
const DERIVED_ZONES = ["2", "3", "D", "A", "B", "C"];

export class Grounds {
  /** The interferers that could not be summed, each once. */
  readonly lacks = new Map<string, Lack>();
  /** The entries' own warnings are kept apart, since there may be thousands. */
  private readonly ofEntries = new Set<string>();
  private readonly models: Models;
  private readonly ratios = new Map<string, { readonly ratios: Ratios; readonly read: Set<Ratio> }>();
  private readonly found = new Map<string, Ratio | undefined>();
  private readonly seen = new Set<Source>();
  private readonly assumptions = new Set<string>();

  constructor(
    private readonly scene: Scene,
    private readonly ctx: Context,
  ) {
    this.models = new Models(ctx);
  }

  /** The ratio of an entry against the record under study. @throws MissingDataError */
  ratioOf(entry: BroadcastingRecord, record: Ge06Record): Ratio | undefined {
    const key = signatureOf(entry);
    if (!this.found.has(key)) this.found.set(key, this.ratiosOf(entry).ratios.against(record));
    return this.found.get(key);
  }

  /** @throws MissingDataError when the entry does not say how it is received. */
  noteVictim(entry: BroadcastingRecord): void {
    this.ratiosOf(entry).ratios.reception();
    this.noteConfiguration(entry);
    this.ctx.readings.add("usable-field-strength");
    if (entry.kind === "assignment" && entry.sfnId) this.ctx.readings.add("victims-in-a-network");
  }

  noteConfiguration(record: Ge06Record): void {
    if (record.kind === "other-service") return;
    const isAssumed = lacksConfiguration(record) || wasConfigured(record);
    const configuration = isAssumed && configurationOf(record, this.scene.assumed);
    if (configuration) this.assumptions.add(`${configuration} for ${record.system}`);
  }

  /** Notes all that a victim's usable field strength rests on. */
  noteSum(entry: BroadcastingRecord, own: Source, background: Background): void {
    const { ratios, read } = this.ratiosOf(entry);
    if (read.size === 0 && background.protection.antenna) viewersAntenna(entry.frequencyMhz, this.ctx);
    this.noteRecords(own);
    background.interferers.forEach(({ source, ratio }, index) => {
      if (index < background.leaders) this.noteRecords(source);
      if (read.has(ratio)) return;
      read.add(ratio);
      ratios.against(source.members[0]);
    });
    for (const lack of background.lacks)
      if (!this.lacks.has(lack.fault.message)) this.lacks.set(lack.fault.message, lack);
    for (const zone of background.zones.map((index) => ZONES[index]).filter((each) => DERIVED_ZONES.includes(each))) {
      zoneCurves(zone, this.ctx.criteria.value("interference.time.tropospheric"), this.ctx.criteria);
    }
  }

  /** Puts the entries' warnings, and what was assumed of them, on the result. */
  close(): void {
    const { warnings } = this.ctx;
    if (this.assumptions.size > 0) {
      warnings.add(
        `As you asked, records that give no planning configuration take ${listed([...this.assumptions].sort())}.`,
      );
    }
    const fresh = [...this.ofEntries].filter((warning) => !warnings.has(warning));
    fresh.slice(0, ENTRY_WARNINGS_SHOWN).forEach((warning) => warnings.add(warning));
    const more = fresh.length - ENTRY_WARNINGS_SHOWN;
    if (more > 0) warnings.add(`Other entries gave ${counted(more, "more warning")} of stand-ins or doubts.`);
  }

  private noteRecords(source: Source): void {
    if (this.seen.has(source)) return;
    this.seen.add(source);
    for (const member of source.members) {
      if (member.kind === "allotment") this.noteConfiguration(member);
      const ofMember = { ...this.ctx, warnings: new Set<string>() };
      unlessFaulty(member.id, [], () => new Emitter(asNetwork([member]), ofMember, this.models));
      const own = isSound(member) ? warningsOf(member) : (member.warnings ?? []);
      for (const warning of new Set([...ofMember.warnings, ...own])) {
        if (this.ctx.warnings.has(warning) || this.ctx.warnings.has(`${member.id}: ${warning}.`)) continue;
        // A record's own warnings do not say whose they are.
        const isUnnamed = own.includes(warning) && !warning.startsWith(member.id);
        this.ofEntries.add(isUnnamed ? `${member.id}: ${warning}` : warning);
      }
    }
  }

  private ratiosOf(entry: BroadcastingRecord): { readonly ratios: Ratios; readonly read: Set<Ratio> } {
    const key = signatureOf(entry);
    let kept = this.ratios.get(key);
    if (!kept) {
      kept = { ratios: ratiosOf(entry, this.scene.assumed, this.ctx, this.scene.sieveMhz), read: new Set() };
      this.ratios.set(key, kept);
    }
    return kept;
  }
}
