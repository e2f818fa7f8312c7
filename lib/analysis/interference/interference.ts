// Nuisance and usable field strengths at the test points of Plan entries, without and with a proposal.
import { dbToPower, powerToDb } from "../../model/decibels";
import type { MissingDataError } from "../../model/missing-data";
import { round } from "../../model/numbers";
import type { BroadcastingRecord, Ge06Record, Position } from "../../model/records";
import {
  type Interferer,
  type Prepared,
  type Scene,
  sceneOf,
  type TestPoint,
  usablePower,
  type Victim,
  type WantedService,
} from "./interference-scene";
import type { Emitter } from "./interference-sources";
import { type Context, takeOver } from "../../records/context";

/** What a proposal does at one test point of a wanted service. Fields are in dB(µV/m). */
export interface InterferenceAtPoint extends Position {
  /** The proposal's nuisance field. */
  readonly nuisanceDbuvm: number;
  /** The usable field strength without the proposal. */
  readonly beforeDbuvm: number;
  /** The usable field strength with it. */
  readonly afterDbuvm: number;
  readonly increaseDb: number;
}

export interface EntryInterference<Entry> {
  readonly entry: Entry;
  readonly distanceKm: number;
  readonly minimumFieldDbuvm: number;
  readonly testPoints: number;
  /** The test point with the greatest increase. */
  readonly worst: InterferenceAtPoint;
  /** Every test point. This sums every interferer at each, so it costs more than `worst` did. */
  allPoints(): InterferenceAtPoint[];
}

export interface Interference<Entry> {
  /** The entries within reach, the greatest increase first. */
  readonly entries: readonly EntryInterference<Entry>[];
  /** Records that could not be examined as victims, or summed as interferers. */
  readonly faults: readonly MissingDataError[];
  /** Stand-ins met in the records of the Plan and the List. */
  readonly entryWarnings: readonly string[];
}

/**
 * @param candidates The Plan entries that the proposal's frequency can harm, wherever they are.
 * @param ownRecords What the proposal belongs with or replaces, which counts neither as victim nor as interferer.
 */
export function interferenceTo<Entry extends BroadcastingRecord>(
  service: WantedService<Entry>,
  candidates: readonly Entry[],
  proposal: Emitter,
  ownRecords: ReadonlySet<Ge06Record>,
  ctx: Context,
): Interference<Entry> {
  const reachKm = ctx.criteria.value("interference.reach");
  const scenes = new Map<number, Scene<Entry>>();
  const used = new Set<Prepared<unknown>>();
  const own = new Set<Interferer>();
  const met = new Set<Interferer>();
  const meet = (interferer: Interferer): void => {
    met.add(interferer);
    if (interferer.members.some((member) => ownRecords.has(member))) own.add(interferer);
    else if (interferer.usable) used.add(interferer.usable);
  };
  ctx.readings.add("usable-field-strength");

  const entries = candidates.flatMap((entry) => {
    if (ownRecords.has(entry)) return [];
    const scene = scenes.get(entry.frequencyMhz) ?? sceneOf(service, entry.frequencyMhz, ctx);
    scenes.set(entry.frequencyMhz, scene);
    const site = scene.siteOf(entry);
    if (!site.result) used.add(site);
    const distanceKm = site.result && proposal.distanceWithin(site.result, reachKm);
    if (distanceKm === undefined) return [];
    const prepared = scene.victimOf(entry);
    used.add(prepared);
    const victim = prepared.result;
    for (const { interferer } of victim?.interferers ?? []) if (!met.has(interferer)) meet(interferer);
    const effect = victim && effectOn(victim, proposal, (interferer) => own.size > 0 && own.has(interferer));
    return effect ? [{ entry, distanceKm, ...effect }] : [];
  });

  const ofEntries = { ...ctx, warnings: new Set<string>() };
  for (const prepared of used) takeOver(ofEntries, prepared.ctx);
  const faults = [...used].flatMap((prepared) => prepared.faults);
  return {
    entries: entries.sort(
      (a, b) => b.worst.nuisanceDbuvm - b.worst.beforeDbuvm - (a.worst.nuisanceDbuvm - a.worst.beforeDbuvm),
    ),
    faults: [...new Map(faults.map((fault) => [fault.message, fault])).values()],
    entryWarnings: [...ofEntries.warnings].filter((warning) => !ctx.warnings.has(warning)),
  };
}

function effectOn(
  victim: Victim,
  proposal: Emitter,
  leftOut: (interferer: Interferer) => boolean,
): Omit<EntryInterference<never>, "entry" | "distanceKm"> | undefined {
  const nuisance = victim.protection.nuisanceOf(proposal);
  if (!nuisance) return undefined;
  const points = victim.points.map((point) => ({ point, power: dbToPower(nuisance(point.vector)) }));
  // An aircraft's field ends at its range, and beyond that there is nothing to report.
  const reached = points.filter(({ power }) => power > 0);
  if (reached.length === 0) return undefined;

  // The increase is greatest where nuisance over usable field is. A sum only grows, so it is given up when it has lost.
  const [first, ...others] = [...reached].sort((a, b) => b.power - a.power);
  let worst = { ...first, before: usablePower(victim, first.point, leftOut) };
  for (const { point, power } of others) {
    const toBeat = (worst.before * power) / worst.power;
    const before = usablePower(victim, point, leftOut, toBeat);
    if (before < toBeat) worst = { point, power, before };
  }
  return {
    minimumFieldDbuvm: round(victim.protection.minimumFieldDbuvm, 2),
    testPoints: points.length,
    worst: atPoint(worst.point, worst.power, worst.before),
    allPoints: () => reached.map(({ point, power }) => atPoint(point, power, usablePower(victim, point, leftOut))),
  };
}

function atPoint({ position }: TestPoint, nuisance: number, before: number): InterferenceAtPoint {
  const level = (power: number): number => round(powerToDb(power), 2);
  return {
    latitude: round(position.latitude, 5),
    longitude: round(position.longitude, 5),
    nuisanceDbuvm: level(nuisance),
    beforeDbuvm: level(before),
    afterDbuvm: level(before + nuisance),
    increaseDb: level(1 + nuisance / before),
  };
}
