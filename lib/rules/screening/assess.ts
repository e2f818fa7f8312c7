// The work on one notice of an issue: its contours, and how far our list is from the Bureau's.
import type { Contour, Contours } from "../../analysis/contours/contour-types";
import type { Watched } from "../../analysis/contours/contour";
import { areasOfPlace } from "../../analysis/fields/places";
import type { FieldSource } from "../../analysis/fields/sources";
import { PlanningLimits } from "../../geography/planning-limits";
import { bearingDeg, combine, compassAt, normalise, toPosition, toVector, type Vector } from "../../geography/vectors";
import { separationKm } from "../../analysis/fields/paths";
import { isProposal } from "../../model/kinds";
import { round } from "../../model/numbers";
import type { Ge06Record } from "../../model/records";
import { type AnalysisOptions, type Context, contextOf } from "../../records/context";
import { coordinate, type Coordination } from "../agreement/section-i";
import { notExaminedText } from "../wording";
import type { ListDifference } from "./screening-types";

export interface Assessment {
  readonly contours: Contours;
  readonly summedWith: readonly string[];
  /** The data that a part of the work lacked. */
  readonly gaps: readonly string[];
  /** The other reasons, of this notice's own, for which our list may be too short. */
  readonly caveats: readonly string[];
  /** What the files lack. It holds for every notice, and so is told once. */
  readonly ofInputs: readonly string[];
  readonly differences?: readonly ListDifference[];
}

type Margin = Required<Pick<ListDifference, "marginKm" | "marginDb" | "triggerDbuvm">>;

/** A border is sampled at least this often. */
const BORDER_STEP_KM = 2;

export function assess(record: Ge06Record, options: AnalysisOptions): Assessment {
  const drawn = new Map<Contour, FieldSource>();
  const base = contextOf(options);
  const ofInputs = new Map<string, string>();
  const records = base.records.reportingTo(({ part, warning }) => {
    base.warnings.add(warning);
    if (!part) return;
    ofInputs.set(part, warning);
    base.unexamined.add(part);
  });
  const ctx: Watched = { ...base, records, onContour: (contour, source) => drawn.set(contour, source) };
  const coordination = coordinate(record, ctx);
  const { contours, summedWith } = coordination;
  const gaps = coordination.gaps.map(({ message }) => message);
  const ownParts = [...ctx.unexamined].filter((part) => !ofInputs.has(part));
  const caveats = [...coordination.doubts, ...(ownParts.length > 0 ? [notExaminedText(ownParts)] : [])];
  const found = { contours, summedWith, gaps, caveats, ofInputs: [...ofInputs.values()] };
  const { affectedPerBureau } = record;
  if (!affectedPerBureau || !isProposal(record)) return found;

  const differences = [...new Set([...contours.affected, ...affectedPerBureau])]
    .filter((symbol) => contours.affected.includes(symbol) !== affectedPerBureau.includes(symbol))
    .sort()
    .map((administration): ListDifference => {
      const margins = [...drawn].flatMap(([contour, source]) =>
        marginOf(contour, source, placesOf(administration, contour, source, coordination, ctx)),
      );
      const [widest] = margins.sort((a, b) => b.marginDb - a.marginDb);
      return { administration, namedBy: affectedPerBureau.includes(administration) ? "bureau" : "us", ...widest };
    });
  return { ...found, differences };
}

/** Where a contour could find an administration: at its receivers, or else on its borders and coasts in the planning area. */
function placesOf(
  administration: string,
  { properties: { protects } }: Contour,
  { footprint }: FieldSource,
  coordination: Coordination,
  ctx: Context,
): Vector[] {
  if (protects) {
    return coordination.protected
      .filter(({ record }) => record.administration === administration && protects.some(({ id }) => id === record.id))
      .flatMap(({ places }) => places)
      .flatMap((place) => (place.shape === "point" ? [place] : areasOfPlace(place, ctx).flat(2)))
      .map(toVector);
  }
  const limits = new PlanningLimits(ctx.criteria);
  const borders = ctx.boundaries.bordersNear(
    footprint.referencePoint,
    footprint.radiusKm + ctx.criteria.value("contour.reach"),
    (symbol) => symbol === administration,
    (point, _km, area) => limits.covers(toPosition(point), area),
  );
  return (borders.get(administration) ?? []).flatMap(inShortSteps);
}

function inShortSteps(line: readonly Vector[]): Vector[] {
  const points = [line[0]];
  for (let at = 1; at < line.length; at++) {
    const steps = Math.ceil(separationKm(line[at - 1], line[at]) / BORDER_STEP_KM);
    for (let step = 1; step <= steps; step++)
      points.push(normalise(combine(line[at - 1], steps - step, line[at], step)));
  }
  return points;
}

/** The field falls along a radial, so only the nearest of the places in each degree of azimuth is tried. */
function marginOf({ properties }: Contour, source: FieldSource, places: readonly Vector[]): Margin[] {
  const { referencePoint, distancesKm, triggerDbuvm } = properties;
  if (!referencePoint || !distancesKm || triggerDbuvm === undefined) return [];
  const [origin, compass] = [toVector(referencePoint), compassAt(referencePoint)];
  const nearest = new Map<number, { place: Vector; km: number }>();
  for (const place of places) {
    const deg = Math.round(bearingDeg(place, compass) + 360) % 360;
    const km = separationKm(origin, place);
    if (km < (nearest.get(deg)?.km ?? Infinity)) nearest.set(deg, { place, km });
  }
  const marginKm = Math.max(...[...nearest].map(([deg, { km }]) => distancesKm[deg] - km));
  const marginDb = Math.max(...[...nearest.values()].map(({ place }) => source.dbuvmAt(place))) - triggerDbuvm;
  if (!Number.isFinite(marginDb)) return [];
  return [{ marginKm: round(marginKm, 0), marginDb: round(marginDb, 1), triggerDbuvm: round(triggerDbuvm, 2) }];
}
