// The report on compatibility, coverage, channels or power: each result as `show` gives it, and an annex.
import { inPartText, mergedBasis } from "../../analysis/interference/basis";
import type { Basis } from "../../analysis/interference/compatibility-types";
import { figureBlocks, heading, paragraph, smallPrint, type Card } from "../../present/document/blocks";
import * as cards from "../../present/document/harm-cards";
import * as tables from "../../present/document/harm-tables";
import { CRITERION_COLUMNS, tableWithAllColumns } from "../../present/document/result-tables";
import { factsTable, type Characteristic, type Table } from "../../present/document/table";
import { kindOf, type Results } from "../../present/result-kinds";
import { figuresOf } from "../../present/viewers";
import { Additions } from "./additions";
import { inputsTable, problemsTable, readingsTable, settingsOf } from "./basis";
import { drawsFigures } from "./limits";
import type { ReportOptions } from "./options";
import { withCaption, withReferences, type Paper, type Part } from "./outline";
import { paperOf } from "./paper";
import { particularsOf, STATUS } from "./statements";
import { notesSheet, workbookOf } from "./workbook";

const KINDS = ["compatibility", "coverage", "coverage-comparison", "ranked-channel", "maximum-erp"] as const;

export type HarmResult = Results[(typeof KINDS)[number]];
/** One result, or the channels of one ranking. */
type Subject = Exclude<HarmResult, Results["ranked-channel"]> | Results["ranked-channel"][];

export function areHarmResults(values: readonly unknown[]): values is HarmResult[] {
  return values.length > 0 && values.every((value) => KINDS.some((kind) => kind === kindOf(value)));
}

export function harmBasis(results: readonly HarmResult[]): Basis {
  return mergedBasis(
    results.flatMap((one): Basis[] => (one.kind === "coverage-comparison" ? [one.before, one.after] : [one])),
  );
}

function subjectsOf(results: readonly HarmResult[]): Subject[] {
  const subjects: Subject[] = [];
  for (const one of results) {
    const last = subjects.at(-1);
    if (one.kind !== "ranked-channel") subjects.push(one);
    else if (Array.isArray(last) && last[0].record.id === one.record.id) last.push(one);
    else subjects.push([one]);
  }
  return subjects;
}

/** The readings are left to the annex. */
function cardOf(subject: Subject): Card {
  const bare = <Result extends Basis>(one: Result): Result => ({ ...one, readings: [] });
  if (Array.isArray(subject)) return cards.channelsCard(subject.map(bare));
  if (subject.kind === "compatibility") return cards.compatibilityCard(bare(subject));
  if (subject.kind === "coverage") return cards.coverageCard(bare(subject));
  if (subject.kind === "maximum-erp") return cards.maximumErpCard(bare(subject));
  return cards.coverageComparisonCard({ ...subject, before: bare(subject.before), after: bare(subject.after) });
}

/** The title and the answer of each subject. */
function answersOf(subjects: readonly Subject[]): Characteristic[] {
  return subjects.map((subject) => ({
    name: cardOf(subject).title ?? "",
    value: Array.isArray(subject)
      ? `${cards.channelsText(subject)} ${inPartText(mergedBasis(subject).notExamined)}`.trim()
      : subject.summary,
  }));
}

function titleOf(answers: readonly Characteristic[], { subject }: ReportOptions): string {
  return subject || (answers.length === 1 ? answers[0].name : "Compatibility and coverage");
}

export function harmPaper(results: readonly HarmResult[], options: ReportOptions): Paper {
  const { boundaries, criteria, figures } = options;
  const subjects = subjectsOf(results);
  const answers = answersOf(subjects);
  const basis = harmBasis(results);
  const additions = new Additions([], options);
  const drawn = drawsFigures(subjects.length, options);
  const pictures = subjects.map((subject) => figureBlocks(drawn ? figuresOf(subject, { boundaries, criteria }) : []));
  const sections = subjects.flatMap((subject, at): Part[] => {
    const { title = "", subtitle, blocks } = cardOf(subject);
    const told = blocks.filter((block) => block.kind !== "paragraph" || block.text !== answers[at].value);
    const content = [...told.flatMap((block) => withCaption(block, title)), ...pictures[at]];
    return [heading(1, title), ...(subtitle ? [paragraph(`${subtitle}.`)] : []), ...withReferences(content)];
  });
  const summary = [
    ...answers.map(({ name, value }): Part => ({ kind: "verdict", lead: `${name}.`, text: value, tone: "neutral" })),
    ...(subjects.length === 1 ? pictures[0].slice(0, 1).map((first) => ({ ...first })) : []),
    ...(drawn || figures === false ? [] : [smallPrint("The figures are left out of a report on so many results.")]),
  ];
  const used = mergedBasis([basis, { ...basis, criteria: additions.criteria() }]).criteria;
  // Each section has its own warnings.
  const grounds = { ...basis, criteria: used, warnings: new Map(), settings: [] };
  const subtitle = "Analysis under Annex 2 Chapter 3 of the GE06 Agreement";
  return paperOf({ title: titleOf(answers, options), subtitle, summary, sections, grounds, additions }, options);
}

export function harmWorkbook(results: readonly HarmResult[], options: ReportOptions): Promise<Uint8Array> {
  const answers = answersOf(subjectsOf(results));
  const basis = harmBasis(results);
  const ofKind = <Kind extends HarmResult["kind"]>(kind: Kind) =>
    results.filter((one): one is Results[Kind] => one.kind === kind);
  const harm = (direction: tables.HarmRow["harm"]): Table =>
    tableWithAllColumns(
      tables.harmRows(ofKind("compatibility")).filter((row) => row.harm === direction),
      tables.HARM_COLUMNS.filter(([name]) => name !== "harm"),
    );
  const idOf = (one: HarmResult): string =>
    one.kind === "ranked-channel" ? `${one.record.id}, channel ${one.channel}` : "id" in one ? one.id : one.before.id;
  const perResult = (columns: readonly string[], rowsOf: (own: Basis) => Table["rows"]): Omit<Table, "caption"> => ({
    columns: ["Case", ...columns],
    rows: results.flatMap((one) => rowsOf(harmBasis([one])).map((row) => [idOf(one), ...row])),
  });
  const unexamined = ({ notExamined }: Basis): Table => tableWithAllColumns(notExamined, tables.NOT_EXAMINED_COLUMNS);
  const sheets = {
    "Harm caused": harm("caused"),
    "Harm received": harm("received"),
    Coverage: tableWithAllColumns(tables.coverageRows(ofKind("coverage")), tables.COVERAGE_COLUMNS),
    "Before and after": tableWithAllColumns(
      ofKind("coverage-comparison").flatMap(tables.comparedRows),
      tables.COMPARED_COLUMNS,
    ),
    Channels: tableWithAllColumns(ofKind("ranked-channel"), [
      ["id", "Proposal", ({ record }) => record.id],
      ...tables.CHANNEL_COLUMNS,
    ]),
    "Maximum e.r.p.": tableWithAllColumns(ofKind("maximum-erp"), tables.MAXIMUM_ERP_COLUMNS),
    "Not examined": perResult(unexamined(basis).columns, (own) => unexamined(own).rows),
    Warnings: perResult(["Warning"], ({ warnings }) => warnings.map((warning) => [warning])),
    Criteria: tableWithAllColumns(basis.criteria, CRITERION_COLUMNS),
    Readings: readingsTable(basis.readings),
    Problems: problemsTable(options),
    Notes: notesSheet(new Additions([], options)),
    Inputs: inputsTable(basis.inputs),
  };
  const about = [...particularsOf(options), { name: "Status", value: STATUS }, ...settingsOf([], options)];
  return workbookOf(titleOf(answers, options), options.author, {
    Summary: factsTable([...answers, ...about], "Item"),
    ...Object.fromEntries(Object.entries(sheets).filter(([, { rows }]) => rows.length > 0)),
  });
}
