// What the explorer's map shows of a case.
import type { Contours, ContourSource } from "../analysis/contours/contour-types";
import { unlessFaulty } from "../model/missing-data";
import type { Ge06Record, Position } from "../model/records";
import { COLOURS, DASHES, NOTIFIED_COLOUR, PLAN_COLOUR, seriesStyle } from "../present/figures/kit/theme";
import { alsoReachedTint, contourName } from "../present/figures/maps/contour-map";
import type { Tint } from "../present/figures/maps/ground";
import { circle, placesOf, type AreaLayer, type SiteLayer } from "../present/figures/maps/layers";
import { RECEIVER, sourceLayers, TRANSMITTER } from "../present/figures/maps/sources";
import { siteOf } from "../records/changes";
import { coordinationContours } from "../rules/agreement/section-i";
import type { Evidence } from "../rules/evidence";
import type { Case } from "../rules/finding";
import type { ExamineOptions } from "../rules/rule";
import type { RuleId } from "../rules/values";
import { movesOf } from "./panels";

export interface Scene {
  readonly tints: readonly Tint[];
  readonly areas: readonly AreaLayer[];
  readonly sites: readonly SiteLayer[];
  /** What the map should hold. */
  readonly focus: readonly Position[];
}

interface Setting {
  readonly rule?: RuleId;
  /** The record's entry in the Plan. */
  readonly planned?: Ge06Record;
  readonly options: ExamineOptions;
}

/** More points above the envelope would merge into a blot. */
const MOST_POINTS = 400;
/** A legend could not tell more apart. */
const MOST_CONTOURS = 6;

const plannedContours = new WeakMap<Ge06Record, Contours | undefined>();

export function sceneOf(examined: Case, notified: Case, setting: Setting): Scene {
  const { rule } = setting;
  const evidence = evidenceOf(examined, rule);
  const contours = evidence.find((one) => one.kind === "contours")?.contours;
  const before = evidenceOf(notified, rule).find((one) => one.kind === "contours")?.contours;
  const conformity = evidence.find((one) => one.kind === "conformity")?.conformity;
  const tolerance = evidence.find((one) => one.kind === "distance");
  const [site, notifiedSite] = [examined, notified].map(({ record }) => siteOf(record));
  const isChanged = examined.record !== notified.record;

  const drawn = sourceLayers([
    ...(contours?.sources ?? areaOf(examined.record)),
    ...(conformity?.implementationSources ?? []),
  ]);
  const circles = (tolerance?.circles ?? []).map(({ label, radiusKm }, at): AreaLayer => {
    const shapes = [[circle(tolerance?.planSite as Position, radiusKm)]];
    return { name: label, shapes, ...seriesStyle(at + 3), dash: DASHES.dotted, widthPx: 1.5 };
  });
  const envelope = conformity ? [conformity.cutOff] : contours && !rule ? plannedContour(setting) : [];
  const areas: AreaLayer[] = [
    {
      name: "The Plan's envelope",
      shapes: envelope.map(({ geometry }) => geometry),
      colour: PLAN_COLOUR,
      dash: DASHES.long,
      opacity: 0.05,
    },
    {
      name: "As notified",
      shapes: isChanged ? outermost(before) : [],
      colour: NOTIFIED_COLOUR,
      dash: DASHES.dashed,
      widthPx: 1.3,
    },
    ...contourLayers(contours),
    ...circles,
    ...drawn.areas,
  ].filter(({ shapes }) => shapes.length > 0);

  const failing = conformity?.points.filter(({ excessDb }) => excessDb > 0) ?? [];
  const every = Math.ceil(failing.length / MOST_POINTS);
  const [transmitters, receivers] = drawn.sites;
  const isOwn = ({ latitude, longitude }: Position): boolean =>
    latitude === site?.latitude && longitude === site.longitude;
  const own: SiteLayer =
    examined.record.noticeType === "G13" ? { ...receivers, ...RECEIVER } : { ...transmitters, ...TRANSMITTER };
  const sites: SiteLayer[] = [
    {
      name: "Above the envelope",
      sites: failing.filter((_, at) => at % every === 0),
      symbol: "circle",
      colour: COLOURS.vermilion,
      sizePx: 5,
    },
    {
      name: "Plan site",
      sites: tolerance ? [tolerance.planSite] : [],
      symbol: "circle",
      colour: PLAN_COLOUR,
      sizePx: 11,
    },
    {
      name: "Notified site",
      sites: notifiedSite && !isOwn(notifiedSite) ? [notifiedSite] : [],
      symbol: "circle",
      colour: NOTIFIED_COLOUR,
      sizePx: 8,
    },
    ...[receivers, transmitters].map((layer) =>
      layer.name === own.name && site
        ? { ...layer, sites: [...layer.sites.filter((one) => !isOwn(one)), site] }
        : layer,
    ),
  ].filter((layer) => layer.sites.length > 0);

  // A rule on a distance is seen close up, though its envelope reaches much further.
  const closeUp = rule && tolerance ? circle(tolerance.planSite, 2.2 * tolerance.circles[0].radiusKm) : undefined;
  const sought = placesOf(
    areas.filter((layer) => !drawn.areas.includes(layer) || !contours),
    [],
  );
  const { joins, leaves } = movesOf(examined, notified);
  return {
    tints: [
      { name: "Joins", colour: "#e8996a", administrations: joins },
      { name: "Affected", colour: COLOURS.tint, administrations: examined.affected },
      alsoReachedTint(examined.alsoReached),
      { name: "Leaves", colour: "#cfe9d5", administrations: leaves },
    ],
    areas,
    sites,
    focus: [...(closeUp ?? sought), ...(site ? [site] : [])],
  };
}

/** That of the rule first, and then that of the whole case, whose contours lead. */
function evidenceOf({ findings }: Case, rule?: RuleId): Evidence[] {
  const rank = (id: RuleId): number => (id === rule ? 0 : id === "coordination" ? 1 : 2);
  return [...findings].sort((a, b) => rank(a.rule) - rank(b.rule)).flatMap(({ evidence }) => evidence);
}

function areaOf(record: Ge06Record): ContourSource[] {
  return record.kind === "allotment"
    ? record.subAreas.map(({ id, points }) => ({ label: id, role: "area", points }))
    : [];
}

function contourLayers(contours?: Contours): AreaLayer[] {
  const radial = contours?.features.filter(({ properties }) => properties.role !== "combined") ?? [];
  const others = { name: "Further contours", shapes: radial.slice(MOST_CONTOURS).map(({ geometry }) => geometry) };
  return [
    ...radial.slice(0, MOST_CONTOURS).map((feature, at) => ({
      name: contourName(feature, undefined, radial.length),
      shapes: [feature.geometry],
      // Green is the Plan's.
      ...seriesStyle(at < 2 ? at : at + 1),
      widthPx: at === 0 ? 2.2 : 1.6,
      opacity: at === 0 ? 0.09 : 0,
    })),
    { ...others, colour: COLOURS.muted, widthPx: 0.8 },
  ];
}

function outermost(contours?: Contours): AreaLayer["shapes"] {
  const features = contours?.features ?? [];
  const union = features.find(({ properties }) => properties.role === "combined");
  return (union ? [union] : features.slice(0, 1)).map(({ geometry }) => geometry);
}

/** For a change to the Plan, the contour that its entry already has. */
function plannedContour({ planned, options: { criteria, boundaries, zones } }: Setting): Contours["features"] {
  if (!planned) return [];
  if (!plannedContours.has(planned)) {
    plannedContours.set(
      planned,
      unlessFaulty(planned.id, [], () => coordinationContours(planned, { criteria, boundaries, zones })),
    );
  }
  return plannedContours.get(planned)?.features.slice(0, 1) ?? [];
}
