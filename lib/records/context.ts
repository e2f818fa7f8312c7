// The situation that every calculation asks, and what it has to own up to.
import { Criteria } from "../criteria/criteria";
import { Boundaries } from "../geography/boundaries";
import { ZoneMap } from "../geography/zone-map";
import type { Gap } from "./record-set";
import { type RecordLists, Records } from "./records";

/** What a record is examined against. Leave a set of records out and the result says "not examined" for that part. */
export interface AnalysisOptions extends RecordLists {
  /** Your own regulatory figures, in place of the toolkit's. */
  readonly criteria?: Criteria;
  /** Your own boundaries, in place of the toolkit's approximate ones. */
  readonly boundaries?: Boundaries;
  /** Your own propagation zones, in place of the toolkit's approximate ones. */
  readonly zones?: ZoneMap;
  /** The date of the examination, as `YYYY-MM-DD`; today if left out. It decides whether analogue television is protected. */
  readonly asOf?: string;
  /** Whether the protection of analogue television has ended, whatever the date. */
  readonly analogueEnded?: boolean;
}

/** The options with their defaults filled in, and what a calculation must own up to. One serves one result. */
export interface Context extends Omit<AnalysisOptions, keyof RecordLists> {
  readonly records: Records;
  readonly criteria: Criteria;
  readonly boundaries: Boundaries;
  readonly zones: ZoneMap;
  /** Stand-ins and approximations met on the way, as sentences. */
  readonly warnings: Set<string>;
  /** Ids, from data/readings, of the open points that the calculation decided. */
  readonly readings: Set<string>;
  /** The parts of the work that were not done, as in "One part was not examined: ...". */
  readonly unexamined: Set<string>;
}

export function contextOf(options: AnalysisOptions = {}): Context {
  const { notices, plan, list, register, criteria, boundaries, zones, ...settings } = options;
  if (options.asOf !== undefined && !isDate(options.asOf)) {
    throw new RangeError(`asOf is ${JSON.stringify(options.asOf)}; expected a date as text, such as "2006-06-16"`);
  }
  return freshContext({
    ...settings,
    records: Records.of(options),
    criteria: criteria ?? Criteria.standard(),
    boundaries: boundaries ?? Boundaries.standard(),
    zones: zones ?? ZoneMap.standard(),
  });
}

/** Whether a value is a day of the calendar, written as `YYYY-MM-DD`. @internal */
export function isDate(date: unknown): boolean {
  return typeof date === "string" && date.length === 10 && new Date(date).toJSON()?.slice(0, 10) === date;
}

/** The same situation for another result, which its `criteria.used()`, `warnings` and the rest will describe alone. */
export function freshContext(situation: Omit<Context, "warnings" | "readings" | "unexamined">): Context {
  const [warnings, readings, unexamined] = [
    new Set(situation.boundaries.warnings),
    new Set<string>(),
    new Set<string>(),
  ];
  const ownUp = ({ part, warning }: Gap): void => {
    if (part) unexamined.add(part);
    warnings.add(warning);
  };
  const records = situation.records.reportingTo(ownUp);
  return { ...situation, records, criteria: situation.criteria.recording(), warnings, readings, unexamined };
}

/** Makes a result answer for work that was done in another context. */
export function takeOver(ctx: Context, from: Context): void {
  for (const { id } of from.criteria.used()) ctx.criteria.get(id);
  for (const id of from.readings) ctx.readings.add(id);
  for (const warning of from.warnings) ctx.warnings.add(warning);
  for (const part of from.unexamined) ctx.unexamined.add(part);
}
