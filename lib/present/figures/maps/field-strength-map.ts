import { fieldLevelsOf } from "../../../analysis/coverage/field-levels";
import { contextFor } from "../../../analysis/interference/basis";
import { optionsCheck } from "../../../model/options";
import type { Ge06Record } from "../../../model/records";
import { isCaveat } from "../../../model/wording";
import type { AnalysisOptions } from "../../../records/context";
import { ANALYSIS_OPTIONS, WHAT_IFS } from "../../../records/options";
import { labelOf } from "../../../rules/wording";
import { decimal, FIELD_UNIT } from "../../formatting";
import type { Figure } from "../kit/figure";
import { COLOURS } from "../kit/theme";
import type { AreaLayer } from "./layers";
import { drawMap, MAP_OPTIONS, type MapOptions } from "./map";
import { sourceLayers } from "./sources";

/** For the levels above the trigger. Each is painted over those below, so the map darkens towards the station. */
const HUES = [COLOURS.sky, COLOURS.green, COLOURS.orange, COLOURS.vermilion];
const WARNINGS_SHOWN = 3;

const checkOptions = optionsCheck<AnalysisOptions & MapOptions>({ ...ANALYSIS_OPTIONS, ...MAP_OPTIONS }, WHAT_IFS);

/**
 * The interfering field of a station, an SFN or an allotment on a map: the line on which it equals the trigger that
 * protects broadcasting, and steps of 10 dB above. It is a picture, drawn from a grid; `coordinationContours` decides
 * who is affected.
 */
export function fieldStrengthMap(record: Ge06Record, options: AnalysisOptions & MapOptions = {}): Figure {
  checkOptions("fieldStrengthMap", options);
  const ctx = contextFor(record, options);
  const { trigger, levels, sources } = fieldLevelsOf(record, ctx);
  const areas = levels.map(({ fieldDbuvm, geometry }, step): AreaLayer => {
    const level = `${decimal(fieldDbuvm)} ${FIELD_UNIT}`;
    const shapes = [geometry];
    return step === 0
      ? { name: `Trigger, ${level}`, shapes, colour: COLOURS.blue, widthPx: 2.2, opacity: 0.08 }
      : { name: `Above ${level}`, shapes, colour: HUES[step - 1], widthPx: 0.8, opacity: 0.12 + 0.08 * step };
  });
  const from = sourceLayers(sources);
  const title = `Field strength of ${labelOf(record)}`;
  const subtitle = `Exceeded for ${trigger.timePercent} % of time, ${decimal(trigger.rxHeightM)} m above the ground`;
  const notes = [...ctx.warnings].filter((warning) => !isCaveat(warning)).slice(0, WARNINGS_SHOWN);
  const caption = `${title}, with the line on which it equals the trigger. ${subtitle}.`;
  return drawMap({ title, subtitle, caption, notes, areas: [...areas, ...from.areas], sites: from.sites }, options);
}
