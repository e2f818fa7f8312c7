import { toVector } from "../../geography/vectors";
import { CAVEATS } from "../../model/wording";
import { MissingDataError } from "../../model/missing-data";
import type { Place, Position } from "../../model/records";
import { MAX_FREQUENCY_MHZ, MIN_FREQUENCY_MHZ } from "../../propagation/limits";
import { once } from "../../runtime/lazy";
import { AllotmentField } from "./allotment-field";
import type { Context } from "../../records/context";
import type { ContourSource } from "../contours/contour-types";
import { Footprint, type Rings } from "./footprint";
import { membersOf, type Network } from "../../records/networks";
import { transmittingPlaces } from "../../records/other-service";
import { type Field, type PathConditions, Paths } from "./paths";
import { areasOfAllotment, areasOfPlace } from "./places";
import { PlacedNetwork } from "./placed-network";
import { stationField } from "./station-field";
import { type Transmitter, transmittersOf } from "./transmitters";

/** A station, a network or an allotment, under one set of conditions. */
export interface FieldSource extends Field {
  readonly footprint: Footprint;
  readonly paths: Paths;
  /** Set when the source is one antenna on the ground at one site, whose contour has a faster way. */
  readonly loneTransmitter?: Transmitter;
  /** The field in dB(µV/m) at a place. */
  fieldAt(position: Position): number;
}

/** The power sum of a network's stations; with allotments, the largest of that and their own fields. */
export function fieldSourceOf(network: Network, conditions: PathConditions, ctx: Context): FieldSource {
  const { allotments } = network;
  checkModelCovers(membersOf(network)[0].id, conditions, ctx);
  const transmitters = network.stations.flatMap((station) => transmittersOf(station, ctx));
  if (allotments.length === 0) return transmitterSource(transmitters, conditions, ctx);

  for (const { warnings = [] } of allotments) warnings.forEach((warning) => ctx.warnings.add(warning));
  const footprint = footprintOf(network, ctx);
  const placed = allotments.map((allotment) => new PlacedNetwork(allotment, ctx));
  const beyondKm = Math.max(...placed.map(({ network }) => network.setbackKm + network.radiusKm));
  const paths = pathsRound(footprint, beyondKm, conditions, ctx);
  const fields: Field[] = placed.map((each) => new AllotmentField(each, paths));
  if (transmitters.length > 0) fields.unshift(stationField(transmitters, paths, ctx));
  return sourceOf(footprint, paths, {
    dbuvmAt: (point) => Math.max(...fields.map((field) => field.dbuvmAt(point))),
    reaches: (point, triggerDbuvm) => fields.some((field) => field.reaches(point, triggerDbuvm)),
  });
}

export function transmitterSource(
  transmitters: readonly Transmitter[],
  conditions: PathConditions,
  ctx: Context,
): FieldSource {
  const footprint = footprintOfPlaces(
    transmitters.map(({ place }) => place),
    [],
    ctx,
  );
  const paths = pathsRound(footprint, 0, conditions, ctx);
  const [first] = transmitters;
  const lone = transmitters.length === 1 && first.place.shape === "point" && !first.airborne && !conditions.airborne;
  return {
    ...sourceOf(footprint, paths, stationField(transmitters, paths, ctx)),
    ...(lone && { loneTransmitter: first }),
  };
}

/** Refuses a frequency for which there are no curves, and owns up to the approximate zone map. */
export function checkModelCovers(
  id: string,
  { frequencyMhz }: Pick<PathConditions, "frequencyMhz">,
  ctx: Context,
): void {
  if (!(frequencyMhz >= MIN_FREQUENCY_MHZ && frequencyMhz <= MAX_FREQUENCY_MHZ)) {
    const range = `${MIN_FREQUENCY_MHZ} to ${MAX_FREQUENCY_MHZ} MHz`;
    throw new MissingDataError(id, [`a frequency that the propagation curves cover (${range}, not ${frequencyMhz})`]);
  }
  ctx.readings.add("propagation-model");
  if (!ctx.zones.source) ctx.warnings.add(CAVEATS.zones);
}

function sourceOf(footprint: Footprint, paths: Paths, field: Field): FieldSource {
  return { ...field, footprint, paths, fieldAt: (position) => field.dbuvmAt(toVector(position)) };
}

function pathsRound(footprint: Footprint, beyondKm: number, conditions: PathConditions, ctx: Context): Paths {
  return new Paths(
    conditions,
    once(() => ({ centre: footprint.referencePoint, radiusKm: footprint.radiusKm + beyondKm })),
    ctx,
  );
}

/** Where each station of a network transmits from. */
function placesOf({ stations }: Network): { label: string; place: Place }[] {
  return stations.flatMap((station) => {
    const places: readonly Place[] =
      station.kind === "assignment"
        ? [{ shape: "point", latitude: station.latitude, longitude: station.longitude }]
        : [...new Set(station.antennas.flatMap((antenna) => transmittingPlaces(station, antenna)))];
    return places.map((place) => ({ label: station.name ?? station.id, place }));
  });
}

/** The sites and areas of a network. It needs no power or height. */
export function footprintOf(network: Network, ctx: Context): Footprint {
  const places = placesOf(network).map(({ place }) => place);
  // With nowhere to transmit from, `transmittersOf` says what to ask for.
  if (places.length === 0 && network.allotments.length === 0)
    network.stations.forEach((station) => transmittersOf(station, ctx));
  return footprintOfPlaces(
    places,
    network.allotments.flatMap((allotment) => areasOfAllotment(allotment, ctx)),
    ctx,
  );
}

function footprintOfPlaces(places: readonly Place[], areas: readonly Rings[], ctx: Context): Footprint {
  // Several antennas on one mast, or for one service area, are one place.
  const distinct = [...new Map(places.map((place) => [JSON.stringify(place), place])).values()];
  const sites = distinct.filter((place) => place.shape === "point");
  return new Footprint(sites, [...areas, ...distinct.flatMap((place) => areasOfPlace(place, ctx))]);
}

/** A network's sites and areas, to be drawn. */
export function outlinesOf(network: Network, ctx: Context): ContourSource[] {
  const areas = network.allotments.flatMap((each) => areaOutlines(each.name ?? each.id, areasOfAllotment(each, ctx)));
  return [
    ...areas,
    ...placesOf(network).flatMap(({ label, place }) => placeOutlines(label, "transmitter", place, ctx)),
  ];
}

export function placeOutlines(label: string, role: ContourSource["role"], place: Place, ctx: Context): ContourSource[] {
  if (place.shape !== "point") return areaOutlines(label, areasOfPlace(place, ctx));
  return [{ label, role, points: [{ latitude: place.latitude, longitude: place.longitude }] }];
}

function areaOutlines(label: string, areas: readonly Rings[]): ContourSource[] {
  return areas.map(([outer]) => ({ label, role: "area", points: outer }));
}
