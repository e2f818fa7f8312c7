// A station, a network or an allotment as a source of wanted and of nuisance fields. Powers are of fields in µV/m.
import type { Vector } from "../../geography/vectors";
import { dbToPower } from "../../model/decibels";
import type { Context } from "../../records/context";
import { membersOf, type Network } from "../../records/networks";
import type { Fan } from "../fields/fan";
import { type Ray, RayModel, zonesOnPath } from "../fields/paths";
import { type Gain, PlacedNetwork } from "../fields/placed-network";
import { checkModelCovers } from "../fields/sources";
import { aimOf } from "../fields/station-field";
import { transmittersOf } from "../fields/transmitters";

/** A receiver at the end of a fan. Without a `gain`, its antenna takes in everything. */
export interface Viewer {
  readonly fan: Fan;
  readonly gain?: Gain;
}

/** What turns an interfering field into a nuisance field, as ratios of powers. */
export interface Weights {
  readonly tropospheric: number;
  /** 0 where the wanted service is digital. */
  readonly continuous: number;
}

/**
 * `exact` splits every path. `ranked` does so too, but tries a reference network only at the test points that shared
 * paths rank highest. `least` tries it at the nearest alone, and so is a lower bound. `estimate` is that on shared paths.
 */
export type Effort = "exact" | "ranked" | "least" | "estimate";

/** Shared paths may put a test point this far too low, as a ratio of powers: 2 dB. */
const RANKING_SLACK = 1.58;

/** The models of one calculation, by frequency. */
export class Models {
  private readonly kept = new Map<number, { readonly tropospheric: RayModel; readonly continuous: RayModel }>();

  constructor(private readonly ctx: Context) {}

  at(frequencyMhz: number): { readonly tropospheric: RayModel; readonly continuous: RayModel } {
    let models = this.kept.get(frequencyMhz);
    if (!models) {
      const { criteria } = this.ctx;
      const rxHeightM = criteria.value("contour.broadcasting.receiver-height");
      const model = (id: string) =>
        new RayModel({ frequencyMhz, timePercent: criteria.value(id), rxHeightM }, this.ctx);
      models = {
        tropospheric: model("interference.time.tropospheric"),
        continuous: model("interference.time.continuous"),
      };
      this.kept.set(frequencyMhz, models);
    }
    return models;
  }
}

export class Emitter {
  /** No azimuth has more: the e.r.p. of all its transmitters together in W, and the effective height. */
  readonly mostErpW: number = 0;
  readonly mostHeightM: number = -Infinity;
  readonly airborne: boolean = false;
  private readonly aims: ((point: Vector) => Ray)[] = [];
  private readonly allotments: readonly PlacedNetwork[];
  private readonly models: ReturnType<Models["at"]>;

  /** @throws MissingDataError when a member lacks what its field needs. */
  constructor(
    readonly network: Network,
    private readonly ctx: Context,
    models: Pick<Models, "at"> = new Models(ctx),
  ) {
    const [first] = membersOf(network);
    checkModelCovers(first.id, first, ctx);
    this.models = models.at(first.frequencyMhz);
    for (const transmitter of network.stations.flatMap((station) => transmittersOf(station, ctx))) {
      this.aims.push(aimOf(transmitter, ctx));
      this.mostErpW += dbToPower(transmitter.mostErpDbw);
      this.mostHeightM = Math.max(this.mostHeightM, transmitter.mostHeightM);
      this.airborne ||= transmitter.airborne === true;
    }
    for (const { warnings = [] } of network.allotments) warnings.forEach((warning) => ctx.warnings.add(warning));
    this.allotments = network.allotments.map((allotment) => new PlacedNetwork(allotment, ctx));
    for (const { transmitters, height } of this.allotments) {
      this.mostErpW = Math.max(
        this.mostErpW,
        transmitters.reduce((sum, { erpDbw }) => sum + dbToPower(erpDbw), 0),
      );
      this.mostHeightM = Math.max(this.mostHeightM, height.value);
    }
  }

  get hasAllotment(): boolean {
    return this.allotments.length > 0;
  }

  /** The wanted field of its stations, power-summed, and where the strongest of them stands. */
  wantedAt(point: Vector): { readonly power: number; readonly strongest: Vector } {
    let [power, most, strongest] = [0, -1, point];
    for (const aim of this.aims) {
      const ray = aim(point);
      const own = dbToPower(this.models.continuous.dbuvm(ray, point));
      power += own;
      if (own > most) [most, strongest] = [own, ray.from];
    }
    return { power, strongest };
  }

  /** The largest of the stations' power sum and of each allotment's own field. */
  nuisanceAt(viewer: Viewer, weights: Weights, effort: Effort): number {
    const { point } = viewer.fan;
    let most =
      this.aims.length > 0
        ? this.sum(
            this.aims.map((aim) => aim(point)),
            viewer,
            weights,
            effort,
          )
        : 0;
    for (const placed of this.allotments) most = Math.max(most, this.ofAllotment(placed, viewer, weights, effort));
    return most;
  }

  private ofAllotment(placed: PlacedNetwork, viewer: Viewer, weights: Weights, effort: Effort): number {
    const { fan, gain } = viewer;
    const at = (testPoint: Vector): number => this.sum(placed.rays(testPoint, fan.point), viewer, weights, "exact");
    const estimateAt = (testPoint: Vector): number =>
      placed.estimate(testPoint, fan, this.models.tropospheric, gain) * weights.tropospheric;
    if (effort === "exact") return Math.max(...placed.testPoints.map(at));
    if (effort !== "ranked") return (effort === "least" ? at : estimateAt)(placed.nearestTestPoint(fan.point));
    const estimates = placed.testPoints.map(estimateAt);
    const worthTrying = Math.max(...estimates) / RANKING_SLACK;
    return Math.max(...placed.testPoints.filter((_, index) => estimates[index] >= worthTrying).map(at));
  }

  private sum(rays: readonly Ray[], { fan, gain }: Viewer, weights: Weights, effort: Effort): number {
    const isShared = effort === "estimate";
    let [tropospheric, continuous] = [0, 0];
    for (const ray of rays) {
      // A station that can be anywhere round the receiver can be in front of it.
      const azimuth = (gain || isShared) && ray.from !== fan.point ? fan.azimuthOf(ray.from) : NaN;
      const zonesKm =
        isShared && !Number.isNaN(azimuth)
          ? fan.zonesFrom(azimuth, ray.distance.value)
          : zonesOnPath(ray, fan.point, this.ctx.zones);
      const taken = gain ? gain(azimuth, ray.verticalShare) : 1;
      tropospheric += taken * dbToPower(this.models.tropospheric.dbuvmOver(zonesKm, ray));
      if (weights.continuous > 0) continuous += taken * dbToPower(this.models.continuous.dbuvmOver(zonesKm, ray));
    }
    return Math.max(tropospheric * weights.tropospheric, continuous * weights.continuous);
  }
}
