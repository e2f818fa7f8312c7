// Constructed inputs whose figures depend on no calculation and no real map.
import { JSDOM } from "jsdom";
import type { Contours } from "../../lib/analysis/contours/contour-types";
import { Boundaries } from "../../lib/geography/boundaries";
import { destination } from "../../lib/geography/geodesy";
import { radialPolygon } from "../../lib/geography/polygons";
import type { Assignment, Position } from "../../lib/model/records";
import { renderSvg } from "../../lib/output/pictures/svg";
import type { Figure } from "../../lib/present/figures/kit/figure";
import type { Evidence } from "../../lib/rules/evidence";
import type { Case, Finding } from "../../lib/rules/finding";

/** Open sea in the South Atlantic. */
export const SITE = { latitude: -28, longitude: -12 };

const island = (itu: string, west: number, south: number, east: number, north: number) => ({
  type: "Feature",
  properties: { itu },
  geometry: {
    type: "Polygon",
    coordinates: [
      [
        [west, south],
        [east, south],
        [east, north],
        [west, north],
        [west, south],
      ],
    ],
  },
});

/** G holds the site; F and a tiny MCO lie east of it, and BEL to the west. */
export const ISLANDS = Boundaries.fromGeoJson(
  {
    type: "FeatureCollection",
    features: [
      island("G", -13, -29, -11.5, -27),
      island("F", -10.5, -29.5, -8, -27),
      island("MCO", -11.02, -26.82, -10.98, -26.78),
      island("BEL", -15.5, -28, -13.3, -26.5),
    ],
  },
  { file: "maps/islands.geojson", sha256: "" },
);

export const byAzimuth = (value: (deg: number) => number, count = 36) =>
  Array.from({ length: count }, (_, index) => Math.round(10 * value((index * 360) / count)) / 10);
const eastward = (deg: number) => Math.sin((deg * Math.PI) / 180);

export const STATION: Assignment = {
  kind: "assignment",
  noticeType: "GS1",
  system: "T-DAB",
  id: "007",
  name: "Eastbeam",
  administration: "G",
  frequencyMhz: 225.648,
  ...SITE,
  erpDbw: 33,
  polarisation: "V",
  attenuationDb: byAzimuth((deg) => 10 - 10 * eastward(deg)),
  effectiveHeightsM: byAzimuth((deg) => 100 + 130 * eastward(deg)),
};

export function contoursAt(centre: Position = SITE, more: Partial<Contours> = {}): Contours {
  const distancesKm = byAzimuth((deg) => 170 + 70 * eastward(deg), 360);
  const affected = more.affected ?? ["F", "MCO"];
  return {
    type: "FeatureCollection",
    id: STATION.id,
    name: STATION.name,
    administration: "G",
    affected,
    sources: [{ label: more.name ?? "Eastbeam", role: "transmitter", points: [centre] }],
    warnings: [],
    criteria: [],
    features: [
      {
        type: "Feature",
        geometry: radialPolygon(centre, distancesKm),
        properties: {
          id: STATION.id,
          role: "broadcasting",
          triggerDbuvm: 12,
          referencePoint: centre,
          distancesKm,
          affected,
          notCovered: [],
        },
      },
    ],
    ...more,
  };
}

const band = (label: string, lowerMhz: number, upperMhz: number) => ({ label, lowerMhz, upperMhz });

const calculationPoints = byAzimuth((deg) => deg, 360)
  .filter((deg) => deg >= 40 && deg <= 150)
  .map((azimuthDeg) => {
    const excessDb = Math.round(30 - Math.abs(azimuthDeg - 100)) / 10;
    const position = destination(SITE, azimuthDeg, 200);
    return {
      ...position,
      azimuthDeg,
      distanceKm: 200,
      on: "geometrical" as const,
      limitDbuvm: 14,
      fieldDbuvm: 14 + excessDb,
      excessDb,
    };
  });

/** One piece of evidence of each kind that is drawn, with `label` wherever a user's text can stand. */
export function evidenceWith(label: string): Record<string, Evidence> {
  const ratio = (offsetMhz: number, troposphericDb: number) => ({
    offsetMhz,
    troposphericDb,
    continuousDb: troposphericDb + 8,
  });
  const contours = contoursAt(SITE, { name: label });
  return {
    distance: {
      kind: "distance",
      planSite: { ...SITE, label: "Plan entry" },
      site: { ...destination(SITE, 60, 23), label },
      distanceKm: 23,
      circles: [
        { label: "GE06", radiusKm: 20 },
        { label: "ST61", radiusKm: 25 },
      ],
    },
    mask: {
      kind: "mask",
      entryLabel: "Plan entry",
      emissionLabel: label,
      referenceBandwidthKhz: 4,
      mask: [
        [594, -35],
        [595.8, -23],
        [596.1, 17],
        [603.9, 17],
        [604.2, -23],
        [606, -35],
      ].map(([frequencyMhz, densityDbw]) => ({ frequencyMhz, densityDbw })),
      emission: [603, 604.05].map((frequencyMhz) => ({ frequencyMhz, densityDbw: 5 })),
      worst: { frequencyMhz: 604.05, marginDb: -8 },
    },
    conformity: {
      kind: "conformity",
      label,
      entryLabel: "Plan entry",
      administration: "G",
      conformity: {
        planEntryCode: 1,
        places: [],
        toleranceKm: 20,
        placeHolds: true,
        fieldHolds: false,
        cutOff: contours.features[0],
        points: calculationPoints,
        worst: calculationPoints[60],
        entrySources: contours.sources,
        implementationSources: [{ label, role: "transmitter", points: [destination(SITE, 90, 15)] }],
      },
    },
    raster: {
      kind: "raster",
      table: "Table 1",
      channels: [4, 5, 6, 7].map((n) => ({ ...band(String(n), 130 + 8 * n, 137 + 8 * n), applies: n > 5 })),
      emission: band(label, 180, 187),
      onRaster: false,
    },
    hours: {
      kind: "hours",
      notified: { fromMinute: 22 * 60, toMinute: 8 * 60 },
      agreed: { fromMinute: 20 * 60, toMinute: 6 * 60 },
      uncovered: [{ fromMinute: 6 * 60, toMinute: 8 * 60 }],
    },
    bands: {
      kind: "bands",
      against: "assignments",
      proposal: band(label, 598, 606),
      others: [
        { ...band("Narrow", 600, 600.0125), selected: true, note: "overlaps" },
        { ...band("Next door", 606, 608), selected: false, note: "only touches" },
      ],
    },
    contours: {
      kind: "contours",
      contours,
      union: { relation: "overlapping", larger: "transmitting", missedByLarger: ["MCO"] },
    },
    trigger: {
      kind: "trigger",
      channel: band("channel 37", 598, 606),
      carriers: [
        { label: "vision", frequencyMhz: 599.25 },
        { label: "sound", frequencyMhz: 604.75 },
        { label: "NICAM", frequencyMhz: 605.1 },
      ],
      curveFor: label,
      curve: Array.from({ length: 161 }, (_, at) => ({
        frequencyMhz: 598 + at / 20,
        triggerDbuvm: Math.abs(at - 25) <= 10 ? 20 : 50,
      })),
      receivers: [{ id: label, frequencyMhz: 602, triggerDbuvm: 50 }],
    },
    "protection-ratio": {
      kind: "protection-ratio",
      label: "Plan entry",
      curve: [ratio(-6, -15), ratio(0, 47), ratio(3, 36), ratio(8, -12)],
      proposal: { ...ratio(1.5, 41.5), label },
    },
    interference: {
      kind: "interference",
      proposal: { label, sites: [SITE] },
      entries: [
        {
          id: "Plan entry",
          administration: "F",
          minimumFieldDbuvm: 60,
          points: [
            [50, 62.3],
            [62, 65],
            [55, 62.8],
          ].map(([nuisanceDbuvm, afterDbuvm]) => ({
            ...SITE,
            nuisanceDbuvm,
            beforeDbuvm: 62,
            afterDbuvm,
            increaseDb: afterDbuvm - 62,
          })),
        },
      ],
    },
  };
}

export function findingWith(more: Partial<Finding> = {}): Finding {
  return {
    rule: "envelope",
    title: "Use of a digital entry",
    provision: "§ 5.1.3",
    outcome: "unfavourable",
    summary: "The emission exceeds the mask.",
    steps: ["First step.", "Second step."],
    values: {},
    criteria: [
      { id: "mask.level", value: -32.8, unit: "dB", standing: "unconfirmed", source: "Recalled", description: "" },
    ],
    readings: [{ id: "gain", title: "Gain", text: "The Plan holds no gain." }],
    warnings: ["A height stands in."],
    evidence: [],
    ...more,
  };
}

export function caseWith(findings: Finding[], record = STATION): Case {
  const warnings = findings.flatMap((finding) => finding.warnings);
  return {
    id: record.id,
    conclusion: "agreement-required",
    summary: "One must agree.",
    affected: ["F"],
    summedWith: [],
    findings,
    warnings,
    record,
    inputs: [],
  };
}

/** The figure's SVG, read by a strict XML parser. */
export async function drawn(figure: Figure): Promise<Document> {
  return new JSDOM(await renderSvg(figure), { contentType: "image/svg+xml" }).window.document;
}
