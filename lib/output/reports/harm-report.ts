// The report on compatibility, coverage, channels or power: each result as `show` gives it, and an annex.
import { inPartText, mergedBasis } from "../../analysis/interference/basis";
import type { Basis } from "../../analysis/interference/compatibility-types";
import {
  captioned,
  figureBlocks,
  heading,
  paragraph,
  smallPrint,
  type Block,
  type Card,
} from "../../present/document/blocks";
import { criteriaUsedTable } from "../../present/document/criteria-used";
import * as cards from "../../present/document/harm-cards";
import * as tables from "../../present/document/harm-tables";
import { CRITERION_COLUMNS, tableWithAllColumns } from "../../present/document/result-tables";
import { factsTable, type Characteristic, type Table } from "../../present/document/table";
import { kindOf, type Results } from "../../present/result-kinds";
import { figuresOf } from "../../present/viewers";
import { toolkitVersion } from "../../runtime/package-files";
import { Additions } from "./additions";
import { inputsTable, problemsTable } from "./basis";
import type { ReportOptions } from "./options";
import { numbered, withCaption, type ReportDocument } from "./outline";
import { criteriaCount, particularsOf, STANDINGS, STATUS, unreadInput } from "./statements";
import { notesSheet, workbookOf } from "./workbook";

const KINDS = ["compatibility", "coverage", "coverage-comparison", "ranked-channel", "maximum-erp"] as const;
const MOST_SECTIONS_DRAWN = 10;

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

export function harmDocument(results: readonly HarmResult[], options: ReportOptions): ReportDocument {
  const { boundaries, criteria, figures, documentNumber, author } = options;
  const subjects = subjectsOf(results);
  const answers = answersOf(subjects);
  const basis = harmBasis(results);
  const additions = new Additions([], options);
  const used = mergedBasis([basis, { ...basis, criteria: additions.criteria() }]).criteria;
  const drawn = figures ?? subjects.length <= MOST_SECTIONS_DRAWN;
  const unread = unreadInput(options);
  const sectionOf = (subject: Subject): Block[] => {
    const { title = "", subtitle, blocks } = cardOf(subject);
    return [
      heading(1, title),
      ...(subtitle ? [paragraph(`${subtitle}.`)] : []),
      ...blocks.flatMap((block) => withCaption(block, title)),
      ...figureBlocks(drawn ? figuresOf(subject, { boundaries, criteria }) : []),
    ];
  };
  const parts: Block[] = [
    heading(1, "Summary"),
    ...answers.map(({ name, value }) => paragraph(value, `${name}.`)),
    ...(unread ? [paragraph(`${unread} The annex lists the errors.`, "Input not read.")] : []),
    paragraph(`The analysis rests on ${criteriaCount(used)}. The annex lists them with their sources.`, "Basis."),
    paragraph(STATUS, "Status."),
    ...(drawn || figures === false ? [] : [smallPrint("The figures are left out of a report on so many results.")]),
    ...additions.at(1),
    ...subjects.flatMap(sectionOf),
    { ...heading(1, "Basis of the analysis"), annex: true, newPage: true },
    paragraph(STANDINGS),
    ...captioned("Criteria used, by standing", criteriaUsedTable(used)),
    ...captioned("Readings applied", readingsOf(basis)),
    ...captioned("Problems met on reading the input files", problemsTable(options)),
    ...captioned("Toolkit and options", factsTable(settingsOf(options), "Setting")),
    ...captioned("Input files", inputsTable([basis])),
  ];
  return {
    title: titleOf(answers, options),
    subtitle: "Analysis under Annex 2 Chapter 3 of the GE06 Agreement",
    particulars: particularsOf(options),
    documentNumber,
    author,
    parts: numbered(parts),
  };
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
    Readings: readingsOf(basis),
    Problems: problemsTable(options),
    Notes: notesSheet(new Additions([], options)),
    Inputs: inputsTable([basis]),
  };
  const about = [...particularsOf(options), { name: "Status", value: STATUS }, ...settingsOf(options)];
  return workbookOf(titleOf(answers, options), options.author, {
    Summary: factsTable([...answers, ...about], "Item"),
    ...Object.fromEntries(Object.entries(sheets).filter(([, { rows }]) => rows.length > 0)),
  });
}

function readingsOf({ readings }: Basis): Omit<Table, "caption"> {
  return {
    columns: ["Reading", "What was decided"],
    rows: readings.map(({ id, title, text }) => [`${title} [${id}]`, text]),
  };
}

function settingsOf({ settings = {} }: ReportOptions): Characteristic[] {
  const lines = Object.entries({ Toolkit: `ge06, version ${toolkitVersion()}`, ...settings });
  return lines.flatMap(([name, value]) => (value === undefined ? [] : [{ name, value: String(value) }]));
}
