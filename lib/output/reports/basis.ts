import { win32 } from "node:path";
import { Criteria, type Criterion } from "../../criteria/criteria";
import type { Reading } from "../../criteria/readings";
import { PlanningLimits } from "../../geography/planning-limits";
import { byStanding } from "../../present/document/criteria-used";
import { PROBLEM_COLUMNS, tableOf } from "../../present/document/result-tables";
import type { Characteristic, Table } from "../../present/document/table";
import { isKind } from "../../present/result-kinds";
import { siteOf } from "../../records/checks/sites";
import type { ScreenedNotice } from "../../rules/screening/screening-types";
import type { Case, CaseInput, Finding } from "../../rules/finding";
import { toolkitVersion } from "../../runtime/package-files";
import type { Grounds } from "./annex";
import type { ReportOptions } from "./options";
import { givenLines } from "./statements";

// What the cases rest on, each thing once, for the annex and the workbook.

const ROLES: Readonly<Record<CaseInput["role"], string>> = {
  notices: "Notices",
  plan: "Plan",
  list: "List",
  register: "Master Register",
  criteria: "Criteria",
  boundaries: "Boundaries",
  zones: "Propagation zones",
};

function distinct<T>(things: readonly T[]): T[] {
  return [...new Map(things.map((thing) => [JSON.stringify(thing), thing])).values()];
}

function findingsOf(cases: readonly Case[]): Finding[] {
  return cases.flatMap(({ findings }) => findings);
}

/** The cases, and those of the comparisons that the analyst added: the report rests on them too. */
export function withCompared(cases: readonly Case[], { additions = [] }: ReportOptions): Case[] {
  const comparisons = additions.flatMap(({ content }) => content.filter(isKind("comparison")));
  return [...cases, ...comparisons.flatMap(({ before, after }) => [before, after])];
}

/** Every site is tested against the lines of Region 1, but they bear only on one that lies near or beyond them. */
export function bearingOn({ criteria, readings }: Pick<Finding, "criteria" | "readings">): readonly Criterion[] {
  return readings.some(({ id }) => id === "planning-area") ? criteria : withoutRegionLines(criteria);
}

/** The same for notices that have contours and no findings. */
export function bearingOnSites(
  criteria: readonly Criterion[],
  notices: readonly Pick<ScreenedNotice, "record" | "contours">[],
): readonly Criterion[] {
  const limits = new PlanningLimits(Criteria.standard());
  const places = notices.flatMap(
    ({ record, contours }) => contours?.sources.flatMap(({ points }) => points) ?? siteOf(record) ?? [],
  );
  return places.every((place) => limits.isWellInside(place)) ? withoutRegionLines(criteria) : criteria;
}

function withoutRegionLines(criteria: readonly Criterion[]): Criterion[] {
  return criteria.filter(({ id, standing }) => standing === "user" || !id.startsWith("region-1."));
}

/** By standing. An id stands twice if the cases gave it different values. */
function criteriaOf(cases: readonly Case[], more: readonly Criterion[] = []): Criterion[] {
  const readings = findingsOf(cases).flatMap((finding) => finding.readings);
  return inOrder(
    bearingOn({ criteria: [...findingsOf(cases).flatMap(({ criteria }) => criteria), ...more], readings }),
  );
}

export function inOrder(used: readonly Criterion[]): Criterion[] {
  const all = distinct(used);
  all.sort((a, b) => a.id.localeCompare(b.id, "en", { numeric: true }));
  return byStanding(all).flatMap(({ criteria }) => criteria);
}

/** What the cases and the analyst's additions rest on. */
export function groundsOf(cases: readonly Case[], options: ReportOptions, added: readonly Criterion[]): Grounds {
  const all = withCompared(cases, options);
  const warnings = [...warningsOf(cases)].map(([text, ids]) => [text, ids.length === cases.length ? [] : ids] as const);
  return {
    criteria: criteriaOf(all, added),
    readings: distinct(findingsOf(all).flatMap(({ readings }) => readings)),
    warnings: new Map(warnings),
    inputs: all.flatMap(({ inputs }) => inputs),
    settings: assumptionsOf(cases),
  };
}

export function readingsTable(readings: readonly Reading[]): Omit<Table, "caption"> {
  return { columns: ["Point", "How we read it"], rows: readings.map(({ title, text }) => [title, text]) };
}

/** Each warning with the ids of the cases that have it. */
export function warningsOf(cases: readonly Case[]): Map<string, string[]> {
  return idsBy(cases, ({ warnings }) => warnings);
}

/** Each affected administration, in alphabetical order, with the ids of the cases that affect it. */
export function affectedBy(cases: readonly Case[]): Map<string, string[]> {
  return new Map([...idsBy(cases, ({ affected }) => affected)].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function idsBy(cases: readonly Case[], keys: (one: Case) => readonly string[]): Map<string, string[]> {
  const ids = new Map<string, string[]>();
  for (const one of cases) for (const key of keys(one)) if (!ids.get(key)?.push(one.id)) ids.set(key, [one.id]);
  return ids;
}

/** A report goes to other people, who have no use for the analyst's own folders. */
function sharedName(file: string): string {
  return win32.isAbsolute(file) || file.startsWith("..") ? win32.basename(file) : file;
}

/** The same for the files that sentences and cells name, such as those on two records with one id. */
export function withSharedNames<T>(content: T, inputs: readonly Pick<CaseInput, "file">[]): T {
  const files = [...new Set(inputs.map(({ file }) => file))].filter((file) => sharedName(file) !== file);
  const shared = (value: unknown): unknown => {
    if (typeof value === "string") return files.reduce((text, file) => text.split(file).join(sharedName(file)), value);
    if (Array.isArray(value)) return value.map(shared);
    if (value?.constructor !== Object) return value;
    const isText = (key: string): boolean => key !== "figure" && key !== "refersTo";
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, isText(key) ? shared(each) : each]));
  };
  return files.length > 0 ? (shared(content) as T) : content;
}

export function inputsTable(inputs: readonly CaseInput[]): Omit<Table, "caption"> {
  const rows = inputs.map(({ role, file, sha256 }) => [ROLES[role], sharedName(file), sha256]);
  return { columns: ["Role", "File", "SHA-256"], rows: distinct(rows) };
}

export function problemsTable({ problems = [] }: ReportOptions): Table {
  const named = problems.map((problem) => ({ ...problem, file: sharedName(problem.file) }));
  return tableOf(named, PROBLEM_COLUMNS, "Problems met on reading the input files");
}

/** The version, what a report of this kind adds, and what the analyst adds. */
export function settingsOf(own: readonly Characteristic[], { settings = {} }: ReportOptions): Characteristic[] {
  return [{ name: "Software", value: `ge06, version ${toolkitVersion()}` }, ...own, ...givenLines(settings)];
}

/** The options that bore on a finding. */
function assumptionsOf(cases: readonly Case[]): Characteristic[] {
  const where = (holds: (finding: Finding) => boolean): string => {
    const ids = cases.filter(({ findings }) => findings.some(holds)).map(({ id }) => id);
    return ids.length === 0 ? "" : ids.length === cases.length ? "yes" : `yes, for ${ids.join(", ")}`;
  };
  return givenLines({
    "Analogue television taken as ended": where(({ criteria }) =>
      criteria.some(({ id }) => id.includes(".other-service-digital-only.")),
    ),
    "Master Register taken as it stood in 2006": where(({ values }) => values.vouched === true),
  });
}
