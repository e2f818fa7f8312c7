// Powers at test points, as the levels that results give.
import { toPosition } from "../../geography/vectors";
import { powerToDb } from "../../model/decibels";
import { round } from "../../model/numbers";
import type { Position } from "../../model/records";
import type { Harm } from "./study";
import type { Effect } from "./victim";

/** What an interferer does at one test point of a wanted service. Fields are in dB(µV/m). */
export interface InterferenceAtPoint extends Position {
  /** The interferer's nuisance field. */
  readonly nuisanceDbuvm: number;
  /** The usable field strength without the interferer. */
  readonly beforeDbuvm: number;
  /** The usable field strength with it. */
  readonly afterDbuvm: number;
  readonly increaseDb: number;
}

/** A victim at all of its test points. */
export interface TestedEntry {
  readonly id: string;
  readonly name?: string;
  /** ITU symbol. */
  readonly administration: string;
  readonly minimumFieldDbuvm: number;
  readonly points: readonly InterferenceAtPoint[];
}

export function levelOf(power: number): number {
  return round(powerToDb(power), 2);
}

export function atPoint({ point, nuisance, before }: Effect): InterferenceAtPoint {
  const { latitude, longitude } = toPosition(point.vector);
  return {
    latitude: round(latitude, 5),
    longitude: round(longitude, 5),
    nuisanceDbuvm: levelOf(nuisance),
    beforeDbuvm: levelOf(before),
    afterDbuvm: levelOf(before + nuisance),
    increaseDb: levelOf(1 + nuisance / before),
  };
}

/** This sums every interferer at each test point, so it costs more than finding the worst did. */
export function testedEntry({ victim, nuisances }: Harm): TestedEntry {
  const { id, name, administration } = victim.entry;
  // An aircraft's field ends at its range, and beyond that there is nothing to report.
  const points = victim
    .points()
    .flatMap((point, at) =>
      nuisances[at] > 0 ? atPoint({ point, nuisance: nuisances[at], before: victim.usableAt(point) }) : [],
    );
  return {
    id,
    ...(name && { name }),
    administration,
    minimumFieldDbuvm: levelOf(victim.protection.minimumPower),
    points,
  };
}
