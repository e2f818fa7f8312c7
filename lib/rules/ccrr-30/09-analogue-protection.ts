import { assumedOf } from "../../analysis/interference/basis";
import { type Harm, Study } from "../../analysis/interference/study";
import { narrowbandCurve, narrowbandOffsetsMhz, narrowbandSources } from "../../analysis/protection/analogue";
import { type Curve, ratioOn } from "../../analysis/protection/pair";
import { visionCarrierMhz } from "../../records/spectrum/emission";
import { round } from "../../model/numbers";
import type { Assignment, OtherService } from "../../model/records";
import { isAnalogue, isOtherService, isProposal } from "../../model/kinds";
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
    // A notice that lacks what its field needs is incomplete, with or without a Plan.
    const study = new Study(notice, ctx, assumedOf(work.options));
    if (!ctx.records.plan) {
      work.notExamined("interference to analogue television entries (no Plan was given)");
      return {
        outcome: "informative",
        summary: "The protection ratios are those for analogue vision against a narrowband signal.",
      };
    }

    const [modified] = study.own;
    work.follows("analogue-before");
    work.step(
      "Before the proposal, the nuisance fields are those of the Plan's other entries and the List's other assignments.",
      modified && `The List entry ${modified.id}, which the proposal modifies, is left out.`,
    );
    const curves = new Map<string, Curve>();
    const detail = ({ victim, ratio }: Harm, place: number) => {
      const entry = victim.entry as Assignment;
      const system = `system ${entry.televisionSystem}, ${entry.colourSystem}`;
      const curve = curves.get(system) ?? narrowbandCurve(entry, ctx.criteria);
      curves.set(system, curve);
      const values = {
        offsetMhz: round(notice.frequencyMhz - visionCarrierMhz(entry, ctx), 6),
        troposphericDb: round(ratio.ratioDb, 2),
        continuousDb: round(ratio.continuousDb ?? NaN, 2),
      };
      if (place === 0) {
        work.show({
          kind: "protection-ratio",
          label: `${labelOf(entry)}, ${system}`,
          curve: curve.map(([offsetMhz, troposphericDb, continuousDb]) => ({
            offsetMhz,
            troposphericDb,
            continuousDb,
          })),
          proposal: { ...values, label: labelOf(notice) },
        });
        if (!ctx.records.list)
          work.notExamined("existing interference from other primary services (no List was given)");
      }
      if (highestDb(curve, values.offsetMhz, notice.bandwidthMhz ?? 0) - ratio.ratioDb > NARROWBAND_SPREAD_DB) {
        work.warn(
          `${notice.id} is too wide to count as narrowband: part of its emission meets a higher protection ratio than its assigned frequency does.`,
        );
      }
      const offset = `${mhz(Math.abs(values.offsetMhz))} ${values.offsetMhz < 0 ? "below" : "above"}`;
      const ratios = `${db(values.troposphericDb)} for tropospheric and ${db(values.continuousDb)} for continuous interference`;
      return {
        values,
        sentence: `The proposal lies ${offset} its vision carrier (${system}), where the ratio is ${ratios}.`,
      };
    };
    const report = { isVictim: isAnalogue, kind: "analogue television", also: "near this frequency", detail };
    return reportInterference(study, report, work);
  },
};

function explainMethod(work: Work): void {
  const { criteria } = work.ctx;
  const recommendation = narrowbandSources(criteria).join("; ");
  const [lowestMhz, highestMhz] = narrowbandOffsetsMhz(criteria);
  const time = (kind: string): string => `${criteria.value(`interference.time.${kind}`)} %`;
  work.follows("narrowband-ratios");
  work.record({ recommendation });
  work.step(
    `The protection ratios are those of 625-line analogue vision against a narrowband signal (source: ${recommendation}). A newer table can be loaded as criteria.`,
    `They cover offsets from ${mhz(lowestMhz)} to ${mhz(highestMhz)} from the vision carrier, and only entries within that range are examined.`,
    "We have no figures for the sound carrier or for wideband signals.",
  );
  work.step(
    `A nuisance field is the larger of the field at ${time("continuous")} of time plus the continuous ratio and the field at`,
    `${time("tropospheric")} plus the tropospheric ratio, less the discrimination of the receiving antenna.`,
  );
}

/** The highest tropospheric ratio anywhere in an emission. */
function highestDb(curve: Curve, centreMhz: number, bandwidthMhz: number): number {
  const edges = [-1, 1].map((side) => ratioOn(curve, centreMhz + (side * bandwidthMhz) / 2, "")?.ratioDb ?? -Infinity);
  const corners = curve.filter(([offsetMhz]) => Math.abs(offsetMhz - centreMhz) < bandwidthMhz / 2);
  return Math.max(...edges, ...corners.map(([, troposphericDb]) => troposphericDb));
}
