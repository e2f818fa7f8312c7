import type { Remedy } from "../../../advice/remedy";
import { compose } from "../kit/compose";
import type { Figure } from "../kit/figure";
import { erpScale } from "./antenna-pattern";
import { azimuthDiagram } from "../kit/polar";

/** The notified e.r.p. by azimuth, and what a remedy leaves of it. */
export function remedyFigure({ id, aim, notifiedErpDbw }: Remedy, maxErpDbw: readonly number[]): Figure {
  const remediedDbw = notifiedErpDbw.map((dbw, at) => Math.min(dbw, maxErpDbw[at]));
  const series = [
    { name: "As notified", values: notifiedErpDbw },
    { name: "With the remedy", values: remediedDbw },
  ];
  return compose({
    title: `Pattern for ${id} to ${aim}`,
    subtitle: "Effective radiated power by azimuth, cut where it must be and nowhere raised",
    caption: `The e.r.p. of ${id} in dBW as notified, and as cut to ${aim}, by azimuth clockwise from true north.`,
    ...azimuthDiagram(series, erpScale([...notifiedErpDbw, ...remediedDbw])),
  });
}
