import { RADIANS_PER_DEGREE } from "../../geography/vectors";
import { MissingDataError } from "../../model/missing-data";
import type { Allotment } from "../../model/records";
import type { Context } from "../../records/context";
import { nearestBand } from "../../records/spectrum/emission";

/** A transmitter of a reference network, placed from its centre. */
export interface NetworkTransmitter {
  /** Towards the calculation point, and to the right of that line. */
  readonly aheadKm: number;
  readonly rightKm: number;
  readonly erpDbw: number;
}

/** The notional network that stands for an allotment (Annex 2), scaled to its frequency. */
export interface ReferenceNetwork {
  readonly transmitters: readonly NetworkTransmitter[];
  readonly effectiveHeightM: number;
  /** From the centre to an outer transmitter. */
  readonly radiusKm: number;
  /** From the centre to a flat side of the service area, which touches the test point. */
  readonly setbackKm: number;
  /** An outer transmitter is `attenuationDb` down within `halfWidthDeg` of straight outwards. */
  readonly outward?: { readonly attenuationDb: number; readonly halfWidthDeg: number };
}

const HEXAGONS = ["rn1", "rn5", "rn6"];
const NETWORK_OF_CONFIGURATION: Readonly<Record<string, string>> = { rpc4: "rn5", rpc5: "rn6" };
/** With a flat side ahead, the corners of the service area lie at these bearings from the centre. */
const CORNERS_DEG = [30, 90, 150, 210, 270, 330];

export function referenceNetworkOf(allotment: Allotment, ctx: Context): ReferenceNetwork {
  const { criteria } = ctx;
  const band = nearestBand(allotment.frequencyMhz, criteria);
  const { network, configuration } = namedNetwork(allotment, band, ctx);
  const figure = (name: string): number => criteria.value(`network.${network}.${configuration}.${name}`);
  const ratio = allotment.frequencyMhz / criteria.value(`rpc.reference-frequency.${band}`);
  const scalingDb = criteria.value(`${configuration}.frequency-scaling`) * Math.log10(ratio);
  const erpDbw = figure(`erp.${band}`) + scalingDb;

  const hexagon = HEXAGONS.includes(network);
  if (!hexagon) ctx.readings.add("triangle-orientation");
  const radiusKm = hexagon ? figure("spacing") : figure("spacing") / Math.sqrt(3);
  const transmitters = CORNERS_DEG.filter((_, index) => hexagon || index % 2 === 0).map((deg) => ({
    aheadKm: radiusKm * Math.cos(deg * RADIANS_PER_DEGREE),
    rightKm: radiusKm * Math.sin(deg * RADIANS_PER_DEGREE),
    erpDbw,
  }));
  if (hexagon) {
    const weaker = criteria.has(`network.${network}.${configuration}.centre-erp.${band}`);
    transmitters.push({ aheadKm: 0, rightKm: 0, erpDbw: weaker ? figure(`centre-erp.${band}`) + scalingDb : erpDbw });
  }
  const outward = criteria.has(`network.${network}.outward-attenuation`) && {
    attenuationDb: criteria.value(`network.${network}.outward-attenuation`),
    halfWidthDeg: criteria.value(`network.${network}.outward-sector`) / 2,
  };
  return {
    transmitters,
    effectiveHeightM: criteria.value("network.effective-height"),
    radiusKm,
    setbackKm: (figure("diameter") * Math.sqrt(3)) / 4,
    ...(outward && { outward }),
  };
}

function namedNetwork(allotment: Allotment, band: string, ctx: Context): { network: string; configuration: string } {
  const configuration = allotment.planningConfiguration?.toLowerCase();
  const network = allotment.referenceNetwork?.toLowerCase() ?? NETWORK_OF_CONFIGURATION[configuration ?? ""];
  if (configuration && ctx.criteria.has(`network.${network}.${configuration}.erp.${band}`))
    return { network, configuration };
  const missing = [
    ...(configuration ? [] : ["the reference planning configuration (t_ref_plan_cfg)"]),
    ...(network || allotment.system === "T-DAB" ? [] : ["the reference network (t_typ_ref_netwk)"]),
  ];
  const mismatch = `a reference network that goes with ${configuration?.toUpperCase()} at ${allotment.frequencyMhz} MHz (RN1 to RN4 with RPC1 to RPC3; in Band III also RN5 with RPC4 and RN6 with RPC5)`;
  throw new MissingDataError(allotment.id, missing.length > 0 ? missing : [mismatch]);
}

/** A transmitter's e.r.p. towards a point that lies `centreKm` ahead of the network's centre. */
export function erpTowardsDbw(
  { outward }: ReferenceNetwork,
  transmitter: NetworkTransmitter,
  centreKm: number,
): number {
  const { aheadKm, rightKm, erpDbw } = transmitter;
  const offsetKm = Math.sqrt(aheadKm * aheadKm + rightKm * rightKm);
  if (!outward || offsetKm === 0) return erpDbw;
  const pathKm = Math.sqrt((centreKm - aheadKm) ** 2 + rightKm * rightKm);
  const cosine = (aheadKm * centreKm - offsetKm * offsetKm) / (offsetKm * pathKm);
  return cosine >= Math.cos(outward.halfWidthDeg * RADIANS_PER_DEGREE) ? erpDbw - outward.attenuationDb : erpDbw;
}
