// The one view of what a record is examined against. Every rule, remedy and contour asks it.
import { isProposal } from "../model/kinds";
import { faultOf } from "../model/missing-data";
import type { Ge06Record, OtherService, Source } from "../model/records";
import { once } from "../runtime/lazy";
import { type Change, isSameEntry } from "./changes";
import { badValueOf } from "./checks/check";
import { RecordIndex } from "./record-index";
import { type Gap, RecordSet, ROLES } from "./record-set";

/** The records as callers pass them. */
export interface RecordLists {
  /** The notices filed with this one. They may include it. */
  readonly notices?: readonly Ge06Record[];
  /** Entries of the digital and analogue Plans. */
  readonly plan?: readonly Ge06Record[];
  /** Assignments of other primary services that are in the List, or whose Article 4 procedure has begun. */
  readonly list?: readonly Ge06Record[];
  /** Assignments recorded in the Master Register. */
  readonly register?: readonly Ge06Record[];
}

export const RECORD_LISTS = ["notices", "plan", "list", "register"] as const;

type Role = keyof typeof ROLES;
type Sets = Record<Role, () => RecordSet | undefined>;

/** A set is undefined when it was not given. Asking for one makes the result own up to what that set lacks. */
export class Records {
  private readonly asked = new Set<Role>();

  static of({ notices, plan, list, register }: RecordLists): Records {
    const indexes = new Map(
      [notices, plan, list, register].map((all) => [all, once(() => all && RecordIndex.of(all))]),
    );
    const set = (role: Role, records?: readonly Ge06Record[], changes: readonly Role[] = []) => {
      // A SUPPRESS that is filed with a new notice of the same id is aimed at the old entry.
      const aimsElsewhere = (change: Change): boolean => changes.some((other) => sets[other]()?.replacedBy(change)[0]);
      return once(() => {
        const index = indexes.get(records)?.();
        return index && new RecordSet(index, ROLES[role], aimsElsewhere);
      });
    };
    const sets: Sets = {
      plan: set("plan", plan),
      list: set("list", list),
      begun: set("begun", list),
      register: set("register", register),
      proposals: set("proposals", notices, ["plan", "list"]),
      notifications: set("notifications", notices, ["register"]),
    };
    const mixUps = {
      plan: once(() => sets.plan()?.mixedUpWith(sets.list()) ?? []),
      list: once(() => sets.list()?.mixedUpWith(sets.plan()) ?? []),
    };
    return new Records(sets, mixUps);
  }

  private constructor(
    private readonly sets: Sets,
    private readonly mixUps: Partial<Record<Role, () => readonly Gap[]>>,
    private readonly onGap: (gap: Gap) => void = () => {},
  ) {}

  /** The same records, for another result. */
  reportingTo(onGap: (gap: Gap) => void): Records {
    return new Records(this.sets, this.mixUps, onGap);
  }

  get plan(): RecordSet | undefined {
    return this.ask("plan");
  }

  get list(): RecordSet | undefined {
    return this.ask("list");
  }

  get register(): RecordSet | undefined {
    return this.ask("register");
  }

  /** The notices under Article 4. */
  get proposals(): RecordSet | undefined {
    return this.ask("proposals");
  }

  /** The notices under Article 5. */
  get notifications(): RecordSet | undefined {
    return this.ask("notifications");
  }

  /** The List, and the proposals to change it. A change that is not yet agreed leaves the List's entry in force. */
  otherServices(): OtherService[] {
    const listed = this.list?.otherServices ?? [];
    // A notice that could not be read is its notifier's own, and so no gap in the protection of others.
    const filed = this.sets.proposals();
    const published = this.sets
      .begun()
      ?.otherServices.filter(
        (each) => !filed?.withId(each.administration, each.id).some((own) => isSameEntry(own, each)),
      );
    const begun = [...(filed?.otherServices ?? []), ...(published ?? [])];
    return begun.length > 0 ? [...new Set([...listed, ...begun])] : listed;
  }

  /** The other notices that a notice's administration filed with it, under its Article or under the one named. */
  filedWith(notice: Ge06Record, role: "proposals" | "notifications" = roleOf(notice)): Ge06Record[] {
    const filed = this.ask(role);
    const replaced = new Set(filed?.replacedBy(notice));
    return filed?.of(notice.administration).filter((other) => !replaced.has(other)) ?? [];
  }

  /** An administration's entries of a set, but for those that these notices replace or a filed SUPPRESS takes out. */
  leftIn(set: RecordSet | undefined, administration: string, notices: readonly Ge06Record[]): Ge06Record[] {
    if (!set) return [];
    const changes = [...notices, ...(this.sets.proposals()?.suppressionsOf(administration) ?? [])];
    const taken = new Set(changes.flatMap((change) => set.replacedBy(change)));
    return set.of(administration).filter((entry) => !taken.has(entry));
  }

  /** The notices that claim to be this one or to change it. It is among them itself, unless one has replaced it. */
  rivalsOf(notice: Ge06Record): Ge06Record[] {
    return this.sets[roleOf(notice)]()?.replacedBy(notice) ?? [];
  }

  /** Refuses an entry, or another notice, that a result is about to rest on. @throws MissingDataError */
  checkUsable(record: Ge06Record): void {
    const badValue = badValueOf(record);
    if (badValue) throw faultOf(badValue, record.id);
    for (const set of Object.values(this.sets)) {
      const conflict = set()?.conflictOf(record);
      if (conflict) throw conflict;
    }
  }

  filesOf(list: keyof RecordLists): readonly Source[] {
    return this.sets[list === "notices" ? "proposals" : list]()?.files ?? [];
  }

  private ask(role: Role): RecordSet | undefined {
    const set = this.sets[role]();
    if (!set || this.asked.has(role)) return set;
    this.asked.add(role);
    const doubts = set.warnings.map((warning) => ({ warning }));
    [...set.gaps, ...(this.mixUps[role]?.() ?? []), ...doubts].forEach(this.onGap);
    return set;
  }
}

function roleOf(notice: Ge06Record): "proposals" | "notifications" {
  return isProposal(notice) ? "proposals" : "notifications";
}
