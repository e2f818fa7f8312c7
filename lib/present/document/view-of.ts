import { Criteria } from "../../criteria/criteria";
import type { Ge06Record } from "../../model/records";
import type { Case } from "../../rules/finding";
import { frameTable, isFrame } from "../data-frame";
import { isFigure } from "../figure";
import { figuresByFinding, figuresOf } from "../figures-of";
import * as kinds from "../kinds";
import { arrayOf } from "../kinds";
import { contourMap } from "../figures/maps/contour-map";
import type { GeographyOptions } from "../figures/maps/planning-area-map";
import { hasPlace, stationMap } from "../figures/maps/station-map";
import { tableOfRows } from "../table";
import { CASE_COLUMNS, CONTOUR_COLUMNS, criteriaTable, PROBLEM_COLUMNS, tableOf } from "../tables";
import { sentenceCase } from "../words";
import { notes, paragraph, tableBlock, type View } from "./blocks";
import {
  caseCard,
  contoursCard,
  findingCard,
  loadedCard,
  recordCard,
  recordsTable,
  remedyCard,
  tableCard,
} from "./cards";
import { comparisonView, isComparison } from "./comparison";
import { isRobustness, robustnessView } from "./robustness";

/** The view of a value, if it is of the kind that this viewer knows. */
type Viewer = (value: unknown, options: GeographyOptions) => View | undefined;

function viewer<T>(is: (value: unknown) => value is T, view: (value: T, options: GeographyOptions) => View): Viewer {
  return (value, options) => (is(value) ? view(value, options) : undefined);
}

const isCriteria = (value: unknown): value is Criteria => value instanceof Criteria;
const isEmpty = (value: unknown): value is [] => Array.isArray(value) && value.length === 0;
const warningsCard = (warnings: readonly string[]): View =>
  warnings.length > 0 ? [{ blocks: notes("Warnings", warnings) }] : [];
const mapOf = (records: readonly Ge06Record[], options: GeographyOptions): View =>
  records.some(hasPlace) ? [stationMap(records, options)] : [];

/** A case names the boundaries that it rests on, but does not hold them. */
function otherBoundaries({ inputs }: Case, { boundaries }: GeographyOptions): string[] {
  const used = inputs.find(({ role }) => role === "boundaries");
  if (!used || used.sha256 === boundaries?.source?.sha256) return [];
  return [
    `The maps below do not show the boundaries of ${used.file}. For that, give show the options that you gave to examine.`,
  ];
}

/** The first that knows a value shows it. To show a new kind of result, add its viewer before the plain rows. */
const VIEWERS: readonly Viewer[] = [
  viewer(isFigure, (figure) => [figure]),
  viewer(kinds.isRecord, (record, options) => [recordCard(record), ...figuresOf(record, options)]),
  viewer(kinds.isContours, (contours, options) => [contoursCard(contours), ...figuresOf(contours, options)]),
  viewer(kinds.isFieldProfile, (profile) => figuresOf(profile)),
  viewer(kinds.isRemedy, (remedy) => [remedyCard(remedy), ...figuresOf(remedy)]),
  viewer(isComparison, comparisonView),
  viewer(isRobustness, robustnessView),
  viewer(kinds.isFinding, (finding, options) => [findingCard(finding), ...figuresOf(finding, options)]),
  viewer(kinds.isCase, (examined, options) => [
    caseCard(examined),
    ...warningsCard(otherBoundaries(examined, options)),
    ...figuresByFinding(examined, options).flatMap((figures, at) => [
      findingCard(examined.findings[at], examined.warnings),
      ...figures,
    ]),
  ]),
  viewer(kinds.isLoaded, ({ records, problems }, options) => [
    loadedCard(records, problems),
    ...mapOf(records, options),
  ]),
  viewer(kinds.isRecordSets, (sets, options) => [
    ...Object.entries(sets).map(([name, records]) =>
      tableCard({ ...recordsTable(records), caption: sentenceCase(name) }),
    ),
    ...mapOf(Object.values(sets).flat(), options),
  ]),
  viewer(isFrame, (frame) => [tableCard(frameTable(frame))]),
  viewer(isCriteria, (criteria) => [tableCard(criteriaTable(criteria.all()))]),
  viewer(kinds.isCriterion, (criterion) => [tableCard(criteriaTable([criterion]))]),
  viewer(isEmpty, () => [{ blocks: [paragraph("The list is empty.")] }]),
  viewer(arrayOf(isFigure), (figures) => figures),
  viewer(arrayOf(kinds.isRecord), (records, options) => [tableCard(recordsTable(records)), ...mapOf(records, options)]),
  viewer(arrayOf(kinds.isContours), (all, options) => [
    {
      blocks: [
        tableBlock(
          tableOf(
            all.flatMap(({ features }) => features),
            CONTOUR_COLUMNS,
          ),
        ),
      ],
    },
    ...warningsCard([...new Set(all.flatMap(({ warnings }) => warnings))]),
    contourMap(all, options),
  ]),
  viewer(arrayOf(kinds.isFinding), (findings, options) => findings.flatMap((finding) => viewOf(finding, options))),
  viewer(arrayOf(kinds.isCase), (cases) => [tableCard(tableOf(cases, CASE_COLUMNS))]),
  viewer(arrayOf(kinds.isCriterion), (criteria) => [tableCard(criteriaTable(criteria))]),
  viewer(arrayOf(kinds.isProblem), (problems) => [tableCard(tableOf(problems, PROBLEM_COLUMNS))]),
  viewer(arrayOf(kinds.isPlainObject), (rows) => [tableCard(tableOfRows(rows))]),
];

/** The cards and figures that stand for a value. */
export function viewOf(value: unknown, options: GeographyOptions): View {
  for (const view of VIEWERS) {
    const found = view(value, options);
    if (found) return found;
  }
  throw new TypeError(
    "show takes records, the result of load, contours, a field profile, findings, cases, remedies, comparisons, " +
      `robustness, criteria, figures, a data frame, or an array of plain objects. This is ${kinds.described(value)}. ` +
      "For a plain value, use console.log",
  );
}
