// Annex 4 Section I § 2.1, steps 1 and 3, with the rule that only overlapping frequencies count.
import { administrationOf } from "../../geography/areas";
import { procedureOf } from "../../model/kinds";
import type { BroadcastingRecord, OtherService } from "../../model/records";
import type { Context } from "../../records/context";
import { type Band, bandAround, emissionBand, overlapMhz } from "../../records/spectrum/emission";
import { networkOf } from "../../records/networks";
import { footprintOf } from "../fields/sources";

export interface Exclusion {
  readonly record: OtherService;
  readonly reason: "own-administration" | "beyond-reach" | "no-overlap";
}

export interface Selection {
  /** What the proposal occupies. */
  readonly band: Band;
  readonly selected: readonly OtherService[];
  readonly excluded: readonly Exclusion[];
  /** Assignments that give no bandwidth and whose assigned frequency lies outside the band: they may overlap or not. */
  readonly undecided: readonly OtherService[];
}

/** Step 1: the other administrations with territory within reach of the proposal's sites or area. */
export function administrationsInReach(record: BroadcastingRecord, ctx: Context): string[] {
  const { positions } = footprintOf(networkOf(record, ctx), ctx);
  const within = ctx.boundaries.administrationsWithin(positions, ctx.criteria.value("contour.reach"));
  return within.filter((symbol) => symbol !== record.administration);
}

/** The OPS assignments that step 3 chooses from: the List, and the Article 4 notices filed with the proposal. */
export function otherServiceCandidates({ list = [], notices = [] }: Context): OtherService[] {
  // A change that is not yet agreed leaves the List's entry in force, so both are protected.
  const begun = notices.filter((notice) => notice.kind === "other-service" && procedureOf(notice) === "article-4");
  return (begun.length > 0 ? [...new Set([...list, ...begun])] : list).filter(
    (entry) => entry.kind === "other-service",
  );
}

/** Step 3. The distance test is on the administration's territory, not on the station. */
export function selectOtherServices(record: BroadcastingRecord, ctx: Context): Selection {
  const band = emissionBand(record, ctx);
  const candidates = otherServiceCandidates(ctx);
  const inReach = new Set(candidates.length > 0 ? administrationsInReach(record, ctx) : []);
  const selected: OtherService[] = [];
  const excluded: Exclusion[] = [];
  const undecided: OtherService[] = [];
  for (const candidate of candidates) {
    const { administration, area, frequencyMhz, bandwidthMhz } = candidate;
    if (administration === record.administration) excluded.push({ record: candidate, reason: "own-administration" });
    else if (!inReach.has(administration) && !(area && inReach.has(administrationOf(area)))) {
      excluded.push({ record: candidate, reason: "beyond-reach" });
    } else if (bandwidthMhz === undefined) {
      (frequencyMhz > band.lowerMhz && frequencyMhz < band.upperMhz ? selected : undecided).push(candidate);
    } else if (overlapMhz(band, bandAround(frequencyMhz, bandwidthMhz)) > 0) selected.push(candidate);
    else excluded.push({ record: candidate, reason: "no-overlap" });
  }
  return { band, selected, excluded, undecided };
}
