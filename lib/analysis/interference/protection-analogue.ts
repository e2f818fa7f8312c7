// Analogue television against other primary services (the second rule on Annex 2 Appendix 3.3).
import { angleBetween, cross, RADIANS_PER_DEGREE, toVector, type Vector } from "../../geography/vectors";
import { interpolate, round } from "../../model/numbers";
import type { Assignment, OtherService } from "../../model/records";
import type { Context } from "../../records/context";
import { nearestBand, visionCarrierMhz } from "../../records/spectrum/emission";
import type { WantedService } from "./interference-scene";
import type { Emitter } from "./interference-sources";
import { protectedOffsetsMhz, protectionCurve, ratioAt } from "./protection-ratios";
import { nearestColumn } from "../triggers/triggers";

/** The analogue entries of the Plan from whose vision carrier a frequency is at an offset that the table covers. */
export function analogueEntriesNear(frequencyMhz: number, ctx: Context): Assignment[] {
  const [lowest, highest] = protectedOffsetsMhz(ctx.criteria);
  const near = (ctx.records.plan?.near(frequencyMhz, sieveMhz(ctx)) ?? []).filter(
    (entry): entry is Assignment => entry.kind === "assignment" && entry.system === "analogue-tv",
  );
  // An entry with no system has no known carrier. It stays, so that its fault is named.
  return near.filter((entry) => {
    const offsetMhz = entry.televisionSystem ? visionOffsetMhz(frequencyMhz, entry, ctx) : 0;
    return offsetMhz >= lowest && offsetMhz <= highest;
  });
}

/** How far a frequency lies above an entry's vision carrier. */
export function visionOffsetMhz(frequencyMhz: number, entry: Assignment, ctx: Context): number {
  return round(frequencyMhz - visionCarrierMhz(entry, ctx), 6);
}

export const ANALOGUE_TELEVISION: WantedService<Assignment> = {
  name: "analogue television",

  interferingRecords(frequencyMhz, ctx) {
    return ctx.records.list?.near(frequencyMhz, sieveMhz(ctx)).filter(({ kind }) => kind === "other-service") ?? [];
  },

  protectionOf(entry, ctx) {
    const { criteria } = ctx;
    const curve = protectionCurve(entry, criteria);
    const visionMhz = visionCarrierMhz(entry, ctx);
    const discriminationOf = receivingAntenna(entry, ctx);
    return {
      minimumFieldDbuvm: criteria.value(nearestColumn("minimum-field.analogue-tv", entry.frequencyMhz, criteria).id),
      nuisanceOf(interferer) {
        const offsetMhz = round(interferer.frequencyMhz - visionMhz, 6);
        if (offsetMhz < curve[0].offsetMhz || offsetMhz > curve[curve.length - 1].offsetMhz) return undefined;
        const { troposphericDb, continuousDb } = ratioAt(curve, offsetMhz);
        const [tropospheric, continuous] = [interferer.field("tropospheric"), interferer.field("continuous")];
        const discriminationDb = discriminationOf(interferer);
        return (point) =>
          Math.max(tropospheric.dbuvmAt(point) + troposphericDb, continuous.dbuvmAt(point) + continuousDb) -
          discriminationDb(point);
      },
    };
  },
};

/** Further than this from a channel's centre, no frequency is at an offset that the table covers. */
function sieveMhz({ criteria }: Context): number {
  return Math.max(...protectedOffsetsMhz(criteria).map(Math.abs)) + criteria.value("bandwidth.television.wide") / 2;
}

/** The discrimination in dB, against an interferer, of an antenna that points at the entry (ITU-R BT.419). */
function receivingAntenna(entry: Assignment, ctx: Context): (interferer: Emitter) => (point: Vector) => number {
  const { criteria } = ctx;
  ctx.readings.add("receiving-antenna");
  const pattern = criteria.points(`receiving-antenna.${nearestBand(entry.frequencyMhz, criteria)}`, [
    "angle",
    "discrimination",
  ]);
  const crossPolarDb = criteria.value("receiving-antenna.cross-polar");
  const crossed = entry.polarisation === "H" ? "V" : entry.polarisation === "V" ? "H" : undefined;
  const wanted = toVector(entry);
  return ({ network, footprint }) => {
    const { antennas } = network.stations[0] as OtherService;
    if (crossed && antennas.every(({ polarisation }) => polarisation === crossed)) return () => crossPolarDb;
    return (point) => {
      const from = footprint.nearestPoint(point);
      // A station that can be anywhere round the receiver can be in front of it.
      if (from === point) return 0;
      return interpolate(pattern, angleBetween(cross(point, wanted), cross(point, from)) / RADIANS_PER_DEGREE);
    };
  };
}
