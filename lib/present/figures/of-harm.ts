import type { MaximumErp } from "../../advice/maximum-erp";
import type { HarmEvidence } from "../../rules/evidence";
import { labelOf } from "../../rules/wording";
import { powerText } from "../formatting";
import { interferersFigure } from "./charts/interferers";
import type { Figure } from "./kit/figure";
import { contourContent } from "./maps/contour-map";
import { harmMap } from "./maps/harm-map";
import { drawMap, type MapOptions } from "./maps/map";

/** The victims' test points, and the interferers of the worst victim and of the proposal. */
export function harmFigures(harm: Omit<HarmEvidence, "kind">, options: MapOptions): Figure[] {
  return [...(harm.caused.length > 0 ? [harmMap(harm, options)] : []), ...harm.contributions.map(interferersFigure)];
}

/** The contours as notified and at the greatest power, with those tinted whom that power still affects. */
export function maximumErpMap(result: MaximumErp, options: MapOptions): Figure {
  const { erpDbw, contours, summary } = result;
  const notified = { label: "As notified", item: contours.notified };
  const limited =
    contours.limited && erpDbw !== undefined ? [{ label: `At ${powerText(erpDbw)}`, item: contours.limited }] : [];
  const title = `Maximum e.r.p. of ${labelOf(result)}`;
  const tints = contourContent(limited.length > 0 ? limited : [notified]).tints?.map((tint) =>
    limited.length > 0 ? { ...tint, name: `${tint.name}, at that power` } : tint,
  );
  const content = contourContent([notified, ...limited]);
  return drawMap({ ...content, title, subtitle: summary, caption: `${title}. ${summary}`, tints }, options);
}
