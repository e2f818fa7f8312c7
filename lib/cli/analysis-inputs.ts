// The files that `contour` and `examine` work from.
import { loadCriteria } from "../io/criteria-file";
import { load, type LoadOptions } from "../io/load";
import { causeOf } from "../io/files/read-file";
import type { Ge06Record, Problem } from "../model/records";
import type { ExamineOptions } from "../rules/rule";
import { loadOptionsOf, type InputFlags } from "./inputs";

const RECORD_SETS = { plan: "the Plan", list: "the List", register: "the Master Register" } as const;
type RecordSet = keyof typeof RECORD_SETS;

export interface AnalysisFlags extends InputFlags, Partial<Record<RecordSet, string[]>> {
  readonly json?: boolean;
  readonly out?: string;
  readonly criteria?: string;
  readonly boundaries?: string;
  readonly zones?: string;
  readonly analogueEnded?: boolean;
  readonly vouchForRegister?: boolean;
  readonly threads?: number;
  readonly progress: boolean;
}

export interface AnalysisInputs {
  readonly records: readonly Ge06Record[];
  readonly options: ExamineOptions;
  /** Those of reading. The work adds its own. */
  readonly problems: Problem[];
  /** What a record's result must own up to, because some input could not be read. */
  warningsFor(record: Ge06Record): string[];
}

/** Every file that a command reads. */
export function inputPaths(files: readonly string[], flags: AnalysisFlags): string[] {
  const { plan, list, register, criteria, boundaries, zones, columns } = flags;
  return [files, plan, list, register, criteria, boundaries, zones, columns]
    .flat()
    .filter((path) => path !== undefined);
}

export async function loadAnalysisInputs(files: readonly string[], flags: AnalysisFlags): Promise<AnalysisInputs> {
  const problems: Problem[] = [];
  const settings = await loadSettings(flags, problems);
  // Nothing is calculated with the toolkit's figures or maps when the user asked for others.
  if (!settings) return { records: [], options: {}, problems, warningsFor: () => [] };

  const { reading, ...own } = settings;
  const filed = await load(files, reading);
  const sets: Partial<Record<RecordSet, Ge06Record[]>> = {};
  const found = [filed.problems];
  const warnings: string[] = [];
  for (const [set, name] of Object.entries(RECORD_SETS) as [RecordSet, string][]) {
    if (!flags[set]) continue;
    const { records, problems } = await load(flags[set], readingFor(set, reading));
    found.push(problems);
    // An empty set says that there are no such records. One that could not be read says nothing.
    const unread = hasErrors(problems) && records.length === 0;
    if (!unread) sets[set] = records;
    if (unread) warnings.push(`Nothing of ${name} could be read, so this result does not take it into account.`);
    else if (hasErrors(problems))
      warnings.push(`Some of ${name} could not be read, and this result is without that part.`);
  }
  const ofNetworks = hasErrors(filed.problems)
    ? ["Some notices could not be read; this network may lack a member."]
    : [];
  const { analogueEnded, vouchForRegister } = flags;
  return {
    records: filed.records,
    options: { notices: filed.records, ...sets, ...own, analogueEnded, vouchForRegister },
    problems: found.flat(),
    warningsFor: (record) => (mayBeInNetwork(record) ? [...warnings, ...ofNetworks] : warnings),
  };
}

type Settings = Pick<ExamineOptions, "criteria" | "boundaries" | "zones"> & { readonly reading: LoadOptions };

/** A fault is thrown. With `--json` it goes to `problems` instead, since standard output must still be JSON. */
async function loadSettings(flags: AnalysisFlags, problems: Problem[]): Promise<Settings | undefined> {
  const maps = (): Promise<typeof import("../io/geo/map-files")> => import("../io/geo/map-files");
  let file = flags.columns ?? "";
  const ifGiven = async <T>(path: string | undefined, read: (path: string) => Promise<T>): Promise<T | undefined> =>
    path === undefined ? undefined : read((file = path));
  try {
    return {
      reading: await loadOptionsOf(flags),
      criteria: await ifGiven(flags.criteria, loadCriteria),
      boundaries: await ifGiven(flags.boundaries, async (path) => (await maps()).loadBoundaries(path)),
      zones: await ifGiven(flags.zones, async (path) => (await maps()).loadZones(path)),
    };
  } catch (error) {
    if (!flags.json) throw error;
    problems.push({ severity: "error", file, message: causeOf(error) });
    return undefined;
  }
}

/**
 * A column map and a sheet describe the notices' tables alone. The List holds other services of other administrations:
 * taken for the notifier's own, they would silently go unprotected.
 */
function readingFor(set: RecordSet, { columns, sheet, administration, system, ...common }: LoadOptions): LoadOptions {
  return set === "list" ? common : { ...common, administration, system };
}

function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some(({ severity }) => severity === "error");
}

function mayBeInNetwork(record: Ge06Record): boolean {
  return record.kind === "allotment" || (record.kind === "assignment" && Boolean(record.sfnId ?? record.allotmentId));
}
