// The protection ratio of any wanted broadcasting service against any interferer.
import type { Criteria } from "../../criteria/criteria";
import type { BroadcastingRecord, Ge06Record } from "../../model/records";
import type { Context } from "../../records/context";
import { once } from "../../runtime/lazy";
import { ratioOfAnalogue } from "./analogue";
import { ratioOfDvbT } from "./dvb-t";
import { type Ratio, Wanted } from "./pair";
import { type Reception, receptionOf } from "./reception";
import { ratioOfTDab } from "./t-dab";

/** How one kind of wanted service is protected. */
export interface Ratios {
  /** @throws MissingDataError */
  reception(): Reception;
  /** Undefined when the two are too far apart in frequency. @throws MissingDataError when a table or a datum is lacking. */
  against(interferer: Ge06Record): Ratio | undefined;
}

/** @param assumed The configurations to take for a record that gives none. */
export function ratiosOf(
  record: BroadcastingRecord,
  assumed: readonly string[],
  ctx: Context,
  sieveMhz: number,
): Ratios {
  const reception = once(() => receptionOf(record, assumed, ctx));
  const wanted = new Wanted(record, reception, ctx);
  return {
    reception,
    against(interferer) {
      const halfWidthMhz = interferer.kind === "other-service" ? (interferer.bandwidthMhz ?? 0) / 2 : 0;
      if (Math.abs(interferer.frequencyMhz - record.frequencyMhz) > sieveMhz + halfWidthMhz) return undefined;
      if (record.system === "other" || (interferer.kind === "assignment" && interferer.system === "other")) {
        if (wanted.placingOf(interferer).overlapMhz < 0) return undefined;
        throw wanted.noTable(interferer, "a system other than DVB-T, T-DAB and analogue television");
      }
      if (record.system === "DVB-T") return ratioOfDvbT(wanted, interferer);
      return record.system === "T-DAB" ? ratioOfTDab(wanted, interferer) : ratioOfAnalogue(wanted, interferer);
    },
  };
}

/** Between assigned frequencies that are further apart, no table gives a ratio. It reads no criterion for the record. */
export function sieveOf(criteria: Criteria): number {
  const offsets = criteria.all("protection.").filter(({ id, unit }) => unit === "MHz" && id.endsWith(".offset"));
  const [wide] = criteria.all("bandwidth.television.wide");
  return Math.max(...offsets.map(({ value }) => Math.abs(value))) + wide.value / 2;
}

/** Records with one signature have the same needs and the same ratios, as wanted service and as interferer. */
export function signatureOf(record: Ge06Record): string {
  const common = `${record.kind} ${record.frequencyMhz}`;
  if (record.kind === "other-service") return `${common} ${record.bandwidthMhz} ${record.systemTypes}`;
  const planned = `${common} ${record.system} ${record.offsetKhz} ${record.planningConfiguration}`;
  if (record.kind === "allotment") return planned;
  if (record.system !== "analogue-tv")
    return `${planned} ${record.systemVariant} ${record.receptionMode} ${record.bandwidthMhz}`;
  const { televisionSystem, colourSystem, visionOffsetKhz, visionOffsetTwelfths, bandwidthMhz } = record;
  return `${planned} ${televisionSystem} ${colourSystem} ${visionOffsetKhz} ${visionOffsetTwelfths} ${bandwidthMhz}`;
}
