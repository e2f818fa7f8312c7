import { sortedSymbols } from "../../analysis/contours/contour";
import type { Contour } from "../../analysis/contours/contour-types";
import { areaKm2, relationOf, unionOf } from "../../geography/polygons";
import type { OtherService } from "../../model/records";
import { affectedBy, alsoReachedBy, ownGaps, territoryText, withRole } from "../steps/contours";
import { isOtherService, isProposal } from "../../model/kinds";
import type { Rule } from "../rule";
import { namedAll } from "../wording";

const RELATIONS = {
  nested: "One contour lies inside the other",
  overlapping: "The two contours overlap in part",
  disjoint: "The two contours do not overlap",
};

/** The decision: the contours count together, and affect everyone whom any of them affects. */
export function combinedContour({ id }: OtherService, contours: readonly Contour[]): Contour {
  const affected = affectedBy(contours);
  const notCovered = sortedSymbols(contours.flatMap(({ properties }) => properties.notCovered));
  return {
    type: "Feature",
    geometry: unionOf(contours.map(({ geometry }) => geometry)),
    properties: {
      id,
      role: "combined",
      affected,
      alsoReached: alsoReachedBy(contours),
      notCovered: notCovered.filter((symbol) => !affected.includes(symbol)),
    },
  };
}

export const contourUnion: Rule<"contour-union", OtherService> = {
  id: "contour-union",
  number: 12,
  title: "Transmitting and receiving contours together",
  provision: "Annex 4 Section I § 2.2",
  appliesTo: "Proposals of another primary service under Article 4",
  says:
    "The Agreement says to use the larger of the contours of the transmitting and the receiving station. Where they " +
    "overlap only in part, or not at all, both together identify the affected administrations.",
  values: {
    relation: "`nested`, `overlapping` or `disjoint`",
    affected: "the administrations that the two contours reach together",
    alsoReached: "the others for which a trigger is reached, as in `coordination`",
    larger: "`transmitting` or `receiving`, by area",
    missedByLarger: "those whom the larger contour alone would miss",
    transmittingKm2: "the area of the transmitting contour",
    receivingKm2: "the area of the receiving contour",
  },

  applies: (record) => isOtherService(record) && isProposal(record),

  examine(notice, work) {
    const result = work.coordination();
    const missing = ownGaps(notice, result, work);
    if (missing.length > 0) return work.incomplete(missing);

    const [transmitting, receiving] = (["transmitting", "receiving"] as const).map((role) => {
      const side = { role, ...together(withRole(result, role)) };
      const whose =
        side.count > 1 ? `${side.count} ${role} contours together enclose` : `contour of the ${role} station encloses`;
      work.step(`The ${whose} ${side.km2.toLocaleString("en-GB")} km².`, territoryText(side.affected));
      return side;
    });
    const relation = relationOf(transmitting.shape, receiving.shape);
    const larger = transmitting.km2 > receiving.km2 ? transmitting : receiving;
    const { affected, alsoReached } = result.contours;
    const missedByLarger = affected.filter((symbol) => !larger.affected.includes(symbol));
    const missed =
      missedByLarger.length > 0 ? `would miss ${namedAll(missedByLarger)}` : "would identify the same administrations";
    const whom = namedAll(affected) || "no other administration";

    work.follows("larger-contour");
    work.record({
      relation,
      affected,
      alsoReached,
      larger: larger.role,
      missedByLarger,
      transmittingKm2: transmitting.km2,
      receivingKm2: receiving.km2,
    });
    work.show({
      kind: "contours",
      contours: result.contours,
      union: { relation, larger: larger.role, missedByLarger },
    });
    work.step(
      `${RELATIONS[relation]}, so ${relation === "nested" ? "the larger is also their union" : "both are used together"}. That identifies ${whom}.`,
    );
    work.step(`The larger is the ${larger.role} contour. Alone, it ${missed}.`);
    const alone = missedByLarger.length > 0 ? `; the larger alone ${missed}` : "";
    return {
      outcome: "informative",
      summary: `${RELATIONS[relation]}, and together they reach ${whom}${alone}.`,
      caveats: result.caveats,
    };
  },
};

function together(contours: readonly Contour[]) {
  const shape = unionOf(contours.map(({ geometry }) => geometry));
  return { shape, km2: Math.round(areaKm2(shape)), affected: affectedBy(contours), count: contours.length };
}
