import { bandwidthMhz, emissionBand, overlapMhz } from "../../records/spectrum/emission";
import type { Context } from "../../records/context";
import type { BroadcastingRecord } from "../../model/records";
import { areaOf } from "../../analysis/fields/extent";
import { isDigital } from "../../model/kinds";
import { placeOnRaster, RASTER_VALUES } from "../steps/raster";
import type { Rule } from "../rule";
import { mhz } from "../wording";

const AREAS = ["XGZ", "XWB"];

export const rasterXgzXwb: Rule<"raster-xgz-xwb", BroadcastingRecord> = {
  id: "raster-xgz-xwb",
  number: 6,
  title: "Channel raster in XGZ and XWB",
  provision: "Annex 2 Appendix 3.1, Table A3.1-3",
  appliesTo: "DVB-T in Band III in the geographical areas XGZ and XWB",
  says: "Table A3.1-3 also applies to the geographical areas XGZ and XWB, because RRC-06 planned them with it.",
  values: RASTER_VALUES,

  applies: (record, ctx) =>
    isDigital(record) &&
    record.system === "DVB-T" &&
    AREAS.includes(areaOf(record, ctx) ?? "") &&
    inBandIII(record, ctx),

  examine(notice, work) {
    const { nearest, text } = placeOnRaster(notice, "a3-1-3", work);
    const frequency = mhz(notice.frequencyMhz);
    if (nearest.offsetMhz !== 0) {
      return { outcome: "unfavourable", summary: `${frequency} is off the raster of Table A3.1-3: it is ${text}.` };
    }
    const widthMhz = bandwidthMhz(notice, work.ctx);
    if (widthMhz > nearest.widthMhz) {
      work.warn(
        `${notice.id} is ${mhz(widthMhz)} wide, but the channels of Table A3.1-3 are ${mhz(nearest.widthMhz)} wide.`,
      );
    }
    return { outcome: "favourable", summary: `${frequency} is channel ${nearest.channel} of Table A3.1-3.` };
  },
};

function inBandIII(record: BroadcastingRecord, ctx: Context): boolean {
  const band = { lowerMhz: ctx.criteria.value("band.vhf.lower"), upperMhz: ctx.criteria.value("band.vhf.upper") };
  return overlapMhz(band, emissionBand(record, ctx)) > 0;
}
