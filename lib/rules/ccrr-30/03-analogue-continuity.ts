import { modifies } from "../../records/record-index";
import type { Context } from "../../records/context";
import { apartKm } from "../../records/changes";
import { entryOf, referenceIds } from "../../records/entries";
import { sameChannel } from "../../records/spectrum/emission";
import type { Assignment, Ge06Record } from "../../model/records";
import { changesBetween } from "../steps/changes";
import { LOOK_UP_VALUES, lookUp } from "../steps/look-up";
import { isAnalogue, isPlainNotification } from "../../model/kinds";
import type { Reasoning, Rule } from "../rule";
import { showDistance } from "../steps/place-and-field";
import { km, labelOf } from "../wording";
import { counted, listed, someOf } from "../../model/wording";
import type { RuleValues } from "../values";

type Work = Reasoning<RuleValues["analogue-continuity"]>;

/** What one condition of the rule comes to: why it fails, or what is needed to tell. Empty when it holds. */
interface Condition {
  readonly failure?: string;
  readonly missing?: readonly string[];
}

export const analogueContinuity: Rule<"analogue-continuity", Assignment> = {
  id: "analogue-continuity",
  number: 3,
  title: "Continuity of analogue findings",
  provision: "§ 5.1.2, second rule",
  appliesTo: "Analogue television under Article 5, when the register holds the assignment",
  says:
    "An analogue television assignment that stood in the Master Register with a favourable finding under RR No. 11.34 " +
    "when the analogue Plan was made keeps that finding while neither it nor its Plan entry changes. Such entries came " +
    "from the ST61 and GE89 Plans, whose criteria differ from those of GE06.",
  values: {
    recordedFinding: "the register record's finding",
    recordedDate: "when it was recorded",
    vouched: "true when the analyst's word stands in for either",
    changes: "each `{ characteristic, old, new }` between the register record and the notice",
    planEntryChanged: "whether the Plan entry has been modified",
    ...LOOK_UP_VALUES,
  },

  applies: (record, ctx) => isAnalogue(record) && isPlainNotification(record) && recordOf(record, ctx) !== undefined,

  examine(notice, work) {
    const recorded = recordOf(notice, work.ctx) as Assignment;
    work.ctx.records.checkUsable(recorded);
    work.follows("analogue-plan-date");
    work.step(`The Master Register holds the assignment as ${labelOf(recorded)}.`);
    const conditions = [
      stoodFavourably(recorded, work),
      unchanged(recorded, notice, work),
      entryUnchanged(recorded, notice, work),
    ];
    const failures = conditions.flatMap(({ failure }) => failure ?? []);
    const missing = conditions.flatMap((condition) => condition.missing ?? []);
    if (failures.length > 0) {
      work.step("The earlier finding gives no protection, so conformity with the analogue Plan alone decides.");
      return { outcome: "unfavourable", summary: `No earlier finding carries over: ${listed(failures)}.` };
    }
    if (missing.length > 0) return work.incomplete(missing);
    return {
      outcome: "favourable",
      summary: "The assignment keeps its favourable finding, since neither it nor its Plan entry has changed.",
    };
  },
};

/** The register's record that the notice takes the place of. */
function recordOf(notice: Ge06Record, { records }: Context): Assignment | undefined {
  return records.register?.replacedBy(notice).find(isAnalogue);
}

function stoodFavourably(recorded: Assignment, work: Work): Condition {
  const { recordedFinding, recordedDate } = recorded;
  const planDate = String(work.ctx.criteria.value("continuity.plan-date")).replace(/(\d{4})(\d\d)(\d\d)/, "$1-$2-$3");
  const missing = [
    ...(recordedFinding ? [] : ["the register record's finding under RR No. 11.34 (x_finding)"]),
    ...(recordedDate ? [] : ["the date on which it was recorded (x_recorded)"]),
  ];
  const vouched = work.options.vouchForRegister === true && missing.length > 0;
  const late = recordedDate !== undefined && recordedDate > planDate;
  work.record({ recordedFinding, recordedDate, vouched });
  work.step(
    recordedFinding && `Its finding under RR No. 11.34 was ${recordedFinding}.`,
    recordedDate &&
      `It was recorded on ${recordedDate}, ${late ? "after" : "no later than"} the making of the analogue Plan on ${planDate}.`,
  );
  if (vouched) {
    const word = `We vouch that every register record stood there with a favourable finding on ${planDate}.`;
    work.step(word);
    work.warn(word);
    if (modifies(recorded) && !recordedDate)
      work.warn(
        `The register record ${recorded.id} is an undated MODIFY. If it came after ${planDate}, the finding is lost.`,
      );
  } else if (missing.length > 0) {
    work.step(
      "The record does not tell whether it stood there favourably when the Plan was made, and we have not vouched for the register.",
    );
  }
  if (recordedFinding === "unfavourable") return { failure: "the recorded finding was unfavourable" };
  if (late) return { failure: "the assignment was recorded after the analogue Plan was made" };
  return vouched ? {} : { missing };
}

function unchanged(recorded: Assignment, notice: Assignment, work: Work): Condition {
  const { changes, oneSided } = changesBetween(recorded, notice, work.ctx.criteria);
  work.record({ changes });
  work.follows("changed-characteristics");
  if (changes.length === 0) {
    work.step(
      `The notice agrees with the register record in every characteristic${oneSided.length > 0 ? " that both give" : ""}.`,
    );
    return { missing: oneSided };
  }
  const each = changes.map((change) => `${change.characteristic} from ${change.old} to ${change.new}`);
  work.step(`The notice changes the ${someOf(each)}.`);
  work.show({
    kind: "table",
    caption: `Characteristics of ${notice.id} that have changed`,
    columns: ["Characteristic", "In the register", "Notified"],
    rows: changes.map((change) => [change.characteristic, change.old, change.new]),
  });
  return { failure: `the notice changes ${counted(changes.length, "characteristic")}` };
}

function entryUnchanged(recorded: Assignment, notice: Assignment, work: Work): Condition {
  const { entry, missing } = lookUp(notice, "plan", work);
  if (!work.ctx.records.plan) work.notExamined("whether the Plan entry has changed (no Plan was given)");
  if (!entry) return { missing };
  // It is the recorded assignment's entry that must be unchanged, whichever the notice names.
  const own = entryOf(recorded, "plan", work.ctx);
  if (
    !own &&
    referenceIds(recorded).some((id) => work.ctx.records.plan?.hasLost(recorded.administration, id, isAnalogue))
  ) {
    work.record({ planEntryChanged: true });
    work.step("The entry that the register record refers to has been suppressed since the Plan was made.");
    return { failure: "the Plan entry of the recorded assignment has been suppressed" };
  }
  if ((own ? own !== entry : recorded.planEntryId !== undefined) || !sameChannel(entry, recorded)) {
    const refers = own && own !== entry ? `refers to the entry ${labelOf(own)}` : "does not go with that entry";
    work.step(`The register record ${refers}.`);
    return { failure: `${entry.id} is not the Plan entry of the recorded assignment` };
  }
  const distanceKm = apartKm(entry, recorded);
  if (distanceKm > work.ctx.criteria.value("conformity.st61-site-tolerance")) {
    const far = `${entry.id} stands ${km(distanceKm, 0)} from it, further than ST61 allowed in Band III`;
    if (!own)
      return { missing: [`the Plan entry of the register record ${recorded.id} (t_plan_adm_ref_id), since ${far}`] };
    work.notExamined(`whether the register record ${recorded.id} has the right Plan entry (${far})`);
  }
  if (!own)
    work.warn(`The register record ${recorded.id} names no Plan entry, so that of the notice was taken for it.`);
  const planEntryChanged = modifies(entry);
  work.record({ planEntryChanged });
  work.step(
    `The Plan entry ${planEntryChanged ? "has been modified (t_action=MODIFY)" : "has not been modified"} since the Plan was made.`,
  );
  if (entry.kind === "assignment") showDistance(notice, entry, work);
  return planEntryChanged ? { failure: "the Plan entry has been modified" } : {};
}
