import type { Contours } from "../../analysis/contours/contour-types";
import type { Remedy } from "../../advice/remedy";
import type { Ge06Record, Problem } from "../../model/records";
import { counted, listed } from "../../model/wording";
import type { Case, Conclusion, Finding, Outcome } from "../../rules/finding";
import { labelOf, named } from "../../rules/wording";
import { reachedText, sentenceCase } from "../formatting";
import {
  foldedAs,
  foldedNotes,
  notes,
  paragraph,
  tableBlock,
  warningBlocks,
  type Block,
  type Card,
  type Tone,
} from "./blocks";
import { characteristics } from "./characteristics";
import {
  contoursTable,
  FINDING_COLUMNS,
  PROBLEM_COLUMNS,
  RECORD_COLUMNS,
  remediedPatternTable,
  remedyTable,
  tableOf,
  tablesOf,
} from "./result-tables";
import { factsTable, type Table } from "./table";

const TONES: Readonly<Record<Outcome | Conclusion, Tone>> = {
  favourable: "good",
  unfavourable: "bad",
  "not-receivable": "bad",
  incomplete: "open",
  "agreement-required": "open",
  informative: "neutral",
};

export function badgeOf(result: Outcome | Conclusion): { text: string; tone: Tone } {
  return { text: sentenceCase(result), tone: TONES[result] };
}

export function tableCard(table: Table): Card {
  return { blocks: [tableBlock(table)] };
}

export function recordCard(record: Ge06Record): Card {
  const facts = characteristics(record).filter(({ name }) => name !== "Identifier" && name !== "Name");
  const table = { caption: "", ...factsTable(facts) };
  return {
    title: labelOf(record),
    blocks: [{ kind: "table", table, facts: true }, ...warningBlocks(record.warnings)],
  };
}

export function recordsTable(records: readonly Ge06Record[]): Table {
  return tableOf(records, RECORD_COLUMNS, counted(records.length, "record"));
}

/** What a file held. The problems come first: a record with an error is missing from the table. */
export function loadedCard(records: readonly Ge06Record[], problems: readonly Problem[]): Card {
  const [errors, warnings] = ["error", "warning"].map((kind) => problems.filter(({ severity }) => severity === kind));
  const tables = [tableOf([...errors, ...warnings], PROBLEM_COLUMNS, "Problems"), recordsTable(records)];
  return {
    title: `${counted(records.length, "record")} read`,
    subtitle: `${counted(errors.length, "error")} and ${counted(warnings.length, "warning")}`,
    ...(errors.length > 0 && { badge: { text: "Not all read", tone: "bad" } }),
    blocks: tables.filter(({ rows }) => rows.length > 0).map(tableBlock),
  };
}

export function contoursCard(contours: Contours): Card {
  const notCovered = [...new Set(contours.features.flatMap(({ properties }) => properties.notCovered))].sort();
  const { reservations = [], notExamined } = contours;
  return {
    title: `Coordination of ${labelOf(contours)}`,
    ...(notExamined && { badge: { text: "Examined in part", tone: badgeOf("incomplete").tone } }),
    subtitle: `Notified by ${named(contours.administration)}`,
    blocks: [
      paragraph(`Affected: ${reachedText(contours)}.`),
      ...(reservations.length > 0 ? [paragraph(reservations.join(" "))] : []),
      ...naming("Reached only outside the planning area", notCovered.map(named)),
      tableBlock(contoursTable(contours.features)),
      ...warningBlocks(contours.warnings),
    ],
    criteria: contours.criteria,
  };
}

export function remedyCard(remedy: Remedy): Card {
  const { maxErpDbw } = remedy;
  const cuts = remedyTable(remedy);
  return {
    title: `Remedy for ${remedy.id}`,
    ...(!maxErpDbw && { badge: { text: "None found", tone: "bad" } }),
    blocks: [
      paragraph(remedy.summary),
      ...(maxErpDbw && cuts.rows.length > 0
        ? [tableBlock(cuts), ...remediedPatternTable(remedy).flatMap(foldedTable)]
        : []),
      ...warningBlocks(remedy.warnings),
    ],
    criteria: remedy.criteria,
  };
}

/** @param said Warnings that the reader has already been given. */
export function findingCard(finding: Finding, said: readonly string[] = []): Card {
  const { missing } = finding.values;
  return {
    title: finding.title,
    subtitle: `${finding.provision} · ${finding.rule}`,
    badge: badgeOf(finding.outcome),
    blocks: [
      paragraph(finding.summary),
      { kind: "steps", items: finding.steps, fold: "Steps of the reasoning" },
      ...notes("To ask the administration for", Array.isArray(missing) ? missing.map(String) : []),
      ...tablesOf(finding).flatMap(foldedTable),
      ...foldedNotes(
        "Readings",
        finding.readings.map(({ text }) => text),
      ),
      ...warningBlocks(finding.warnings.filter((warning) => !said.includes(warning))),
    ],
    criteria: finding.criteria,
  };
}

/** The conclusion of a case, with the outcome of each finding and all the warnings. */
export function caseCard(examined: Case): Card {
  const outcomes = FINDING_COLUMNS.filter(([name]) => name !== "summary");
  return {
    title: labelOf(examined.record),
    subtitle: `Notice ${examined.record.noticeType} of ${named(examined.record.administration)}`,
    badge: badgeOf(examined.conclusion),
    blocks: [
      paragraph(examined.summary),
      ...naming("Affected", examined.affected.map(named)),
      ...naming("Power-summed with", examined.summedWith),
      tableBlock(tableOf(examined.findings, outcomes)),
      ...warningBlocks(examined.warnings),
    ],
  };
}

/** A case for a screen: in place of the table of outcomes, each finding unfolds from its own line. */
export function caseCardWithFindings(examined: Case): Card {
  const card = caseCard(examined);
  return {
    ...card,
    blocks: card.blocks.filter(({ kind }) => kind !== "table"),
    parts: examined.findings.map((finding) => findingCard(finding, examined.warnings)),
  };
}

function foldedTable(table: Table): Block[] {
  return foldedAs(table.caption || "Table", [tableBlock(table)]);
}

function naming(title: string, names: readonly string[]): Block[] {
  return names.length > 0 ? [paragraph(`${title}: ${listed(names)}.`)] : [];
}
