import type { Coordination } from "./section-i";
import { administrationsInReach } from "../../analysis/contours/contour";
import type { BroadcastingRecord } from "../../model/records";
import { contourText, explainProtectingContours, NO_LIST, ownGaps, territoryText, withRole } from "../steps/contours";
import { isOtherService, isProposal } from "../../model/kinds";
import { alsoReachedStep, reachText } from "../steps/reach";
import { examineWithinEntry } from "../steps/within-entry";
import type { Reasoning, Rule } from "../rule";
import { affectedText, field, km, named, namedAll, placeText, triggerText } from "../wording";
import { counted, listed, someOf } from "../../model/wording";
import type { RuleValues } from "../values";

type Work = Reasoning<RuleValues["coordination"]>;

export const coordination: Rule<"coordination"> = {
  id: "coordination",
  title: "Affected administrations",
  provision: "Article 4 and Annex 4 Section I",
  appliesTo: "Every proposal under Article 4",
  says:
    "A change to a Plan or to the List needs the agreement of the administrations that its coordination contours " +
    "identify: § 2.1 for broadcasting, and § 2.2 for other primary services.",
  values: {
    affected: "the ITU symbols of the affected administrations",
    alsoReached:
      "the others for which a trigger is reached, each `{ administration, fieldDbuvm, triggerDbuvm, latitude, longitude }`",
    reasons:
      "for each of them, `{ administration, contours, assignments }`: the roles of the contours, and its OPS assignments inside them",
    notCovered: "administrations that are reached only outside the planning area",
    withinReach: "for broadcasting, the administrations of step 1",
    contours: "each `{ role, triggerDbuvm, timePercent, rxHeightM, maxDistanceKm, affected }`",
    withinEntry:
      "for a MODIFY, or an assignment that stems from an allotment: whether it passes Section II against its entry",
    summedWith: "the ids of the other records that the contours take in",
  },

  applies: isProposal,

  examine(notice, work) {
    const result = work.coordination();
    const { contours, summedWith, caveats } = result;
    const { affected, alsoReached } = contours;
    const notCovered = [...new Set(contours.features.flatMap(({ properties }) => properties.notCovered))]
      .filter((symbol) => !affected.includes(symbol))
      .sort();
    work.record({
      affected,
      alsoReached,
      reasons: reasonsOf(result),
      notCovered,
      contours: contourValues(result),
      summedWith,
    });
    work.show({ kind: "contours", contours });
    if (isOtherService(notice)) explainOtherService(result, work);
    else explainBroadcasting(notice, result, work);

    if (notCovered.length > 0) {
      work.step(
        `The contours also reach ${namedAll(notCovered)}, but only outside the planning area, which the Agreement does not cover.`,
      );
    }
    const agreed = affected.filter((symbol) => notice.coordinatedWith?.includes(symbol));
    work.step(
      affected.length > 0 &&
        contours.features.length > 1 &&
        `Taken together, the contours identify ${listed(affected)}.`,
      agreed.length > 0 && `The notice reports the agreement of ${namedAll(agreed)}.`,
    );
    for (const each of alsoReached) work.step(alsoReachedStep(each));
    showReasons(result, work);
    const missing = ownGaps(notice, result, work);
    if (missing.length > 0) {
      const lacking = `Not every contour can be drawn without ${listed(missing)}`;
      const soFar = affected.length > 0 ? `; so far ${affectedText(affected)}` : "";
      return { ...work.incomplete(missing, `${lacking}${soFar}.`), inCase: `${lacking}.`, caveats };
    }
    const withinEntry = isOtherService(notice) ? undefined : examineWithinEntry(notice, work);
    const summary = reachText(affected, work.isPartial, caveats);
    return { outcome: "informative", summary, caveats: withinEntry ? [...caveats, withinEntry] : caveats };
  },
};

/** The five steps of § 2.1. */
function explainBroadcasting(notice: BroadcastingRecord, result: Coordination, work: Work): void {
  const withinReach = administrationsInReach(notice, work.ctx);
  const [contour] = withRole(result, "broadcasting");
  const { referencePoint, affected } = contour.properties;
  const reach = km(work.ctx.criteria.value("contour.reach"));
  work.record({ withinReach });
  work.step(
    `Within ${reach} of the proposal lies territory of ${counted(withinReach.length, "other administration")} (§ 2.1, step 1).`,
  );
  work.step(
    notice.kind === "allotment" &&
      "The allotment's field is the largest that its reference network gives from any boundary test point.",
    result.summedWith.length > 0 &&
      `The proposal forms one network with ${someOf(result.summedWith)}: the assignments are power-summed, and an allotment's field counts where it is larger.`,
  );
  work.step(
    `The contour that protects broadcasting ${contourText(contour)}${referencePoint ? ` round ${placeText(referencePoint)}` : ""} (step 2).`,
    territoryText(affected),
  );
  if (!work.ctx.records.list) work.notExamined(NO_LIST);
  if (work.ctx.records.list || result.selection) {
    const selected = result.selection?.selected.map(({ id }) => id) ?? [];
    work.step(`Of the assignments of other primary services, step 3 selects ${someOf(selected) || "none"}.`);
  }
  explainProtectingContours(result, work);
}

/** § 2.2. */
function explainOtherService(result: Coordination, work: Work): void {
  for (const [role, guards] of [
    ["transmitting", "could harm broadcasting"],
    ["receiving", "could be harmed by broadcasting"],
  ] as const) {
    for (const contour of withRole(result, role)) {
      const { referencePoint, affected } = contour.properties;
      const where = referencePoint ? ` at ${placeText(referencePoint)}` : "";
      work.step(
        `The ${role} station${where} ${guards} within a contour that ${contourText(contour)} (§ 2.2).`,
        territoryText(affected),
      );
    }
  }
}

function contourValues({ contours }: Coordination) {
  return contours.features.flatMap(
    ({ properties: { role, triggerDbuvm, timePercent, rxHeightM, distancesKm, affected } }) =>
      distancesKm
        ? [{ role, triggerDbuvm, timePercent, rxHeightM, maxDistanceKm: Math.max(...distancesKm), affected }]
        : [],
  );
}

function reasonsOf({ contours }: Coordination) {
  const separate = contours.features.filter(({ properties }) => properties.role !== "combined");
  return contours.affected.map((administration) => {
    const reaching = separate
      .filter((contour) => contour.properties.affected.includes(administration))
      .map(({ properties }) => properties);
    const inside = reaching.flatMap(({ protects = [] }) =>
      protects.filter((each) => each.inside && each.administration === administration),
    );
    return {
      administration,
      contours: [...new Set(reaching.map(({ role }) => role))],
      assignments: [...new Set(inside.map(({ id }) => id))],
    };
  });
}

function showReasons(result: Coordination, work: Work): void {
  const rows = reasonsOf(result).map(({ administration, contours, assignments }) => [
    named(administration),
    contours
      .map((role) =>
        role === "other-service" ? `receivers of ${someOf(assignments)}` : `territory in the ${role} contour`,
      )
      .join("; "),
  ]);
  for (const { administration, fieldDbuvm, triggerDbuvm } of result.contours.alsoReached) {
    const levels = `${field(fieldDbuvm)} against ${triggerText(triggerDbuvm, "")}`;
    rows.push([named(administration), `not by the method, but also reached: ${levels}`]);
  }
  // Where one contour identifies them all, the steps have said it.
  if (rows.length > 0 && (result.contours.features.length > 1 || result.contours.alsoReached.length > 0))
    work.show({
      kind: "table",
      caption: "Who is affected, and why",
      columns: ["Administration", "Affected through"],
      rows,
    });
}
