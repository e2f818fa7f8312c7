import { planEntryAround } from "../../records/entries";
import type { Assignment } from "../../model/records";
import { lookUp } from "../steps/look-up";
import { isAnalogue, isPlainNotification } from "../../model/kinds";
import type { Rule } from "../rule";
import { examineSectionII, SECTION_II_VALUES } from "../steps/section-ii";

export const analogueConformity: Rule<"analogue-conformity", Assignment> = {
  id: "analogue-conformity",
  number: 2,
  title: "Conformity of analogue television with the Plan",
  provision: "§ 5.1.2, first rule",
  appliesTo: "Analogue television under Article 5",
  says:
    "Annex 4 Section II has a method for digital entries only. By analogy, an analogue television assignment conforms " +
    "to the Plan (RR No. 11.34) if it meets § 4.2 of that Section, which is for an entry of one assignment: the same " +
    "channel, a site near the Plan's, and a field within the entry's envelope.",
  values: { sameChannel: "whether the channel is the entry's", ...SECTION_II_VALUES },

  applies: (record) => isAnalogue(record) && isPlainNotification(record),

  examine(notice, work) {
    const { entry, missing, summary } = lookUp(notice, "plan", work);
    if (!entry) return work.incomplete(missing, summary);
    work.follows("analogue-adapted");
    work.step(
      "Annex 4 Section II § 4.2 is applied by analogy, with the e.r.p. of the vision carrier and the trigger for analogue television.",
    );
    const verdict = examineSectionII(notice, planEntryAround(entry, work.ctx), work);
    if (verdict.outcome === "unfavourable" && !work.ctx.records.register) {
      work.notExamined("whether the assignment keeps an earlier finding (no Master Register was given)");
    }
    return verdict;
  },
};
