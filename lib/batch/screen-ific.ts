import { assumedOf, COMPATIBILITY_OPTIONS } from "../analysis/interference/basis";
import type { CompatibilityOptions } from "../analysis/interference/compatibility-types";
import { Criteria, type Criterion } from "../criteria/criteria";
import type { Ific } from "../model/ific";
import { optionsCheck } from "../model/options";
import type { Ge06Record } from "../model/records";
import * as is from "../model/shapes";
import { counted, listed } from "../model/wording";
import { type AnalysisOptions, contextOf } from "../records/context";
import { noteOrigin, originsOf } from "../records/origin";
import { article4Dates } from "../rules/agreement/article-4-dates";
import type { CaseInput } from "../rules/finding";
import type { HarmOptions } from "../rules/screening/harm";
import * as screening from "../rules/screening/screened";
import type { ScreenedNotice, Screening } from "../rules/screening/screening-types";
import { runBatch } from "./batches";
import { type Job, JOBS } from "./jobs";
import type { BatchOptions } from "./types";

export interface ScreeningOptions
  extends Omit<CompatibilityOptions, "notices" | "plan" | "list" | "maxIncreaseDb">, BatchOptions {
  /** ITU symbol of the administration that you screen for. Without it, all that the issue publishes is listed. */
  readonly administration?: string;
  /** Your own stations, or a fuller Plan. The notices are ranked by the harm that they do to the administration's. */
  readonly plan?: readonly Ge06Record[];
  /** Assignments of other services to protect, besides those in the database. */
  readonly list?: readonly Ge06Record[];
}

const { notices: noticeList, maxIncreaseDb, ...SITUATION } = COMPATIBILITY_OPTIONS;
const checkOptions = optionsCheck<Omit<ScreeningOptions, keyof BatchOptions>>(
  { ...SITUATION, administration: is.text },
  {
    misplaced: {
      for: { shape: is.text, advice: "Did you mean administration?", agrees: () => false },
      notices: { shape: noticeList, advice: "The notices are those of the issue", agrees: () => false },
    },
  },
);

/**
 * The new notices of an issue that concern an administration: the Bureau names it, or our contours do, or its territory
 * is reached all the same. Every list of affected that the Bureau gives is also set beside ours. Your records stand in
 * for those of the database that have the same id. `asOf` is by default the date of the issue.
 *
 *     await show(await screenIfic(await loadIfic("brific3076.zip"), { administration: "FIN", plan: ours }));
 */
export async function screenIfic(issue: Ific, options: ScreeningOptions = {}): Promise<Screening> {
  if (issue?.kind !== "ific") throw new TypeError("screenIfic takes an issue first: await loadIfic(path)");
  checkOptions("screenIfic", options);
  assumedOf(options);
  const { administration: asked, ...given } = options;
  const administration = asked === undefined ? undefined : screening.checkedAdministration(asked);
  const situation = {
    ...given,
    asOf: given.asOf ?? issue.date,
    notices: issue.notices,
    plan: overlaid(issue.plan, given.plan),
    list: overlaid(issue.list, given.list),
    register: overlaid(issue.register, given.register),
  };
  const records = issue.notices.filter(({ part }) => part !== undefined);
  const assessed = await outcomesOf(JOBS.assessments, records.filter(screening.needsContours), situation);

  const criteria = (options.criteria ?? Criteria.standard()).recording();
  const dates = article4Dates(issue.date, { criteria });
  const replyBy = dates.find(({ step }) => step === "reply")?.date;
  const isListed = ({ isNew, concerns }: ScreenedNotice): boolean => !administration || (isNew && concerns.length > 0);
  const found = records.map((record) => screening.screened(record, assessed.of(record), { administration, replyBy }));

  const victims = (given.plan ?? []).filter((each) => screening.isVictim(each, administration));
  const isRanked = victims.length > 0;
  const harmful = found.filter((each) => isRanked && isListed(each) && each.isNew && each.action !== "SUPPRESS");
  const harms = await outcomesOf(
    JOBS.harms,
    harmful.map(({ record }) => record),
    { ...situation, victims: new Set(victims.map(screening.entryKey)) },
  );
  const published = found.map((each) => screening.withHarm(each, harms.of(each.record))).sort(screening.byUrgency);
  const ctx = contextOf({ criteria: options.criteria, boundaries: options.boundaries });
  const notices = published.filter(isListed);
  const used = [...assessed.results.map(({ contours }) => contours), ...harms.results].flatMap((each) => each.criteria);
  const ofInputs = new Set(assessed.results.flatMap((each) => each.ofInputs));
  return {
    kind: "screening",
    issue: issue.issue,
    date: issue.date,
    asOf: situation.asOf,
    isExtract: issue.isExtract,
    ...(administration && { administration }),
    isRanked,
    notices,
    undecided: administration ? published.filter((each) => screening.isUndecided(each, administration, ctx)) : [],
    published,
    unread: issue.unread ?? [],
    againstBureau: screening.countAgainstBureau(published),
    dates,
    problems: [...issue.problems, ...assessed.problems],
    warnings: [
      ...warningsOf(issue, situation, ofInputs),
      ...(given.plan ? rankingWarnings(given, victims, administration) : []),
    ],
    criteria: distinct([...criteria.used(), ...used]),
    inputs: inputsOf(issue, options),
  };
}

/** A batch whose result, or reason for having none, is looked up by record. */
async function outcomesOf<Result>(
  job: Job<Result>,
  records: readonly Ge06Record[],
  options: HarmOptions & BatchOptions,
) {
  const batch = await runBatch(job, records, records.length > 0 ? options : { progress: false });
  if (batch.remaining.length > 0) throw new Error("The screening was interrupted");
  const outcomes = new Map(batch.entries.map(({ record, result, error }) => [record, result ?? error]));
  return { ...batch, of: (record: Ge06Record) => outcomes.get(record) };
}

/** The user's records, and those of the database that they do not repeat. */
function overlaid(bureau: readonly Ge06Record[], own?: readonly Ge06Record[]): readonly Ge06Record[] {
  if (own === undefined) return bureau;
  const repeated = new Set(own.map(screening.entryKey));
  const all = [...own, ...bureau.filter((record) => !repeated.has(screening.entryKey(record)))];
  // The origins are noted while the list is empty, so that those of the records themselves stay as they are.
  const holder: Ge06Record[] = [];
  for (const origin of [...originsOf(own), ...originsOf(bureau)]) noteOrigin(holder, origin);
  for (const record of all) holder.push(record);
  return holder;
}

/** What makes the whole screening incomplete. */
function warningsOf(
  { isExtract, notices, warnings }: Ific,
  { plan, list }: AnalysisOptions,
  ofInputs: ReadonlySet<string>,
): string[] {
  const unread = (records: readonly Ge06Record[] = []): number =>
    new Set(originsOf(records).flatMap((origin) => origin.unread ?? [])).size;
  const [ofNotices, ofEntries] = [unread(notices), unread(plan) + unread(list)];
  // The contours tell of an extract and of errors once for each set. Here one sentence does for all.
  const isTold = (warning: string): boolean =>
    (isExtract && screening.isOfExtract(warning)) ||
    (ofNotices + ofEntries > 0 && /could (not )?be read/.test(warning));
  return [
    ...[...ofInputs].filter((warning) => !isTold(warning)),
    ...warnings.map((warning) => `${warning}.`),
    ...(ofNotices > 0
      ? [`Reading the notices gave ${counted(ofNotices, "error")}. What could not be read was not screened.`]
      : []),
    ...(ofEntries > 0 ? ["Some of the Plan or List could not be read, so our lists may be too short."] : []),
    ...(isExtract
      ? [
          "The database is the free extract, not the whole Plan or List. The members of a network and the receivers of other services that it leaves out can make our lists too short.",
        ]
      : []),
  ];
}

function rankingWarnings(
  { plan = [], planningConfiguration }: ScreeningOptions,
  victims: readonly Ge06Record[],
  administration?: string,
): string[] {
  const whose = administration ? ` of ${administration}` : "";
  if (victims.length === 0)
    return [`What was given as your stations holds no broadcasting${whose}, so nothing is ranked.`];
  const others = plan.length - victims.length;
  const assumed = assumedOf({ planningConfiguration });
  return [
    ...(others > 0
      ? [`The harm is not calculated for ${counted(others, "record")} of your Plan, being no broadcasting${whose}.`]
      : []),
    ...(assumed.length > 0 ? [`Records that give no planning configuration are taken as ${listed(assumed)}.`] : []),
  ];
}

function inputsOf(issue: Ific, { plan, list, register, criteria, boundaries, zones }: ScreeningOptions): CaseInput[] {
  const sourcesOf = (records: readonly Ge06Record[] = []) => records.map(({ source }) => source);
  const sources = {
    notices: [issue.source],
    plan: sourcesOf(plan),
    list: sourcesOf(list),
    register: sourcesOf(register),
    criteria: [criteria?.file],
    boundaries: [boundaries?.source],
    zones: [zones?.source],
  };
  return Object.entries(sources).flatMap(([role, all]) => {
    const files = new Map(all.flatMap((source) => (source ? [[source.sha256, source.file] as const] : [])));
    return [...files].map(([sha256, file]) => ({ role: role as CaseInput["role"], file, sha256 }));
  });
}

function distinct(criteria: readonly Criterion[]): Criterion[] {
  return [...new Map(criteria.map((criterion) => [criterion.id, criterion])).values()];
}
