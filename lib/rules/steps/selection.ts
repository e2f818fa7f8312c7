// How step 3 of Annex 4 Section I § 2.1 is told.
import type { BroadcastingRecord, OtherService } from "../../model/records";
import { counted, someOf } from "../../model/wording";
import { bandAround, overlapMhz } from "../../records/spectrum/emission";
import type { Exclusion, Selection } from "../ccrr-30/11-frequency-overlap";
import type { Reasoning } from "../rule";
import type { RuleValues } from "../values";
import { km, labelOf, mhz, named } from "../wording";

/** The figure and the table show this many assignments: those selected, then the nearest in frequency. */
const ASSIGNMENTS_SHOWN = 24;

export function explainSelection(
  notice: BroadcastingRecord,
  selection: Selection,
  work: Reasoning<RuleValues["frequency-overlap"]>,
): void {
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
