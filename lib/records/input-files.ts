import type { Ge06Record } from "../model/records";
import type { AnalysisOptions, Context } from "./context";
import { RECORD_LISTS } from "./records";

/** A file that a case rests on. */
export interface CaseInput {
  readonly role: "notices" | "plan" | "list" | "register" | "criteria" | "boundaries" | "zones";
  readonly file: string;
  readonly sha256: string;
}

export function inputsOf(record: Ge06Record, options: AnalysisOptions, { records }: Context): CaseInput[] {
  const inputs = new Map<string, CaseInput>();
  const add = (role: CaseInput["role"], source?: { file: string; sha256: string }): void => {
    if (source)
      inputs.set(`${role} ${source.sha256} ${source.file}`, { role, file: source.file, sha256: source.sha256 });
  };
  add("notices", record.source);
  for (const role of RECORD_LISTS) for (const file of records.filesOf(role)) add(role, file);
  add("criteria", options.criteria?.file);
  add("boundaries", options.boundaries?.source);
  add("zones", options.zones?.source);
  return [...inputs.values()];
}
