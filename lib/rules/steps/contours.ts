// What the findings that rest on Annex 4 Section I have in common.
import { worstOfEach } from "../../analysis/contours/also-reached";
import type { AlsoReached, Contour } from "../../analysis/contours/contour-types";
import type { Coordination } from "../agreement/section-i";
import type { Ge06Record } from "../../model/records";
import type { Reasoning } from "../rule";
import { km, namedAll, triggerText } from "../wording";
import { counted, someOf } from "../../model/wording";

/** More contours than this are counted in one step, not described each in its own. */
const CONTOURS_IN_STEPS = 12;

export const NO_LIST = "the protection of other primary services (no List was given)";
export const NO_LIST_TEXT = "No List was given, so other services were not examined.";

/** What the notice itself lacks for some part of its contours. Faulty entries of the List are named and passed over. */
export function ownGaps(notice: Ge06Record, { gaps }: Coordination, work: Reasoning): string[] {
  const isOwn = ({ recordId }: (typeof gaps)[number]): boolean =>
    notice.kind === "other-service" || recordId === notice.id;
  work.passOver(gaps.filter((gap) => !isOwn(gap)));
  return gaps.filter(isOwn).flatMap((gap) => work.itemsOf(gap));
}

export function withRole({ contours }: Coordination, role: Contour["properties"]["role"]): Contour[] {
  return contours.features.filter(({ properties }) => properties.role === role);
}

/** "marks 12.0 dB(µV/m) at 1 % of time and 10 m, and extends from 90 to 540 km". */
export function contourText({ properties }: Contour): string {
  const { triggerDbuvm = NaN, timePercent, rxHeightM, distancesKm = [] } = properties;
  const [least, most] = [Math.min(...distancesKm), Math.max(...distancesKm)].map(Math.round);
  const extent = most === 0 ? "has no extent" : `extends ${least === most ? km(most) : `from ${least} to ${km(most)}`}`;
  return `marks ${triggerText(triggerDbuvm)} at ${timePercent} % of time and ${rxHeightM} m above ground, and ${extent}`;
}

export function territoryText(affected: readonly string[]): string {
  return `It reaches the territory of ${namedAll(affected) || "no other administration"}.`;
}

/** Steps 4 and 5 of § 2.1 for the selected assignments. Gives the administrations that are affected through them. */
export function explainProtectingContours(coordination: Coordination, work: Reasoning): string[] {
  const contours = withRole(coordination, "other-service");
  for (const contour of contours.slice(0, CONTOURS_IN_STEPS)) {
    const { protects = [], affected } = contour.properties;
    const inside = protects.filter((each) => each.inside).map(({ id }) => id);
    const missed = protects.filter((each) => each.alsoReached).map(({ id }) => id);
    work.step(
      `The contour that protects ${someOf(protects.map(({ id }) => id))} ${contourText(contour)} (step 4).`,
      inside.length > 0
        ? `A receiving station or service area of ${someOf(inside)} lies inside it, which affects ${namedAll(affected)} (step 5).`
        : "No receiving station or service area that it protects lies inside it (step 5).",
      missed.length > 0 && `Outside it, the trigger is reached all the same at a receiver of ${someOf(missed)}.`,
    );
  }
  if (contours.length > CONTOURS_IN_STEPS)
    work.step(`The same is done for ${counted(contours.length - CONTOURS_IN_STEPS, "more contour")}.`);
  return affectedBy(contours);
}

/** Those whom the contours do not affect, though a trigger is reached. */
export function alsoReachedBy(contours: readonly Contour[]): AlsoReached[] {
  return worstOfEach(
    contours.flatMap(({ properties }) => properties.alsoReached ?? []),
    affectedBy(contours),
  );
}

export function affectedBy(contours: readonly Contour[]): string[] {
  return [...new Set(contours.flatMap(({ properties }) => properties.affected))].sort();
}
