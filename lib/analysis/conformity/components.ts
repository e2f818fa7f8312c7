// The totals decide conformity, but the Bureau also records the horizontal and the vertical e.r.p. apart.
import { type Antenna, currentComponents } from "../../model/antenna";
import { antennasOf } from "../../model/kinds";
import type { Context } from "../../records/context";
import { asNetwork, type Network } from "../../records/networks";
import { fieldSourceOf } from "../fields/sources";
import type { Envelope, EnvelopePoint } from "./calculation-points";

const PLANES = [
  { plane: "horizontal", letter: "H" },
  { plane: "vertical", letter: "V" },
] as const;
type Plane = (typeof PLANES)[number];

/** Warns of each component that alone exceeds the entry's at one of these points. */
export function warnOfComponents(
  implementation: Network,
  planned: Network,
  { conditions }: Envelope,
  points: readonly EnvelopePoint[],
  ctx: Context,
): void {
  const polarisations = [implementation, planned].flatMap(({ allotments, stations }) =>
    [...allotments, ...stations.flatMap(antennasOf)].map(({ polarisation = "U" }) => polarisation),
  );
  const isOnePlane = new Set(polarisations).size === 1 && polarisations[0] !== "M";
  if (isOnePlane || polarisations.includes("U")) return;

  const stepDb = ctx.criteria.value("conformity.rounding");
  for (const each of PLANES) {
    const [notified, limit] = [implementation, planned].map((network) => componentOf(network, each));
    if (!notified) continue;
    if (!limit) {
      ctx.warnings.add(
        `The totals decide, but the notified e.r.p. has a ${each.plane} component and the entry has none.`,
      );
      continue;
    }
    const [field, envelope] = [notified, limit].map((network) => fieldSourceOf(network, conditions, ctx));
    const excessDb = points.reduce(
      (most, { point }) => Math.max(most, field.dbuvmAt(point) - envelope.dbuvmAt(point)),
      0,
    );
    if (excessDb >= stepDb) {
      ctx.warnings.add(
        `The totals decide, but the ${each.plane} component alone exceeds the entry's, by up to ${excessDb.toFixed(1)} dB.`,
      );
    }
  }
}

/** What a network radiates in one plane, if anything. A mixed antenna whose parts are not given counts whole. */
function componentOf({ allotments, stations }: Network, { plane, letter }: Plane): Network | undefined {
  const radiates = ({ polarisation }: Pick<Antenna, "polarisation">): boolean =>
    polarisation === letter || polarisation === "M";
  const partOf = <Whole extends Antenna>(antenna: Whole): Whole => {
    const part = currentComponents(antenna)?.[plane];
    if (!part) return antenna;
    const { erpDbw, attenuationDb } = part;
    return { ...antenna, erpDbw, attenuationDb, directional: attenuationDb !== undefined, components: undefined };
  };
  const members = [
    ...allotments.filter(radiates),
    ...stations
      .filter((station) => antennasOf(station).some(radiates))
      .map((station) =>
        station.kind === "assignment"
          ? partOf(station)
          : { ...station, antennas: station.antennas.filter(radiates).map(partOf) },
      ),
  ];
  return members.length > 0 ? asNetwork(members) : undefined;
}
