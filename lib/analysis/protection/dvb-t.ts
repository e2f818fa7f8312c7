// The protection ratios of DVB-T.
import { powerToDb } from "../../model/decibels";
import type { Assignment, Ge06Record, OtherService } from "../../model/records";
import { bandwidthMhz, visionCarrierMhz } from "../../records/spectrum/emission";
import { bySystemType, centreOf, idOf, type Ratio, type Wanted } from "./pair";

const NARROWBAND_TYPES = ["OX", "FJ", "FL", "NB", "NV", "NR", "NS", "NT", "XN", "ZC"];
const NARROWBAND_TYPES_AT_8_MHZ = [...NARROWBAND_TYPES, "OY", "OZ"];

export function ratioOfDvbT(wanted: Wanted, interferer: Ge06Record): Ratio | undefined {
  if (interferer.kind === "other-service") return againstOtherService(wanted, interferer);
  if (interferer.system === "DVB-T") return againstDvbT(wanted, interferer);
  if (interferer.system !== "T-DAB") return againstAnalogue(wanted, interferer as Assignment);
  return wanted.placingOf(interferer).overlapMhz > 0 ? tabulated(wanted, "A.3.3-10", "A.3.3-12") : undefined;
}

/** The wanted service's row of a table by variant, or of the one by configuration where there is one. */
function tabulated(wanted: Wanted, byVariant: string, byConfiguration?: string): Ratio {
  const { configuration, variant } = wanted.reception();
  const [table, row] = configuration && byConfiguration ? [byConfiguration, configuration] : [byVariant, variant];
  return { ratioDb: wanted.ctx.criteria.value(`${idOf(table)}.${row}`), table };
}

function againstDvbT(wanted: Wanted, interferer: Ge06Record): Ratio | undefined {
  const { criteria, readings } = wanted.ctx;
  const { relation, overlapMhz, wantedMhz } = wanted.placingOf(interferer);
  if (relation === "apart") return undefined;
  if (relation === "next") readings.add("next-channel");
  const adjacentDb = (): number => criteria.value("protection.dvb-t.adjacent");
  if (overlapMhz <= 0) return { ratioDb: adjacentDb(), table: "Annex 2 Chapter 3, adjacent channel" };
  const { ratioDb, table } = tabulated(wanted, "A.3.3-1", "A.3.3-11");
  if (relation === "co-channel" || overlapMhz > criteria.value("protection.dvb-t.slight-overlap"))
    return { ratioDb, table };
  return {
    ratioDb: Math.max(ratioDb + powerToDb(overlapMhz / wantedMhz), adjacentDb()),
    table: `${table}, by the overlap`,
  };
}

function againstAnalogue(wanted: Wanted, interferer: Assignment): Ratio | undefined {
  const { relation, isAbove, wantedMhz, widthMhz } = wanted.placingOf(interferer);
  if (relation === "apart") return undefined;
  if (relation === "co-channel") return tabulated(wanted, "A.3.3-3");
  if (relation === "adjacent") return tabulated(wanted, isAbove ? "A.3.3-5" : "A.3.3-4");
  const [at7Mhz, at8Mhz] = wanted.isNarrow(widthMhz) ? ["A.3.3-7", "A.3.3-6"] : ["A.3.3-9", "A.3.3-8"];
  const table = wanted.isNarrow(wantedMhz) ? at7Mhz : at8Mhz;
  const correction = wanted.onCurve(table, visionCarrierMhz(interferer, wanted.ctx) - centreOf(wanted.record));
  return correction && { ratioDb: tabulated(wanted, table).ratioDb + correction.ratioDb, table };
}

function againstOtherService(wanted: Wanted, interferer: OtherService): Ratio | undefined {
  const isNarrow = wanted.isNarrow(bandwidthMhz(wanted.record, wanted.ctx));
  const tableOf = (code: string): string | undefined =>
    (isNarrow ? tableAt7Mhz : tableAt8Mhz)(code, interferer, wanted);
  const ratio = bySystemType(wanted, interferer, [isNarrow ? "A.4.4-11" : "A.4.4-12"], tableOf);
  if (!ratio) return undefined;
  return { ratioDb: ratio.ratioDb + tabulated(wanted, "A.4.4-15").ratioDb, table: `${ratio.table} and A.4.4-15` };
}

function tableAt7Mhz(code: string, interferer: OtherService, wanted: Wanted): string | undefined {
  if (NARROWBAND_TYPES.includes(code)) return "A.4.4-11";
  return isWideLink(code, interferer, wanted) ? "A.4.4-8" : undefined;
}

function tableAt8Mhz(code: string, interferer: OtherService, wanted: Wanted): string | undefined {
  const { ctx } = wanted;
  if (NARROWBAND_TYPES_AT_8_MHZ.includes(code)) return "A.4.4-12";
  if (code === "FI") return "A.4.4-7";
  if (code === "FF" || isWideLink(code, interferer, wanted)) return "A.4.4-9";
  if (code === "NC") return "A.4.4-10";
  if (code !== "NA" && code !== "ND") return undefined;
  if (code === "ND") {
    ctx.readings.add("base-stations");
    ctx.warnings.add("We have no protection ratios for system type ND, so those of NA stand in.");
  }
  return bandwidthMhz(interferer, ctx) > ctx.criteria.value("protection.dvb-t.land-mobile-limit")
    ? "A.4.4-10"
    : "A.4.4-3";
}

function isWideLink(code: string, interferer: OtherService, { ctx }: Wanted): boolean {
  if (code !== "FH" && code !== "FK") return false;
  return bandwidthMhz(interferer, ctx) > ctx.criteria.value("protection.dvb-t.narrowband-limit");
}
