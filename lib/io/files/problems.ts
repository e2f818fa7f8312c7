import type { Ge06Record, Problem, RecordBase } from "../../model/records";

/** A problem at the place where a record was read. */
export function problemAt(
  { id, source }: Pick<RecordBase, "id" | "source">,
  severity: Problem["severity"],
  message: string,
): Problem {
  return {
    severity,
    file: source?.file ?? "",
    ...(source?.line && { line: source.line }),
    message: `${id}: ${message}`,
  };
}

/** The record with further warnings, which are also added to `problems`. */
export function withWarnings<T extends Ge06Record>(record: T, warnings: readonly string[], problems: Problem[]): T {
  if (warnings.length === 0) return record;
  for (const warning of warnings) problems.push(problemAt(record, "warning", warning));
  return Object.assign({}, record, { warnings: [...(record.warnings ?? []), ...warnings] });
}

/** A problem as compilers print one, which editors turn into a link: `file:line: error: message`. */
export function describeProblem({ severity, file, line, message }: Problem): string {
  return `${file}${line ? `:${line}` : ""}: ${severity}: ${message}`;
}
