import { compatibilityOf } from "../../analysis/interference/compatibility";
import { isProposal } from "../../model/kinds";
import { counted } from "../../model/wording";
import type { Rule } from "../rule";
import { ENTRIES_IN_DETAIL, showRows, worstText } from "../steps/usable-field";
import { db, km, labelOf, named } from "../wording";

const ROW_FIELDS =
  "`id`, `administration`, `distanceKm`, `protectionRatioDb`, its `table` and, at the test point with the greatest " +
  "increase, `latitude`, `longitude`, `nuisanceDbuvm`, `beforeDbuvm`, `afterDbuvm`, `increaseDb` and `marked`";

export const compatibility: Rule<"compatibility"> = {
  id: "compatibility",
  title: "Harm caused and received",
  provision: "Annex 2 Chapter 3",
  appliesTo: "Proposals under Article 4, when a Plan is given",
  says:
    "A contour says who must be asked. The rise of the usable field strength says how much harm there is, which the " +
    "administrations then negotiate. We know of no limit to it in the Agreement, so it decides nothing.",
  values: {
    caused: `each victim, the greatest increase first: ${ROW_FIELDS}`,
    received: "the same for each interferer, at the proposal's own test points",
    unlistedVictims: "how many further victims suffer too little to be listed",
    maxIncreaseDb: "the increase above which a row is marked",
    usableFieldDbuvm: "the highest usable field strength at the proposal's own test points",
  },

  applies: (record, ctx) => isProposal(record) && ctx.records.plan !== undefined,

  examine(notice, work) {
    const { ctx } = work;
    const { result, answer, faults } = compatibilityOf(notice, work.options, ctx);
    const { caused, received, unlistedVictims, maxIncreaseDb, usableFieldDbuvm } = result;
    work.record({ caused, received, unlistedVictims, maxIncreaseDb, usableFieldDbuvm });
    work.passOver(faults);
    work.step(
      `A nuisance field is the interfering field at ${ctx.criteria.value("interference.time.tropospheric")} % of time, plus the protection ratio and, for a digital service, the location correction, less the discrimination of a fixed antenna.`,
      "The usable field strength is the power sum of the minimum field strength and all nuisance fields.",
    );
    work.step(
      `Within ${km(ctx.criteria.value("interference.reach"))}, ${counted(caused.length + unlistedVictims, "victim was", "victims were")} examined.`,
      unlistedVictims > 0 && `For ${unlistedVictims} of them the increase is too small to be listed.`,
    );
    for (const row of caused.slice(0, ENTRIES_IN_DETAIL)) {
      work.step(
        `${labelOf(row)} of ${named(row.administration)}, ${km(row.distanceKm, 0)} away, needs a protection ratio of ${db(row.protectionRatioDb)} (${row.table}).`,
        worstText(row),
      );
    }
    const { id, name, sources, victims, contributions } = result;
    if (contributions.length > 0)
      work.show({ kind: "harm", id, ...(name && { name }), maxIncreaseDb, caused, sources, victims, contributions });
    showRows("Harm caused, at each victim's worst test point", caused, work);
    showRows("Harm received, at the proposal's worst test point for each interferer", received, work);
    return { outcome: "informative", summary: answer };
  },
};
