import type { Ge06Record } from "../model/records";
import { suppresses } from "../records/record-index";
import type { Case, Finding, Outcome } from "./finding";
import type { Decision } from "./rule";
import { reachText } from "./steps/reach";
import type { RuleId } from "./values";
import { namedAll, notExaminedText } from "./wording";

/** An analogue assignment is in order if it conforms to the Plan or if it keeps an earlier finding. */
const ALTERNATIVES: readonly RuleId[] = ["analogue-conformity", "analogue-continuity"];

/** The conclusion of a case, which is the first of five that holds, and its summary. */
export function concluded(
  notice: Ge06Record,
  decisions: readonly Decision[],
  affected: readonly string[],
): Pick<Case, "conclusion" | "summary"> {
  const [{ finding: receivability }] = decisions;
  if (receivability.outcome === "unfavourable") return { conclusion: "not-receivable", summary: receivability.summary };

  const counting = withBetterAlternative(decisions);
  const having = (outcome: Outcome): Decision[] => counting.filter(({ finding }) => finding.outcome === outcome);
  const unexamined = [...new Set(decisions.flatMap(({ values }) => values.notExamined ?? []))];
  const caveats = decisions.find(({ finding }) => finding.rule === "coordination")?.verdict.caveats ?? [];
  // The administrations and the parts that were not examined are told once, at the end.
  const conclude = (conclusion: Case["conclusion"], ...sentences: string[]) => ({
    conclusion,
    summary: [
      ...new Set(sentences),
      ...(affected.length > 0 ? [`The agreement of ${namedAll(affected)} is required.`] : []),
      ...caveats,
      ...(unexamined.length > 0 ? [notExaminedText(unexamined)] : []),
    ].join(" "),
  });
  const reasons = (some: readonly Decision[]): string[] =>
    some.filter((each) => !addsNothing(each, some)).map(({ verdict }) => verdict.inCase ?? verdict.summary);

  const [unfavourable, incomplete] = [having("unfavourable"), having("incomplete")];
  if (unfavourable.length > 0)
    return conclude("unfavourable", "The examination is unfavourable.", ...reasons(unfavourable));
  if (incomplete.length > 0) return conclude("incomplete", "The examination is incomplete.", ...reasons(incomplete));
  if (suppresses(notice))
    return conclude(
      "favourable",
      `The notice suppresses ${notice.targetId ?? notice.id}. It describes no station, so there is nothing more to examine.`,
    );
  if (affected.length > 0) return conclude("agreement-required");
  if (decisions.some(({ finding }) => finding.rule === "coordination")) {
    return conclude(
      "favourable",
      unexamined.length > 0
        ? "No agreement is required by the parts that could be examined."
        : reachText([], false, caveats),
    );
  }
  const decisive = counting.filter(({ finding: { rule } }) => rule !== "receivability" && rule !== "assignments-only");
  return conclude("favourable", "The examination is favourable.", ...reasons(decisive));
}

/** Whether a finding only asks for what another one, which says more, asks for too. */
function addsNothing({ verdict, values: { missing = [] } }: Decision, all: readonly Decision[]): boolean {
  return (
    verdict.onlyAsks === true &&
    all.some(({ verdict: other, values: { missing: theirs = [] } }) => {
      const saysMore = !other.onlyAsks || theirs.length > missing.length;
      return saysMore && missing.every((item) => theirs.includes(item));
    })
  );
}

function withBetterAlternative(decisions: readonly Decision[]): readonly Decision[] {
  const isAlternative = ({ rule }: Finding): boolean => ALTERNATIVES.includes(rule);
  const best = (["favourable", "incomplete"] as const).find((outcome) =>
    decisions.some(({ finding }) => isAlternative(finding) && finding.outcome === outcome),
  );
  return decisions.filter(({ finding }) => !best || !isAlternative(finding) || finding.outcome === best);
}
