import type { Criteria } from "../../criteria/criteria";
import { MissingDataError } from "../../model/missing-data";
import type { Ge06Record } from "../../model/records";
import type { Context } from "../../records/context";
import { nearestBand } from "../../records/spectrum/emission";

/** The field that a contour marks, and the conditions under which it is calculated (Annex 4 Section I). */
export interface Trigger {
  readonly triggerDbuvm: number;
  /** Id of the criterion, where the trigger is tabulated and not calculated. */
  readonly triggerId?: string;
  readonly timePercent: number;
  readonly rxHeightM: number;
  /** The receiver is in an aircraft. */
  readonly airborne?: boolean;
}

/** A criterion whose id ends in a range of frequencies, such as `470-582`. */
export interface Column {
  readonly id: string;
  readonly lowerMhz: number;
  readonly upperMhz: number;
}

export function columnsOf(prefix: string, criteria: Criteria): Column[] {
  return criteria.all(`${prefix}.`).flatMap(({ id }) => {
    const range = /^(\d+)-(\d+)$/.exec(id.slice(prefix.length + 1));
    return range ? [{ id, lowerMhz: Number(range[1]), upperMhz: Number(range[2]) }] : [];
  });
}

/** The column that holds a frequency, or else the nearest. A frequency on an edge belongs to the higher column. */
export function nearestColumn(prefix: string, frequencyMhz: number, criteria: Criteria): Column {
  const gapMhz = ({ lowerMhz, upperMhz }: Column): number =>
    Math.max(0, lowerMhz - frequencyMhz, frequencyMhz - upperMhz);
  return columnsOf(prefix, criteria).reduce((best, column) => (gapMhz(column) <= gapMhz(best) ? column : best));
}

/** The trigger that protects broadcasting from this record's transmitters. */
export function broadcastingTrigger(record: Ge06Record, ctx: Context): Trigger {
  const { frequencyMhz } = record;
  const { id, lowerMhz, upperMhz } = nearestColumn(
    `trigger.broadcasting.${triggerRow(record, ctx)}`,
    frequencyMhz,
    ctx.criteria,
  );
  if (frequencyMhz < lowerMhz || frequencyMhz > upperMhz) {
    ctx.warnings.add(
      `The Agreement has no trigger for ${record.id} on ${frequencyMhz} MHz; that for ${lowerMhz}-${upperMhz} MHz stands in.`,
    );
  }
  return {
    triggerDbuvm: ctx.criteria.value(id),
    triggerId: id,
    timePercent: ctx.criteria.value("contour.broadcasting.time"),
    rxHeightM: ctx.criteria.value("contour.broadcasting.receiver-height"),
  };
}

/** Whether the analogue Plan is protected at a frequency on the date of the examination. The result says what decided. */
export function analogueProtected(frequencyMhz: number, ctx: Context): boolean {
  if (ctx.analogueEnded !== undefined) return !ctx.analogueEnded;
  const band = nearestBand(frequencyMhz, ctx.criteria);
  const end = String(ctx.criteria.value(`analogue-protection.end.${band}`)).replace(/^(\d{4})(\d\d)/, "$1-$2-");
  const isProtected = (ctx.asOf ?? new Date().toISOString()) < end;
  if (band === "vhf") ctx.readings.add("end-of-analogue");
  // Today's date is left unsaid, so that the same case reads the same tomorrow.
  ctx.warnings.add(
    `This depends on the date (asOf), taken as ${ctx.asOf ?? "today"}: the protection of analogue television ` +
      `in ${band === "vhf" ? "Band III" : "Bands IV and V"} ${isProtected ? "lasts until" : "ended on"} ${end}.`,
  );
  return isProtected;
}

function triggerRow(record: Ge06Record, ctx: Context): string {
  if (record.kind === "other-service")
    return analogueProtected(record.frequencyMhz, ctx) ? "other-service" : "other-service-digital-only";
  if (record.system !== "other") return record.system.toLowerCase();
  throw new MissingDataError(record.id, [
    "a system that has a trigger: DVB-T, T-DAB or analogue television (a GB1 notice is examined against its Plan entry)",
  ]);
}
