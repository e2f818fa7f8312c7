// How findings report usable field strengths. Rules 8 and 9 are cases of the one calculation that list every entry.
import { atPoint, type InterferenceAtPoint, levelOf, testedEntry } from "../../analysis/interference/effects";
import type { Harm, Study } from "../../analysis/interference/study";
import { round } from "../../model/numbers";
import type { BroadcastingRecord } from "../../model/records";
import { counted } from "../../model/wording";
import type { Reasoning, Verdict } from "../rule";
import type { InterferenceRow } from "../values";
import { db, field, km, labelOf, named, placeText } from "../wording";

/** Steps and figures go into detail for this many entries, and a table for that many. `values` has them all. */
export const ENTRIES_IN_DETAIL = 6;
const ENTRIES_IN_TABLE = 40;

export const ENTRY_FIELDS =
  "`id`, `administration`, `distanceKm`, `minimumFieldDbuvm`, `testPoints` and, at the test point with the greatest " +
  "increase, `latitude`, `longitude`, `nuisanceDbuvm`, `beforeDbuvm`, `afterDbuvm` and `increaseDb`";

interface Report<More> {
  readonly isVictim: (entry: BroadcastingRecord) => boolean;
  /** "co-block T-DAB", as in "co-block T-DAB entries". */
  readonly kind: string;
  /** What narrows them down besides the distance, as in "... and within 1000 km". */
  readonly also?: string;
  /** What else there is to say of an entry: further values, and a sentence. */
  readonly detail: (harm: Harm, place: number) => { readonly values: More; readonly sentence: string };
}

export function reportInterference<More>(
  study: Study,
  { isVictim, kind, also, detail }: Report<More>,
  work: Reasoning<{ readonly entries: readonly (InterferenceRow & More)[] }>,
): Verdict {
  const { grounds, source } = study;
  const { harms, passedOver } = study.caused(isVictim, 0);
  for (const { victim } of harms) grounds.noteSum(victim.entry, victim.own, victim.background());
  const details = harms.map(detail);
  const entries = harms.map(({ victim, worst }, place) => ({
    id: victim.entry.id,
    administration: victim.entry.administration,
    distanceKm: round(victim.own.distanceKm(source), 1),
    ...details[place].values,
    minimumFieldDbuvm: levelOf(victim.protection.minimumPower),
    testPoints: victim.points().length,
    ...atPoint(worst),
  }));
  work.record({ entries });
  const faults = [...passedOver, ...grounds.lacks.values()].map(({ fault }) => fault);
  work.passOver(faults);
  grounds.close();

  const reach = `${also ? `${also} and ` : ""}within ${km(work.ctx.criteria.value("interference.reach"))}`;
  if (entries.length === 0) {
    const none = `The Plan has no ${kind} entry ${reach}${work.isPartial ? " that can be examined" : ""}.`;
    work.step(none);
    return { outcome: "informative", summary: none };
  }
  const found = `${counted(entries.length, `${kind} entry`, `${kind} entries`)} ${reach}`;
  const inDetail = harms.slice(0, ENTRIES_IN_DETAIL);
  work.step(
    `The Plan has ${found}.`,
    "At each test point, the usable field strength is the power sum of the minimum field strength and all nuisance fields.",
    entries.length > inDetail.length && `The ${inDetail.length} entries that suffer most follow.`,
  );
  inDetail.forEach(({ victim }, place) => {
    const row = entries[place];
    work.step(
      `${labelOf(victim.entry)} of ${named(row.administration)}, ${km(row.distanceKm, 0)} away, has a minimum field strength of ${field(row.minimumFieldDbuvm)}.`,
      details[place].sentence,
      worstText(row, `its ${row.testPoints} test points`),
    );
  });
  const { footprint, members } = source;
  const sites = members.every((member) => member.kind === "assignment")
    ? footprint.positions
    : [footprint.referencePoint];
  work.show({
    kind: "interference",
    proposal: { label: labelOf(study.record), sites },
    entries: inDetail.map(testedEntry),
  });
  showRows("Usable field strength at each entry's worst test point", entries, work);
  const most = `${db(entries[0].increaseDb, "dB", 2)}, for ${entries[0].id} of ${named(entries[0].administration)}`;
  return { outcome: "informative", summary: `Among ${found}, the usable field strength rises by at most ${most}.` };
}

export function worstText(worst: InterferenceAtPoint, points = "its test points"): string {
  return (
    `At the worst of ${points} (${placeText(worst)}) the proposal's nuisance field is ${field(worst.nuisanceDbuvm)}, and the ` +
    `usable field strength goes from ${worst.beforeDbuvm.toFixed(2)} to ${db(worst.afterDbuvm, "dB(µV/m)", 2)}: an increase of ${db(worst.increaseDb, "dB", 2)}.`
  );
}

export function showRows(
  caption: string,
  rows: readonly (InterferenceAtPoint & Pick<InterferenceRow, "id" | "administration" | "distanceKm">)[],
  work: Reasoning,
): void {
  if (rows.length === 0) return;
  const shown = rows.slice(0, ENTRIES_IN_TABLE);
  work.show({
    kind: "table",
    caption: `${caption}${shown.length < rows.length ? ` (the first ${shown.length} of ${rows.length})` : ""}`,
    columns: [
      "Entry",
      "Administration",
      "Distance (km)",
      "Nuisance (dB(µV/m))",
      "Before (dB(µV/m))",
      "After (dB(µV/m))",
      "Increase (dB)",
    ],
    rows: shown.map((row) => [
      row.id,
      named(row.administration),
      Math.round(row.distanceKm),
      row.nuisanceDbuvm,
      row.beforeDbuvm,
      row.afterDbuvm,
      row.increaseDb,
    ]),
  });
}
