// How the two rules on Annex 2 Appendix 3.3 report the usable field strengths.
import type { EntryInterference, Interference } from "../../analysis/interference/interference";
import type { Emitter } from "../../analysis/interference/interference-sources";
import { round } from "../../model/numbers";
import type { BroadcastingRecord, Ge06Record } from "../../model/records";
import type { Finding } from "../finding";
import type { Reasoning, Verdict } from "../rule";
import type { InterferenceRow } from "../values";
import { db, field, km, labelOf, named, placeText } from "../wording";
import { counted } from "../../model/wording";

/** Steps and figures go into detail for this many entries, and a table for that many. `values.entries` has them all. */
const ENTRIES_IN_DETAIL = 6;
const ENTRIES_IN_TABLE = 40;
const ENTRY_WARNINGS_SHOWN = 12;

export const ENTRY_FIELDS =
  "`id`, `administration`, `distanceKm`, `minimumFieldDbuvm`, `testPoints` and, at the test point with the greatest " +
  "increase, `latitude`, `longitude`, `nuisanceDbuvm`, `beforeDbuvm`, `afterDbuvm` and `increaseDb`";

interface Report<Entry> {
  readonly notice: Ge06Record;
  readonly proposal: Emitter;
  /** "co-block T-DAB", as in "co-block T-DAB entries". */
  readonly kind: string;
  /** What narrows them down besides the distance, as in "... and within 1000 km". */
  readonly also?: string;
  /** What else there is to say of an entry: further values, and a sentence. */
  readonly detail: (entry: Entry) => { readonly values?: Finding["values"]; readonly sentence: () => string };
}

export function reportInterference<Entry extends BroadcastingRecord>(
  { entries, faults, entryWarnings }: Interference<Entry>,
  { notice, proposal, kind, also, detail }: Report<Entry>,
  work: Reasoning<{ readonly entries: readonly InterferenceRow[] }>,
): Verdict {
  const reach = `${also ? `${also} and ` : ""}within ${km(work.ctx.criteria.value("interference.reach"))}`;
  work.record({
    entries: entries.map(({ entry, distanceKm, minimumFieldDbuvm, testPoints, worst }) => {
      const { id, administration } = entry;
      return {
        id,
        administration,
        distanceKm: round(distanceKm, 1),
        ...detail(entry).values,
        minimumFieldDbuvm,
        testPoints,
        ...worst,
      };
    }),
  });
  work.passOver(faults);
  entryWarnings.slice(0, ENTRY_WARNINGS_SHOWN).forEach((warning) => work.warn(warning));
  if (entryWarnings.length > ENTRY_WARNINGS_SHOWN) {
    work.warn(
      `Other entries gave ${counted(entryWarnings.length - ENTRY_WARNINGS_SHOWN, "more warning")} of stand-ins or doubts.`,
    );
  }
  if (entries.length === 0) {
    const none = `The Plan has no ${kind} entry ${reach}${faults.length > 0 ? " that can be examined" : ""}.`;
    work.step(none);
    return { outcome: "informative", summary: none };
  }

  const found = `${counted(entries.length, `${kind} entry`, `${kind} entries`)} ${reach}`;
  const inDetail = entries.slice(0, ENTRIES_IN_DETAIL);
  work.step(
    `The Plan has ${found}.`,
    "At each test point, the usable field strength is the power sum of the minimum field strength and all nuisance fields.",
    entries.length > inDetail.length && `The ${inDetail.length} entries that suffer most follow.`,
  );
  for (const each of inDetail) work.step(entryText(each), detail(each.entry).sentence(), worstText(each));
  showEntries(entries, notice, proposal, work);
  const [{ entry, worst }] = entries;
  const most = `${db(worst.increaseDb, "dB", 2)}, for ${entry.id} of ${named(entry.administration)}`;
  return { outcome: "informative", summary: `Among ${found}, the usable field strength rises by at most ${most}.` };
}

function entryText({ entry, distanceKm, minimumFieldDbuvm }: EntryInterference<BroadcastingRecord>): string {
  return `${labelOf(entry)} of ${named(entry.administration)}, ${km(distanceKm, 0)} away, has a minimum field strength of ${field(minimumFieldDbuvm)}.`;
}

function worstText({ worst, testPoints }: EntryInterference<BroadcastingRecord>): string {
  return (
    `At the worst of its ${testPoints} test points (${placeText(worst)}) the proposal's nuisance field is ${field(worst.nuisanceDbuvm)}, and the ` +
    `usable field strength goes from ${worst.beforeDbuvm.toFixed(2)} to ${db(worst.afterDbuvm, "dB(µV/m)", 2)}: an increase of ${db(worst.increaseDb, "dB", 2)}.`
  );
}

function showEntries(
  entries: readonly EntryInterference<BroadcastingRecord>[],
  notice: Ge06Record,
  proposal: Emitter,
  work: Reasoning,
): void {
  const { footprint, network } = proposal;
  const sites =
    network.stations.every(({ kind }) => kind === "assignment") && network.allotments.length === 0
      ? footprint.positions
      : [footprint.referencePoint];
  work.show({
    kind: "interference",
    proposal: { label: labelOf(notice), sites },
    entries: entries
      .slice(0, ENTRIES_IN_DETAIL)
      .map(({ entry: { id, administration }, minimumFieldDbuvm, allPoints }) => ({
        id,
        administration,
        minimumFieldDbuvm,
        points: allPoints(),
      })),
  });
  const shown = entries.slice(0, ENTRIES_IN_TABLE);
  work.show({
    kind: "table",
    caption: `Usable field strength at each entry's worst test point${shown.length < entries.length ? ` (the first ${shown.length} of ${entries.length})` : ""}`,
    columns: [
      "Entry",
      "Administration",
      "Distance (km)",
      "Nuisance (dB(µV/m))",
      "Before (dB(µV/m))",
      "After (dB(µV/m))",
      "Increase (dB)",
    ],
    rows: shown.map(({ entry, distanceKm, worst }) => [
      entry.id,
      named(entry.administration),
      Math.round(distanceKm),
      worst.nuisanceDbuvm,
      worst.beforeDbuvm,
      worst.afterDbuvm,
      worst.increaseDb,
    ]),
  });
}
