import type { Criterion } from "../../criteria/criteria";
import type { Case } from "../../rules/finding";
import type { Table } from "../../present/table";
import {
  inputsTable,
  problemsTable,
  readingsTable,
  settingsOf,
  warningsOf,
  warningsTable,
  withCompared,
} from "./basis";
import { criteriaUsedTable } from "./criteria-table";
import { factsTable, heading, paragraph, tablePart, type Part } from "./document";
import type { ReportOptions } from "./options";
import { STANDINGS } from "./statements";

const REPRODUCTION =
  "The same version of the toolkit, with the same files and options, gives the same findings. A checksum is that of " +
  "the file as it was read. Where the analyst changed a notice after reading it, the characteristics in this report " +
  "are those that were examined.";

/** All that it takes to check the findings, or to reproduce them. */
export function annexOf(cases: readonly Case[], criteria: readonly Criterion[], options: ReportOptions): Part[] {
  const warnings = [...warningsOf(cases).keys()];
  return [
    { ...heading(1, "Basis of the analysis"), annex: true, newPage: true },
    heading(2, "Criteria"),
    paragraph(STANDINGS),
    ...tableOr(criteriaUsedTable(criteria), "No regulatory figure was used."),
    heading(2, "Readings"),
    paragraph("A reading is a point that the circular or the Agreement leaves open, and that the toolkit decides."),
    ...tableOr(readingsTable(withCompared(cases, options)), "None was needed."),
    heading(2, "Warnings"),
    ...(cases.length === 1 && warnings.length > 0
      ? [{ kind: "notes", title: "", items: warnings } as const]
      : tableOr(warningsTable(cases), "The examination gave no warning.")),
    ...tableOr(problemsTable(options)),
    heading(2, "Toolkit, options and input files"),
    paragraph(REPRODUCTION),
    ...tablePart("Toolkit and options", factsTable(settingsOf(cases, options), "Setting")),
    ...tableOr(inputsTable(withCompared(cases, options)), "No record came from a file."),
  ];
}

function tableOr(table: Table, otherwise?: string): Part[] {
  return table.rows.length === 0 && otherwise ? [paragraph(otherwise)] : tablePart(table.caption, table);
}
