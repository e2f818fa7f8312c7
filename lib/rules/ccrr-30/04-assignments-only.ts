import { isProposal, usesEnvelope } from "../../model/kinds";
import type { Rule } from "../rule";
import { labelOf } from "../wording";

export const assignmentsOnly: Rule<"assignments-only"> = {
  id: "assignments-only",
  number: 4,
  title: "Only assignments can be notified",
  provision: "§ 5.1.3, first rule",
  appliesTo: "Notices under § 5.1.3, and any allotment notified under Article 5",
  says:
    "A digital Plan entry may be an assignment or an allotment (§ 1.3.18), but Article 5 knows no notification of " +
    "allotments. So only an assignment can be notified, though it may use an allotment's entry.",
  values: { notified: "`assignment` or `allotment`" },

  applies: (record) => (record.kind === "allotment" ? !isProposal(record) : usesEnvelope(record)),

  examine(notice, work) {
    const notified = notice.kind === "allotment" ? "allotment" : "assignment";
    work.record({ notified });
    work.step(
      "A digital Plan entry is an assignment or an allotment (§ 1.3.18), and § 5.1.3 lets either be used with other",
      "characteristics. Article 5, however, provides only for the notification of assignments.",
    );
    work.step(`${labelOf(notice)} is a ${notice.noticeType} notice, which describes an ${notified}.`);
    if (notified === "assignment") {
      return {
        outcome: "favourable",
        summary: "The notice describes an assignment, which can be notified whichever kind of Plan entry it uses.",
      };
    }
    work.step("The administration can instead notify each station that uses the allotment, as an assignment.");
    return {
      outcome: "unfavourable",
      summary: "The notice describes an allotment, and only assignments can be notified.",
    };
  },
};
