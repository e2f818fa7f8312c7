import { isOtherService, isPlainNotification } from "../../model/kinds";
import { type MissingDataError, unlessFaulty } from "../../model/missing-data";
import type { OtherService } from "../../model/records";
import { listed, someOf } from "../../model/wording";
import { sharersOf } from "../../records/implementation";
import type { Rule } from "../rule";
import { LIST_CONDITIONS } from "../steps/list-conditions";
import { LOOK_UP_VALUES, lookUp } from "../steps/look-up";
import { hasOnlyMastHeight, noteMastHeights } from "../steps/reach";

export const listConformity: Rule<"list-conformity", OtherService> = {
  id: "list-conformity",
  title: "Conformity with the List",
  provision: "§ 5.2.2",
  appliesTo: "Other primary services under Article 5, except under § 5.1.3",
  says:
    "An assignment conforms to its List entry when its emission lies inside the entry's; its site, notice type, class " +
    "of station and system type are the entry's; every place that transmits or receives lies within the entry's; and " +
    "neither its e.r.p. nor its effective height is greater on any azimuth.",
  values: {
    ...LOOK_UP_VALUES,
    emissionInside: "whether the emission lies inside the entry's",
    distanceKm: "from the entry's site, or how far the service area reaches beyond the entry's",
    placesInside: "whether every place that transmits or receives lies within the entry's",
    sameKind: "whether the notice type and the class of station are the entry's",
    sameSystemType: "whether the system types are the entry's",
    worstExcessDb: "the most by which the e.r.p. exceeds the entry's; above 0 fails",
    worstAzimuthDeg: "where that is",
    worstHeightExcessM: "the same for the effective height",
    worstHeightAzimuthDeg: "where that is",
  },

  applies: (record) => isOtherService(record) && isPlainNotification(record),

  examine(notice, work) {
    const { entry, missing, summary } = lookUp(notice, "list", work);
    if (!entry) return work.incomplete(missing, summary);
    work.follows("list-conformity");
    const sharers = sharersOf(notice, entry, work.ctx).map(({ id }) => id);
    if (sharers.length > 0) work.notExamined(`its sum with ${someOf(sharers)} (on the same List entry)`);
    const faults: MissingDataError[] = [];
    // The entry usually has the notice's id, and what it lacks must not be asked of the notice.
    const agreed = { ...entry, id: `the List entry ${entry.id}` };
    const failures = LIST_CONDITIONS.flatMap(
      (check) => unlessFaulty(notice.id, faults, () => check(notice, agreed, work)) ?? [],
    );
    if (failures.length > 0) {
      return {
        outcome: "unfavourable",
        summary: `The assignment does not conform to the List entry ${entry.id}: ${listed(failures)}.`,
      };
    }
    if (faults.length > 0) return work.incomplete([...new Set(faults.flatMap((fault) => work.itemsOf(fault)))]);
    // Where the entry has no better height either, like is compared with like.
    if (!hasOnlyMastHeight(entry)) noteMastHeights([notice], work);
    return {
      outcome: "favourable",
      summary: `The assignment conforms to the List entry ${entry.id} in emission, places, kind of station, e.r.p. and height.`,
    };
  },
};
