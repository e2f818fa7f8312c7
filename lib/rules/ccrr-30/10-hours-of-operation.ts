import { durationMinutes, hoursText, uncoveredHours } from "../../model/hours";
import type { Hours, OtherService } from "../../model/records";
import { LOOK_UP_VALUES, lookUp } from "../steps/look-up";
import { isOtherService, isPlainNotification, isProposal } from "../../model/kinds";
import type { Reasoning, Rule, Verdict } from "../rule";
import { counted, listed } from "../../model/wording";
import type { RuleValues } from "../values";

type Work = Reasoning<RuleValues["hours-of-operation"]>;

const HOURS = "the regular hours of operation (t_op_hh_fr, t_op_hh_to)";

export const hoursOfOperation: Rule<"hours-of-operation", OtherService> = {
  id: "hours-of-operation",
  number: 10,
  title: "Hours of operation",
  provision: "Annex 3 Table A.3, item 7.1",
  appliesTo: "Every notice of another primary service",
  says:
    "Under § 5.2.2 the Bureau checks notified hours against those agreed under § 4.2. So the regular hours of " +
    "operation, which the table makes conditional for Article 4, are mandatory there as they are for Article 5.",
  values: {
    hours: "the notified hours, as `2200-0600` (UTC)",
    agreedHours: "the List entry's hours",
    uncoveredMinutes: "how many notified minutes a day lie outside them",
    uncovered: "those spans",
    ...LOOK_UP_VALUES,
  },

  applies: isOtherService,

  examine(notice, work) {
    work.step(
      isProposal(notice)
        ? "The hours of operation are mandatory under Article 4, because § 5.2.2 later compares the notified hours with them."
        : "The hours of operation are mandatory under Article 5.",
    );
    const { hours } = notice;
    if (!hours)
      return work.incomplete([HOURS], "The notice does not give its hours of operation, which are mandatory.");
    work.record({ hours: hoursText(hours) });
    work.step(`The notice gives ${described(hours, work)}.`);
    if (isPlainNotification(notice)) return compareWithList(notice, hours, work);
    if (!isProposal(notice))
      work.step("Under § 5.1.3 there is no List entry to compare with, so the hours need only be present.");
    work.show({ kind: "hours", notified: hours, uncovered: [] });
    return { outcome: "favourable", summary: `The notice gives its hours of operation, ${hoursText(hours)} UTC.` };
  },
};

function compareWithList(notice: OtherService, notified: Hours, work: Work): Verdict {
  const { entry, missing, summary } = lookUp(notice, "list", work);
  if (!entry) return work.incomplete(missing, summary);
  const agreed = entry.hours;
  if (!agreed) return work.incomplete([`${HOURS} of the List entry ${entry.id}`]);
  const uncovered = uncoveredHours(notified, agreed);
  const uncoveredMinutes = uncovered.reduce((sum, span) => sum + durationMinutes(span), 0);
  work.record({ agreedHours: hoursText(agreed), uncoveredMinutes, uncovered: uncovered.map(hoursText) });
  work.show({ kind: "hours", notified, agreed, uncovered });
  work.step(`The List entry gives ${described(agreed, work)}.`);
  const [subject, entrys] = [
    `The notified hours, ${hoursText(notified)} UTC,`,
    `the List entry's ${hoursText(agreed)} UTC`,
  ];
  if (uncoveredMinutes === 0) {
    work.step("Every notified minute lies within the List entry's hours.");
    return { outcome: "favourable", summary: `${subject} lie within ${entrys}.` };
  }
  const minutes = counted(uncoveredMinutes, "minute");
  work.step(`The List entry does not cover ${listed(uncovered.map(hoursText))} UTC, which makes ${minutes} a day.`);
  return { outcome: "unfavourable", summary: `${subject} exceed ${entrys} by ${minutes} a day.` };
}

function described(hours: Hours, work: Work): string {
  if (hours.fromMinute === hours.toMinute) work.follows("hours-round-the-clock");
  const crossing = hours.toMinute < hours.fromMinute && hours.toMinute > 0 ? ", across midnight" : "";
  return `${hoursText(hours)} UTC, which is ${counted(durationMinutes(hours), "minute")} a day${crossing}`;
}
