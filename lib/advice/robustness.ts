import { deepEqual } from "fast-equals";
import { Criteria, type Criterion } from "../criteria/criteria";
import { round } from "../model/numbers";
import { procedureOf } from "../model/kinds";
import type { Ge06Record } from "../model/records";
import type { AnalysisOptions } from "../records/context";
import { type AlsoReached, type Contours, symbolsOf } from "../analysis/contours/contour-types";
import { checkAnalysisOptions } from "../records/options";
import { coordinationContours } from "../rules/agreement/section-i";

/** How far a figure can move one way. */
export interface Margin {
  /** The greatest move, in steps of 0.1 dB, that leaves the same administrations affected or also reached. */
  readonly marginDb: number;
  /** ITU symbols of the administrations that join the list 0.1 dB further on. */
  readonly joins: readonly string[];
  /** ITU symbols of those that leave it there. */
  readonly leaves: readonly string[];
}

/** The margins of one figure. A direction in which the whole search changes nothing is left out. */
export interface TriggerMargins {
  /** A tabulated trigger, or a term of a calculated one. */
  readonly criterion: Criterion;
  readonly down?: Margin;
  readonly up?: Margin;
}

/** How firmly a list of affected administrations stands on the triggers that we could not confirm. */
export interface Robustness {
  readonly kind?: "robustness";
  readonly id: string;
  readonly name?: string;
  /** ITU symbols of the administrations that are affected with the figures as they are. */
  readonly affected: readonly string[];
  /** The others for which a trigger is reached. The margins are those of the two lists together. */
  readonly alsoReached: readonly AlsoReached[];
  /** The reasons for which those lists may be too short, as the contours give them. */
  readonly reservations?: readonly string[];
  /** How far each figure was moved either way, in dB. */
  readonly searchedDb: number;
  /** The narrowest margin first. Each figure is moved alone. */
  readonly triggers: readonly TriggerMargins[];
  readonly warnings: readonly string[];
  readonly criteria: readonly Criterion[];
}

export const MARGIN_STEP_DB = 0.1;
const SEARCHED_DB = 30;

/** Tabulated triggers, the terms of the trigger formula, and the ratios that are taken off for analogue television. */
const TRIGGER_FIGURE = /^(trigger|relative-protection)\./;

/**
 * For each unconfirmed or secondary trigger behind a record's contours: how far it could move down and up before the
 * list of administrations that are affected or also reached changes, and who would then join or leave. It takes the options of
 * `coordinationContours`, and draws the contours about 20 times for each figure.
 */
export function robustness(record: Ge06Record, options: AnalysisOptions = {}): Robustness {
  checkAnalysisOptions("robustness", options);
  const contours = coordinationContours(record, options);
  const { id, name, affected, alsoReached, reservations, criteria } = contours;
  const triggers = criteria.filter(isDoubtfulTrigger).flatMap((criterion) => {
    const moved = (steps: number): Contours => {
      const value = round(criterion.value + steps * MARGIN_STEP_DB, 6);
      return coordinationContours(record, {
        ...options,
        criteria: (options.criteria ?? Criteria.standard()).with({ [criterion.id]: value }),
      });
    };
    return marginsOf(criterion, contours, moved);
  });
  return {
    kind: "robustness",
    id,
    ...(name && { name }),
    affected,
    alsoReached,
    ...(reservations && { reservations }),
    searchedDb: SEARCHED_DB,
    triggers: triggers.sort((a, b) => narrowestDb(a) - narrowestDb(b)),
    warnings: [...contours.warnings, ...limitsOf(record, options)],
    criteria,
  };
}

/** The lesser of a figure's two margins. */
export function narrowestDb({ down, up }: TriggerMargins): number {
  return Math.min(down?.marginDb ?? SEARCHED_DB, up?.marginDb ?? SEARCHED_DB);
}

function isDoubtfulTrigger({ id, unit, standing }: Criterion): boolean {
  return TRIGGER_FIGURE.test(id) && unit.startsWith("dB") && (standing === "secondary" || standing === "unconfirmed");
}

/** Nothing for a figure that was read and moves no trigger, such as a point of a table far from the frequency. */
function marginsOf(criterion: Criterion, base: Contours, moved: (steps: number) => Contours): TriggerMargins[] {
  const steps = Math.round(SEARCHED_DB / MARGIN_STEP_DB);
  const [lowest, highest] = [moved(-steps), moved(steps)];
  const levels = ({ features }: Contours) => features.map(({ properties }) => properties.triggerDbuvm);
  if ([lowest, highest].every((end) => deepEqual(levels(end), levels(base)))) return [];
  const down = margin(bothLists(base), steps, bothLists(lowest), (count) => bothLists(moved(-count)));
  const up = margin(bothLists(base), steps, bothLists(highest), (count) => bothLists(moved(count)));
  return [{ criterion, ...(down && { down }), ...(up && { up }) }];
}

function bothLists({ affected, alsoReached }: Contours): string[] {
  return [...affected, ...symbolsOf(alsoReached)].sort();
}

/** A contour only grows as its trigger falls, so a list that has changed stays changed, and bisection finds where. */
function margin(
  base: readonly string[],
  steps: number,
  atEnd: readonly string[],
  affectedAt: (steps: number) => readonly string[],
): Margin | undefined {
  if (deepEqual(atEnd, base)) return undefined;
  let [holds, fails, changed] = [0, steps, atEnd];
  while (fails - holds > 1) {
    const middle = Math.floor((holds + fails) / 2);
    const affected = affectedAt(middle);
    if (deepEqual(affected, base)) holds = middle;
    else [fails, changed] = [middle, affected];
  }
  return {
    marginDb: round(holds * MARGIN_STEP_DB, 1),
    joins: changed.filter((symbol) => !base.includes(symbol)),
    leaves: base.filter((symbol) => !changed.includes(symbol)),
  };
}

function limitsOf(record: Ge06Record, { list }: AnalysisOptions): string[] {
  return [
    ...(procedureOf(record) === "article-4"
      ? []
      : [`${record.id} is an Article 5 notice, and is treated here as a proposal under Article 4.`]),
    ...(list || record.kind === "other-service"
      ? []
      : ["No List was given, so the triggers that protect the other services in it were not examined."]),
  ];
}
