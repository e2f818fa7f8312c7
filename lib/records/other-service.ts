// Which end of a link of another primary service transmits, and which receives.
import type { OtherService, OtherServiceAntenna, Place } from "../model/records";
import type { Context } from "./context";

/** The kind of station at one end of a link. It decides the trigger and the receiver height. */
export type StationKind = "fixed" | "base" | "mobile";

export interface Receiver {
  readonly place: Place;
  readonly kind: StationKind;
}

/** Classes of station that are aircraft. */
const AIRBORNE_CLASSES = ["MA", "AM"];

/** The mobile stations of radionavigation, whose classes do not begin with M as the others' do. */
const OTHER_MOBILE_CLASSES = ["NR", "RM"];

/** The site of a G11, G12 or G13, or the service area of a G14. */
export function ownPlace(record: OtherService): Place | undefined {
  const { latitude, longitude, area } = record;
  if (record.serviceArea) return record.serviceArea;
  return latitude === undefined || longitude === undefined ? undefined : { shape: "point", latitude, longitude, area };
}

/** Where one antenna of the notice transmits from. */
export function transmittingPlaces(record: OtherService, antenna: OtherServiceAntenna): readonly Place[] {
  if (record.noticeType === "G13") return antenna.transmitters ?? [];
  const place = ownPlace(record);
  return place ? [place] : [];
}

export function transmitsFromAircraft(record: OtherService): boolean {
  return AIRBORNE_CLASSES.includes(record.stationClass?.toUpperCase() ?? "");
}

/** The notice's receiving stations, each place once. Empty when it names none. */
export function receiversOf(record: OtherService, ctx: Context): Receiver[] {
  const own = ownPlace(record);
  const named = record.noticeType === "G13" ? [] : record.antennas.flatMap((antenna) => antenna.receivers ?? []);
  if (named.length > 0) {
    const kind = farKind(record, ctx);
    const places = named.length === 1 ? named : [...new Map(named.map((p) => [JSON.stringify(p), p])).values()];
    return places.map((place) => ({ place, kind }));
  }
  const receivesAtOwnPlace = record.noticeType === "G13" || record.noticeType === "G14";
  return own && receivesAtOwnPlace ? [{ place: own, kind: ownKind(record, ctx) }] : [];
}

/** Whether a List entry leaves it open where its signal is received, or by what kind of station. */
export function hasGuessedReceiver({ noticeType, stationClass, antennas }: OtherService): boolean {
  if (noticeType === "G13") return false;
  const namesNone = noticeType !== "G14" && antennas.every(({ receivers }) => !receivers?.length);
  return namesNone || (noticeType !== "G11" && !stationClass);
}

/** The kind of station at the notice's own site or service area. */
export function ownKind(record: OtherService, ctx: Context): StationKind {
  ctx.readings.add("receiver-kind");
  const stationClass = record.stationClass?.toUpperCase();
  if (record.noticeType === "G11" || stationClass === "FX") return "fixed";
  // A G13 is a land station, whatever the class of those that it hears.
  if (record.noticeType === "G13") return "base";
  if (stationClass) {
    const moves = stationClass.startsWith("M") || OTHER_MOBILE_CLASSES.includes(stationClass);
    return moves || transmitsFromAircraft(record) ? "mobile" : "base";
  }
  ctx.warnings.add(
    `${record.id} gives no class of station (t_stn_cls), so its receiver is protected as a base station.`,
  );
  return "base";
}

function farKind(record: OtherService, ctx: Context): StationKind {
  const own = ownKind(record, ctx);
  if (own === "fixed") return "fixed";
  return own === "base" && record.stationClass ? "mobile" : "base";
}
