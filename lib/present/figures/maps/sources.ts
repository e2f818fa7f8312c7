import type { ContourSource } from "../../../analysis/contours/contour-types";
import { COLOURS } from "../kit/theme";
import type { AreaLayer, SiteLayer } from "./layers";

export const TRANSMITTER = { symbol: "triangle-up", colour: COLOURS.ink, sizePx: 12 };
export const RECEIVER = { symbol: "square", colour: COLOURS.green, sizePx: 9 };
const SOURCE_AREA = { colour: COLOURS.ink, widthPx: 1.2, hatch: "/" };

/** The sites and areas that contours were drawn from, each once. */
export function sourceLayers(
  all: readonly ContourSource[],
  names = { transmitter: "Transmitter", area: "Allotment or service area" },
): { areas: AreaLayer[]; sites: SiteLayer[] } {
  const sources = [...new Map(all.map((source) => [JSON.stringify(source), source])).values()];
  const sitesOf = (role: ContourSource["role"]) =>
    sources
      .filter((one) => one.role === role && one.points.length === 1)
      .map(({ label, points }) => ({ ...points[0], label }));
  const rings = sources.filter(({ points }) => points.length > 1).map(({ points }) => [points]);
  return {
    areas: [{ name: names.area, shapes: rings, ...SOURCE_AREA }],
    sites: [
      { name: names.transmitter, sites: sitesOf("transmitter"), ...TRANSMITTER },
      { name: "Receiver", sites: sitesOf("receiver"), ...RECEIVER },
    ],
  };
}
