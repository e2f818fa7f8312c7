import { EARTH_RADIUS_KM } from "../../geography/geodesy";
import { combine, cross, dot, normalise, toVector, type Vector } from "../../geography/vectors";
import { dbToPower } from "../../model/decibels";
import type { Allotment } from "../../model/records";
import { type Bracket, heightBracket } from "../../propagation/curves";
import type { Context } from "../../records/context";
import type { Fan } from "./fan";
import { pathDistance, type Ray, type RayModel, separationKm } from "./paths";
import { testPointsOf } from "./places";
import { erpTowardsDbw, type NetworkTransmitter, type ReferenceNetwork, referenceNetworkOf } from "./reference-network";
import { VERTICAL_SHARES } from "./transmitters";

/** A transmitter as weights of the network's centre and of the unit vectors ahead and to the right. */
export type PlacedTransmitter = NetworkTransmitter & { readonly weights: Vector };

/** How much of a field a receiving antenna takes in, by its azimuth in radians and its polarisation. */
export type Gain = (azimuth: number, verticalShare?: number) => number;

/** An allotment's reference network, which stands at each of its test points in turn. */
export class PlacedNetwork {
  readonly network: ReferenceNetwork;
  readonly testPoints: readonly Vector[];
  readonly transmitters: readonly PlacedTransmitter[];
  readonly height: Bracket;
  private readonly verticalShare: number;

  constructor(allotment: Allotment, ctx: Context) {
    this.network = referenceNetworkOf(allotment, ctx);
    this.testPoints = testPointsOf(allotment, ctx).map(toVector);
    this.height = heightBracket(this.network.effectiveHeightM);
    this.verticalShare = VERTICAL_SHARES[allotment.polarisation ?? "U"];
    this.transmitters = this.network.transmitters.map(({ aheadKm, rightKm, erpDbw }) => {
      const offsetKm = Math.hypot(aheadKm, rightKm);
      const perKm = offsetKm === 0 ? 0 : Math.sin(offsetKm / EARTH_RADIUS_KM) / offsetKm;
      return {
        aheadKm,
        rightKm,
        erpDbw,
        weights: [Math.cos(offsetKm / EARTH_RADIUS_KM), aheadKm * perKm, rightKm * perKm],
      };
    });
  }

  nearestTestPoint(point: Vector): Vector {
    let nearest = this.testPoints[0];
    for (const testPoint of this.testPoints) if (dot(testPoint, point) > dot(nearest, point)) nearest = testPoint;
    return nearest;
  }

  /** The network with its centre behind the test point, on the line from the calculation point. */
  rays(testPoint: Vector, point: Vector): Ray[] {
    const { network, height, verticalShare } = this;
    const km = separationKm(testPoint, point);
    // On the test point itself every direction is as good as another.
    const target: Vector = km > 1e-3 ? point : [0, 0, 1];
    const outwards = normalise(combine(target, 1, testPoint, -dot(target, testPoint)));
    const setback = network.setbackKm / EARTH_RADIUS_KM;
    const centre = combine(testPoint, Math.cos(setback), outwards, -Math.sin(setback));
    const ahead = combine(testPoint, Math.sin(setback), outwards, Math.cos(setback));
    const right = cross(ahead, centre);
    return this.transmitters.map((transmitter) => {
      const { weights } = transmitter;
      const from = combine(combine(centre, weights[0], ahead, weights[1]), 1, right, weights[2]);
      const erpDbw = erpTowardsDbw(network, transmitter, km + network.setbackKm);
      return {
        from,
        erpDbw,
        height,
        distance: pathDistance(separationKm(from, point)),
        airborne: false,
        verticalShare,
      };
    });
  }

  /** Nearly the power of those rays at the end of a fan, from its shared paths and plane geometry. */
  estimate(testPoint: Vector, fan: Fan, model: RayModel, gain?: Gain): number {
    const { network, height } = this;
    const centreKm = separationKm(testPoint, fan.point) + network.setbackKm;
    const centreAzimuth = fan.azimuthOf(testPoint);
    let power = 0;
    for (const transmitter of this.transmitters) {
      const { aheadKm, rightKm } = transmitter;
      const km = Math.sqrt((centreKm - aheadKm) ** 2 + rightKm * rightKm);
      const azimuth = centreAzimuth - Math.asin(rightKm / km);
      const ray = { erpDbw: erpTowardsDbw(network, transmitter, centreKm), height, distance: pathDistance(km) };
      power +=
        dbToPower(model.dbuvmOver(fan.zonesFrom(azimuth, km), ray)) * (gain ? gain(azimuth, this.verticalShare) : 1);
    }
    return power;
  }
}
