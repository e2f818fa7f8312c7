import { MissingDataError, unlessFaulty } from "../../model/missing-data";
import { round } from "../../model/numbers";
import type { BroadcastingRecord, Ge06Record } from "../../model/records";
import { checkRecord } from "../../records/checks/check";
import type { Criterion } from "../../criteria/criteria";
import { type Context, freshContext } from "../../records/context";
import { bandwidthMhz } from "../../records/spectrum/emission";
import { assumedOf, checkCompatibilityOptions, contextFor } from "../interference/basis";
import type { CompatibilityOptions } from "../interference/compatibility-types";
import { ratiosOf, sieveOf } from "./ratios";
import { configurationOf, lacksConfiguration } from "./reception";

/** The ratio at one offset of the interferer's assigned frequency from the wanted one. */
export interface RatioAtOffset {
  readonly offsetMhz: number;
  /** For analogue television, the ratio against tropospheric interference. */
  readonly ratioDb: number;
  /** For analogue television, the ratio against continuous interference. */
  readonly continuousDb?: number;
}

export interface PairRatio extends RatioAtOffset {
  readonly kind: "protection-ratio";
  /** Where the ratio stands, such as `A.3.3-11`. */
  readonly table: string;
  /** The two records and their systems, in words. */
  readonly wanted: string;
  readonly interferer: string;
  /** What the ratio would be at other offsets, in stretches between which there is none. */
  readonly curves: readonly (readonly RatioAtOffset[])[];
  readonly warnings: readonly string[];
  readonly criteria: readonly Criterion[];
}

const SWEEP_STEP_MHZ = 0.05;

/**
 * The protection ratio in dB of a DVB-T, T-DAB or analogue television record against any other, or undefined when the
 * two are too far apart in frequency. The ratios are criteria, under `protection.`, and yours take their place.
 *
 * @throws MissingDataError when we have no table for the pair, or a record lacks what the table goes by.
 */
export function protectionRatio(
  wanted: Ge06Record,
  interferer: Ge06Record,
  options: Pick<CompatibilityOptions, "criteria" | "planningConfiguration"> = {},
): PairRatio | undefined {
  checkCompatibilityOptions("protectionRatio", options);
  const ctx = contextFor(wanted, options);
  checkRecord(interferer);
  if (wanted.kind === "other-service") {
    throw new MissingDataError(wanted.id, [
      "a protection ratio: another service is protected by its trigger and contour",
    ]);
  }
  const assumed = assumedOf(options);
  const ratio = ratiosOf(wanted, assumed, ctx, sieveOf(ctx.criteria)).against(interferer);
  if (!ratio) return undefined;
  const { table, ...levels } = ratio;
  const configuration = configurationOf(wanted, assumed);
  if (lacksConfiguration(wanted) && configuration) {
    ctx.warnings.add(`As you asked, ${wanted.id}, which gives no planning configuration, takes ${configuration}.`);
  }
  return {
    kind: "protection-ratio",
    ...rounded(interferer.frequencyMhz - wanted.frequencyMhz, levels),
    table,
    wanted: labelOf(wanted),
    interferer: labelOf(interferer),
    warnings: [...ctx.warnings],
    criteria: ctx.criteria.used(),
    curves: sweep(wanted, interferer, assumed, freshContext(ctx)),
  };
}

function rounded(offsetMhz: number, { ratioDb, continuousDb }: Omit<RatioAtOffset, "offsetMhz">): RatioAtOffset {
  const levels = {
    ratioDb: round(ratioDb, 4),
    ...(continuousDb !== undefined && { continuousDb: round(continuousDb, 4) }),
  };
  return { ...levels, offsetMhz: round(offsetMhz, 6) };
}

function labelOf(record: Ge06Record): string {
  const system =
    record.kind === "other-service" ? (record.systemTypes?.join(", ") ?? "another service") : record.system;
  return `${record.name ?? record.id} (${system === "analogue-tv" ? "analogue television" : system})`;
}

/** Moves the interferer in frequency, at the width that it has where it is. */
function sweep(wanted: BroadcastingRecord, interferer: Ge06Record, assumed: string[], ctx: Context): RatioAtOffset[][] {
  const sieveMhz = sieveOf(ctx.criteria);
  const ratios = ratiosOf(wanted, assumed, ctx, sieveMhz);
  const isTelevision = interferer.kind !== "other-service" && interferer.system === "DVB-T";
  const moved = isTelevision
    ? { ...interferer, kind: "assignment", bandwidthMhz: bandwidthMhz(interferer, ctx) }
    : interferer;
  const curves: RatioAtOffset[][] = [[]];
  for (let offsetMhz = -Math.ceil(sieveMhz); offsetMhz <= sieveMhz; offsetMhz = round(offsetMhz + SWEEP_STEP_MHZ, 6)) {
    const there = { ...moved, frequencyMhz: round(wanted.frequencyMhz + offsetMhz, 6) } as Ge06Record;
    const ratio = unlessFaulty(interferer.id, [], () => ratios.against(there));
    const curve = curves[curves.length - 1];
    if (ratio) curve.push(rounded(offsetMhz, ratio));
    else if (curve.length > 0) curves.push([]);
  }
  return curves.filter((curve) => curve.length > 0).map((curve) => curve.filter(isCorner));
}

function isCorner({ ratioDb }: RatioAtOffset, at: number, curve: readonly RatioAtOffset[]): boolean {
  return (
    at === 0 || at === curve.length - 1 || Math.abs(curve[at - 1].ratioDb + curve[at + 1].ratioDb - 2 * ratioDb) > 1e-3
  );
}
