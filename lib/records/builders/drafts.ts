// A record of each kind with changes applied, before it is placed and checked.
import { fedErpDbw } from "../../model/antenna";
import type * as Model from "../../model/records";
import { OTHER_ANTENNA_FIELDS } from "../checks/fields";
import { siteOf } from "../checks/sites";
import { changedAntenna, difference, erpDbwOf, plus, type AntennaChanges } from "./antenna";
import { changedEmission, frequencyOf } from "./emission";
import { ANTENNA, type AllotmentInput, type OtherServiceInput, type PlaceInput, type StationChanges } from "./inputs";

export function draftAssignment(
  before: Partial<Model.Assignment>,
  changes: StationChanges,
  notes: Set<string>,
): object {
  const { channel, frequencyMhz, system, ...rest } = changes;
  const [ofAntenna, fields] = parted(rest);
  const emission = changedEmission("assignment", before, changes, notes);
  const newOffset = "visionOffsetKhz" in changes || "visionOffsetTwelfths" in changes;
  const oldOffset = newOffset && { visionOffsetKhz: undefined, visionOffsetTwelfths: undefined };
  return { ...changedAntenna(before, ofAntenna, notes), ...emission, ...oldOffset, ...fields };
}

export function draftAllotment(before: Partial<Model.Allotment>, changes: AllotmentInput, notes: Set<string>): object {
  const { channel, frequencyMhz, system, points, ...fields } = changes;
  const areas = Object.entries({ points, subAreas: fields.subAreas?.[0], wholeArea: fields.wholeArea });
  const given = areas.filter(([, value]) => value !== undefined).map(([key]) => key);
  if (given.length > 1) throw new RangeError(`${given.join(" and ")} are both given. Give one`);
  const subAreas = points ? [{ id: "", points: openRing(points) }] : [];
  return {
    ...before,
    ...(given.length > 0 && { subAreas, wholeArea: undefined, missingSubAreaIds: undefined }),
    ...changedEmission("allotment", before, changes, notes),
    ...fields,
  };
}

export function draftOtherService(
  before: Partial<Model.OtherService>,
  changes: OtherServiceInput,
  notes: Set<string>,
): object {
  const { channel, frequencyMhz, serviceArea, receivers, transmitters, ...rest } = changes;
  const [{ uninterpreted, ...ofAntenna }, fields] = parted(rest);
  const antennaChanges: AntennaChanges = {
    ...ofAntenna,
    ...("receivers" in changes && { receivers: receivers?.map(placeOf) }),
    ...("transmitters" in changes && { transmitters: transmitters?.map(placeOf) }),
  };
  const place = ownPlace(before, changes);
  const given = (changes.antennas ?? before.antennas ?? []) as readonly Model.OtherServiceAntenna[];
  const antennas = changedAntennas(given, antennaChanges, notes).map((antenna) =>
    carried(antenna, siteOf(before) ?? {}, siteOf(place) ?? {}),
  );
  const noticeType = changes.noticeType ?? noticeTypeOf(before, changes);
  if (noticeType === "G13" ? receivers?.length : transmitters?.length) {
    throw new RangeError("A receiving station (G13) has transmitters, and any other has receivers");
  }
  const densityDbwHz = plus(before.powerDensityDbwHz, difference(strongestDbw(antennas), strongestDbw(given)) ?? 0);
  return {
    ...before,
    ...fields,
    ...place,
    ...("uninterpreted" in changes && { uninterpreted }),
    noticeType,
    frequencyMhz: frequencyOf(changes, notes) ?? before.frequencyMhz,
    powerDensityDbwHz:
      "powerDensityDbwHz" in changes ? before.powerDensityDbwHz && changes.powerDensityDbwHz : densityDbwHz,
    antennas,
  };
}

/** The keys of an antenna, and the others. */
function parted(changes: object): [ofAntenna: AntennaChanges, others: object] {
  const entries = Object.entries(changes);
  const isOfAntenna = ([key]: [string, unknown]): boolean => key in OTHER_ANTENNA_FIELDS || key in ANTENNA;
  return [
    Object.fromEntries(entries.filter(isOfAntenna)),
    Object.fromEntries(entries.filter((each) => !isOfAntenna(each))),
  ];
}

/** A new e.r.p. is that of the strongest antenna, and the others keep their distance below it. */
function changedAntennas(
  antennas: readonly Model.OtherServiceAntenna[],
  changes: AntennaChanges,
  notes: Set<string>,
): readonly Model.OtherServiceAntenna[] {
  if (Object.keys(changes).length === 0) return antennas;
  const erpDbw = erpDbwOf(changes);
  const riseDb = difference(erpDbw, strongestDbw(antennas));
  const isBeam = changes.azimuthDeg !== undefined || changes.beamwidthDeg !== undefined;
  return (antennas.length > 0 ? antennas : [isBeam ? {} : { directional: false }]).map((antenna) => {
    if (riseDb === undefined) return changedAntenna(antenna, changes, notes);
    const wasDbw = radiatedDbw(antenna);
    const own = { ...changes, erpKw: undefined, erpW: undefined, erpDbw: plus(wasDbw, riseDb) ?? erpDbw };
    return changedAntenna({ ...antenna, erpDbw: wasDbw }, own, notes);
  });
}

function radiatedDbw(antenna: Model.OtherServiceAntenna): number | undefined {
  return antenna.erpDbw ?? fedErpDbw(antenna);
}

function strongestDbw(antennas: readonly Model.OtherServiceAntenna[]): number | undefined {
  const powersDbw = antennas.flatMap((antenna) => radiatedDbw(antenna) ?? []);
  return powersDbw.length > 0 ? Math.max(...powersDbw) : undefined;
}

type OwnPlace = Pick<Model.OtherService, "latitude" | "longitude" | "serviceArea">;

/** A station has a site or a service area, and never both. A new site is the new centre of a circular area. */
function ownPlace(before: OwnPlace, changes: OtherServiceInput): OwnPlace {
  const { latitude, longitude, serviceArea } = changes;
  const moved = latitude !== undefined || longitude !== undefined;
  if (serviceArea && moved) throw new RangeError("A site and a serviceArea are both given. Give one");
  if (serviceArea) return { serviceArea: placeOf(serviceArea), latitude: undefined, longitude: undefined };
  const area = "serviceArea" in changes ? undefined : before.serviceArea;
  if (!area)
    return { latitude: latitude ?? before.latitude, longitude: longitude ?? before.longitude, serviceArea: undefined };
  if (!moved) return {};
  if (!("latitude" in area)) throw new RangeError("The station has a service area and no site. Give a new serviceArea");
  const centre = { latitude: latitude ?? area.latitude, longitude: longitude ?? area.longitude };
  return { serviceArea: { ...area, ...centre, area: undefined }, latitude: undefined, longitude: undefined };
}

/** The mobile stations in a circle round a site, or round the centre of a service area, move with it. */
function carried(antenna: Model.OtherServiceAntenna, from: OwnPlace, to: OwnPlace): Model.OtherServiceAntenna {
  const { latitude, longitude } = to;
  if (
    latitude === undefined ||
    longitude === undefined ||
    (latitude === from.latitude && longitude === from.longitude)
  ) {
    return antenna;
  }
  const carry = (place: Model.Place): Model.Place =>
    place.shape === "circle" && place.latitude === from.latitude && place.longitude === from.longitude
      ? { ...place, latitude, longitude, area: undefined }
      : place;
  return { ...antenna, receivers: antenna.receivers?.map(carry), transmitters: antenna.transmitters?.map(carry) };
}

function noticeTypeOf(before: Partial<Model.OtherService>, changes: OtherServiceInput): string {
  if (changes.serviceArea) return "G14";
  const lostItsArea = before.noticeType === "G14" && "serviceArea" in changes;
  const reclassed = changes.stationClass && (before.noticeType === "G11" || before.noticeType === "G12");
  if (before.noticeType && !lostItsArea && !reclassed) return before.noticeType;
  if (changes.transmitters || changes.antennas?.some(({ transmitters }) => transmitters)) return "G13";
  return (changes.stationClass ?? before.stationClass)?.toUpperCase() === "FX" ? "G11" : "G12";
}

function placeOf(place: PlaceInput): Model.Place {
  const { points, radiusKm, latitude } = place;
  const shape = points ? "polygon" : radiusKm !== undefined ? "circle" : latitude !== undefined ? "point" : "zone";
  return { shape, ...place, ...(points && { points: openRing(points) }) } as Model.Place;
}

function openRing(points: readonly Model.Position[]): Model.Position[] {
  const [first, last] = [points[0], points[points.length - 1]];
  return points.slice(0, first.latitude === last.latitude && first.longitude === last.longitude ? -1 : undefined);
}
