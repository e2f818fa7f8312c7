import { win32 } from "node:path";
import type { Criterion } from "../../criteria/criteria";
import { listed } from "../../model/wording";
import { byStanding } from "../../present/document/criteria-used";
import { PROBLEM_COLUMNS, tableOf } from "../../present/document/result-tables";
import type { Characteristic, Table } from "../../present/document/table";
import { isKind } from "../../present/result-kinds";
import type { Case, CaseInput, Finding } from "../../rules/finding";
import { toolkitVersion } from "../../runtime/package-files";
import type { ReportOptions } from "./options";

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

/** By standing. An id stands twice if the cases gave it different values. */
export function criteriaOf(cases: readonly Case[], more: readonly Criterion[] = []): Criterion[] {
  const all = distinct([...findingsOf(cases).flatMap(({ criteria }) => criteria), ...more]);
  all.sort((a, b) => a.id.localeCompare(b.id, "en", { numeric: true }));
  return byStanding(all).flatMap(({ criteria }) => criteria);
}

export function readingsTable(cases: readonly Case[]): Table {
  const readings = distinct(findingsOf(cases).flatMap((finding) => finding.readings));
  return {
    caption: "Readings applied",
    columns: ["Reading", "What was decided"],
    rows: readings.map(({ id, title, text }) => [`${title} [${id}]`, text]),
  };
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

export function warningsTable(cases: readonly Case[]): Table {
  const rows = [...warningsOf(cases)].map(([text, ids]) => [text, ids.length === cases.length ? "all" : listed(ids)]);
  return { caption: "Warnings", columns: ["Warning", "Notices"], rows };
}

/** A report goes to other people, who have no use for the analyst's own folders. */
function sharedName(file: string): string {
  return win32.isAbsolute(file) ? win32.basename(file) : file;
}

export function inputsTable(cases: readonly Pick<Case, "inputs">[]): Table {
  const rows = cases
    .flatMap(({ inputs }) => inputs)
    .map(({ role, file, sha256 }) => [ROLES[role], sharedName(file), sha256]);
  return { caption: "Input files", columns: ["Role", "File", "SHA-256"], rows: distinct(rows) };
}

export function problemsTable({ problems = [] }: ReportOptions): Table {
  const named = problems.map((problem) => ({ ...problem, file: sharedName(problem.file) }));
  return tableOf(named, PROBLEM_COLUMNS, "Problems met on reading the input files");
}

/** The version, and the options that bore on a finding. */
export function settingsOf(cases: readonly Case[], { settings = {} }: ReportOptions): Characteristic[] {
  const where = (holds: (finding: Finding) => boolean, otherwise: string): string => {
    const ids = cases.filter(({ findings }) => findings.some(holds)).map(({ id }) => id);
    return ids.length === 0 ? otherwise : ids.length === cases.length ? "yes" : `yes, for ${ids.join(", ")}`;
  };
  const own = (role: CaseInput["role"]): string =>
    cases.some(({ inputs }) => inputs.some((input) => input.role === role))
      ? "the analyst's file"
      : "the toolkit's, approximate";
  const changed = criteriaOf(cases).filter(({ standing }) => standing === "user").length;
  const lines = {
    Toolkit: `ge06, version ${toolkitVersion()}`,
    Criteria: changed > 0 ? `the toolkit's, with ${changed} set by the analyst` : "the toolkit's",
    Boundaries: own("boundaries"),
    "Propagation zones": own("zones"),
    "Analogue television taken as ended": where(
      ({ criteria }) => criteria.some(({ id }) => id.includes(".other-service-digital-only.")),
      "not used",
    ),
    "Register vouched for by the analyst": where(({ values }) => values.vouched === true, "not used"),
  };
  return [...Object.entries(lines), ...Object.entries(settings)].flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, value: String(value) }],
  );
}
