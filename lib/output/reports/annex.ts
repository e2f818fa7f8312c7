// All that it takes to check a paper's findings, or to reproduce them.
import type { Criterion } from "../../criteria/criteria";
import type { Reading } from "../../criteria/readings";
import { listed } from "../../model/wording";
import { type Block, captioned, heading, paragraph } from "../../present/document/blocks";
import { byStanding, folded } from "../../present/document/criteria-used";
import { factsTable, type Characteristic } from "../../present/document/table";
import type { CaseInput } from "../../rules/finding";
import { inputsTable, problemsTable, readingsTable, settingsOf } from "./basis";
import type { ReportOptions } from "./options";
import { listOf, type Part } from "./outline";
import { STANDING_WORDS, STANDINGS } from "./statements";

/** What a paper rests on. */
export interface Grounds {
  readonly criteria: readonly Criterion[];
  readonly readings: readonly Reading[];
  /** Each warning with the ids of the notices that have it, or none if it holds for all. */
  readonly warnings: ReadonlyMap<string, readonly string[]>;
  readonly inputs: readonly CaseInput[];
  /** The options that bore on a result. */
  readonly settings: readonly Characteristic[];
}

const REPRODUCTION =
  "The same software, with the same files and settings, gives the same results. Where we changed a notice after " +
  "reading it, the characteristics in this document are those that were examined.";

interface Annex {
  readonly criteriaTable: Block | undefined;
  /** The annex, given the tables that the body leaves to it. */
  readonly parts: (byAzimuth: readonly Part[]) => Part[];
}

export function annexOf(grounds: Grounds, options: ReportOptions): Annex {
  const criteria = captioned("Regulatory figures used, and how far each is confirmed", criteriaTable(grounds.criteria));
  const warnings = [...grounds.warnings].map(([text, ids]) => (ids.length > 0 ? `${listed(ids, 20)}: ${text}` : text));
  const parts = (byAzimuth: readonly Part[]): Part[] => [
    { ...heading(1, "Basis of the analysis"), annex: true },
    ...section("Values by azimuth", byAzimuth),
    ...section("Regulatory figures", criteria, STANDINGS),
    ...section(
      "Our reading of the texts",
      captioned("Points that the texts leave open", readingsTable(grounds.readings)),
    ),
    ...section("Reservations", [
      ...(warnings.length > 0 ? [listOf(warnings.map((text) => text.replace(/(?<![.?])$/, ".")))] : []),
      ...captioned("Problems met on reading the input files", problemsTable(options)),
    ]),
    ...section(
      "Software and input files",
      [
        ...captioned("Software and settings", factsTable(settingsOf(grounds.settings, options), "Setting")),
        ...captioned("Input files, with their checksums as read", inputsTable(grounds.inputs)),
      ],
      REPRODUCTION,
    ),
  ];
  return { criteriaTable: criteria.at(0), parts };
}

function section(title: string, content: readonly Part[], introduction?: string): Part[] {
  return content.length > 0 ? [heading(2, title), ...(introduction ? [paragraph(introduction)] : []), ...content] : [];
}

function criteriaTable(criteria: readonly Criterion[]) {
  const rows = byStanding(folded(criteria))
    .flatMap((group) => group.criteria)
    .map(({ description, entries, valueText, standing, source }) => [
      entries ? `${description}: ${entries}` : description,
      valueText,
      STANDING_WORDS[standing],
      source,
    ]);
  return { columns: ["Quantity", "Value", "Standing", "Source"], rows };
}
