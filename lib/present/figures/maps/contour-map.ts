import { worstOfEach } from "../../../analysis/contours/also-reached";
import { type AlsoReached, type Contour, type Contours, symbolsOf } from "../../../analysis/contours/contour-types";
import { listed } from "../../../model/wording";
import { boundariesUsedBy } from "../../../rules/boundaries-used";
import type { ContoursEvidence } from "../../../rules/evidence";
import { ROLE_NAMES } from "../../document/result-tables";
import { administrationsText, decimal, FIELD_UNIT, reachedText } from "../../formatting";
import type { Figure } from "../kit/figure";
import { CONTOURS, entriesOf, type Entry, type Labelled } from "../kit/subjects";
import { COLOURS, seriesStyle } from "../kit/theme";
import type { Tint } from "./ground";
import type { AreaLayer } from "./layers";
import { checkMapOptions, drawMap, type MapContent, type MapOptions } from "./map";
import { protectedReceivers } from "./protected-receivers";
import { sourceLayers } from "./sources";

const RELATIONS = {
  nested: "One contour lies inside the other",
  overlapping: "The two contours overlap in part",
  disjoint: "The two contours do not meet",
};

/** Beyond this many, a legend could not tell the contours apart, and they share one style. */
const MAX_STYLES = 12;

/**
 * Coordination contours on a map, with the affected administrations tinted. To compare results, label them:
 * `contourMap({ "As notified": before, "6 dB less": after })`.
 */
export function contourMap(contours: Labelled<Contours>, options: MapOptions = {}): Figure {
  checkMapOptions("contourMap", options);
  const entries = entriesOf(contours, CONTOURS);
  const boundaries = options.boundaries ?? boundariesUsedBy(...entries.map(({ item }) => item));
  return drawMap(contourContent(entries), { ...options, boundaries });
}

/** The map of a finding's contours. For a union, it shows who the larger contour alone would miss. */
export function contoursEvidenceMap({ contours, union }: ContoursEvidence, options: MapOptions): Figure {
  const drawn = contourContent(entriesOf(contours, CONTOURS));
  // The finding has named them.
  const tinted = contours.affected.length > 0 ? ", with the affected administrations tinted" : "";
  const also = symbolsOf(contours.alsoReached);
  const others = also.length > 0 ? ` Also reached: ${administrationsText(also)}.` : "";
  const content = { ...drawn, caption: `${drawn.title}${tinted}.${others}` };
  if (contours.features.every(({ properties }) => properties.role === "other-service")) {
    const title = `Protection of other services from ${CONTOURS.name(contours)}`;
    const subtitle = `Affected through a receiver inside its own contour: ${reachedText(contours)}`;
    return drawMap({ ...content, title, subtitle, caption: `${title}. ${subtitle}.` }, options);
  }
  if (!union) return drawMap(content, options);
  const { relation, larger, missedByLarger } = union;
  const missed = `The larger (${larger}) contour alone would miss ${missedByLarger.length > 0 ? administrationsText(missedByLarger) : "nobody"}`;
  const tint: Tint = {
    name: "Affected, but missed by the larger contour",
    colour: "#d8a0c4",
    administrations: missedByLarger,
    reachedBy: content.tints?.[0].reachedBy,
  };
  return drawMap(
    {
      ...content,
      subtitle: `${content.subtitle}. ${missed}.`,
      caption: `${content.caption} ${RELATIONS[relation]}. ${missed}.`,
      tints: [tint, ...(content.tints ?? [])],
    },
    options,
  );
}

export function contourContent(entries: readonly Entry<Contours>[]): MapContent {
  const features = entries.flatMap(({ item }) => item.features);
  const affected = [...new Set(entries.flatMap(({ item }) => item.affected))].sort();
  const alsoReached = worstOfEach(
    entries.flatMap(({ item }) => item.alsoReached ?? []),
    affected,
  );
  const notCovered = [...new Set(features.flatMap(({ properties }) => properties.notCovered))].sort();
  const reachedBy = features.map(({ geometry }) => geometry).filter(({ coordinates }) => coordinates.length > 0);
  const receivers = protectedReceivers(
    entries.flatMap(({ item }) => item.sources),
    features,
  );
  const sources = sourceLayers(receivers.rest);
  const subjects = [...new Set(entries.map(({ item }) => CONTOURS.name(item)))];
  const noun = `Coordination contour${features.length === 1 ? "" : "s"}`;
  const reservations = entries.flatMap(({ item }) => item.reservations ?? []);
  const verdict = `Affected${entries.length > 1 ? " by any of them" : ""}: ${reachedText({ affected, alsoReached, reservations })}`;
  // Of one station before and after a change, a country that the change spares is not tinted.
  const after = entries.length === 2 && entries[0].item.id === entries[1].item.id ? entries[1] : undefined;
  const centres = new Map(
    features.flatMap(({ properties: { referencePoint: at } }) => (at ? [[JSON.stringify(at), at]] : [])),
  );
  return {
    title: subjects.length === 1 ? `${noun} of ${subjects[0]}` : noun,
    subtitle: verdict,
    caption: `${noun} of ${listed(subjects, 6)}. ${verdict}.`,
    framing: centres.size === 1 ? { centre: [...centres.values()][0] } : {},
    tints: [
      {
        name: after ? `Affected: ${after.label}` : "Affected administration",
        colour: COLOURS.tint,
        administrations: after?.item.affected ?? affected,
        reachedBy,
      },
      alsoReachedTint(after ? after.item.alsoReached : alsoReached),
      {
        name: "Reached only outside the planning area",
        colour: "#dcdcd6",
        administrations: notCovered.filter((one) => !affected.includes(one)),
        reachedBy,
      },
    ],
    notes: receivers.notes,
    names: receivers.names,
    areas: [...contourLayers(entries), ...sources.areas, receivers.area],
    sites: [
      ...sources.sites,
      {
        name: "Highest field where also reached",
        sites: alsoReached.map(({ latitude, longitude, fieldDbuvm }) => ({
          latitude,
          longitude,
          label: `${fieldDbuvm.toFixed(1)} ${FIELD_UNIT}`,
        })),
        colour: COLOURS.purple,
        symbol: "x",
        sizePx: 9,
      },
    ],
  };
}

export function alsoReachedTint(alsoReached?: readonly AlsoReached[]): Tint {
  return { name: "Also reached", colour: "#ece0f2", administrations: symbolsOf(alsoReached) };
}

function contourLayers(entries: readonly Entry<Contours>[]): AreaLayer[] {
  const named = entries.flatMap(({ item, label }) =>
    item.features.map((feature) => ({
      feature,
      name: contourName(feature, entries.length > 1 ? label : undefined, item.features.length),
    })),
  );
  const unions = named.filter(({ feature }) => feature.properties.role === "combined");
  const radial = named.filter((one) => !unions.includes(one));
  if (radial.length > MAX_STYLES) {
    const shapes = radial.map(({ feature }) => feature.geometry);
    return [{ name: "Coordination contours", shapes, colour: COLOURS.blue, widthPx: 1, detailPx: 0.6 }];
  }
  return [
    ...unions.map(({ feature, name }) => ({
      name,
      shapes: [feature.geometry],
      colour: "#aab3bd",
      widthPx: 6,
      opacity: 0.2,
    })),
    ...radial.map(({ feature, name }, index) => ({
      name,
      shapes: [feature.geometry],
      ...seriesStyle(index),
      widthPx: 1.8,
      opacity: index === 0 && unions.length === 0 ? 0.1 : 0,
    })),
  ];
}

export function contourName({ properties, geometry }: Contour, label: string | undefined, count: number): string {
  const { role, triggerDbuvm, rxHeightM, protects = [] } = properties;
  const purpose = protects.length === 1 ? `Protecting ${protects[0].id}` : ROLE_NAMES[role];
  const height = role === "other-service" && rxHeightM !== undefined ? ` at ${decimal(rxHeightM)} m` : "";
  const parts = [
    label,
    label === undefined || count > 1 ? purpose : undefined,
    triggerDbuvm === undefined ? undefined : `${decimal(triggerDbuvm, 2)} ${FIELD_UNIT}${height}`,
    geometry.coordinates.length === 0 ? "never reached" : undefined,
  ];
  return parts.filter(Boolean).join(", ");
}
