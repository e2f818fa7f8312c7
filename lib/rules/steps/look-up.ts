import type { BroadcastingRecord, Ge06Record, OtherService } from "../../model/records";
import { listed } from "../../model/wording";
import { entryOf, nearestCandidates, referenceIds } from "../../records/entries";
import type { Reasoning } from "../rule";
import type { LookUpValues } from "../values";
import { labelOf, mhz, named } from "../wording";

const NAMES = { plan: "Plan", list: "List" };

export const LOOK_UP_VALUES = {
  entry: "the id of the entry that the notice was compared with",
  candidates: "when no entry matches, the ids of the likeliest ones",
};

/** The entry, or else what is missing and a summary that says so. */
export type LookUp<Entry> =
  | { readonly entry: Entry; readonly missing?: undefined; readonly summary?: undefined }
  | { readonly entry?: undefined; readonly missing: readonly string[]; readonly summary: string };

/** Finds a notice's entry in the Plan or the List, and tells how it went. */
export function lookUp(notice: Ge06Record, set: "plan", work: Reasoning<LookUpValues>): LookUp<BroadcastingRecord>;
export function lookUp(notice: Ge06Record, set: "list", work: Reasoning<LookUpValues>): LookUp<OtherService>;
export function lookUp(notice: Ge06Record, set: "plan" | "list", work: Reasoning<LookUpValues>): LookUp<Ge06Record> {
  const name = NAMES[set];
  if (!work.ctx.records[set]) {
    return {
      missing: [`the ${name}`],
      summary: `The notice was not examined against the ${name}, because none was given.`,
    };
  }
  const entry = entryOf(notice, set, work.ctx);
  if (entry) {
    work.record({ entry: entry.id });
    work.step(`The notice refers to the ${name} entry ${labelOf(entry)}, on ${mhz(entry.frequencyMhz)}.`);
    return { entry };
  }
  const candidates = nearestCandidates(notice, set, work.ctx);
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
