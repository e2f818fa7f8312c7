import type { CalculationPoint } from "../../../analysis/conformity/conformity-types";
import type { ConformityEvidence } from "../../../rules/evidence";
import { decimal, FIELD_UNIT } from "../../formatting";
import { compose } from "../kit/compose";
import type { Figure } from "../kit/figure";
import { areas, coordinates, curve, markers, paddedRange, runs, type Xy } from "../kit/marks";
import { axis, COLOURS, DASHES, lineOf } from "../kit/theme";

const AZIMUTH_TICKS = ["0° N", "45°", "90° E", "135°", "180° S", "225°", "270° W", "315°", "360° N"];

/** Of the calculation points on each radial, the one that scores highest. */
function oneByAzimuth(
  points: readonly CalculationPoint[],
  score: (point: CalculationPoint) => number,
): CalculationPoint[] {
  const chosen = new Map<number, CalculationPoint>();
  for (const point of points) {
    const rival = chosen.get(point.azimuthDeg);
    if (!rival || score(point) > score(rival)) chosen.set(point.azimuthDeg, point);
  }
  return [...chosen.values()].sort((a, b) => a.azimuthDeg - b.azimuthDeg);
}

function excessText({ excessDb, azimuthDeg, distanceKm }: CalculationPoint): string {
  const side = `${decimal(Math.abs(excessDb))} dB ${excessDb > 0 ? "above" : "below"}`;
  const where = `${decimal(distanceKm, 0)} km out on ${decimal(azimuthDeg)}°`;
  return `At its worst, ${where}, the field is ${excessDb === 0 ? "level with" : side} the envelope`;
}

/** The notified field against the Plan entry's envelope by azimuth, and the difference between them. */
export function envelopeFigure({ label, entryLabel, conformity }: ConformityEvidence, worst: CalculationPoint): Figure {
  const points = oneByAzimuth(conformity.points, ({ excessDb }) => excessDb);
  // Rounding makes the worst point leap along its radial, and the fields there would read as noise.
  const nearest = oneByAzimuth(conformity.points, ({ distanceKm }) => -distanceKm);
  const runsOf = (some: CalculationPoint[], key: "limitDbuvm" | "fieldDbuvm" | "excessDb"): Xy[][] =>
    runs(some, (before, point) => point.azimuthDeg - before.azimuthDeg <= 1).map((run) =>
      run.map((point) => [point.azimuthDeg, point[key]]),
    );
  const failing = runsOf(
    points.filter(({ excessDb }) => excessDb > 0),
    "excessDb",
  ).map((run): Xy[] => [[run[0][0], 0], ...run, [run[run.length - 1][0], 0]]);
  const line = (name: string, key: Parameters<typeof runsOf>[1], colour: string, dash: string, more = {}) => {
    const hovertemplate = `%{x}°: %{y:.1f} ${key === "excessDb" ? "dB" : FIELD_UNIT}`;
    const drawn = runsOf(key === "excessDb" ? points : nearest, key);
    return curve(name, [], { colour, dash }, { ...coordinates(drawn), hovertemplate, ...more });
  };
  const worstStyle =
    worst.excessDb > 0 ? { colour: COLOURS.vermilion, symbol: "x" } : { colour: COLOURS.ink, symbol: "diamond" };
  const azimuths = { range: [0, 360], tickvals: AZIMUTH_TICKS.map((_, index) => index * 45), ticktext: AZIMUTH_TICKS };
  const lower = { xaxis: "x2", yaxis: "y2" };
  return compose({
    title: `Field of ${label} against the envelope`,
    subtitle: excessText(worst),
    caption:
      `The field of ${label} and the envelope of the Plan entry ${entryLabel} at the nearest calculation point of ` +
      `each radial, and their difference at its worst point. A radial with no calculation point is left blank. ${excessText(worst)}.`,
    notes: [
      "Above: at the nearest calculation point of each radial, whose distance varies. Below: at its worst point.",
    ],
    plotHeightPx: 380,
    data: [
      line("Envelope", "limitDbuvm", COLOURS.ink, DASHES.solid),
      line("Notified field", "fieldDbuvm", COLOURS.blue, DASHES.dashed),
      ...areas("Excess", failing, { colour: COLOURS.vermilion, opacity: 0.15, hatch: "/" }, lower),
      line("Field less envelope", "excessDb", COLOURS.blue, DASHES.solid, { ...lower, showlegend: false }),
      markers("Worst point", [[worst.azimuthDeg, worst.excessDb]], worstStyle, { ...lower, cliponaxis: false }),
    ],
    layout: {
      xaxis: axis("", { ...azimuths, showticklabels: false, matches: "x2" }),
      yaxis: axis(`Field (${FIELD_UNIT})`, { domain: [0.52, 1] }),
      xaxis2: axis("Azimuth from the Plan entry (degrees from true north)", { ...azimuths, anchor: "y2" }),
      yaxis2: axis("Field less envelope (dB)", {
        anchor: "x2",
        domain: [0, 0.47],
        range: paddedRange([0, ...points.map(({ excessDb }) => excessDb)], 0.15, 0.15, 4),
      }),
      shapes: [
        {
          type: "line",
          xref: "paper",
          x0: 0,
          x1: 1,
          yref: "y2",
          y0: 0,
          y1: 0,
          line: lineOf({ colour: COLOURS.ink, dash: DASHES.solid }, 1),
        },
      ],
    },
  });
}
