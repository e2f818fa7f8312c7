import { conditionsOf, ownSymbols } from "../analysis/contours/contour";
import type { Contours } from "../analysis/contours/contour-types";
import { radialSteps } from "../analysis/contours/radial-search";
import { Footprint } from "../analysis/fields/footprint";
import { areasOfPlace, RADIALS_DEG } from "../analysis/fields/places";
import { footprintOf } from "../analysis/fields/sources";
import { broadcastingTrigger, type Trigger } from "../analysis/triggers/triggers";
import { administrationOf, allAreas, isAdministration, isArea, namesOf } from "../geography/areas";
import { azimuthDeg, distanceKm } from "../geography/geodesy";
import { toVector } from "../geography/vectors";
import { RANGES } from "../model/ranges";
import type { Assignment, Place, Position } from "../model/records";
import { checkRecord } from "../records/checks/check";
import { type AnalysisOptions, type Context, contextOf, freshContext } from "../records/context";
import { networkOf } from "../records/networks";
import { checkAnalysisOptions } from "../records/options";
import { coordinate } from "../rules/agreement/section-i";
import { NO_LIST } from "../rules/steps/contours";
import type { PowerLimit } from "./pattern-solver";
import {
  asFiled,
  CLEAR_DB,
  type FieldLimit,
  noRemedy,
  powerLimits,
  type Remedy,
  remedyWithin,
  withPattern,
} from "./remedy";

/** A search by halves. */
const EASING_STEPS_DB = [6.4, 3.2, 1.6, 0.8, 0.4, 0.2, 0.1];
/** The boundary is followed in steps of this length, so that no corner between two radials is missed. */
const BOUNDARY_STEP_KM = 0.5;
/** A place at which a pattern still reaches the trigger is held this far under it, which spares the ground around. */
const SPARE_DB = 0.15;
/** A remedy must work with this much more power, which covers what the search along a border can miss. */
const MARGIN_DB = 0.04;
const MOST_TIGHTENING_DB = 2;
const MOST_TRIES = 60;

/**
 * For a proposal: the pattern that leaves one administration neither affected nor also reached. Its territory and its
 * receivers in `list` stay outside the contours that protect them, and the field on them under the triggers.
 * @param administration An ITU symbol, such as `HOL`.
 */
export function avoidingPattern(
  proposal: Assignment,
  administration: string,
  options: AnalysisOptions = {},
): Remedy<Assignment> {
  checkRecord(proposal);
  checkAnalysisOptions("avoidingPattern", options);
  if (proposal.kind !== "assignment") throw new TypeError("avoidingPattern needs a broadcasting assignment");
  const ctx = contextOf(options);
  checkCanBeAffected(administration, proposal, ctx);
  const aim = `leave ${administration} unaffected`;
  const network = networkOf(proposal, ctx);
  const footprint = footprintOf(network, ctx);
  const others = network.stations.filter((station) => station !== proposal);
  const isSpared = (symbol: string): boolean => namesOf(administration).includes(symbol);
  const notified = coordinate(proposal, ctx);
  for (const part of [...(notified.contours.notExamined ?? []), ...(ctx.records.list ? [] : [NO_LIST])])
    ctx.unexamined.add(part);
  const guarded = [
    { trigger: broadcastingTrigger(proposal, ctx), places: territoryOf(administration) },
    ...notified.protected.filter(({ record }) => isSpared(record.administration)),
  ];
  const limitsAt = (fields: readonly FieldLimit[], trigger: Trigger): PowerLimit[] =>
    powerLimits(proposal, others, fields, conditionsOf(proposal, trigger), ctx);
  const groundLimits = (places: readonly Position[], trigger: Trigger, spareDb: number): PowerLimit[] => {
    const fields = places.map((place) => ({ point: toVector(place), maxDbuvm: trigger.triggerDbuvm - spareDb }));
    return limitsAt(fields, trigger).map((limit) => ({ ...limit, isFirm: true }));
  };

  const reachKm = ctx.criteria.value("contour.reach");
  const limits = guarded.flatMap(({ trigger, places }) => {
    const nearest = nearestOnRadials(footprint, places, ctx);
    const inReach = [...new Set(nearest.flatMap(({ place }) => place ?? []))].filter(
      (place) => footprint.distanceKm(place) <= reachKm,
    );
    return [
      ...limitsAt(stepsBeyond(footprint, nearest, trigger.triggerDbuvm, ctx), trigger),
      ...groundLimits(inReach, trigger, MARGIN_DB + CLEAR_DB),
    ];
  });
  const contoursOf = ({ record, maxErpDbw = [] }: Remedy<Assignment>): Contours[] => {
    const stated = withPattern(proposal, maxErpDbw, RANGES.attenuation[1]);
    const strongest = { ...stated, erpDbw: (stated.erpDbw ?? NaN) + MARGIN_DB };
    const tried = new Set([strongest, record === proposal ? strongest : asFiled(strongest)]);
    return [...tried].map((each) => coordinate(each, freshContext(ctx)).contours);
  };

  /** The remedy with the limits eased, if it works. Each place at which it still reaches a trigger becomes a limit. */
  const attempt = (easedDb: number): Remedy<Assignment> | undefined => {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const remedy = remedyWithin(proposal, aim, limits, ctx, easedDb);
      if (!remedy.maxErpDbw) return easedDb === 0 ? remedy : undefined;
      const contours = contoursOf(remedy);
      if (contours.some(({ affected }) => affected.some(isSpared))) return undefined;
      const missed = contours.flatMap(({ alsoReached }) => alsoReached).find((each) => isSpared(each.administration));
      if (!missed) return remedy;
      const triggers = guarded.map(({ trigger }) => trigger);
      for (const trigger of triggers.filter(({ triggerDbuvm }) => triggerDbuvm === missed.triggerDbuvm)) {
        limits.push(...groundLimits([missed], trigger, SPARE_DB));
      }
    }
    return undefined;
  };

  let easedDb = 0;
  let best = attempt(easedDb);
  // The radials of a site that is rounded for filing lie a little aside of those that set the limits.
  while (!best && easedDb > -MOST_TIGHTENING_DB) best = attempt((easedDb -= MOST_TIGHTENING_DB / 2));
  // An allotment's own field, or a site on that territory, is beyond the reach of any pattern.
  if (!best) return noRemedy(proposal, aim, "the contour reaches it whatever this station radiates", ctx);
  // The limits hold whole wedges short of the territory. Ease them for as long as the true contour still misses it.
  for (const stepDb of best.record ? EASING_STEPS_DB : []) {
    const tried = attempt(easedDb + stepDb);
    if (tried) [best, easedDb] = [tried, easedDb + stepDb];
  }
  return { ...best, summary: [best.summary, ...notified.doubts].join(" ") };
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

function territoryOf(administration: string): Place[] {
  return allAreas()
    .filter(({ symbol }) => administrationOf(symbol) === administration)
    .map(({ symbol }) => ({ shape: "zone", area: symbol }));
}

interface Nearest {
  readonly km: number;
  readonly place?: Position;
}

/** For each radial, how near the places come within the wedges on either side of it, and where. */
function nearestOnRadials({ referencePoint }: Footprint, places: readonly Place[], ctx: Context): Nearest[] {
  const nearest = RADIALS_DEG.map((): Nearest => ({ km: Infinity }));
  for (const place of places) {
    const outline = new Footprint(place.shape === "point" ? [place] : [], areasOfPlace(place, ctx), BOUNDARY_STEP_KM);
    if (outline.distanceKm(referencePoint) === 0) return nearest.fill({ km: 0 });
    for (const position of outline.positions) {
      const km = distanceKm(referencePoint, position);
      const deg = azimuthDeg(referencePoint, position);
      const slackDeg = Math.min(180, ((BOUNDARY_STEP_KM / km) * 180) / Math.PI);
      for (let radial = Math.floor(deg - slackDeg); radial <= Math.ceil(deg + slackDeg); radial++) {
        const index = (radial + 360) % 360;
        if (km - BOUNDARY_STEP_KM < nearest[index].km) nearest[index] = { km: km - BOUNDARY_STEP_KM, place: position };
      }
    }
  }
  return nearest;
}

/** The steps of the contour search at which the field must stay under the trigger. */
function stepsBeyond(
  footprint: Footprint,
  nearest: readonly Nearest[],
  triggerDbuvm: number,
  ctx: Context,
): FieldLimit[] {
  return RADIALS_DEG.flatMap((deg) =>
    radialSteps(footprint, deg, ctx)
      .stepsKm.filter((km) => km >= nearest[deg].km)
      .map((km) => ({ point: footprint.pointAt(deg, km), maxDbuvm: triggerDbuvm - MARGIN_DB - CLEAR_DB })),
  );
}
