// The Plan, the List, the Master Register or the notices, as they stand.
import { isProposal } from "../model/kinds";
import { MissingDataError } from "../model/missing-data";
import type { Ge06Record, OtherService, Source } from "../model/records";
import { counted, listed, someOf } from "../model/wording";
import { type Change, type Lineage, lineagesOf, targetsOf } from "./changes";
import { aboutEntries } from "./checks/entry";
import { modifies, type RecordIndex, suppresses } from "./record-index";

type Kind = "broadcasting" | "otherServices";

interface Role {
  /** As a sentence names it. */
  readonly name: string;
  /** Whether it is changed by notices under Article 5, not Article 4. */
  readonly ofArticle5: boolean;
  /** Which of the records given it takes. By default all but the notices of a BR IFIC, which are no entries yet. */
  readonly takes?: (record: Ge06Record) => boolean;
  /** What a file of it should hold. One that holds none was given by mistake. */
  readonly expects?: { readonly what: string; readonly kind: Kind };
}

export const ROLES = {
  plan: {
    name: "the Plan",
    ofArticle5: false,
    expects: { what: "broadcasting entry", kind: "broadcasting" },
  },
  list: {
    name: "the List",
    ofArticle5: false,
    expects: { what: "assignment of another primary service", kind: "otherServices" },
  },
  register: { name: "the Master Register", ofArticle5: true },
  proposals: { name: "the notices", ofArticle5: false, takes: isProposal },
  /** The proposals that a BR IFIC gives with its List. */
  begun: { name: "the List", ofArticle5: false, takes: (record) => record.pending === true && isProposal(record) },
  notifications: { name: "the notices", ofArticle5: true, takes: (record) => !isProposal(record) },
} satisfies Record<string, Role>;

/** Several records claim to be one entry, and nothing in the files settles which holds. */
export class ConflictError extends MissingDataError {
  constructor(rivals: readonly Ge06Record[], setName: string) {
    super(rivals[0].id, [`a choice between ${listed(rivals.map(described))}, which differ in ${setName}`]);
  }
}

/** Something that a set lacks, and that every result which rests on it owns up to. */
export interface Gap {
  /** As in "One part was not examined: ...". A doubt that leaves nothing unexamined has none. */
  readonly part?: string;
  readonly warning: string;
}

/** Every answer is in one order, and holds only records in force. Rivals are all there, and `conflictOf` tells them. */
export class RecordSet {
  private readonly lineages = new Map<string, ReadonlyMap<Ge06Record, Lineage>>();
  private readonly belongs: (record: Ge06Record) => boolean;

  constructor(
    private readonly index: RecordIndex,
    private readonly role: Role,
    /** Whether a SUPPRESS has its target in another set, and so leaves this one alone. */
    private readonly aimsElsewhere: (change: Change) => boolean = () => false,
  ) {
    const { takes = ({ pending }) => !pending } = role;
    this.belongs = (record) => !suppresses(record) && takes(record);
  }

  get files(): readonly Source[] {
    return this.index.files;
  }

  get otherServices(): OtherService[] {
    return this.index.otherServices.filter((record) => this.stands(record));
  }

  /** Those whose assigned frequency is less than `withinMhz` from a frequency. */
  near(frequencyMhz: number, withinMhz: number): Ge06Record[] {
    const { sorted, frequenciesMhz } = this.index;
    return sorted.filter(
      (record, at) => Math.abs(frequenciesMhz[at] - frequencyMhz) < withinMhz && this.stands(record),
    );
  }

  of(administration: string): Ge06Record[] {
    return this.index.holdingsOf(administration).records.filter((record) => this.stands(record));
  }

  /** The entries that have this id, or had it before a MODIFY gave them another. */
  withId(administration: string, id: string): Ge06Record[] {
    return this.successorsOf(this.index.holdingsOf(administration).byId.get(id)?.filter(this.belongs) ?? []);
  }

  /** The entries that a notice takes the place of. A record of this set is among them itself. */
  replacedBy(change: Change, byOwnSite = !this.role.takes): Ge06Record[] {
    const among = (record: Ge06Record): boolean => this.belongs(record) && this.concerns(change, record);
    const holdings = this.index.holdingsOf(change.administration);
    const targets = targetsOf({ ...change }, holdings, among, byOwnSite);
    // An ADD that reuses an id which an earlier MODIFY gave up is a new station.
    const isNew =
      !this.role.takes &&
      change.kind !== "suppression" &&
      change.action?.toUpperCase() === "ADD" &&
      !targets.includes(change);
    return this.successorsOf(targets).filter(({ id }) => !isNew || id === change.id);
  }

  /** Whether it had an entry with this id, which a SUPPRESS has taken out. */
  hasLost(administration: string, id: string, isMeant: (record: Ge06Record) => boolean): boolean {
    const held = (this.index.holdingsOf(administration).byId.get(id) ?? []).filter(isMeant);
    return held.some((record) => this.belongs(record) && this.lineageOf(record)?.inForce.length === 0);
  }

  /** The SUPPRESS notices of an administration that came with the records. */
  suppressionsOf(administration: string): Change[] {
    const read = this.index.origins.flatMap(({ suppressions = [] }) => suppressions);
    return [
      ...read.filter((each) => each.administration === administration),
      ...this.index
        .holdingsOf(administration)
        .unsettled.filter((each) => suppresses(each) && (this.role.takes || !each.pending)),
    ];
  }

  conflictOf(record: Ge06Record): ConflictError | undefined {
    const rivals = this.lineageOf(record)?.inForce ?? [];
    return rivals.length > 1 ? new ConflictError(rivals, this.role.name) : undefined;
  }

  get gaps(): Gap[] {
    const { name, expects } = this.role;
    const { sorted, origins } = this.index;
    const gaps: Gap[] = [...new Set(origins.flatMap(({ extract }) => extract ?? []))].map((extract) => ({
      part: `what ${extract} leaves out of ${name}`,
      warning: `${extract} is an extract, not the whole of ${name}, and this result rests on it.`,
    }));
    const errors = new Set(origins.flatMap(({ unread = [] }) => unread)).size;
    if (errors > 0) {
      gaps.push({
        part: `what could not be read of ${name} (${counted(errors, "error")})`,
        warning:
          sorted.length > 0
            ? `Some of ${name} could not be read, and this result is without that part.`
            : `Nothing of ${name} could be read, so this result does not take it into account.`,
      });
    }
    gaps.push(...this.hidden);
    // An empty list that was typed says that there are no such records. A file without any says nothing.
    if (gaps.length === 0 && expects && sorted.length + origins.length > 0 && this.index[expects.kind].length === 0) {
      gaps.push({
        part: `${name} (what was given for it holds no ${expects.what})`,
        warning: `What was given as ${name} holds no ${expects.what}. It may be the wrong file.`,
      });
    }
    return gaps;
  }

  /** What reading a file would have said of its records. Each notice says its own, in its own case. */
  get warnings(): string[] {
    if (this.role.takes) return [];
    const said = this.index.doubtful.flatMap(({ record, doubts }) =>
      (doubts?.untold ?? []).map((text) => ({ record, text })),
    );
    return aboutEntries(said);
  }

  /** The records that a search may miss. Only the Plan and the List are searched by frequency. */
  private get hidden(): Gap[] {
    const { name, expects } = this.role;
    const gapOf = (kind: "ofKeys" | "ofFrequency", why: string): Gap[] => {
      const said = this.index.doubtful.flatMap(({ record, doubts }) =>
        doubts?.[kind] ? { record, text: doubts[kind] } : [],
      );
      if (said.length === 0) return [];
      const ids = someOf([...new Set(said.map(({ record }) => record.id))]);
      const warning = `In ${name}, ${ids} may have been missed. ${aboutEntries(said).join(" ")}`;
      return [{ part: `${ids} in ${name} (${why})`, warning }];
    };
    return [
      ...gapOf("ofKeys", "for a bad value"),
      ...(expects ? gapOf("ofFrequency", "for a frequency off the Agreement's bands or channels") : []),
    ];
  }

  /** What the Plan or the List lacks because its records were given with the other, or the other's with it. */
  mixedUpWith(other?: RecordSet): Gap[] {
    const { name, expects } = this.role;
    if (!expects || other?.index === this.index) return [];
    const gaps: Gap[] = [];
    const strays = other?.strangersNotIn(this).map(({ id }) => id) ?? [];
    if (other && strays.length > 0) {
      gaps.push({
        part: `${someOf(strays)} (given with ${other.role.name}, and not with ${name})`,
        warning: `What was given as ${other.role.name} holds ${someOf(strays)}, which only ${name} can hold. Give that file for both.`,
      });
    }
    const filesOf = (records: readonly Ge06Record[]) => new Set(records.flatMap(({ source }) => source?.file ?? []));
    const suspects = [...filesOf(this.strangersNotIn(other))];
    const right = filesOf(suspects.length > 0 ? this.index[expects.kind] : []);
    const wrong = this.index[expects.kind].length > 0 ? suspects.filter((file) => !right.has(file)) : [];
    if (wrong.length > 0) {
      gaps.push({
        part: `a part of ${name} (a file that was given for it holds no ${expects.what})`,
        warning: `${someOf(wrong)}, given for ${name}, holds no ${expects.what}. It may be the wrong file.`,
      });
    }
    return gaps;
  }

  /** An administration's MODIFY and SUPPRESS notices that changed nothing. One that names its own id needs no target. */
  changesWithoutTarget(administration: string): Change[] {
    const holdings = this.index.holdingsOf(administration);
    const modifying = holdings.unsettled.filter(
      (each) => this.belongs(each) && modifies(each) && each.targetId !== each.id,
    );
    // A file of several sets brings the changes of them all.
    return [...modifying, ...this.suppressionsOf(administration)].filter(
      (change) => targetsOf(change, holdings, () => true).length === 0,
    );
  }

  /** Its entries of the kind that belongs in another set, but for those that the other set holds too. */
  private strangersNotIn(other?: RecordSet): Ge06Record[] {
    const strangers = this.index[this.role.expects?.kind === "broadcasting" ? "otherServices" : "broadcasting"];
    return strangers.filter(
      (record) =>
        isProposal(record) &&
        this.stands(record) &&
        !other?.index.holdingsOf(record.administration).byId.has(record.id),
    );
  }

  private stands(record: Ge06Record): boolean {
    return this.belongs(record) && (this.lineageOf(record)?.inForce.includes(record) ?? true);
  }

  private successorsOf(records: readonly Ge06Record[]): Ge06Record[] {
    return [...new Set(records.flatMap((record) => this.lineageOf(record)?.inForce ?? record))];
  }

  /** A SUPPRESS under one Article leaves the records of the other alone. */
  private concerns(change: Change, record: Ge06Record): boolean {
    const fragment = change.fragment?.toUpperCase();
    if (fragment === undefined || (change.kind !== "suppression" && !suppresses(change))) return true;
    return (fragment === "NTFD_RR") === this.role.ofArticle5 || fragment === record.fragment?.toUpperCase();
  }

  /**
   * Two stations may share a mast and a channel. So a filed change never takes out another notice by its site alone,
   * nor does one in the register whose own target the register no longer holds.
   */
  private goesBySite({ id, targetId }: Change): boolean {
    if (this.role.takes || targetId === id) return false;
    return !this.role.ofArticle5 || targetId === undefined;
  }

  private lineageOf(record: Ge06Record): Lineage | undefined {
    const { administration } = record;
    let lineages = this.lineages.get(administration);
    if (!lineages) {
      const suppressions = this.suppressionsOf(administration)
        .filter((change) => !this.aimsElsewhere(change))
        .map((change) => ({
          change,
          among: (each: Ge06Record) => this.belongs(each) && this.concerns(change, each),
        }));
      lineages = lineagesOf(this.index.holdingsOf(administration), this.belongs, suppressions, (change) =>
        this.goesBySite(change),
      );
      this.lineages.set(administration, lineages);
    }
    return lineages.get(record);
  }
}

/** Enough to find a record in its file, or to tell it from its rival when it was typed. */
function described(record: Ge06Record): string {
  const { id, source, frequencyMhz } = record;
  if (source) return `${id} (${source.file}${source.line ? `:${source.line}` : ""})`;
  const erp = record.kind === "assignment" && Number.isFinite(record.erpDbw) ? `, ${record.erpDbw} dBW` : "";
  return `${id} (${frequencyMhz} MHz${erp})`;
}
