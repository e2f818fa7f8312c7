import type { DistanceEvidence } from "../../../rules/evidence";
import type { Figure } from "../kit/figure";
import { COLOURS, seriesStyle } from "../kit/theme";
import { decimal } from "../../formatting";
import { circle } from "./layers";
import { drawMap, type MapOptions } from "./map";
import { TRANSMITTER } from "./sources";

/** The circles round a Plan site, and the notified site among them. */
export function distanceMap({ planSite, site, distanceKm, circles }: DistanceEvidence, options: MapOptions): Figure {
  const isClose = circles.some(({ radiusKm }) => Math.abs(radiusKm - distanceKm) < 0.1);
  const verdict =
    distanceKm === 0
      ? "The notified site is the Plan site"
      : `The notified site is ${decimal(distanceKm, isClose || distanceKm < 0.1 ? 3 : 1)} km from the Plan site`;
  const withRadius = (label: string, radiusKm: number): string =>
    /\bkm\b/.test(label) ? label : `${label}, ${decimal(radiusKm)} km`;
  return drawMap(
    {
      title: `Site of ${site.label} against the Plan`,
      subtitle: verdict,
      caption: `The tolerance round the Plan site. ${verdict}.`,
      framing: { centre: planSite, leastKm: 10 },
      areas: circles.map(({ label, radiusKm }, index) => ({
        name: withRadius(label, radiusKm),
        shapes: [[circle(planSite, radiusKm)]],
        ...seriesStyle(index),
        opacity: index === 0 ? 0.1 : 0,
      })),
      sites: [
        { name: "Plan site", sites: [planSite], symbol: "circle", colour: COLOURS.blue },
        { name: "Notified site", sites: [{ ...site, label: "Notified site" }], ...TRANSMITTER },
      ],
    },
    options,
  );
}
