import type { Context } from "../../records/context";
import { findEntry, nearestCandidates, referenceIds } from "../../records/entries";
import { recordsOfAdministration } from "../../records/record-index";
import type { Ge06Record } from "../../model/records";
import type { Reasoning } from "../rule";
import { labelOf, mhz, named } from "../wording";
import { listed } from "../../model/wording";

const NAMES = { plan: "Plan", list: "List" };

export const LOOK_UP_VALUES = {
  entry: "the id of the entry that the notice was compared with",
  candidates: "when no entry matches, the ids of the likeliest ones",
};

/** The entry, or else what is missing and a summary that says so. */
export type LookUp<Entry> =
  | { readonly entry: Entry; readonly missing?: undefined; readonly summary?: undefined }
  | { readonly entry?: undefined; readonly missing: readonly string[]; readonly summary: string };

/** Finds a notice's entry among the records of the Plan or List that are of the right kind, and tells how it went. */
export function lookUp<Entry extends Ge06Record>(
  notice: Ge06Record,
  set: keyof typeof NAMES,
  ofKind: (record: Ge06Record) => record is Entry,
  work: Reasoning,
): LookUp<Entry> {
  const name = NAMES[set];
  const records = ownRecords(notice, work.ctx)[set]?.filter(ofKind);
  if (!records) {
    return {
      missing: [`the ${name}`],
      summary: `The notice was not examined against the ${name}, because none was given.`,
    };
  }
  const entry = findEntry(notice, records);
  if (entry) {
    work.record({ entry: entry.id });
    work.step(`The notice refers to the ${name} entry ${labelOf(entry)}, on ${mhz(entry.frequencyMhz)}.`);
    const wanted = set === "plan" ? notice.planEntryId : notice.targetId;
    if (wanted && wanted !== entry.id)
      work.warn(`The ${name} has no entry ${wanted}, which ${notice.id} names; ${entry.id} was found instead.`);
    return { entry };
  }
  const candidates = nearestCandidates(notice, records);
  const absent = `The ${name} has no entry of this kind for ${named(notice.administration)} with the id ${referenceIds(notice).join(" or ")}`;
  work.record({ candidates: candidates.map(({ id }) => id) });
  work.step(
    `${absent}.`,
    candidates.length > 0 &&
      `The nearest: ${listed(candidates.map((each) => `${labelOf(each)} on ${mhz(each.frequencyMhz)}`))}.`,
  );
  const nearest = candidates.length > 0 ? `; the nearest: ${listed(candidates.map(({ id }) => id))}` : "";
  const key = set === "plan" ? "t_plan_adm_ref_id" : "t_trg_adm_ref_id";
  return { missing: [`the ${name} entry that the notice refers to (${key})`], summary: `${absent}${nearest}.` };
}

/** The context with only the notifying administration's records, among which a notice finds its entries and network. */
export function ownRecords({ administration }: Ge06Record, ctx: Context): Context {
  const own = (records?: readonly Ge06Record[]) => records && recordsOfAdministration(records, administration);
  return { ...ctx, plan: own(ctx.plan), list: own(ctx.list), register: own(ctx.register) };
}
