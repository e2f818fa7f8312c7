import type { CalculationPoint } from "../../../analysis/conformity/conformity-types";
import type { ConformityEvidence } from "../../../rules/evidence";
import { counted } from "../../../model/wording";
import type { Figure } from "../kit/figure";
import { COLOURS, DASHES } from "../kit/theme";
import { decimal, FIELD_UNIT } from "../../formatting";
import type { Site } from "./layers";
import { drawMap, type MapOptions } from "./map";
import { sourceLayers } from "./sources";

/** Of each kind. More would merge on the page, and only weigh on a notebook. */
const MAX_MARKS = 200;

/** The calculation points of Section II round a Plan entry, with those that fail marked. */
export function conformityMap({ label, entryLabel, conformity }: ConformityEvidence, options: MapOptions): Figure {
  const { points, cutOff, worst } = conformity;
  const failing = points.filter(({ excessDb }) => excessDb > 0);
  const passing = points.filter(({ excessDb }) => excessDb <= 0);
  const [entry, notified] = [
    sourceLayers(conformity.entrySources, { transmitter: "Plan site", area: "Allotment" }),
    sourceLayers(conformity.implementationSources, { transmitter: "Notified site", area: "Notified area" }),
  ];
  const verdict =
    points.length === 0
      ? "There is no calculation point outside the notifying administration's territory"
      : `The field exceeds the envelope at ${failing.length || "none"} of ${counted(points.length, "calculation point")}`;
  const thinning =
    Math.max(failing.length, passing.length) > MAX_MARKS ? " Where points crowd, only some are drawn." : "";
  const cutOffName = `Cut-off contour, ${decimal(cutOff.properties.triggerDbuvm ?? NaN)} ${FIELD_UNIT}`;
  const worstSites = worst && worst.excessDb > 0 ? [{ ...siteOf(worst), label: `+${decimal(worst.excessDb)} dB` }] : [];
  return drawMap(
    {
      title: `Calculation points for ${label}`,
      subtitle: verdict,
      caption: `The calculation points at which ${label} is compared with the Plan entry ${entryLabel}. ${verdict}.${thinning}`,
      framing: { centre: cutOff.properties.referencePoint },
      areas: [
        {
          name: cutOffName,
          shapes: [cutOff.geometry],
          colour: COLOURS.blue,
          dash: DASHES.solid,
          widthPx: 1,
          opacity: 0.08,
        },
        ...entry.areas,
        ...notified.areas,
      ],
      sites: [
        { name: "Within the envelope", sites: thinned(passing), symbol: "circle", colour: COLOURS.blue, sizePx: 3.5 },
        { name: "Above the envelope", sites: thinned(failing), symbol: "x", colour: COLOURS.vermilion, sizePx: 6 },
        { name: "Greatest excess", sites: worstSites, symbol: "diamond", colour: COLOURS.vermilion, sizePx: 13 },
        {
          ...entry.sites[0],
          sites: entry.sites[0].sites.map(({ label: hover, ...site }) => ({ ...site, hover })),
          symbol: "circle",
          colour: COLOURS.green,
          sizePx: 13,
        },
        { ...notified.sites[0], sizePx: 11 },
      ],
    },
    options,
  );
}

function siteOf({ latitude, longitude, excessDb }: CalculationPoint): Site {
  return { latitude, longitude, hover: `${excessDb > 0 ? "+" : ""}${decimal(excessDb)} dB` };
}

/** The points on every second, third ... radial, so that what is left is evenly spread. */
function thinned(points: readonly CalculationPoint[]): Site[] {
  const every = Math.ceil(points.length / MAX_MARKS);
  const radials = [...new Set(points.map(({ azimuthDeg }) => azimuthDeg))].sort((a, b) => a - b);
  const kept = new Set(radials.filter((_, index) => index % every === 0));
  return points.filter(({ azimuthDeg }) => kept.has(azimuthDeg)).map(siteOf);
}
