// The triggers that protect other primary services from digital broadcasting (Annex 4 Section I).
import type { Criteria } from "../../criteria/criteria";
import { interpolate, round } from "../../model/numbers";
import type { OtherService } from "../../model/records";
import type { Context } from "../../records/context";
import { nearestBand } from "../../records/spectrum/emission";
import type { StationKind } from "../../records/other-service";
import { nearestColumn, type Trigger } from "./triggers";

/** The digital emission that a receiver is protected from. */
export interface Interferer {
  readonly system: "DVB-T" | "T-DAB";
  readonly centreMhz: number;
  readonly bandwidthMhz: number;
}

export interface OtherServiceTrigger extends Trigger {
  /** The system type code whose trigger this is. */
  readonly systemType: string;
  readonly kind: StationKind;
}

const TABLE = "trigger.other-service.";
const FORMULA_CODES = ["FK", "NB"];

/** Codes that stand for others. Of several, the one that has a trigger at the frequency counts. */
const SYNONYMS = new Map([
  ["RA1", ["RA"]],
  ["RA2", ["RA"]],
  ["NY", ["XN", "YN", "ZC"]],
]);

/** The distinct triggers of one receiver of an assignment, which is protected as each of its system types. */
export function otherServiceTriggers(
  record: OtherService,
  kind: StationKind,
  interferer: Interferer,
  ctx: Context,
): OtherServiceTrigger[] {
  const codes = record.systemTypes?.length ? record.systemTypes.map((code) => code.toUpperCase()) : [undefined];
  if (codes.length > 1) ctx.readings.add("several-system-types");
  return distinctTriggers(codes.sort().map((code) => triggerOfCode(record, code, kind, interferer, ctx)));
}

/** Triggers with the same key have the same contour. */
export function triggerKey({ triggerDbuvm, rxHeightM, airborne }: Trigger): string {
  return `${triggerDbuvm} ${rxHeightM} ${airborne}`;
}

export function distinctTriggers<T extends Trigger>(triggers: readonly T[]): T[] {
  return triggers.filter(
    (trigger, at) => triggers.findIndex((each) => triggerKey(each) === triggerKey(trigger)) === at,
  );
}

function triggerOfCode(
  record: OtherService,
  code: string | undefined,
  kind: StationKind,
  interferer: Interferer,
  ctx: Context,
): OtherServiceTrigger {
  const { criteria } = ctx;
  const timePercent = criteria.value("contour.other-service.time");
  const row = code && tabulatedRow(code, kind, record.frequencyMhz, interferer, ctx);
  if (code && row) {
    return {
      triggerDbuvm: criteria.value(TABLE + row),
      triggerId: TABLE + row,
      timePercent,
      rxHeightM: criteria.value(`receiver-height.${row}`),
      ...(row.includes(".aircraft.") && { airborne: true }),
      systemType: code,
      kind,
    };
  }
  const formulaKind = code === "FK" ? "fixed" : code === "NB" && kind === "fixed" ? "base" : kind;
  const systemType = formulaKind === "fixed" ? "FK" : "NB";
  if (!code || !FORMULA_CODES.includes(code)) {
    const cause = code
      ? `has system type ${code}, for which no trigger against ${interferer.system} is listed at ${record.frequencyMhz} MHz`
      : "gives no system type (t_system_type)";
    ctx.warnings.add(`${record.id} ${cause}, so it is protected as ${systemType} by its class of station.`);
  }
  const factorDb = receiverFactorDb(formulaKind, interferer.centreMhz, criteria);
  return {
    triggerDbuvm: formulaTriggerDbuvm(factorDb, interferer.bandwidthMhz, interferer.centreMhz, criteria),
    timePercent,
    rxHeightM: criteria.value(`receiver-height.formula.${formulaKind}`),
    systemType,
    kind,
  };
}

/** The part of a criterion's id that names its row: `<system>.<code>.<station>.<frequencies>`. */
function tabulatedRow(
  code: string,
  kind: StationKind,
  frequencyMhz: number,
  { system }: Interferer,
  ctx: Context,
): string | undefined {
  const rows = (SYNONYMS.get(code) ?? [code])
    .flatMap((each) => ctx.criteria.all(`${TABLE}${system.toLowerCase()}.${each.toLowerCase()}.`))
    .map(({ id }) => id.slice(TABLE.length))
    .filter((row) => covers(row.split(".")[3], frequencyMhz, ctx));
  const stations = kind === "mobile" ? ["mobile", "aircraft"] : ["base", "ground"];
  return rows.find((row) => stations.includes(row.split(".")[2])) ?? rows[0];
}

function covers(frequencies: string, frequencyMhz: number, ctx: Context): boolean {
  const [lower, upper] = frequencies.split("-");
  if (lower !== "near") return frequencyMhz >= Number(lower) && frequencyMhz <= Number(upper);
  ctx.readings.add("trigger-near-frequency");
  const columnAt = (mhz: number): string => nearestColumn("trigger.broadcasting.dvb-t", mhz, ctx.criteria).id;
  return columnAt(Number(upper)) === columnAt(frequencyMhz);
}

/** A: noise figure less antenna gain, plus feeder loss and man-made noise. */
function receiverFactorDb(kind: StationKind, frequencyMhz: number, criteria: Criteria): number {
  if (kind === "base")
    return interpolate(criteria.points("trigger.formula.base", ["frequency", "factor"]), frequencyMhz);
  const band = nearestBand(frequencyMhz, criteria);
  const factorDb = criteria.value(`trigger.formula.${kind}.${band}`);
  if (kind === "mobile" || band === "vhf") return factorDb;
  return factorDb - 10 * Math.log10(frequencyMhz / criteria.value("trigger.formula.fixed.uhf-reference"));
}

/** The trigger formula, to 0.01 dB. */
export function formulaTriggerDbuvm(
  receiverFactorDb: number,
  bandwidthMhz: number,
  centreMhz: number,
  criteria: Criteria,
  interferenceToNoiseDb = criteria.value("trigger.formula.interference-to-noise"),
): number {
  const spreadDb = 10 * Math.log10(bandwidthMhz) + 20 * Math.log10(centreMhz);
  return round(criteria.value("trigger.formula.constant") + receiverFactorDb + spreadDb + interferenceToNoiseDb, 2);
}
