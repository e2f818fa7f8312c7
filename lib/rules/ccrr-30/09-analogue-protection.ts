import { asNetwork, ownEntries } from "../../records/networks";
import { interferenceTo } from "../../analysis/interference/interference";
import { Emitter } from "../../analysis/interference/interference-sources";
import {
  ANALOGUE_TELEVISION,
  analogueEntriesNear,
  visionOffsetMhz,
} from "../../analysis/interference/protection-analogue";
import {
  protectedOffsetsMhz,
  protectionCurve,
  protectionSources,
  ratioAt,
  type ProtectionRatio,
} from "../../analysis/interference/protection-ratios";
import { round } from "../../model/numbers";
import type { Assignment, OtherService } from "../../model/records";
import { isOtherService, isProposal } from "../../model/kinds";
import type { Reasoning, Rule } from "../rule";
import { ENTRY_FIELDS, reportInterference } from "../steps/usable-field";
import { db, labelOf, mhz } from "../wording";
import type { RuleValues } from "../values";

type Work = Reasoning<RuleValues["analogue-protection"]>;

/** An emission is pointed out as too wide for the table when the ratio rises by more than this within it. */
const NARROWBAND_SPREAD_DB = 1;

export const analogueProtection: Rule<"analogue-protection", OtherService> = {
  id: "analogue-protection",
  number: 9,
  title: "Protection of analogue television against other services",
  provision: "Annex 2 Appendix 3.3, second rule",
  appliesTo: "Proposals of another primary service under Article 4",
  says:
    "§ 3.3.4 gives no protection ratios for analogue television against other primary services. The calculations of " +
    "§§ 4.2.4.11 and 4.2.4.12 use the latest ITU-R Recommendations as far as possible.",
  values: {
    recommendation: "where the ratios come from",
    entries: `each analogue entry within reach, the greatest increase first: \`offsetMhz\` from its vision carrier, \`troposphericDb\`, \`continuousDb\`, ${ENTRY_FIELDS}`,
  },

  applies: (record) => isOtherService(record) && isProposal(record),

  examine(notice, work) {
    const { ctx } = work;
    explainMethod(work);
    const proposal = new Emitter(asNetwork([notice]), ctx);
    // A notice that lacks what its field needs is incomplete, with or without a Plan.
    proposal.field("tropospheric");
    if (!ctx.records.plan) {
      work.notExamined("interference to analogue television entries (no Plan was given)");
      return {
        outcome: "informative",
        summary: "The protection ratios are those for analogue vision against a narrowband signal.",
      };
    }

    const own = ownEntries(notice, ctx);
    const [modified] = own;
    const candidates = analogueEntriesNear(notice.frequencyMhz, ctx);
    const result = interferenceTo(ANALOGUE_TELEVISION, candidates, proposal, own, ctx);
    work.follows("analogue-before");
    work.step(
      "Before the proposal, the nuisance fields are those of the List's other assignments. Other broadcasting stations are not summed, for lack of ratios, so the increase errs on the high side.",
      modified && `The List entry ${modified.id}, which the proposal modifies, is left out.`,
    );
    if (!ctx.records.list && result.entries.length > 0)
      work.notExamined("existing interference from other primary services (no List was given)");
    const curves = new Map<string, ProtectionRatio[]>();
    const ratioFor = (entry: Assignment) => {
      const system = `system ${entry.televisionSystem}, ${entry.colourSystem}`;
      const curve = curves.get(system) ?? protectionCurve(entry, ctx.criteria);
      curves.set(system, curve);
      const { offsetMhz, troposphericDb, continuousDb } = ratioAt(
        curve,
        visionOffsetMhz(notice.frequencyMhz, entry, ctx),
      );
      return {
        system,
        curve,
        ratio: { offsetMhz, troposphericDb: round(troposphericDb, 2), continuousDb: round(continuousDb, 2) },
      };
    };
    const [mostAffected] = result.entries;
    if (mostAffected) {
      const { system, curve, ratio } = ratioFor(mostAffected.entry);
      work.show({
        kind: "protection-ratio",
        label: `${labelOf(mostAffected.entry)}, ${system}`,
        curve,
        proposal: { ...ratio, label: labelOf(notice) },
      });
    }
    const detail = (entry: Assignment) => {
      const { system, curve, ratio } = ratioFor(entry);
      if (spreadDb(curve, ratio, notice.bandwidthMhz ?? 0) > NARROWBAND_SPREAD_DB) {
        work.warn(
          `${notice.id} is too wide to count as narrowband: part of its emission meets a higher protection ratio than its assigned frequency does.`,
        );
      }
      const offset = `${mhz(Math.abs(ratio.offsetMhz))} ${ratio.offsetMhz < 0 ? "below" : "above"}`;
      const ratios = `${db(ratio.troposphericDb)} for tropospheric and ${db(ratio.continuousDb)} for continuous interference`;
      return {
        values: ratio,
        sentence: () => `The proposal lies ${offset} its vision carrier (${system}), where the ratio is ${ratios}.`,
      };
    };
    return reportInterference(
      result,
      { notice, proposal, kind: "analogue television", also: "near this frequency", detail },
      work,
    );
  },
};

function explainMethod(work: Work): void {
  const { criteria } = work.ctx;
  const recommendation = protectionSources(criteria).join("; ");
  const [lowestMhz, highestMhz] = protectedOffsetsMhz(criteria);
  const time = (kind: string): string => `${criteria.value(`interference.time.${kind}`)} %`;
  work.follows("narrowband-ratios");
  work.record({ recommendation });
  work.step(
    `The protection ratios are those of 625-line analogue vision against a narrowband signal (source: ${recommendation}). A newer table can be loaded as criteria.`,
    `They cover offsets from ${mhz(lowestMhz)} to ${mhz(highestMhz)} from the vision carrier, and only entries within that range are examined.`,
    "The toolkit has no figures for the sound carrier or for wideband signals.",
  );
  work.step(
    `A nuisance field is the larger of the field at ${time("continuous")} of time plus the continuous ratio and the field at`,
    `${time("tropospheric")} plus the tropospheric ratio, less the discrimination of the receiving antenna.`,
  );
}

/** How much higher the ratio is anywhere in an emission than at its centre. */
function spreadDb(curve: readonly ProtectionRatio[], centre: ProtectionRatio, bandwidthMhz: number): number {
  const edges = [-1, 1].map((side) => ratioAt(curve, centre.offsetMhz + (side * bandwidthMhz) / 2));
  const corners = curve.filter(({ offsetMhz }) => Math.abs(offsetMhz - centre.offsetMhz) < bandwidthMhz / 2);
  return Math.max(...[...edges, ...corners].map(({ troposphericDb }) => troposphericDb)) - centre.troposphericDb;
}
