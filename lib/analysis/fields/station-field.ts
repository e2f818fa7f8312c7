import { EARTH_RADIUS_KM } from "../../geography/geodesy";
import { bearingDeg, combine, compassAt, dot, normalise, toVector, type Vector } from "../../geography/vectors";
import type { Position } from "../../model/records";
import { heightBracket } from "../../propagation/curves";
import type { Context } from "../../records/context";
import { Footprint } from "./footprint";
import { type Field, pathDistance, type Paths, type Ray, separationKm } from "./paths";
import { areasOfPlace, RADIALS_DEG } from "./places";
import type { Transmitter } from "./transmitters";

/** The power sum of the fields of transmitters. */
export function stationField(transmitters: readonly Transmitter[], paths: Paths, ctx: Context): Field {
  const aims = transmitters.map((transmitter) => aimOf(transmitter, ctx));
  const raysTo = (point: Vector): Ray[] => aims.map((aim) => aim(point));
  return {
    dbuvmAt: (point) => paths.sumDbuvm(raysTo(point), point),
    reaches: (point, triggerDbuvm) => paths.sumReaches(raysTo(point), point, triggerDbuvm),
  };
}

/** The ray that a transmitter sends towards any point. */
export function aimOf(transmitter: Transmitter, ctx: Context): (point: Vector) => Ray {
  const { place, erpDbwAt, effectiveHeightMAt, airborne, verticalShareAt } = transmitter;
  if (place.shape === "point") {
    const from = toVector(place);
    const compass = compassAt(place);
    return (point) => {
      const azimuthDeg = bearingDeg(point, compass);
      const height = heightBracket(effectiveHeightMAt(azimuthDeg));
      return {
        from,
        erpDbw: erpDbwAt(azimuthDeg),
        height,
        distance: pathDistance(separationKm(from, point)),
        airborne,
        verticalShare: verticalShareAt?.(azimuthDeg),
      };
    };
  }
  // A station that can be anywhere in an area stands at its nearest point, and can face any way.
  ctx.readings.add("stations-in-an-area");
  const area = place.shape === "circle" ? circleOf(place, place.radiusKm) : new Footprint([], areasOfPlace(place, ctx));
  const erpDbw = Math.max(...RADIALS_DEG.map(erpDbwAt));
  const height = heightBracket(Math.max(...RADIALS_DEG.map(effectiveHeightMAt)));
  const verticalShare = verticalShareAt?.(0);
  return (point) => {
    const from = area.nearestPoint(point);
    return { from, erpDbw, height, distance: pathDistance(separationKm(from, point)), airborne, verticalShare };
  };
}

/** Most service areas are circles, whose nearest point needs no search. */
function circleOf(position: Position, radiusKm: number): Pick<Footprint, "nearestPoint"> {
  const centre = toVector(position);
  const [cosine, sine] = [Math.cos(radiusKm / EARTH_RADIUS_KM), Math.sin(radiusKm / EARTH_RADIUS_KM)];
  return {
    nearestPoint(point) {
      const along = dot(centre, point);
      return along >= cosine ? point : combine(centre, cosine, normalise(combine(point, 1, centre, -along)), sine);
    },
  };
}
