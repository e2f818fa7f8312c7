import { assumedOf } from "../../analysis/interference/basis";
import { type Harm, Study } from "../../analysis/interference/study";
import type { BroadcastingRecord } from "../../model/records";
import { isDigital, isProposal } from "../../model/kinds";
import type { Rule } from "../rule";
import { ENTRY_FIELDS, reportInterference } from "../steps/usable-field";
import { db } from "../wording";
import { someOf } from "../../model/wording";

export const tdabProtection: Rule<"tdab-protection", BroadcastingRecord> = {
  id: "tdab-protection",
  number: 8,
  title: "Protection of T-DAB against T-DAB",
  provision: "Annex 2 Appendix 3.3, first rule",
  appliesTo: "T-DAB proposals under Article 4",
  says:
    "§ 3.3.3 gives no protection ratio for T-DAB against T-DAB. The calculations of §§ 4.1.4.12 and 4.1.4.13 use the " +
    "one with which RRC-06 built the Plan.",
  values: {
    protectionRatioDb: "the ratio used",
    summedWith: "the ids of the other records that the proposal's field takes in",
    ownNetwork: "the ids of the Plan entries that are left out as the proposal's own",
    entries: `each co-block entry within reach, the greatest increase first: ${ENTRY_FIELDS}`,
  },

  applies: (record) => isDigital(record) && record.system === "T-DAB" && isProposal(record),

  examine(notice, work) {
    const { ctx } = work;
    const protectionRatioDb = ctx.criteria.value("protection.t-dab.co-block");
    work.record({ protectionRatioDb });
    work.step(
      `The protection ratio of T-DAB against co-block T-DAB is ${db(protectionRatioDb)}.`,
      `A nuisance field is the interfering field at ${ctx.criteria.value("interference.time.tropospheric")} % of time, plus that ratio, plus the combined location correction.`,
    );
    // A notice that lacks what its field needs is incomplete, with or without a Plan.
    const study = new Study(notice, ctx, assumedOf(work.options), "co-block");
    if (!ctx.records.plan) {
      work.notExamined("interference to T-DAB entries (no Plan was given)");
      return { outcome: "informative", summary: `The protection ratio is ${db(protectionRatioDb)}.` };
    }

    const blockMhz = ctx.criteria.value("bandwidth.t-dab");
    const ownNetwork = [...study.own]
      .filter((entry) => isDigital(entry) && entry.system === "T-DAB")
      .filter(({ frequencyMhz }) => Math.abs(frequencyMhz - notice.frequencyMhz) < blockMhz)
      .map(({ id }) => id);
    const summedWith = study.source.members.filter((member) => member !== study.record).map(({ id }) => id);
    work.follows("own-network");
    work.record({ ownNetwork, summedWith });
    work.step(
      summedWith.length > 0 && `The proposal's field is taken together with that of ${someOf(summedWith)}.`,
      ownNetwork.length > 0 &&
        `The proposal's own network counts neither as victim nor as interferer, which leaves out the Plan's ${someOf(ownNetwork)}.`,
    );
    const detail = ({ victim }: Harm) => {
      const { name, locationCorrectionDb } = victim.protection.reception;
      return { values: {}, sentence: `Its location correction, for ${name}, is ${db(locationCorrectionDb)}.` };
    };
    const kind = ownNetwork.length > 0 ? "other co-block T-DAB" : "co-block T-DAB";
    return reportInterference(study, { isVictim: () => true, kind, detail }, work);
  },
};
