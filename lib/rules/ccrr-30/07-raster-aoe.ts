import { nearestBand } from "../../records/spectrum/emission";
import type { Assignment } from "../../model/records";
import { areaOf } from "../../analysis/fields/extent";
import { isAnalogue } from "../../model/kinds";
import { placeOnRaster, RASTER_VALUES } from "../steps/raster";
import type { Rule } from "../rule";
import { mhz } from "../wording";

export const rasterAoe: Rule<"raster-aoe", Assignment> = {
  id: "raster-aoe",
  number: 7,
  title: "Channel raster in AOE",
  provision: "Annex 2 Appendix 3.1, Table A3.1-8",
  appliesTo: "VHF analogue television in the geographical area AOE, even when the notice is not receivable",
  says: "Table A3.1-8 also applies to the geographical area AOE, but for channels 4 and 5, because RRC-06 planned it so.",
  values: { ...RASTER_VALUES, excluded: "true for a channel of the table that does not apply to AOE" },

  applies: (record, ctx) =>
    isAnalogue(record) && nearestBand(record.frequencyMhz, ctx.criteria) === "vhf" && areaOf(record, ctx) === "AOE",

  examine(notice, work) {
    const firstChannel = work.ctx.criteria.value("raster.a3-1-8.first-channel-aoe");
    const { nearest, aboveTable, text } = placeOnRaster(notice, "a3-1-8", work, firstChannel);
    const frequency = mhz(notice.frequencyMhz);
    if (aboveTable) {
      work.follows("raster-aoe-higher-channels");
      return work.incomplete(
        [`the channels of Table A3.1-8 above channel ${nearest.channel} (criterion raster.a3-1-8.last-channel)`],
        `${frequency} lies above the channels of Table A3.1-8 that we hold, and the table may have more.`,
      );
    }
    if (nearest.offsetMhz !== 0) {
      return { outcome: "unfavourable", summary: `${frequency} is off the raster of Table A3.1-8: it is ${text}.` };
    }
    const excluded = Number(nearest.channel) < firstChannel;
    const channel = `${frequency} is channel ${nearest.channel} of Table A3.1-8`;
    work.record({ excluded });
    work.step(
      `In AOE the table applies from channel ${firstChannel} on, so this channel is ${excluded ? "not " : ""}available.`,
    );
    if (excluded) return { outcome: "unfavourable", summary: `${channel}, which does not apply to AOE.` };
    if ((notice.televisionSystem?.toUpperCase() ?? "B") !== "B") {
      work.warn(`${notice.id} uses system ${notice.televisionSystem}, but Table A3.1-8 is for system B.`);
    }
    return { outcome: "favourable", summary: `${channel}, which applies to AOE.` };
  },
};
