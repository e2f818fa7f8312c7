import { administrationOf, allAreas, isAdministration, isArea } from "../geography/areas";
import { azimuthDeg, distanceKm } from "../geography/geodesy";
import { checkIsRecord } from "../model/check-record";
import { MissingDataError } from "../model/missing-data";
import { procedureOf } from "../model/kinds";
import type { Assignment, OtherService, Place } from "../model/records";
import { envelopeOf } from "../analysis/conformity/calculation-points";
import { checkConformity, roundedDbuvm } from "../analysis/conformity/conformity";
import { type AnalysisOptions, type Context, contextOf } from "../records/context";
import { conditionsOf, ownSymbols } from "../analysis/contours/contour";
import { coordinate, coordinationContours } from "../rules/agreement/section-i";
import { sameChannel } from "../records/spectrum/emission";
import { Footprint } from "../analysis/fields/footprint";
import { networkOf } from "../records/networks";
import { entryOf, implementationOf, planEntryAround } from "../records/entries";
import { areasOfPlace, RADIALS_DEG } from "../analysis/fields/places";
import { radialSteps } from "../analysis/contours/radial-search";
import { type FieldLimit, noRemedy, powerLimits, type Remedy, remedyWithin, withPattern } from "./remedy";
import { footprintOf } from "../analysis/fields/sources";
import { broadcastingTrigger } from "../analysis/triggers/triggers";

/** Keeps a field clear of the very edge of a limit, where floating-point error could decide. */
const CLEAR_DB = 2e-5;
/** A search by halves. */
const EASING_STEPS_DB = [6.4, 3.2, 1.6, 0.8, 0.4, 0.2, 0.1];

/**
 * For a notice that implements a Plan entry: the largest e.r.p. on each of the 36 azimuths that passes Annex 4
 * Section II, and the notice cut down to it. The other stations of the implementation stay as they are.
 * @throws MissingDataError if `plan` holds no entry for the notice.
 */
export function conformingPattern<Notice extends Assignment | OtherService>(
  notice: Notice,
  options: AnalysisOptions,
): Remedy<Notice> {
  checkIsRecord(notice);
  const ctx = contextOf(options);
  const planned = entryOf(notice, "plan", ctx);
  if (!planned)
    throw new MissingDataError(notice.id, ["a Plan entry to conform to: none in `plan` matches its references"]);
  const entry = planEntryAround(planned, ctx);
  const aim = `conform to Plan entry ${entry.record.id}`;
  if (procedureOf(notice) === "article-5.1.3") {
    ctx.warnings.add("Under § 5.1.3 the power density is examined as well, and this pattern does not address it.");
  } else if (!sameChannel(notice, entry.record)) {
    return noRemedy(
      notice,
      aim,
      `it is on ${notice.frequencyMhz} MHz and the entry on ${entry.record.frequencyMhz} MHz`,
      ctx,
    );
  }
  const implementation = implementationOf(notice, entry, ctx);
  const envelope = envelopeOf(entry, ctx);
  if (!checkConformity(implementation, entry, ctx, envelope).placeHolds) {
    return noRemedy(
      notice,
      aim,
      "a station lies too far from its place in the Plan, or there are more than the Plan has",
      ctx,
    );
  }
  const stepDb = ctx.criteria.value("conformity.rounding");
  const limits = envelope.points.map(({ point, limitDbuvm }) => {
    const dbuvm = limitDbuvm();
    // Up to where the field would round up, and never so little that the entry itself would be cut.
    return { point, maxDbuvm: Math.max(roundedDbuvm(dbuvm, stepDb) + stepDb / 2 - CLEAR_DB, dbuvm + CLEAR_DB) };
  });
  return remedyWithin(notice, aim, powerLimits(notice, implementation.slice(1), limits, envelope.conditions, ctx), ctx);
}

/**
 * For a proposal: the pattern that keeps one administration from being affected. Its territory stays outside the
 * broadcasting contour, and its receivers in `list` outside theirs.
 * @param administration An ITU symbol, such as `HOL`.
 */
export function avoidingPattern(
  proposal: Assignment,
  administration: string,
  options: AnalysisOptions = {},
): Remedy<Assignment> {
  checkIsRecord(proposal);
  if (proposal.kind !== "assignment") throw new TypeError("avoidingPattern needs a broadcasting assignment");
  const ctx = contextOf(options);
  checkCanBeAffected(administration, proposal, ctx);
  const aim = `leave ${administration} unaffected`;
  const network = networkOf(proposal, ctx);
  const footprint = footprintOf(network, ctx);
  const territory = allAreas()
    .filter(({ symbol }) => administrationOf(symbol) === administration)
    .filter(({ symbol }) => ctx.boundaries.polygonsOf(symbol).coordinates.length > 0)
    .map(({ symbol }): Place => ({ shape: "zone", area: symbol }));
  const receivers = coordinate(proposal, ctx).protected.filter(
    ({ record }) => record.administration === administration,
  );
  const others = network.stations.filter((station) => station !== proposal);
  const limits = [{ trigger: broadcastingTrigger(proposal, ctx), places: territory }, ...receivers].flatMap(
    ({ trigger, places }) => {
      const beyond = stepsBeyond(footprint, nearestOnRadialsKm(footprint, places, ctx), trigger.triggerDbuvm, ctx);
      return powerLimits(proposal, others, beyond, conditionsOf(proposal, trigger), ctx);
    },
  );
  const eased = (db: number): Remedy<Assignment> => remedyWithin(proposal, aim, limits, ctx, db);
  const works = ({ maxErpDbw }: Remedy): boolean =>
    maxErpDbw !== undefined &&
    !coordinationContours(withPattern(proposal, maxErpDbw), options).affected.includes(administration);

  let best = eased(0);
  // An allotment's own field, or a site on that territory, is beyond the reach of any pattern.
  if (!works(best))
    return best.record ? noRemedy(proposal, aim, "the contour reaches it whatever this station radiates", ctx) : best;
  // The limits hold whole wedges short of the territory. Ease them for as long as the true contour still misses it.
  let easedDb = 0;
  for (const stepDb of EASING_STEPS_DB) {
    const tried = eased(easedDb + stepDb);
    if (works(tried)) [best, easedDb] = [tried, easedDb + stepDb];
  }
  return best;
}

function checkCanBeAffected(symbol: string, proposal: Assignment, ctx: Context): void {
  if (ownSymbols(proposal, ctx).includes(symbol))
    throw new RangeError(`${symbol} notifies ${proposal.id}, and so is never affected`);
  if (isAdministration(symbol) || (isArea(symbol) && administrationOf(symbol) === symbol)) return;
  const hint = isArea(symbol)
    ? `that area belongs to ${administrationOf(symbol)}`
    : "expected an ITU symbol, such as F or HOL";
  throw new RangeError(`administration is ${JSON.stringify(symbol)}; ${hint}`);
}

/** The boundary is followed in steps of this length, so that no corner between two radials is missed. */
const BOUNDARY_STEP_KM = 0.5;

/** For each radial, how near the places come within the wedges on either side of it. */
function nearestOnRadialsKm({ referencePoint }: Footprint, places: readonly Place[], ctx: Context): number[] {
  const nearestKm = RADIALS_DEG.map(() => Infinity);
  for (const place of places) {
    const outline = new Footprint(place.shape === "point" ? [place] : [], areasOfPlace(place, ctx), BOUNDARY_STEP_KM);
    if (outline.distanceKm(referencePoint) === 0) return nearestKm.fill(0);
    for (const position of outline.positions) {
      const km = distanceKm(referencePoint, position);
      const deg = azimuthDeg(referencePoint, position);
      const slackDeg = Math.min(180, ((BOUNDARY_STEP_KM / km) * 180) / Math.PI);
      for (let radial = Math.floor(deg - slackDeg); radial <= Math.ceil(deg + slackDeg); radial++) {
        const index = (radial + 360) % 360;
        nearestKm[index] = Math.min(nearestKm[index], km - BOUNDARY_STEP_KM);
      }
    }
  }
  return nearestKm;
}

/** The steps of the contour search at which the field must stay under the trigger. */
function stepsBeyond(
  footprint: Footprint,
  nearestKm: readonly number[],
  triggerDbuvm: number,
  ctx: Context,
): FieldLimit[] {
  return RADIALS_DEG.flatMap((deg) =>
    radialSteps(footprint, deg, ctx)
      .stepsKm.filter((km) => km >= nearestKm[deg])
      .map((km) => ({ point: footprint.pointAt(deg, km), maxDbuvm: triggerDbuvm - CLEAR_DB })),
  );
}
