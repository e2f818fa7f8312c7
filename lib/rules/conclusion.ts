import type { Case, Finding, Outcome, RuleId } from "./finding";
import { namedAll, noFindingText, notExaminedText, soFarText } from "./wording";

/** An analogue assignment is in order if it conforms to the Plan or if it keeps an earlier finding. */
const ALTERNATIVES: readonly RuleId[] = ["analogue-conformity", "analogue-continuity"];

/** The conclusion of a case, which is the first of five that holds, and its summary. */
export function concluded(
  findings: readonly Finding[],
  affected: readonly string[],
): Pick<Case, "conclusion" | "summary"> {
  const [receivability] = findings;
  if (receivability.outcome === "unfavourable") return { conclusion: "not-receivable", summary: receivability.summary };

  const counting = withBetterAlternative(findings);
  const having = (outcome: Outcome): Finding[] => counting.filter((finding) => finding.outcome === outcome);
  const agreement = affected.length > 0 ? [`The agreement of ${namedAll(affected)} is required.`] : [];
  const conclude = (conclusion: Case["conclusion"], ...sentences: string[]) => ({
    conclusion,
    summary: [...new Set([...sentences, ...agreement, ...notExamined(findings)])].join(" "),
  });
  // The administrations and the parts that were not examined are told once, at the end.
  const summaries = (some: readonly Finding[]): string[] =>
    some
      .map((finding) =>
        finding.summary
          .replace(notExamined([finding])[0] ?? "", "")
          .replace(soFarText(affected), "")
          .trim(),
      )
      .filter((summary, at, all) => !addsNothing(summary, some[at], all));

  const [unfavourable, incomplete] = [having("unfavourable"), having("incomplete")];
  if (unfavourable.length > 0)
    return conclude("unfavourable", "The examination is unfavourable.", ...summaries(unfavourable));
  if (incomplete.length > 0) return conclude("incomplete", "The examination is incomplete.", ...summaries(incomplete));
  if (affected.length > 0) return conclude("agreement-required");
  if (findings.some(({ rule }) => rule === "coordination")) {
    const partly = notExamined(findings).length > 0;
    return conclude(
      "favourable",
      partly ? "No agreement is required by the parts that could be examined." : "No other administration is affected.",
    );
  }
  const decisive = counting.filter(({ rule }) => rule !== "receivability" && rule !== "assignments-only");
  return conclude("favourable", "The examination is favourable.", ...summaries(decisive));
}

/** Whether a summary only asks for what another one, which says more, asks for too. */
function addsNothing(summary: string, { values }: Finding, all: readonly string[]): boolean {
  const missing = (values.missing ?? []) as string[];
  return (
    summary === noFindingText(missing) &&
    all.some((other) => other.length > summary.length && missing.every((item) => other.includes(item)))
  );
}

function withBetterAlternative(findings: readonly Finding[]): readonly Finding[] {
  const pair = findings.filter(({ rule }) => ALTERNATIVES.includes(rule));
  const best = (["favourable", "incomplete"] as const).find((outcome) =>
    pair.some((finding) => finding.outcome === outcome),
  );
  return findings.filter((finding) => !best || !pair.includes(finding) || finding.outcome === best);
}

function notExamined(findings: readonly Finding[]): string[] {
  const parts = [...new Set(findings.flatMap(({ values }) => (values.notExamined ?? []) as string[]))];
  return parts.length > 0 ? [notExaminedText(parts)] : [];
}
