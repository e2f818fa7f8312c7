// Annex 4 Section I § 2.2: the contours of an assignment of another primary service.
import { MissingDataError } from "../../model/missing-data";
import type { OtherService } from "../../model/records";
import type { Context } from "../../records/context";
import { conditionsOf, territoryContour } from "./contour";
import type { Contour, ContourRole } from "./contour-types";
import { nearestBand } from "../../records/spectrum/emission";
import { receiversOf } from "../../records/other-service";
import { otherServiceTriggers } from "../triggers/other-service-triggers";
import { checkModelCovers, transmitterSource } from "../fields/sources";
import { type Transmitter, transmittersOf } from "../fields/transmitters";
import { broadcastingTrigger, type Trigger } from "../triggers/triggers";

function contourOf(
  record: OtherService,
  role: ContourRole,
  transmitters: readonly Transmitter[],
  trigger: Trigger,
  ctx: Context,
): Contour {
  const conditions = conditionsOf(record, trigger);
  checkModelCovers(record.id, conditions, ctx);
  const source = transmitterSource(transmitters, conditions, ctx);
  const sites = transmitters.flatMap(({ place }) => (place.shape === "point" ? [place] : []));
  return territoryContour(record, role, { source, transmitters, sites }, trigger, ctx);
}

/** Where the assignment could harm broadcasting: one contour for each place that it transmits from. */
export function transmittingContours(record: OtherService, ctx: Context): Contour[] {
  const byPlace = new Map<string, Transmitter[]>();
  for (const transmitter of transmittersOf(record, ctx)) {
    const key = JSON.stringify(transmitter.place);
    byPlace.set(key, [...(byPlace.get(key) ?? []), transmitter]);
  }
  const trigger = broadcastingTrigger(record, ctx);
  return [...byPlace.values()].map((transmitters) => contourOf(record, "transmitting", transmitters, trigger, ctx));
}

/** Where a broadcasting station could harm the assignment: one contour for each receiver and trigger. */
export function receivingContours(record: OtherService, ctx: Context): Contour[] {
  const { criteria } = ctx;
  const receivers = receiversOf(record, ctx);
  if (receivers.length === 0) throw new MissingDataError(record.id, ["the receiving station or area (<RX_STATION>)"]);
  ctx.readings.add("notional-station");
  const width = nearestBand(record.frequencyMhz, criteria) === "vhf" ? "narrow" : "wide";
  const bandwidthMhz = criteria.value(`bandwidth.television.${width}`);
  const erpDbw = criteria.value("contour.notional-station.erp");
  const heightM = criteria.value("contour.notional-station.effective-height");
  const interferer = { system: "DVB-T", centreMhz: record.frequencyMhz, bandwidthMhz } as const;
  return receivers.flatMap(({ place, kind }) => {
    // A path gives the same field both ways, so the notional station can stand where the receiver is.
    const notional = { place, erpDbwAt: () => erpDbw, effectiveHeightMAt: () => heightM };
    return otherServiceTriggers(record, kind, interferer, ctx).map((trigger) =>
      contourOf(record, "receiving", [notional], trigger, ctx),
    );
  });
}
