// T-DAB against T-DAB (the first rule on Annex 2 Appendix 3.3).
import { MissingDataError } from "../../model/missing-data";
import type { BroadcastingRecord, Ge06Record } from "../../model/records";
import type { Context } from "../../records/context";
import type { WantedService } from "./interference-scene";

const INDOOR_CONFIGURATIONS = ["rpc3", "rpc5"];

/** The T-DAB entries of the Plan whose block overlaps the block on this frequency. */
export function coBlockEntries(frequencyMhz: number, ctx: Context): BroadcastingRecord[] {
  const near = ctx.records.plan?.near(frequencyMhz, ctx.criteria.value("bandwidth.t-dab") - 1e-6) ?? [];
  return near.filter(
    (entry): entry is BroadcastingRecord => entry.kind !== "other-service" && entry.system === "T-DAB",
  );
}

/** What a T-DAB entry's reference planning configuration asks for. */
export function receptionOf(
  entry: BroadcastingRecord,
  { criteria }: Context,
): { minimumFieldDbuvm: number; locationCorrectionDb: number } {
  const configuration = entry.planningConfiguration?.toLowerCase() ?? "";
  if (!criteria.has(`${configuration}.minimum-field.vhf`)) {
    throw new MissingDataError(entry.id, ["the reference planning configuration (t_ref_plan_cfg)"]);
  }
  const figure = (name: string): number => criteria.value(`${configuration}.${name}`);
  const decades = Math.log10(entry.frequencyMhz / criteria.value("rpc.reference-frequency.vhf"));
  const sigmaDb = criteria.value(
    INDOOR_CONFIGURATIONS.includes(configuration) ? "rpc.sigma.indoor.vhf" : "rpc.sigma.outdoor",
  );
  return {
    minimumFieldDbuvm: figure("minimum-field.vhf") + figure("frequency-scaling") * decades,
    locationCorrectionDb:
      criteria.value(`interference.location-factor.${figure("locations")}`) * Math.hypot(sigmaDb, sigmaDb),
  };
}

export const T_DAB: WantedService<BroadcastingRecord> = {
  name: "T-DAB",
  interferingRecords: coBlockEntries,

  protectionOf(entry, ctx) {
    ctx.readings.add("location-correction");
    const { minimumFieldDbuvm, locationCorrectionDb } = receptionOf(entry, ctx);
    const marginDb = ctx.criteria.value("protection.t-dab.co-block") + locationCorrectionDb;
    return {
      minimumFieldDbuvm,
      nuisanceOf(interferer) {
        const source = interferer.field("tropospheric");
        return (point) => source.dbuvmAt(point) + marginDb;
      },
    };
  },
};
