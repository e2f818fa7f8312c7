// How one kind of wanted service stands to all the sources of a scene.
import { RADIANS_PER_DEGREE, type Vector } from "../../geography/vectors";
import { dbToPower } from "../../model/decibels";
import { faultOf, MissingDataError } from "../../model/missing-data";
import { interpolate } from "../../model/numbers";
import type { BroadcastingRecord, Ge06Record } from "../../model/records";
import type { Context } from "../../records/context";
import { nearestBand } from "../../records/spectrum/emission";
import { Fan } from "../fields/fan";
import type { Gain } from "../fields/placed-network";
import type { Ratio } from "../protection/pair";
import { type Ratios, ratiosOf } from "../protection/ratios";
import type { Reception } from "../protection/reception";
import type { Viewer, Weights } from "./emitter";
import type { Scene } from "./scene";
import type { Source } from "./source";

export interface Interferer {
  readonly source: Source;
  readonly ratio: Ratio;
  readonly weights: Weights;
}

/** A source that is near in frequency, and why it cannot be summed. */
export interface Lack {
  readonly source: Source;
  readonly fault: MissingDataError;
}

/** Which interferers count. Rule 8 has a sum of its own. */
export type Sum = "all" | "co-block";

/** Radials are split this far beyond the reach, for the far side of a network. */
const FAN_BEYOND_KM = 150;

export class Protection {
  readonly frequencyMhz: number;
  readonly reception: Reception;
  readonly minimumPower: number;
  readonly antenna?: ReturnType<typeof viewersAntenna>;
  private readonly ratios: Ratios;
  private sorted?: { readonly interferers: Interferer[]; readonly lacks: Lack[] };

  /** @throws MissingDataError when the record does not say how it is received. */
  constructor(
    private readonly record: BroadcastingRecord,
    readonly scene: Scene,
    private readonly sum: Sum,
  ) {
    this.frequencyMhz = record.frequencyMhz;
    this.ratios = ratiosOf(record, scene.assumed, scene.ctx, scene.sieveMhz);
    this.reception = this.ratios.reception();
    this.minimumPower = dbToPower(this.reception.minimumFieldDbuvm);
    if (this.reception.hasFixedAntenna) this.antenna = viewersAntenna(record.frequencyMhz, scene.ctx);
  }

  get interferers(): readonly Interferer[] {
    return this.sort().interferers;
  }

  get lacks(): readonly Lack[] {
    return this.sort().lacks;
  }

  weightsOf({ ratioDb, continuousDb }: Ratio): Weights {
    return {
      tropospheric: dbToPower(ratioDb + this.reception.locationCorrectionDb),
      continuous: continuousDb === undefined ? 0 : dbToPower(continuousDb),
    };
  }

  /** A receiver whose antenna, if it is a fixed one, points at a transmitter. */
  viewerAt(point: Vector, pointedAt: Vector, polarisation?: string): Viewer {
    const fan = new Fan(point, this.scene.ctx.zones, this.scene.reachKm + FAN_BEYOND_KM);
    return { fan, gain: this.antenna?.(fan.azimuthOf(pointedAt), polarisation) };
  }

  private sort(): NonNullable<Protection["sorted"]> {
    if (this.sorted) return this.sorted;
    const sorted = { interferers: [] as Interferer[], lacks: [] as Lack[] };
    for (const alike of this.scene.bySignature.values()) {
      const [first] = alike[0].members;
      if (this.sum === "co-block" && (first.kind === "other-service" || first.system !== "T-DAB")) continue;
      try {
        const ratio = this.ratios.against(first);
        if (!ratio) continue;
        const weights = this.weightsOf(ratio);
        for (const source of alike) sorted.interferers.push({ source, ratio, weights });
      } catch (error) {
        const fault = faultOf(error, first.id);
        for (const source of alike) sorted.lacks.push({ source, fault: this.faultOf(source.members[0], first, fault) });
      }
    }
    return (this.sorted = sorted);
  }

  /** What was found for one record of a signature, said of another. */
  private faultOf(member: Ge06Record, first: Ge06Record, fault: MissingDataError): MissingDataError {
    if (fault.recordId === first.id) return member === first ? fault : new MissingDataError(member.id, fault.missing);
    const needs = fault.missing.map(
      (item) => `a protection ratio, which needs the wanted ${this.record.kind}'s ${item}`,
    );
    return new MissingDataError(member.id, needs);
  }
}

/** The antenna of ITU-R BT.419, once it is pointed on an azimuth in radians for a wanted polarisation. */
export function viewersAntenna(frequencyMhz: number, ctx: Context): (azimuth: number, polarisation?: string) => Gain {
  const { criteria, readings } = ctx;
  readings.add("receiving-antenna").add("interferer-polarisation");
  const pattern = criteria.points(`receiving-antenna.${nearestBand(frequencyMhz, criteria)}`, [
    "angle",
    "discrimination",
  ]);
  const crossPolar = dbToPower(-criteria.value("receiving-antenna.cross-polar"));
  return (pointing, polarisation) => (azimuth, verticalShare) => {
    const offAxisDeg = Math.abs(((Math.abs(azimuth - pointing) / RADIANS_PER_DEGREE + 180) % 360) - 180);
    const directional = Number.isNaN(offAxisDeg) ? 1 : dbToPower(-interpolate(pattern, offAxisDeg));
    if (verticalShare === undefined || (polarisation !== "H" && polarisation !== "V")) return directional;
    const crossed = polarisation === "H" ? verticalShare : 1 - verticalShare;
    return (1 - crossed) * directional + crossed * crossPolar;
  };
}
