import type { Criterion } from "../../criteria/criteria";
import { folded } from "../../present/folded-criteria";
import type { Table } from "../../present/table";
import { byStanding } from "../../present/document/blocks";

/** The criteria with source and standing, a row for each that the report counts. */
export function criteriaUsedTable(criteria: readonly Criterion[]): Table {
  const rows = byStanding(folded(criteria))
    .flatMap((group) => group.criteria)
    .map(({ id, description, entries, valueText, standing, source }) => [
      `${description} [${id}]${entries ? `: ${entries}` : ""}`,
      valueText,
      standing,
      source,
    ]);
  return { caption: "Criteria used, by standing", columns: ["Criterion", "Value", "Standing", "Source"], rows };
}
