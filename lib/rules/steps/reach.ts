// Whom the contours reach, in the words that a finding, a case and bare contours share.
import { ownSymbols } from "../../analysis/contours/contour";
import type { AlsoReached, Contour, Contours } from "../../analysis/contours/contour-types";
import { longSideKm } from "../../analysis/fields/places";
import { administrationOf } from "../../geography/areas";
import { Boundaries } from "../../geography/boundaries";
import { antennasOf } from "../../model/kinds";
import type { Ge06Record, OtherService } from "../../model/records";
import { listed, someOf } from "../../model/wording";
import { isSound } from "../../records/checks/entry";
import type { Context } from "../../records/context";
import { misplaced } from "../../records/doubtful-entries";
import type { Network, Station } from "../../records/networks";
import { hasGuessedReceiver, transmitsFromAircraft } from "../../records/other-service";
import type { Reasoning } from "../rule";
import { affectedText, field, named, namedAll, notExaminedText, placeText, triggerText } from "../wording";

/** "No other administration is affected" is kept for a result that has no reservation. */
export function reachText(affected: readonly string[], isPartial: boolean, caveats: readonly string[]): string {
  if (affected.length > 0) return `${affectedText(affected)}.`;
  if (isPartial) return "The contours that could be drawn reach no other administration.";
  return caveats.length > 0
    ? "The Agreement's method identifies no other administration."
    : "No other administration is affected.";
}

interface Drawn {
  readonly record: Ge06Record;
  readonly network: Network;
  readonly features: readonly Contour[];
  /** The administrations in either list. */
  readonly named: readonly string[];
  /** The assignments of other services that step 3 selected. */
  readonly selected: readonly OtherService[];
}

/** Why the list of affected administrations may be too short. */
export function doubtsOfList(drawn: Drawn, ctx: Context): string[] {
  const { record, network, selected } = drawn;
  const { stations, allotments } = network;
  const unplaced = selected
    .filter((each) => !drawn.named.includes(each.administration) && isSound(each) && hasGuessedReceiver(each))
    .map(({ id }) => id);
  const redrawn = lostByRedrawing(drawn, ctx);
  const guessed = stations.filter(hasOnlyMastHeight).map(({ id }) => id);
  const sparse = allotments.filter((each) => longSideKm(each, ctx)).map(({ id }) => id);
  return [
    misplaced(record, ctx).length > 0 && `a place of ${record.id} lies far from its stated area or administration`,
    guessed.length > 0 &&
      `for ${someOf(guessed)} the height above ground stands in for the effective height, which on a hill is far greater`,
    sparse.length > 0 && `the test points of ${someOf(sparse)} lie far apart, and the field between them may be higher`,
    unplaced.length > 0 && `the place or the kind of the receivers of ${someOf(unplaced)} is not notified`,
    redrawn.length > 0 &&
      `on the toolkit's own map the contours reach ${namedAll(redrawn)}, which your boundaries draw otherwise`,
  ].flatMap((why) => (why ? `The list of affected administrations may be too short: ${why}.` : []));
}

/** The user's outline of an area replaces all of ours, also when it is only of one province. */
function lostByRedrawing({ record, features, named }: Drawn, ctx: Context): string[] {
  const redrawn = new Set(ctx.boundaries.overlay.map(({ label }) => administrationOf(label)));
  if (redrawn.size === 0) return [];
  const reached = features.flatMap(({ properties: { role, referencePoint, distancesKm } }) =>
    role !== "other-service" && referencePoint && distancesKm
      ? Boundaries.standard().reachedBy(referencePoint, distancesKm, ctx.criteria).inside
      : [],
  );
  const told = [...named, ...ownSymbols(record, ctx)];
  return [...new Set(reached)].filter((symbol) => redrawn.has(symbol) && !told.includes(symbol)).sort();
}

/** The reservations of contours that neither name who is also reached nor list what was not examined. */
export function doubtsIn({ reservations = [], alsoReached = [], notExamined = [] }: Contours): string[] {
  const told = [...alsoReachedText(alsoReached), notExaminedText(notExamined)];
  return reservations.filter((reservation) => !told.includes(reservation));
}

/** One sentence, or none. */
export function alsoReachedText(all: readonly AlsoReached[]): string[] {
  if (all.length === 0) return [];
  const each = all.map(
    ({ administration, fieldDbuvm, triggerDbuvm }) =>
      `${named(administration)} with ${field(fieldDbuvm)} against ${triggerText(triggerDbuvm, "")}`,
  );
  return [`Between the method's steps the trigger is also reached, for ${listed(each)}.`];
}

export function alsoReachedStep({ administration, fieldDbuvm, triggerDbuvm, ...place }: AlsoReached): string {
  return (
    `The steps of the method pass ${named(administration)} by, but at ${placeText(place)} the field is ` +
    `${field(fieldDbuvm)}, against a trigger of ${triggerText(triggerDbuvm)}.`
  );
}

/** A conformity that rests on that stand-in may not hold. */
export function noteMastHeights(notified: readonly Station[], work: Reasoning): void {
  const ids = notified.filter(hasOnlyMastHeight).map(({ id }) => id);
  if (ids.length > 0)
    work.notExamined(
      `the true effective height of ${someOf(ids)} (the height above ground stands in, and on a hill is far less)`,
    );
}

export function hasOnlyMastHeight(station: Station): boolean {
  // Stations that fly, or that move in an area, have no site whose effective height could be known.
  if (station.kind === "other-service" && (station.serviceArea || transmitsFromAircraft(station))) return false;
  return antennasOf(station).some(
    ({ effectiveHeightsM, maxEffectiveHeightM, antennaHeightM }) =>
      (effectiveHeightsM ?? maxEffectiveHeightM) === undefined && antennaHeightM !== undefined,
  );
}
