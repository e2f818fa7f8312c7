import { planEntryAround } from "../../records/entries";
import type { Assignment } from "../../model/records";
import { lookUp } from "../steps/look-up";
import { isAnalogue, isPlainNotification } from "../../model/kinds";
import type { Rule } from "../rule";
import { examineSectionII, SECTION_II_VALUES } from "../steps/section-ii";

export const digitalConformity: Rule<"digital-conformity", Assignment> = {
  id: "digital-conformity",
  title: "Conformity with the digital Plan",
  provision: "§ 5.1.2 and Annex 4 Section II",
  appliesTo: "DVB-T and T-DAB assignments under § 5.1.2",
  says:
    "An assignment conforms to its digital Plan entry if it has the same channel or block, stands near the Plan site or " +
    "allotment, and together with the entry's other assignments stays within the entry's interference envelope.",
  values: { sameChannel: "whether the system and the channel or block are the entry's", ...SECTION_II_VALUES },

  applies: (record) => record.kind === "assignment" && !isAnalogue(record) && isPlainNotification(record),

  examine(notice, work) {
    const { entry, missing, summary } = lookUp(notice, "plan", work);
    if (!entry) return work.incomplete(missing, summary);
    return examineSectionII(notice, planEntryAround(entry, work.ctx), work);
  },
};
