import { interferenceTo } from "../../analysis/interference/interference";
import { Emitter } from "../../analysis/interference/interference-sources";
import { membersOf, networkOf, ownEntries } from "../../records/networks";
import { coBlockEntries, receptionOf, T_DAB } from "../../analysis/interference/protection-tdab";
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
    const proposal = new Emitter(networkOf(notice, ctx), ctx);
    // A notice that lacks what its field needs is incomplete, with or without a Plan.
    proposal.field("tropospheric");
    if (!ctx.records.plan) {
      work.notExamined("interference to T-DAB entries (no Plan was given)");
      return { outcome: "informative", summary: `The protection ratio is ${db(protectionRatioDb)}.` };
    }

    const coBlock = coBlockEntries(notice.frequencyMhz, ctx);
    const members = membersOf(proposal.network);
    const allOwn = ownEntries(notice, ctx);
    const own = new Set(coBlock.filter((entry) => allOwn.has(entry)));
    const ownNetwork = [...own].map(({ id }) => id);
    const summedWith = members.filter((member) => member !== notice).map(({ id }) => id);
    work.follows("own-network");
    work.record({ ownNetwork, summedWith });
    work.step(
      summedWith.length > 0 && `The proposal's field is taken together with that of ${someOf(summedWith)}.`,
      own.size > 0 &&
        `The proposal's own network counts neither as victim nor as interferer, which leaves out the Plan's ${someOf(ownNetwork)}.`,
    );
    const detail = (entry: BroadcastingRecord) => ({
      sentence: () =>
        `Its location correction, for ${entry.planningConfiguration}, is ${db(receptionOf(entry, ctx).locationCorrectionDb)}.`,
    });
    const kind = own.size > 0 ? "other co-block T-DAB" : "co-block T-DAB";
    return reportInterference(
      interferenceTo(T_DAB, coBlock, proposal, own, ctx),
      { notice, proposal, kind, detail },
      work,
    );
  },
};
