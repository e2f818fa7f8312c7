// The files that `contour` and `examine` work from.
import { loadCriteria } from "../io/criteria-file";
import type { LoadOptions } from "../io/load";
import { causeOf } from "../io/files/read-file";
import type { Ge06Record, Problem } from "../model/records";
import type { ExamineOptions } from "../rules/rule";
import { loadOptionsOf, loadWithBar, type InputFlags } from "./inputs";
import type { TerrainFiller } from "./terrain";

const RECORD_SETS = ["plan", "list", "register"] as const;
type RecordSet = (typeof RECORD_SETS)[number];

export interface AnalysisFlags extends InputFlags, Partial<Record<RecordSet, string[]>> {
  readonly json?: boolean;
  readonly out?: string;
  readonly criteria?: string;
  readonly boundaries?: string;
  readonly zones?: string;
  readonly terrain?: string[];
  readonly asOf?: string;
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
}

/** Every file that a command reads. */
export function inputPaths(files: readonly string[], flags: AnalysisFlags): string[] {
  const { plan, list, register, criteria, boundaries, zones, terrain, columns } = flags;
  return [files, plan, list, register, criteria, boundaries, zones, terrain, columns]
    .flat()
    .filter((path) => path !== undefined);
}

export async function loadAnalysisInputs(files: readonly string[], flags: AnalysisFlags): Promise<AnalysisInputs> {
  const problems: Problem[] = [];
  const settings = await loadSettings(flags, problems);
  // Nothing is calculated with the toolkit's figures or maps when the user asked for others.
  if (!settings) return { records: [], options: {}, problems };

  const { reading, terrain, ...own } = settings;
  const filed = await loadWithBar(files, { ...reading, set: "notices" }, flags.progress);
  const sets: Partial<Record<RecordSet, Ge06Record[]>> = {};
  const records = (await terrain?.fillNotices(filed.records, filed.problems)) ?? filed.records;
  const found = [filed.problems];
  for (const set of RECORD_SETS) {
    if (!flags[set]) continue;
    const { records, problems } = await loadWithBar(flags[set], { ...readingFor(set, reading), set }, flags.progress);
    await terrain?.fillEntries(records, problems);
    found.push(problems);
    sets[set] = records;
  }
  const { asOf, analogueEnded, vouchForRegister } = flags;
  return {
    records,
    options: { notices: filed.records, ...sets, ...own, asOf, analogueEnded, vouchForRegister },
    problems: found.flat(),
  };
}

type Settings = Pick<ExamineOptions, "criteria" | "boundaries" | "zones"> & {
  readonly reading: LoadOptions;
  readonly terrain?: TerrainFiller;
};

/** A fault is thrown. With `--json` it goes to `problems` instead, since standard output must still be JSON. */
async function loadSettings(flags: AnalysisFlags, problems: Problem[]): Promise<Settings | undefined> {
  const maps = (): Promise<typeof import("../io/geo/map-files")> => import("../io/geo/map-files");
  let file = flags.columns ?? "";
  const ifGiven = async <T>(path: string | undefined, read: (path: string) => Promise<T>): Promise<T | undefined> =>
    path === undefined ? undefined : read((file = path));
  try {
    const settings = {
      reading: await loadOptionsOf(flags),
      criteria: await ifGiven(flags.criteria, loadCriteria),
      boundaries: await ifGiven(flags.boundaries, async (path) => (await maps()).loadBoundaries(path)),
      zones: await ifGiven(flags.zones, async (path) => (await maps()).loadZones(path)),
    };
    if (!flags.terrain) return settings;
    file = flags.terrain[0];
    const { TerrainFiller } = await import("./terrain");
    return { ...settings, terrain: await TerrainFiller.open(flags.terrain, settings.criteria) };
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
