import type { Coordination } from "../../analysis/contours/coordination";
import { bandAround, overlapMhz } from "../../records/spectrum/emission";
import { type MissingDataError, unlessFaulty } from "../../model/missing-data";
import { type Exclusion, type Selection, selectOtherServices } from "../../analysis/contours/selection";
import type { BroadcastingRecord, OtherService } from "../../model/records";
import { coordinationOf, explainProtectingContours, NO_LIST, ownGaps, withRole } from "../steps/contours";
import { isOtherService, isProposal } from "../../model/kinds";
import type { Reasoning, Rule } from "../rule";
import { bandText, km, labelOf, mhz, named, namedAll } from "../wording";
import { counted, someOf } from "../../model/wording";

/** The figure and the table show this many assignments: those selected, then the nearest in frequency. */
const ASSIGNMENTS_SHOWN = 24;

export const frequencyOverlap: Rule<BroadcastingRecord> = {
  id: "frequency-overlap",
  number: 11,
  title: "Selection of other services by frequency overlap",
  provision: "Annex 4 Section I § 2.1, step 3",
  appliesTo: "Broadcasting proposals under Article 4",
  says:
    "Step 3 selects the assignments of other primary services that are in the List or under Article 4, and whose " +
    "administration has territory within reach. As at RRC-06, only those whose frequencies overlap the proposal's count.",
  values: {
    selected: "the ids of the selected assignments",
    excluded: "each other one as `{ id, reason }`",
    affected: "the administrations with a selected receiver inside its contour",
  },

  applies: (record) => !isOtherService(record) && isProposal(record),

  examine(notice, work) {
    // The selection needs no power or height, so it is reported even when the contours cannot be drawn.
    const faults: MissingDataError[] = [];
    const result: Coordination | undefined = unlessFaulty(notice.id, faults, () => coordinationOf(notice, work));
    const selection = result?.selection ?? selectOtherServices(notice, work.ctx);
    const { band, selected, excluded, undecided } = selection;
    const total = selected.length + excluded.length + undecided.length;
    const occupies = `The proposal occupies ${bandText(band)}`;
    work.step(
      `${occupies}. An assignment of another service occupies its necessary bandwidth, and bands that only touch do not overlap.`,
    );
    if (!work.ctx.list) work.notExamined(NO_LIST);
    if (!work.ctx.list && total === 0) return { outcome: "informative", summary: `${occupies}.` };

    explainSelection(notice, selection, work);
    if (!result && selected.length > 0) throw faults[0];
    const affected = result ? explainProtectingContours(result, work) : [];
    work.record({ affected });
    const features = result ? withRole(result, "other-service") : [];
    if (result && features.length > 0)
      work.show({ kind: "contours", contours: { ...result.contours, features, affected } });
    const missing = result ? ownGaps(notice, result, work) : [];
    if (missing.length > 0) return work.incomplete(missing);
    const chosen = `Of ${counted(total, "assignment")} of other primary services, ${selected.length || "none"} ${selected.length > 1 ? "are" : "is"} selected`;
    const outcome =
      affected.length > 0
        ? `; the proposal affects receivers of ${namedAll(affected)}`
        : selected.length > 0
          ? "; no receiver was found inside the contour that protects it"
          : "";
    return { outcome: "informative", summary: `${chosen}${outcome}.` };
  },
};

function explainSelection(notice: BroadcastingRecord, selection: Selection, work: Reasoning): void {
  const { band, selected, excluded } = selection;
  const reasons: Record<Exclusion["reason"], string> = {
    "own-administration": "belongs to the notifying administration",
    "beyond-reach": `its administration has no territory within ${km(work.ctx.criteria.value("contour.reach"))}`,
    "no-overlap": "no frequency overlap",
  };
  work.follows("selection-own-administration");
  work.record({
    selected: selected.map(({ id }) => id),
    excluded: excluded.map(({ record, reason }) => ({ id: record.id, reason: reasons[reason] })),
  });
  for (const [reason, text] of Object.entries(reasons)) {
    const ids = excluded.filter((each) => each.reason === reason).map(({ record }) => record.id);
    if (ids.length > 0)
      work.step(`${counted(ids.length, "assignment is", "assignments are")} left out (${text}): ${someOf(ids)}.`);
  }
  const overlapOf = (other: OtherService): string =>
    other.bandwidthMhz === undefined ? "at its assigned frequency" : `by ${mhz(overlapMhz(band, bandOf(other)))}`;
  const overlapping = selected.map((other) => `${other.id} of ${named(other.administration)} ${overlapOf(other)}`);
  work.step(
    selected.length > 0
      ? `${counted(selected.length, "assignment is selected, because it overlaps", "assignments are selected, because they overlap")} the proposal: ${someOf(overlapping)}.`
      : "No assignment is selected.",
  );

  const shown = [
    ...selected.map((record) => ({ record, note: "selected", selected: true })),
    ...nearestExcluded(excluded, notice.frequencyMhz).map(({ record, reason }) => ({
      record,
      note: reasons[reason],
      selected: false,
    })),
  ].slice(0, ASSIGNMENTS_SHOWN);
  if (shown.length === 0) return;
  const others = shown.map(({ record, ...rest }) => ({ label: record.id, ...bandOf(record), ...rest }));
  const total = selected.length + excluded.length;
  work.show({ kind: "bands", against: "assignments", proposal: { label: labelOf(notice), ...band }, others });
  work.show({
    kind: "table",
    caption: `Assignments of other primary services${shown.length < total ? ` (${shown.length} of ${total})` : ""}`,
    columns: ["Assignment", "Administration", "From (MHz)", "To (MHz)", "Step 3"],
    rows: shown.map(({ record, note }, index) => [
      record.id,
      named(record.administration),
      others[index].lowerMhz,
      others[index].upperMhz,
      note,
    ]),
  });
}

function bandOf({ frequencyMhz, bandwidthMhz = 0 }: OtherService): Selection["band"] {
  return bandAround(frequencyMhz, bandwidthMhz);
}

/** A whole List is not sorted for the sake of a few. */
function nearestExcluded(excluded: readonly Exclusion[], frequencyMhz: number): Exclusion[] {
  const gapMhz = ({ record }: Exclusion): number => Math.abs(record.frequencyMhz - frequencyMhz);
  const nearest: Exclusion[] = [];
  for (const each of excluded) {
    if (nearest.length === ASSIGNMENTS_SHOWN && gapMhz(each) >= gapMhz(nearest[ASSIGNMENTS_SHOWN - 1])) continue;
    nearest.push(each);
    nearest.sort((a, b) => gapMhz(a) - gapMhz(b)).splice(ASSIGNMENTS_SHOWN);
  }
  return nearest;
}
