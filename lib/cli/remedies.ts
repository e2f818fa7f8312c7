// What `examine --remedies` adds to the cases.
import { conformingPattern } from "../advice/conforming-pattern";
import type { Remedy } from "../advice/remedy";
import { causeOf } from "../io/files/read-file";
import type { ReportAddition } from "../output/reports/options";
import type { Case, Finding } from "../rules/finding";
import type { AnalysisInputs } from "./analysis-inputs";

export interface RemediedCase extends Case {
  readonly remedy?: Remedy;
}

/** The finding of a case that fails Annex 4 Section II. */
export function failedConformity({ findings }: Case): Finding | undefined {
  return findings.find(
    ({ outcome, evidence }) => outcome === "unfavourable" && evidence.some(({ kind }) => kind === "conformity"),
  );
}

/** Gives each failed conformity its remedy. Where none can be worked out, the case gets a warning that says why. */
export async function* withRemedies(
  cases: AsyncIterable<Case>,
  { options }: AnalysisInputs,
): AsyncGenerator<RemediedCase> {
  const remedied = (examined: Case): RemediedCase => {
    if (examined.record.kind === "allotment" || !failedConformity(examined)) return examined;
    try {
      return { ...examined, remedy: conformingPattern(examined.record, options) };
    } catch (error) {
      return { ...examined, warnings: [...examined.warnings, `No remedy was worked out: ${causeOf(error)}.`] };
    }
  };
  for await (const examined of cases) yield remedied(examined);
}

/** The remedy without the whole changed notice: `erpDbw` and `attenuationDb` are what changes in it. */
export function remedyJson({ record, ...remedy }: Remedy): object {
  const antenna = record?.kind === "other-service" ? record.antennas[0] : record;
  return { ...remedy, erpDbw: antenna?.erpDbw, attenuationDb: antenna?.attenuationDb };
}

/** Each remedy at the end of its finding or, where the id does not tell the case, after the summary. */
export function remedyAdditions(cases: readonly RemediedCase[]): ReportAddition[] {
  return cases.flatMap((examined) => {
    if (!examined.remedy) return [];
    const isUnique = cases.every((other) => other === examined || other.id !== examined.id);
    const place = isUnique && { case: examined.id, rule: failedConformity(examined)?.rule };
    return [{ ...place, heading: "Remedy", content: [examined.remedy] }];
  });
}
