import type { RankedChannel } from "../advice/rank-channels";
import type { Contour, Contours } from "../analysis/contours/contour-types";
import { Criteria } from "../criteria/criteria";
import { checkGeographyOptions } from "../geography/planning-area";
import type { Ge06Record } from "../model/records";
import { counted } from "../model/wording";
import { boundariesUsedBy } from "../rules/boundaries-used";
import type { Case } from "../rules/finding";
import { frameOf, frameTable, isFrame, type DataFrame } from "./data-frame";
import { paragraph, tableBlock, warningBlocks, type Card, type View } from "./document/blocks";
import {
  caseCardWithFindings,
  contoursCard,
  findingCard,
  loadedCard,
  recordCard,
  recordsTable,
  remedyCard,
  tableCard,
} from "./document/cards";
import { comparisonCard } from "./document/comparison";
import {
  CASE_COLUMNS,
  CONTOUR_COLUMNS,
  criteriaTable,
  CRITERION_COLUMNS,
  dataTable,
  FINDING_COLUMNS,
  PROBLEM_COLUMNS,
  RECORD_COLUMNS,
  tableOf,
} from "./document/result-tables";
import * as harm from "./document/harm-cards";
import {
  CHANNEL_COLUMNS,
  COMPARED_COLUMNS,
  comparedRows,
  COVERAGE_COLUMNS,
  coverageRows,
  HARM_COLUMNS,
  harmRows,
  MAXIMUM_ERP_COLUMNS,
} from "./document/harm-tables";
import { isSimple, plainBlocks, rowsTable } from "./document/plain-values";
import { robustnessCard } from "./document/robustness";
import { issueCard, noticeColumns, screeningCard } from "./document/screening";
import { checkedTable, tableOfRows, type Table } from "./document/table";
import { channelsFigure } from "./figures/charts/channels";
import { comparisonFigures } from "./figures/charts/comparison";
import { fieldProfileFigure } from "./figures/charts/field-profile";
import { marginsFigure } from "./figures/charts/margins";
import { pairRatioFigure } from "./figures/charts/protection-ratio";
import { remedyFigure } from "./figures/charts/remedy";
import { decidingFigures } from "./figures/deciding";
import type { Figure } from "./figures/kit/figure";
import { contourMap } from "./figures/maps/contour-map";
import type { GeographyOptions } from "./figures/maps/planning-area-map";
import { coverageComparisonMap, coverageMap } from "./figures/maps/coverage-map";
import { screeningMap } from "./figures/maps/screening-map";
import { hasPlace, stationMap } from "./figures/maps/station-map";
import { evidenceFigures, figuresByFinding, recordFigures } from "./figures/of-findings";
import { harmFigures, maximumErpMap } from "./figures/of-harm";
import { sentenceCase } from "./formatting";
import { described, has, isKind, isPlainObject, isRecordSets, kindOf, type Kind, type Results } from "./result-kinds";

/** How one kind of result is put before a reader, by `show`, `figuresOf`, `toDataFrame` and a report's additions. */
interface Viewer<T> {
  readonly card?: (result: T) => Card;
  readonly figures?: (result: T, options: GeographyOptions) => Figure[];
  /** By default the card, and then the figures. */
  readonly view?: (result: T, options: GeographyOptions) => View;
  /** The view of a list of them. By default, one after another. */
  readonly several?: (results: readonly T[], options: GeographyOptions) => View;
  /** A list of them as the rows of a data frame. */
  readonly rows?: (results: readonly T[]) => Table;
  /** What a data frame lists in place of a single one. */
  readonly parts?: (result: T) => Table;
}

const VIEWERS: { readonly [K in Kind]: Viewer<Results[K]> } = {
  record: {
    card: recordCard,
    figures: recordFigures,
    several: (records, options) => [tableCard(recordsTable(records)), ...mapOf(records, options)],
    rows: (records) => dataTable(records, RECORD_COLUMNS),
  },
  loaded: {
    card: ({ records, problems }) => loadedCard(records, problems),
    figures: ({ records }, options) => mapOf(records, options),
    parts: ({ records }) => dataTable(records, RECORD_COLUMNS),
  },
  contours: {
    card: contoursCard,
    figures: (contours, options) => [contourMap(contours, options)],
    several: (all, options) => [
      tableCard(tableOf(featuresOf(all), CONTOUR_COLUMNS)),
      ...warningsCard([...new Set(all.flatMap(({ warnings }) => warnings))]),
      contourMap(all, options),
    ],
    rows: (all) => dataTable(featuresOf(all), CONTOUR_COLUMNS),
  },
  "field-profile": { figures: (profile) => [fieldProfileFigure(profile)] },
  remedy: { card: remedyCard, figures: (remedy) => (remedy.maxErpDbw ? [remedyFigure(remedy, remedy.maxErpDbw)] : []) },
  robustness: {
    card: robustnessCard,
    figures: (result) => (result.triggers.length > 0 ? [marginsFigure(result)] : []),
  },
  "protection-ratio": { card: harm.ratioCard, figures: (ratio) => [pairRatioFigure(ratio)] },
  compatibility: {
    card: harm.compatibilityCard,
    figures: harmFigures,
    rows: (all) => dataTable(harmRows(all), HARM_COLUMNS),
  },
  coverage: {
    card: harm.coverageCard,
    figures: (coverage, options) => [coverageMap(coverage, options)],
    rows: (all) => dataTable(coverageRows(all), COVERAGE_COLUMNS),
  },
  "coverage-comparison": {
    card: harm.coverageComparisonCard,
    figures: (comparison, options) => [coverageComparisonMap(comparison, options)],
    parts: (comparison) => dataTable(comparedRows(comparison), COMPARED_COLUMNS),
  },
  "ranked-channel": {
    card: (one) => harm.channelsCard([one]),
    figures: (one) => [channelsFigure([one])],
    several: (all) => [harm.channelsCard(all), channelsFigure(all)],
    rows: (all) => dataTable(all, CHANNEL_COLUMNS),
  },
  "maximum-erp": {
    card: harm.maximumErpCard,
    figures: (result, options) => [maximumErpMap(result, options)],
    rows: (all) => dataTable(all, MAXIMUM_ERP_COLUMNS),
  },
  finding: {
    card: findingCard,
    figures: ({ evidence }, options) => evidence.flatMap((one) => evidenceFigures(one, options)),
    rows: (findings) => dataTable(findings, FINDING_COLUMNS),
  },
  case: {
    figures: (examined, options) => figuresByFinding(examined, options).flat(),
    view: caseView,
    several: (cases) => [tableCard(tableOf(cases, CASE_COLUMNS))],
    rows: (cases) => dataTable(cases, CASE_COLUMNS),
    parts: ({ findings }) => dataTable(findings, FINDING_COLUMNS),
  },
  explorer: {
    figures: ({ examined }, options) => decidingFigures(examined, options),
    view: ({ examined }, options) => caseView(examined, options),
  },
  comparison: { card: comparisonCard, figures: comparisonFigures },
  batch: { view: batchView },
  ific: { card: issueCard, parts: ({ notices }) => dataTable(notices, RECORD_COLUMNS) },
  screening: {
    card: screeningCard,
    figures: screeningMap,
    parts: (screening) => dataTable(screening.notices, noticeColumns(screening)),
  },
  criterion: {
    card: (criterion) => tableCard(criteriaTable([criterion])),
    several: (criteria) => [tableCard(criteriaTable(criteria))],
    rows: (criteria) => dataTable(criteria, CRITERION_COLUMNS),
  },
  problem: {
    card: (problem) => tableCard(tableOf([problem], PROBLEM_COLUMNS)),
    several: (problems) => [tableCard(tableOf(problems, PROBLEM_COLUMNS))],
    rows: (problems) => dataTable(problems, PROBLEM_COLUMNS),
  },
  figure: { figures: (figure) => [figure] },
  table: { card: (table) => tableCard(checkedTable(table)), parts: checkedTable },
};

/** The viewer of some values, if all are of one kind. */
function viewerOf(values: readonly unknown[]): Viewer<unknown> | undefined {
  const kind = kindOf(values[0]);
  const isKnown = kind !== undefined && Object.hasOwn(VIEWERS, kind) && values.every((one) => kindOf(one) === kind);
  return isKnown ? (VIEWERS[kind as Kind] as Viewer<unknown>) : undefined;
}

/** The cards and figures that stand for a value. */
export function viewOf(value: unknown, options: GeographyOptions): View {
  if (value instanceof Criteria) return viewOf(value.all(), options);
  if (Array.isArray(value)) {
    if (value.length === 0) return [{ blocks: [paragraph("The list is empty.")] }];
    const viewer = viewerOf(value);
    if (viewer) return viewer.several?.(value, options) ?? value.flatMap((one) => viewOf(one, options));
    const isRow = (one: unknown): boolean => isPlainObject(one) && !viewerOf([one]);
    if (value.every(isRow)) return [{ blocks: [rowsTable(value)] }];
    const isPlain = value.every(isSimple) || value.every((one) => Array.isArray(one) && one.every(isSimple));
    if (!isPlain) return value.flatMap((one) => viewOf(one ?? String(one), options));
  }
  const { view, card, figures } = viewerOf([value]) ?? {};
  if (view) return view(value, options);
  if (card || figures) return [...(card ? [card(value)] : []), ...(figures?.(value, options) ?? [])];
  if (isFrame(value)) return [tableCard(frameTable(value))];
  if (isRecordSets(value)) return recordSetsView(value, options);
  if (value instanceof Set || ArrayBuffer.isView(value)) return viewOf(Array.from(value as Set<unknown>), options);
  if (value === undefined || value === null || typeof value === "function" || has(value, "then")) {
    throw new TypeError(`show has nothing to show: it was given ${described(value)}`);
  }
  return [{ blocks: plainBlocks(value) }];
}

/**
 * The figures that `show` draws for a record or a result, such as contours, a remedy, a finding or a case.
 * @param options The boundaries and criteria that you gave to the analysis, if any.
 */
export function figuresOf(subject: Results[Kind] | readonly RankedChannel[], options: GeographyOptions = {}): Figure[] {
  checkGeographyOptions("figuresOf", options);
  const { boundaries, criteria } = options;
  if (Array.isArray(subject) && subject.length > 0 && subject.every(isKind("ranked-channel")))
    return [channelsFigure(subject)];
  const figures = viewerOf([subject])?.figures;
  if (figures) return figures(subject, { boundaries, criteria });
  throw new TypeError(
    `figuresOf takes a record, contours, a field profile, a remedy, a finding or a case. This is ${described(subject)}`,
  );
}

/**
 * A danfo.js data frame with a row for each record, contour, case, finding, criterion, problem or plain object. It takes
 * one of those or an array, the result of `load` (its records), or `Criteria`. One case gives its findings. danfo.js is
 * loaded by the first call, which takes about a second.
 */
export function toDataFrame(things: object): DataFrame {
  const all: readonly unknown[] = things instanceof Criteria ? things.all() : [things].flat();
  const table = viewerOf([things])?.parts?.(things) ?? viewerOf(all)?.rows?.(all);
  if (table) return frameOf(table);
  if (all.every(isPlainObject)) return frameOf(tableOfRows(all));
  throw new TypeError(
    `toDataFrame takes records, contours, cases, findings, criteria, problems or plain objects. This is ${described(things)}`,
  );
}

function caseView(examined: Case, options: GeographyOptions): View {
  return [
    caseCardWithFindings(examined),
    ...warningsCard(otherBoundaries(examined, options)),
    ...decidingFigures(examined, options),
  ];
}

function batchView({ results, problems, remaining }: Results["batch"]): View {
  const tables = [results, problems].flatMap((list) => viewerOf(list)?.rows?.(list) ?? []);
  const subtitle = `${problems.length} refused and ${remaining.length} not reached`;
  return [{ title: counted(results.length, "result"), subtitle, blocks: tables.map(tableBlock) }];
}

/** A case that has been stored still names the boundaries that it rests on, but no longer has them. */
function otherBoundaries(examined: Case, { boundaries = boundariesUsedBy(examined) }: GeographyOptions): string[] {
  const used = examined.inputs.find(({ role }) => role === "boundaries");
  if (!used || used.sha256 === boundaries?.source?.sha256) return [];
  return [
    `The maps below do not show the boundaries of ${used.file}. For that, give show the options that you gave to examine.`,
  ];
}

function recordSetsView(sets: Record<string, Ge06Record[]>, options: GeographyOptions): View {
  return [
    ...Object.entries(sets).map(([name, records]) =>
      tableCard({ ...recordsTable(records), caption: sentenceCase(name) }),
    ),
    ...mapOf(Object.values(sets).flat(), options),
  ];
}

function warningsCard(warnings: readonly string[]): View {
  return warnings.length > 0 ? [{ blocks: warningBlocks(warnings) }] : [];
}

function mapOf(records: readonly Ge06Record[], options: GeographyOptions): Figure[] {
  return records.some(hasPlace) ? [stationMap(records, options)] : [];
}

function featuresOf(all: readonly Contours[]): Contour[] {
  return all.flatMap(({ features }) => features);
}
