import { channelsAt, RASTER_NAMES, rastersOf } from "../../records/spectrum/channels";
import { emissionBand, overlapMhz } from "../../records/spectrum/emission";
import { faultOf, MissingDataError } from "../../model/missing-data";
import { hasTerritoryInPlanningArea, inPlanningArea } from "../../geography/planning-area";
import { PlanningLimits } from "../../geography/planning-limits";
import { areaName } from "../../geography/areas";
import { checkRange } from "../../model/numbers";
import type { Ge06Record } from "../../model/records";
import type { LabelledBand } from "../evidence";
import { areaOf, extentOf, PALESTINE, statedAreaOf } from "../../analysis/fields/extent";
import { isAnalogue } from "../../model/kinds";
import type { Reasoning, Rule } from "../rule";
import { bandText, labelOf, mhz, named, placeText, systemText } from "../wording";
import { listed } from "../../model/wording";
import type { RuleValues } from "../values";

type Work = Reasoning<RuleValues["receivability"]>;

/** The areas that the circular names without an administration, and who may notify for them besides. */
const AREAS_APART = ["XGZ", "XWB", "AOE"];
const MOROCCO = "MRC";
/** The map of a finding needs no more points than this. */
const POINTS_SHOWN = 400;
const TOP_OF_RADIO_MHZ = 3e6;

/** Each check, and how the summary words its failure. */
const CHECKS = [
  ["administration", checkAdministration, "its administration has no territory in the planning area"],
  ["place", checkPlace, "its place is outside the planning area"],
  ["band", checkBand, "its emission is outside the bands of the Agreement"],
] as const;

export const receivability: Rule<"receivability"> = {
  id: "receivability",
  number: 1,
  title: "Receivability of notices",
  provision: "Articles 4 and 5",
  appliesTo: "Every notice",
  says:
    "Articles 4 and 5 are applied to a notice from any administration with territory in the planning area, party to " +
    "the Agreement or not, if the station or allotment lies in that area and the emission in one of the planned bands.",
  values: {
    administration: "whether the administration passes",
    place: "whether the station or area passes; null when the notice does not tell",
    band: "whether the emission passes; null when the notice does not tell",
    rasters: "for broadcasting, each `{ raster, channel }` that the frequency fits",
  },

  applies: () => true,

  examine(notice, work) {
    const failures: string[] = [];
    const missing: string[] = [];
    for (const [name, check, failure] of CHECKS) {
      try {
        const passes = check(notice, work);
        work.record({ [name]: passes });
        if (!passes) failures.push(failure);
      } catch (error) {
        const items = work.itemsOf(faultOf(error, notice.id));
        work.record({ [name]: null });
        work.step(`The ${name} cannot be checked without ${listed(items)}.`);
        missing.push(...items);
      }
    }
    if (failures.length > 0) {
      work.follows("not-receivable");
      return { outcome: "unfavourable", summary: `The notice is not receivable: ${listed(failures)}.` };
    }
    if (missing.length > 0) return work.incomplete(missing);
    nameRasters(notice, work);
    return {
      outcome: "favourable",
      summary: "The notice is receivable: its administration, its place and its band all come under the Agreement.",
    };
  },
};

function checkAdministration(notice: Ge06Record, work: Work): boolean {
  const { administration } = notice;
  const area = areaOf(notice, work.ctx);
  if (area && area !== PALESTINE && statedAreaOf(notice) === PALESTINE) {
    work.step(
      `Area: the notice states ${named(PALESTINE)}, for which the circular has two geographical areas. Its place on the map gives ${named(area)}.`,
    );
  }
  if (administration === PALESTINE && area && AREAS_APART.includes(area)) {
    work.follows("areas-apart");
    work.step(
      `Administration: ${named(administration)} notifies for the geographical area ${named(area)}, and may do so.`,
    );
    return true;
  }
  const passes = hasTerritoryInPlanningArea(administration, work.ctx);
  if (!passes && !areaName(administration)) {
    throw new MissingDataError(notice.id, [
      `the ITU symbol of the administration (t_adm), which "${administration}" is not`,
    ]);
  }
  if (!passes && administration === PALESTINE) {
    work.follows("areas-apart");
    work.step(
      `Administration: ${named(administration)} may notify for the areas ${listed(AREAS_APART)} only, and the notice is for none of them.`,
    );
    return false;
  }
  work.step(
    `Administration: ${named(administration)} has ${passes ? "" : "no "}territory in the planning area.`,
    passes && "Whether it is a party to the Agreement does not matter.",
  );
  return passes;
}

function checkPlace(notice: Ge06Record, work: Work): boolean {
  const points = extentOf(notice, work.ctx).map((position) => ({
    ...position,
    inside: inPlanningArea(position, work.ctx, statedAreaOf(notice)),
  }));
  const outside = points.find(({ inside }) => !inside);
  const limits = new PlanningLimits(work.ctx.criteria);
  if (outside || !points.every((point) => limits.isWellInside(point))) work.follows("planning-area");
  const every = Math.ceil(points.length / POINTS_SHOWN);
  const shown = points.filter((point, index) => index % every === 0 || point === outside);
  work.show({ kind: "place", label: labelOf(notice), points: shown });
  if (points.length === 1) {
    const where = placeText(points[0]) + (notice.area ? ` in ${named(areaOf(notice, work.ctx) ?? notice.area)}` : "");
    work.step(`Place: the site, ${where}, lies ${outside ? "outside" : "in"} the planning area.`);
  } else {
    work.follows("area-wholly-inside");
    const area = notice.kind === "allotment" ? "allotment area" : "service area";
    work.step(
      outside
        ? `Place: the ${area} does not lie wholly in the planning area, for its boundary reaches ${placeText(outside)}.`
        : `Place: the ${area} lies wholly in the planning area.`,
    );
  }
  return !outside;
}

function checkBand(notice: Ge06Record, work: Work): boolean {
  checkRange("frequencyMhz", notice.frequencyMhz, 0, TOP_OF_RADIO_MHZ, "MHz");
  const bands = plannedBands(notice, work);
  const emission = emissionOrCarrier(notice, bands, work);
  const isCarrier = emission.lowerMhz === emission.upperMhz;
  const holding = bands.find((band) => (isCarrier ? holds(band, notice.frequencyMhz) : overlapMhz(band, emission) > 0));
  if (!holding || !holds(holding, emission.lowerMhz) || !holds(holding, emission.upperMhz))
    work.follows("emission-overlaps-band");
  work.show({
    kind: "bands",
    against: "agreement",
    proposal: { label: labelOf(notice), ...emission },
    others: bands.map((band) => ({
      ...band,
      selected: band === holding,
      note: band === holding ? "overlaps" : "no overlap",
    })),
  });
  work.step(
    isCarrier
      ? `Band: the notice gives no bandwidth. Its assigned frequency, ${mhz(notice.frequencyMhz)}, lies`
      : `Band: the emission, ${bandText(emission)}, overlaps`,
    holding
      ? `${isCarrier ? "in " : ""}the band ${bandText(holding)}.`
      : `${isCarrier ? "well clear of both" : "neither of the"} bands, ${listed(bands.map(bandText))}.`,
  );
  return holding !== undefined;
}

function plannedBands(notice: Ge06Record, work: Work): LabelledBand[] {
  const edge = (id: string): number => work.ctx.criteria.value(`band.${id}`);
  const moroccan = isAnalogue(notice) && areaOf(notice, work.ctx) === MOROCCO;
  if (moroccan) work.follows("morocco-band");
  return [
    { label: "Band III", lowerMhz: edge(moroccan ? "vhf.lower-morocco" : "vhf.lower"), upperMhz: edge("vhf.upper") },
    { label: "Bands IV and V", lowerMhz: edge("uhf.lower"), upperMhz: edge("uhf.upper") },
  ];
}

/** With no bandwidth the assigned frequency alone decides, except just outside a band, where the width would. */
function emissionOrCarrier(notice: Ge06Record, bands: LabelledBand[], { ctx }: Work): Omit<LabelledBand, "label"> {
  try {
    const { lowerMhz, upperMhz } = emissionBand(notice, ctx);
    return { lowerMhz, upperMhz };
  } catch (error) {
    if (!(error instanceof MissingDataError)) throw error;
    const { frequencyMhz } = notice;
    const marginMhz = ctx.criteria.value("bandwidth.television.wide");
    const inside = bands.some((band) => holds(band, frequencyMhz));
    if (!inside && bands.some((band) => holds(band, frequencyMhz, marginMhz))) throw error;
    ctx.readings.add("band-without-bandwidth");
    return { lowerMhz: frequencyMhz, upperMhz: frequencyMhz };
  }
}

function holds({ lowerMhz, upperMhz }: LabelledBand, frequencyMhz: number, marginMhz = 0): boolean {
  return frequencyMhz >= lowerMhz - marginMhz && frequencyMhz <= upperMhz + marginMhz;
}

/** The tables' lists of areas are not to hand, so the rasters are named here and judged only by rules 6 and 7. */
function nameRasters(notice: Ge06Record, work: Work): void {
  if (notice.kind === "other-service" || notice.system === "other") return;
  const fitting = channelsAt(notice.frequencyMhz, work.ctx.criteria, rastersOf(notice.system));
  const names = fitting.map(
    ({ raster, channel }) => `${raster === "t-dab" ? "block" : "channel"} ${channel} of ${RASTER_NAMES[raster]}`,
  );
  work.record({ rasters: fitting.map(({ raster, channel }) => ({ raster, channel })) });
  work.step(
    `For information, ${mhz(notice.frequencyMhz)} is the centre of`,
    `${listed(names) || `no channel of the rasters that we hold for ${systemText(notice)}`}.`,
    "Receivability does not depend on the raster.",
  );
}
