import { round } from "../../model/numbers";
import { listed, someOf } from "../../model/wording";
import { inPartText } from "../interference/basis";
import { areaText } from "./coverage";
import type { Coverage, CoverageArea, CoverageComparison } from "./coverage-types";

export function isCoverage(value: unknown): value is Coverage {
  return (value as Coverage | undefined)?.kind === "coverage";
}

/** The area that counts: interference-limited, where that was worked out. */
export function servedBy({ features }: Coverage): CoverageArea {
  return features[features.length - 1];
}

export function compareCoverages(before: Coverage, after: Coverage): CoverageComparison {
  const [was, now] = [before, after].map((each) => servedBy(each).properties);
  const lostKm2 = round(was.areaKm2 - now.areaKm2, 1);
  const lostPeople = was.people === undefined || now.people === undefined ? undefined : was.people - now.people;
  const [lostTowns, gainedTowns] = [without(was.towns, now.towns), without(now.towns, was.towns)];
  const share = was.areaKm2 > 0 ? ` (${round((100 * Math.abs(lostKm2)) / was.areaKm2, 1)} %)` : "";
  const change =
    lostKm2 === 0
      ? "no change of area"
      : `a ${lostKm2 > 0 ? "loss" : "gain"} of ${areaText({ areaKm2: Math.abs(lostKm2) })}${share}`;
  const withoutPlan = Object.entries({ before: was, after: now }).filter(([, { role }]) => role === "noise-limited");
  const sentences = [
    `The coverage of ${before.name ?? before.id} goes from ${areaText(was)} to ${areaText(now)}: ${change}.`,
    lostTowns.length > 0 && `No longer covered: ${someOf(lostTowns)}.`,
    gainedTowns.length > 0 && `Newly covered: ${someOf(gainedTowns)}.`,
    before.id !== after.id && `The second is that of another record, ${after.name ?? after.id}.`,
    withoutPlan.length > 0 &&
      `Interference was not examined ${listed(withoutPlan.map(([side]) => side))}, since no Plan was given.`,
    inPartText([...before.notExamined, ...after.notExamined]),
  ];
  return {
    kind: "coverage-comparison",
    summary: sentences.filter(Boolean).join(" "),
    lostKm2,
    lostTowns,
    gainedTowns,
    ...(lostPeople !== undefined && { lostPeople }),
    before,
    after,
  };
}

/** Two places may share a name, so each of the others cancels one. */
function without(names: readonly string[], others: readonly string[]): string[] {
  const left = new Map<string, number>();
  for (const name of others) left.set(name, (left.get(name) ?? 0) + 1);
  return names.filter((name) => {
    const count = left.get(name) ?? 0;
    left.set(name, count - 1);
    return count <= 0;
  });
}
