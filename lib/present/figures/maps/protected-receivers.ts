import type { Contour, ContourSource } from "../../../analysis/contours/contour-types";
import { distanceKm } from "../../../geography/geodesy";
import type { Position } from "../../../model/records";
import { counted, listed } from "../../../model/wording";
import type { AreaLayer, Site } from "./layers";
import { RECEIVER } from "./sources";

/** A receiver further off than this many times the longest radial would shrink the contours to make room for itself. */
const REACH_IN_RADIALS = 1.5;
const LEAST_REACH_KM = 100;
const MAX_NAMED_IN_NOTE = 3;

interface ProtectedReceivers {
  /** The sources that are left to draw: the proposal's own, and receivers at a site. */
  readonly rest: ContourSource[];
  readonly area: AreaLayer;
  readonly names: Site[];
  readonly notes: string[];
}

/** Sorts out the receivers that step 3 selected: service areas get a style and a name, and far ones only a note. */
export function protectedReceivers(
  sources: readonly ContourSource[],
  contours: readonly Contour[],
): ProtectedReceivers {
  const ids = new Set(contours.flatMap(({ properties }) => properties.protects ?? []).map(({ id }) => id));
  const discs = contours.flatMap(({ properties: { referencePoint: centre, distancesKm = [] } }) =>
    centre ? [{ centre, km: Math.max(LEAST_REACH_KM, REACH_IN_RADIALS * Math.max(...distancesKm)) }] : [],
  );
  const isNear = (point: Position): boolean => discs.some(({ centre, km }) => distanceKm(centre, point) <= km);
  const isProtected = ({ label, role }: ContourSource): boolean => role !== "transmitter" && ids.has(label);
  const drawn = sources.filter((source) => !isProtected(source) || source.points.some(isNear));
  const areas = drawn.filter((source) => isProtected(source) && source.role === "area");
  const far = [...new Set(sources.map(({ label }) => label))].filter((id) => !drawn.some(({ label }) => label === id));
  const farText = far.length > MAX_NAMED_IN_NOTE ? counted(far.length, "assignment") : listed(far, 6);
  const outermost = (points: readonly Position[]): Position =>
    points.reduce((a, b) => (distanceKm(discs[0].centre, b) > distanceKm(discs[0].centre, a) ? b : a));
  return {
    rest: drawn.filter((source) => !areas.includes(source)),
    area: {
      name: "Service area of a selected assignment",
      shapes: areas.map(({ points }) => [points]),
      colour: RECEIVER.colour,
      widthPx: 1.4,
      opacity: 0.35,
    },
    names: [...new Map(areas.map(({ label, points }) => [label, { ...outermost(points), label }])).values()],
    notes: far.length > 0 ? [`Selected, but too far off to be drawn: ${farText}.`] : [],
  };
}
