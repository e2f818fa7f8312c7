import { servedBy } from "../../../analysis/coverage/compare-coverages";
import { areaText } from "../../../analysis/coverage/coverage";
import type { Coverage, CoverageArea, CoverageComparison } from "../../../analysis/coverage/coverage-types";
import { inPartText } from "../../../analysis/interference/basis";
import { labelOf } from "../../../rules/wording";
import { receptionText } from "../../document/harm-cards";
import { sentenceCase } from "../../formatting";
import type { Figure } from "../kit/figure";
import { COLOURS, DASHES } from "../kit/theme";
import type { AreaLayer } from "./layers";
import { drawMap, type MapOptions } from "./map";
import { sourceLayers } from "./sources";

const LEAST_KM = 30;
const NOISE_LIMITED = { colour: COLOURS.muted, dash: DASHES.dashed, widthPx: 1.4 };
const SERVED = { colour: COLOURS.blue, opacity: 0.25, widthPx: 1.8 };
const EARLIER = { colour: COLOURS.vermilion, dash: DASHES.dotted, widthPx: 1.8 };

export function coverageMap(coverage: Coverage, options: MapOptions): Figure {
  const areas = coverage.features.map((area) => layerOf(area, area === servedBy(coverage) ? SERVED : NOISE_LIMITED));
  return mapOf([coverage], `Coverage of ${labelOf(coverage)}`, receptionText(coverage), areas, options);
}

export function coverageComparisonMap({ before, after, summary }: CoverageComparison, options: MapOptions): Figure {
  const [was, now] = [before, after].map(servedBy);
  // The later area is painted over the earlier, whose colour is left only where it was lost.
  const areas = [
    layerOf(was, { ...EARLIER, opacity: 0.12, hatch: "/" }, "Before"),
    layerOf(now, { ...SERVED, opacity: 0.85, colour: COLOURS.sky }, "After"),
  ];
  return mapOf([before, after], `Coverage of ${labelOf(before)}, before and after`, summary, areas, options);
}

function layerOf(
  { geometry, properties }: CoverageArea,
  style: Omit<AreaLayer, "name" | "shapes">,
  when?: string,
): AreaLayer {
  const { role } = properties;
  const name = when ? `${when}, ${role}` : role.replace(/^\w+/, sentenceCase);
  return { name: `${name}: ${areaText(properties)}`, shapes: [geometry], ...style };
}

function mapOf(
  all: readonly Coverage[],
  title: string,
  subtitle: string,
  areas: AreaLayer[],
  options: MapOptions,
): Figure {
  const { sites } = sourceLayers(all.flatMap(({ sources }) => sources));
  const inPart = all.length === 1 ? inPartText(all[0].notExamined) : "";
  const notes = [`${inPart} The model knows no terrain beyond the effective heights, and no self-interference.`.trim()];
  const caption = `${title}. ${subtitle.replace(/\.$/, "")}.`;
  return drawMap({ title, subtitle, caption, notes, framing: { leastKm: LEAST_KM }, areas, sites }, options);
}
