import type { Criterion } from "../../criteria/criteria";
import { captioned, heading, paragraph, type Block } from "../../present/document/blocks";
import { criteriaUsedTable } from "../../present/document/criteria-used";
import { factsTable, type Table } from "../../present/document/table";
import type { Case } from "../../rules/finding";
import {
  inputsTable,
  problemsTable,
  readingsTable,
  settingsOf,
  warningsOf,
  warningsTable,
  withCompared,
} from "./basis";
import type { ReportOptions } from "./options";
import { STANDINGS } from "./statements";

const REPRODUCTION =
  "The same version of the toolkit, with the same files and options, gives the same findings. A checksum is that of " +
  "the file as it was read. Where the analyst changed a notice after reading it, the characteristics in this report " +
  "are those that were examined.";

/** All that it takes to check the findings, or to reproduce them. */
export function annexOf(cases: readonly Case[], criteria: readonly Criterion[], options: ReportOptions): Block[] {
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
    ...captioned("Toolkit and options", factsTable(settingsOf(cases, options), "Setting")),
    ...tableOr(inputsTable(withCompared(cases, options)), "No record came from a file."),
  ];
}

function tableOr(table: Table, otherwise?: string): Block[] {
  return table.rows.length === 0 && otherwise ? [paragraph(otherwise)] : captioned(table.caption, table);
}
