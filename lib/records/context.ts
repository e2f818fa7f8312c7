import { Criteria } from "../criteria/criteria";
import { Boundaries } from "../geography/boundaries";
import { ZoneMap } from "../geography/zone-map";
import type { Ge06Record } from "../model/records";

/** What a record is examined against. Leave a set of records out and the result says "not examined" for that part. */
export interface AnalysisOptions {
  /** The notices filed with this one. They may include it. */
  readonly notices?: readonly Ge06Record[];
  /** Entries of the digital and analogue Plans. */
  readonly plan?: readonly Ge06Record[];
  /** Assignments of other primary services that are in the List, or whose Article 4 procedure has begun. */
  readonly list?: readonly Ge06Record[];
  /** Assignments recorded in the Master Register. */
  readonly register?: readonly Ge06Record[];
  /** Your own regulatory figures, in place of the toolkit's. */
  readonly criteria?: Criteria;
  /** Your own boundaries, in place of the toolkit's approximate ones. */
  readonly boundaries?: Boundaries;
  /** Your own propagation zones, in place of the toolkit's approximate ones. */
  readonly zones?: ZoneMap;
  /** Protect only digital broadcasting from an OPS transmitter, as after the end of analogue television. */
  readonly analogueEnded?: boolean;
}

/** The options with their defaults filled in, and what a calculation must own up to. One serves one result. */
export interface Context extends AnalysisOptions {
  readonly criteria: Criteria;
  readonly boundaries: Boundaries;
  readonly zones: ZoneMap;
  /** Stand-ins and approximations met on the way, as sentences. */
  readonly warnings: Set<string>;
  /** Ids, from data/readings, of the open points that the calculation decided. */
  readonly readings: Set<string>;
}

/** A fresh context, whose `criteria.used()`, `warnings` and `readings` will describe one result alone. */
export function contextOf(options: AnalysisOptions = {}): Context {
  return {
    ...options,
    criteria: (options.criteria ?? Criteria.standard()).recording(),
    boundaries: options.boundaries ?? Boundaries.standard(),
    zones: options.zones ?? ZoneMap.standard(),
    warnings: new Set(),
    readings: new Set(),
  };
}

/** Makes a result answer for work that was done in another context: its criteria, readings and warnings. */
export function takeOver(ctx: Context, from: Context): void {
  for (const { id } of from.criteria.used()) ctx.criteria.get(id);
  for (const id of from.readings) ctx.readings.add(id);
  for (const warning of from.warnings) ctx.warnings.add(warning);
}
