import type { FieldProfile } from "../../../analysis/contours/field-profile";
import { round } from "../../../model/numbers";
import { ZONE_NAMES, ZONES } from "../../../propagation/zones";
import { labelOf } from "../../../rules/wording";
import { decimal, FIELD_UNIT } from "../../formatting";
import { described, isKind } from "../../result-kinds";
import { compose } from "../kit/compose";
import { checkFigureOptions, type Figure, type FigureOptions, type PlotlyObject } from "../kit/figure";
import { areas, curve, markers, paddedRange, rectangle, triggerLine, type Xy } from "../kit/marks";
import { axis, COLOURS, DASHES, ZONE_COLOURS } from "../kit/theme";

const BELOW_TRIGGER_DB = 10;

/** The field along one radial, from `fieldProfile`, over the land and sea that it crosses. */
export function fieldProfileFigure(profile: FieldProfile, options: FigureOptions = {}): Figure {
  checkFigureOptions("fieldProfileFigure", options);
  if (!isKind("field-profile")(profile))
    throw new TypeError(`Expected the result of fieldProfile. This is ${described(profile)}`);
  const { triggerDbuvm, coordinationDistanceKm: distanceKm, azimuthDeg } = profile;
  const endKm = Math.min(
    profile.samples[profile.samples.length - 1].distanceKm,
    Math.max(100, Math.ceil(distanceKm / 42) * 50),
  );
  const samples = profile.samples.filter((sample) => sample.distanceKm <= endKm);
  const points = samples.map((sample): Xy => [sample.distanceKm, round(sample.fieldDbuvm, 1)]);
  // The first kilometres, and the field far below the trigger, would flatten the part that decides the contour.
  const levels = paddedRange(
    [
      triggerDbuvm,
      ...points.filter(([km]) => km >= endKm / 25).map(([, db]) => Math.max(db, triggerDbuvm - BELOW_TRIGGER_DB)),
    ],
    0.08,
    0.05,
  );
  const reached = points.filter(([km]) => km === Math.round(distanceKm));
  const verdict =
    distanceKm > 0 ? `The coordination distance is ${decimal(distanceKm)} km` : "No step reaches the trigger";
  const conditions =
    `${decimal(profile.erpDbw)} dBW e.r.p., effective height ${decimal(profile.effectiveHeightM, 0)} m, ` +
    `${decimal(profile.timePercent)} % of time`;
  const hovertemplate = `%{x} km: %{y:.1f} ${FIELD_UNIT}`;
  return compose(
    {
      title: `Field of ${labelOf(profile)} along ${decimal(azimuthDeg)}°`,
      subtitle: conditions,
      caption: `Field strength of ${labelOf(profile)} along the ${decimal(azimuthDeg)}° radial: ${conditions}. ${verdict}.`,
      notes: profile.warnings,
      plotHeightPx: 320,
      data: [
        ...zoneBands(profile, endKm, levels),
        curve("Field strength", points, { colour: COLOURS.blue, dash: DASHES.solid }, { hovertemplate }),
        triggerLine(triggerDbuvm, [0, endKm]),
        ...(reached.length > 0
          ? [
              markers(
                `Coordination distance, ${decimal(distanceKm)} km`,
                reached,
                { colour: COLOURS.vermilion, symbol: "diamond" },
                { hovertemplate },
              ),
            ]
          : []),
      ],
      layout: {
        xaxis: axis("Distance (km)", { range: [0, endKm] }),
        yaxis: axis(`Field strength (${FIELD_UNIT})`, { range: levels }),
      },
    },
    options,
  );
}

/** Each zone's sections as bands behind the curve. */
function zoneBands({ path }: FieldProfile, endKm: number, levels: readonly number[]): PlotlyObject[] {
  let startKm = 0;
  const sections = path
    .map(({ zone, km }) => ({ zone, span: [startKm, (startKm += km)] }))
    .filter(({ span }) => span[0] < endKm);
  return ZONES.flatMap((zone) =>
    areas(
      `Zone ${zone} (${ZONE_NAMES[zone]})`,
      sections
        .filter((section) => section.zone === zone)
        .map(({ span }) =>
          rectangle(
            span.map((km) => round(km, 1)),
            levels,
          ),
        ),
      { colour: ZONE_COLOURS[zone], opacity: 0.85 },
      { line: { color: COLOURS.frame, width: 0.4 } },
    ),
  );
}
