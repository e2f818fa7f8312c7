import { administrationsInReach } from "../../analysis/contours/contour";
import { administrationOf, partsOf } from "../../geography/areas";
import { isOtherService, isProposal } from "../../model/kinds";
import { type MissingDataError, unlessFaulty } from "../../model/missing-data";
import type { BroadcastingRecord, OtherService } from "../../model/records";
import { counted, someOf } from "../../model/wording";
import type { Context } from "../../records/context";
import { type Band, bandAround, emissionBand, nearestBand, overlapMhz } from "../../records/spectrum/emission";
import type { Rule } from "../rule";
import { alsoReachedBy, explainProtectingContours, NO_LIST, ownGaps, withRole } from "../steps/contours";
import { alsoReachedText } from "../steps/reach";
import { explainSelection } from "../steps/selection";
import { bandText, namedAll } from "../wording";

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
  /** Those of the excluded that overlap, and so are left out for their administration alone. */
  readonly setAside: readonly OtherService[];
}

/** The decision: only overlapping frequencies count. The distance test is on the administration's territory, not on the station. */
export function selectOtherServices(record: BroadcastingRecord, ctx: Context): Selection {
  const band = occupiedBand(record, ctx);
  const candidates = ctx.records.otherServices();
  const inReach = new Set(candidates.length > 0 ? administrationsInReach(record, ctx) : []);
  // PSE has no outline of its own, and is as near as XGZ or XWB.
  const isInReach = (symbol: string): boolean => partsOf(symbol).some((part) => inReach.has(administrationOf(part)));
  const overlaps = ({ frequencyMhz, bandwidthMhz }: OtherService, shiftMhz = 0): boolean =>
    bandwidthMhz
      ? overlapMhz(band, bandAround(frequencyMhz - shiftMhz, bandwidthMhz)) > 0
      : frequencyMhz - shiftMhz > band.lowerMhz && frequencyMhz - shiftMhz < band.upperMhz;
  const selected: OtherService[] = [];
  const excluded: Exclusion[] = [];
  const undecided: OtherService[] = [];
  for (const candidate of candidates) {
    const { administration, area, bandwidthMhz } = candidate;
    if (administration === record.administration) excluded.push({ record: candidate, reason: "own-administration" });
    else if (!isInReach(administration) && !(area && isInReach(area))) {
      excluded.push({ record: candidate, reason: "beyond-reach" });
    } else if (overlaps(candidate)) selected.push(candidate);
    else if (bandwidthMhz === undefined) undecided.push(candidate);
    else excluded.push({ record: candidate, reason: "no-overlap" });
  }
  const setAside = excluded.flatMap(({ record: other, reason }) =>
    reason !== "no-overlap" && overlaps(other) ? other : [],
  );
  const { offsetKhz } = record;
  const beside = offsetKhz
    ? excluded.filter((each) => each.reason === "no-overlap" && overlaps(each.record, offsetKhz / 1000))
    : [];
  if (beside.length > 0)
    ctx.unexamined.add(
      `${someOf(beside.map((each) => each.record.id))} (outside the channel, but within it once it is offset by ${offsetKhz} kHz)`,
    );
  return { band, selected, excluded, undecided, setAside };
}

/** A television proposal occupies its whole channel, and at UHF that is the wide one whatever its system. */
function occupiedBand(record: BroadcastingRecord, ctx: Context): Band {
  const { system, frequencyMhz } = record;
  const isTelevision = system === "DVB-T" || system === "analogue-tv";
  if (!isTelevision || nearestBand(frequencyMhz, ctx.criteria) === "vhf") return emissionBand(record, ctx);
  return bandAround(frequencyMhz, ctx.criteria.value("bandwidth.television.wide"));
}

export const frequencyOverlap: Rule<"frequency-overlap", BroadcastingRecord> = {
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
    alsoReached: "the others at whose receivers the trigger is reached, as in `coordination`",
  },

  applies: (record) => !isOtherService(record) && isProposal(record),

  examine(notice, work) {
    // The selection needs no power or height, so it is reported even when the contours cannot be drawn.
    const faults: MissingDataError[] = [];
    const result = unlessFaulty(notice.id, faults, () => work.coordination());
    const selection = result?.selection ?? selectOtherServices(notice, work.ctx);
    const { band, selected, excluded, undecided } = selection;
    const total = selected.length + excluded.length + undecided.length;
    const occupies = `The proposal occupies ${bandText(band)}`;
    work.step(
      `${occupies}. An assignment of another service occupies its necessary bandwidth, and bands that only touch do not overlap.`,
    );
    if (!work.ctx.records.list) work.notExamined(NO_LIST);
    if (!work.ctx.records.list && total === 0) return { outcome: "informative", summary: `${occupies}.` };

    explainSelection(notice, selection, work);
    if (!result && selected.length > 0) throw faults[0];
    const affected = result ? explainProtectingContours(result, work) : [];
    const features = result ? withRole(result, "other-service") : [];
    const alsoReached = alsoReachedBy(features);
    const caveats = alsoReachedText(alsoReached);
    work.record({ affected, alsoReached });
    if (result && features.length > 0)
      work.show({
        kind: "contours",
        contours: { ...result.contours, features, affected, alsoReached, summary: undefined },
      });
    const missing = result ? ownGaps(notice, result, work) : [];
    if (missing.length > 0) return work.incomplete(missing);
    const chosen = `Of ${counted(total, "assignment")} of other primary services, ${selected.length || "none"} ${selected.length > 1 ? "are" : "is"} selected`;
    const outcome =
      affected.length > 0
        ? `; the proposal affects receivers of ${namedAll(affected)}`
        : selected.length > 0
          ? "; no receiver was found inside the contour that protects it"
          : "";
    return { outcome: "informative", summary: `${chosen}${outcome}.`, caveats };
  },
};
